// `nabla doc` and `nabla test`, in the interpreter's thread. Each says whether it succeeded.
import { Catalogue } from '../../apl/docs/catalogue';
import { readFilePages } from '../../apl/docs/file-pages';
import { pagesToTest, reference } from '../../apl/docs/pages';
import { articleLines, harmless, paragraphs, reportLines } from '../../apl/docs/plain-text';
import { runExamples } from '../../apl/docs/run-examples';
import { domainError, valueError } from '../../apl/runtime/errors';
import { machine } from '../../apl/runtime/machine';
import { printError, printLines } from '../../apl/session/output';
import { findReference, isNotable, type Page } from '../../apl/syntax/docstrings/page';
import { fullName, shortPath } from '../../apl/syntax/paths';
import { loadWorkspace } from '../../apl/system/workspace/load';
import { locate, statusOf } from '../../apl/system/workspace/locate';
import { baseName, withoutExtension } from '../../apl/system/workspace/paths';
import { counted } from '../../apl/system/workspace/report';
import { askMain } from '../session/worker/ask';
import { GENERATOR_TAG, RENDER_SITE, type Site } from './calls';

const RULE = '─'.repeat(40);

function publish(site: Site, folder: string): void {
  const { files, workspaces } = machine.host;
  const path = workspaces.resolve(folder, 'index.html');
  if (!statusOf(workspaces.resolve(folder))) files.change.makeFolder(workspaces.resolve(folder), true);
  if (statusOf(path) && !new TextDecoder().decode(files.readFile(path)).includes(GENERATOR_TAG)) {
    throw domainError(`'${path}' was not written by Nabla, so it is left alone: choose another folder`);
  }
  workspaces.write(path, [new TextEncoder().encode(askMain(RENDER_SITE, site))]);
  printLines([`${counted(site.articles.length, 'name')} published in ${path}`]);
}

/** A name without its namespace will do, where only one has it. */
function pageNamed(catalogue: Catalogue, name: string, file: string): Page {
  const namesakes = catalogue.pages.filter(({ id }) => id.endsWith(`.${name}`));
  const page =
    catalogue.pageAt(fullName('#', name)) ?? (namesakes.length === 1 ? namesakes[0] : findReference(reference(), name));
  if (page) return page;
  const choices = namesakes.map(({ id }) => shortPath(id)).join(' or ');
  throw valueError(choices ? `${name} could be ${choices}` : `'${file}' does not define ${name}`);
}

export function documentFile(file: string, name: string | undefined, siteFolder: string | undefined): boolean {
  const path = locate(file);
  const { pages, problems } = readFilePages(path);
  const catalogue = new Catalogue(pages.filter((page) => isNotable(page) || shortPath(page.id) === name));
  const named = name === undefined ? undefined : pageNamed(catalogue, name, file);
  const isWhole = !named || (siteFolder !== undefined && named.kind === 'namespace');
  const articles = (isWhole ? catalogue.within(named?.id ?? '#') : [named]).map((page) => catalogue.articleOf(page));
  if (siteFolder !== undefined) publish({ title: withoutExtension(baseName(path)), articles }, siteFolder);
  else if (articles.length === 0) printLines([`'${file}' defines nothing to document`]);
  else printLines(paragraphs(articles.map((article, index) => [...(index > 0 ? [RULE] : []), ...articleLines(article)])));
  if (problems.length > 0) printError(harmless(problems));
  return problems.length === 0;
}

export function testFile(file: string, name = '#'): boolean {
  // ⎕LX would start the application.
  loadWorkspace(file, { isConsented: true, runsLatentExpression: false, isQuiet: true });
  const results = runExamples(pagesToTest(name));
  printLines(reportLines(results));
  return results.every(({ hasPassed }) => hasPassed);
}
