// The state indicator, in terms of the text that editors show.
import { successionOf } from '../../apl/debug/succession';
import { isDefined } from '../../apl/eval/defined';
import { Pause } from '../../apl/eval/failure';
import { functionFrames, type Frame } from '../../apl/eval/frame';
import type { Source } from '../../apl/eval/source';
import { ErrorNumber } from '../../apl/runtime/errors';
import type { Namespace } from '../../apl/runtime/namespace';
import { conversation } from '../../apl/session/session';
import { tokenize } from '../../apl/syntax/lexer';
import { shortPath } from '../../apl/syntax/paths';
import type { Stack, StackFrame } from '../../common/protocol/debugger';
import { isNamed, spacePaths } from './paths';

const MAX_FRAMES = 200;

let latestCause: unknown;
let stopCount = 0;

export function frameAt(depth: number | undefined): Frame | undefined {
  return depth === undefined ? undefined : functionFrames().find((frame) => frame.depth === depth);
}

/** A pendent call runs its old text until its line ends. */
export function latestSource({ source }: Frame): Source {
  return successionOf(source)?.program.source ?? source;
}

export function readStack(): Stack {
  const all = functionFrames();
  const suspended = all.find(({ isSuspended }) => isSuspended);
  const cause = suspended && conversation.causes.get(suspended);
  if (cause !== latestCause) stopCount++;
  latestCause = cause;
  // A function that waits for ⍞ or ⎕ is running, and is not for the debugger to show.
  const shown = suspended ? all.slice(all.indexOf(suspended)) : [];
  let paths: Map<Namespace, string> | undefined;
  const pathOf = (space: Namespace): string | undefined => (isNamed(space) ? space.path() : (paths ??= spacePaths()).get(space));
  const frames = shown.slice(0, MAX_FRAMES).map((frame) => describeFrame(frame, pathOf(frame.fn!.home)));
  return { frames, omitted: shown.length - frames.length, stop: stopCount };
}

function describeFrame(frame: Frame, spacePath: string | undefined): StackFrame {
  const { source, depth } = frame;
  const { home, program } = frame.fn!;
  const latest = latestSource(frame);
  const named = home.bindings.get(source.name)?.value;
  // A suspended call that is still in its old text could not take up the new.
  const isCurrent = isDefined(named) && named.program.source === (frame.isSuspended ? source : latest);
  const cause = causeOf(frame);
  const place = source.placeOf(frame.position);
  const oldLine = cause?.kind === 'step' || cause?.kind === 'breakpoint' ? frame.line : place.line;
  const moves = isCurrent ? successionOf(source)?.lines : undefined;
  const line = Math.min(
    moves ? (moves.moved[oldLine] ?? moves.resumed[oldLine]) : oldLine,
    (moves ? latest : source).lines.length - 1,
  );
  const text = (moves ? latest : source).lines[line];
  const hasToken = (cause === undefined || cause.kind === 'error') && text === source.lines[oldLine];
  return {
    depth,
    name: source.name === '' ? '{…}' : shortPath(`${spacePath ?? home.path()}.${source.name}`),
    path: isCurrent && spacePath !== undefined ? `${spacePath}.${source.name}` : undefined,
    line,
    text,
    token: hasToken ? tokenAt(text, place.column) : undefined,
    isInner: program.name !== source.name,
    cause,
  };
}

function tokenAt(text: string, column: number): StackFrame['token'] {
  const token = tokenize(text).find(({ end }) => end > column);
  return token && { start: token.start, end: token.end };
}

function causeOf(frame: Frame): StackFrame['cause'] {
  const cause = frame.isSuspended ? conversation.causes.get(frame) : undefined;
  if (!cause) return undefined;
  if (cause instanceof Pause) return { kind: 'step', message: 'Paused' };
  if (cause.number === ErrorNumber.Stop) return { kind: 'breakpoint', message: 'Breakpoint' };
  const message = cause.message ? `${cause.title}: ${cause.message}` : cause.title;
  return { kind: cause.number === ErrorNumber.Interrupt ? 'interrupt' : 'error', message };
}
