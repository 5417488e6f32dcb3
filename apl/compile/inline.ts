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

  constructor(
    private readonly out: Writer,
    settings: Settings,
  ) {
    this.settings = out.constant(settings);
  }

  isNumber(...values: string[]): string {
    const unknown = values.filter((value) => !value.startsWith('('));
    return unknown.map((value) => `typeof ${value} === 'number'`).join(' && ') || 'true';
  }

  isArray(value: string): string {
    return `${value} instanceof ${this.out.constant(AplArray)}`;
  }

  hasRank(value: string, rank: number): string {
    return `${this.isArray(value)} && ${value}.shape.length === ${rank}`;
  }

  isVectorOf(value: string, length: number): string {
    return `${this.hasRank(value, 1)} && ${value}.shape[0] === ${length}`;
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
      const advanced = axis === 0 ? place : `${offset} * ${array}.shape[${axis}] + ${place}`;
      const isInside = `(${place} | 0) === ${place} && ${place} >= 0 && ${place} < ${array}.shape[${axis}]`;
      return `(${place} = ${at} - ${this.settings}.indexOrigin, ${offset} = ${advanced}, ${isInside})`;
    });
    return { isValid: [this.isNumber(...indices), this.hasRank(array, indices.length), ...tests].join(' && '), offset };
  }

  /** Uses the storage behind a Piece or a Strip, whose `data` would have to be made. */
  private atElement(array: string, offset: string | number, suffix = ''): string {
    const inBacking = `${array}.backing[${array}.start > 0 ? ${array}.start + ${offset} : ${offset}]`;
    return `(${array}.backing === undefined ? ${array}.data[${offset}]${suffix} : ${inBacking}${suffix})`;
  }

  private isText(array: string): string {
    return `${array}.kind >= ${Kind.Char8} && ${array}.kind <= ${Kind.Char32}`;
  }

  /** An expression for the disclosed item at an offset. */
  item(array: string, offset: string | number): string {
    const element = this.out.temporary();
    const read = `${element} = ${this.atElement(array, offset)}`;
    return `(${read}, ${this.isText(array)} ? ${this.out.call(characterOf, element)} : ${element})`;
  }

  /** The item at an offset, if it is a real number. */
  numberAt(array: string, offset: string | number, result: string): string {
    return `!(${this.isText(array)}) && typeof (${result} = ${this.atElement(array, offset)}) === 'number'`;
  }

  /** A test that an array's kind has room for a real number. */
  holdsNumber(array: string, number: string): string {
    const kind = `${array}.kind`;
    const [lowest, highest] = [LOWEST, HIGHEST].map((limits) => `${this.out.constant(limits)}[${kind}]`);
    const isInRange = `(${number} | 0) === ${number} && ${number} >= ${lowest} && ${number} <= ${highest}`;
    return `(${kind} < ${Kind.Float64} ? ${isInRange} : ${kind} === ${Kind.Float64} || ${kind} === ${Kind.Boxed})`;
  }

  /** The element that stands for a disclosed item in an array, if its kind has room for it. */
  private elementFor(array: string, item: string, result: string): string {
    const fitsText = `(${result} = ${item}.codePointAt(0)) <= ${this.out.constant(HIGHEST)}[${array}.kind]`;
    const other = `${array}.kind === ${Kind.Boxed} || (typeof ${item} === 'string' && ${this.isText(array)} && ${fitsText})`;
    return `(${result} = ${item}, ${this.isNumber(item)} ? ${this.holdsNumber(array, item)} : ${other})`;
  }

  setElement(array: string, offset: string, element: string): string {
    return this.atElement(array, offset, ` = ${element}`);
  }

  /** Replaces an item of an array that its variable owns. */
  setItem(array: string, offset: string, item: string): string {
    const element = this.out.temporary();
    return `${this.elementFor(array, item, element)} && (${this.setElement(array, offset, element)}, true)`;
  }

  /** A test that a variable holds a vector whose length may be changed in place, which then sets `array` and `length`. */
  private isResizable(binding: string, array: string, length: string): string {
    return `${binding}.isOwner && (${array} = ${binding}.value).shape === ${binding}.ownShape && (${length} = ${array}.shape[0], true)`;
  }

  /** Appends a disclosed item to a variable, as `append` would. */
  pushItem(binding: string, item: string): string {
    const { out } = this;
    const [array, length, element, end] = Array.from({ length: 4 }, () => out.temporary());
    const isPlain = `${array}.kind === ${Kind.Boxed}`;
    const toPlain = `${length} !== ${MIN_STRIP_LENGTH - 1} && (${out.call(reserveItems, length, 1)}, ${array}.data.push(${item}), true)`;
    const hasRoom = `${array}.taken !== undefined && (${end} = ${array}.start + ${length}) < ${array}.backing.length`;
    const writes = `(${array}.backing[${end}] = ${element}, ${array}.taken.end = ${end} + 1, ${array}.view = undefined, true)`;
    const toStrip = `${hasRoom} && ${this.elementFor(array, item, element)} && ${writes}`;
    return `${this.isResizable(binding, array, length)} && (${isPlain} ? ${toPlain} : ${toStrip}) && (${array}.shape[0] = ${length} + 1, true)`;
  }

  /** Drops the first or the last item of a variable, as `dropCells` would. */
  dropItem(binding: string, isFirst: boolean): string {
    const [array, length] = [this.out.temporary(), this.out.temporary()];
    const fromPlain = isFirst
      ? `${length} <= ${MIN_STRIP_LENGTH} && (${array}.data.shift(), true)`
      : `(${array}.data.pop(), true)`;
    const narrows = isFirst ? `${array}.start++` : `${array}.taken.end = ${array}.start + ${length} - 1`;
    const fromStrip = `${array}.taken !== undefined && (${narrows}, ${array}.view = undefined, true)`;
    const drops = `(${array}.kind === ${Kind.Boxed} ? ${fromPlain} : ${fromStrip})`;
    return `${this.isResizable(binding, array, length)} && ${length} > 1 && ${drops} && (${array}.shape[0] = ${length} - 1, true)`;
  }

  /** Monadic ⊃ of a vector, or of its reversal. */
  endItem(array: string, isLast: boolean, result: string): string {
    const item = this.item(array, isLast ? `${array}.shape[0] - 1` : 0);
    return `${this.hasRank(array, 1)} && ${array}.shape[0] > 0 && ${this.settings}.migrationLevel < 2 && (${result} = ${item}, true)`;
  }

  /** The disclosed item that indices name. */
  pick(array: string, indices: readonly string[], result: string): string {
    const { isValid, offset } = this.place(array, indices);
    return `${isValid} && (${result} = ${this.item(array, offset)}, true)`;
  }
}
