// The tree-walking evaluator, which defines what every expression means.
import { fromItems, vector } from '../array/build';
import { nearInteger } from '../array/read';
import { countOf, itemAt, rankOf, type Value } from '../array/value';
import { shortcutOf } from '../compile/shortcuts';
import { noteSighting } from '../compile/sightings';
import { index } from '../primitives/selection/indexing';
import { mix } from '../primitives/structure/mix';
import { domainError, rankError, syntaxError } from '../runtime/errors';
import {
  AplFunction,
  AplOperator,
  AxisFunction,
  CurriedOperator,
  isValue,
  Train,
  type Operand,
  type Outcome,
  type Referent,
} from '../runtime/functions';
import { machine } from '../runtime/machine';
import { Namespace, type Binding } from '../runtime/namespace';
import { undefinedNameError } from '../syntax/parser';
import {
  childrenOf,
  NodeType,
  Role,
  type ArrayNotationNode,
  type CallNode,
  type DeriveNode,
  type GuessNode,
  type IndexNode,
  type NameNode,
  type NamespaceNotationNode,
  type Node,
  type Phrase,
} from '../syntax/tree';
import { systemVariableNamed } from '../system/variables';
import { evaluateAssignment, store } from './assign';
import { instantiate } from './defined';
import { enclosingFrame, FrameKind, type Frame } from './frame';
import { argumentNamed, findBinding, roleOf } from './lookup';
import { evaluateMember } from './members';
import { settleLoan } from './ownership';
import { parseOf, runParse, WrongGuess } from './phrase';
import { dfnProgramOf } from './program';
import { requireValue } from './results';
import { callBorrowing, computeWatched, isWorthWatching, lend, performAssignment } from './reuse';
import { Escape, Jump } from './signals';

export function evaluate(node: Node, frame: Frame): Outcome {
  return frame.observer === undefined ? compute(node, frame) : frame.observer(node, () => compute(node, frame));
}

/** Evaluates a whole statement, and leaves `machine.isShy` saying whether its result is shy. */
export function evaluateStatement(tree: Node | undefined, frame: Frame): Outcome {
  if (tree === undefined) return undefined;
  const outcome = evaluate(tree, frame);
  const { type } = tree.type === NodeType.Guess ? tree.inner : tree;
  if (type !== NodeType.Call && type !== NodeType.Niladic && type !== NodeType.Member) machine.isShy = type === NodeType.Assign;
  return outcome;
}

/** Evaluates a statement whose result, if it is an assignment, is not wanted. */
export function performStatement(tree: Node | undefined, frame: Frame): Outcome {
  if (tree?.type !== NodeType.Assign || frame.source.traces.size > 0) return evaluateStatement(tree, frame);
  return void performAssignment(tree, frame);
}

export function evaluatePhrase(phrase: Phrase, frame: Frame): Outcome {
  return runParse(phrase, parseOf(phrase, frame), frame, evaluateStatement);
}

export function valueOf(node: Node, frame: Frame): Value {
  const outcome = evaluate(node, frame);
  if (isValue(outcome)) return outcome;
  frame.position = node.start;
  return requireValue(outcome);
}

export function functionOf(node: Node, frame: Frame): AplFunction {
  const outcome = evaluate(node, frame);
  if (outcome instanceof AplFunction) return outcome;
  frame.position = node.start;
  throw syntaxError('a function is expected here');
}

function operandOf(node: Node, frame: Frame): Operand {
  return node.role === Role.Array ? valueOf(node, frame) : functionOf(node, frame);
}

export function bindingOf(node: NameNode, frame: Frame): Binding {
  const binding = findBinding(node.name, frame);
  if (binding) return binding;
  frame.position = node.start;
  throw undefinedNameError(node.name);
}

function compute(node: Node, frame: Frame): Outcome {
  switch (node.type) {
    case NodeType.Literal:
      return node.value;
    case NodeType.Primitive:
      return node.referent;
    case NodeType.Name: {
      const value = bindingOf(node, frame).share();
      noteSighting(frame.source, node, value);
      return value;
    }
    case NodeType.Argument: {
      const argument = argumentNamed(node.name, frame);
      noteSighting(frame.source, node, argument);
      if (argument !== undefined) return argument;
      frame.position = node.start;
      throw undefinedNameError(node.name);
    }
    case NodeType.Call:
      return isWorthWatching(node, frame) ? computeWatched(node, frame) : call(node, frame);
    case NodeType.Parenthesis:
      return evaluate(node.inner, frame);
    case NodeType.Assign:
      return evaluateAssignment(node, frame);
    case NodeType.Index:
      return isWorthWatching(node, frame) ? computeWatched(node, frame) : select(node, frame);
    case NodeType.Strand: {
      const items = new Array<Value>(node.items.length);
      for (let at = items.length - 1; at >= 0; at--) items[at] = valueOf(node.items[at], frame);
      return vector(items);
    }
    case NodeType.Dfn:
      return instantiate(dfnProgramOf(node.group, frame.source), machine.space, frame.scope);
    case NodeType.Derive:
      return node.constant ?? derive(node, frame);
    default:
      return computeRare(node, frame);
  }
}

