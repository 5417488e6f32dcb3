// The rows of the tree. Only those in sight are in the page, so its cost does not grow with the workspace.
import { ChevronRight } from 'lucide';
import { element, icon } from '../shell';
import { KIND_ICONS } from './names';
import type { Row } from './rows';

const ROW_HEIGHT = 24;
const SPARE_ROWS = 10;

function setAttributes(target: Element, attributes: Record<string, string | number | boolean | undefined>): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) target.removeAttribute(name);
    else target.setAttribute(name, String(value));
  }
}

function createRow({ node }: Row): HTMLElement {
  return element(
    'div',
    { role: 'treeitem', class: `tree-row ${node.kind}`, id: `name:${node.path}`, 'data-path': node.path, draggable: 'true' },
    element('span', { class: 'twisty' }, node.kind === 'namespace' && icon(ChevronRight)),
    icon(KIND_ICONS[node.kind]),
    element('span', { class: 'tree-name code' }, node.name),
    ' ',
    element('span', { class: 'tree-detail' }),
  );
}

export class TreeView {
  readonly element: HTMLElement;
  rows: readonly Row[] = [];
  /** By path. */
  readonly descriptions = new Map<string, string>();
  private selectedIndex = -1;
  private readonly canvas = element('div', { class: 'tree-canvas', role: 'none' });
  private shown = new Map<string, HTMLElement>();

  /** `onDrawn` hears which paths are in sight. */
  constructor(private readonly onDrawn: (paths: string[]) => void) {
    this.element = element('div', { class: 'tree', role: 'tree', 'aria-label': 'Workspace names', tabindex: 0 }, this.canvas);
    this.element.style.setProperty('--row-height', `${ROW_HEIGHT}px`);
    this.element.addEventListener('scroll', () => this.draw());
  }

  get selected(): Row | undefined {
    return this.rows[this.selectedIndex];
  }

  get rowsPerPage(): number {
    return Math.max(1, Math.floor(this.element.clientHeight / ROW_HEIGHT) - 1);
  }

  /** The selection stays with its name, or else in its place. */
  setRows(rows: readonly Row[]): void {
    const path = this.selected?.node.path;
    this.rows = rows;
    const index = this.indexOf(path);
    this.selectedIndex = index >= 0 ? index : Math.min(this.selectedIndex, rows.length - 1);
    this.canvas.style.height = `${rows.length * ROW_HEIGHT}px`;
    this.draw();
  }

  indexOf(path: string | undefined): number {
    return this.rows.findIndex(({ node }) => node.path === path);
  }

  /** -1 selects nothing. */
  select(index: number): void {
    this.selectedIndex = index;
    const { scrollTop, clientHeight } = this.element;
    if (index >= 0)
      this.element.scrollTop = Math.min(index * ROW_HEIGHT, Math.max(scrollTop, (index + 1) * ROW_HEIGHT - clientHeight));
    this.draw();
  }

  moveSelection(step: number): void {
    if (this.rows.length > 0) this.select(Math.max(0, Math.min(this.selectedIndex + step, this.rows.length - 1)));
  }

  rowAt(target: EventTarget | null): Row | undefined {
    const path = target instanceof Element ? target.closest<HTMLElement>('.tree-row')?.dataset.path : undefined;
    return this.rows[this.indexOf(path)];
  }

  /** Where a menu for the selection belongs. */
  anchor(): { x: number; y: number } {
    const row = this.element.querySelector('[aria-selected=true]');
    const { left, top, bottom } = (row ?? this.element).getBoundingClientRect();
    return { x: left + ROW_HEIGHT, y: row ? bottom : top };
  }

  draw(): void {
    const first = Math.max(0, Math.floor(this.element.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const inSight = this.rows.slice(first, first + this.rowsPerPage + 2 * SPARE_ROWS);
    // A row keeps its element, or a double click or a drag would lose its target.
    const keyOf = ({ node }: Row): string => `${node.kind} ${node.path}`;
    const shown = new Map(inSight.map((row) => [keyOf(row), this.shown.get(keyOf(row)) ?? createRow(row)]));
    for (const [key, old] of this.shown) if (!shown.has(key)) old.remove();
    [...shown.values()].forEach((drawn, index) => {
      this.update(drawn, inSight[index], first + index);
      if (this.canvas.children[index] !== drawn) this.canvas.insertBefore(drawn, this.canvas.children[index] ?? null);
    });
    this.shown = shown;
    setAttributes(this.element, { 'aria-activedescendant': this.selected && shown.get(keyOf(this.selected))?.id });
    this.onDrawn(inSight.map(({ node }) => node.path));
  }

  private update(drawn: HTMLElement, { node, isOpen, position, siblings }: Row, index: number): void {
    const description = this.descriptions.get(node.path) ?? '';
    drawn.style.top = `${index * ROW_HEIGHT}px`;
    drawn.style.setProperty('--level', String(node.level));
    if (drawn.lastChild!.textContent !== description) drawn.lastChild!.textContent = description;
    setAttributes(drawn, {
      title: `${node.name}\n${description}`.trim(),
      'aria-label': [node.name, description, node.kind].filter(Boolean).join(', '),
      'aria-level': node.level,
      'aria-posinset': position,
      'aria-setsize': siblings.count,
      'aria-expanded': node.kind === 'namespace' ? isOpen : undefined,
      'aria-selected': index === this.selectedIndex,
    });
  }
}
