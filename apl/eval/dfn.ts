// Calling a dfn: guards, error guards and tail calls.
import { toIntegers } from '../array/read';
import type { Value } from '../array/value';
import { compiledDfn, warmDfn } from '../compile/hot';
import { isValue, type Outcome } from '../runtime/functions';
import { machine, pollInterrupt } from '../runtime/machine';
import { ClauseType, type Clause } from '../syntax/clauses';
import { NodeType, type Node, type Phrase } from '../syntax/tree';
import { dfnBehind, type DefinedFunction } from './defined';
import { evaluatePhrase, evaluateStatement, functionOf, performStatement, valueOf } from './evaluate';
import { recover } from './failure';
import { Frame, FrameKind, type ErrorGuard } from './frame';
import { restoreShadows } from './localise';
import { parseOf, runParse } from './phrase';
import type { DfnProgram } from './program';
import { isTrue, requireValue } from './results';
import { isWatched, pauseBefore, trace } from './stops';

/** A call that a dfn ends with, which takes the place of its frame. */
export class TailCall {
  constructor(
    readonly fn: DefinedFunction,
    readonly left: Value | undefined,
    readonly right: Value,
  ) {}
}

export type Ending = Outcome | TailCall;

export function callDfn(fn: DefinedFunction, left: Value | undefined, right: Value): Outcome {
  const { frame: caller, space } = machine;
  let frame = dfnFrame(fn, left, right);
  try {
    for (;;) {
      machine.frame = frame;
      machine.space = frame.space;
      const ending = runGuarded(frame);
      if (!(ending instanceof TailCall)) return ending;
      machine.frame = caller;
      machine.space = space;
      const result = ending.fn.program.frameless.call(ending.fn, ending.left, ending.right);
      if (result !== undefined) return result;
      const { extras } = frame;
      frame = dfnFrame(ending.fn, ending.left, ending.right);
      // System variables that the caller made local last until the whole chain of calls ends.
      frame.extras = extras;
    }
  } finally {
    if (frame.extras !== undefined) restoreShadows(frame);
    machine.frame = caller;
    machine.space = space;
  }
}

function dfnFrame(fn: DefinedFunction, left: Value | undefined, right: Value): Frame {
  fn.program.frameless.warm(fn, left !== undefined);
  const frame = new Frame(FrameKind.Dfn, fn, fn.program.source, fn.home);
  frame.scope = frame;
  frame.left = left;
  frame.right = right;
  return frame;
}

function runGuarded(frame: Frame): Ending {
  let guard: ErrorGuard | undefined;
  for (;;) {
    try {
      return guard ? runErrorGuard(guard, frame) : runClauses(frame);
    } catch (thrown) {
      const recovery = recover(frame, thrown);
      guard = recovery.guard;
      if (!guard) frame.index = clauseOfLine(frame.program as DfnProgram, recovery.line!);
    }
  }
}

export function clauseOfLine(program: DfnProgram, line: number): number {
  const index = program.clauses.findIndex((clause) => clause.line >= line);
  const isOutside = line < program.group.line || (line === 0 && program.clauses[0]?.line !== 0);
  return index < 0 || isOutside ? program.clauses.length : index;
}

function runErrorGuard(guard: ErrorGuard, frame: Frame): Ending {
  frame.more.guards = frame.more.guards.slice(0, frame.more.guards.indexOf(guard));
  frame.locals?.forEach((binding, slot) => binding?.set(guard.locals[slot]));
  frame.index = (frame.program as DfnProgram).clauses.indexOf(guard.clause);
  return runLast(guard.clause.phrase, frame);
}

/** What a clause gives when the dfn goes on to the next. */
export const GOES_ON = Symbol('goes on');

function runClauses(frame: Frame): Ending {
  const { clauses, group } = frame.program as DfnProgram;
  if (machine.interruptFlag[0] !== 0) {
    frame.position = clauses[frame.index]?.start ?? group.start;
    pollInterrupt();
  }
  for (; ; frame.index++) {
    const code = compiledDfn(frame);
    let ending: Ending | typeof GOES_ON = code === undefined ? GOES_ON : code(frame);
    if (ending !== GOES_ON) return ending;
    if (frame.index >= clauses.length) return undefined;
    warmDfn(frame);
    ending = runClause(clauses[frame.index], frame.index === clauses.length - 1, frame);
    if (ending !== GOES_ON) return ending;
  }
}

function runClause(clause: Clause, isLast: boolean, frame: Frame): Ending | typeof GOES_ON {
  if (clause.startsLine && isWatched(frame)) pauseBefore(frame, clause);
  // In `x Note to do: this`, the colon is prose.
  const isProse = clause.condition !== undefined && parseOf(clause.condition, frame).endsLine;
  const phrase = isProse ? clause.condition : clause.phrase;
  switch (isProse ? ClauseType.Plain : clause.type) {
    case ClauseType.Guard: {
      const condition = evaluatePhrase(clause.condition!, frame);
      frame.position = clause.start;
      return isTrue(condition) ? runLast(clause.phrase, frame) : GOES_ON;
    }
    case ClauseType.ErrorGuard: {
      const numbers = requireValue(evaluatePhrase(clause.condition!, frame));
      setGuard(frame, clause, toIntegers(numbers, 'the error numbers of a guard'));
      return GOES_ON;
    }
    case ClauseType.DefaultLeft:
      if (frame.left !== undefined) return GOES_ON;
  }
  const parse = parseOf(phrase, frame);
  if (parse.endsLine) skipRestOfLine(frame, clause);
  const { tree } = parse;
  if (tree === undefined) return GOES_ON;
  if (tree.type !== NodeType.Assign && tree.type !== NodeType.Branch) return runParse(phrase, parse, frame, evaluateLast);
  const outcome = runParse(phrase, parse, frame, isLast ? evaluateStatement : performStatement);
  if (frame.source.traces.size > 0) trace(frame, outcome);
  return isLast && isValue(outcome) ? outcome : GOES_ON;
}

export function setGuard(frame: Frame, clause: Clause, numbers: readonly number[]): void {
  const guard = { numbers, clause, locals: frame.locals?.map((binding) => binding?.share()) ?? [] };
  const { more } = frame;
  more.guards = more.guards.length === 0 ? [guard] : [...more.guards, guard];
}

function skipRestOfLine(frame: Frame, { line }: Clause): void {
  const { clauses } = frame.program as DfnProgram;
  while (clauses[frame.index + 1]?.line === line) frame.index++;
}

export function runLast(phrase: Phrase, frame: Frame): Ending {
  return runParse(phrase, parseOf(phrase, frame), frame, evaluateLast);
}

/** Whether a frame may give way to the call that it ends with. */
export function mayTailCall(frame: Frame): boolean {
  return (
    (frame.extras === undefined || frame.extras.guards.length === 0) && (machine.pausesAt === undefined || machine.keepsTailCalls)
  );
}

function evaluateLast(tree: Node | undefined, frame: Frame): Ending {
  if (
    tree?.type !== NodeType.Call ||
    tree.fn.type === NodeType.Primitive ||
    !mayTailCall(frame) ||
    frame.source.traces.size > 0
  ) {
    const outcome = evaluateStatement(tree, frame);
    if (frame.source.traces.size > 0) trace(frame, outcome);
    return outcome;
  }
  const right = valueOf(tree.right, frame);
  const fn = functionOf(tree.fn, frame);
  const left = tree.left && valueOf(tree.left, frame);
  frame.position = tree.fn.start;
  const dfn = dfnBehind(fn);
  return dfn ? new TailCall(dfn, left, right) : fn.invoke(left, right);
}
