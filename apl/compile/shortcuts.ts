// Expressions that are quicker whole than part by part: chains of scalar functions, which run as one loop, and a few idioms.
import { AplArray, type Value } from '../array/value';
import { evaluate, functionOf, valueOf } from '../eval/evaluate';
import type { Frame } from '../eval/frame';
import { isInert, settleLoan } from '../eval/ownership';
import { lend } from '../eval/reuse';
import { sortDown, sortUp } from '../primitives/order/grade';
import { fuse, type Fused, type FusionTree } from '../primitives/scalar/fusion';
import { inlineDyad, inlineMonad } from '../primitives/scalar/inline';
import { itemOf } from '../primitives/structure/piece';
import { AplError, ErrorNumber } from '../runtime/errors';
import type { AplFunction } from '../runtime/functions';
import { settings } from '../runtime/machine';
import type { Binding } from '../runtime/namespace';
import { NodeType, type CallNode, type IndexNode, type Node } from '../syntax/tree';
import { callOf, operandOf, primitiveOf, withoutParentheses } from './trees';

/** Gives the node's value, or undefined if it has changed nothing and the node must be evaluated as usual. */
export interface Shortcut {
  (frame: Frame): Value | undefined;
  /** Whether it has done better than compiled code would have. */
  hasPaid?: boolean;
  /** For a chain: what it reads. */
  leaves?: readonly Node[];
}

const LARGE = 256;
const MAX_LEAVES = 9;
const MAX_CHAIN = 64;

export function shortcutOf(node: CallNode | IndexNode): Shortcut | undefined {
  if (node.shortcut === undefined)
    node.shortcut = (node.type === NodeType.Index ? sorting(node) : (lastItem(node) ?? chain(node))) ?? null;
  return (node.shortcut as Shortcut | null) ?? undefined;
}

/** Whether compiled code should hand a node to the evaluator, for the sake of its shortcut. */
export function prefersEvaluator(node: CallNode | IndexNode): boolean {
  return node.isLarge === true || shortcutOf(node)?.hasPaid === true;
}

function variableName(node: Node): string | undefined {
  return node.type === NodeType.Name || node.type === NodeType.Argument ? node.name : undefined;
}

/** The grade in `x[⍋x]` or `x[⍒x]`. */
export function sortedArray({ array, indices }: IndexNode): CallNode | undefined {
  const grade = indices.length === 1 ? callOf('⍋⍒', indices[0]) : undefined;
  const isSort = grade && !grade.left && variableName(array) !== undefined && variableName(array) === variableName(grade.right);
  return isSort ? grade : undefined;
}

function sorting(node: IndexNode): Shortcut | undefined {
  const grade = sortedArray(node);
  if (!grade) return undefined;
  const sort = callOf('⍋', grade) ? sortUp : sortDown;
  return (frame) => {
    const value = valueOf(grade.right, frame);
    frame.position = grade.fn.start;
    return value instanceof AplArray && value.shape.length === 1 ? sort(value) : undefined;
  };
}

/** `⊃⌽x`, which need not reverse anything. */
function lastItem(node: CallNode): Shortcut | undefined {
  const reversal = !node.left && callOf('⊃', node) ? callOf('⌽', node.right) : undefined;
  if (!reversal || reversal.left || variableName(reversal.right) === undefined) return undefined;
  return (frame) => {
    const lender = lend(reversal.right, frame);
    if (lender) lender.ownItems = undefined;
    const value = lender?.value ?? evaluate(reversal.right, frame);
    const isVector = value instanceof AplArray && value.shape.length === 1 && value.shape[0] > 0;
    return isVector && settings().migrationLevel < 2 ? itemOf(value, value.shape[0] - 1) : undefined;
  };
}

function scalarFunctionOf(node: Node): AplFunction | undefined {
  const fn = node.type === NodeType.Call ? primitiveOf(node.fn) : undefined;
  return fn && ((node as CallNode).left ? inlineDyad(fn) : inlineMonad(fn)) ? fn : undefined;
}

function reducerOf({ fn, left }: CallNode): AplFunction | undefined {
  return left ? undefined : primitiveOf(operandOf('/⌿', fn));
}

function chain(node: CallNode): Shortcut | undefined {
  const reducer = reducerOf(node);
  const root = reducer ? (withoutParentheses(node.right) as CallNode) : node;
  const leaves: Node[] = [];
  /** For each place where the chain reads a leaf, in order: which one. */
  const inputs: number[] = [];
  let functionCount = reducer ? 1 : 0;
  const treeOf = (wrapped: Node): FusionTree => {
    const part = withoutParentheses(wrapped) as CallNode;
    const fn = scalarFunctionOf(part);
    if (fn && ++functionCount <= MAX_CHAIN) {
      const right = treeOf(part.right);
      return { fn, right, left: part.left && treeOf(part.left) };
    }
    const twin = leaves.findIndex((leaf) => variableName(leaf) !== undefined && variableName(leaf) === variableName(part));
    inputs.push(twin < 0 ? leaves.push(wrapped) - 1 : twin);
    return { input: inputs.at(-1)! };
  };
  const tree = scalarFunctionOf(root) && treeOf(root);
  if (!tree || functionCount < 2 || functionCount > MAX_CHAIN || leaves.length > MAX_LEAVES) return undefined;
  // Leaves are evaluated ahead of the functions between them, which is unseen only if they change nothing.
  if (!leaves.slice(1).every(isInert)) return undefined;
  let fused: Fused | undefined;
  const run = (values: Value[], frame: Frame): Value => {
    if (values.length === leaves.length && values.some((value) => value instanceof AplArray && value.data.length >= LARGE)) {
      frame.position = node.fn.start;
      const result = (fused ??= fuse(tree, reducer))(values);
      shortcut.hasPaid ||= result !== undefined;
      if (result !== undefined) return result;
    }
    const result = stepByStep(root, [...inputs], values, frame);
    if (!reducer) return result;
    const reduction = functionOf(node.fn, frame);
    frame.position = node.fn.start;
    return reduction.monad(result);
  };
  const shortcut: Shortcut = (frame) => {
    const lenders: Binding[] = [];
    const result = run(leafValues(leaves, lenders, frame), frame);
    for (const lender of lenders) if (lender.isOwner) settleLoan(lender, result, primitiveOf(root.fn));
    return result;
  };
  return Object.assign(shortcut, { leaves });
}

/** The values of the leaves, up to one that fails: a function before it may have an error to raise first. */
function leafValues(leaves: readonly Node[], lenders: Binding[], frame: Frame): Value[] {
  const read = (leaf: Node): Value => {
    const lender = lend(leaf, frame);
    if (lender) lenders.push(lender);
    return (lender?.value as Value | undefined) ?? valueOf(leaf, frame);
  };
  const values = [read(leaves[0])];
  try {
    while (values.length < leaves.length) values.push(read(leaves[values.length]));
  } catch (error) {
    if (!(error instanceof AplError) || error.number === ErrorNumber.Interrupt) throw error;
  }
  return values;
}

function stepByStep(wrapped: Node, inputs: number[], values: readonly Value[], frame: Frame): Value {
  const node = withoutParentheses(wrapped) as CallNode;
  const fn = scalarFunctionOf(node);
  if (!fn) return values[inputs.shift()!] ?? valueOf(node, frame);
  const right = stepByStep(node.right, inputs, values, frame);
  const left = node.left && stepByStep(node.left, inputs, values, frame);
  frame.position = node.fn.start;
  return fn.call(left, right);
}
