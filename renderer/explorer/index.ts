// The workspace editor: the tree of names and what can be done to them, search, and earlier versions.
import { ListTree, Search } from 'lucide';
import { z } from 'zod';
import { parentOf } from '../../apl/syntax/paths';
import { qualify } from '../../common/protocol/explorer';
import { call } from '../bridge';
import { activeEditor, openEditor } from '../editor';
import { activePanel, activeText, type Command, IS_MAC, openPanel, registerCommand, registerPanel } from '../shell';
import { create, duplicate, goToName, remove } from './actions';
import { Explorer, explorer } from './explorer';
import './explorer.css';
import { listenToInput } from './input';
import { move, rename } from './relocation';
import { SearchPanel, searchPanel } from './search-panel';
import { takeStep } from './undo';
import { showErased, showVersions } from './versions';

const FINDING = { name: 'Edit', group: 5 } as const;
const HISTORY = { name: 'Edit', group: 6 } as const;

const nameInSpace = z.object({ name: z.string(), space: z.string() });

const isInTree = (): boolean => document.activeElement === explorer?.view.element;

/** The name that a command is about: the one selected in the tree, or the one being edited. */
function subject(): string | undefined {
  return activePanel()?.type === 'explorer' ? explorer?.selected?.path : activeEditor()?.path;
}

function registerForName(command: Omit<Command, 'run'>, run: (path: string) => unknown): void {
  registerCommand({
    ...command,
    when: () => subject() !== undefined,
    keysWhen: isInTree,
    async run(argument) {
      const path = argument === undefined ? subject() : await call(qualify, nameInSpace.parse(argument));
      if (path !== undefined) await run(path);
    },
  });
}

function registerPanels(): void {
  registerPanel({
    type: 'explorer',
    title: 'Workspace',
    icon: ListTree,
    area: 'left',
    opensAtStart: true,
    create(panel) {
      const created = Explorer.create(panel);
      listenToInput(created);
      return created;
    },
  });
  registerPanel({ type: 'search', title: 'Search', icon: Search, area: 'left', create: SearchPanel.create });
}

function openSearch(): void {
  const selection = activeText()?.read().selection;
  openPanel('search');
  if (selection && !selection.includes('\n')) searchPanel?.searchFor(selection);
}

function createBesideSelection(): Promise<void> {
  const selected = activePanel()?.type === 'explorer' ? explorer?.selected : undefined;
  return create(!selected ? '#' : selected.kind === 'namespace' ? selected.path : parentOf(selected.path));
}

export function activate(): void {
  registerPanels();
  const show = (): void => void openPanel('explorer');
  registerCommand({ id: 'explorer.show', title: 'Workspace', keys: ['Mod+3'], menu: { name: 'View', group: 1 }, run: show });
  registerCommand({ id: 'explorer.goToName', title: 'Go to Name…', keys: ['Mod+P'], menu: FINDING, run: goToName });
  registerCommand({
    id: 'explorer.search',
    title: 'Search the Workspace…',
    keys: ['Mod+Shift+F'],
    menu: FINDING,
    run: openSearch,
  });
  registerCommand({
    id: 'explorer.new',
    title: 'New Name…',
    keys: ['Insert'],
    keysWhen: isInTree,
    menu: { name: 'File', group: 5 },
    run: createBesideSelection,
  });

  registerForName({ id: 'explorer.open', title: 'Open in Editor' }, (path) => openEditor(path));
  registerForName({ id: 'explorer.rename', title: 'Rename Everywhere…', keys: ['F2'] }, rename);
  registerForName({ id: 'explorer.move', title: 'Move to Namespace…', keys: ['Shift+F2'] }, move);
  registerForName({ id: 'explorer.duplicate', title: 'Duplicate…', keys: ['Mod+D'] }, duplicate);
  registerForName(
    { id: 'explorer.delete', title: 'Delete Name', keys: IS_MAC ? ['Mod+Backspace', 'Delete'] : ['Delete'] },
    remove,
  );
  registerForName({ id: 'explorer.showVersions', title: 'Earlier Versions…', menu: HISTORY }, showVersions);
  registerCommand({ id: 'explorer.showErased', title: 'Restore an Erased Function…', menu: HISTORY, run: showErased });

  const stepping = { menu: HISTORY, keysWhen: isInTree };
  registerCommand({
    ...stepping,
    id: 'explorer.undo',
    title: 'Undo Workspace Change',
    keys: ['Mod+Z'],
    run: () => takeStep('undo'),
  });
  registerCommand({
    ...stepping,
    id: 'explorer.redo',
    title: 'Redo Workspace Change',
    keys: ['Mod+Shift+Z', 'Ctrl+Y'],
    run: () => takeStep('redo'),
  });
}
