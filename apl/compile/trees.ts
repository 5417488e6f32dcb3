// Questions about trees.
import { SHORT_LENGTH } from '../array/allocate';
import { itemsOf } from '../array/build';
import { AplArray, Kind, rankOf, type Value } from '../array/value';
import { isInert } from '../eval/ownership';
import { AplFunction } from '../runtime/functions';
import { childrenOf, NodeType, Role, type CallNode, type NameNode, type Node, type SystemVariableNode } from '../syntax/tree';

const CONSTANT_NAMES = ['⎕A', '⎕D', '⎕NULL'];
const SETTINGS = ['⎕IO', '⎕CT', '⎕DIV', '⎕ML', '⎕PP'];

/** The primitive that a node is, if it is one. */
export function primitiveOf(node: Node | undefined): AplFunction | undefined {
  return node?.type === NodeType.Primitive && node.referent instanceof AplFunction ? node.referent : undefined;
}

/** The node, if it is a call of one of these primitives. */
export function callOf(glyphs: string, node: Node | undefined): CallNode | undefined {
  return node?.type === NodeType.Call && node.fn.type === NodeType.Primitive && glyphs.includes(node.fn.name) ? node : undefined;
}

/** The left operand, if the node is derived with one of these primitive operators. */
export function operandOf(glyphs: string, node: Node): Node | undefined {
  const isDerived = node.type === NodeType.Derive && node.operator.type === NodeType.Primitive;
  return isDerived && glyphs.includes((node.operator as { name: string }).name) ? node.left : undefined;
}

/** `a f⍨ b` as `b f a`, where f is a primitive. The order of evaluation is not kept. */
export function uncommuted(node: CallNode): CallNode {
  const fn = operandOf('⍨', node.fn);
  return primitiveOf(fn) ? { ...node, fn: fn!, left: node.right, right: node.left ?? node.right } : node;
}

export function nameNode(name: string, position: number): NameNode {
  return { type: NodeType.Name, role: Role.Array, start: position, end: position, name };
}

export function withoutParentheses(node: Node): Node {
  return node.type === NodeType.Parenthesis ? withoutParentheses(node.inner) : node;
}

/** Other short arrays are plain too, and code that sees only one kind of storage is quicker. */
function asPlainIfShort(value: Value): Value {
  const isShort = value instanceof AplArray && value.data.length > 0 && value.data.length < SHORT_LENGTH;
  return isShort && value.kind !== Kind.Boxed ? new AplArray(value.shape, Kind.Boxed, itemsOf(value) as Value[]) : value;
}

/** The value of a literal, or of a system constant. */
export function constantOf(node: Node): Value | undefined {
  if (node.type === NodeType.Literal) return asPlainIfShort(node.value);
  const isConstant =
    node.type === NodeType.Niladic && node.fn.type === NodeType.Primitive && CONSTANT_NAMES.includes(node.fn.name);
  return isConstant ? (primitiveOf(node.fn)!.runNiladic() as Value) : undefined;
}

export function integerOf(node: Node): number | undefined {
  return node.type === NodeType.Literal && Number.isInteger(node.value) ? (node.value as number) : undefined;
}

/** The items of a literal scalar or vector of integers. */
export function integersOf(node: Node): readonly number[] | undefined {
  const items = node.type === NodeType.Literal && rankOf(node.value) <= 1 ? itemsOf(node.value) : undefined;
  return items?.every(Number.isInteger) ? (items as number[]) : undefined;
}

/** Whether a name is that of a system variable that holds a number, and that each namespace has its own of. */
export function isSettingName(name: string): boolean {
  return SETTINGS.includes(name);
}

export function isSetting(node: Node): node is SystemVariableNode {
  return node.type === NodeType.SystemVariable && isSettingName(node.name);
}

/** Whether evaluating a node changes nothing, although calling the function that it gives might. */
export function isHarmless(node: Node): boolean {
  return node.type === NodeType.Name || node.type === NodeType.Argument || node.type === NodeType.Dfn || isInert(node);
}

/** Whether running a tree may run a defined or system function, which may set a breakpoint or change namespace. */
export function callsOut(node: Node): boolean {
  const isTransparent = [NodeType.Assign, NodeType.Call, NodeType.Parenthesis, NodeType.Branch].includes(node.type);
  return isTransparent ? childrenOf(node).some(callsOut) : !isInert(node);
}

export function nodesOf(tree: Node): Node[] {
  return [tree, ...childrenOf(tree).flatMap(nodesOf)];
}

export function someNode(node: Node, isWanted: (part: Node) => boolean): boolean {
  return isWanted(node) || childrenOf(node).some((child) => someNode(child, isWanted));
}

/** The names and members that a tree gives values by plain assignment. */
export function plainTargets(node: Node): Node[] {
  const partsOf = (target: Node): Node[] => (target.type === NodeType.Strand ? target.items.flatMap(partsOf) : [target]);
  const own = node.type === NodeType.Assign && !node.modifier ? partsOf(node.target) : [];
  return [...own, ...childrenOf(node).flatMap(plainTargets)];
}
