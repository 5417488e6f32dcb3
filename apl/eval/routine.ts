// Running the steps of a ∇ function, of ⍎, or of a unit of input.
import { itemsOf, vector } from '../array/build';
import { matches } from '../array/match';
import { isText, toIntegers, toText } from '../array/read';
import { countOf, itemAt, type Value } from '../array/value';
import { compilationOf, runCompiledSteps } from '../compile/hot';
import { domainError, lengthError } from '../runtime/errors';
import type { Outcome } from '../runtime/functions';
import { machine, pollInterrupt, settings } from '../runtime/machine';
import { Namespace } from '../runtime/namespace';
import { showResult } from '../session/output';
import { Operation, type Routine, type Step } from '../syntax/steps';
import { NodeType, type Node } from '../syntax/tree';
import { assignName, spread } from './assign';
import { branchLine, evaluatePhrase, performStatement, valueOf } from './evaluate';
import { isCaught, recover } from './failure';
import { lastError } from './last-error';
import { FrameKind, type Frame } from './frame';
import { resolveSpace } from './lookup';
import { parseOf, runParse } from './phrase';
import { isTrue, requireValue } from './results';
import { Jump } from './signals';
import { isWatched, pauseAtExit, pauseBefore, trace, traceBranch } from './stops';

/** What a :For has left to walk. */
export class Loop {
  next = 0;

  constructor(
    /** One array, or one for each name with :InEach. */
    readonly arrays: readonly Value[],
    readonly count: number,
    readonly isParallel: boolean,
    /** For `:In ⍳count`, which compiled code walks without making it: the first index. Otherwise -1. */
    readonly origin = -1,
  ) {}

  itemAt(at: number): Value {
    const itemOf = (array: Value): Value => itemAt(array, countOf(array) === 1 ? 0 : at);
    return this.origin >= 0 ? this.origin + at : this.isParallel ? vector(this.arrays.map(itemOf)) : itemOf(this.arrays[0]);
  }
}

/** The namespace of a :With, and the one to go back to. */
interface Visit {
  readonly space: Namespace;
  readonly before: Namespace;
}

/** Runs a frame's routine to its end. For ⍎, the last statement's outcome is returned and not shown. */
export function runRoutine(frame: Frame): Outcome {
  for (;;) {
    try {
      return runSteps(frame);
    } catch (thrown) {
      if (thrown instanceof Jump && ownsLines(frame)) goTo(frame, thrown.line);
      else {
        const { line, step } = recover(frame, thrown);
        if (step === undefined) goTo(frame, line!);
        else frame.index = step;
      }
    }
  }
}

/** Whether `→` means a line of this frame, rather than of the function that it runs on behalf of. */
function ownsLines(frame: Frame): boolean {
  return frame.kind === FrameKind.Tradfn;
}

export function stepOfLine({ steps }: Routine, line: number): number {
  const index = line < 1 ? -1 : steps.findIndex((step) => step.line >= line && step.startsLine);
  return index < 0 ? steps.length : index;
}

function goTo(frame: Frame, line: number): void {
  frame.index = stepOfLine(frame.more.routine!, line);
}

function runSteps(frame: Frame): Outcome {
  const routine = frame.more.routine!;
  const { steps } = routine;
  const compilation = compilationOf(routine, frame);
  for (;;) {
    if (compilation) runCompiledSteps(compilation, frame);
    if (frame.index >= steps.length) {
      if (ownsLines(frame) && isWatched(frame)) pauseAtExit(frame);
      return undefined;
    }
    const step = steps[frame.index];
    if (frame.kind === FrameKind.Execute && frame.index === steps.length - 1 && step.operation === Operation.Run) {
      return evaluatePhrase(step.phrase, frame);
    }
    frame.index = runStep(step, frame);
  }
}

