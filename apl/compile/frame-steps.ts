// Steps that run in a real frame, and so can show results and be handed on.
import { FrameKind, type Frame } from '../eval/frame';
import { machine } from '../runtime/machine';
import { showResult } from '../session/output';
import { Operation, type Routine, type Step } from '../syntax/steps';
import { NodeType, type Node } from '../syntax/tree';
import type { FramedExpressions } from './framed';
import { compilableParse, type CompilableParse } from './parses';
import { StepCompiler } from './steps';

/** Undefined for a step that is left to the evaluator. */
export function parseOfStep({ phrase, operation }: Step, sample: Frame): CompilableParse | undefined {
  const parse = compilableParse(phrase, sample);
  const isBranch = parse?.tree.type === NodeType.Branch || operation === Operation.GoTo;
  return isBranch && sample.kind !== FrameKind.Tradfn ? undefined : parse;
}

/** Generated code has `frame` and its `slots` in scope. */
export abstract class FrameStepCompiler extends StepCompiler {
  constructor(
    protected override readonly expressions: FramedExpressions,
    routine: Routine,
    protected readonly sample: Frame,
  ) {
    super(expressions.out, expressions, routine);
  }

  protected slot(step: Step): string {
    return `slots[${step.slot}]`;
  }

  /** `parse` is undefined for a step that has no phrase, or one that is not to be compiled. */
  protected stepWith(step: Step, parse: CompilableParse | undefined): void {
    const { out } = this;
    if (step.operation === Operation.Jump) return out.line(this.jump(step.target));
    out.line(`frame.index = ${this.current};`);
    if (step.operation === Operation.Next) return this.advance(step);
    if (!parse) return out.line(this.leave);
    this.expressions.enter(parse, this.leave);
    if (step.operation === Operation.Run) this.statement(parse.tree);
    else if (step.operation === Operation.Keep) this.keep(step, parse.tree);
    else this.test(step, parse.tree);
  }

  private statement(tree: Node): void {
    const { out, expressions } = this;
    if (tree.type === NodeType.Assign) return expressions.perform(tree);
    if (tree.type === NodeType.Branch && tree.target) return this.branch(tree);
    if (tree.type !== NodeType.Call) return out.line(this.leave);
    const result = expressions.invoke(tree);
    const show = out.call(showResult, result, this.sample.kind === FrameKind.Session);
    out.line(`if (${result} !== undefined && !${out.constant(machine)}.isShy) ${show};`);
  }
}
