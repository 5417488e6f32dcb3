// The Workspace panel: a filter, a toolbar and the tree, kept in step with the interpreter.
import { ChevronsDownUp, Plus } from 'lucide';
import { z } from 'zod';
import { parentOf } from '../../apl/syntax/paths';
import { namesChanged } from '../../common/protocol/editor';
import { describe } from '../../common/protocol/explorer';
import { call, on } from '../bridge';
import { element, iconButton, type PanelContent, type PanelHandle, runCommand } from '../shell';
import { fetchNames, knownNames, type NameNode, type NameTree } from './names';
import { refresher } from './refresher';
import { rowsOf } from './rows';
import { TreeView } from './tree-view';

const savedState = z.object({ expanded: z.array(z.string()) });

export let explorer: Explorer | undefined;

export class Explorer implements PanelContent {
  readonly filter = element('input', {
    class: 'field code',
    'aria-label': 'Filter names',
    placeholder: 'Filter',
    spellcheck: 'false',
  });
  readonly view = new TreeView((paths) => this.describeSoon(paths));
  private readonly emptyState = element('p', { class: 'empty-state', role: 'status' });
  private readonly expanded: Set<string>;
  /** A filter opens every namespace, until the user closes one. */
  private readonly closedInFilter = new Set<string>();
  /** The paths whose descriptions are known to be current, or have been asked for. */
  private readonly described = new Set<string>();
  private inSight: string[] = [];
  private listed: NameTree | undefined;
  private isStale = true;
  private readonly stopListening = on(namesChanged, () => {
    this.isStale = true;
    this.refresh();
  });

  private readonly refresh = refresher(async () => {
    if (!this.isStale || !this.panel.isVisible) return;
    this.isStale = false;
    const names = await fetchNames();
    this.described.clear();
    if (names === this.listed) this.view.draw();
    else this.list();
  });

  private readonly fetchDescriptions = refresher(async () => {
    const paths = this.inSight.filter((path) => !this.described.has(path));
    if (paths.length === 0) return;
    const descriptions = await call(describe, { paths });
    paths.forEach((path, index) => {
      this.described.add(path);
      this.view.descriptions.set(path, descriptions[index]);
    });
    this.view.draw();
  });

  constructor(readonly panel: PanelHandle) {
    this.expanded = new Set(savedState.safeParse(panel.state).data?.expanded);
    const tools = [
      iconButton(Plus, 'New name', () => void runCommand('explorer.new')),
      iconButton(ChevronsDownUp, 'Collapse all', () => this.collapseAll()),
    ];
    panel.element.append(element('div', { class: 'toolbar' }, this.filter, ...tools), this.emptyState, this.view.element);
    this.filter.addEventListener('input', () => this.applyFilter());
    this.list();
    this.refresh();
  }

  static create(panel: PanelHandle): Explorer {
    return (explorer = new Explorer(panel));
  }

  get selected(): NameNode | undefined {
    return this.view.selected?.node;
  }

  focus(): void {
    if (!this.selected) this.view.moveSelection(1);
    this.view.element.focus();
  }

  resize(): void {
    this.view.draw();
    this.refresh();
  }

  dispose(): void {
    this.stopListening();
    if (explorer === this) explorer = undefined;
  }

  setOpen(path: string, isOpen: boolean): void {
    const paths = this.isFiltered ? this.closedInFilter : this.expanded;
    if (isOpen === this.isFiltered) paths.delete(path);
    else paths.add(path);
    this.list();
    this.keepState();
  }

  clearFilter(): void {
    const path = this.selected?.path;
    this.filter.value = '';
    this.list();
    if (path !== undefined) this.show(path);
  }

  /** Selects a name that has just been made or moved. */
  async reveal(path: string): Promise<void> {
    await fetchNames();
    this.list();
    if (this.view.indexOf(path) < 0) this.filter.value = '';
    this.show(path);
  }

  private get isFiltered(): boolean {
    return this.filter.value.trim() !== '';
  }

  private show(path: string): void {
    for (let outer = parentOf(path); outer.includes('.'); outer = parentOf(outer)) this.expanded.add(outer);
    this.list();
    this.keepState();
    this.view.select(this.view.indexOf(path));
  }

  private applyFilter(): void {
    if (!this.isFiltered) return this.list();
    this.closedInFilter.clear();
    this.list();
    this.view.select(this.view.rows.findIndex(({ isMatch }) => isMatch));
  }

  private collapseAll(): void {
    this.expanded.clear();
    this.filter.value = '';
    this.list();
    this.keepState();
  }

  private keepState(): void {
    this.panel.setState({ expanded: [...this.expanded].filter((path) => knownNames().byPath.has(path)) });
  }

  private list(): void {
    const { top, outline } = (this.listed = knownNames());
    const { isFiltered } = this;
    const isOpen = (path: string): boolean => (isFiltered ? !this.closedInFilter.has(path) : this.expanded.has(path));
    const rows = rowsOf(top, this.filter.value, isOpen);
    this.emptyState.hidden = rows.length > 0 || outline.stamp === '';
    this.emptyState.textContent = top.length > 0 ? 'No name matches.' : 'Your functions and variables will be listed here.';
    this.view.setRows(rows);
  }

  private describeSoon(paths: string[]): void {
    this.inSight = paths;
    if (paths.some((path) => !this.described.has(path))) this.fetchDescriptions();
  }
}