/** Runs the frame's current step, and returns the index of the next. */
function runStep(step: Step, frame: Frame): number {
  const { routine, slots } = frame.more;
  if (routine!.hasWith) enterSpaceOf(step, frame);
  frame.position = step.start;
  pollInterrupt();
  if (step.startsLine && isWatched(frame)) pauseBefore(frame, step);
  const next = frame.index + 1;
  switch (step.operation) {
    case Operation.Run:
      return runStatement(step, frame);
    case Operation.Jump:
      return step.target;
    case Operation.Next:
      return advance(slots[step.slot] as Loop | undefined, step, frame) ? next : step.target;
  }
  const value = requireValue(evaluatePhrase(step.phrase, frame));
  frame.position = step.phrase.items[0].start;
  switch (step.operation) {
    case Operation.JumpIf:
      return isTrue(value) ? step.target : next;
    case Operation.JumpUnless:
      return isTrue(value) ? next : step.target;
    case Operation.GoTo:
      return jump(branchLine(value), frame);
    case Operation.Keep:
      slots[step.slot] = kept(step, value);
      return next;
    default:
      return isCase(step, value, slots[step.slot] as Value) ? next : step.target;
  }
}

function jump(line: number | undefined, frame: Frame): number {
  if (line === undefined) return frame.index + 1;
  if (!ownsLines(frame)) throw new Jump(line);
  return stepOfLine(frame.more.routine!, line);
}

function branchTarget(tree: Node | undefined, frame: Frame): number | undefined {
  const target = valueOf(tree!.type === NodeType.Branch ? tree!.target! : tree!, frame);
  frame.position = tree!.start;
  return branchLine(target);
}

function runStatement(step: Step, frame: Frame): number {
  const parse = parseOf(step.phrase, frame);
  if (parse.tree?.type === NodeType.Branch && parse.tree.target) {
    const line = runParse(step.phrase, parse, frame, branchTarget);
    if (frame.source.traces.size > 0) traceBranch(frame, line);
    if (line !== undefined) return jump(line, frame);
  } else {
    const outcome = runParse(step.phrase, parse, frame, performStatement);
    if (frame.source.traces.size > 0) trace(frame, outcome);
    if (outcome !== undefined && !machine.isShy) showResult(outcome, frame.kind === FrameKind.Session);
  }
  const { steps } = frame.more.routine!;
  let next = frame.index + 1;
  if (parse.endsLine) while (steps[next]?.line === step.line && steps[next].operation === Operation.Run) next++;
  return next;
}

export function isCase({ operation }: Step, value: Value, selected: Value): boolean {
  if (operation === Operation.CaughtCase) return isCaught(lastError()!.number, toIntegers(value, 'the error numbers of :Case'));
  const { comparisonTolerance } = settings();
  if (operation === Operation.Case) return matches(value, selected, comparisonTolerance);
  for (const candidate of itemsOf(value)) if (matches(candidate, selected, comparisonTolerance)) return true;
  return false;
}

export function kept({ word }: Step, value: Value): unknown {
  if (word === ':In') return new Loop([value], countOf(value), false);
  if (word === ':Trap') return toIntegers(value, 'the error numbers of :Trap');
  if (word === ':With') return { space: spaceNamedBy(value), before: machine.space } satisfies Visit;
  if (word !== ':InEach') return value;
  const arrays = itemsOf(value);
  const count = arrays.map(countOf).find((length) => length !== 1) ?? 1;
  if (arrays.some((array) => countOf(array) !== count && countOf(array) !== 1))
    throw lengthError('the arrays of :InEach differ in length');
  return new Loop(arrays, count, true);
}

function spaceNamedBy(value: Value): Namespace {
  const space = isText(value) ? resolveSpace(toText(value, 'the name')) : value;
  if (!(space instanceof Namespace)) throw domainError(':With needs a namespace or the name of one');
  return space;
}

function advance(loop: Loop | undefined, { names }: Step, frame: Frame): boolean {
  if (!loop || loop.next >= loop.count) return false;
  const item = loop.itemAt(loop.next++);
  if (names.length === 1) assignName(names[0], item, frame);
  else spread(item, names.length, (index, part) => assignName(names[index], part, frame));
  return true;
}

/** Puts the frame in the namespace of the :With around a step, however control got there. */
function enterSpaceOf(step: Step, frame: Frame): void {
  const { slots, visit } = frame.more;
  const wanted = slots[step.withSlot] as Visit | undefined;
  if (wanted === visit?.inner) return;
  const outside = visit?.outside ?? wanted!.before;
  frame.more.visit = wanted && { inner: wanted, outside };
  machine.space = frame.space = wanted?.space ?? outside;
}
