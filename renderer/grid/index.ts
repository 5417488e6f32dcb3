import { Table2 } from 'lucide';
import { shortPath } from '../../apl/syntax/paths';
import { findSource, gridSource, viewRequested, type GridSource } from '../../common/protocol/grid';
import { messageOf } from '../../common/wire';
import { call, chooseFile, on } from '../bridge';
import { openPanel, prompt, registerCommand, registerPanel } from '../shell';
import './grid.css';
import { showImportDialog } from './import-dialog';
import { createGridPanel } from './panel';

const MAX_TITLE_LENGTH = 30;

function openGrid(source: GridSource, focus = true): void {
  if ('name' in source) {
    openPanel('grid', { key: source.name, title: shortPath(source.name), state: source, focus });
  } else {
    const title = source.title.length > MAX_TITLE_LENGTH ? `${source.title.slice(0, MAX_TITLE_LENGTH)}…` : source.title;
    openPanel('grid-value', { key: source.held, title, state: source, focus });
  }
}

async function askForSource(): Promise<GridSource | undefined> {
  let source: GridSource | undefined;
  const validate = (expression: string): Promise<string | undefined> =>
    call(findSource, { expression }).then((found) => void (source = found), messageOf);
  const answer = await prompt({ title: 'Show in Grid', placeholder: 'A name or an expression', action: 'Show', validate });
  return answer === undefined ? undefined : source;
}

/** The argument is a name, or what `holdValue` gave. */
async function open(argument: unknown): Promise<void> {
  const source =
    typeof argument === 'string' ? { name: argument } : (gridSource.safeParse(argument).data ?? (await askForSource()));
  if (source) openGrid(source);
}

async function importData(): Promise<void> {
  const filters = [
    { name: 'CSV and JSON', extensions: ['csv', 'tsv', 'txt', 'json', 'json5'] },
    { name: 'All files', extensions: ['*'] },
  ];
  const file = await chooseFile({ purpose: 'open', title: 'Import CSV or JSON', filters });
  const name = file === null ? undefined : await showImportDialog(file);
  if (name !== undefined) openGrid({ name });
}

export function activate(): void {
  const panel = { title: 'Grid', icon: Table2, area: 'editor', create: createGridPanel } as const;
  registerPanel({ ...panel, type: 'grid' });
  registerPanel({ ...panel, type: 'grid-value', isTransient: true });
  registerCommand({ id: 'grid.open', title: 'Show in Grid…', menu: { name: 'View', group: 2 }, run: open });
  registerCommand({ id: 'grid.import', title: 'Import CSV or JSON…', menu: { name: 'File', group: 3 }, run: importData });
  // The focus stays in the session, where the next line may already be on its way.
  on(viewRequested, (source) => openGrid(source, false));
}
