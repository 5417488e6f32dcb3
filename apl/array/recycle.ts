// Finding the large arrays that a computation is done with, so that their room is used again while the caches still hold it.
import { recycle } from './arena';
import { AplArray, Kind, type TypedStorage, type Value } from './value';

const MAX_WATCHED_BYTES = 2 ** 29;
const MAX_WATCHED_BUFFERS = 96;
/** A search of a result's items gives up after this many, and assumes the worst. */
const SEARCH_BUDGET = 64;

/** What has been allocated since `watchAllocations`. */
const watched: ArrayBufferLike[] = [];
let watchedBytes = 0;
let isWatching = false;

/** Leaves what has been allocated so far to the collector. */
export function forgetAllocations(): void {
  watched.length = 0;
}

export function noteAllocation(data: TypedStorage): void {
  // The list keeps its buffers alive, so a long computation is watched only at first.
  if (isWatching && watched.length < MAX_WATCHED_BUFFERS && (watchedBytes += data.byteLength) <= MAX_WATCHED_BYTES)
    watched.push(data.buffer);
}

/** Starts to watch a computation that keeps nothing but its result. False if one around it is being watched. */
export function watchAllocations(): boolean {
  if (isWatching) return false;
  isWatching = true;
  watchedBytes = 0;
  return true;
}

/** The typed buffers that a value holds; undefined if they are too many to list. */
export function buffersOf(
  value: Value | undefined,
  found: ArrayBufferLike[] = [],
  budget = { items: SEARCH_BUDGET },
): ArrayBufferLike[] | undefined {
  if (!(value instanceof AplArray)) return found;
  if (value.kind !== Kind.Boxed) found.push((value.data as TypedStorage).buffer);
  else if ((budget.items -= value.data.length + 1) < 0) return undefined;
  else if (![...(value.data as Value[]), value.fill].every((item) => buffersOf(item, found, budget))) return undefined;
  return found;
}

export const enum Allocated {
  NothingLarge,
  Something,
  /** The result's own storage is new, so nothing else holds it. */
  Result,
}

/** Computes with primitives alone, and recycles what they allocate on the way. */
export function withRecycling<Result extends Value | undefined>(compute: () => Result): Result {
  if (!watchAllocations()) return compute();
  let result: Result | undefined;
  try {
    return (result = compute());
  } finally {
    reclaimAllBut(result);
  }
}

/** Ends the watch, and recycles what the result does not hold. A computation that failed has no result. */
export function reclaimAllBut(result: Value | undefined): Allocated {
  isWatching = false;
  if (watched.length === 0) return Allocated.NothingLarge;
  const buffers = watched.splice(0);
  const held = result === undefined ? undefined : buffersOf(result);
  if (held) for (const buffer of buffers) if (!held.includes(buffer)) recycle(buffer);
  const isNew =
    result instanceof AplArray && result.kind !== Kind.Boxed && buffers.includes((result.data as TypedStorage).buffer);
  return isNew ? Allocated.Result : Allocated.Something;
}
