// The steps that only a real frame runs: those that show a result, and those of :For, :Trap and their kin.
import { FrameKind, type Frame } from '../eval/frame';
import { kept, Loop } from '../eval/routine';
import { readable } from '../primitives/structure/piece';
import { machine } from '../runtime/machine';
import { showResult } from '../session/output';
import { Operation, type Routine, type Step } from '../syntax/steps';
import { NodeType, type Node } from '../syntax/tree';
import type { FramedExpressions } from './framed';
import { compilableParse, type CompilableParse } from './parses';
import { StepCompiler } from './steps';
import { callOf, nameNode } from './trees';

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

  /** A statement that hands on the current step, of which nothing has been done. */
  protected abstract readonly leave: string;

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

  private keep(step: Step, tree: Node): void {
    const { out, expressions } = this;
    const keep = (value: string): string => (step.word === ':Select' ? value : out.call(kept, out.constant(step), value));
    const range = step.word === ':In' ? callOf('⍳', tree) : undefined;
    if (!range || range.left) {
      const value = expressions.value(tree);
      return out.line(`frame.position = ${step.phrase.items[0].start}; ${this.slot(step)} = ${keep(value)};`);
    }
    const right = expressions.single(range.right);
    const isCount = `typeof ${right} === 'number' && ${right} >>> 0 === ${right}`;
    const loop = `new ${out.call(Loop, '[]', right, false, `${expressions.inline.settings}.indexOrigin`)}`;
    out.line(expressions.caret(range.fn.start));
    out.line(`${this.slot(step)} = ${isCount} ? ${loop} : ${keep(`${expressions.fn(range.fn)}.monad(${right})`)};`);
  }

  private advance(step: Step): void {
    const { out, expressions } = this;
    const { inline } = expressions;
    const { names, start } = step;
    if (names.some((name) => name[0] === '⎕')) return out.line(this.leave);
    const loop = out.temporary(this.slot(step));
    out.line(`if (${loop} === undefined) ${this.leave}`);
    out.line(`if (${loop}.next >= ${loop}.count) ${this.jump(step.target)}`);
    const [at, item] = [out.temporary(`${loop}.next++`), out.temporary()];
    out.line(`if (${loop}.origin >= 0) ${item} = ${loop}.origin + ${at}; else {`);
    const array = out.temporary(`${loop}.arrays[0]`);
    out.line(`${item} = !${loop}.isParallel && ${inline.isArray(array)} ? ${inline.item(array, at)} : ${loop}.itemAt(${at});`);
    out.line(`if (typeof ${item} === 'object') ${item} = ${out.call(readable, item)}; }`);
    const targets = names.map((name) => nameNode(name, start));
    if (targets.length === 1) expressions.store(targets[0], item, start);
    else expressions.assignments.spread(targets, item, start);
  }
}
