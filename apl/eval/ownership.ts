// A variable that alone owns its array changes it in place. Ownership ends when the array may be seen elsewhere.
import { recycle } from '../array/arena';
import { buffersOf } from '../array/recycle';
import { AplArray, Kind, type Storage, type TypedStorage, type Value } from '../array/value';
import { PrimitiveFunction, type AplFunction } from '../runtime/functions';
import type { Binding } from '../runtime/namespace';
import { childrenOf, NodeType, Role, type CallNode, type Node } from '../syntax/tree';

/** The items that a search for a borrowed array looks at before it assumes the worst. */
const SEARCH_BUDGET = 64;
/** Functions whose result is made of their argument's items, which may be large but are not the argument. */
const ITEM_SELECTORS = new Set(['⊃', '⌷']);

export interface Borrowed {
  readonly left: boolean;
  readonly right: boolean;
}

const borrowedByCall = new WeakMap<CallNode, Borrowed | null>();

export function isPurePrimitive(name: string): boolean {
  return !'⎕⍎⌶?'.includes(name[0]) || name === '⎕UCS' || name === '⎕C';
}

/** Whether evaluating a node runs only primitives that change no variable. */
export function isInert(node: Node): boolean {
  switch (node.type) {
    case NodeType.Primitive:
      return isPurePrimitive(node.name);
    case NodeType.Name:
    case NodeType.Argument:
      return node.role === Role.Array;
    case NodeType.SystemVariable:
      return node.name !== '⎕' && node.name !== '⍞';
    case NodeType.Dfn:
    case NodeType.Assign:
    case NodeType.Member:
    case NodeType.NamespaceNotation:
    case NodeType.Niladic:
    case NodeType.Guess:
      return false;
    case NodeType.Call:
    case NodeType.Index:
      return (node.isInert ??= childrenOf(node).every(isInert));
    default:
      return childrenOf(node).every(isInert);
  }
}

/** Whether a node is a name, or names joined by dots. */
export function isLendable(node: Node): boolean {
  if (node.type !== NodeType.Member) return node.type === NodeType.Name;
  const { space } = node;
  const isReference = space.type === NodeType.Argument || (space.type === NodeType.SystemVariable && space.name[0] === '#');
  return node.name !== undefined && (isReference || isLendable(space));
}

/** The arguments of a call that are variables which it can read without sharing. */
export function borrowedArguments(node: CallNode): Borrowed | undefined {
  let borrowed = borrowedByCall.get(node);
  if (borrowed === undefined) {
    const left = node.left !== undefined && isLendable(node.left);
    // The right argument waits while the left one is evaluated, which must not change it.
    const right = isLendable(node.right) && (!node.left || isInert(node.left));
    borrowedByCall.set(node, (borrowed = (left || right) && isInert(node.fn) ? { left, right } : null));
  }
  return borrowed ?? undefined;
}

/** Ends a variable's ownership if the result of a call, or of indexing when `fn` is undefined, may hold its storage. */
export function settleLoan(binding: Binding, result: Value, fn: AplFunction | undefined): void {
  if (!(result instanceof AplArray)) return;
  binding.ownShape = binding.ownItems = undefined;
  const array = binding.value as AplArray;
  const selectsItems = fn === undefined || (fn instanceof PrimitiveFunction && ITEM_SELECTORS.has(fn.name));
  if (result.kind === Kind.Boxed && selectsItems && result.data !== array.data) return;
  if (
    array.kind === Kind.Boxed
      ? holdsItems(result, array.data)
      : (buffersOf(result)?.includes((array.data as TypedStorage).buffer) ?? true)
  ) {
    binding.isOwner = false;
  }
}

function holdsItems(value: Value, items: Storage, budget = { items: SEARCH_BUDGET }): boolean {
  if (!(value instanceof AplArray) || value.kind !== Kind.Boxed) return false;
  if (value.data === items || (budget.items -= value.data.length) < 0) return true;
  return (value.data as Value[]).some((item) => holdsItems(item, items, budget));
}

/** Gives a variable a value that nothing else holds, and recycles the array that it alone held. */
export function replaceOwned(binding: Binding, array: AplArray): void {
  const old = binding.value as AplArray;
  if (binding.isOwner && old.kind !== Kind.Boxed) recycle((old.data as TypedStorage).buffer);
  binding.value = array;
  binding.isOwner = true;
}
