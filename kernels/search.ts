// Tables with a slot for each integer from `least` on. One more slot, at `span`, stands for all the others.
import { get, put, Out } from './lanes';

function slotOf<T>(data: usize, index: i32, least: i32, span: u32): i32 {
  return min<u32>((get<T>(data, index) as i32) - least, span);
}

/** Leaves in each slot how far from the end its value first occurs. */
export function recordSlots<Integer>(slots: Out, data: usize, length: i32, least: i32, from: i32, to: i32): void {
  for (let distance = from + 1; distance <= to; distance++)
    put<i32>(slots, (get<Integer>(data, length - distance) as i32) - least, distance);
}

export function recallSlots<Integer>(
  out: Out,
  slots: usize,
  span: i32,
  data: usize,
  least: i32,
  missing: i32,
  from: i32,
  to: i32,
): void {
  for (let index = from; index < to; index++)
    put<i32>(out, index, missing - get<i32>(slots, slotOf<Integer>(data, index, least, span)));
}

export function markSlots<Integer>(marks: Out, data: usize, least: i32, mark: i32, from: i32, to: i32): void {
  for (let index = from; index < to; index++) put<u8>(marks, (get<Integer>(data, index) as i32) - least, mark as u8);
}

export function testSlots<Integer>(out: Out, marks: usize, span: i32, data: usize, least: i32, from: i32, to: i32): void {
  for (let index = from; index < to; index++) put<u8>(out, index, get<u8>(marks, slotOf<Integer>(data, index, least, span)));
}

/** Appends where each value first occurs, until all `span` have been seen. Returns how many there now are. */
export function findFirsts<Integer>(
  firsts: Out,
  seen: Out,
  known: i32,
  span: i32,
  data: usize,
  least: i32,
  from: i32,
  to: i32,
): i32 {
  for (let index = from; index < to && known < span; index++) {
    const slot = seen + ((get<Integer>(data, index) as i32) - least);
    if (load<u8>(slot)) continue;
    store<u8>(slot, 1);
    put<i32>(firsts, known++, index);
  }
  return known;
}
