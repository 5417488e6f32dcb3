// What becomes of an error: it is located once, then trapped, or it suspends a function, or it ends the input that led to it.
import { AplError, ErrorNumber, limitError, workspaceFull } from '../runtime/errors';
import { machine } from '../runtime/machine';
import { printError, showResult } from '../session/output';
import { PROMPT, suspend } from '../session/session';
import { Operation } from '../syntax/steps';
import { execute } from './execute';
import { FrameKind, frames, type ErrorGuard, type Frame } from './frame';
import { forgettingErrors, noteError } from './last-error';
import { ExitRequest, Escape, Jump, Reset, Signal } from './signals';
import { AT_EXIT, isWatched } from './stops';
import { findHandler, type Handler } from './traps';

export { isCaught } from './traps';

const MAX_SHOWN_WIDTH = 400;

/** How a frame carries on: at a line, at a step, or with the expression of an error guard. */
export interface Recovery {
  readonly line?: number;
  readonly step?: number;
  readonly guard?: ErrorGuard;
}

/** Where a located error is bound for. With neither a handler nor a frame to suspend, it ends the input. */
export interface Route {
  readonly handler?: Handler;
  readonly suspends?: Frame;
}

/** Thrown between two lines by a frame that is to go on at another. */
export class Relocation {
  constructor(readonly line: number) {}
}

/** The end of a step of the debugger. Nothing traps it, and nothing is printed. */
export class Pause extends AplError {}

export function pauseIn(frame: Frame): Pause {
  const pause = new Pause(ErrorNumber.Stop, '');
  pause.route = { suspends: frame };
  return pause;
}

let maySuspend = true;

/** Runs an action in which nothing suspends or traps an interrupt, and whose errors ⎕DM and ⎕EN do not recall. */
export function withoutSuspending<Result>(action: () => Result): Result {
  const before = maySuspend;
  maySuspend = false;
  try {
    return forgettingErrors(action);
  } finally {
    maySuspend = before;
  }
}

/** The APL error that something thrown amounts to; undefined for a signal that only moves control. */
export function asAplError(thrown: unknown): AplError | undefined {
  if (thrown instanceof AplError) return thrown;
  if (thrown instanceof Jump || thrown instanceof Escape || thrown instanceof Reset || thrown instanceof ExitRequest)
    return undefined;
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  if (/call stack/i.test(message)) return limitError('an array or an expression is nested too deeply');
  if (thrown instanceof RangeError && /length|allocation|maximum size/i.test(message))
    return workspaceFull('the result is too large');
  return new AplError(ErrorNumber.Internal, `this is a fault in Nabla (${message})`);
}

/** Gives an error the line and the caret of the place in a frame where it arose. */
export function locate(error: AplError, frame: Frame): AplError {
  const { source } = frame;
  frame.position = error.position ?? frame.position;
  if (frame.kind === FrameKind.Batch) error.position = frame.position;
  const { line, column } = source.placeOf(frame.position);
  const label = source.name
    ? `${source.name}[${line}] `
    : source.origin
      ? `${source.origin.file}:${source.origin.firstLine + line + 1} `
      : PROMPT;
  const from = Math.max(0, column - MAX_SHOWN_WIDTH / 2);
  const text = source.lines[line].slice(from, from + MAX_SHOWN_WIDTH).replaceAll('\t', ' ');
  const indent = from > 0 ? 0 : Math.min(column, text.length - text.trimStart().length);
  const before = label + (from > 0 ? '…' : '') + text.slice(indent, column - from);
  error.location = [before + text.slice(column - from), `${' '.repeat([...before].length)}∧`];
  if (frame.kind === FrameKind.Execute && !(error instanceof Signal)) error.isInExecute = true;
  return error;
}

/** ⎕DM: the error's name, the line and the caret. */
export function diagnosticLines(error: AplError): string[] {
  return [(error.isInExecute ? '⍎' : '') + error.title, ...(error.location ?? [])];
}

export function reportError(error: AplError): void {
  const [title, ...location] = diagnosticLines(error);
  printError([error.message ? `${title}: ${error.message}` : title, ...location]);
}

