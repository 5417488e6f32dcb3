// The keys and the pointer in the Workspace panel.
import { isWithin, lastNameOf, parentOf } from '../../apl/syntax/paths';
import { hasCommand, type MenuEntry, notifyError, runCommand, showContextMenu } from '../shell';
import type { Explorer } from './explorer';
import type { NameNode } from './names';
import { relocateWithPreview } from './relocation';

const DRAGGED_TYPE = 'application/x-nabla-name';

function showMenu({ selected }: Explorer, at: { x: number; y: number }): void {
  const entries: MenuEntry[] = [];
  if (selected) {
    entries.push('explorer.open');
    if (selected.kind === 'variable' && hasCommand('grid.open'))
      entries.push({ label: 'Show in Grid', run: () => runCommand('grid.open', selected.path) });
    if (selected.kind !== 'variable') entries.push('explorer.showVersions');
    entries.push('-', 'explorer.rename', 'explorer.move', 'explorer.duplicate', 'explorer.delete', '-');
  }
  showContextMenu(at, [...entries, 'explorer.new', '-', 'explorer.undo', 'explorer.redo'], {
    label: selected?.name ?? 'Workspace',
  });
}

function activate(explorer: Explorer): void {
  const row = explorer.view.selected;
  if (row?.node.kind === 'namespace') explorer.setOpen(row.node.path, !row.isOpen);
  else if (row) void runCommand('explorer.open');
}

/** What the tree and the filter both do. */
function listKeys(explorer: Explorer): Record<string, () => void> {
  const { view } = explorer;
  return {
    ArrowDown: () => view.moveSelection(1),
    ArrowUp: () => view.moveSelection(-1),
    PageDown: () => view.moveSelection(view.rowsPerPage),
    PageUp: () => view.moveSelection(-view.rowsPerPage),
    Enter: () => activate(explorer),
    Escape() {
      if (explorer.filter.value === '') return void runCommand('session.focus');
      explorer.clearFilter();
      explorer.focus();
    },
  };
}

function treeKeys(explorer: Explorer): Record<string, () => void> {
  const { view } = explorer;
  return {
    ...listKeys(explorer),
    Home: () => view.moveSelection(-Infinity),
    End: () => view.moveSelection(Infinity),
    ' ': () => activate(explorer),
    ArrowRight() {
      const { node, isOpen } = view.selected ?? {};
      if (node?.kind === 'namespace' && !isOpen) explorer.setOpen(node.path, true);
      else if (node?.children.length) view.moveSelection(1);
    },
    ArrowLeft() {
      const { node, isOpen } = view.selected ?? {};
      if (node && isOpen) explorer.setOpen(node.path, false);
      else if (node && node.level > 1) view.select(view.indexOf(parentOf(node.path)));
    },
  };
}

function listenToKeys(explorer: Explorer): void {
  const { view, filter } = explorer;
  const dispatch = (keys: Record<string, () => void>) => (event: KeyboardEvent) => {
    if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
    if (!Object.hasOwn(keys, event.key)) {
      // The character goes on to the filter.
      if (event.key.length === 1) filter.focus();
      return;
    }
    event.preventDefault();
    if (event.key.startsWith('Arrow') || event.key.startsWith('Page')) view.element.focus();
    keys[event.key]();
  };
  view.element.addEventListener('keydown', dispatch(treeKeys(explorer)));
  filter.addEventListener('keydown', dispatch(listKeys(explorer)));
}

function listenToPointer(explorer: Explorer): void {
  const { view } = explorer;
  view.element.addEventListener('mousedown', ({ target, offsetX }) => {
    const isOnScrollBar = target === view.element && offsetX >= view.element.clientWidth;
    if (!isOnScrollBar) view.select(view.indexOf(view.rowAt(target)?.node.path));
  });
  view.element.addEventListener('click', ({ target, detail: clickCount }) => {
    const row = view.rowAt(target);
    if (row && clickCount === (row.node.kind === 'namespace' ? 1 : 2)) activate(explorer);
  });
  view.element.addEventListener('contextmenu', (event) => {
    event.preventDefault();
    const isByPointer = event.button === 2 || event.ctrlKey;
    showMenu(explorer, isByPointer ? { x: event.clientX, y: event.clientY } : view.anchor());
  });
}

function listenToDrags({ view }: Explorer): void {
  let dragged: NameNode | undefined;
  /** The namespace that a drop here would move the name to, if that is a move. */
  const targetOf = ({ target }: DragEvent): string | undefined => {
    const node = view.rowAt(target)?.node;
    const space = !node ? '#' : node.kind === 'namespace' ? node.path : parentOf(node.path);
    return dragged && space !== parentOf(dragged.path) && !isWithin(space, dragged.path) ? space : undefined;
  };
  const highlight = (space: string | undefined): void => {
    view.element.classList.toggle('drop-target', space === '#');
    for (const row of view.element.querySelectorAll<HTMLElement>('.tree-row'))
      row.classList.toggle('drop-target', row.dataset.path === space);
  };
  view.element.addEventListener('dragstart', (event) => {
    dragged = view.rowAt(event.target)?.node;
    event.dataTransfer?.setData(DRAGGED_TYPE, dragged?.path ?? '');
  });
  view.element.addEventListener('dragover', (event) => {
    const space = targetOf(event);
    highlight(space);
    if (space !== undefined) event.preventDefault();
  });
  view.element.addEventListener('drop', (event) => {
    const space = targetOf(event);
    if (dragged && space !== undefined)
      relocateWithPreview(dragged.path, `${space}.${lastNameOf(dragged.path)}`).catch(notifyError);
  });
  view.element.addEventListener('dragend', () => {
    dragged = undefined;
    highlight(undefined);
  });
}

export function listenToInput(explorer: Explorer): void {
  listenToKeys(explorer);
  listenToPointer(explorer);
  listenToDrags(explorer);
}
