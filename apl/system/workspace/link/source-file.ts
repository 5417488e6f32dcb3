// The text of one file of a linked folder, to and from the definition of one name.
import { fromLines, fromRows, fromText } from '../../../array/build';
import type { Value } from '../../../array/value';
import { toArrayNotation } from '../../../display/notation';
import { isDefined } from '../../../eval/defined';
import { programOfUnit, sourceOf } from '../../../eval/definitions';
import { AplError, definitionError } from '../../../runtime/errors';
import { AplFunction, isValue, type Referent } from '../../../runtime/functions';
import { splitAtLineFeeds } from '../../../runtime/long-lists';
import { machine } from '../../../runtime/machine';
import { isNamedBy, Namespace } from '../../../runtime/namespace';
import { parseHeader } from '../../../syntax/header';
import { definitionLines, unitsOf } from '../../../syntax/incomplete';
import { tokenize } from '../../../syntax/lexer';
import { baseName, extensionOf } from '../paths';
import { dfnText, isBound } from '../programs';
import { ExpressionWriter } from '../text/expression';
import { normaliseSource } from '../text/normalise';
import { ARRAY_EXTENSION, nameOfEntry } from './file-names';

/** What a file has around its definition, such as a licence, and keeps when that is rewritten. */
export interface Margins {
  before: readonly string[];
  after: readonly string[];
}

export interface SourceFile extends Margins {
  name: string;
  /** Lines that define the name when run in its namespace. They are numbered as the file's are. */
  script: string[];
  /** For a function or an operator: its ⍝+ comment and its lines, exactly as the file has them. */
  program?: string[];
}

export const NO_MARGINS: Margins = { before: [], after: [] };

/** Link's files of plain text, by the part of their name before `.apla`. */
const PLAIN_TEXT: Readonly<Record<string, (lines: string[]) => Value>> = {
  vec: fromLines,
  mat: fromRows,
  cr: (lines) => fromText(lines.map((line) => `${line}\r`).join('')),
  lf: (lines) => fromText(lines.map((line) => `${line}\n`).join('')),
  crlf: (lines) => fromText(lines.map((line) => `${line}\r\n`).join('')),
};

export function plainTextForm(path: string): string | undefined {
  return /\.(vec|mat|cr|lf|crlf)\.apla$/i.exec(baseName(path))?.[1].toLowerCase();
}

export function splitLines(text: string): string[] {
  return splitAtLineFeeds(text.replace(/\n$/, ''));
}

export function parseSourceFile(path: string, text: string): SourceFile {
  const form = plainTextForm(path);
  if (form) return assignment(path, toArrayNotation(PLAIN_TEXT[form](splitLines(text))));
  const lines = splitLines(normaliseSource(text));
  if (lines.some((line) => /^(<{7}|>{7}) /.test(line))) throw definitionError('it has the marks of an unfinished merge');
  const start = tokenize(lines.join('\n')).find(({ kind }) => kind !== 'comment' && kind !== 'newline')?.line;
  if (start === undefined) throw definitionError('it defines nothing');
  const { name, script } = definitionIn(path, lines.slice(start));
  const [{ lines: definition }] = unitsOf(script);
  const after = script.slice(definition.length);
  if (tokenize(after.join('\n')).some(({ kind }) => kind !== 'comment' && kind !== 'newline')) {
    throw definitionError(`more code follows the definition of ${name}, and a linked file may define only one name`);
  }
  const comments = lines.slice(0, start);
  const before = comments.slice(0, docstringStart(comments));
  const isProgram =
    extensionOf(path) !== ARRAY_EXTENSION && (definitionLines(definition) ?? programOfUnit(definition)) !== undefined;
  const wasGivenMarks = script.length > lines.length - start;
  const own = wasGivenMarks ? lines.slice(start) : (definitionLines(definition) ?? definition);
  const program = isProgram ? [...comments.slice(before.length), ...own] : undefined;
  return { name, script: [...comments, ...script], program, before, after };
}

