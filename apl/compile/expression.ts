// Compiles expressions to JavaScript that does just what the evaluator would, in the same order and with the same carets.
// What is common is written inline, with the general primitive behind it. A subclass says how names and functions are reached.
import { SHORT_LENGTH } from '../array/allocate';
import { enclose, itemsOf, vector } from '../array/build';
import { isText, textOfRavel } from '../array/read';
import { TradfnProgram, type Program } from '../eval/program';
import type { Source } from '../eval/source';
import { isInert } from '../eval/ownership';
import { isTrue } from '../eval/results';
import { sortDown, sortUp } from '../primitives/order/grade';
import { index } from '../primitives/selection/indexing';
import { vectorShape } from '../primitives/structure/piece';
import { PrimitiveFunction, type AplFunction } from '../runtime/functions';
import type { Namespace } from '../runtime/namespace';
import { NodeType, type AssignNode, type CallNode, type IndexNode, type NameNode, type Node } from '../syntax/tree';
import { classOf } from '../system/names/classes';
import { systemVariableNamed } from '../system/variables';
import { AssignmentCompiler } from './assignment';
import { Inliner } from './inline';
import { shortcutOf, sortedArray } from './shortcuts';
import { isLong, joinShort, settle, shortVector } from './support';
import { callOf, constantOf, isHarmless, isSetting, nameNode, primitiveOf, uncommuted, withoutParentheses } from './trees';
import { Unroller, type Numbers } from './unroll';
import type { Writer } from './writer';

/** A value, with the binding of the variable that may still own it. */
export interface Loan {
  readonly value: string;
  readonly binding?: string;
}

/** Methods write statements, and return an expression that is cheap to repeat. */
export abstract class ExpressionCompiler {
  readonly inline: Inliner;
  readonly assignments: AssignmentCompiler;
  /** Off in the general code behind an unrolled expression, so that none is written more than twice. */
  private mayUnroll = true;
  private isInChain = false;

  constructor(
    readonly out: Writer,
    private readonly source: Source,
    readonly space: Namespace,
    /** Undefined for a unit of input. */
    private readonly program: Program | undefined,
  ) {
    this.inline = new Inliner(out, space.settings);
    this.assignments = new AssignmentCompiler(this);
  }

  /** A statement that says where an error's caret would go. */
  abstract caret(position: number): string;
  /** The Binding that a name, or names joined by dots, would read. Its value may be undefined. */
  abstract binding(node: Node): string | undefined;
  /** The same, for a variable that is to be changed. */
  abstract bindingToChange(node: Node, isReplaced: boolean): string | undefined;
  /** The Binding that a plain assignment would use, if it has one. */
  abstract bindingToAssign(name: string): string | undefined;
  /** Where an argument, or a variable that has no Binding, is kept. */
  protected abstract held(node: Node): string | undefined;
  /** The same, for a variable that is to be changed. */
  abstract heldToChange(node: Node): string | undefined;
  /** A statement that sets `value` when a variable is undefined, or holds an owned array or a rare scalar. */
  protected abstract readOtherwise(value: string, binding: string | undefined, node: Node): string;
  /** A node that is not compiled. */
  protected abstract evaluated(node: Node): string;
  /** Whether a node does better whole. */
  abstract prefersEvaluator(node: CallNode | IndexNode): boolean;
  /** Whether `fused` may be used for a chain of scalar functions. */
  protected abstract mayFuse(node: CallNode): boolean;
  /** Has the evaluator run such a chain. */
  protected abstract fused(node: CallNode): string;
  /** An AplFunction. */
  abstract fn(node: Node, isDyadic: boolean): string;
  /** A call of anything but primitives. `blame` is where the caret goes if it gives no result. */
  abstract callOut(node: CallNode, blame: number): string;
  abstract store(target: NameNode, value: string, position: number): void;
  /** A statement that makes any assignment. */
  abstract assignGenerally(node: AssignNode, value: string, modifier: string | undefined): string;
  /** A statement for when what was compiled of an assignment finds no variable to change. */
  abstract assignRarely(node: AssignNode, value: string, modifier: string | undefined, indices?: string): string;
  /** A statement that notes a change to a variable. */
  abstract changed(binding: string): string;

  /** `blame` is where the caret goes if there is no value. */
  value(node: Node, blame = node.start): string {
    return this.numbersOr(node, (numbers) => this.materialised(numbers), blame);
  }

