// Main's end of the thread that runs the interpreter.
import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import { MEGABYTE } from '../../common/memory-size';
import type { Prompt } from '../../common/protocol/session';
import { messageOf, outcomeOf, type Outcome } from '../../common/wire';
import { packagePath } from '../paths';
import { heapShare, YOUNG_HEAP_MEGABYTES } from './memory-limit';
import { Signal, type FromThread, type Job, type ThreadData, type ToThread, type WorkspaceStatus } from './messages';
import { OutputRing, type OutputChunk } from './output-ring';

/** Room for MAX_CALL_DEPTH nested calls. It is only address space until it is used. */
const STACK_MEGABYTES = 1024;
/** A full heap kills the thread, so V8's own limit lies well beyond the one that raises WS FULL. */
const HEAP_MARGIN_MEGABYTES = 1024;

export interface ThreadOwner {
  onOutput(chunks: OutputChunk[]): void;
  /** The interpreter wants a line. This comes again after each request that it serves meanwhile. */
  onWaiting(prompt: Prompt, status: WorkspaceStatus): void;
  /** It stopped waiting, of its own accord. */
  onBusy(): void;
  onEvent?(name: string, payload: unknown): void;
  /** The thread is blocked until this settles, or until an interrupt aborts `signal`. */
  onAsk(name: string, parameters: unknown, signal: AbortSignal): Promise<unknown>;
  onExit(status: number): void;
  onDeath(cause: string): void;
}

export class InterpreterThread {
  private readonly signals = new Int32Array(new SharedArrayBuffer(Signal.Count * Int32Array.BYTES_PER_ELEMENT));
  private readonly output = new OutputRing();
  private readonly replies = new Map<number, (outcome: Outcome) => void>();
  private readonly asks = new Map<number, AbortController>();
  private readonly port: MessagePort;
  private readonly worker: Worker;
  private lastRequestId = 0;
  private linesSent = 0;
  private isOutputHeld = false;
  private hasEnded = false;

  /** Without a job, it is the IDE's thread, which holds the features' worker services. */
  constructor(
    private readonly owner: ThreadOwner,
    memoryLimit: number,
    job?: Job,
  ) {
    const { port1, port2 } = new MessageChannel();
    const workerData: ThreadData = { port: port2, signals: this.signals, output: this.output.buffer, memoryLimit, job };
    this.port = port1.on('message', (message: FromThread) => this.receive(message));
    this.worker = new Worker(packagePath('out', 'main', job ? 'job-loader.cjs' : 'ide-thread.cjs'), {
      workerData,
      transferList: [port2],
      // Joined below, so that the thread is already starting while Node loads its streams.
      stdout: true,
      stderr: true,
      resourceLimits: {
        stackSizeMb: STACK_MEGABYTES,
        maxYoungGenerationSizeMb: YOUNG_HEAP_MEGABYTES,
        maxOldGenerationSizeMb: Math.ceil((2 * heapShare(memoryLimit)) / MEGABYTE) + HEAP_MARGIN_MEGABYTES,
      },
    });
    this.worker.stdout.pipe(process.stdout);
    this.worker.stderr.pipe(process.stderr);
    this.worker.on('error', (error) => this.die(messageOf(error)));
    // An orderly end is announced by a message, with status 0 here.
    this.worker.on('exit', (status) => status !== 0 && this.die(`its thread ended with status ${status}`));
  }

  /** Answers the prompt. No text is the end of input. */
  sendLine(text: string | undefined): void {
    // An interrupt that came too late for the last line is not meant for this one.
    Atomics.store(this.signals, Signal.Interrupt, 0);
    this.linesSent++;
    this.send({ type: 'line', text });
  }

  request(name: string, parameters: unknown): Promise<Outcome> {
    const id = ++this.lastRequestId;
    if (this.hasEnded) return Promise.resolve({ error: 'The interpreter has stopped.' });
    this.send({ type: 'request', id, name, parameters });
    return new Promise((settle) => this.replies.set(id, settle));
  }

  interrupt(): void {
    Atomics.store(this.signals, Signal.Interrupt, 1);
    Atomics.notify(this.signals, Signal.Interrupt);
    this.ring();
  }

  /** Whether the interpreter has yet to notice the last interrupt. */
  get isInterruptPending(): boolean {
    return Atomics.load(this.signals, Signal.Interrupt) !== 0;
  }

  setSize(columns: number, rows: number): void {
    Atomics.store(this.signals, Signal.Rows, rows);
    Atomics.store(this.signals, Signal.Columns, columns);
  }

  /** While output is held, the interpreter blocks once it has printed a few pages. */
  holdOutput(isHeld: boolean): void {
    if (isHeld === this.isOutputHeld) return;
    this.isOutputHeld = isHeld;
    if (!isHeld) this.deliverOutput();
  }

  /** The owner hears nothing more. */
  stop(): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.port.close();
    void this.worker.terminate();
    this.asks.forEach((controller) => controller.abort());
    this.replies.forEach((settle) => settle({ error: 'The interpreter stopped before it could answer.' }));
  }

  private send(message: ToThread): void {
    this.port.postMessage(message);
    this.ring();
  }

  private ring(): void {
    Atomics.add(this.signals, Signal.Doorbell, 1);
    Atomics.notify(this.signals, Signal.Doorbell);
  }

  private deliverOutput(): void {
    const chunks = this.output.read();
    if (chunks.length > 0 && !this.hasEnded) this.owner.onOutput(chunks);
  }

  private receive(message: FromThread): void {
    if (this.hasEnded) return;
    // Whatever was printed before a prompt, a question or the end comes before it, held or not.
    if (!this.isOutputHeld || (message.type !== 'output' && message.type !== 'event')) this.deliverOutput();
    switch (message.type) {
      case 'waiting':
        if (message.linesTaken === this.linesSent) this.owner.onWaiting(message.prompt, message.status);
        return;
      case 'busy':
        return this.owner.onBusy();
      case 'reply':
        this.replies.get(message.id)?.(message.outcome);
        return void this.replies.delete(message.id);
      case 'event':
        return this.owner.onEvent?.(message.name, message.payload);
      case 'ask':
        return void this.answer(message.id, message.name, message.parameters);
      case 'withdraw':
        return this.asks.get(message.id)?.abort();
      case 'exit':
        this.stop();
        return this.owner.onExit(message.status);
    }
  }

  private async answer(id: number, name: string, parameters: unknown): Promise<void> {
    const controller = new AbortController();
    this.asks.set(id, controller);
    const outcome = await outcomeOf(() => this.owner.onAsk(name, parameters, controller.signal));
    this.asks.delete(id);
    if (!controller.signal.aborted) this.send({ type: 'answer', id, outcome });
  }

  private die(cause: string): void {
    if (this.hasEnded) return;
    this.deliverOutput();
    this.stop();
    this.owner.onDeath(cause);
  }
}
