// JavaScript for what loops do most with scalars and single items. It is written out at each place that needs it, because V8
// learns the types at each place apart, where one shared function would see them all and be quick for none.
// Operands are names of JavaScript variables. Most methods give a condition that, where it holds, has set `result`.
import { AplArray, characterOf, Kind, MAX_CODE_POINT, type Value } from '../array/value';
import type { ScalarDefinition } from '../primitives/scalar/definition';
import { inlineDyad, inlineMonad } from '../primitives/scalar/inline';
import { MIN_STRIP_LENGTH } from '../primitives/structure/strip';
import type { AplFunction } from '../runtime/functions';
import { reserveItems } from '../runtime/long-lists';
import type { Settings } from '../runtime/settings';
import { KeptParts, partsOf, type Parts } from './parts';
import type { Writer } from './writer';

/** By kind, the range of the integers or code points that it holds. */
const LOWEST = Int32Array.of(0, -(2 ** 7), -(2 ** 15), -(2 ** 31));
const HIGHEST = Int32Array.of(1, 2 ** 7 - 1, 2 ** 15 - 1, 2 ** 31 - 1, 0, 2 ** 8 - 1, 2 ** 16 - 1, MAX_CODE_POINT);
const MAX_COMPARISONS = 16;

export interface Place {
  /** A condition that holds if there is such an item, and then sets `offset`. */
  readonly isValid: string;
  /** Where the item is in the ravel. */
  readonly offset: string;
}

export class Inliner {
  /** The system variables of the namespace that the code runs in. */
  readonly settings: string;
  /** By the names of their bindings. */
  readonly kept = new Map<string, KeptParts>();
  /** ⎕IO, which a loop may keep too. */
  origin: string;

  constructor(
    private readonly out: Writer,
    settings: Settings,
  ) {
    this.settings = out.constant(settings);
    this.origin = `${this.settings}.indexOrigin`;
  }

  /** Has the parts of a binding's array kept from here on. */
  keep(binding: string): void {
    this.kept.set(binding, new KeptParts(binding, this.out));
  }

  /** What a binding holds, until that is next changed. */
  contentOf(binding: string): string {
    return this.kept.get(binding)?.array ?? this.out.temporary(`${binding}.value`);
  }

  /** A statement for after a binding has been changed by other code than this. */
  reload(binding: string): string {
    return this.kept.get(binding)?.load ?? '';
  }

  parts(array: string): Parts {
    return [...this.kept.values()].find((parts) => parts.array === array) ?? partsOf(array, this.out);
  }

  isNumber(...values: string[]): string {
    const unknown = values.filter((value) => !value.startsWith('('));
    return unknown.map((value) => `typeof ${value} === 'number'`).join(' && ') || 'true';
  }

  isArray(value: string): string {
    return `${value} instanceof ${this.out.constant(AplArray)}`;
  }

  hasRank(value: string, rank: number): string {
    return this.parts(value).hasRank(rank);
  }

  isVectorOf(value: string, length: number): string {
    return `${this.hasRank(value, 1)} && ${this.parts(value).length(0)} === ${length}`;
  }

  /** A scalar function of operands that are real numbers. Comparing integers needs no tolerance, and V8 knows most to be so. */
  arithmetic({ real, integer, isBoolean, isTotal }: ScalarDefinition, operands: readonly string[], result: string): string {
    let formula = real(...operands).replaceAll(/\btolerance\b/g, `${this.settings}.comparisonTolerance`);
    if (isBoolean && integer) {
      const areIntegers = operands.map((operand) => `(${operand} | 0) === ${operand}`).join(' && ');
      formula = `(${areIntegers} ? ${integer(...operands)} : ${formula})`;
    }
    return `(${result} = ${formula}, ${isTotal ? 'true' : `${result} - ${result} === 0`})`;
  }

  /** A scalar function of simple scalars; undefined for any other function. */
  scalarCall(fn: AplFunction, left: string | undefined, right: string, result: string): string | undefined {
    const definition = left === undefined ? inlineMonad(fn) : inlineDyad(fn);
    if (!definition) return undefined;
    const operands = left === undefined ? [right] : [left, right];
    const ofNumbers = `${this.isNumber(...operands)} && ${this.arithmetic(definition, operands, result)}`;
    if (left === undefined || !'=≠'.includes(definition.glyph) || operands.some((operand) => operand.startsWith('(')))
      return ofNumbers;
    const areCharacters = `typeof ${left} === 'string' && typeof ${right} === 'string'`;
    return `(${ofNumbers}) || (${areCharacters} && (${result} = +(${left} ${definition.glyph === '=' ? '===' : '!=='} ${right}), true))`;
  }

  /** Whether a scalar is one of a few constants; undefined unless they are all characters or all integers. */
  isAmong(scalar: string, items: readonly Value[], result: string): string | undefined {
    const areCharacters = items.every((item) => typeof item === 'string');
    const areIntegers = items.every((item) => typeof item === 'number' && (item | 0) === item);
    if (items.length === 0 || items.length > MAX_COMPARISONS || !(areCharacters || areIntegers)) return undefined;
    const isExact = areCharacters ? `typeof ${scalar} === 'string'` : `${this.isNumber(scalar)} && (${scalar} | 0) === ${scalar}`;
    const comparisons = items.map((item) => `${scalar} === ${this.out.constant(item)}`);
    return `${isExact} && (${result} = ${comparisons.join(' || ')} ? 1 : 0, true)`;
  }

