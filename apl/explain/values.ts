// The values that an explanation keeps: whole while there is room, and after that only their corners.
import { isSimple } from '../array/fill';
import { AplArray, Complex, isCharKind, itemAt, Kind, shapeOf, sizeOfShape, type Value } from '../array/value';
import { abridge, isHuge } from '../display/abridge';
import { boxed } from '../display/boxes';
import { functionSource } from '../display/functions/source';
import { layout } from '../display/layout';
import { formatNumber } from '../display/numbers';
import { isValue, type Referent } from '../runtime/functions';
import { settings } from '../runtime/machine';
import type { ValueSummary } from '../syntax/explanation';
import { quote } from '../syntax/quote';

const ROOM_IN_BYTES = 128 * 2 ** 20;
const BYTES_PER_BOXED_ITEM = 32;
const BRIEF_LENGTH = 48;
const PICTURE_WIDTH = 100;
const SAMPLE_SCALARS = 400;

interface Measure {
  /** As ≡ gives it. */
  depth: number;
  bytes: number;
}

function measure(value: Value, known: WeakMap<AplArray, Measure>): Measure {
  if (!(value instanceof AplArray)) return { depth: 0, bytes: 0 };
  if (value.kind !== Kind.Boxed) return { depth: 1, bytes: (value.data as Uint8Array).byteLength };
  let found = known.get(value);
  if (found) return found;
  const items = value.data.length > 0 ? (value.data as Value[]) : [value.fill ?? 0];
  let [least, most, bytes] = [Infinity, 0, BYTES_PER_BOXED_ITEM * items.length];
  for (const item of items) {
    const inner = measure(item, known);
    least = Math.min(least, inner.depth);
    most = Math.max(most, Math.abs(inner.depth));
    bytes += inner.bytes;
  }
  found = { depth: least === most ? most + 1 : -(most + 1), bytes };
  if (bytes > 1000) known.set(value, found);
  return found;
}

export function shorten(text: string, length: number): string {
  const characters = [...text.slice(0, 2 * length + 2).replace(/\s*\n\s*/g, ' ⋄ ')];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : characters.join('');
}

const quoted = (text: string): string => quote(text.replace(/\p{Cc}/gu, '·'));

/** Joins pieces until they fill `room`. */
function joinSome(count: number, separator: string, room: number, pieceAt: (index: number, room: number) => string): string {
  let text = '';
  for (let index = 0; index < count && text.length <= room; index++)
    text += (index > 0 ? separator : '') + pieceAt(index, room - text.length);
  return text;
}

/** The start of a value, much as it would be typed. It looks at no more than fills `room`. */
function notation(value: Value, room: number, shape = shapeOf(value), from = 0): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'number' || value instanceof Complex) return formatNumber(value, settings().printPrecision);
  if (!(value instanceof AplArray)) return value.displayForm();
  if (room < 0) return '…';
  if (shape.length === 0) return `⊂${notation(itemAt(value, 0), room - 1)}`;
  if (value.data.length === 0) {
    const empty = isCharKind(value.kind) || value.fill === ' ' ? "''" : '⍬';
    return shape.length === 1 ? empty : `${shape.join(' ')}⍴${empty}`;
  }
  if (shape.length > 1) {
    const cellShape = shape.slice(1);
    const cellSize = sizeOfShape(cellShape);
    return `[${joinSome(shape[0], ' ⋄ ', room, (cell, left) => notation(value, left - 1, cellShape, from + cell * cellSize))}]`;
  }
  const items = Array.from({ length: Math.min(shape[0], 2 * room + 2) }, (_, index) => itemAt(value, from + index));
  const comma = shape[0] === 1 && value.shape.length === 1 ? (items[0] instanceof AplArray ? ',⊂' : ',') : '';
  if (items.every((item) => typeof item === 'string')) return comma + quoted(items.join(''));
  const itemText = (index: number, left: number): string => {
    const text = notation(items[index], left - 1);
    return items[index] instanceof AplArray && !/^(['[].*|⍬)$/.test(text) ? `(${text})` : text;
  };
  return comma + joinSome(items.length, ' ', room, itemText);
}

export function briefOf(referent: Referent): string {
  return shorten(isValue(referent) ? notation(referent, 2 * BRIEF_LENGTH) : functionSource(referent), BRIEF_LENGTH);
}

/** A value as the session would box it, with the middle left out if it is large. */
export function pictureOf(referent: Referent): readonly string[] {
  if (!isValue(referent)) return functionSource(referent).split('\n');
  const shown = isHuge(referent) ? abridge(referent, PICTURE_WIDTH, SAMPLE_SCALARS) : referent;
  return (isSimple(shown) ? layout(shown) : boxed(shown, { isDecorated: false, isCentred: false })).lines;
}

export class ValueStore {
  readonly summaries: ValueSummary[] = [];
  /** The value at each index, or its corners. */
  readonly kept: Referent[] = [];
  private readonly indices = new WeakMap<object, number>();
  private readonly measures = new WeakMap<AplArray, Measure>();
  private room = ROOM_IN_BYTES;

  /** Gives the index of a value. */
  add(referent: Referent): number {
    const known = typeof referent === 'object' ? this.indices.get(referent) : undefined;
    if (known !== undefined) return known;
    const summary: ValueSummary = { brief: briefOf(referent) };
    let kept = referent;
    if (isValue(referent)) {
      const { depth, bytes } = measure(referent, this.measures);
      Object.assign(summary, { shape: [...shapeOf(referent)], depth });
      if (bytes <= this.room) this.room -= bytes;
      else kept = abridge(referent, PICTURE_WIDTH, SAMPLE_SCALARS);
      if (kept !== referent) summary.isSample = true;
    }
    if (typeof referent === 'object') this.indices.set(referent, this.kept.length);
    this.summaries.push(summary);
    return this.kept.push(kept) - 1;
  }

  /** Forgets the values from an index on. */
  truncate(count: number): void {
    for (const dropped of this.kept.splice(count)) if (typeof dropped === 'object') this.indices.delete(dropped);
    this.summaries.length = count;
  }
}
