// Each. An operand that gives no result makes the whole give none.
import { allocate, SHORT_LENGTH } from '../array/allocate';
import { fromItems, fromStorage } from '../array/build';
import { prototypeOf, typicalOf } from '../array/fill';
import { AplArray, countOf, itemAt, Kind, rankOf, sameShape, shapeOf, sizeOfShape, type Shape, type Value } from '../array/value';
import { passingOn, requireValue } from '../eval/results';
import { narrowed } from '../primitives/scalar/kernel/program';
import { readable } from '../primitives/structure/piece';
import { AplError, ErrorNumber, lengthError, rankError } from '../runtime/errors';
import { functionOperand, PrimitiveFunction, PrimitiveOperator, type AplFunction, type Outcome } from '../runtime/functions';
import { machine, pollInterrupt } from '../runtime/machine';
import { eachOfLists } from './cells/ragged';

const MANY_RESULTS = 4096;

function commonShape(left: Value | undefined, right: Value): Shape {
  if (left === undefined || sameShape(shapeOf(left), shapeOf(right))) return shapeOf(right);
  const [isLeftSingle, isRightSingle] = [countOf(left) === 1, countOf(right) === 1];
  if (isLeftSingle && (!isRightSingle || rankOf(left) < rankOf(right))) return shapeOf(right);
  if (isRightSingle) return shapeOf(left);
  if (rankOf(left) !== rankOf(right)) throw rankError(`left has rank ${rankOf(left)}, right has rank ${rankOf(right)}`);
  if (rankOf(left) === 1) throw lengthError(`left has ${countOf(left)} items, right has ${countOf(right)}`);
  throw lengthError(`left has shape ${shapeOf(left).join(' ')}, right has shape ${shapeOf(right).join(' ')}`);
}

function each(fn: AplFunction, left: Value | undefined, right: Value): Outcome {
  const shape = commonShape(left, right);
  const count = sizeOfShape(shape);
  if (count === 0) return eachOfNothing(fn, left, right, shape);
  const atOnce = eachOfLists(fn, left, right, shape);
  if (atOnce !== undefined) {
    machine.isShy = false;
    return atOnce;
  }
  const leftStride = left !== undefined && countOf(left) === count ? 1 : 0;
  const rightStride = countOf(right) === count ? 1 : 0;
  // Numbers go into typed storage for as long as they come, since a long plain array is slow to make.
  const numbers = count >= MANY_RESULTS ? allocate(Kind.Float64, count, true) : undefined;
  let results = numbers ? undefined : allocate(Kind.Boxed, count);
  let hasResults = true;
  for (let at = 0; at < count; at++) {
    if ((at & 63) === 63) pollInterrupt();
    const leftItem = left === undefined ? undefined : readable(itemAt(left, at * leftStride));
    const result = fn.invoke(leftItem, readable(itemAt(right, at * rightStride)));
    if (result === undefined) hasResults = false;
    else if (results === undefined && typeof result === 'number') numbers![at] = result;
    else (results ??= withItemsOf(numbers!, at))[at] = requireValue(result);
  }
  if (!hasResults) return undefined;
  return results ? fromItems(shape, results) : narrowed(shape, numbers!);
}

function withItemsOf(numbers: Float64Array, count: number): Value[] {
  const items = allocate(Kind.Boxed, numbers.length);
  for (let at = 0; at < count; at++) items[at] = numbers[at];
  return items;
}

/** With no items, one call on fill items gives the prototype of the result. */
function eachOfNothing(fn: AplFunction, left: Value | undefined, right: Value, shape: Shape): Outcome {
  const sample = (value: Value): Value => (countOf(value) === 1 ? itemAt(value, 0) : prototypeOf(value));
  let result: Outcome;
  try {
    result = fn.invoke(left === undefined ? undefined : sample(left), sample(right));
  } catch (error) {
    // A primitive has a fill function that cannot fail where the primitive itself would, as in ÷¨⍬.
    if (!(error instanceof AplError) || error.location || error.number !== ErrorNumber.Domain) throw error;
    result = prototypeOf(right);
    machine.isShy = false;
  }
  return result === undefined ? undefined : fromItems(shape, [], typicalOf(requireValue(result)));
}

/** `≢¨`, which needs no call for each item. */
function tallies(right: AplArray): Value {
  const counts = allocate(Kind.Int32, right.data.length);
  for (let at = 0; at < counts.length; at++) {
    const item = right.data[at];
    counts[at] = item instanceof AplArray && item.shape.length > 0 ? item.shape[0] : 1;
  }
  return fromStorage(right.shape, Kind.Int32, counts);
}

export const EACH = new PrimitiveOperator('¨', false, (operand) => {
  const fn = functionOperand(operand, '¨');
  const isTally = fn instanceof PrimitiveFunction && fn.name === '≢';
  return passingOn((left, right) => {
    if (!isTally || left !== undefined || countOf(right) < SHORT_LENGTH || !machine.isOptimising) return each(fn, left, right);
    machine.isShy = false;
    return tallies(right as AplArray);
  });
});
