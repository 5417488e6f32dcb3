// The syntax tree of one statement.
import type { Value } from '../array/value';
import type { AplFunction, AplOperator } from '../runtime/functions';
import type { Group, Item } from './groups';

/** The part that a name or phrase plays in the grammar. */
export const enum Role {
  Undefined,
  Array,
  Function,
  Niladic,
  MonadicOperator,
  DyadicOperator,
}

export const enum NodeType {
  Literal,
  Name,
  Argument,
  SystemVariable,
  Primitive,
  Dfn,
  Parenthesis,
  Strand,
  Index,
  Axis,
  Niladic,
  Call,
  Derive,
  Train,
  Member,
  Guess,
  Assign,
  Branch,
  ArrayNotation,
  NamespaceNotation,
}

interface Base<Type extends NodeType> {
  readonly type: Type;
  /** Never Undefined or Niladic: an undefined name is taken for an array, and a niladic call gives one. */
  readonly role: Role;
  readonly start: number;
  readonly end: number;
}

/** What the evaluator and the compiler have learned about a node. */
interface Notes {
  /** A quicker way to its value, or null for none. */
  shortcut?: unknown;
  isInert?: boolean;
  /** Whether it has worked on large arrays, where the evaluator's shortcuts gain more than compiling would. */
  isLarge?: boolean;
  smallRuns?: number;
}

export interface LiteralNode extends Base<NodeType.Literal> {
  readonly value: Value;
}

export interface NameNode extends Base<NodeType.Name> {
  readonly name: string;
}

/** ⍺ ⍵ ⍺⍺ ⍵⍵ ∇ ∇∇. */
export interface ArgumentNode extends Base<NodeType.Argument> {
  readonly name: string;
}

/** A system variable, ⎕, ⍞, # or ##. */
export interface SystemVariableNode extends Base<NodeType.SystemVariable> {
  readonly name: string;
}

export interface PrimitiveNode extends Base<NodeType.Primitive> {
  readonly name: string;
  readonly referent: AplFunction | AplOperator;
}

export interface DfnNode extends Base<NodeType.Dfn> {
  readonly group: Group;
}

export interface ParenthesisNode extends Base<NodeType.Parenthesis> {
  readonly inner: Node;
}

export interface StrandNode extends Base<NodeType.Strand> {
  readonly items: readonly Node[];
}

export interface IndexNode extends Base<NodeType.Index>, Notes {
  readonly array: Node;
  readonly indices: readonly (Node | undefined)[];
  readonly bracket: number;
}

export interface AxisNode extends Base<NodeType.Axis> {
  readonly fn: Node;
  readonly axis: Node;
}

export interface NiladicNode extends Base<NodeType.Niladic> {
  readonly fn: Node;
}

export interface CallNode extends Base<NodeType.Call>, Notes {
  readonly left: Node | undefined;
  readonly fn: Node;
  readonly right: Node;
}

/** An operator with its operands. Without a left operand, it is a dyadic operator curried with its right one. */
export interface DeriveNode extends Base<NodeType.Derive> {
  readonly left: Node | undefined;
  readonly operator: Node;
  readonly right: Node | undefined;
  /** Kept by the evaluator when no part of it can change. */
  constant?: AplFunction | AplOperator | null;
}

export interface TrainNode extends Base<NodeType.Train> {
  readonly left: Node | undefined;
  readonly middle: Node;
  readonly right: Node;
}

/** `space.member`. The member is parsed when it runs, since its names are those of the namespace. */
export interface MemberNode extends Base<NodeType.Member> {
  readonly space: Node;
  readonly member: Phrase;
  /** The member, when it is a plain name. */
  readonly name: string | undefined;
}

/** A part whose role cannot be known until it runs. If the guess is wrong, the statement is parsed again. */
export interface GuessNode extends Base<NodeType.Guess> {
  readonly inner: Node;
}

