// Scalar functions as functions of whole arrays. Which code serves which arguments:
// - real scalars: the function's template, compiled on its own;
// - short or nested arrays: a generated loop over the items, which recurs for any that is not a real number;
// - real numbers or characters in quantity: a Program, with SIMD or a loop for those storage kinds;
// - anything else, and everything while optimisation is off: the plain definition in pervade.ts.
import { checkRank, reserve, SHORT_LENGTH } from '../../array/allocate';
import { fromItems, itemsOf, packed } from '../../array/build';
import {
  AplArray,
  isCharKind,
  isNumberKind,
  itemAt,
  Kind,
  sameShape,
  sizeOfShape,
  type Shape,
  type Value,
} from '../../array/value';
import { machine, settings } from '../../runtime/machine';
import { fromLists, listsOf, MANY_LISTS, type Lists } from '../structure/lists';
import type { ScalarDyad, ScalarMonad } from './definition';
import { boxedDyadLoop, boxedMonadLoop, realDyad, realMonad, type BoxedDyadLoop, type BoxedMonadLoop } from './kernel/boxed';
import { programOf } from './kernel/program';
import { streamOf } from './kernel/stream';
import { agreedShape, mapItems, mapPairs, type Dyad, type Monad } from './pervade';

/** Up to this many, items that are boxed already are not worth packing for a kernel. */
const MAX_BOXED_COUNT = 2 * SHORT_LENGTH;
const SHORT_ARRAY_BYTES = 160;

function fromResults(shape: Shape, items: Value[]): Value {
  if (items.length >= SHORT_LENGTH) return fromItems(shape, items);
  reserve(SHORT_ARRAY_BYTES);
  // A scalar that is an AplArray encloses an array, and so does any scalar function of it.
  return new AplArray(shape, Kind.Boxed, items);
}

function isShort(value: Value): boolean {
  return !(value instanceof AplArray) || value.data.length < (value.kind === Kind.Boxed ? MAX_BOXED_COUNT : SHORT_LENGTH);
}

/** The items, or the only one. */
function loopArgument(value: Value): ArrayLike<Value> | Value {
  if (!(value instanceof AplArray)) return value;
  if (value.data.length === 1) return itemAt(value, 0);
  return isCharKind(value.kind) ? itemsOf(value) : value.data;
}

function hasTypedNumbers(value: Value): boolean {
  return value instanceof AplArray && isNumberKind(value.kind);
}

export function pervasiveMonad(definition: ScalarMonad): Monad {
  const keepsIntegers = definition.integer?.('y') === 'y';
  let ofReal: ReturnType<typeof realMonad> | undefined;
  let ofItems: BoxedMonadLoop | undefined;

  function ofArray(right: AplArray): Value {
    if (!machine.isOptimising || right.data.length === 0) return mapItems(monad, right);
    if (keepsIntegers && right.kind <= Kind.Int32) return right;
    const stream = isShort(right) ? undefined : streamOf(right);
    const result = stream && programOf(definition, 1).map([stream], right.shape);
    if (result) return result;
    ofItems ??= boxedMonadLoop(definition);
    return fromResults(right.shape, ofItems(itemsOf(right), settings().comparisonTolerance, monad));
  }

  function monad(right: Value): Value {
    if (typeof right === 'number' && machine.isOptimising) {
      const result = (ofReal ??= realMonad(definition))(right, settings().comparisonTolerance);
      if (result - result === 0) return result;
    }
    return right instanceof AplArray ? ofArray(right) : definition.apply(right);
  }

  return monad;
}

/** A dyad of whole arrays by a Program; undefined unless each is all real numbers or all characters. */
export function applyToStreams(
  definition: ScalarDyad,
  shape: Shape,
  [left, leftRepeat]: readonly [Value, number],
  [right, rightRepeat]: readonly [Value, number],
): AplArray | undefined {
  if (!machine.isOptimising || sizeOfShape(shape) < SHORT_LENGTH) return undefined;
  checkRank(shape.length);
  const leftStream = streamOf(left, leftRepeat);
  const rightStream = leftStream && streamOf(right, rightRepeat);
  return rightStream && programOf(definition, 2).map([leftStream, rightStream], shape);
}

function shapeOfResult(left: Value, right: Value): Shape {
  if (!(left instanceof AplArray)) return (right as AplArray).shape;
  return !(right instanceof AplArray) || sameShape(left.shape, right.shape) ? left.shape : agreedShape(left, right);
}

export function pervasiveDyad(definition: ScalarDyad): Dyad {
  let ofReals: ReturnType<typeof realDyad> | undefined;
  const itemLoops: (BoxedDyadLoop | undefined)[] = [undefined, undefined];

  function betweenListsAndScalar(left: Value, right: Value): Lists | undefined {
    const nested = left instanceof AplArray ? left : (right as AplArray);
    const lists = left instanceof AplArray && right instanceof AplArray ? undefined : listsOf(nested);
    const items = lists && packed((nested === left ? dyad(lists.items, right) : dyad(left, lists.items)) as AplArray);
    return items && items.kind !== Kind.Boxed ? { items, starts: lists.starts } : undefined;
  }

  function ofArrays(left: Value, right: Value): Value {
    const shape = shapeOfResult(left, right);
    const count = sizeOfShape(shape);
    if (!machine.isOptimising || count === 0) return mapPairs(dyad, left, right);
    if (count >= SHORT_LENGTH && !(isShort(left) && isShort(right))) {
      const result = applyToStreams(definition, shape, [left, 1], [right, 1]);
      if (result) return result;
    }
    const ofLists = count >= MANY_LISTS ? betweenListsAndScalar(left, right) : undefined;
    if (ofLists) return fromLists(ofLists, shape);
    const isTyped = hasTypedNumbers(left) || hasTypedNumbers(right);
    const ofItems = (itemLoops[+isTyped] ??= boxedDyadLoop(definition, isTyped));
    return fromResults(shape, ofItems(loopArgument(left), loopArgument(right), count, settings().comparisonTolerance, dyad));
  }

  function dyad(left: Value, right: Value): Value {
    if (typeof left === 'number' && typeof right === 'number' && machine.isOptimising) {
      const result = (ofReals ??= realDyad(definition))(left, right, settings().comparisonTolerance);
      if (result - result === 0) return result;
    }
    return left instanceof AplArray || right instanceof AplArray ? ofArrays(left, right) : definition.apply(left, right);
  }

  return dyad;
}
