// The hash table of floats that apl/primitives/search/floats.ts describes.
import { get, put, Out } from './lanes';

function hashOf(scaled: f64, droppedBits: i32): u32 {
  const bits = reinterpret<u64>(scaled + 0) >> droppedBits;
  return (((bits ^ (bits >> 29)) * 0x9e3779b97f4a7c15) >> 32) as u32;
}

export function insertFloats(slots: Out, shift: i32, droppedBits: i32, keys: usize, scale: f64, from: i32, to: i32): void {
  const wrap = -1 >>> shift;
  for (let index = from; index < to; index++) {
    const key = get<f64>(keys, index);
    const hash = hashOf(key * scale, droppedBits);
    const tag = (hash << (32 - shift)) as i32;
    let slot = (hash >> shift) as i32;
    let entry: i32;
    while ((entry = get<i32>(slots, slot)) !== 0 && ((entry & ~wrap) !== tag || get<f64>(keys, (entry & wrap) - 1) !== key))
      slot = (slot + 1) & wrap;
    if (entry === 0) put<i32>(slots, slot, tag | (index + 1));
  }
}

/** A query's tolerant interval, scaled, is from `low` to `high` times it. */
export function probeFloats(
  out: Out,
  slots: usize,
  shift: i32,
  droppedBits: i32,
  keys: usize,
  count: i32,
  queries: usize,
  low: f64,
  high: f64,
  tolerance: f64,
  origin: i32,
  from: i32,
  to: i32,
): void {
  const wrap = -1 >>> shift;
  for (let index = from; index < to; index++) {
    const query = get<f64>(queries, index);
    const lastHash = hashOf(query * high, droppedBits);
    let earliest = count;
    for (let hash = hashOf(query * low, droppedBits); ; hash = lastHash) {
      for (let slot = (hash >> shift) as i32, entry: i32; (entry = get<i32>(slots, slot)) !== 0; slot = (slot + 1) & wrap) {
        if ((entry & ~wrap) !== ((hash << (32 - shift)) as i32)) continue;
        const key = get<f64>(keys, (entry & wrap) - 1);
        if (key === query || abs(key - query) <= tolerance * max(abs(key), abs(query))) {
          earliest = min(earliest, (entry & wrap) - 1);
          break;
        }
      }
      if (hash === lastHash) break;
    }
    put<i32>(out, index, earliest + origin);
  }
}
