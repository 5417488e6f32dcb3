// What a name means at a point of a program.
import { AplArray, Kind, type Value } from '../array/value';
import { AplFunction, AplOperator, isValue, type Outcome } from '../runtime/functions';
import { machine } from '../runtime/machine';
import { Binding, Namespace } from '../runtime/namespace';
import { isName } from '../syntax/names';
import { Role } from '../syntax/tree';
import { enclosingFrame, FrameKind, type Frame } from './frame';
import type { DfnProgram, TradfnProgram } from './program';

/** The nearest dfn local of that name that has a value. Locals belong to the namespace that their dfn runs in. */
export function findLocal(name: string, innermost: Frame | undefined, space = machine.space): Binding | undefined {
  for (let scope = innermost; scope; scope = scope.fn!.outer) {
    const slot = scope.locals && scope.space === space ? (scope.program as DfnProgram).slots.get(name) : undefined;
    const binding = slot === undefined ? undefined : scope.locals![slot];
    if (binding?.value !== undefined) return binding;
  }
  return undefined;
}

/** The binding of `space.name`, if there is one. As in Dyalog, the local of a dfn that runs in that namespace comes first. */
export function findMember(space: Namespace, name: string, frame: Frame | undefined): Binding | undefined {
  return findLocal(name, frame?.scope, space) ?? space.bindings.get(name);
}

/** The current namespace, or its home for the local of a ∇ function that has moved with :With or ⎕CS. */
function spaceOf(name: string, frame: Frame | undefined): Namespace {
  const owner = enclosingFrame(frame);
  const hasMoved = owner?.kind === FrameKind.Tradfn && owner.space === machine.space && owner.space !== owner.fn!.home;
  return hasMoved && (owner.program as TradfnProgram).localNames.has(name) ? owner.fn!.home : machine.space;
}

/** The binding that reading a name would use; undefined if the name has no value. */
export function findBinding(name: string, frame: Frame | undefined = machine.frame): Binding | undefined {
  const binding = findLocal(name, frame?.scope) ?? spaceOf(name, frame).bindings.get(name);
  if (binding?.value !== undefined) return binding;
  if (binding?.isLocal) return undefined;
  return findLocal(name, enclosingFrame(frame)?.extras?.callerScope) ?? findOnPath(name);
}

function findOnPath(name: string): Binding | undefined {
  if (machine.searchPath === '') return undefined;
  for (const entry of machine.searchPath.split(' ').filter(Boolean)) {
    const spaces = entry === '↑' ? ancestorsOf(machine.space) : [resolveSpace(entry)];
    const binding = spaces
      .map((space) => space?.bindings.get(name))
      .find((found) => found?.value !== undefined && !isValue(found.value));
    if (binding) return binding;
  }
  return undefined;
}

function ancestorsOf({ parent }: Namespace): Namespace[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

export function localBinding(scope: Frame, slot: number): Binding {
  const locals = (scope.locals ??= []);
  return (locals[slot] ??= newLocal());
}

export function newLocal(): Binding {
  const binding = new Binding();
  binding.isLocal = true;
  return binding;
}

/** Whether a plain assignment in a frame makes a local of a dfn. What is typed during a suspension does not, so it is not lost. */
export function assignsLocally(frame: Frame | undefined): frame is Frame & { scope: Frame } {
  return frame?.scope?.space === machine.space && enclosingFrame(frame) === frame.scope;
}

/** The binding that assigning a name would use. */
export function bindingToAssign(name: string, frame: Frame | undefined = machine.frame): Binding {
  if (assignsLocally(frame)) return localBinding(frame.scope, (frame.scope.program as DfnProgram).slotFor(name));
  return findLocal(name, frame?.scope) ?? spaceOf(name, frame).binding(name);
}

/** ⍺ ⍵ ⍺⍺ ⍵⍵ ∇ or ∇∇. */
export function argumentNamed(name: string, frame: Frame | undefined): Outcome {
  const scope = frame?.scope;
  if (!scope) return undefined;
  const { derivation } = scope.fn!;
  if (name === '⍵') return scope.right;
  if (name === '⍺') return scope.left;
  if (name === '∇') return derivation ?? scope.fn;
  return name === '⍺⍺' ? derivation?.left : name === '⍵⍵' ? derivation?.right : derivation?.operator;
}

export function roleOf(outcome: Outcome): Role {
  if (outcome instanceof AplFunction) return outcome.isNiladic ? Role.Niladic : Role.Function;
  if (outcome instanceof AplOperator) return outcome.isDyadic ? Role.DyadicOperator : Role.MonadicOperator;
  return outcome === undefined ? Role.Undefined : Role.Array;
}

/** The namespace that #, ##, ⎕SE or ⎕THIS means when it is said in `space`. */
export function specialSpace(name: string, space: Namespace): Namespace | undefined {
  if (name === '#') return machine.workspace.root;
  if (name === '##') return space.parent ?? space;
  if (name[0] !== '⎕') return undefined;
  return name.toUpperCase() === '⎕SE' ? machine.sessionSpace : name.toUpperCase() === '⎕THIS' ? space : undefined;
}

/** Follows names joined by dots without running anything or sharing any array. An array of references stands for its first. */
export function peek(path: readonly string[], frame: Frame | undefined): Outcome {
  const [first] = path;
  let found = '⍺⍵∇'.includes(first[0])
    ? argumentNamed(first, frame)
    : (specialSpace(first, machine.space) ?? findBinding(first, frame)?.value);
  for (let index = 1; index < path.length; index++) {
    while (found instanceof AplArray && found.kind === Kind.Boxed) found = found.data[0] as Value | undefined;
    if (!(found instanceof Namespace)) return undefined;
    found = specialSpace(path[index], found) ?? findMember(found, path[index], frame)?.value;
  }
  return found;
}

/** What a name, which may be qualified as in `#.a.f`, stands for in the current namespace. */
export function resolvePath(path: string): Outcome {
  const place = placeOf(path);
  if (!place) return undefined;
  const { space, name } = place;
  return specialSpace(name, space ?? machine.space) ?? (space ? space.get(name) : findBinding(name)?.share());
}

export function resolveSpace(path: string): Namespace | undefined {
  let space = machine.space;
  for (const [index, name] of path.split('.').entries()) {
    const local = index === 0 ? (findLocal(name, machine.frame?.scope)?.value ?? argumentOf(name)) : undefined;
    const found = specialSpace(name, space) ?? local ?? space.bindings.get(name)?.value;
    if (!(found instanceof Namespace)) return undefined;
    space = found;
  }
  return space;
}

function argumentOf(name: string): Outcome {
  return name === '⍺' || name === '⍵' ? argumentNamed(name, machine.frame) : undefined;
}

/** A path as its last name and the namespace before it, if it has one. Undefined if that is no namespace. */
export function placeOf(path: string): { space: Namespace | undefined; name: string } | undefined {
  const dot = path.lastIndexOf('.');
  if (dot < 0) return { space: undefined, name: path };
  const space = resolveSpace(path.slice(0, dot));
  return space && { space, name: path.slice(dot + 1) };
}

export function isPath(text: string): boolean {
  return text.split('.').every((name) => isName(name) || specialSpace(name, machine.space) !== undefined);
}

export function inSpace<Result>(space: Namespace, action: () => Result): Result {
  const previous = machine.space;
  machine.space = space;
  try {
    return action();
  } finally {
    machine.space = previous;
  }
}
