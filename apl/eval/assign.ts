// Plain, multiple, indexed and modified assignment. Selective assignment has a file of its own.
import { enclose, itemsOf } from '../array/build';
import { AplArray, countOf, itemAt, rankOf, type Value } from '../array/value';
import { succeed } from '../debug/succession';
import { assignIndexed, index } from '../primitives/selection/indexing';
import { lengthError, rankError, syntaxError } from '../runtime/errors';
import { isDerivedWith, isValue, PrimitiveFunction, type AplFunction, type Referent } from '../runtime/functions';
import { machine } from '../runtime/machine';
import type { Binding, Namespace } from '../runtime/namespace';
import { undefinedNameError } from '../syntax/parser';
import { NodeType, unwrap, type AssignNode, type MemberNode, type Node } from '../syntax/tree';
import { systemVariableNamed } from '../system/variables';
import { instantiate, isDefined } from './defined';
import { bindingOf, evaluate, functionOf, indicesOf, valueOf } from './evaluate';
import type { Frame } from './frame';
import { append, dropCells } from './growth';
import { localise } from './localise';
import { assignsLocally, bindingToAssign, findMember, inSpace } from './lookup';
import { distribute, memberTree } from './members';
import { DfnProgram } from './program';
import { requireValue } from './results';
import { assignSelectively, modifyItems } from './selective';

/** Makes a variable's new value from its old one. It may change `old` itself only if `mayMutate`. */
export type Update = (old: Value, mayMutate: boolean) => { value: Value; isFresh: boolean };

export function evaluateAssignment(node: AssignNode, frame: Frame): Referent {
  const value = evaluate(node.value, frame) ?? requireValue(undefined);
  const modifier = node.modifier && functionOf(node.modifier, frame);
  frame.position = node.arrow;
  assign(node.target, value, modifier, frame);
  return value;
}

/** Gives a binding of a namespace its value. A dfn that has no name yet takes this one, and lives in that namespace. */
export function store(binding: Binding, name: string, value: Referent, space: Namespace): void {
  const old = binding.value;
  if (old !== undefined && isValue(old) !== isValue(value)) {
    throw syntaxError(
      `${name} is ${isValue(old) ? 'a variable' : 'a function or operator'}: erase it before giving it another kind of value`,
    );
  }
  const isUnnamedDfn = isDefined(value) && value.program instanceof DfnProgram && value.program.name === '';
  binding.set(isUnnamedDfn ? instantiate((value.program as DfnProgram).named(name), space) : value);
  if (isUnnamedDfn) succeed(old, binding.value);
  noteChange(binding);
  if (!binding.isLocal && isDefined(value)) machine.onDefine?.(space, name);
}

export function noteChange(binding: Binding): void {
  if (!binding.isLocal) machine.revision++;
}

export function assignName(name: string, value: Referent, frame: Frame | undefined): void {
  if (name[0] === '⎕') return assignSystemVariable(name, value, frame);
  const binding = bindingToAssign(name, frame);
  if (assignsLocally(frame)) binding.set(value);
  else store(binding, name, value, machine.space);
}

function assignSystemVariable(name: string, value: Referent, frame: Frame | undefined): void {
  const variable = systemVariableNamed(name);
  if (!variable?.set) throw syntaxError(`${name} cannot be assigned`);
  if (!isValue(value) && name !== '⎕') throw syntaxError(`${name} must be given an array`);
  if (assignsLocally(frame)) localise(frame.scope, machine.space, name);
  else if (variable.isSaved && !frame?.fn) machine.revision++;
  variable.set(value as Value);
}

/** What each of several targets gets: an item of a vector, or the same scalar. */
export function spreadItems(value: Referent, count: number): readonly Value[] {
  const array = requireValue(value);
  if (rankOf(array) > 1) throw rankError(`${count} names need a vector, not an array of rank ${rankOf(array)}`);
  if (countOf(array) === count) return itemsOf(array);
  if (countOf(array) !== 1) throw lengthError(`there are ${count} names and ${countOf(array)} items`);
  return new Array<Value>(count).fill(itemAt(array, 0));
}

