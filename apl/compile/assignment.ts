// Compiles assignments. An item goes straight into an array that its variable owns.
import { assignItems, modifyVariable, resizes, spreadItems } from '../eval/assign';
import { primitiveOperatorNamed } from '../eval/built-ins';
import { isInert } from '../eval/ownership';
import { replacePicked } from '../eval/picked';
import { inlineDyad } from '../primitives/scalar/inline';
import { isValue, type AplFunction } from '../runtime/functions';
import { NodeType, unwrap, type AssignNode, type CallNode, type IndexNode, type NameNode, type Node } from '../syntax/tree';
import type { ExpressionCompiler } from './expression';
import type { Inliner } from './inline';
import { NO_BINDING } from './support';
import { callOf, integerOf, isHarmless, operandOf, primitiveOf, withoutParentheses } from './trees';
import type { Writer } from './writer';

/** An item, and a condition that holds if it stands for a whole value as its only, disclosed, item. */
interface Item {
  readonly item: string;
  readonly isItem: string;
}

export class AssignmentCompiler {
  private readonly out: Writer;
  private readonly inline: Inliner;

  constructor(private readonly expressions: ExpressionCompiler) {
    this.out = expressions.out;
    this.inline = expressions.inline;
  }

  /** An assignment whose result nobody sees. Returns false if the evaluator would do better. */
  perform(node: AssignNode): boolean {
    const { target, value, modifier } = node;
    const names = target.type === NodeType.Strand && !modifier ? target.items : [];
    if (names.length > 0 && names.every((name) => name.type === NodeType.Name)) this.spreadUnseen(node, names);
    else if (target.type !== NodeType.Name || modifier) this.assignment(node);
    else if (!this.changesInPlace(node, target)) {
      if (
        (value.type === NodeType.Call || value.type === NodeType.Index) &&
        value.isLarge &&
        this.expressions.prefersEvaluator(value)
      )
        return false;
      this.assignment(node);
    }
    return true;
  }

  /** `x←x,y`, `x←n↓x` and `x←y@i⊢x`, when x is the variable that the assignment would make. */
  private changesInPlace(node: AssignNode, target: NameNode): boolean {
    const isTarget = (part: Node | undefined): boolean => part?.type === NodeType.Name && part.name === target.name;
    const { value } = node;
    if (value.type !== NodeType.Call) return false;
    const argument = callOf('⊢', value.right)?.left === undefined ? (callOf('⊢', value.right) ?? value).right : undefined;
    const isAmend = !value.left && operandOf('@', value.fn) && isInert(value.fn) && isTarget(argument);
    const isJoin = callOf(',⍪', value) && isTarget(value.left);
    const isDrop = callOf('↓', value) && value.left && isInert(value.left) && isTarget(value.right);
    if (!(isAmend || isJoin || isDrop) || this.expressions.bindingToAssign(target.name) === undefined) return false;
    if (isAmend) return this.amend(node, target, value, argument!);
    this.resize(node, target, value, isJoin ? value.right : value.left!);
    return true;
  }

  private resize(node: AssignNode, target: NameNode, call: CallNode, other: Node): void {
    const { out, expressions } = this;
    const isJoin = other === call.right;
    const amount = expressions.value(other);
    const binding = out.named(expressions.binding(isJoin ? call.left! : call.right)!);
    const fn = primitiveOf(call.fn)!;
    const modifier = isJoin ? fn : primitiveOperatorNamed('⍨')!.derive(fn, undefined);
    const quick = this.quickResize(binding, isJoin, other, amount);
    const isSame = out.temporary(`${binding} === ${expressions.bindingToAssign(target.name)}`);
    out.line(`if (${isSame} && ${quick}) { ${expressions.changed(binding)} } else { ${expressions.caret(call.fn.start)}`);
    out.line(
      `if (${isSame} && ${out.call(resizes, binding, out.constant(modifier), amount)}) { ${this.inline.reload(binding)} } else {`,
    );
    const old = expressions.value(isJoin ? call.left! : call.right);
    const result = out.temporary(`${out.constant(fn)}.dyad(${isJoin ? `${old}, ${amount}` : `${amount}, ${old}`})`);
    expressions.store(target, result, node.arrow);
    out.line('} }');
  }

  private quickResize(binding: string, isJoin: boolean, source: Node, value: string): string {
    const count = integerOf(source);
    if (!isJoin) return count === 1 || count === -1 ? this.inline.dropItem(binding, count === 1) : 'false';
    const { item, isItem } = this.itemOf(source, value);
    return `${isItem} && ${this.inline.pushItem(binding, item)}`;
  }