  /** The item that indices name, if they are numbers. */
  place(array: string, indices: readonly string[]): Place {
    const offset = this.out.temporary();
    const tests = indices.map((at, axis) => {
      const place = this.out.temporary();
      const advanced = axis === 0 ? place : `${offset} * ${this.parts(array).length(axis)} + ${place}`;
      const isInside = `(${place} | 0) === ${place} && ${place} >= 0 && ${place} < ${this.parts(array).length(axis)}`;
      return `(${place} = ${at} - ${this.origin}, ${offset} = ${advanced}, ${isInside})`;
    });
    return { isValid: [this.isNumber(...indices), this.hasRank(array, indices.length), ...tests].join(' && '), offset };
  }

  private isText(array: string): string {
    const { kind } = this.parts(array);
    return `${kind} >= ${Kind.Char8} && ${kind} <= ${Kind.Char32}`;
  }

  /** An expression for the disclosed item at an offset. */
  item(array: string, offset: string | number): string {
    const element = this.out.temporary();
    const read = `${element} = ${this.parts(array).element(offset)}`;
    return `(${read}, ${this.isText(array)} ? ${this.out.call(characterOf, element)} : ${element})`;
  }

  /** The item at an offset, if it is a real number. */
  numberAt(array: string, offset: string | number, result: string): string {
    return `!(${this.isText(array)}) && typeof (${result} = ${this.parts(array).element(offset)}) === 'number'`;
  }

  /** A test that an array's kind has room for a real number. */
  holdsNumber(array: string, number: string): string {
    const { kind } = this.parts(array);
    const [lowest, highest] = [LOWEST, HIGHEST].map((limits) => `${this.out.constant(limits)}[${kind}]`);
    const isInRange = `(${number} | 0) === ${number} && ${number} >= ${lowest} && ${number} <= ${highest}`;
    return `(${kind} < ${Kind.Float64} ? ${isInRange} : ${kind} === ${Kind.Float64} || ${kind} === ${Kind.Boxed})`;
  }

  /** The element that stands for a disclosed item in an array, if its kind has room for it. */
  private elementFor(array: string, item: string, result: string): string {
    const { kind } = this.parts(array);
    const fitsText = `(${result} = ${item}.codePointAt(0)) <= ${this.out.constant(HIGHEST)}[${kind}]`;
    const other = `${kind} === ${Kind.Boxed} || (typeof ${item} === 'string' && ${this.isText(array)} && ${fitsText})`;
    return `(${result} = ${item}, ${this.isNumber(item)} ? ${this.holdsNumber(array, item)} : ${other})`;
  }

  setElement(array: string, offset: string, element: string): string {
    return this.parts(array).element(offset, ` = ${element}`);
  }

  /** Replaces an item of an array that its variable owns. */
  setItem(array: string, offset: string, item: string): string {
    const element = this.out.temporary();
    return `${this.elementFor(array, item, element)} && (${this.setElement(array, offset, element)}, true)`;
  }

  /** A change to the length of a vector that a variable owns, by way of a plain array or of a Strip. */
  private resize(
    binding: string,
    change: number,
    ofPlain: (parts: Parts) => string,
    ofStrip: (parts: Parts, array: string) => string,
  ): string {
    const array = this.contentOf(binding);
    const parts = this.parts(array);
    const isResizable = `${binding}.isOwner && ${parts.shape} === ${binding}.ownShape && ${parts.length(0)} > ${-change}`;
    const inStrip = `${parts.taken} !== undefined && ${ofStrip(parts, array)} && (${array}.view = undefined, true)`;
    const changes = `(${parts.kind} === ${Kind.Boxed} ? ${ofPlain(parts)} : ${inStrip})`;
    return `${isResizable} && ${changes} && (${parts.resize(`${parts.length(0)} + ${change}`)}, true)`;
  }

  /** Appends a disclosed item to a variable, as `append` would. */
  pushItem(binding: string, item: string): string {
    const { out } = this;
    const [element, end] = [out.temporary(), out.temporary()];
    return this.resize(
      binding,
      1,
      (parts) => {
        const reserves = out.call(reserveItems, parts.length(0), 1);
        return `${parts.length(0)} !== ${MIN_STRIP_LENGTH - 1} && (${reserves}, ${parts.storage}.push(${item}), true)`;
      },
      (parts, array) => {
        const hasRoom = `(${end} = ${parts.start} + ${parts.length(0)}) < ${parts.storage}.length`;
        const writes = `(${parts.storage}[${end}] = ${element}, ${parts.taken}.end = ${end} + 1, true)`;
        return `${hasRoom} && ${this.elementFor(array, item, element)} && ${writes}`;
      },
    );
  }

  /** Drops the first or the last item of a variable, as `dropCells` would. */
  dropItem(binding: string, isFirst: boolean): string {
    return this.resize(
      binding,
      -1,
      (parts) =>
        isFirst
          ? `${parts.length(0)} <= ${MIN_STRIP_LENGTH} && (${parts.storage}.shift(), true)`
          : `(${parts.storage}.pop(), true)`,
      (parts) => `(${isFirst ? parts.advance : `${parts.taken}.end = ${parts.start} + ${parts.length(0)} - 1`}, true)`,
    );
  }

  /** Monadic ⊃ of a vector, or of its reversal. */
  endItem(array: string, isLast: boolean, result: string): string {
    const length = this.parts(array).length(0);
    const item = this.item(array, isLast ? `${length} - 1` : 0);
    return `${this.hasRank(array, 1)} && ${length} > 0 && ${this.settings}.migrationLevel < 2 && (${result} = ${item}, true)`;
  }

  tally(array: string, result: string): string {
    return `(${this.hasRank(array, 1)} || ${this.hasRank(array, 2)}) && (${result} = ${this.parts(array).length(0)}, true)`;
  }

  /** The disclosed item that indices name. */
  pick(array: string, indices: readonly string[], result: string): string {
    const { isValid, offset } = this.place(array, indices);
    return `${isValid} && (${result} = ${this.item(array, offset)}, true)`;
  }
}