  /** The value, or its item if it has just one. */
  single(node: Node): string {
    return this.numbersOr(node, (numbers) => (numbers.items.length === 1 ? numbers.items[0] : this.materialised(numbers)));
  }

  /** A JavaScript condition for a guard or the test of a control structure. */
  truth(node: Node, position: number): string {
    const { out } = this;
    const value = out.temporary(this.single(node));
    out.line(`if (${value} !== 0 && ${value} !== 1) { ${this.caret(position)} ${value} = +${out.call(isTrue, value)}; }`);
    return `${value} === 1`;
  }

  private numbersOr(node: Node, use: (numbers: Numbers) => string, blame = node.start): string {
    if (node.type !== NodeType.Call && node.type !== NodeType.Index) return this.generally(node, blame);
    const result = this.out.temporary();
    this.unrolled(
      node,
      (numbers) => this.out.line(`${result} = ${use(numbers)};`),
      () => this.out.line(`${result} = ${this.generally(node, blame)};`),
    );
    return result;
  }

  /** Writes `use` on the items of a node, if it can be unrolled with a gain, and `otherwise` for wherever that does not apply. */
  unrolled(node: Node, use: (numbers: Numbers, unroller: Unroller) => void, otherwise: () => void): void {
    const { out } = this;
    const unroller = new Unroller(out, this.inline, this.source, (part) => this.peek(part));
    let isUnrolled = false;
    const quick = out.aside(() => {
      const numbers = this.mayUnroll ? unroller.attempt(node) : undefined;
      isUnrolled = numbers !== undefined && unroller.savings > 0;
      if (isUnrolled) use(numbers!, unroller);
    });
    if (!isUnrolled) return otherwise();
    const done = out.newName();
    out.line(`${done}: { ${unroller.miss}: { ${quick}\nbreak ${done}; }`);
    this.mayUnroll = false;
    otherwise();
    this.mayUnroll = true;
    out.line('}');
  }

  /** What a variable holds, without sharing it. */
  private peek(node: Node): string | undefined {
    const [held, binding] = [this.held(node), this.binding(node)];
    return held === undefined ? binding && this.inline.contentOf(binding) : this.out.temporary(held);
  }

  private materialised({ items, isVector }: Numbers): string {
    return isVector ? this.vectorOf(items) : items[0];
  }

  vectorOf(items: readonly string[]): string {
    const { out } = this;
    const list = `[${items.join(', ')}]`;
    return items.length < SHORT_LENGTH
      ? out.call(shortVector, out.constant(vectorShape(items.length)), list)
      : out.call(vector, list);
  }

  /** The values of nodes, which are evaluated from the right. */
  values(nodes: readonly (Node | undefined)[]): string[] {
    return nodes
      .toReversed()
      .map((node) => (node ? this.value(node) : 'undefined'))
      .reverse();
  }

  private generally(node: Node, blame: number): string {
    const { out } = this;
    const constant = constantOf(node);
    if (constant !== undefined) return out.constant(constant);
    switch (node.type) {
      case NodeType.Parenthesis:
        return this.value(node.inner, blame);
      case NodeType.Name:
      case NodeType.Member:
      case NodeType.Argument:
        return this.read(node, false).value;
      case NodeType.SystemVariable:
        if (isSetting(node)) return out.temporary(out.call(systemVariableNamed(node.name)!.get));
        break;
      case NodeType.Strand:
        return out.temporary(this.vectorOf(this.values(node.items)));
      case NodeType.Call:
        if (!isInert(node.fn)) return this.classOfOwnName(node) ?? this.callOut(node, blame);
        if (!this.prefersEvaluator(node)) return this.chainOrCall(node);
        break;
      case NodeType.Index:
        if (!this.prefersEvaluator(node)) return this.select(node);
        break;
      case NodeType.Assign:
        return this.assignments.assignment(node);
    }
    return this.evaluated(node);
  }

  /** `⎕NC'left'`, by which a function asks whether it has a left argument. */
  private classOfOwnName({ left, fn, right }: CallNode): string | undefined {
    const isAsked = !left && fn.type === NodeType.Primitive && fn.name === '⎕NC' && right.type === NodeType.Literal;
    const name = isAsked && isText(right.value) ? textOfRavel(right.value) : '';
    const isOwn =
      this.program instanceof TradfnProgram ? this.program.header.left?.names.includes(name) : this.program && name === '⍺';
    const held = isOwn && this.peek({ ...nameNode(name, right.start), type: name === '⍺' ? NodeType.Argument : NodeType.Name });
    return held ? this.out.temporary(`Math.floor(${this.out.call(classOf, held)})`) : undefined;
  }

