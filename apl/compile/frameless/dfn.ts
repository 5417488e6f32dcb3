// The body of a dfn that has no frame. A tail call of itself is a turn of the loop around it.
import type { DfnProgram } from '../../eval/program';
import { ClauseType, type Clause } from '../../syntax/clauses';
import { NodeType, Role, type Node } from '../../syntax/tree';
import { FramelessExpressions } from './expressions';
import type { Locals } from './locals';
import { NeedsFrame } from './meanings';
import { giveUp } from './support';
import type { Unit } from './unit';

export class FramelessDfn {
  private readonly expressions: FramelessExpressions;

  constructor(
    private readonly unit: Unit,
    private readonly locals: Locals,
    private readonly isDyadic: boolean,
  ) {
    this.expressions = new FramelessExpressions(unit, locals, true);
  }

  write(): void {
    const { callee, arguments: given } = this.locals;
    const { program, parent, operands = [] } = callee;
    given.set('⍵', { type: 'held', value: 'right' }).set('∇', callee);
    if (this.isDyadic) given.set('⍺', { type: 'held', value: 'left' });
    operands.forEach((operand, at) => operand && given.set(at === 0 ? '⍺⍺' : '⍵⍵', operand));
    if (operands.length > 0) given.set('∇∇', { type: 'operator', program, parent });
    if (!(program as DfnProgram).clauses.some((clause) => this.clause(clause)))
      this.unit.out.line(`${this.unit.out.call(giveUp)};`);
  }

  /** Returns whether the clause always ends the call. */
  private clause({ type, condition, phrase, start }: Clause): boolean {
    const { expressions, locals } = this;
    const { out } = this.unit;
    if (type === ClauseType.ErrorGuard) throw new NeedsFrame();
    if (type === ClauseType.Guard) {
      out.line(`if (${expressions.truth(expressions.treeOf(condition!), start)}) {`);
      locals.isConditional = true;
      this.result(expressions.treeOf(phrase));
      locals.isConditional = false;
      out.line('}');
      return false;
    }
    if (type === ClauseType.DefaultLeft && locals.arguments.has('⍺')) return false;
    const tree = expressions.treeOf(phrase);
    if (tree.type !== NodeType.Assign) this.result(tree);
    else if (type === ClauseType.DefaultLeft) locals.arguments.set('⍺', expressions.operand(tree.value));
    else if (phrase === (locals.callee.program as DfnProgram).clauses.at(-1)!.phrase) throw new NeedsFrame();
    else expressions.perform(tree);
    return tree.type !== NodeType.Assign;
  }

  /** A shy result is left to the evaluator. */
  private result(tree: Node): void {
    const { expressions, locals } = this;
    const { out } = this.unit;
    if (tree.role !== Role.Array || tree.type === NodeType.Assign) throw new NeedsFrame();
    const isLoop =
      tree.type === NodeType.Call &&
      (tree.left !== undefined) === this.isDyadic &&
      (tree.fn.type === NodeType.Name || tree.fn.type === NodeType.Argument) &&
      expressions.callee(tree.fn) === locals.callee;
    if (!isLoop) return out.line(`return ${expressions.value(tree)};`);
    const [left, right] = expressions.values([tree.left, tree.right]);
    out.line(`${this.isDyadic ? `left = ${left}; ` : ''}right = ${right}; continue;`);
  }
}
