// Compiles the steps of a frame to one JavaScript loop, which can start at any step and hand any step to the evaluator.
import type { Frame } from '../eval/frame';
import { stepOfLine } from '../eval/routine';
import { machine } from '../runtime/machine';
import type { Routine, Step } from '../syntax/steps';
import { FrameStepCompiler, parseOfStep } from './frame-steps';
import { FramedExpressions } from './framed';
import { compileLoops, JUMPS_PER_CALL } from './loop';
import { needsEvaluator } from './support';
import { callsOut } from './trees';
import { Writer } from './writer';

/** Runs from the frame's current step, and leaves `frame.index` at the next. Returns whether it could go on from there. */
export type CompiledRoutine = (frame: Frame) => boolean | undefined;

export function compileRoutine(routine: Routine, sample: Frame): CompiledRoutine {
  return new RoutineCompiler(new FramedExpressions(new Writer(), sample), routine, sample).run();
}

class RoutineCompiler extends FrameStepCompiler {
  protected readonly leave = 'return;';
  /** A test, after the current statement, that only the evaluator may go on. */
  private mustLeave = 'false';
  /** By the step at its top, the function for each loop that has one of its own. */
  private readonly loops = compileLoops(this.out, this.routine, this.sample);

  run(): CompiledRoutine {
    const { out } = this;
    const { length } = this.routine.steps;
    out.line('return function (frame) {');
    out.line('const { slots } = frame.extras;');
    out.line(`for (let next = frame.index, jumps = 0; ; jumps++) {`);
    // The evaluator raises an interrupt, at the step that is about to run.
    out.line(`const isInterrupted = ${out.constant(machine.interruptFlag)}[0] !== 0;`);
    out.line(`if (isInterrupted || jumps > ${JUMPS_PER_CALL}) { frame.index = next; return !isInterrupted; }`);
    const cases = Array.from({ length }, (_, index) => `case ${index}: break before${index};`);
    this.writeSteps(() => `switch (next) { ${cases.join(' ')} default: break before${length}; }`);
    out.line(`frame.index = ${length}; return; } };`);
    return out.build();
  }

  private goOn(step: number | string, statement: string): string {
    return `{ next = ${step}; if (${this.mustLeave}) { frame.index = next; return; } ${statement}; }`;
  }

  protected jump(target: number): string {
    const step = Math.min(target, this.routine.steps.length);
    return this.goOn(step, step > this.current ? `break before${step}` : 'continue');
  }

  protected jumpToLine(line: string): string {
    const { routine } = this;
    const steps = this.out.constant(this.sample.source.lines.map((_, each) => stepOfLine(routine, each)));
    return this.goOn(`${steps}[${line}] ?? ${routine.steps.length}`, 'continue');
  }

  protected step(step: Step): void {
    const { out, sample, current } = this;
    const loop = this.loops.get(current);
    if (loop) out.line(`for (next = ${~current}; next < 0; ) next = ${loop}(frame, ~next); if (next !== ${current}) continue;`);
    const parse = parseOfStep(step, sample);
    const hasMoved = `frame.space !== ${out.constant(sample.space)}`;
    this.mustLeave = parse && callsOut(parse.tree) ? `${out.call(needsEvaluator, 'frame.source')} || ${hasMoved}` : 'false';
    this.stepWith(step, parse);
    out.line(`if (${this.mustLeave}) { frame.index = ${current + 1}; return; }`);
  }
}