export function spread(value: Referent, count: number, assignItem: (at: number, item: Value) => void): void {
  const items = spreadItems(value, count);
  for (let at = 0; at < count; at++) assignItem(at, items[at]);
}

export function assign(wrapped: Node, value: Referent, modifier: AplFunction | undefined, frame: Frame): void {
  const target = unwrap(wrapped);
  switch (target.type) {
    case NodeType.Strand:
      if (!modifier) checkShape(target, value);
      return spread(value, target.items.length, (at, item) => assign(target.items[at], item, modifier, frame));
    case NodeType.Member:
      return assignMember(target, value, modifier, frame);
    case NodeType.Index:
      if (!isVariable(target.array)) return assignSelectively(target, requireValue(value), modifier, frame);
      return assignAt(target.array, indicesOf(target, frame), requireValue(value), modifier, frame, target.bracket);
    case NodeType.Call:
      return assignSelectively(target, requireValue(value), modifier, frame);
    case NodeType.Name:
    case NodeType.SystemVariable:
      if (!modifier)
        return target.type === NodeType.Name
          ? assignName(target.name, value, frame)
          : assignSystemVariable(target.name, value, frame);
      if (target.type === NodeType.Name) return modifyVariable(bindingOf(target, frame), modifier, requireValue(value));
      return update(target, modification(modifier, requireValue(value)), frame);
    case NodeType.Argument:
      if (modifier) return update(target, modification(modifier, requireValue(value)), frame);
      return assignLeftArgument(target.name, value, frame);
    default:
      frame.position = target.start;
      throw syntaxError('this cannot be assigned to');
  }
}

/** Raises the error that a nested list of names would meet, before any of them is assigned. */
function checkShape(target: Node, value: Referent): void {
  if (target.type === NodeType.Strand)
    spread(value, target.items.length, (at, item) => checkShape(unwrap(target.items[at]), item));
}

function assignLeftArgument(name: string, value: Referent, frame: Frame): void {
  if (name !== '⍺' || !frame.scope) throw syntaxError(`${name} cannot be assigned here`);
  frame.scope.left ??= value;
}

/** Does `variable modifier←items` in place, if that only changes how many major cells it has; otherwise returns false. */
export function resizes(binding: Binding, modifier: AplFunction, items: Value): boolean {
  const isCatenate = modifier instanceof PrimitiveFunction && (modifier.name === ',' || modifier.name === '⍪');
  const isDrop = isDerivedWith(modifier, '⍨') && modifier.left instanceof PrimitiveFunction && modifier.left.name === '↓';
  if (
    !machine.isOptimising ||
    !(isCatenate ? append(binding, items, modifier.name === '⍪') : isDrop && dropCells(binding, items))
  )
    return false;
  noteChange(binding);
  return true;
}

/** `variable modifier←right`. */
export function modifyVariable(binding: Binding, modifier: AplFunction, right: Value): void {
  if (resizes(binding, modifier, right)) return;
  binding.set(modifier.dyad(requireValue(binding.share()), right));
  noteChange(binding);
}

function modification(modifier: AplFunction, right: Value): Update {
  return (old) => ({ value: modifier.dyad(old, right), isFresh: false });
}

export function isVariable(node: Node): boolean {
  const { type } = unwrap(node);
  return type === NodeType.Name || type === NodeType.Member || type === NodeType.SystemVariable || type === NodeType.Argument;
}

export function assignAt(
  variable: Node,
  indices: (Value | undefined)[],
  items: Value,
  modifier: AplFunction | undefined,
  frame: Frame,
  position: number,
): void {
  const change: Update = (old, mayMutate) => {
    frame.position = position;
    return withItems(old, indices, items, modifier, mayMutate);
  };
  update(variable, change, frame, mayChangeInPlace(modifier));
}

/** `variable[indices] modifier←items`. */
export function assignItems(
  binding: Binding,
  indices: (Value | undefined)[],
  items: Value,
  modifier: AplFunction | undefined,
): void {
  updateBinding(binding, (old, mayMutate) => withItems(old, indices, items, modifier, mayMutate), mayChangeInPlace(modifier));
}

