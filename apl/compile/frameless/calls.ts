// Calls in a unit. Every function is known when it is compiled, so a call of a dfn is a call of a JavaScript function, and
// operators that only route arguments leave nothing behind.
import { DfnProgram } from '../../eval/program';
import { AplError } from '../../runtime/errors';
import { Train, type Operand as RealOperand } from '../../runtime/functions';
import { machine } from '../../runtime/machine';
import { someToken } from '../../syntax/groups';
import type { ExpressionCompiler } from '../expression';
import type { Writer } from '../writer';
import { asCallee, hasDefinedParts, NeedsFrame, type Callee, type Defined, type Derived, type Operand } from './meanings';
import { Closure, giveUp } from './support';
import type { Unit } from './unit';

/** Operators that call an operand with two arguments whatever their own valence is. */
const CALLS_DYADS = ['/', '⌿', '\\', '⍀', '.', '∘.', '⌸', '⌺'];
/** Operators that do without calls of an operand such as `{+/⍵}`, if they can see its text. */
const READS_OPERAND = ['⌸', '⌺', '⍤'];

export class CallCompiler {
  private readonly out: Writer;

  constructor(
    private readonly unit: Unit,
    private readonly expressions: ExpressionCompiler,
  ) {
    this.out = unit.out;
  }

  apply(callee: Callee, left: string | undefined, right: string): string {
    const { out } = this;
    if (callee.type === 'defined') return this.callDefined(callee, left, right);
    if (callee.type === 'train') {
      const fromRight = this.apply(callee.right, left, right);
      const tine = callee.left;
      return this.apply(callee.middle, tine?.type === 'held' ? tine.value : tine && this.apply(tine, left, right), fromRight);
    }
    const routed = callee.type === 'derived' ? this.route(callee, left, right) : undefined;
    if (routed) return routed;
    const fn = this.asFunction(callee, left !== undefined);
    const result = out.temporary();
    const quick = callee.type === 'builtIn' ? this.expressions.quickCall(callee.fn, left, right, result) : undefined;
    out.line(
      `if (!(${quick ?? 'false'})) ${result} = ${left === undefined ? `${fn}.monad(${right})` : `${fn}.dyad(${left}, ${right})`};`,
    );
    return result;
  }

  private callDefined(callee: Defined, left: string | undefined, right: string): string {
    const { out } = this;
    const call = `${this.unit.functionFor(callee, left !== undefined)}(${[right, 'room - 1', left ?? []].flat().join(', ')})`;
    const [here, there] = [this.expressions.space, callee.parent.space];
    if (here === there) return out.temporary(call);
    const current = `${out.constant(machine)}.space`;
    out.line(`${current} = ${out.constant(there)};`);
    const result = out.temporary(call);
    out.line(`${current} = ${out.constant(here)};`);
    return result;
  }

  private route({ operator, left: outer, right: inner }: Derived, left: string | undefined, right: string): string | undefined {
    const { name } = operator;
    if (name === '⍨') return outer.type === 'held' ? outer.value : this.apply(outer, right, left ?? right);
    if (name === '∘' && (outer.type === 'held' || inner!.type === 'held')) {
      if (left !== undefined) return this.out.temporary(this.out.call(giveUp));
      return outer.type === 'held'
        ? this.apply(asCallee(inner), outer.value, right)
        : this.apply(outer, right, (inner as { value: string }).value);
    }
    if (outer.type === 'held' || !inner || inner.type === 'held') return undefined;
    if (name === '∘') return this.apply(outer, left, this.apply(inner, undefined, right));
    if (name === '⍤') return this.apply(outer, undefined, this.apply(inner, left, right));
    if (name === '⍛') return this.apply(inner, this.apply(outer, undefined, left ?? right), right);
    if (name !== '⍥') return undefined;
    const prepared = this.apply(inner, undefined, right);
    return this.apply(outer, left && this.apply(inner, undefined, left), prepared);
  }

  /** A function that is derived from constants is derived now. */
  folded(derived: Derived): Callee {
    const [left, right] = [derived.left, derived.right].map((operand) => (operand ? constantOperand(operand) : undefined));
    if (left === undefined || (derived.right && right === undefined)) return derived;
    try {
      const fn = derived.operator.derive(left, right);
      return '⍨∘⍥⍛'.includes(derived.operator.name) ? { ...derived, made: this.out.constant(fn), fn } : { type: 'builtIn', fn };
    } catch (error) {
      throw error instanceof AplError ? new NeedsFrame() : error;
    }
  }

  /** An AplFunction for calls of one valence. */
  asFunction(callee: Callee, isDyadic: boolean): string {
    const { out } = this;
    if (callee.type === 'builtIn') return out.constant(callee.fn);
    if (!hasDefinedParts(callee)) return this.ofPrimitives(callee)!;
    const isRouting = callee.type === 'derived' && ('⍨∘⍥⍛'.includes(callee.operator.name) || isAtop(callee));
    if (callee.type !== 'derived' || isRouting) return this.closure(callee, isDyadic);
    const { operator, left, right } = callee;
    if (READS_OPERAND.includes(operator.name) && usesNoNames(left)) throw new NeedsFrame();
    const operand = (part: Operand | undefined, takesTwo: boolean): string | undefined =>
      part?.type === 'held' ? part.value : part && this.asFunction(part, takesTwo);
    const operands = [operand(left, isDyadic || CALLS_DYADS.includes(operator.name)), operand(right, operator.name !== '@')];
    return out.temporary(`${out.constant(operator)}.derive(${operands.map(String).join(', ')})`);
  }

  private ofPrimitives(operand: Operand | undefined): string | undefined {
    const { out } = this;
    if (operand?.type === 'train')
      return out.temporary(
        `new ${out.call(Train, ...[operand.left, operand.middle, operand.right].map((part) => this.ofPrimitives(part)))}`,
      );
    if (operand?.type !== 'derived')
      return operand?.type === 'builtIn' ? out.constant(operand.fn) : (operand as { value?: string })?.value;
    const { made, operator, left, right } = operand;
    return made ?? out.temporary(`${out.constant(operator)}.derive(${this.ofPrimitives(left)}, ${this.ofPrimitives(right)})`);
  }

  private closure(callee: Callee, isDyadic: boolean): string {
    const { out } = this;
    const [left, right] = [out.newName(), out.newName()];
    const body = out.aside(() => out.line(`return ${this.apply(callee, isDyadic ? left : undefined, right)};`));
    const check = `if (${left} ${isDyadic ? '===' : '!=='} undefined) ${out.call(giveUp)};`;
    return out.temporary(`new ${out.call(Closure, `(${left}, ${right}) => { ${check}\n${body} }`)}`);
  }
}

function isAtop({ operator, right }: Derived): boolean {
  return operator.name === '⍤' && right!.type !== 'held';
}

function constantOperand(operand: Operand): RealOperand | undefined {
  if (operand.type === 'held') return operand.constant;
  return operand.type === 'builtIn' || operand.type === 'derived' ? operand.fn : undefined;
}

function usesNoNames(operand: Operand): boolean {
  if (operand.type !== 'defined' || !(operand.program instanceof DfnProgram)) return false;
  return !someToken(operand.program.group.rows.flat(), ({ kind }) => kind === 'name', true);
}