export interface AssignNode extends Base<NodeType.Assign> {
  readonly target: Node;
  readonly modifier: Node | undefined;
  readonly value: Node;
  readonly arrow: number;
}

export interface BranchNode extends Base<NodeType.Branch> {
  readonly target: Node | undefined;
}

/** `(a ⋄ b)`, or `[a ⋄ b]` whose items are major cells. */
export interface ArrayNotationNode extends Base<NodeType.ArrayNotation> {
  readonly items: readonly Node[];
  readonly areCells: boolean;
}

export interface NamespaceNotationNode extends Base<NodeType.NamespaceNotation> {
  readonly members: readonly (readonly [name: string, value: Node])[];
}

export type Node =
  | LiteralNode
  | NameNode
  | ArgumentNode
  | SystemVariableNode
  | PrimitiveNode
  | DfnNode
  | ParenthesisNode
  | StrandNode
  | IndexNode
  | AxisNode
  | NiladicNode
  | CallNode
  | DeriveNode
  | TrainNode
  | MemberNode
  | GuessNode
  | AssignNode
  | BranchNode
  | ArrayNotationNode
  | NamespaceNotationNode;

/** A name, or names joined by dots, and the role it had when a tree was made. */
export interface Assumption {
  readonly path: readonly string[];
  readonly role: Role;
}

/** A tree, which is valid while its assumptions hold. */
export interface Parse {
  /** Undefined when there is nothing to run. */
  readonly tree: Node | undefined;
  readonly assumptions: readonly Assumption[];
  readonly hasGuesses: boolean;
  /** Whether a Note ends the statement, and with it the line. */
  readonly endsLine: boolean;
}

/** Source that makes one expression. It is parsed when it is run, and keeps its parses. */
export class Phrase {
  readonly parses: Parse[] = [];
  /** The role that each guessed part last had, by where it ends. */
  guesses: Map<number, Role> | undefined = undefined;

  constructor(readonly items: readonly Item[]) {}
}

/** The node inside any parentheses and guesses. */
export function unwrap(node: Node): Node {
  while (node.type === NodeType.Parenthesis || node.type === NodeType.Guess) node = node.inner;
  return node;
}

/** The names of a chain such as `#.a.b`, whose role can be looked up without running anything. */
export function pathOf(node: Node): string[] | undefined {
  if (node.type === NodeType.Name || node.type === NodeType.Argument) return [node.name];
  if (node.type === NodeType.SystemVariable) return node.name.startsWith('#') ? [node.name] : undefined;
  if (node.type !== NodeType.Member) return undefined;
  const [item] = node.member.items;
  const path = item.kind === 'name' || item.kind === 'constant' ? pathOf(node.space) : undefined;
  return path && [...path, item.text];
}

/** A node's parts, in the order they are evaluated. */
export function childrenOf(node: Node): Node[] {
  return partsOf(node).filter((part) => part !== undefined);
}

function partsOf(node: Node): readonly (Node | undefined)[] {
  switch (node.type) {
    case NodeType.Parenthesis:
    case NodeType.Guess:
      return [node.inner];
    case NodeType.Strand:
      return node.items.toReversed();
    case NodeType.ArrayNotation:
      return node.items;
    case NodeType.NamespaceNotation:
      return node.members.map(([, value]) => value);
    case NodeType.Index:
      return [...node.indices.toReversed(), node.array];
    case NodeType.Axis:
      return [node.axis, node.fn];
    case NodeType.Niladic:
      return [node.fn];
    case NodeType.Call:
      return [node.right, node.fn, node.left];
    case NodeType.Derive:
      return [node.right, node.operator, node.left];
    case NodeType.Train:
      return [node.right, node.middle, node.left];
    case NodeType.Member:
      return [node.space];
    case NodeType.Assign:
      return [node.value, node.modifier, node.target];
    case NodeType.Branch:
      return [node.target];
    default:
      return [];
  }
}