  private amend(node: AssignNode, target: NameNode, call: CallNode, argument: Node): boolean {
    const { out, inline, expressions } = this;
    const { left, right } = call.fn as Extract<Node, { type: NodeType.Derive }>;
    if (left!.role !== right!.role || left!.role !== target.role) return false;
    const [item, index] = expressions.values([left, right]);
    const binding = out.named(expressions.binding(argument)!);
    const array = inline.contentOf(binding);
    const { isValid, offset } = inline.place(array, [index]);
    const stores = inline.setItem(array, offset, item);
    out.line(`if (${binding} === ${expressions.bindingToAssign(target.name)} && typeof ${item} !== 'object' && ${isValid}) {`);
    out.line(`if (${binding}.isOwner && ${stores}) { ${expressions.changed(binding)} }`);
    out.line(
      `else { ${expressions.caret(call.fn.start)} ${out.call(assignItems, binding, `[${index}]`, item, undefined)}; ${inline.reload(binding)} }`,
    );
    out.line('} else {');
    this.assignment(node);
    out.line('}');
    return true;
  }

  assignment(node: AssignNode): string {
    const { out, expressions } = this;
    const { modifier, value: source } = node;
    const target = unwrap(node.target);
    const value = expressions.value(source, source.type === NodeType.Call ? source.fn.start : source.start);
    const fn = modifier && expressions.fn(modifier, true);
    const picked = callOf('⊃', target);
    const variable = target.type === NodeType.Index ? target.array : picked?.left ? picked.right : target;
    if (target.type === NodeType.Name && !modifier) expressions.store(target, value, node.arrow);
    else if (target.type === NodeType.Strand && !modifier && target.items.every((item) => item.type === NodeType.Name))
      this.spread(target.items, value, node.arrow);
    else if (!(fn && this.modifyHeld(node, target, value, fn))) {
      const binding = expressions.bindingToChange(variable, variable === target && !modifier);
      if (binding === undefined) out.line(expressions.assignGenerally(node, value, fn));
      else if (target.type === NodeType.Index) this.storeItem(node, target, binding, value, fn);
      else if (picked) this.storePicked(node, picked, binding, value, fn);
      else if (fn) this.modify(node, out.named(binding), value, fn);
      else this.storeMember(node, out.named(binding), value);
    }
    return value;
  }

  /** `a b←…`, with no vector made where its items are at hand. */
  private spreadUnseen(node: AssignNode, targets: readonly NameNode[]): void {
    const { expressions } = this;
    const storeAll = (items: readonly string[]): void =>
      targets.forEach((target, at) => expressions.store(target, items[at], node.arrow));
    const source = withoutParentheses(node.value);
    if (source.type === NodeType.Strand && source.items.length === targets.length)
      return storeAll(expressions.values(source.items));
    expressions.unrolled(
      source,
      ({ items }, unroller) => (items.length === targets.length ? storeAll(items) : unroller.require('false')),
      () => this.assignment(node),
    );
  }

  /** Gives each name an item of a value. */
  spread(targets: readonly NameNode[], value: string, position: number): void {
    const items = this.itemsOf(value, targets.length, position);
    targets.forEach((target, at) => this.expressions.store(target, items[at], position));
  }

  /** What each of several targets gets of a value. */
  itemsOf(value: string, count: number, position: number): string[] {
    const { out, inline, expressions } = this;
    const items = Array.from({ length: count }, () => out.temporary());
    const reads = items.map((item, at) => `${item} = ${inline.item(value, at)};`);
    out.line(`if (${inline.isVectorOf(value, items.length)}) { ${reads.join(' ')} } else {`);
    out.line(expressions.caret(position));
    const all = out.temporary(out.call(spreadItems, value, items.length));
    out.line(`${items.map((item, at) => `${item} = ${all}[${at}];`).join(' ')} }`);
    return items;
  }

  private storeMember(node: AssignNode, binding: string, value: string): void {
    const { out, inline, expressions } = this;
    const old = out.temporary(`${binding}.value`);
    out.line(
      `if (typeof ${old} === 'number' || typeof ${old} === 'string' || ${inline.isArray(old)} || (${old} === undefined && ${binding} !== ${out.constant(NO_BINDING)})) {`,
    );
    out.line(`${binding}.value = ${value}; ${binding}.isOwner = false; ${expressions.changed(binding)}`);
    out.line(`} else { ${expressions.assignRarely(node, value, undefined)} }`);
  }

  /** Runs `general` if the binding holds a variable. */
  private ifVariable(
    node: AssignNode,
    binding: string,
    value: string,
    fn: string | undefined,
    general: string,
    indices?: string,
  ): string {
    return `if (${this.out.call(isValue, `${binding}.value`)}) { ${general} ${this.inline.reload(binding)} } else { ${this.expressions.assignRarely(node, value, fn, indices)} }`;
  }

  /** A condition that, where it holds, has put `old modifier value` in `result`. */
  private quickModification({ modifier }: AssignNode, old: string, value: string, result: string): string | undefined {
    const fn: AplFunction | undefined = primitiveOf(modifier);
    return fn && this.inline.scalarCall(fn, old, value, result);
  }

  /** A scalar function modifies a variable that has no binding. */
  private modifyHeld(node: AssignNode, target: Node, value: string, fn: string): boolean {
    const { out, expressions } = this;
    const primitive = primitiveOf(node.modifier);
    const held = primitive && inlineDyad(primitive) && expressions.heldToChange(target);
    if (!held) return false;
    const [old, result] = [expressions.value(target), out.temporary()];
    const general = `${expressions.caret(node.arrow)} ${result} = ${fn}.dyad(${old}, ${value});`;
    out.line(`if (!(${this.quickModification(node, old, value, result)})) { ${general} } ${held} = ${result};`);
    return true;
  }

