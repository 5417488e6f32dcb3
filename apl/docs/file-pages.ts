// The pages of a workspace file, a script or a source folder. None of its code is run.
import { LeadingComment } from '../eval/definitions';
import { AplError } from '../runtime/errors';
import { splitAtLineFeeds } from '../runtime/long-lists';
import { analyse, analyseStatements, type Analysis } from '../syntax/analysis';
import { definitionsIn, pageOfDefinition } from '../syntax/docstrings/definitions';
import type { Page } from '../syntax/docstrings/page';
import { unitsOf } from '../syntax/incomplete';
import { tokenize } from '../syntax/lexer';
import { fullName, lastNameOf } from '../syntax/paths';
import { readArchive } from '../system/workspace/archive';
import { isInterrupt, namingFile } from '../system/workspace/errors';
import { readText, surveyFolder } from '../system/workspace/link/disk';
import { parseSourceFile } from '../system/workspace/link/source-file';
import { kindOf } from '../system/workspace/locate';
import { readScript } from '../system/workspace/text/script';
import { pagesUnder } from './pages';

export interface FilePages {
  readonly pages: Page[];
  /** What could not be read, and why. */
  readonly problems: string[];
}

const SPACE_CHANGE = /^\s*(?:⎕CS|\)CS\b)\s*'?([^\s'⍝]*)'?\s*(?:⍝.*)?$/i;
const SPACE_CREATION = /^\s*'([^\s']+)'\s*⎕NS\b/i;

/** A dump fixes scripts from their quoted lines. */
function quotedSource(text: string): string[] | undefined {
  const [first, ...rest] = tokenize(text).filter(({ kind }) => kind !== 'comment');
  if (first?.kind !== 'system' || (first.text !== '⎕FIX' && first.text !== '⎕FX')) return undefined;
  const isLiteral = rest.every(
    ({ kind, text }) => ['string', 'open', 'close', 'diamond', 'newline'].includes(kind) || text === ',',
  );
  return isLiteral ? rest.filter(({ kind }) => kind === 'string').map(({ text }) => text) : undefined;
}

function analyseUnit(comment: readonly string[], lines: readonly string[]): Analysis {
  const text = lines.join('\n');
  const quoted = quotedSource(text);
  if (quoted) return analyse([...comment, ...quoted].join('\n'));
  const created = SPACE_CREATION.exec(text)?.[1];
  return analyseStatements([...comment, created ? `:Namespace ${created}` : text].join('\n'));
}

function addScript({ pages, problems }: FilePages, path: string, script: readonly string[], home: string): void {
  const comments = new LeadingComment();
  const leading = new Map<string, readonly string[]>();
  let space = home;
  for (const { lines, firstLine, isIncomplete } of unitsOf(script)) {
    if (isIncomplete) problems.push(`${path}:${firstLine + 1}: this is never closed: ${lines[0].trim()}`);
    const destination = SPACE_CHANGE.exec(lines[0])?.[1];
    if (destination !== undefined) space = fullName(space, destination || '#');
    const analysis = analyseUnit(comments.next(lines) ?? [], lines);
    for (const definition of definitionsIn(analysis)) {
      const page = pageOfDefinition(definition, analysis, space);
      // A `⍝+` comment stays with its name when that is given a new value.
      if (definition.docstring?.form === 'leading') leading.set(page.id, page.lines);
      pages.push({ ...page, lines: leading.get(page.id) ?? page.lines });
    }
  }
}

function addFolder(found: FilePages, folder: string): void {
  const { folders, files, problems } = surveyFolder(folder);
  for (const [path, cause] of problems) found.problems.push(`${path}: ${cause}`);
  for (const key of folders.keys()) {
    const title = lastNameOf(key);
    if (key !== '') found.pages.push({ id: `#.${key}`, kind: 'namespace', title, signatures: [title], lines: [] });
  }
  for (const { path, outer } of files) {
    try {
      addScript(found, path, parseSourceFile(path, readText(path).text).script, outer === '' ? '#' : `#.${outer}`);
    } catch (error) {
      if (!(error instanceof AplError) || isInterrupt(error)) throw error;
      found.problems.push(`${path}: ${error.message}`);
    }
  }
}

export function readFilePages(path: string): FilePages {
  const found: FilePages = { pages: [], problems: [] };
  return namingFile('load', path, () => {
    const kind = kindOf(path);
    if (kind === 'archive') return { pages: pagesUnder(readArchive(path, undefined).workspace.root), problems: [] };
    if (kind === 'folder') addFolder(found, path);
    else addScript(found, path, splitAtLineFeeds(readScript(path)), '#');
    return found;
  });
}
