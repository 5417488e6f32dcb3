// The IDE's session: one interpreter, shown in any number of pages.
import { isDeepStrictEqual } from 'node:util';
import type { Request } from '../../common/protocol/define';
import * as protocol from '../../common/protocol/session';
import type { LogEntry, OpenQuestion, Prompt, Question, SessionState } from '../../common/protocol/session';
import { resultOf } from '../../common/wire';
import type { Client, ServiceContext, SessionAccess } from '../services/service';
import { createAnswerer } from './answers';
import { InterpreterThread, type ThreadOwner } from './interpreter-thread';
import { SessionLog } from './log';
import type { WorkspaceStatus } from './messages';

const STARTING: SessionState = { prompt: null, workspaceName: '', isUnsaved: false, isSuspended: false };
/** More would only put more text between an interrupt and the screen. */
const MAX_BATCHES_IN_FLIGHT = 3;
/** For the same reason, nothing follows a batch of more characters until the page has shown it. */
const LARGE_BATCH = 4000;
/** A line that ends within this time reaches the page in one piece: its echo, its output and the next prompt. */
const QUICK_ANSWER_MILLISECONDS = 10;

export interface SessionOptions {
  memoryLimit: number;
  /** From ⎕OFF or )OFF. */
  onExit(status: number): void;
  emit: ServiceContext['emit'];
}

export class IdeSession implements SessionAccess {
  state = STARTING;
  private readonly log = new SessionLog();
  private readonly answerer = createAnswerer(this);
  /** The last batch that each attached page has shown. */
  private readonly acknowledged = new Map<Client, number>();
  private readonly questions = new Map<number, { question: OpenQuestion; settle(choice?: number): void }>();
  private readonly restartListeners: (() => void)[] = [];
  private readonly logListeners: ((entry: LogEntry | undefined) => void)[] = [];
  private thread: InterpreterThread;
  /** Last first, so that taking one is cheap. */
  private queuedLines: string[] = [];
  private unsent: LogEntry[] = [];
  private isStateUnsent = false;
  private isFlushDue = false;
  private quickAnswerTimer: NodeJS.Timeout | undefined;
  private hasPrompted = false;
  private lastBatch = 0;
  private lastLargeBatch = 0;
  private lastQuestionId = 0;
  private size: [columns: number, rows: number] = [80, 24];

  constructor(private readonly options: SessionOptions) {
    this.thread = this.startThread();
  }

  serve({ handle }: ServiceContext): void {
    handle(protocol.attach, (_, client) => this.attach(client));
    handle(protocol.submit, ({ lines }) => this.submit(lines));
    handle(protocol.interrupt, () => this.interrupt());
    handle(protocol.acknowledge, ({ batch }, client) => this.acknowledge(client, batch));
    handle(protocol.resize, ({ columns, rows }) => this.thread.setSize(...(this.size = [columns, rows])));
    handle(protocol.clearLog, () => this.clearLog());
    handle(protocol.restart, () => this.restart('The interpreter was restarted, with a clear workspace.'));
    handle(protocol.answer, ({ id, choice }) => this.questions.get(id)?.settle(choice ?? undefined));
  }

  async call<Parameters, Result>(request: Request<Parameters, Result>, parameters: Parameters): Promise<Result> {
    return resultOf(await this.thread.request(request.name, parameters)) as Result;
  }

  submit(lines: readonly string[]): void {
    this.queuedLines = lines
      .flatMap((line) => line.split(/\r\n|[\r\n]/))
      .reverse()
      .concat(this.queuedLines);
    this.feed();
  }

  print(text: string, kind: 'output' | 'error' | 'notice'): void {
    this.record({ kind, text });
  }

  ask(asked: Question, signal?: AbortSignal): Promise<number | undefined> {
    const question = { ...asked, id: ++this.lastQuestionId };
    return new Promise((resolve) => {
      if (signal?.aborted) return resolve(undefined);
      const settle = (choice?: number): void => {
        if (!this.questions.delete(question.id)) return;
        this.options.emit(protocol.settled, { id: question.id });
        resolve(choice !== undefined && choice < question.choices.length ? choice : undefined);
      };
      this.questions.set(question.id, { question, settle });
      signal?.addEventListener('abort', () => settle());
      this.flush();
      this.options.emit(protocol.asked, question);
    });
  }

  onRestart(listener: () => void): void {
    this.restartListeners.push(listener);
  }

  logEntries(): LogEntry[] {
    return this.log.entries();
  }

  onLogged(listener: (entry: LogEntry | undefined) => void): void {
    this.logListeners.push(listener);
  }

