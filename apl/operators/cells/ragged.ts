// Each, for a simple operand and many simple vectors: every primitive is applied once, to the vectors laid end to end.
// Whatever is not covered gives undefined, and Each then calls its operand for every item.
import { allocate, allocateArray } from '../../array/allocate';
import { asArray, commonKind, inKind, packed } from '../../array/build';
import {
  AplArray,
  countOf,
  isCharKind,
  isNumberKind,
  itemAt,
  Kind,
  rankOf,
  sizeOfShape,
  type Shape,
  type Value,
} from '../../array/value';
import { narrowed } from '../../primitives/scalar/kernel/program';
import { membership } from '../../primitives/search';
import { replicate } from '../../primitives/selection/replicate';
import { runLoop } from '../../primitives/structure/copy';
import { inBlocks, type Slots } from '../../primitives/structure/kernel';
import { fromLists, LIST_COST, listsOf, MANY_LISTS, takeFromEach, type Lists } from '../../primitives/structure/lists';
import { ravel, reshapeTo } from '../../primitives/structure/reshape';
import { allocatePositions, withShape } from '../../primitives/structure/result';
import type { AplFunction } from '../../runtime/functions';
import { machine, settings } from '../../runtime/machine';
import { orUndefinedOnError } from './attempt';
import { scalarFunction } from './lift';
import { isCall, phraseOf, type Phrase } from './phrase';
import { foldLoop, matchLoop, reverseLoop } from './ragged-loops';

/** What a phrase is for all the items: a vector for each, a simple scalar for each, or one value for all. */
type Column = Lists | { readonly scalars: Value } | { readonly constant: Value };

/** Where each list starts, given their lengths; undefined if they are too long in all. */
function startsFor(count: number, lengthAt: (list: number) => number): Int32Array | undefined {
  const starts = allocatePositions(count + 1);
  let total = 0;
  for (let list = 0; list < count; list++) starts[list + 1] = total += lengthAt(list);
  return total < 2 ** 31 ? starts : undefined;
}

function lengthsOf({ starts }: Lists): AplArray {
  const lengths = allocatePositions(starts.length - 1, true);
  for (let list = 0; list < lengths.length; list++) lengths[list] = starts[list + 1] - starts[list];
  return new AplArray([lengths.length], Kind.Int32, lengths);
}

function withItems(items: Value | undefined, starts: Int32Array): Lists | undefined {
  const typed = items instanceof AplArray ? packed(items) : undefined;
  return typed && typed.kind !== Kind.Boxed ? { items: typed, starts } : undefined;
}

function fold(glyph: string, { items, starts }: Lists): AplArray | undefined {
  const sign = '⌊+⌈'.indexOf(items.kind === Kind.Boolean ? glyph.replace('∧', '⌊').replace('∨', '⌈') : glyph) - 1;
  if (sign < -1 || !isNumberKind(items.kind)) return undefined;
  const totals = allocate(Kind.Float64, starts.length - 1, true);
  const identity = glyph === '∧' ? 1 : '+∨'.includes(glyph) ? 0 : -sign * Number.MAX_VALUE;
  inBlocks(
    totals.length,
    (from, to) => foldLoop(items.kind)(totals, items.data as Slots<number>, starts, sign, identity, from, to),
    LIST_COST,
  );
  return narrowed([totals.length], totals);
}

function monad(name: string, right: Lists): Column | undefined {
  const { items, starts } = right;
  if (name.length === 2) {
    const scalars = '/⌿'.includes(name[1]) ? fold(name[0], right) : undefined;
    return scalars && { scalars };
  }
  if (name === '≢') return { scalars: lengthsOf(right) };
  if (name === ',') return right;
  if (name === '⊃') return settings().migrationLevel < 2 ? { scalars: takeFromEach(1, right) } : undefined;
  if (name !== '⌽' && name !== '⊖') return withItems(name === '≠' ? undefined : scalarFunction(name)?.monad(items), starts);
  const reversed = allocateArray(items.kind, items.shape, undefined, true);
  inBlocks(starts.length - 1, (from, to) => reverseLoop(items.kind)(reversed.data, items.data, starts, from, to), LIST_COST);
  return { items: reversed, starts };
}

/** A scalar counts as a list of one item. */
function asLists(column: Column, count: number): Lists | undefined {
  if ('items' in column) return column;
  const value = 'scalars' in column ? column.scalars : column.constant;
  const length = 'scalars' in column ? 1 : countOf(value);
  const starts = rankOf(value) <= 1 && length < LIST_COST ? startsFor(count, () => length) : undefined;
  return starts && withItems(reshapeTo([count * length], value), starts);
}

function catenate(left: Lists, right: Lists): Lists | undefined {
  const kind = commonKind(left.items.kind, right.items.kind);
  const count = left.starts.length - 1;
  const starts = startsFor(
    count,
    (list) => left.starts[list + 1] - left.starts[list] + right.starts[list + 1] - right.starts[list],
  );
  if (kind === Kind.Boxed || !starts) return undefined;
  const items = allocateArray(kind, [starts[count]], undefined, true);
  const [first, second] = [inKind(left.items, kind).data, inKind(right.items, kind).data];
  const loop = runLoop(kind);
  for (let list = 0; list < count; list++) {
    const length = left.starts[list + 1] - left.starts[list];
    loop(items.data, starts[list], first, left.starts[list], length);
    loop(items.data, starts[list] + length, second, right.starts[list], starts[list + 1] - starts[list] - length);
  }
  return { items, starts };
}

