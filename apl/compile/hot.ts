// Deciding what to compile and when, and whether compiled code still fits.
import type { Value } from '../array/value';
import { DefinedDerivedFunction, DefinedFunction } from '../eval/defined';
import { FrameKind, type Frame } from '../eval/frame';
import { DfnProgram } from '../eval/program';
import { AplError, ErrorNumber } from '../runtime/errors';
import type { AplFunction } from '../runtime/functions';
import { machine } from '../runtime/machine';
import type { Namespace } from '../runtime/namespace';
import type { Routine } from '../syntax/steps';
import { compileDfn, type CompiledDfn } from './dfn';
import { compileFrameless, type Entry } from './frameless/unit';
import { compileRoutine, type CompiledRoutine } from './routine';
import { needsEvaluator } from './support';

/** How many statements the evaluator runs before code is compiled. Tests lower it. */
export const heat = { threshold: 100 };

/** Each compilation of the same code waits this many times longer than the one before. */
const PATIENCE = 4;
const USUAL_STEPS = 30;
const MAX_STEPS = 1000;
const MAX_VERSIONS = 4;
const CALLS_TO_FILL_MEMORY = 2 ** 26;

/** The compiled form of one dfn or routine. */
export class Compilation<Code> {
  code: Code | undefined = undefined;
  space: Namespace | undefined = undefined;
  scopeVersion = 0;
  /** How many dfns lie around it. */
  nesting = 0;
  private evaluated = 0;
  private due: number;

  /** Long code takes long to compile, so it must run for longer first. */
  constructor(length = 0) {
    this.due = heat.threshold * Math.max(1, Math.floor(length / USUAL_STEPS));
  }

  /** Counts a statement that the evaluator runs, and says whether it is time to compile. */
  warms(): boolean {
    if (++this.evaluated < this.due) return false;
    this.due *= PATIENCE;
    return true;
  }
}

export function compilationOf(routine: Routine, frame: Frame): Compilation<CompiledRoutine> | undefined {
  const canCompile = frame.kind !== FrameKind.Execute && !frame.scope && !routine.hasWith && routine.steps.length <= MAX_STEPS;
  if (!canCompile || !machine.isOptimising) return undefined;
  return (routine.compilation ??= new Compilation(routine.steps.length)) as Compilation<CompiledRoutine>;
}

/** Runs as many steps as compiled code can. Call it before each step that the evaluator is to run. */
export function runCompiledSteps(compilation: Compilation<CompiledRoutine>, frame: Frame): void {
  if (needsEvaluator(frame.source)) return;
  if (compilation.space === frame.space) while (compilation.code!(frame));
  const { routine } = frame.extras!;
  const hasMoved = frame.fn !== undefined && frame.space !== frame.fn.home;
  if (frame.index >= routine!.steps.length || hasMoved || !compilation.warms()) return;
  compilation.code = compileRoutine(routine!, frame);
  compilation.space = frame.space;
}

/** How many dfns lie around a function, or -1 unless all are of its source and in its namespace, as compiled code expects. */
function nestingOf({ outer, program, home }: DefinedFunction): number {
  let nesting = 0;
  for (let scope = outer; scope !== undefined; scope = scope.fn!.outer, nesting++) {
    if (scope.source !== program.source || scope.space !== home) return -1;
  }
  return nesting;
}

export function compiledDfn(frame: Frame): CompiledDfn | undefined {
  const fn = frame.fn!;
  const { compilation, source } = fn.program as DfnProgram;
  const fits =
    compilation.space === frame.space &&
    compilation.space === fn.home &&
    compilation.scopeVersion === source.scopeVersion &&
    compilation.nesting === (fn.outer === undefined ? 0 : nestingOf(fn));
  return fits && !needsEvaluator(source) ? compilation.code : undefined;
}

/** Counts a clause that the evaluator is to run. */
export function warmDfn(frame: Frame): void {
  const fn = frame.fn!;
  const { compilation, clauses } = fn.program as DfnProgram;
  if (needsEvaluator(frame.source) || !compilation.warms()) return;
  if (clauses.length > MAX_STEPS || frame.space !== fn.home || nestingOf(fn) < 0) return;
  compilation.code = compileDfn(frame);
  compilation.space = fn.home;
  compilation.scopeVersion = frame.source.scopeVersion;
  compilation.nesting = nestingOf(fn);
  // A loop of tail calls may never leave the frame again.
  const { frameless } = fn.program;
  if (!frameless.entry) frameless.compile(fn, frame.left !== undefined);
}

/** The code that makes calls of one function with no frame. */
export class Frameless {
  entry: Entry | undefined = undefined;
  /** The calls to make in a frame before `entry` is tried again. */
  private pause = 0;
  private nextPause = 1;
  private framedCalls = 0;
  private due = heat.threshold / 2;
  private versions = 0;

  /** The result, or undefined if the call needs a frame. */
  call(fn: DefinedFunction, left: Value | undefined, right: Value): Value | undefined {
    if (this.entry === undefined) return undefined;
    if (this.pause > 0) return void this.pause--;
    return this.entry(fn, left, right);
  }

  /** The calls that the framed call makes in turn would fail alike, and each would repeat the work. */
  noteFailure(thrown: unknown): void {
    const hasFilledMemory = thrown instanceof AplError && thrown.number === ErrorNumber.WorkspaceFull;
    this.pause = hasFilledMemory ? CALLS_TO_FILL_MEMORY : (this.nextPause *= 2);
  }

  /** Counts a call that is about to be made in a frame. */
  warm(fn: DefinedFunction, isDyadic: boolean): void {
    if (++this.framedCalls >= this.due && this.pause === 0) this.compile(fn, isDyadic);
  }

  /** The new code falls back on the old, which may fit other operands or the other valence. */
  compile(fn: DefinedFunction, isDyadic: boolean): void {
    this.framedCalls = 0;
    this.due *= PATIENCE;
    if (needsEvaluator(fn.program.source)) return;
    const entry = compileFrameless(fn, isDyadic, this, this.versions % MAX_VERSIONS === 0 ? undefined : this.entry);
    if (!entry) return;
    this.entry = entry;
    this.versions++;
  }
}

/** The result of a call, if it can be made with no frame. */
export function callFrameless(fn: AplFunction, left: Value | undefined, right: Value): Value | undefined {
  const body = fn instanceof DefinedDerivedFunction ? fn.body : fn;
  return body instanceof DefinedFunction ? body.program.frameless.call(body, left, right) : undefined;
}
