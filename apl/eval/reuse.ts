// Evaluating primitives so that variables keep their arrays, and dead storage is used again.
import { Allocated, reclaimAllBut, watchAllocations } from '../array/recycle';
import type { AplArray, Value } from '../array/value';
import { noteSighting } from '../compile/sightings';
import { isValue } from '../runtime/functions';
import { machine } from '../runtime/machine';
import { Namespace, type Binding } from '../runtime/namespace';
import { NodeType, type AssignNode, type CallNode, type IndexNode, type Node } from '../syntax/tree';
import { assignName, noteChange } from './assign';
import { call, evaluate, functionOf, select, valueOf } from './evaluate';
import type { Frame } from './frame';
import { bindingToAssign, findBinding, findMember } from './lookup';
import { borrowedArguments, isInert, isLendable, replaceOwned, settleLoan } from './ownership';

/** After this many runs in a row on small arrays, a node no longer counts as large. */
const MAX_SMALL_RUNS = 8;

/** Starts to watch what a node allocates, if it runs only primitives, which keep nothing. */
export function isWorthWatching(node: CallNode | IndexNode, frame: Frame): boolean {
  return frame.observer === undefined && machine.isOptimising && isInert(node) && watchAllocations();
}

/** Whether the last result of `computeWatched` was in new storage. */
let isResultNew = false;

export function computeWatched(node: CallNode | IndexNode, frame: Frame): Value {
  let result: Value | undefined;
  try {
    return (result = (node.type === NodeType.Call ? call(node, frame) : select(node, frame)) as Value);
  } finally {
    const allocated = reclaimAllBut(result);
    node.smallRuns = allocated === Allocated.NothingLarge ? (node.smallRuns ?? MAX_SMALL_RUNS) + 1 : 0;
    node.isLarge = node.smallRuns < MAX_SMALL_RUNS;
    isResultNew = allocated === Allocated.Result;
  }
}

/** Runs an assignment whose result nobody sees, so that the variable may own its new array. */
export function performAssignment(node: AssignNode, frame: Frame): void {
  const { target, value: source } = node;
  const isPlain =
    target.type === NodeType.Name && !node.modifier && (source.type === NodeType.Call || source.type === NodeType.Index);
  if (!isPlain || !isWorthWatching(source, frame)) return void evaluate(node, frame);
  const value = computeWatched(source, frame);
  frame.position = node.arrow;
  const binding = isResultNew ? bindingToAssign(target.name, frame) : undefined;
  if (!binding || !(binding.value === undefined || isValue(binding.value))) return assignName(target.name, value, frame);
  replaceOwned(binding, value as AplArray);
  noteChange(binding);
}

/** The binding of a variable that owns its array, for a reader that will not keep it. */
export function lend(node: Node, frame: Frame): Binding | undefined {
  let binding: Binding | undefined;
  if (node.type === NodeType.Name) binding = findBinding(node.name, frame);
  else if (node.type === NodeType.Member && isLendable(node)) {
    const space = evaluate(node.space, frame);
    binding = space instanceof Namespace ? findMember(space, node.name!, frame) : undefined;
  }
  if (binding?.isOwner) noteSighting(frame.source, node, binding.value);
  return binding?.isOwner ? binding : undefined;
}

/** Calls a primitive on variables, which stay the owners of their arrays unless the result holds them. */
export function callBorrowing(node: CallNode, frame: Frame): Value | undefined {
  const borrowed = borrowedArguments(node);
  if (!borrowed) return undefined;
  const rightBinding = borrowed.right ? lend(node.right, frame) : undefined;
  const right = (rightBinding?.value as Value | undefined) ?? valueOf(node.right, frame);
  const fn = functionOf(node.fn, frame);
  const leftBinding = borrowed.left ? lend(node.left!, frame) : undefined;
  const left = (leftBinding?.value as Value | undefined) ?? (node.left && valueOf(node.left, frame));
  frame.position = node.fn.start;
  const result = fn.call(left, right);
  if (rightBinding?.isOwner) settleLoan(rightBinding, result, fn);
  if (leftBinding?.isOwner) settleLoan(leftBinding, result, fn);
  return result;
}