function match(left: Lists, right: Lists): Column | undefined {
  const [x, y] = [left.items, right.items];
  if (isCharKind(x.kind) !== isCharKind(y.kind) || x.kind === Kind.Float64 || y.kind === Kind.Float64) return undefined;
  const scalars = allocateArray(Kind.Boolean, [left.starts.length - 1], undefined, true);
  const loop = matchLoop(x.kind, y.kind);
  inBlocks(scalars.data.length, (from, to) => loop(scalars.data, x.data, left.starts, y.data, right.starts, from, to), LIST_COST);
  return { scalars };
}

/** The items of each list that a mask, with a Boolean for each, keeps. */
function compress(mask: Lists, right: Lists): Lists | undefined {
  const counts = mask.items.kind === Kind.Boolean ? fold('+', mask)!.data : undefined;
  return (
    counts &&
    withItems(
      replicate(mask.items, right.items, 0),
      startsFor(counts.length, (list) => counts[list] as number)!,
    )
  );
}

function scalarDyad(operation: AplFunction, left: Column, right: Column): Column | undefined {
  const lists = [left, right].filter((side) => 'items' in side);
  if (lists.length === 2 && lists[0].starts !== lists[1].starts) return undefined;
  const [x, y] = [left, right].map((side) => {
    if ('constant' in side) return side.constant instanceof AplArray ? undefined : side.constant;
    return 'items' in side ? side.items : lists.length === 0 ? side.scalars : replicate(lengthsOf(lists[0]), side.scalars, 0);
  });
  if (x === undefined || y === undefined) return undefined;
  return lists.length > 0 ? withItems(operation.dyad(x, y), lists[0].starts) : { scalars: operation.dyad(x, y) };
}

/** `amount↓` */
function drop(amount: number, { items, starts }: Lists): Lists {
  const count = starts.length - 1;
  const kept = startsFor(count, (list) => Math.max(0, starts[list + 1] - starts[list] - Math.abs(amount)))!;
  const result = allocateArray(items.kind, [kept[count]], undefined, true);
  const loop = runLoop(items.kind);
  for (let list = 0; list < count; list++)
    loop(result.data, kept[list], items.data, starts[list] + Math.max(amount, 0), kept[list + 1] - kept[list]);
  return { items: result, starts: kept };
}

function dyad(name: string, left: Column, right: Column, count: number): Column | undefined {
  if ('constant' in left && 'constant' in right) return undefined;
  const operation = name === '~' ? undefined : scalarFunction(name);
  if (operation) return scalarDyad(operation, left, right);
  const isVector = (side: Column): boolean => 'items' in side || ('constant' in side && rankOf(side.constant) === 1);
  if (name === ',' || (name === '≡' && isVector(left) && isVector(right))) {
    const [x, y] = [asLists(left, count), asLists(right, count)];
    return x && y && (name === ',' ? catenate(x, y) : match(x, y));
  }
  if ('items' in left && 'constant' in right && (name === '∊' || (name === '~' && rankOf(right.constant) <= 1))) {
    const found = membership(left.items, right.constant);
    return name === '∊'
      ? withItems(found, left.starts)
      : compress(withItems(scalarFunction('~')!.monad(found), left.starts)!, left);
  }
  if (!('items' in right)) return undefined;
  if ('items' in left) return '/⌿'.includes(name) && left.starts === right.starts ? compress(left, right) : undefined;
  if (!('constant' in left) || !Number.isInteger(left.constant)) return undefined;
  const amount = left.constant as number;
  if (name === '↓') return drop(amount, right);
  const starts = name === '↑' && amount !== 0 ? startsFor(count, () => Math.abs(amount)) : undefined;
  return starts && { items: takeFromEach(amount, right), starts };
}

function columnOf(value: Value, count: number): Column | undefined {
  if (countOf(value) !== count) return { constant: itemAt(value, 0) };
  const array = packed(asArray(ravel(value)));
  return array.kind === Kind.Boxed ? listsOf(array) : { scalars: array };
}

/** `operand¨`, for arguments whose shapes agree on `shape`. */
export function eachOfLists(operand: AplFunction, left: Value | undefined, right: Value, shape: Shape): Value | undefined {
  const count = sizeOfShape(shape);
  const isNested = (value: Value | undefined): boolean =>
    value !== undefined && countOf(value) === count && itemAt(value, 0) instanceof AplArray;
  if (count < MANY_LISTS || !machine.isOptimising || !(isNested(left) || isNested(right))) return undefined;
  const columns = new Map<Phrase, Column | undefined>();
  const evaluate = (phrase: Phrase): Column | undefined => {
    if (typeof phrase === 'string') {
      if (!columns.has(phrase)) columns.set(phrase, columnOf(phrase === '⍵' ? right : left!, count));
      return columns.get(phrase);
    }
    if (!isCall(phrase)) return phrase;
    const y = evaluate(phrase.right);
    if (!phrase.left) return y && 'items' in y ? monad(phrase.name, y) : undefined;
    const x = y && evaluate(phrase.left);
    return x && dyad(phrase.name, x, y, count);
  };
  const phrase = phraseOf(operand, left === undefined ? undefined : '⍺', '⍵');
  return orUndefinedOnError(() => {
    const result = phrase && isCall(phrase) ? evaluate(phrase) : undefined;
    if (!result || 'constant' in result) return undefined;
    return 'items' in result ? fromLists(result, shape) : withShape(result.scalars, shape);
  });
}
