// Dyadic ⍸
import { asArray, inKind, packed } from '../../array/build';
import { AplArray, isCharKind, Kind, sizeOfShape, type Value } from '../../array/value';
import { domainError } from '../../runtime/errors';
import { machine, settings } from '../../runtime/machine';
import { simdKernel } from '../../simd/kernels';
import { frameOfQueries, majorCells, type Cells } from '../search/cells';
import { inBlocks, perKind, type Slots } from '../structure/kernel';
import { allocatePositions, finish } from '../structure/result';
import { compareRuns } from './compare';

const SEARCH_COST = 16;

/** A binary search whose steps are arithmetic, as no branch on the data could be predicted. */
const searchLoop = perKind(
  (found: Int32Array, bounds: Slots<number>, data: Slots<number>, below: number, from: number, to: number): void => {
    for (let index = from; index < to; index++) {
      const query = data[index];
      let low = 0;
      for (let length = bounds.length; length > 1;) {
        const half = length >> 1;
        low += half & -(+(bounds[low + half] <= query) | 0);
        length -= half;
      }
      found[index] = low + +(bounds[low] <= query) + below;
    }
  },
);

const ascendingLoop = perKind((data: Slots<number>): boolean => {
  for (let index = 1; index < data.length; index++) if (data[index - 1] > data[index]) return false;
  return true;
});

function isAscending({ array, count, size }: Cells): boolean {
  if (size === 1 && array.kind !== Kind.Boxed) return ascendingLoop(array.kind)(array.data as Slots<number>);
  for (let cell = 1; cell < count; cell++) if (compareRuns(array, (cell - 1) * size, array, cell * size, size) > 0) return false;
  return true;
}

function cellsUpTo({ array, count, size }: Cells, queries: AplArray, query: number): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >>> 1;
    if (compareRuns(array, middle * size, queries, query * size, size) <= 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function intervalIndex(left: Value, right: Value): Value {
  const frame = frameOfQueries(left, right);
  const cells = majorCells(packed(left as AplArray));
  if (!isAscending(cells)) throw domainError('the left argument must be in ascending order');
  const bounds = cells.array;
  const queries = packed(asArray(right));
  const below = settings().indexOrigin - 1;
  const found = allocatePositions(sizeOfShape(frame), true);
  const isSimple =
    bounds.kind !== Kind.Boxed && queries.kind !== Kind.Boxed && isCharKind(bounds.kind) === isCharKind(queries.kind);
  if (isSimple && cells.size === 1 && cells.count > 0 && machine.isOptimising) {
    const loop = searchLoop(bounds.kind, queries.kind);
    const kernel = cells.count <= found.length ? simdKernel('searchBounds', found.length, queries.kind) : undefined;
    const floats = kernel ? inKind(bounds, Kind.Float64).data : bounds.data;
    const search = (from: number, to: number): unknown =>
      kernel?.(found, floats, cells.count, queries.data, below, from, to) ??
      loop(found, bounds.data as Slots<number>, queries.data as Slots<number>, below, from, to);
    inBlocks(found.length, search, SEARCH_COST);
  } else for (let query = 0; query < found.length; query++) found[query] = cellsUpTo(cells, queries, query) + below;
  return finish(new AplArray(frame, Kind.Int32, found));
}
