// Where each of some cells first occurs among others: the work behind ⍳ ∊ ∪ ∩ ~ ≠ and ⌸.
//   a few cells on either side    a scan, which is also the plain definition
//   integers and characters       integers.ts
//   vectors or rows of them       lists.ts
//   real numbers                  floats.ts
//   other rows and nested items   open-address hashing, on the hashes of hash.ts
import { allocate } from '../../array/allocate';
import { isCharKind, itemAt, Kind, type AplArray, type Value } from '../../array/value';
import { machine, pollInterrupt, settings } from '../../runtime/machine';
import { inBlocks, perKind, type Slots } from '../structure/kernel';
import { allocatePositions } from '../structure/result';
import { isMatch, packedCells, runsMatch, type Cells } from './cells';
import { searchFloats } from './floats';
import { hashTogether } from './hash';
import { hashBits, isExactKind, markIntegers, searchIntegers, tableSpan } from './integers';
import { searchLists } from './lists';

const FEW_CELLS = 4;
const FEW_COMPARISONS = 150;
const SCAN_BLOCK = 2 ** 20;

const exactScanLoop = perKind((data: Slots<number>, wanted: number, _tolerance: number, from: number, to: number): number => {
  for (let index = from; index < to; index++) if (data[index] === wanted) return index;
  return -1;
});

const tolerantScanLoop = perKind((data: Slots<number>, wanted: number, tolerance: number, from: number, to: number): number => {
  const bound = 2 * tolerance * Math.abs(wanted);
  for (let index = from; index < to; index++) {
    const distance = Math.abs(data[index] - wanted);
    if (distance <= bound && distance <= tolerance * Math.max(Math.abs(data[index]), Math.abs(wanted))) return index;
  }
  return -1;
});

/** Where one item first occurs in the ravel of an array; the length of the ravel if nowhere. */
export function positionOfItem(array: AplArray, item: Value, tolerance: number): number {
  const { kind, data } = array;
  if (kind === Kind.Boxed || typeof item === 'object' || !machine.isOptimising) {
    let index = 0;
    for (; index < data.length && !isMatch(itemAt(array, index), item, tolerance); index++) pollInterrupt();
    return index;
  }
  if (isCharKind(kind) !== (typeof item === 'string')) return data.length;
  const wanted = typeof item === 'string' ? item.codePointAt(0)! : item;
  const loop = (isExactKind(kind) && (wanted | 0) === wanted ? exactScanLoop : tolerantScanLoop)(kind);
  for (let from = 0; from < data.length; from += SCAN_BLOCK) {
    pollInterrupt();
    const position = loop(data as Slots<number>, wanted, tolerance, from, Math.min(data.length, from + SCAN_BLOCK));
    if (position >= 0) return position;
  }
  return data.length;
}

function positionOfCell(table: Cells, queries: Cells, query: number, tolerance: number): number {
  const { array, count, size } = table;
  pollInterrupt();
  if (size === 1) return positionOfItem(array, itemAt(queries.array, query), tolerance);
  let cell = 0;
  while (cell < count && !runsMatch(array, cell * size, queries.array, query * size, size, tolerance)) cell++;
  return cell;
}

function searchHashed(table: Cells, queries: Cells, tolerance: number, origin: number, found: Int32Array): void {
  const { array, count, size } = table;
  const isSelf = table === queries;
  const { hashes, hasNearMatches } = hashTogether(isSelf ? [table] : [table, queries], tolerance);
  const [keyHashes, queryHashes = keyHashes] = hashes;
  const isOnePass = isSelf && !hasNearMatches;
  const bits = hashBits(count);
  // Slots come in pairs: a hash, then one more than the position of its cell.
  const slots = allocatePositions(2 * 2 ** bits);
  const slotFor = (hash: number, source: AplArray, cell: number, slack: number): number => {
    let slot = (Math.imul(hash, 0x85ebca6b) >>> (32 - bits)) << 1;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 1)) {
      if (slots[slot] === hash && runsMatch(array, (slots[slot + 1] - 1) * size, source, cell * size, size, slack)) break;
    }
    return slot;
  };
  for (let cell = 0; cell < count; cell++) {
    pollInterrupt();
    // Only an exact copy is left out: tolerant equality is not transitive, so a near one may match a query that the first does not.
    const slot = slotFor(keyHashes[cell], array, cell, 0);
    if (slots[slot + 1] === 0) {
      slots[slot] = keyHashes[cell];
      slots[slot + 1] = cell + 1;
    }
    if (isOnePass) found[cell] = slots[slot + 1] - 1 + origin;
  }
  for (let query = 0; query < found.length && !isOnePass; query++) {
    pollInterrupt();
    const entry = slots[slotFor(queryHashes[query], queries.array, query, tolerance) + 1];
    found[query] = (entry === 0 ? count : entry - 1) + origin;
  }
}

export function suitsScan(table: Cells, queries: Cells): boolean {
  return queries.count <= FEW_CELLS || table.count * queries.count <= FEW_COMPARISONS || !machine.isOptimising;
}

/** For each query, the first cell of the table that matches it, or else the one past its end, counted from `origin`. */
export function firstPositions(tableCells: Cells, queryCells: Cells, origin: number): Int32Array {
  const tolerance = settings().comparisonTolerance;
  const found = allocatePositions(queryCells.count, true);
  if (suitsScan(tableCells, queryCells)) {
    for (let query = 0; query < found.length; query++)
      found[query] = positionOfCell(tableCells, queryCells, query, tolerance) + origin;
    return found;
  }
  const table = packedCells(tableCells);
  const queries = queryCells === tableCells ? table : packedCells(queryCells);
  const [keys, wanted] = [table.array, queries.array];
  if (table.size !== 1 || keys.kind === Kind.Boxed || wanted.kind === Kind.Boxed) {
    if (!searchLists(table, queries, origin, found)) searchHashed(table, queries, tolerance, origin, found);
  } else if (isCharKind(keys.kind) !== isCharKind(wanted.kind)) found.fill(table.count + origin);
  else if (isExactKind(keys.kind) && isExactKind(wanted.kind)) searchIntegers(keys, wanted, origin, found);
  else searchFloats(keys, wanted, tolerance, origin, found);
  return found;
}

/** For each item of the queries, whether its being among the items of the table is as `isWanted` says. */
export function presenceMask(table: Cells, queries: Cells, isWanted: boolean): Uint8Array {
  const mask = allocate(Kind.Boolean, queries.count, true);
  if (!suitsScan(table, queries)) {
    const [keys, wanted] = [packedCells(table).array, packedCells(queries).array];
    const isExact = isExactKind(keys.kind) && isExactKind(wanted.kind) && isCharKind(keys.kind) === isCharKind(wanted.kind);
    const span = isExact && tableSpan(keys, 4 * (table.count + queries.count));
    if (span) {
      markIntegers(keys, span, wanted, +isWanted, mask);
      return mask;
    }
  }
  const found = firstPositions(table, queries, 0);
  inBlocks(mask.length, (from, to) => markFound(mask, found, table.count, +isWanted, from, to));
  return mask;
}

function markFound(mask: Uint8Array, found: Int32Array, missing: number, mark: number, from: number, to: number): void {
  for (let query = from; query < to; query++) mask[query] = +(found[query] === missing) ^ mark;
}
