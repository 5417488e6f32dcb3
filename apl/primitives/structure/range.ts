// The least and the greatest element of typed storage.
import type { AplArray } from '../../array/value';
import { isInReach, simdKernel } from '../../simd/kernels';
import { inBlocks, perKind, type Slots } from './kernel';

export interface Range {
  min: number;
  max: number;
}

const rangeLoop = perKind((data: Slots<number>, from: number, to: number, bounds: Float64Array): void => {
  let min = data[from];
  let max = min;
  for (let index = from; index < to; index++) {
    const element = data[index];
    if (element < min) min = element;
    if (element > max) max = element;
  }
  bounds[0] = Math.min(bounds[0], min);
  bounds[1] = Math.max(bounds[1], max);
});

const bounds = new Float64Array(2);

/** Of numbers, or of code points. An empty array's range is 0 to 0. */
export function rangeOf(array: AplArray): Range {
  const data = array.data as Slots<number>;
  bounds[0] = bounds[1] = data.length === 0 ? 0 : data[0];
  const kernel = isInReach(array.data, data.length / 2) ? simdKernel('range', 4 * data.length, array.kind) : undefined;
  inBlocks(data.length, (from, to) => kernel?.(bounds, data, from, to) ?? rangeLoop(array.kind)(data, from, to, bounds));
  return { min: bounds[0], max: bounds[1] };
}
