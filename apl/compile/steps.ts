// Compiles the steps of a ∇ function, or of a unit of a script. Each step follows the end of a labelled block, so that a jump
// forwards is a break.
import { itemsOf } from '../array/build';
import { branchLine } from '../eval/evaluate';
import { isCase, kept, Loop } from '../eval/routine';
import { readable } from '../primitives/structure/piece';
import { Operation, type Routine, type Step } from '../syntax/steps';
import type { BranchNode, Node } from '../syntax/tree';
import type { ExpressionCompiler } from './expression';
import { callOf, constantOf, integersOf, nameNode, withoutParentheses } from './trees';
import type { Writer } from './writer';

export abstract class StepCompiler {
  protected current = 0;

  constructor(
    protected readonly out: Writer,
    protected readonly expressions: ExpressionCompiler,
    protected readonly routine: Routine,
  ) {}

  /** A statement that hands on the current step, of which nothing has been done. */
  protected abstract readonly leave: string;
  protected abstract step(step: Step): void;
  /** A statement that goes on at a step. */
  protected abstract jump(target: number): string;
  /** The same for a line, whose number is in a variable. */
  protected abstract jumpToLine(line: string): string;
  /** Where a control structure keeps its value. */
  protected abstract slot(step: Step): string;

  /** Writes the steps from `first` up to `end`. `start` gives a statement to go before them, which may break to any. */
  protected writeSteps(start: () => string, first = 0, end = this.routine.steps.length): void {
    const { out, routine } = this;
    const steps = out.aside(() => {
      for (this.current = first; this.current < end; this.current++) {
        out.line('} {');
        this.step(routine.steps[this.current]);
        out.line('}');
      }
    });
    for (let index = end; index >= first; index--) out.line(`before${index}: {`);
    out.line(`${start()}\n${steps} }`);
  }

  protected branch({ target, start }: BranchNode): void {
    const { out, expressions } = this;
    const call = callOf('/⍴↑', withoutParentheses(target!));
    if (!call?.left) return this.goTo(expressions.single(target!), start);
    // `→condition/line` makes no array when both are scalars.
    const right = expressions.value(call.right);
    const left = expressions.single(call.left);
    out.line(`if (${left} !== 0 || typeof ${right} !== 'number') { ${expressions.caret(call.fn.start)}`);
    const general = `${expressions.fn(call.fn, true)}.dyad(${left}, ${right})`;
    this.goTo(`${left} === 1 && typeof ${right} === 'number' ? ${right} : ${general}`, start);
    out.line('}');
  }

  private goTo(target: string, position: number): void {
    const { out } = this;
    const line = out.temporary(target);
    const isWhole = `typeof ${line} === 'number' && (${line} | 0) === ${line}`;
    out.line(`if (!(${isWhole})) { ${this.expressions.caret(position)} ${line} = ${out.call(branchLine, line)}; }`);
    out.line(`if (${line} !== undefined) ${this.jumpToLine(line)}`);
  }

  /** A step that decides where to go on. */
  protected test(step: Step, tree: Node): void {
    const { out, expressions } = this;
    const { start } = step.phrase.items[0];
    const { operation } = step;
    if (operation === Operation.GoTo) return this.goTo(expressions.value(tree), start);
    if (operation === Operation.JumpIf || operation === Operation.JumpUnless) {
      const truth = expressions.truth(tree, start);
      return out.line(`if (${operation === Operation.JumpIf ? '' : '!'}(${truth})) ${this.jump(step.target)}`);
    }
    const value = expressions.value(tree);
    const [selected, isFound] = [out.temporary(this.slot(step)), out.temporary()];
    const constant = operation === Operation.CaughtCase ? undefined : constantOf(tree);
    const cases = constant === undefined ? [] : operation === Operation.Case ? [constant] : itemsOf(constant);
    const quick = expressions.inline.isAmong(selected, cases, isFound) ?? 'false';
    out.line(
      `if (!(${quick})) { ${expressions.caret(start)} ${isFound} = +${out.call(isCase, out.constant(step), value, selected)}; }`,
    );
    out.line(`if (${isFound} === 0) ${this.jump(step.target)}`);
  }

  protected keep(step: Step, tree: Node): void {
    const { out, expressions } = this;
    const errors = step.word === ':Trap' ? integersOf(tree) : undefined;
    if (errors) return out.line(`${this.slot(step)} = ${out.constant(errors)};`);
    const keep = (value: string): string => (step.word === ':Select' ? value : out.call(kept, out.constant(step), value));
    const range = step.word === ':In' ? callOf('⍳', tree) : undefined;
    if (!range || range.left) {
      const value = expressions.value(tree);
      return out.line(`${expressions.caret(step.phrase.items[0].start)} ${this.slot(step)} = ${keep(value)};`);
    }
    const right = expressions.single(range.right);
    const isCount = `typeof ${right} === 'number' && ${right} >>> 0 === ${right}`;
    const loop = `new ${out.call(Loop, '[]', right, false, expressions.inline.origin)}`;
    out.line(expressions.caret(range.fn.start));
    out.line(`${this.slot(step)} = ${isCount} ? ${loop} : ${keep(`${expressions.fn(range.fn, false)}.monad(${right})`)};`);
  }

  protected advance(step: Step): void {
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
