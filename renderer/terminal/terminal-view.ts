// An xterm that follows the theme and the settings, and can be searched. The session and the shell each have one.
import '@xterm/xterm/css/xterm.css';
import './terminal.css';
import { FitAddon } from '@xterm/addon-fit';
import { type ITheme, Terminal } from '@xterm/xterm';
import { CODE_FONT, element, onSettingsChange, onThemeChange, settings, type Theme, theme } from '../shell';
import { FindBar } from './find-bar';
import { SideScroller } from './side-scroller';
import { useEditorWidths } from './widths';

const SCROLLBACK_ROWS = 10_000;
/** In characters. xterm throws data away once 50 million are waiting. */
const LONGEST_HIDDEN_BACKLOG = 20_000_000;

export interface TerminalViewOptions {
  label: string;
  /** The sixteen named colours. */
  palette(theme: Theme): ITheme;
  /** Makes text readable whatever colours a program asks for, at some cost in speed. */
  minimumContrastRatio?: number;
  /** In a panel that has narrowed, rows keep their width and scroll sideways. Rewrapping would scramble a matrix. */
  keepsRowsWhole?: boolean;
}

export class TerminalView {
  readonly terminal: Terminal;
  readonly findBar: FindBar;
  readonly screen = element('div', { class: 'terminal-screen' });
  readonly sideScroller: SideScroller;
  readonly element: HTMLElement;
  /** With `keepsRowsWhole`, the terminal may have more. */
  columnsInSight: number;
  private readonly fitter = new FitAddon();
  private backlog = 0;
  private readonly stopListening: (() => void)[];

  /** `onResize` is told that the font has changed, and should call `fit`. */
  constructor(
    private readonly options: TerminalViewOptions,
    onResize: () => void,
  ) {
    this.terminal = new Terminal({
      allowProposedApi: true,
      fontFamily: CODE_FONT,
      scrollback: SCROLLBACK_ROWS,
      cursorStyle: 'bar',
      cursorWidth: 2,
      cursorInactiveStyle: 'none',
      drawBoldTextInBrightColors: false,
      altClickMovesCursor: false,
      minimumContrastRatio: options.minimumContrastRatio ?? 1,
    });
    this.terminal.loadAddon(this.fitter);
    useEditorWidths(this.terminal);
    this.findBar = new FindBar(this.terminal);
    this.sideScroller = new SideScroller(this.terminal, this.screen);
    this.columnsInSight = this.terminal.cols;
    this.element = element('div', { class: 'terminal-view' }, this.screen, this.sideScroller.element, this.findBar.element);
    this.applySettings();
    this.stopListening = [
      onThemeChange(() => this.applySettings()),
      onSettingsChange(() => {
        this.applySettings();
        onResize();
      }),
    ];
  }

  /** Opens the terminal if it can: xterm measures its font, so it must be on the screen. */
  private open(): boolean {
    if (this.screen.clientWidth === 0 || this.screen.clientHeight === 0) return false;
    if (!this.terminal.element) {
      this.terminal.open(this.screen);
      const { textarea } = this.terminal;
      textarea?.setAttribute('aria-label', this.options.label);
      // If a key goes down here and comes up elsewhere, xterm ignores text that arrives without a key, such as an emoji picker's.
      textarea?.addEventListener('focus', () => textarea.dispatchEvent(new KeyboardEvent('keyup')));
    }
    return true;
  }

  fit(): void {
    const size = this.open() ? this.fitter.proposeDimensions() : undefined;
    if (!size || Number.isNaN(size.cols + size.rows)) return;
    this.columnsInSight = size.cols;
    this.terminal.resize(this.options.keepsRowsWhole ? this.widestRow(size.cols) : size.cols, size.rows);
    this.sideScroller.update(size.cols);
  }

  focus(): void {
    if (this.open()) this.terminal.focus();
    else requestAnimationFrame(() => document.activeElement === document.body && this.open() && this.terminal.focus());
  }

  /** Calls back once xterm has taken the data in. A hidden page's timers crawl, and must not hold up a program. */
  write(data: string, onTaken: () => void): void {
    const isTakenOnTrust = document.hidden && this.backlog < LONGEST_HIDDEN_BACKLOG;
    this.backlog += data.length;
    this.terminal.write(data, () => {
      this.backlog -= data.length;
      if (!isTakenOnTrust) onTaken();
    });
    if (isTakenOnTrust) onTaken();
  }

  dispose(): void {
    this.stopListening.forEach((stop) => stop());
    this.terminal.dispose();
  }

  private widestRow(atLeast: number): number {
    const { cols, buffer } = this.terminal;
    const cell = buffer.active.getNullCell();
    let widest = atLeast;
    for (let row = buffer.active.length - 1; row >= 0 && widest < cols; row--) {
      const line = buffer.active.getLine(row)!;
      for (let column = cols - 1; column >= widest; column--) {
        if (line.getCell(column, cell)?.getChars().trim()) widest = column + cell.getWidth();
      }
    }
    return widest;
  }

  private applySettings(): void {
    const { colors } = theme();
    const { options } = this.terminal;
    options.fontSize = settings().fontSize;
    options.screenReaderMode = settings().screenReader;
    options.theme = {
      background: colors.background,
      foreground: colors.text,
      cursor: colors.accent,
      cursorAccent: colors.background,
      selectionBackground: colors.selection,
      selectionInactiveBackground: colors.selection,
      ...this.options.palette(theme()),
    };
  }
}
