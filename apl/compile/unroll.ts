// Expressions on a few numbers, such as `+/at×at` or `⌈/2 3 5|⍵+⌽⍳3`, as arithmetic on one JavaScript variable for each item.
// The code makes no array and changes nothing, so wherever a guess fails or an error is due it breaks out to the general code.
import { itemsOf } from '../array/build';
import { rankOf, type Value } from '../array/value';
import type { Source } from '../eval/source';
import type { ScalarDefinition } from '../primitives/scalar/definition';
import { inlineDyad, inlineMonad } from '../primitives/scalar/inline';
import { NodeType, Role, type CallNode, type IndexNode, type Node } from '../syntax/tree';
import type { Inliner } from './inline';
import { MAX_UNROLLED_LENGTH, type Sighting } from './sightings';
import { callOf, integerOf, operandOf, primitiveOf, uncommuted, withoutParentheses } from './trees';
import type { Writer } from './writer';

/** A real scalar, or a vector of real numbers that is not empty. */
export interface Numbers {
  readonly items: readonly string[];
  readonly isVector: boolean;
}

class CannotUnroll {}

const MAX_ITEMS = 2 * MAX_UNROLLED_LENGTH;

const scalar = (item: string): Numbers => ({ items: [item], isVector: false });

export class Unroller {
  /** The label that a miss breaks out of. */
  readonly miss: string;
  /** How many arrays the general code would have made. */
  savings = 0;

  constructor(
    private readonly out: Writer,
    private readonly inline: Inliner,
    private readonly source: Source,
    /** JavaScript for what a variable holds, without sharing it. */
    private readonly peek: (node: Node) => string | undefined,
  ) {
    this.miss = out.newName();
  }

  /** Undefined, with nothing written, if the node is anything else. */
  attempt(node: Node): Numbers | undefined {
    let numbers: Numbers | undefined;
    try {
      this.out.line(this.out.aside(() => (numbers = this.numbers(node))));
    } catch (thrown) {
      if (!(thrown instanceof CannotUnroll)) throw thrown;
    }
    return numbers;
  }

  require(condition: string): void {
    this.out.line(`if (!(${condition})) break ${this.miss};`);
  }

  /** A value that must be a vector of that many numbers. */
  itemsOfVector(value: string, length: number): string[] {
    this.require(this.inline.isVectorOf(value, length));
    return Array.from({ length }, (_, at) => this.numberAt(value, at));
  }

  private numberAt(array: string, offset: string | number): string {
    const item = this.out.temporary();
    this.require(this.inline.numberAt(array, offset, item));
    return item;
  }

  private vector(items: readonly string[]): Numbers {
    if (items.length === 0 || items.length > MAX_ITEMS) throw new CannotUnroll();
    this.savings++;
    return { items, isVector: true };
  }

  private scalar(node: Node | undefined): string {
    const numbers = node && this.numbers(node);
    if (!numbers || numbers.isVector) throw new CannotUnroll();
    return numbers.items[0];
  }

  private variable(wrapped: Node): { value: string; sighting: Sighting | undefined } | undefined {
    const node = withoutParentheses(wrapped);
    const held = node.role === Role.Array ? this.peek(node) : undefined;
    return held === undefined ? undefined : { value: held, sighting: this.source.sightings.get(node.start) };
  }

  private numbers(wrapped: Node): Numbers {
    const node = withoutParentheses(wrapped);
    if (node.type === NodeType.Literal) return this.literal(node.value);
    if (node.type === NodeType.Strand) return this.vector(node.items.map((item) => this.scalar(item)));
    if (node.type === NodeType.Index) return this.select(node);
    if (node.type === NodeType.Call) return this.call(uncommuted(node));
    if (node.type === NodeType.SystemVariable && node.name === '⎕IO') return scalar(this.inline.origin);
    const { value, sighting } = this.variable(node) ?? {};
    if (value === undefined || (sighting && sighting.length === undefined)) throw new CannotUnroll();
    if (sighting) return { items: this.itemsOfVector(value, sighting.length!), isVector: true };
    this.require(this.inline.isNumber(value));
    return scalar(value);
  }

  private literal(value: Value): Numbers {
    const items = itemsOf(value);
    if (rankOf(value) > 1 || items.length === 0 || items.length > MAX_ITEMS || items.some((item) => typeof item !== 'number'))
      throw new CannotUnroll();
    return { items: items.map((item) => this.out.constant(item)), isVector: rankOf(value) === 1 };
  }

  private apply(definition: ScalarDefinition, operands: readonly string[]): string {
    const result = this.out.temporary();
    this.require(this.inline.arithmetic(definition, operands, result));
    return result;
  }

  private pervade(definition: ScalarDefinition, operands: readonly Numbers[]): Numbers {
    const length = Math.max(...operands.map(({ items }) => items.length));
    if (operands.some(({ items }) => items.length !== 1 && items.length !== length)) throw new CannotUnroll();
    const results = Array.from({ length }, (_, at) =>
      this.apply(
        definition,
        operands.map(({ items }) => items[at] ?? items[0]),
      ),
    );
    return operands.some(({ isVector }) => isVector) ? this.vector(results) : scalar(results[0]);
  }

  private dyadOf(node: Node | undefined): NonNullable<ReturnType<typeof inlineDyad>> {
    const fn = primitiveOf(node);
    const definition = fn && inlineDyad(fn);
    if (!definition) throw new CannotUnroll();
    return definition;
  }

  private reduce(operand: Node | undefined, { items }: Numbers): Numbers {
    const definition = this.dyadOf(operand);
    return scalar(
      definition.isAssociative
        ? items.reduce((total, item) => this.apply(definition, [total, item]))
        : items.reduceRight((total, item) => this.apply(definition, [item, total])),
    );
  }

