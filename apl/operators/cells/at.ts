// @
import { allocateArray } from '../../array/allocate';
import { asArray, commonKind, inKind, kindOfItem } from '../../array/build';
import { isSimple } from '../../array/fill';
import { AplArray, countOf, Kind, rankOf, sameShape, shapeOf, sizeOfShape, type Shape, type Value } from '../../array/value';
import { repeatedPositions } from '../../primitives/selection/counts';
import { FROM_THE_START, gather, type Selection } from '../../primitives/selection/gather';
import { assignIndexed, assignSelection, index, selectionOf } from '../../primitives/selection/indexing';
import { replicate } from '../../primitives/selection/replicate';
import { spellShape, toIntegerArray, type IntegerArray } from '../../primitives/structure/axis';
import { runsInBlocks } from '../../primitives/structure/kernel';
import { rangeOf } from '../../primitives/structure/range';
import { ravel } from '../../primitives/structure/reshape';
import { withShape } from '../../primitives/structure/result';
import { domainError, lengthError, rankError, syntaxError } from '../../runtime/errors';
import { AplFunction, type Behaviour, type Operand } from '../../runtime/functions';
import { simdKernel } from '../../simd/kernels';

export function at(change: Operand, places: Operand | undefined): Behaviour {
  const apply = (left: Value | undefined, right: Value): Value => {
    if (left !== undefined && !(change instanceof AplFunction))
      throw syntaxError('@ takes no left argument when its left operand is an array');
    const replacementFor = (select: () => Value): Value => (change instanceof AplFunction ? change.call(left, select()) : change);
    if (!(places instanceof AplFunction) && !isSimple(places!)) {
      const items = replacementFor(() => index(right, [places]));
      return assignIndexed(right, [places], items, false);
    }
    const mask = places instanceof AplFunction ? toMask(right, places.monad(right)) : undefined;
    const blended = mask && !(change instanceof AplFunction) ? blend(right, mask, change) : undefined;
    if (blended) return blended;
    const selection = mask ? maskedItems(mask) : majorCellsAt(right, places as Value);
    const items = replacementFor(() => gather(right, selection));
    return assignSelection(right, selection, extendedTo(selection.shape, items), false);
  };
  return { monad: (right) => apply(undefined, right), dyad: apply };
}

function majorCellsAt(array: Value, indices: Value): Selection {
  if (rankOf(array) === 0) throw rankError('a scalar has no major cells to select');
  if (rankOf(indices) > 1) throw rankError(`simple indices must be a scalar or a vector, not of rank ${rankOf(indices)}`);
  const shape = shapeOf(array);
  return selectionOf(shape, [indices, ...shape.slice(1).map(() => undefined)]);
}

function toMask(array: Value, written: Value): IntegerArray {
  const shape = shapeOf(array);
  if (!sameShape(shapeOf(written), shape)) {
    const error = rankOf(written) === shape.length ? lengthError : rankError;
    throw error(`the mask has shape ${spellShape(shapeOf(written))}, the argument has shape ${spellShape(shape)}`);
  }
  const mask = toIntegerArray(written, 'the mask');
  const { min, max } = mask.kind === Kind.Boolean ? { min: 0, max: 1 } : rangeOf(mask);
  if (min < 0 || max > 1) throw domainError('the mask must hold only 0 and 1');
  return mask;
}

function maskedItems(mask: IntegerArray): Selection {
  const positions = repeatedPositions(mask, 0).data as Int32Array;
  return { shape: [positions.length], starts: FROM_THE_START, positions, run: 1 };
}

/** Puts one simple scalar at the ones of a mask, in one pass; undefined if there is no kernel for that. */
function blend(array: Value, mask: IntegerArray, item: Value): AplArray | undefined {
  if (!(array instanceof AplArray)) return undefined;
  const kind = commonKind(array.kind, kindOfItem(item));
  const kernel = simdKernel('blend', array.data.length, kind);
  if (!kernel) return undefined;
  const result = allocateArray(kind, array.shape, undefined, true);
  const arrays = [result, inKind(array, kind), inKind(mask, Kind.Boolean), inKind(asArray(item), kind)].map(({ data }) => data);
  return runsInBlocks(array.data.length, (from, to) => kernel(...arrays, from, to)) ? result : undefined;
}

/** One new item for each selected cell fills that cell. */
function extendedTo(shape: Shape, items: Value): Value {
  const rank = rankOf(items);
  if (countOf(items) <= 1 || rank >= shape.length || !sameShape(shapeOf(items), shape.slice(0, rank))) return items;
  return withShape(replicate(sizeOfShape(shape.slice(rank)), ravel(items), 0), shape);
}
