// Copying and filling storage. The engine's own methods go a word or a byte at a time in the arena, because it is shared.
import { rawKernel, simdKernel } from '../simd/kernels';
import { isInArena } from './arena';
import type { Kind, Storage, TypedStorage, Value } from './value';

/** Copies `count` elements, which the target's kind must hold. The two runs may overlap if they are of one kind. */
export function copyElements(
  target: TypedStorage,
  targetKind: Kind,
  at: number,
  source: TypedStorage,
  sourceKind: Kind,
  from: number,
  count: number,
): void {
  if (targetKind === sourceKind && isInArena(target) && isInArena(source)) {
    const size = target.BYTES_PER_ELEMENT;
    const move = rawKernel('moveBytes');
    if (move) return void move(target.byteOffset + at * size, source.byteOffset + from * size, count * size);
  }
  const part = count === source.length ? source : source.subarray(from, from + count);
  const convert = targetKind === sourceKind ? undefined : simdKernel('convert', count, targetKind, sourceKind);
  if (convert?.(target.subarray(at, at + count), part, count) === undefined) target.set(part, at);
}

/** Sets the elements from `from` to `to`. */
export function fillElements(data: Storage, kind: Kind, element: Value, from = 0, to = data.length): void {
  const fill = Array.isArray(data) || !isInArena(data) ? undefined : simdKernel('fill', 16 * (to - from), kind);
  if (fill) fill(data, element as number, from, to);
  else (data as Value[]).fill(element, from, to);
}
