// What compiled code calls when its own quick path does not apply.
import { reserve, SHORT_LENGTH } from '../array/allocate';
import { AplArray, Kind, sizeOfShape, type Shape, type Value } from '../array/value';
import { evaluate } from '../eval/evaluate';
import type { Frame } from '../eval/frame';
import { settleLoan } from '../eval/ownership';
import { requireValue } from '../eval/results';
import type { Source } from '../eval/source';
import { vectorShape } from '../primitives/structure/piece';
import { isValue, type AplFunction, type Outcome } from '../runtime/functions';
import { machine } from '../runtime/machine';
import { Binding, Namespace } from '../runtime/namespace';
import type { Node } from '../syntax/tree';

const SHORT_VECTOR_BYTES = 160;
const LONG_SIZE = 4096;

export function shortVector(shape: Shape, items: Value[]): AplArray {
  reserve(SHORT_VECTOR_BYTES);
  return new AplArray(shape, Kind.Boxed, items);
}

export function isLong(value: Outcome): boolean {
  return value instanceof AplArray && sizeOfShape(value.shape) >= LONG_SIZE;
}

/** How many items a scalar or a plain vector has, if all are simple scalars; otherwise too many. */
function simpleCount(value: Value): number {
  if (!(value instanceof AplArray)) return 1;
  if (value.kind !== Kind.Boxed || value.shape.length !== 1 || value.shape[0] >= SHORT_LENGTH) return SHORT_LENGTH;
  const items = value.data as Value[];
  for (let at = 0; at < items.length; at++) if (typeof items[at] === 'object') return SHORT_LENGTH;
  return items.length || SHORT_LENGTH;
}

/** `left,right`, if that is a few simple scalars, which then share nothing with a variable. */
export function joinShort(left: Value, right: Value): AplArray | undefined {
  const leftCount = simpleCount(left);
  const count = leftCount < SHORT_LENGTH ? leftCount + simpleCount(right) : SHORT_LENGTH;
  if (count >= SHORT_LENGTH) return undefined;
  const items = new Array<Value>(count);
  if (left instanceof AplArray) for (let at = 0; at < leftCount; at++) items[at] = left.data[at];
  else items[0] = left;
  if (right instanceof AplArray) for (let at = leftCount; at < count; at++) items[at] = right.data[at - leftCount];
  else items[leftCount] = right;
  return shortVector(vectorShape(count), items);
}

/** An outcome that must be an array. */
export function valueAt(outcome: Outcome, position: number, frame: Frame): Value {
  if (isValue(outcome)) return outcome;
  frame.position = position;
  return requireValue(outcome);
}

/** A variable's value, for a reader that may keep it. */
export function readShared(binding: Binding | undefined, node: Node, frame: Frame): Value {
  return valueAt(binding?.share() ?? evaluate(node, frame), node.start, frame);
}

/** `settleLoan`, with no search where the result is a few simple scalars of its own. */
export function settle(binding: Binding, result: Value, fn: AplFunction | undefined): void {
  if (!(result instanceof AplArray)) return;
  const array = binding.value as AplArray;
  const isFew = result.kind === Kind.Boxed && result.shape.length === 1 && result.shape[0] > 0 && result.shape[0] < SHORT_LENGTH;
  const isApart = isFew && (array.kind !== Kind.Boxed || result.data !== array.data);
  if (!isApart || (result.data as Value[]).some((item) => typeof item === 'object')) settleLoan(binding, result, fn);
  else if (result.shape === array.shape) binding.ownShape = undefined;
}

/** Stands for a member that only the evaluator can find. It never has a value. */
export const NO_BINDING = new Binding();

/** One place in the code that says `space.name`, and remembers what it found last. */
export class MemberSite {
  private space: unknown = undefined;
  private binding = NO_BINDING;

  constructor(
    private readonly name: string,
    /** The namespaces in which a local of this name, which only the evaluator can find, may come first. */
    private readonly shadowed: readonly Namespace[],
    /** Whether the member is being assigned, and so need not exist yet. */
    private readonly makes = false,
  ) {}

  find(space: unknown): Binding {
    if (space === this.space) return this.binding;
    if (!(space instanceof Namespace) || this.shadowed.includes(space)) return NO_BINDING;
    const binding = this.makes ? space.binding(this.name) : space.bindings.get(this.name);
    if (binding === undefined) return NO_BINDING;
    this.space = space;
    return (this.binding = binding);
  }
}

/** Whether a text must be left to the evaluator, which alone can stop, trace and explain. */
export function needsEvaluator({ stops, traces, isWatched }: Source): boolean {
  return stops.size > 0 || traces.size > 0 || isWatched || machine.pausesAt !== undefined || !machine.isOptimising;
}
