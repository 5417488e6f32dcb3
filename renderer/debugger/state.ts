// What the page knows of the suspended calls, and which of them the user is looking at.
import { changed, readStack, type Stack, type StackFrame } from '../../common/protocol/debugger';
import { stateChanged } from '../../common/protocol/session';
import { call, on } from '../bridge';
import { Emitter } from '../shell';

/** A step is over sooner, and the window should not blink for each. */
const RUNNING_AFTER_MILLISECONDS = 300;

let stack: Stack = { frames: [], omitted: 0, stop: 0 };
let selectedDepth: number | undefined;
let isBusy = false;

/** The stack, a value, a breakpoint or the selection may have changed. */
export const changes = new Emitter();
/** Execution has stopped somewhere new, or has ended. */
export const stops = new Emitter();
export const busyChanges = new Emitter();

export function currentStack(): Stack {
  return stack;
}

export function isSuspended(): boolean {
  return stack.frames.length > 0;
}

/** Whether the interpreter has left the suspension, or works on a line typed in it, for long enough to notice. */
export function isRunning(): boolean {
  return isBusy;
}

export function selectedFrame(): StackFrame | undefined {
  return stack.frames.find(({ depth }) => depth === selectedDepth) ?? stack.frames.at(0);
}

/** The selected frame's depth, unless it is the latest frame. */
export function pickedDepth(): number | undefined {
  const frame = selectedFrame();
  return frame === stack.frames[0] ? undefined : frame?.depth;
}

export function selectFrame({ depth }: StackFrame): void {
  selectedDepth = depth;
  changes.emit();
}

export function selectLatestFrame(): void {
  if (pickedDepth() !== undefined) selectFrame(stack.frames[0]);
}

function takeStack(latest: Stack): void {
  const isNewStop = latest.stop !== stack.stop || latest.frames.length !== stack.frames.length;
  stack = latest;
  if (isNewStop) selectedDepth = undefined;
  changes.emit();
  if (isNewStop) stops.emit();
}

function setBusy(isBusyNow: boolean): void {
  if (isBusy === isBusyNow) return;
  isBusy = isBusyNow;
  busyChanges.emit();
}

export function followInterpreter(): void {
  let timer: number | undefined;
  on(changed, takeStack);
  on(stateChanged, ({ prompt }) => {
    clearTimeout(timer);
    if (prompt) setBusy(prompt.kind !== 'session');
    else timer = window.setTimeout(() => setBusy(true), RUNNING_AFTER_MILLISECONDS);
  });
  // If the interpreter dies meanwhile, its successor announces itself.
  call(readStack).then(takeStack, () => undefined);
}

/** Makes a task that never overlaps itself: a call during a run has it run once more afterwards. */
export function coalesced(task: () => Promise<void>, onFailure: (error: unknown) => void = () => undefined): () => void {
  let isUnderWay = false;
  let isDue = false;
  const run = async (): Promise<void> => {
    isDue = true;
    if (isUnderWay) return;
    isUnderWay = true;
    while (isDue) {
      isDue = false;
      await task().catch(onFailure);
    }
    isUnderWay = false;
  };
  return () => void run();
}
