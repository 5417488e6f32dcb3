// Searching words, and rows of integers or characters, with a kernel that hashes their bytes.
import { BYTES_PER_ITEM } from '../../array/allocate';
import { commonKind, inKind } from '../../array/build';
import { Kind } from '../../array/value';
import { simdKernel } from '../../simd/kernels';
import { multiples } from '../selection/gather';
import { runsInBlocks } from '../structure/kernel';
import { LIST_COST, listsOf, type Lists } from '../structure/lists';
import { allocatePositions } from '../structure/result';
import type { Cells } from './cells';
import { hashBits, isExactKind } from './integers';

function listsOfCells({ array, count, size }: Cells): Lists | undefined {
  if (array.kind === Kind.Boxed) return size === 1 ? listsOf(array) : undefined;
  return size > 1 ? { items: array, starts: multiples(count + 1, size) } : undefined;
}

/** Fills `found` as `firstPositions` does. False if the cells are of another sort. */
export function searchLists(table: Cells, queries: Cells, origin: number, found: Int32Array): boolean {
  const kernel = simdKernel('searchLists', table.count + queries.count);
  const keys = kernel && listsOfCells(table);
  const wanted = keys && isExactKind(keys.items.kind) && (queries === table ? keys : listsOfCells(queries));
  const kind = wanted ? commonKind(keys.items.kind, wanted.items.kind) : Kind.Boxed;
  if (!wanted || !isExactKind(kind)) return false;
  const bits = hashBits(table.count);
  const slots = allocatePositions(2 * 2 ** bits);
  const items = inKind(keys.items, kind).data;
  const pass = (out: Int32Array | 0, lists: Lists, missing: number): boolean => {
    const data = lists === keys ? items : inKind(lists.items, kind).data;
    const run = (from: number, to: number): number | undefined =>
      kernel(out, slots, bits, items, keys.starts, data, lists.starts, BYTES_PER_ITEM[kind], missing, origin, from, to);
    return runsInBlocks(lists.starts.length - 1, run, Math.max(LIST_COST, table.size));
  };
  return wanted === keys ? pass(found, keys, -1) : pass(0, keys, -1) && pass(found, wanted, table.count);
}
