// Scrolls a terminal that is wider than its panel. xterm itself scrolls only up and down.
import type { Terminal } from '@xterm/xterm';
import { element } from '../shell';

export class SideScroller {
  private readonly extent = element('div');
  readonly element = element(
    'div',
    { class: 'side-scroller', role: 'group', 'aria-label': 'Scroll sideways', tabindex: 0, hidden: true },
    this.extent,
  );
  private columnsInSight = 0;
  private columnWidth = 0;

  constructor(
    private readonly terminal: Terminal,
    private readonly screen: HTMLElement,
  ) {
    this.element.addEventListener('scroll', () => this.follow());
    screen.addEventListener('wheel', (event) => this.onWheel(event), { capture: true });
    terminal.onKey(() => this.reset());
    // A search selects its match while the focus is in its own field.
    terminal.onSelectionChange(() => document.activeElement !== terminal.textarea && this.revealSelection());
  }

  update(columnsInSight: number): void {
    const { cols } = this.terminal;
    this.columnsInSight = columnsInSight;
    this.columnWidth = (this.screen.querySelector<HTMLElement>('.xterm-screen')?.offsetWidth ?? 0) / cols;
    this.extent.style.width = `calc(100% + ${(cols - columnsInSight) * this.columnWidth}px)`;
    this.element.hidden = cols === columnsInSight;
    this.follow();
  }

  /** By half of what is in sight: -1 is to the left. */
  step(direction: number): void {
    this.element.scrollLeft += (direction * this.element.clientWidth) / 2;
  }

  reset(): void {
    if (!this.element.hidden) this.element.scrollLeft = 0;
  }

  private follow(): void {
    this.screen.style.setProperty('--scrolled', `${-this.element.scrollLeft}px`);
  }

  private onWheel(event: WheelEvent): void {
    const isSideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (this.element.hidden || !isSideways) return;
    event.preventDefault();
    event.stopPropagation();
    this.element.scrollLeft += event.deltaX || event.deltaY;
  }

  private revealSelection(): void {
    const selection = this.terminal.getSelectionPosition();
    if (!selection) return;
    const { start, end } = selection;
    this.element.scrollLeft = Math.max(0, Math.min(start.x, end.x - this.columnsInSight)) * this.columnWidth;
  }
}