  private modify(node: AssignNode, binding: string, value: string, fn: string): void {
    const { out, expressions } = this;
    const { modifier } = node;
    const result = out.temporary();
    const isJoin = modifier!.type === NodeType.Primitive && ',⍪'.includes(modifier!.name);
    const commuted = operandOf('⍨', modifier!);
    const isDrop = commuted?.type === NodeType.Primitive && commuted.name === '↓';
    const arithmetic =
      !this.inline.kept.has(binding) && this.quickModification(node, this.inline.contentOf(binding), value, result);
    const quick = arithmetic
      ? `(${arithmetic}) && (${binding}.value = ${result}, true)`
      : (isJoin || isDrop) && this.quickResize(binding, isJoin, node.value, value);
    const general = `${expressions.caret(node.arrow)} ${out.call(modifyVariable, binding, fn, value)};`;
    out.line(`if (${quick}) { ${expressions.changed(binding)} } else ${this.ifVariable(node, binding, value, fn, general)}`);
  }

  private itemOf(source: Node, value: string): Item {
    const enclosure = callOf('⊂', withoutParentheses(source));
    if (!enclosure || enclosure.left)
      return { item: value, isItem: `!(typeof ${value} === 'object' && ${this.inline.isArray(value)})` };
    return { item: this.out.temporary(`${this.inline.isArray(value)} ? ${value}.data[0] : ${value}`), isItem: 'true' };
  }

  /** A condition that, where it holds, has replaced or modified the one item that indices name. */
  private quickStore(node: AssignNode, binding: string, indices: readonly string[], { item, isItem }: Item): string {
    const { out, inline } = this;
    const [array, old, stored] = [inline.contentOf(binding), out.temporary(), out.temporary(item)];
    const { isValid, offset } = inline.place(array, indices);
    const modifies = node.modifier
      ? `(${old} = ${inline.item(array, offset)}, ${this.quickModification(node, old, item, stored) ?? 'false'})`
      : 'true';
    return [`${binding}.isOwner`, isItem, isValid, modifies, inline.setItem(array, offset, stored)].join(' && ');
  }

  private storeItem(node: AssignNode, target: IndexNode, found: string, value: string, fn: string | undefined): void {
    const { out, expressions } = this;
    const generally = (): void => {
      const indices = expressions.values(target.indices);
      const list = `[${indices.join(', ')}]`;
      const binding = out.named(found);
      const quick = target.indices.includes(undefined)
        ? 'false'
        : this.quickStore(node, binding, indices, this.itemOf(node.value, value));
      const general = `${expressions.caret(target.bracket)} ${out.call(assignItems, binding, list, value, fn)};`;
      out.line(
        `if (${quick}) { ${expressions.changed(binding)} } else ${this.ifVariable(node, binding, value, fn, general, list)}`,
      );
    };
    if (target.indices.length === 1 && target.indices[0]) this.storeFew(node, target.indices[0], found, value, generally);
    else generally();
  }

  /** `x[i j]←numbers` and `x[⊂i j]←number`. Every place and every number is checked before any is stored. */
  private storeFew(node: AssignNode, index: Node, found: string, value: string, otherwise: () => void): void {
    const { out, inline, expressions } = this;
    const enclosure = callOf('⊂', index);
    const isChoice = enclosure !== undefined && !enclosure.left;
    expressions.unrolled(
      isChoice ? enclosure.right : index,
      ({ items: indices }, unroller) => {
        const binding = out.named(found);
        if (isChoice) unroller.require(this.quickStore(node, binding, indices, this.itemOf(node.value, value)));
        else {
          const array = inline.contentOf(binding);
          unroller.require(`${!node.modifier} && ${binding}.isOwner`);
          const items = unroller.itemsOfVector(value, indices.length);
          const places = indices.map((at) => inline.place(array, [at]));
          places.forEach(({ isValid }, at) => unroller.require(`${isValid} && ${inline.holdsNumber(array, items[at])}`));
          places.forEach(({ offset }, at) => out.line(`${inline.setElement(array, offset, items[at])};`));
        }
        out.line(expressions.changed(binding));
      },
      otherwise,
    );
  }

  /** `(path⊃x)←item`. */
  private storePicked(node: AssignNode, target: CallNode, found: string, value: string, fn: string | undefined): void {
    const { out, expressions } = this;
    // The general way evaluates the path again.
    if (!isHarmless(target.left!)) return out.line(expressions.assignGenerally(node, value, fn));
    const path = expressions.value(target.left!);
    const binding = out.named(found);
    const quick = this.quickStore(node, binding, [path], { item: value, isItem: 'true' });
    out.line(`if (${quick}) { ${expressions.changed(binding)} } else { ${expressions.caret(target.fn.start)}`);
    out.line(
      `if (!${out.call(replacePicked, binding, path, value, fn)}) { ${expressions.assignRarely(node, value, fn)} } ${this.inline.reload(binding)} }`,
    );
  }
}