/** Apart from `compute`, to keep small the stack frame that deep recursion repeats. */
function computeRare(node: Node, frame: Frame): Outcome {
  switch (node.type) {
    case NodeType.SystemVariable:
      frame.position = node.start;
      return systemVariableNamed(node.name)!.get();
    case NodeType.Niladic: {
      const fn = functionOf(node.fn, frame);
      frame.position = node.start;
      return fn.runNiladic();
    }
    case NodeType.Axis: {
      const axis = valueOf(node.axis, frame);
      return new AxisFunction(functionOf(node.fn, frame), axis);
    }
    case NodeType.Train: {
      const right = functionOf(node.right, frame);
      const middle = functionOf(node.middle, frame);
      return new Train(node.left && operandOf(node.left, frame), middle, right);
    }
    case NodeType.Member:
      return evaluateMember(node, frame);
    case NodeType.Guess:
      return checkGuess(node, frame);
    case NodeType.Branch:
      return branch(node.target && valueOf(node.target, frame), node.start, frame);
    case NodeType.ArrayNotation:
      return arrayNotation(node, frame);
    default:
      return namespaceNotation(node as NamespaceNotationNode, frame);
  }
}

export function call(node: CallNode, frame: Frame): Outcome {
  if (frame.observer === undefined && machine.isOptimising) {
    const result = shortcutOf(node)?.(frame) ?? callBorrowing(node, frame);
    machine.isShy = false;
    if (result !== undefined) return result;
  }
  const right = valueOf(node.right, frame);
  const fn = functionOf(node.fn, frame);
  const left = node.left && valueOf(node.left, frame);
  frame.position = node.fn.start;
  return fn.invoke(left, right);
}

export function indicesOf(node: IndexNode, frame: Frame): (Value | undefined)[] {
  const indices = new Array<Value | undefined>(node.indices.length);
  for (let axis = indices.length - 1; axis >= 0; axis--) {
    const part = node.indices[axis];
    indices[axis] = part && valueOf(part, frame);
  }
  return indices;
}

export function select(node: IndexNode, frame: Frame): Value {
  const isOptimising = frame.observer === undefined && machine.isOptimising;
  const shortcut = isOptimising ? shortcutOf(node)?.(frame) : undefined;
  if (shortcut !== undefined) return shortcut;
  const indices = indicesOf(node, frame);
  const binding = isOptimising ? lend(node.array, frame) : undefined;
  const array = (binding?.value as Value | undefined) ?? valueOf(node.array, frame);
  frame.position = node.bracket;
  const result = index(array, indices);
  if (binding?.isOwner) settleLoan(binding, result, undefined);
  return result;
}

function isConstant(node: Node): boolean {
  if (node.type === NodeType.Literal || node.type === NodeType.Primitive) return true;
  const isCompound = [NodeType.Derive, NodeType.Train, NodeType.Parenthesis, NodeType.Axis].includes(node.type);
  return isCompound && childrenOf(node).every(isConstant);
}

function derive(node: DeriveNode, frame: Frame): Referent {
  const right = node.right && operandOf(node.right, frame);
  const operator = evaluate(node.operator, frame);
  const left = node.left && operandOf(node.left, frame);
  frame.position = node.operator.start;
  if (!(operator instanceof AplOperator)) throw syntaxError('an operator is expected here');
  const derived = left === undefined ? new CurriedOperator(operator, right!) : operator.derive(left, right);
  if (node.constant === undefined) node.constant = isConstant(node) ? derived : null;
  return derived;
}

function checkGuess(node: GuessNode, frame: Frame): Outcome {
  const outcome = evaluate(node.inner, frame);
  const role = roleOf(outcome);
  if (role === Role.Niladic) return (outcome as AplFunction).runNiladic();
  if (role !== node.role && role !== Role.Undefined) throw new WrongGuess(node.end, role);
  return outcome;
}

/** The line that `→target` goes to; undefined when the target is empty. */
export function branchLine(target: Value): number | undefined {
  if (rankOf(target) > 1) throw rankError('→ needs a scalar or a vector of line numbers');
  if (countOf(target) === 0) return undefined;
  const line = nearInteger(itemAt(target, 0));
  if (line === undefined) throw domainError('→ needs a line number');
  return line;
}

function branch(target: Value | undefined, position: number, frame: Frame): undefined {
  frame.position = position;
  const kind = enclosingFrame(frame)?.kind;
  if (target === undefined) throw new Escape(kind === FrameKind.Session);
  const line = branchLine(target);
  if (line === undefined) return undefined;
  if (kind === FrameKind.Dfn) throw syntaxError('a dfn cannot branch: use a guard');
  throw new Jump(line);
}

function arrayNotation({ items, areCells, start }: ArrayNotationNode, frame: Frame): Value {
  const values = items.map((item) => valueOf(item, frame));
  if (!areCells) return vector(values);
  frame.position = start;
  return mix(vector(values.map((cell) => (rankOf(cell) === 0 ? fromItems([1], [itemAt(cell, 0)]) : cell))));
}

function namespaceNotation({ members }: NamespaceNotationNode, frame: Frame): Namespace {
  const space = new Namespace(undefined, machine.space);
  for (const [name, node] of members) store(space.binding(name), name, evaluate(node, frame) ?? requireValue(undefined), space);
  return space;
}
