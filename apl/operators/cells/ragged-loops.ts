// Loops over lists that are laid end to end. `starts` says where each begins, and `from` and `to` count lists.
import { perKind, type Slots } from '../../primitives/structure/kernel';

export const reverseLoop = perKind((target: Slots, source: Slots, starts: Int32Array, from: number, to: number): void => {
  for (let list = from; list < to; list++) {
    for (let write = starts[list], end = starts[list + 1], read = end - 1; write < end; write++) target[write] = source[read--];
  }
});

/** `sign` is 0 for a sum, 1 for a maximum and ¯1 for a minimum. */
export const foldLoop = perKind(
  (
    totals: Float64Array,
    data: Slots<number>,
    starts: Int32Array,
    sign: number,
    identity: number,
    from: number,
    to: number,
  ): void => {
    for (let list = from; list < to; list++) {
      let total = identity;
      for (let at = starts[list], end = starts[list + 1]; at < end; at++) {
        if (sign === 0) total += data[at];
        else if (sign * data[at] > sign * total) total = data[at];
      }
      totals[list] = total;
    }
  },
);

export const matchLoop = perKind(
  (mask: Slots, left: Slots, leftStarts: Int32Array, right: Slots, rightStarts: Int32Array, from: number, to: number): void => {
    for (let list = from; list < to; list++) {
      const end = leftStarts[list + 1];
      let at = leftStarts[list];
      let other = rightStarts[list];
      const isSameLength = end - at === rightStarts[list + 1] - other;
      while (isSameLength && at < end && left[at] === right[other++]) at++;
      mask[list] = +(isSameLength && at === end);
    }
  },
);
