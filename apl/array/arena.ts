// Large arrays live in one WebAssembly memory, so that SIMD kernels work on them where they are.
// The collector cannot see into that memory. So each array's views go through a buffer object of its own, all of which alias the
// whole memory, and its room is free once that object is dead. Only a shared memory allows such aliases, or grows under its views.

/** Below this, an array is an ordinary typed array. */
export const MIN_ARENA_BYTES = 2 ** 14;
/** A kernel may read and write this far past the end of an array. */
const PADDING = 128;
/** Room for a kernel's small arguments during one call. The kernels keep their own tables below it. */
export const SCRATCH_START = 2 ** 12;
export const SCRATCH_END = 2 ** 20;

const MEGABYTE = 2 ** 20;
const PAGE = 2 ** 16;
const GROWTH = 32 * MEGABYTE;
const MAX_CAPACITY = 1024 * MEGABYTE;
export const MAX_PAGES = MAX_CAPACITY / PAGE;
const MIN_BYTES_BETWEEN_COLLECTIONS = 40 * MEGABYTE;
/** Keeps collecting to a fraction of the time that it takes to fill the arrays, however large the heap is. */
const BYTES_PER_COLLECTING_MILLISECOND = 32 * MEGABYTE;
/** Memory that has never been touched is slow, so the arena works up to that only as fast as collecting takes time. */
const GROWTH_PER_COLLECTING_MILLISECOND = MEGABYTE / 2;
const MAX_SPARE_ALIASES = 64;

export interface ArenaHost {
  readonly capacity: number;
  /** Collects garbage and clears weak references. Returns the milliseconds that it took. */
  collect(): number;
}

interface Extent {
  start: number;
  end: number;
}

interface Lease extends Extent {
  readonly holder: WeakRef<Alias>;
}

type Alias = SharedArrayBuffer & { lease: Lease };

let host: ArenaHost | undefined;
/** Null where the engine refuses one, as it does under a cap on address space. */
let memory: WebAssembly.Memory | null | undefined;
let size = SCRATCH_END;
/** In order of address, and never adjacent. */
const gaps: Extent[] = [];
const leases = new Set<Lease>();
const spareAliases: Alias[] = [];
let leasedBytes = 0;
/** Asked for, and not given back, since the last collection. */
let unreturnedBytes = 0;
let bytesBetweenCollections = MIN_BYTES_BETWEEN_COLLECTIONS;

export function setArenaHost(arenaHost: ArenaHost): void {
  host = arenaHost;
}

export function arenaMemory(): WebAssembly.Memory | null {
  if (memory !== undefined) return memory;
  try {
    return (memory = new WebAssembly.Memory({ initial: size / PAGE, maximum: MAX_PAGES, shared: true }));
  } catch {
    return (memory = null);
  }
}

export function arenaBytesInUse(): number {
  return leasedBytes;
}

export function roomFor(bytes: number): number {
  return Math.ceil(bytes / 64) * 64 + PADDING;
}

export function isInArena(view: ArrayBufferView): boolean {
  // Asking a tiny typed array for its buffer would make it one.
  return view.byteOffset >= SCRATCH_END && (view.buffer as Alias).lease !== undefined;
}

function addGap(start: number, end: number): void {
  let after = 0;
  for (let limit = gaps.length; after < limit;) {
    const middle = (after + limit) >>> 1;
    if (gaps[middle].start < start) after = middle + 1;
    else limit = middle;
  }
  if (after < gaps.length && gaps[after].start === end) end = gaps.splice(after, 1)[0].end;
  if (after > 0 && gaps[after - 1].end === start) gaps[after - 1].end = end;
  else gaps.splice(after, 0, { start, end });
}

/** The lowest that fits, which tends to be the one that the caches still hold. ¯1 if there is none. */
function takeGap(bytes: number): number {
  const at = gaps.findIndex(({ start, end }) => end - start >= bytes);
  if (at < 0) return -1;
  const { start, end } = gaps[at];
  if (start + bytes === end) gaps.splice(at, 1);
  else gaps[at].start += bytes;
  return start;
}

function grow(bytes: number): boolean {
  const last = gaps.at(-1);
  const needed = (last?.end === size ? last.start : size) + bytes;
  const target = Math.min(Math.ceil(needed / GROWTH) * GROWTH, MAX_CAPACITY, Math.floor(host!.capacity / PAGE) * PAGE);
  if (target < needed) return false;
  try {
    memory!.grow((target - size) / PAGE);
  } catch {
    return false;
  }
  addGap(size, target);
  size = target;
  spareAliases.length = 0;
  return true;
}

function endLease(lease: Lease): void {
  leasedBytes -= lease.end - lease.start;
  addGap(lease.start, lease.end);
}

/** Frees the room of the arrays that the collector has found dead. */
export function sweepArena(): void {
  for (const lease of leases) {
    if (lease.holder.deref()) continue;
    leases.delete(lease);
    endLease(lease);
  }
  unreturnedBytes = 0;
}

function collect(): void {
  const milliseconds = host!.collect();
  sweepArena();
  const affordable = Math.min(
    bytesBetweenCollections + milliseconds * GROWTH_PER_COLLECTING_MILLISECOND,
    milliseconds * BYTES_PER_COLLECTING_MILLISECOND,
    host!.capacity / 4,
  );
  bytesBetweenCollections = Math.max(MIN_BYTES_BETWEEN_COLLECTIONS, leasedBytes / 2, affordable);
}

function newAlias(): Alias {
  const alias = structuredClone(memory!.buffer) as unknown as Alias;
  alias.lease = { start: 0, end: 0, holder: new WeakRef(alias) };
  return alias;
}

/** A buffer in which the bytes from `lease.start` on are the caller's, with any content. Undefined if the arena is full. */
export function takeFromArena(bytes: number): Readonly<Alias> | undefined {
  const room = roomFor(bytes);
  if (!host || room > host.capacity / 2 || !arenaMemory()) return undefined;
  if (unreturnedBytes >= bytesBetweenCollections) collect();
  unreturnedBytes += room;
  let start = takeGap(room);
  if (start < 0 && grow(room)) start = takeGap(room);
  if (start < 0) return undefined;
  const alias = spareAliases.pop() ?? newAlias();
  alias.lease.start = start;
  alias.lease.end = start + room;
  leases.add(alias.lease);
  leasedBytes += room;
  return alias;
}

/** Frees an array's room without waiting for the collector. Nothing may use the buffer after this. */
export function recycle(buffer: ArrayBufferLike): void {
  const { lease } = buffer as Alias;
  if (!lease || !leases.delete(lease)) return;
  endLease(lease);
  unreturnedBytes = Math.max(0, unreturnedBytes - (lease.end - lease.start));
  if (buffer.byteLength === size && spareAliases.length < MAX_SPARE_ALIASES) spareAliases.push(buffer as Alias);
}