  /** A variable that is only borrowed stays the owner of its array until `settle` says otherwise. */
  read(node: Node, isBorrowed: boolean): Loan {
    const { out, inline } = this;
    if (node.type !== NodeType.Name && node.type !== NodeType.Member && node.type !== NodeType.Argument)
      return { value: this.value(node) };
    const held = this.held(node);
    if (held !== undefined) {
      const value = out.temporary(held);
      out.line(`if (${value} === undefined) { ${this.readOtherwise(value, undefined, node)} }`);
      return { value };
    }
    const found = this.binding(node);
    if (!found) return { value: this.evaluated(node) };
    const binding = out.named(found);
    if (isBorrowed && inline.kept.has(binding)) return { binding, value: inline.contentOf(binding) };
    const value = out.temporary(`${binding}.value`);
    const isArray = `(${inline.isArray(value)}${isBorrowed ? '' : ` && !${binding}.isOwner`})`;
    const isReady = `typeof ${value} === 'number' || ${isArray} || typeof ${value} === 'string'`;
    out.line(`if (!(${isReady})) { ${this.readOtherwise(value, binding, node)} }`);
    return { binding: isBorrowed ? binding : undefined, value };
  }

  /** Evaluates the arguments of a call, and between them its function. The call must then `settle` their loans. */
  borrowingParts<Fn>(node: CallNode, fn: () => Fn): { left: Loan | undefined; fn: Fn; right: Loan } {
    // The right argument waits while the rest is evaluated, which must not change it.
    const right = this.read(node.right, isHarmless(node.fn) && (!node.left || isHarmless(node.left)));
    return { right, fn: fn(), left: node.left && this.read(node.left, true) };
  }

  /** Evaluates the parts of a call, and leaves the caret on its function. */
  callParts(node: CallNode): { left: string | undefined; fn: string; right: string } {
    const right = this.value(node.right);
    const fn = this.fn(node.fn, node.left !== undefined);
    const left = node.left && this.value(node.left);
    this.out.line(this.caret(node.fn.start));
    return { left, fn, right };
  }

  settle(loans: readonly (Loan | undefined)[], result: string, fn: string | undefined): string {
    const settles = ({ binding }: Loan): string => `if (${binding}.isOwner) ${this.out.call(settle, binding, result, fn)};`;
    return loans.map((loan) => (loan?.binding ? settles(loan) : '')).join(' ');
  }

  /** Code that was compiled for small arrays may be given long ones, on which a chain of scalar functions should be one loop. */
  private chainOrCall(node: CallNode): string {
    const { out } = this;
    const leaves = this.isInChain || !this.mayFuse(node) ? [] : (shortcutOf(node)?.leaves ?? []);
    const values = leaves.flatMap((leaf) => this.peek(leaf) ?? []);
    if (values.length === 0) return this.call(node);
    const result = out.temporary();
    out.line(`if (${values.map((value) => `(typeof ${value} !== 'number' && ${out.call(isLong, value)})`).join(' || ')}) {`);
    out.line(`${result} = ${this.fused(node)}; } else {`);
    this.isInChain = true;
    out.line(`${result} = ${this.call(node)}; }`);
    this.isInChain = false;
    return result;
  }

  private call(node: CallNode): string {
    const item = callOf('⊃', node) && !node.left ? this.firstOfSelection(node) : undefined;
    if (item) return item;
    const { left, fn, right } = this.borrowingParts(node, () => this.fn(node.fn, node.left !== undefined));
    const plain = uncommuted(node);
    const primitive = primitiveOf(plain.fn);
    const [first, second] = plain === node ? [left, right] : [right, left ?? right];
    const result = this.out.temporary();
    const among = primitive && callOf('∊', plain) && first ? constantOf(plain.right) : undefined;
    const quick =
      among === undefined
        ? primitive && this.quickCall(primitive, first?.value, second.value, result)
        : this.inline.isAmong(first!.value, itemsOf(among), result);
    const general = left ? `${fn}.dyad(${left.value}, ${right.value})` : `${fn}.monad(${right.value})`;
    const settling = this.settle([right, left], result, fn);
    this.either(quick, `${this.caret(node.fn.start)} ${result} = ${general}; ${settling}`, callOf('⊃', plain) && second, result);
    return result;
  }

