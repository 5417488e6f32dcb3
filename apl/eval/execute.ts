// ⍎, and running any other text that is not a function.
import { isText, toText } from '../array/read';
import { AplArray, type Value } from '../array/value';
import { AplError, domainError, limitError } from '../runtime/errors';
import { primitiveFunctions, type Outcome, type PrimitiveFunction } from '../runtime/functions';
import { MAX_EXECUTE_DEPTH } from '../runtime/limits';
import { machine } from '../runtime/machine';
import { routineOf, type Routine } from '../syntax/steps';
import { asAplError, locate } from './failure';
import { enclosingFrame, Frame, FrameKind } from './frame';
import { restoreShadows } from './localise';
import { inSpace, resolveSpace } from './lookup';
import { distribute } from './members';
import { isNoteDefined } from './program';
import { passingOn } from './results';
import { runRoutine } from './routine';
import { Source } from './source';

const MAX_CACHED_TEXTS = 256;
const MAX_CACHED_LENGTH = 1000;

/** Texts that ⍎ has run lately, since a loop tends to run the same ones again. */
const recentTexts = new Map<string, Source>();

/** Runs source in a frame of its own, which sees the names that the latest frame does. */
export function runSource(source: Source, kind: FrameKind, catchesAll = false): Outcome {
  const { frame: caller, space } = machine;
  const frame = new Frame(kind, undefined, source, space);
  frame.scope = caller?.scope;
  frame.more.enclosing = enclosingFrame(caller);
  if (frame.depth - (frame.more.enclosing?.depth ?? 0) > MAX_EXECUTE_DEPTH)
    throw limitError(`⍎ nests more than ${MAX_EXECUTE_DEPTH} deep`);
  frame.more.catchesAll = catchesAll;
  frame.more.routine = routineFor(frame);
  machine.frame = frame;
  try {
    return runRoutine(frame);
  } finally {
    restoreShadows(frame);
    machine.frame = caller;
    // ⎕CS outlasts the ⍎ or the line that ran it.
    machine.space = frame.more.visit?.outside ?? frame.space;
  }
}

function routineFor(frame: Frame): Routine {
  try {
    return (frame.source.routine ??= routineOf(frame.source.statements(isNoteDefined())));
  } catch (thrown) {
    throw thrown instanceof AplError ? locate(thrown, frame) : thrown;
  }
}

function sourceOfText(text: string): Source {
  // A parse depends on whether it is inside a dfn.
  const key = (machine.frame?.scope ? '{' : ' ') + text;
  let source = recentTexts.get(key);
  if (source) return source;
  source = new Source(text.replace(/\r\n?/g, '\n'));
  if (recentTexts.size >= MAX_CACHED_TEXTS) recentTexts.clear();
  if (text.length <= MAX_CACHED_LENGTH) recentTexts.set(key, source);
  return source;
}

export function execute(text: string): Outcome {
  return runSource(sourceOfText(text), FrameKind.Execute);
}

/** Executes text and passes its outcome to `then`. An error in either goes to `otherwise`, and no trap sees it. */
export function attempt<Result>(
  text: string,
  then: (outcome: Outcome) => Result,
  otherwise: (error: AplError) => Result,
): Result {
  let error: AplError | undefined;
  try {
    return then(runSource(sourceOfText(text), FrameKind.Execute, true));
  } catch (thrown) {
    error = asAplError(thrown);
    if (!error || error.number >= 1000) throw thrown;
  }
  return otherwise(error);
}

function executeIn(left: Value | undefined, right: Value): Outcome {
  const text = toText(right, 'the argument of ⍎');
  if (left === undefined || (left instanceof AplArray && left.data.length === 0)) return execute(text);
  const spaces = isText(left) ? resolveSpace(toText(left, 'the namespace')) : left;
  if (spaces === undefined) throw domainError('the left argument of ⍎ must be a namespace or the name of one');
  return distribute(spaces, undefined, (space) => inSpace(space, () => execute(text)));
}

function executeOrElse(left: Value | undefined, right: Value): Outcome {
  if (left === undefined) throw domainError('⎕EA needs the expression to fall back on as its left argument');
  const alternative = toText(left, 'the left argument of ⎕EA');
  return attempt(
    toText(right, 'the right argument of ⎕EA'),
    (outcome) => outcome,
    () => execute(alternative),
  );
}

export function executeFunctions(): PrimitiveFunction[] {
  return primitiveFunctions({ '⍎': passingOn(executeIn), '⎕EA': passingOn(executeOrElse) });
}