/** Any other modifier might see the variable half changed. */
function mayChangeInPlace(modifier: AplFunction | undefined): boolean {
  return modifier === undefined || modifier instanceof PrimitiveFunction;
}

function withItems(
  old: Value,
  indices: (Value | undefined)[],
  items: Value,
  modifier: AplFunction | undefined,
  mayMutate: boolean,
): ReturnType<Update> {
  const value = modifier ? modifyAt(old, indices, items, modifier, mayMutate) : assignIndexed(old, indices, items, mayMutate);
  return { value, isFresh: value !== old || mayMutate };
}

/** `array[indices] modifier←items`: item by item, so that a repeated index is modified each time. */
function modifyAt(array: Value, indices: (Value | undefined)[], items: Value, modifier: AplFunction, mayMutate: boolean): Value {
  const selected = index(array, indices);
  if (countOf(selected) === 1 && countOf(items) === 1) {
    const modified = modifier.dyad(itemAt(selected, 0), itemAt(items, 0));
    return assignIndexed(array, indices, enclose(modified), mayMutate);
  }
  return modifyItems(array, indices, items, modifier, mayMutate);
}

/** Replaces the value of a variable with one made from it. The variable keeps its value if that fails. */
export function update(wrapped: Node, change: Update, frame: Frame, mayMutate = false): void {
  const target = unwrap(wrapped);
  if (target.type === NodeType.Name) return updateBinding(bindingOf(target, frame), change, mayMutate);
  if (target.type === NodeType.Member) {
    return void distribute(valueOf(target.space, frame), undefined, (space) => {
      if (target.name !== undefined) updateBinding(definedMember(space, target.name, frame), change, mayMutate);
      else inSpace(space, () => update(memberTree(target, frame), change, frame, mayMutate));
      return undefined;
    });
  }
  const { value } = change(valueOf(target, frame), false);
  if (target.type === NodeType.SystemVariable) assignSystemVariable(target.name, value, frame);
  else if (target.type === NodeType.Argument && target.name === '⍺') frame.scope!.left = value;
  else throw syntaxError('this cannot be assigned to');
}

function definedMember(space: Namespace, name: string, frame: Frame): Binding {
  const binding = findMember(space, name, frame);
  if (binding?.value === undefined) throw undefinedNameError(name);
  return binding;
}

function updateBinding(binding: Binding, change: Update, mayMutate: boolean): void {
  const isOwner = mayMutate && binding.isOwner && machine.isOptimising;
  const { value, isFresh } = change(requireValue(isOwner ? binding.value : binding.share()), isOwner);
  if (value !== binding.value) binding.ownShape = binding.ownItems = undefined;
  binding.value = value;
  binding.isOwner = isFresh && value instanceof AplArray;
  noteChange(binding);
}

function assignMember(target: MemberNode, value: Referent, modifier: AplFunction | undefined, frame: Frame): void {
  const { name } = target;
  const assignIn = (space: Namespace, item: Referent): void => {
    if (name === undefined) return inSpace(space, () => assignQualified(memberTree(target, frame), item, modifier, frame));
    if (!modifier) return storeMember(space, name, item, frame);
    modifyVariable(definedMember(space, name, frame), modifier, requireValue(item));
  };
  const spaces = valueOf(target.space, frame);
  frame.position = target.start;
  distribute(spaces, value, (space, item) => void assignIn(space, item!));
}

function storeMember(space: Namespace, name: string, value: Referent, frame: Frame): void {
  store(findMember(space, name, frame) ?? space.binding(name), name, value, space);
}

/** Assigns in the current namespace, and never makes a local of the dfn that said so. */
function assignQualified(wrapped: Node, value: Referent, modifier: AplFunction | undefined, frame: Frame): void {
  const target = unwrap(wrapped);
  if (modifier) assign(target, value, modifier, frame);
  else if (target.type === NodeType.Name) storeMember(machine.space, target.name, value, frame);
  else if (target.type === NodeType.SystemVariable) assignSystemVariable(target.name, value, undefined);
  else if (target.type !== NodeType.Strand) assign(target, value, modifier, frame);
  else spread(value, target.items.length, (at, item) => assignQualified(target.items[at], item, modifier, frame));
}