  /** `from` is the loan that the quick way may take a nested item out of. */
  private either(quick: string | undefined, general: string, from: Loan | undefined, result: string): void {
    const leaks = from?.binding ? ` else if (typeof ${result} === 'object') ${from.binding}.ownItems = undefined;` : '';
    this.out.line(quick === undefined ? general : `if (!(${quick})) { ${general} }${leaks}`);
  }

  /** `⊃⌽x` and `⊃x[i]`, which need make no array between. */
  private firstOfSelection(node: CallNode): string | undefined {
    const { out, inline } = this;
    const inner = withoutParentheses(node.right);
    const reversal = callOf('⌽', inner);
    if (inner.type === NodeType.Index ? sortedArray(inner) || inner.isLarge : !reversal || reversal.left) return undefined;
    const indices = inner.type === NodeType.Index ? this.values(inner.indices) : undefined;
    const array = this.read(reversal?.right ?? (inner as IndexNode).array, true);
    const result = out.temporary();
    const first = this.fn(node.fn, false);
    const quick = indices
      ? `${inline.settings}.migrationLevel < 2 && ${inline.pick(array.value, indices, result)}`
      : inline.endItem(array.value, true, result);
    const selects = reversal
      ? `${this.caret(reversal.fn.start)} ${result} = ${this.fn(reversal.fn, false)}.monad(${array.value});`
      : `${this.caret((inner as IndexNode).bracket)} ${result} = ${out.call(index, array.value, `[${indices!.join(', ')}]`)};`;
    const discloses = `${this.caret(node.fn.start)} ${result} = ${first}.monad(${result});`;
    this.either(quick, `${selects} ${discloses} ${this.settle([array], result, first)}`, array, result);
    return result;
  }

  /** A condition that, where it holds, has put the result of a primitive in `result` without calling it. */
  quickCall(fn: AplFunction, left: string | undefined, right: string, result: string): string | undefined {
    const { inline } = this;
    const scalar = inline.scalarCall(fn, left, right, result);
    if (scalar || !(fn instanceof PrimitiveFunction)) return scalar;
    const { name } = fn;
    if (name === '⊢' || name === '⊣') return `typeof (${result} = ${name === '⊣' ? (left ?? right) : right}) !== 'object'`;
    if (left === undefined) {
      if (name === '≢') return inline.tally(right, result);
      return name === '⊃' ? inline.endItem(right, false, result) : undefined;
    }
    if (name === ',') return `(${result} = ${this.out.call(joinShort, left, right)}) !== undefined`;
    if (name === '≡')
      return `typeof ${left} === 'string' && typeof ${right} === 'string' && (${result} = +(${left} === ${right}), true)`;
    if (name === '⊃') return inline.pick(right, [left], result);
    return name === '⌷' ? `${inline.pick(right, [left], result)} && typeof ${result} !== 'object'` : undefined;
  }

  private select(node: IndexNode): string {
    const { out, inline } = this;
    const grade = sortedArray(node);
    if (grade) return this.sorted(node, grade);
    const indices = this.values(node.indices);
    const array = this.read(node.array, true);
    const result = out.temporary();
    const enclosed = `(typeof ${result} !== 'object' || (${result} = ${out.call(enclose, result)}, true))`;
    const quick = node.indices.includes(undefined) ? undefined : `${inline.pick(array.value, indices, result)} && ${enclosed}`;
    const general = `${this.caret(node.bracket)} ${result} = ${out.call(index, array.value, `[${indices.join(', ')}]`)};`;
    this.either(quick, `${general} ${this.settle([array], result, undefined)}`, array, result);
    return result;
  }

  private sorted(node: IndexNode, grade: CallNode): string {
    const { out } = this;
    const array = this.value(grade.right);
    out.line(this.caret(grade.fn.start));
    const sort = out.call(callOf('⍋', grade) ? sortUp : sortDown, array);
    const result = out.temporary(`${this.inline.hasRank(array, 1)} ? ${sort} : undefined`);
    out.line(`if (${result} === undefined) { ${result} = ${this.fn(grade.fn, false)}.monad(${array});`);
    out.line(`${this.caret(node.bracket)} ${result} = ${out.call(index, array, `[${result}]`)}; }`);
    return result;
  }
}