/** Deals with what was thrown while a frame ran: returns how the frame carries on, or throws to the frames below. */
export function recover(frame: Frame, thrown: unknown): Recovery {
  machine.frame = frame;
  machine.space = frame.space;
  if (thrown instanceof Relocation) return thrown;
  const error = asAplError(thrown);
  if (!error) throw thrown;
  const { handler, suspends } = error.route ?? route(error, frame);
  if (suspends === frame) return pause(frame, error);
  if (handler?.frame !== frame || handler.isNative) throw error;
  return handler.expression === undefined ? handler : runTrapExpression(frame, handler.expression);
}

function route(error: AplError, frame: Frame): Route {
  const handler = maySuspend || error.number !== ErrorNumber.Interrupt ? findHandler(error.number, frame) : undefined;
  if (error instanceof Signal && error.isLeavingFunction && leavesFrame(error, frame, handler)) throw error;
  if (error.number === ErrorNumber.Interrupt && !handler) settleOnLine(frame);
  if (!error.location) locate(error, frame);
  if (error.number !== ErrorNumber.Stop || handler) noteError(error, frame, handler);
  return (error.route = handler ? { handler } : { suspends: frameToSuspend(error, frame) });
}

/** Moves a frame that was interrupted between two lines to where →⎕LC neither repeats a line nor starts a :For again. */
function settleOnLine(frame: Frame): void {
  const steps = frame.kind === FrameKind.Tradfn ? frame.more.routine!.steps : [];
  for (let step = steps[frame.index]; step && !step.startsLine; step = steps[frame.index]) {
    if (step.operation === Operation.Jump) frame.index = Math.min(step.target, steps.length);
    else if (step.operation === Operation.Next && steps[step.target - 1].startsLine) frame.index = step.target - 1;
    else return;
    frame.position = steps[frame.index]?.start ?? 0;
  }
}

/** Whether a signal passes out of a frame unseen, as it does unless a guard of the same dfn takes it. */
function leavesFrame(signal: Signal, frame: Frame, handler: Handler | undefined): boolean {
  const isOwnHandler = handler?.frame === frame && handler.step === undefined && handler.expression === undefined;
  if (isOwnHandler || frame.kind === FrameKind.Session || frame.kind === FrameKind.Batch) return false;
  signal.isLeavingFunction =
    frame.kind === FrameKind.Dfn &&
    frame.parent?.kind === FrameKind.Dfn &&
    frame.parent.source === frame.source &&
    frame.fn!.outer !== undefined;
  return true;
}

/** The latest named function, if the session started it. One that has filled the stack would leave no room to debug in. */
function frameToSuspend(error: AplError, from: Frame): Frame | undefined {
  if (error.number === ErrorNumber.Limit && from.depth > 1000) return undefined;
  return suspendableFrom(from);
}

export function suspendableFrom(from: Frame): Frame | undefined {
  let named: Frame | undefined;
  for (const frame of maySuspend ? frames(from) : []) {
    if (frame.kind === FrameKind.Session) return named;
    if (frame.kind === FrameKind.Batch) return undefined;
    if (frame.fn && frame.source.name !== '') named ??= frame;
  }
  return undefined;
}

/** Whether a breakpoint in a frame has a session to stop in. */
export function canSuspend(frame: Frame): boolean {
  return suspendableFrom(frame) === frame;
}

function pause(frame: Frame, error: AplError): Recovery {
  if (error.number !== ErrorNumber.Stop) reportError(error);
  else if (!(error instanceof Pause)) printError(['', `${frame.source.name}[${frame.line}]`]);
  const line = suspend(frame, error);
  const isAtExit = frame.kind === FrameKind.Tradfn && frame.line === 0;
  frame.more.resumedLine = !isWatched(frame) ? undefined : isAtExit ? AT_EXIT : line;
  return { line };
}

/** Runs the expression of a ⎕TRAP in place of the line that failed. */
function runTrapExpression(frame: Frame, expression: string): Recovery {
  const isInput = frame.fn === undefined;
  try {
    const outcome = execute(expression);
    if (outcome !== undefined && !machine.isShy) showResult(outcome, false);
  } catch (thrown) {
    if (thrown instanceof Jump && !isInput) return { line: thrown.line };
    throw thrown;
  }
  return { line: isInput ? 0 : frame.line + 1 };
}
