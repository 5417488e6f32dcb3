// A hash table of lists of integers or characters, such as words or rows. Its slots are pairs: a hash, and one more than a list's number.
import { at, get, put, Out } from './lanes';

const MIXER: u64 = 0x9e3779b97f4a7c15;

/** Up to eight bytes. */
function wordAt(address: usize, bytes: i32): u64 {
  return load<u64>(address) & select<u64>(-1, (1 << (8 * (bytes as u64))) - 1, bytes >= 8);
}

function hashOf(address: usize, bytes: i32): u32 {
  let hash = bytes as u64;
  for (let done = 0; done < bytes; done += 8) hash = (hash ^ (hash >> 29) ^ wordAt(address + done, bytes - done)) * MIXER;
  return (((hash ^ (hash >> 32)) * MIXER) >> 32) as u32;
}

function areSame(left: usize, right: usize, bytes: i32): bool {
  for (let done = 0; done < bytes; done += 8)
    if (wordAt(left + done, bytes - done) !== wordAt(right + done, bytes - done)) return false;
  return true;
}

/**
 * For each query, the number of the first list that it matches, or `missing`, counted from `origin`.
 * If `missing` is negative, the queries are the lists themselves, and each new one is added. An item has `size` bytes.
 */
export function searchLists(
  out: Out,
  slots: Out,
  bits: i32,
  items: usize,
  starts: usize,
  queries: usize,
  queryStarts: usize,
  size: i32,
  missing: i32,
  origin: i32,
  from: i32,
  to: i32,
): void {
  for (let query = from; query < to; query++) {
    const address = queries + get<i32>(queryStarts, query) * size;
    const length = get<i32>(queryStarts, query + 1) - get<i32>(queryStarts, query);
    const hash = hashOf(address, length * size);
    let slot = (hash >> (32 - bits)) as i32;
    let list: i32;
    for (; (list = get<i32>(slots, 2 * slot + 1) - 1) >= 0; slot = (slot + 1) & ((1 << bits) - 1)) {
      if (get<u32>(slots, 2 * slot) !== hash) continue;
      const start = get<i32>(starts, list);
      if (get<i32>(starts, list + 1) - start === length && areSame(items + start * size, address, length * size)) break;
    }
    if (list < 0 && missing < 0) {
      store<u32>(at<u64>(slots, slot), hash);
      store<i32>(at<u64>(slots, slot), (list = query) + 1, 4);
    }
    if (out) put<i32>(out, query, select(missing, list, list < 0) + origin);
  }
}
