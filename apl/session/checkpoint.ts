// Remembering the whole state of the interpreter, so that it can be put back. Arrays are shared, never copied.
import { AplArray, Kind } from '../array/value';
import { DefinedFunction, DefinedOperator } from '../eval/defined';
import { Frame, frames } from '../eval/frame';
import { unshadow } from '../eval/localise';
import { DistributedFunction, QualifiedFunction } from '../eval/members';
import type { Source } from '../eval/source';
import { AxisFunction, CurriedOperator, DerivedFunction, Train } from '../runtime/functions';
import { machine } from '../runtime/machine';
import { Binding, Namespace } from '../runtime/namespace';
import { checkpointTies } from '../system/files/ties';

type Undo = () => void;

function keep<Holder extends object>(holder: Holder, ...keys: (keyof Holder)[]): Undo {
  const saved = Object.fromEntries(keys.map((key) => [key, holder[key]]));
  return () => void Object.assign(holder, saved);
}

function keepBinding(binding: Binding): Undo {
  // Once shared, an array is never changed in place.
  const value = binding.share();
  const { isLocal, leadingComment } = binding;
  return () => {
    binding.set(value);
    binding.isLocal = isLocal;
    binding.leadingComment = leadingComment;
  };
}

function keepNamespace(space: Namespace): Undo {
  const { size } = space.bindings;
  const settings = { ...space.settings };
  const undoFields = keep(space, 'name', 'parent', 'script', 'customDisplayForm');
  return () => {
    // New cells are emptied and not removed, since compiled code may hold them.
    if (space.bindings.size > size)
      for (const added of [...space.bindings.values()].slice(size)) Object.assign(added, new Binding());
    Object.assign(space.settings, settings);
    undoFields();
  };
}

function keepFrame(frame: Frame): Undo {
  const { left, space } = frame;
  const locals = frame.locals?.slice();
  const shadowCount = frame.extras?.shadows.length ?? 0;
  return () => {
    Object.assign(frame, { left, space, locals: locals?.slice() });
    unshadow(frame, shadowCount);
  };
}

function keepMarks({ stops, traces }: Source): Undo {
  const saved = { stops: [...stops], traces: [...traces] };
  return () => {
    stops.clear();
    traces.clear();
    for (const [line, condition] of saved.stops) stops.set(line, condition);
    for (const line of saved.traces) traces.add(line);
  };
}

/** Whatever a thing gives a program a way to reach. */
function partsOf(thing: unknown): Iterable<unknown> {
  if (thing instanceof AplArray) return thing.data;
  if (thing instanceof Namespace) return [thing.parent, ...thing.bindings.values()];
  if (thing instanceof Binding) return [thing.value];
  if (thing instanceof Frame)
    return [thing.space, thing.left, thing.right, thing.fn, thing.fn?.derivation, ...(thing.locals ?? [])];
  if (thing instanceof DerivedFunction) return [thing.operator, thing.left, thing.right];
  if (thing instanceof CurriedOperator) return [thing.operator, thing.right];
  if (thing instanceof Train) return [thing.left, thing.middle, thing.right];
  if (thing instanceof AxisFunction) return [thing.base];
  if (thing instanceof QualifiedFunction) return [thing.space, thing.base];
  if (thing instanceof DistributedFunction) return thing.functions;
  return thing instanceof DefinedFunction || thing instanceof DefinedOperator ? [thing.home] : [];
}

function mayHoldState(thing: unknown): thing is object {
  if (!(thing instanceof AplArray)) return typeof thing === 'object';
  return thing.kind === Kind.Boxed && thing.data.some((item) => typeof item === 'object');
}

/** Returns a function that puts back every name, setting, breakpoint and tie as it is now. It may be called many times. */
export function checkpoint(): Undo {
  const stack = [...frames()];
  const undos = [
    // First, as undoing a ⎕SHADOW changes bindings.
    ...stack.map(keepFrame),
    keep(machine, 'frame', 'space', 'printWidth', 'searchPath', 'isShy'),
    keep(machine.workspace, 'id', 'latentExpression', 'traps'),
    checkpointTies(),
  ];
  // A set's iterator also visits what is added meanwhile.
  const reached = new Set<object>([machine.workspace.root, machine.sessionSpace, machine.space, ...stack]);
  for (const thing of reached) {
    if (thing instanceof Binding) undos.push(keepBinding(thing));
    else if (thing instanceof Namespace) undos.push(keepNamespace(thing));
    else if (thing instanceof DefinedFunction || thing instanceof DefinedOperator) undos.push(keepMarks(thing.program.source));
    for (const part of partsOf(thing)) if (mayHoldState(part)) reached.add(part);
  }
  return () => undos.forEach((undo) => undo());
}