  private itemAt(array: string, indices: readonly string[]): string {
    const { isValid, offset } = this.inline.place(array, indices);
    this.require(isValid);
    return this.numberAt(array, offset);
  }

  private select({ array, indices }: IndexNode): Numbers {
    const variable = this.variable(array);
    if (!variable) return this.choose(indices.length === 1 ? indices[0] : undefined, array);
    const enclosed = indices.length === 1 ? callOf('⊂', indices[0]) : undefined;
    if (enclosed && !enclosed.left) {
      this.savings++;
      return scalar(this.itemAt(variable.value, this.numbers(enclosed.right).items));
    }
    const places = indices.map((index) => index && this.numbers(index));
    if (places.includes(undefined) || places.filter((place) => place!.isVector).length > 1) throw new CannotUnroll();
    const listed = places.find((place) => place!.isVector);
    const items = (listed ?? places[0])!.items.map((_, at) =>
      this.itemAt(
        variable.value,
        places.map((place) => place!.items[place === listed ? at : 0]),
      ),
    );
    return listed ? this.vector(items) : scalar(items[0]);
  }

  /** One item of a vector that is itself unrolled. */
  private choose(index: Node | undefined, array: Node): Numbers {
    const at = this.out.temporary(`${this.scalar(index)} - ${this.inline.origin}`);
    const { items, isVector } = this.numbers(array);
    if (!isVector) throw new CannotUnroll();
    const chosen = this.out.temporary(`${items.map((item, place) => `${at} === ${place} ? ${item} : `).join('')}NaN`);
    this.require(`${chosen} === ${chosen}`);
    return scalar(chosen);
  }

  private call(node: CallNode): Numbers {
    const { left, fn, right } = node;
    const primitive = primitiveOf(fn);
    const definition = primitive && (left ? inlineDyad(primitive) : inlineMonad(primitive));
    if (definition) return this.pervade(definition, left ? [this.numbers(left), this.numbers(right)] : [this.numbers(right)]);
    if (fn.type === NodeType.Primitive) return left ? this.dyad(fn.name, left, right) : this.monad(fn.name, right);
    if (!left) return this.reduce(operandOf('/⌿', fn), this.numbers(right));
    if (fn.type !== NodeType.Derive || !operandOf('.', fn)) throw new CannotUnroll();
    return this.reduce(fn.left, this.pervade(this.dyadOf(fn.right), [this.numbers(left), this.numbers(right)]));
  }

  private monad(glyph: string, right: Node): Numbers {
    const { out, inline } = this;
    const count = integerOf(right);
    if (glyph === '⍳' && count !== undefined && count > 0 && count <= MAX_ITEMS)
      return this.vector(Array.from({ length: count }, (_, at) => out.temporary(`${inline.origin} + ${at}`)));
    const reversal = glyph === '⊃' ? callOf('⌽', right) : undefined;
    const isLast = reversal !== undefined && !reversal.left;
    const variable = '≢⍴⊃'.includes(glyph) ? this.variable(isLast ? reversal.right : right) : undefined;
    if (glyph === '⊃') this.require(`${inline.settings}.migrationLevel < 2`);
    if (variable) return this.ofWholeArray(glyph, variable.value, variable.sighting?.rank ?? 1, isLast);
    if (!'⌽⊖,⊃⊢'.includes(glyph)) throw new CannotUnroll();
    const numbers = this.numbers(right);
    if (glyph === '⊃') return scalar(numbers.items[0]);
    if (glyph === ',') return this.vector(numbers.items);
    return glyph === '⊢' || !numbers.isVector ? numbers : this.vector(numbers.items.toReversed());
  }

  private ofWholeArray(glyph: string, array: string, rank: number, isLast: boolean): Numbers {
    if (rank === 0 || (glyph === '⊃' && rank > 1)) throw new CannotUnroll();
    this.require(this.inline.hasRank(array, rank));
    const shape = Array.from({ length: rank }, (_, axis) => this.out.temporary(this.inline.parts(array).length(axis)));
    if (glyph !== '⊃') return glyph === '⍴' ? this.vector(shape) : scalar(shape[0]);
    this.require(`${shape[0]} > 0`);
    return scalar(this.numberAt(array, isLast ? `${shape[0]} - 1` : 0));
  }

  private dyad(glyph: string, left: Node, right: Node): Numbers {
    if (glyph === ',') return this.vector([...this.numbers(left).items, ...this.numbers(right).items]);
    const count = integerOf(left);
    const variable = '⊃⌷↑'.includes(glyph) ? this.variable(right) : undefined;
    if (glyph === '⊃') return variable ? scalar(this.itemAt(variable.value, [this.scalar(left)])) : this.choose(left, right);
    if (glyph === '⌷' && variable) return scalar(this.itemAt(variable.value, this.numbers(left).items));
    if (count === undefined || Math.abs(count) > MAX_ITEMS || !'↑↓⌽'.includes(glyph)) throw new CannotUnroll();
    if (variable) return this.take(count, variable.value);
    const { items, isVector } = this.numbers(right);
    if (!isVector || Math.abs(count) > items.length) throw new CannotUnroll();
    if (glyph === '⌽') return this.vector([...items.slice(count), ...items.slice(0, count)]);
    return this.vector((glyph === '↑') === count >= 0 ? items.slice(0, count) : items.slice(count));
  }

  private take(count: number, array: string): Numbers {
    const [length, available] = [Math.abs(count), this.inline.parts(array).length(0)];
    this.require(`${this.inline.hasRank(array, 1)} && ${available} >= ${length}`);
    return this.vector(Array.from({ length }, (_, at) => this.numberAt(array, count < 0 ? `${available} - ${length - at}` : at)));
  }
}