/** Where the ⍝+ comment starts. It belongs to the name, not the file. */
function docstringStart(comments: readonly string[]): number {
  const run = comments.findLastIndex((line) => !/^\s*⍝/.test(line)) + 1;
  const start = comments.findIndex((line, index) => index >= run && /^\s*⍝\+/.test(line));
  return start < 0 ? comments.length : start;
}

function definitionIn(path: string, lines: string[]): Pick<SourceFile, 'name' | 'script'> {
  if (extensionOf(path) === ARRAY_EXTENSION) return assignment(path, lines);
  const marked = definitionLines(lines.slice(0, 1));
  if (marked) return { name: parseHeader(marked[0]).name, script: lines };
  const [first, second] = tokenize(lines[0]);
  if (first.kind === 'control') {
    if (first.text === ':Namespace' && second?.kind === 'name') return { name: second.text, script: lines };
    throw definitionError(`Nabla cannot define ${lines[0].trim()}`);
  }
  try {
    return { name: parseHeader(lines[0]).name, script: [`∇${lines[0]}`, ...lines.slice(1), '∇'] };
  } catch (error) {
    if (!(error instanceof AplError)) throw error;
    if (first.kind === 'name' && second?.kind === 'assign') return { name: first.text, script: lines };
    if (first.kind === 'open' && first.text === '{') return assignment(path, lines);
    throw error;
  }
}

/** For a file that has a value but no name in it. */
function assignment(path: string, [first, ...rest]: readonly string[]): SourceFile {
  const name = nameOfEntry(path);
  if (name === undefined) throw definitionError(`${baseName(path)} is not named after a valid APL name`);
  return { name, script: [`${name}←${first}`, ...rest], ...NO_MARGINS };
}

function isScripted(referent: Referent | undefined, space: Namespace, name: string): referent is Namespace {
  return isNamedBy(referent, space, name) && referent.script !== undefined;
}

/** Whether a name has source of its own, as opposed to a value or another name's function. */
export function hasSource(referent: Referent | undefined, space: Namespace, name: string): boolean {
  if (referent === undefined || !isDefined(referent)) return isScripted(referent, space, name);
  return referent.home === space && (dfnText(referent) !== undefined || referent.program.name === name);
}

export function extensionFor(referent: Referent, space: Namespace, name: string): string {
  if (isScripted(referent, space, name)) return '.apln';
  return isValue(referent) ? ARRAY_EXTENSION : referent instanceof AplFunction ? '.aplf' : '.aplo';
}

/** The lines of a name's file, within its margins. Raises an error for what a file cannot hold. */
export function renderDefinition(referent: Referent, space: Namespace, name: string): string[] {
  const comment = space.bindings.get(name)?.leadingComment ?? [];
  const lines = hasSource(referent, space, name) ? sourceOf(referent, name)! : expression(referent, space, name).split('\n');
  if (lines.some((line) => /[\n\r]/.test(line))) throw definitionError('a line of its source has a line break in it');
  return [...comment, ...lines];
}

function expression(referent: Referent, space: Namespace, name: string): string {
  const writer = new ExpressionWriter({
    namespace: (target) => (isReachable(target) ? target.path() : toArrayNotation(target).join('\n')),
    defined(defined): string {
      const { home, program } = defined;
      const prefix = home === space ? '' : `${home.path()}.`;
      const text = isBound(defined) ? program.name : dfnText(defined);
      if (text !== undefined && isReachable(home)) return prefix + text;
      throw definitionError(`it uses a function ${program.name} that has no name to be reached by`);
    },
  });
  // Without the parentheses, `name←f g` would read as a header.
  return isValue(referent) ? writer.write(referent) : `${name}←(${writer.write(referent)})`;
}

function isReachable(space: Namespace): boolean {
  const { parent, name } = space;
  if (!parent) return space === machine.workspace.root || space === machine.sessionSpace;
  return name !== undefined && parent.bindings.get(name)?.value === space && isReachable(parent);
}
