// The session's terminal: the log above, the line editor below, and the interpreter behind them.
import type { ITheme } from '@xterm/xterm';
import { type History, LineEditor } from '../../common/line-editor';
import * as session from '../../common/protocol/session';
import { call, on } from '../bridge';
import { Emitter, notifyError, type Theme } from '../shell';
import { TerminalView } from '../terminal';
import { complete } from './completion';
import { SIX_SPACES, Transcript } from './transcript';

export const STARTING_STATE: session.SessionState = { prompt: null, workspaceName: '', isUnsaved: false, isSuspended: false };

/** Redrawing an entered line would use up the frame in which a quick answer could appear, so it waits this long for one. */
const ANSWER_WAIT_MILLISECONDS = 30;
const ERASE_EVERYTHING = '\x1b[H\x1b[2J\x1b[3J';

/** Gives each colour that the line editor names its part in the theme. */
function sessionPalette({ colors, syntax }: Theme): ITheme {
  return {
    red: colors.error,
    green: syntax.monadicOperator,
    yellow: syntax.dyadicOperator,
    blue: syntax.function,
    magenta: syntax.keyword,
    cyan: syntax.number,
    brightBlack: syntax.comment,
    brightGreen: syntax.string,
    brightBlue: syntax.system,
    brightMagenta: syntax.local,
  };
}

export class SessionView {
  readonly view = new TerminalView({ label: 'Session input', palette: sessionPalette, keepsRowsWhole: true }, () =>
    this.resize(),
  );
  readonly terminal = this.view.terminal;
  readonly editor: LineEditor;
  readonly stateChanges = new Emitter<session.SessionState>();
  readonly redraws = new Emitter();
  state = STARTING_STATE;
  private transcript = new Transcript();
  /** Gathers the erasing and redrawing of one turn into one write, so that nothing flickers. */
  private unwritten = '';
  private afterWriting: (() => void)[] = [];
  private isWriteDue = false;
  private answerTimer: number | undefined;
  private resizesUnderWay = 0;
  private isPromptIndented = false;

  constructor(readonly history: History) {
    this.editor = new LineEditor({
      write: (data) => this.write(data),
      columns: () => this.view.columnsInSight,
      rows: () => this.terminal.rows,
      history,
      submit: (text) => this.run(text),
      interrupt: () => this.interrupt(),
      complete,
    });
    this.terminal.onData((data) => this.editor.feed(data));
  }

  /** The first row after the log. */
  get inputRow(): number {
    const { baseY, cursorY } = this.terminal.buffer.active;
    return baseY + cursorY - this.editor.screen.rowsAboveCursor;
  }

  /** Shows the session so far, and follows it from there. */
  async attach(): Promise<session.SessionSnapshot> {
    on(session.logged, ({ batch, entries }) => {
      this.append(entries);
      this.afterWriting.push(() => void call(session.acknowledge, { batch }).catch(notifyError));
    });
    on(session.stateChanged, (state) => this.setState(state));
    const snapshot = await call(session.attach);
    this.append(snapshot.log);
    this.setState(snapshot.state);
    return snapshot;
  }

  run(text: string): void {
    const lines = text.split('\n');
    this.transcript.enqueue(lines);
    this.answerTimer ??= window.setTimeout(() => this.stopAwaitingAnswer(), ANSWER_WAIT_MILLISECONDS);
    call(session.submit, { lines }).catch(notifyError);
    this.showInput();
    this.view.sideScroller.reset();
    // xterm redraws every row after a scroll, even one that goes nowhere.
    const { viewportY, baseY } = this.terminal.buffer.active;
    if (viewportY !== baseY) this.terminal.scrollToBottom();
  }

  interrupt(): void {
    this.transcript.dropQueued();
    call(session.interrupt).catch(notifyError);
    this.showInput();
  }

  async restart(): Promise<void> {
    this.transcript.dropQueued();
    await call(session.restart);
  }

  async clearLog(): Promise<void> {
    await call(session.clearLog);
    this.editor.hide();
    this.transcript = new Transcript();
    this.write(ERASE_EVERYTHING);
    this.resize();
  }

  /** The input is off the screen while xterm rewraps the log, so that none of it is left behind. */
  resize(): void {
    this.resizesUnderWay++;
    this.editor.hide();
    this.write('');
    this.afterWriting.push(() => {
      this.view.fit();
      this.resizesUnderWay--;
      this.showInput();
      call(session.resize, { columns: this.view.columnsInSight, rows: this.terminal.rows }).catch(notifyError);
    });
  }

  private setState(state: session.SessionState): void {
    this.state = state;
    // It waits only when it has no more lines, even if it died with some.
    if (state.prompt) this.transcript.dropQueued();
    this.showInput();
    if (state.prompt) this.stopAwaitingAnswer();
    this.stateChanges.emit(state);
  }

  private stopAwaitingAnswer(): void {
    if (this.answerTimer === undefined) return;
    clearTimeout(this.answerTimer);
    this.answerTimer = undefined;
    // xterm parses the write that follows input at once, and any other after a timer.
    this.terminal.input('');
    this.write('');
  }

  private append(entries: readonly session.LogEntry[]): void {
    this.editor.hide();
    this.write(this.transcript.render(entries));
    this.showInput();
  }

  private showInput(): void {
    if (this.resizesUnderWay > 0) return;
    const [prompt, kind, above] = this.transcript.surroundings(this.state.prompt);
    // While the interpreter is busy the cursor waits at the margin, until something is typed ahead.
    this.isPromptIndented = this.editor.buffer.text !== '';
    this.editor.show(!this.state.prompt && this.isPromptIndented ? SIX_SPACES : prompt, kind, above);
  }

  private write(data: string): void {
    this.unwritten += data;
    if (this.isWriteDue) return;
    this.isWriteDue = true;
    queueMicrotask(() => {
      if (this.answerTimer !== undefined) {
        this.isWriteDue = false;
        return;
      }
      if (!this.state.prompt && this.isPromptIndented !== (this.editor.buffer.text !== '')) this.showInput();
      const { unwritten, afterWriting } = this;
      [this.unwritten, this.afterWriting, this.isWriteDue] = ['', [], false];
      this.view.write(unwritten, () => afterWriting.forEach((action) => action()));
      this.redraws.emit();
    });
  }
}