  record(entry: LogEntry): void {
    this.log.append(entry);
    this.unsent.push(entry);
    this.flushSoon();
    this.logListeners.forEach((listener) => listener(entry));
  }

  stop(): void {
    this.thread.stop();
  }

  private startThread(): InterpreterThread {
    const owner: ThreadOwner = {
      onOutput: (chunks) => chunks.forEach((chunk) => this.record(chunk)),
      onWaiting: (prompt, status) => this.onWaiting(prompt, status),
      onBusy: () => this.setState({ ...this.state, prompt: null }),
      onEvent: (name, payload) => this.options.emit({ kind: 'event', name }, payload),
      onAsk: this.answerer,
      onExit: (status) => this.options.onExit(status),
      onDeath: (cause) => {
        // One that dies before its first prompt would do so again and again.
        if (this.hasPrompted) this.restart(`The interpreter died (${cause}). A new one has started, with a clear workspace.`);
        else this.print(`The interpreter could not start: ${cause}\n`, 'error');
      },
    };
    const thread = new InterpreterThread(owner, this.options.memoryLimit);
    thread.setSize(...this.size);
    this.hasPrompted = false;
    return thread;
  }

  private restart(notice: string): void {
    this.thread.stop();
    this.queuedLines = [];
    this.thread = this.startThread();
    this.print(`${notice}\n`, 'notice');
    this.setState(STARTING);
    this.restartListeners.forEach((listener) => listener());
  }

  private interrupt(): void {
    this.queuedLines = [];
    this.thread.interrupt();
    // Such a prompt is about to end, and must not take the next line with it.
    if (this.state.prompt && this.state.prompt.kind !== 'session') this.setState({ ...this.state, prompt: null });
  }

  private onWaiting(prompt: Prompt, status: WorkspaceStatus): void {
    this.hasPrompted = true;
    this.setState({ prompt, ...status });
    this.feed();
    if (this.state.prompt && this.quickAnswerTimer) this.flush();
  }

  private feed(): void {
    const { prompt } = this.state;
    const text = prompt ? this.queuedLines.pop() : undefined;
    if (!prompt || text === undefined) return;
    this.thread.sendLine(text);
    this.quickAnswerTimer ??= setTimeout(() => this.flush(), QUICK_ANSWER_MILLISECONDS);
    this.record({ kind: 'input', text, prompt });
    this.setState({ ...this.state, prompt: null });
    this.regulate();
  }

  private setState(state: SessionState): void {
    if (isDeepStrictEqual(state, this.state)) return;
    this.state = state;
    this.isStateUnsent = true;
    this.flushSoon();
  }

  private clearLog(): void {
    this.log.clear();
    this.logListeners.forEach((listener) => listener(undefined));
  }

  private flushSoon(): void {
    if (this.isFlushDue || this.quickAnswerTimer) return;
    this.isFlushDue = true;
    setImmediate(() => this.flush());
  }

  private flush(): void {
    clearTimeout(this.quickAnswerTimer);
    this.quickAnswerTimer = undefined;
    this.isFlushDue = false;
    if (this.unsent.length > 0) {
      const batch = { batch: ++this.lastBatch, entries: this.unsent };
      if (this.unsent.reduce((size, { text }) => size + text.length, 0) > LARGE_BATCH) this.lastLargeBatch = this.lastBatch;
      this.unsent = [];
      for (const client of this.acknowledged.keys()) client.emit(protocol.logged, batch);
    }
    if (this.isStateUnsent) {
      this.isStateUnsent = false;
      this.options.emit(protocol.stateChanged, this.state);
    }
    this.regulate();
  }

  private attach(client: Client): protocol.SessionSnapshot {
    this.acknowledged.delete(client);
    this.flush();
    this.acknowledged.set(client, this.lastBatch);
    client.onDisconnect(() => {
      this.acknowledged.delete(client);
      this.regulate();
    });
    return {
      log: this.log.entries(),
      state: this.state,
      questions: [...this.questions.values()].map(({ question }) => question),
    };
  }

  private acknowledge(client: Client, batch: number): void {
    const before = this.acknowledged.get(client);
    if (before !== undefined) this.acknowledged.set(client, Math.max(before, batch));
    this.regulate();
  }

  private regulate(): void {
    const shown = Math.min(...this.acknowledged.values());
    const isPageBehind = shown < this.lastLargeBatch || this.lastBatch - shown >= MAX_BATCHES_IN_FLIGHT;
    this.thread.holdOutput(isPageBehind || this.quickAnswerTimer !== undefined);
  }
}
