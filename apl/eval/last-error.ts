// The error that ⎕EN and ⎕DM describe, and the one that ⎕DMX does, which forgets a trapped error once it has been handled.
import type { AplError } from '../runtime/errors';
import type { TrapBlock } from '../syntax/steps';
import { frames, type Frame } from './frame';
import type { Handler } from './traps';

export interface NotedError {
  readonly error: AplError | undefined;
  /** A later error has a higher number. */
  readonly serial: number;
  /** The :Trap in whose clauses alone it is in sight. */
  readonly trap?: TrapBlock;
}

let serial = 0;
let latest: AplError | undefined;
let unconfined: NotedError = { error: undefined, serial };

export function lastError(): AplError | undefined {
  return latest;
}

export function forgetLastError(): void {
  latest = undefined;
  unconfined = { error: undefined, serial: ++serial };
}

/** Notes an error that has arisen in a frame, with what is going to take it. */
export function noteError(error: AplError, frame: Frame, handler: Handler | undefined): void {
  latest = error;
  const noted = { error, serial: ++serial, trap: handler?.trap };
  const holder = handler && holderOf(handler, frame);
  if (!holder) unconfined = noted;
  else holder.more.handled = [...holder.more.handled.filter(({ trap }) => trap !== noted.trap), noted];
}

/** The frame that a trapped error lasts no longer than. */
function holderOf({ frame, guard, trap, expression }: Handler, failed: Frame): Frame | undefined {
  if (guard || trap) return frame;
  if (expression === undefined) return undefined;
  for (const each of frames(failed)) {
    if (each.depth <= frame.depth && each.extras?.shadows.some(({ name }) => name === '⎕TRAP')) return each;
  }
  return undefined;
}

export function errorInSight(): AplError | undefined {
  for (const { extras, index } of frames()) {
    const noted = extras?.handled.findLast(({ trap }) => !trap || (index >= trap.handler && index < trap.end));
    if (noted) return (noted.serial > unconfined.serial ? noted : unconfined).error;
  }
  return unconfined.error;
}

/** Runs an action whose errors are not recalled afterwards. */
export function forgettingErrors<Result>(action: () => Result): Result {
  const before = { latest, unconfined };
  try {
    return action();
  } finally {
    ({ latest, unconfined } = before);
  }
}
