// Monadic ⍳
import { SHORT_LENGTH } from '../../array/allocate';
import { AplArray, Kind, sizeOfShape, type Shape, type Value } from '../../array/value';
import { settings } from '../../runtime/machine';
import { isInReach, simdKernel } from '../../simd/kernels';
import { multiples } from '../selection/gather';
import { inBlocks, perKind, type Slots } from './kernel';
import { encloseCells } from './nest';
import { toShape } from './reshape';
import { allocateIndices, withShape } from './result';

const countLoop = perKind((target: Slots, origin: number, from: number, to: number): void => {
  for (let index = from; index < to; index++) target[index] = index + origin;
});

export function indexGenerator(right: Value): Value {
  const origin = settings().indexOrigin;
  if (typeof right === 'number' && (right | 0) === right && right > 0 && right < SHORT_LENGTH) {
    const items = new Array<Value>(right);
    for (let index = 0; index < right; index++) items[index] = index + origin;
    return new AplArray([items.length], Kind.Boxed, items);
  }
  const shape = toShape(right, 'the argument');
  if (shape.length === 1) return countFrom(origin, shape[0]);
  return indicesOfPositions(multiples(sizeOfShape(shape), 1), shape, shape);
}

export function countFrom(origin: number, count: number): AplArray {
  const result = allocateIndices([count], count, true);
  const kernel = isInReach(result.data, count / 4) ? simdKernel('countUp', count, result.kind) : undefined;
  inBlocks(
    count,
    (from, to) => kernel?.(result.data, origin, 1, from, to) ?? countLoop(result.kind)(result.data, origin, from, to),
  );
  return result;
}

const unravelLoop = perKind(
  (target: Slots, positions: Int32Array, shape: Shape, origin: number, from: number, to: number): void => {
    const rank = shape.length;
    for (let index = from; index < to; index++) {
      for (let axis = rank - 1, rest = positions[index]; axis >= 0; axis--) {
        const quotient = (rest / shape[axis]) | 0;
        target[index * rank + axis] = rest - quotient * shape[axis] + origin;
        rest = quotient;
      }
    }
  },
);

/** An array of shape `frame`, with a vector of indices for each position in the ravel of an array of shape `shape`. */
export function indicesOfPositions(positions: Int32Array, shape: Shape, frame: Shape): Value {
  const origin = settings().indexOrigin;
  const table = allocateIndices([positions.length, shape.length], Math.max(0, ...shape));
  inBlocks(positions.length, (from, to) => unravelLoop(table.kind)(table.data, positions, shape, origin, from, to), shape.length);
  return withShape(encloseCells(table, 1), frame);
}
