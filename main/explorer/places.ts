// Where global names are. Call these within `withGlobals`.
import { specialSpace } from '../../apl/eval/lookup';
import type { Referent } from '../../apl/runtime/functions';
import { machine } from '../../apl/runtime/machine';
import { type Binding, isNamedBy, Namespace } from '../../apl/runtime/namespace';
import { isName } from '../../apl/syntax/names';
import { shortPath } from '../../apl/syntax/paths';
import { splitPath } from '../editor/locate';

export interface Place {
  readonly path: string;
  readonly spacePath: string;
  readonly space: Namespace;
  readonly name: string;
  readonly binding: Binding;
}

/** Whether its own name, and those of its parents, lead to it. */
function isHoused(space: Namespace): boolean {
  const { parent, name } = space;
  return !parent || (name !== undefined && parent.bindings.get(name)?.value === space && isHoused(parent));
}

/** Every namespace, parents first, with a path to it. One that has no name of its own goes by the first variable that holds it. */
export function allSpaces(): Map<Namespace, string> {
  const spaces = new Map([[machine.workspace.root, '#']]);
  for (const [space, path] of spaces) {
    for (const [name, { value }] of space.bindings) {
      if (!(value instanceof Namespace) || spaces.has(value)) continue;
      if (!isHoused(value) || isNamedBy(value, space, name)) spaces.set(value, `${path}.${name}`);
    }
  }
  return spaces;
}

/** The namespace that some names lead to from another. */
export function follow(from: Namespace, names: readonly string[]): Namespace | undefined {
  let space = from;
  for (const name of names) {
    const next: Referent | undefined = specialSpace(name, space) ?? space.bindings.get(name)?.value;
    if (!(next instanceof Namespace)) return undefined;
    space = next;
  }
  return space;
}

export function spaceAt(path: string): Namespace | undefined {
  return follow(machine.workspace.root, path.split('.'));
}

/** The name need not be defined, but its namespace must be. */
export function placeAt(path: string): Place {
  const { spacePath, name } = splitPath(path);
  const space = spaceAt(spacePath);
  if (!isName(name)) throw new Error(`${name || 'That'} is not a valid name.`);
  if (!space) throw new Error(`There is no namespace ${shortPath(spacePath)}.`);
  return { path, spacePath, space, name, binding: space.binding(name) };
}

export function definedPlaceAt(path: string): Place {
  const place = placeAt(path);
  if (place.binding.value === undefined) throw new Error(`${shortPath(path)} is not defined.`);
  return place;
}

export function freePlaceAt(path: string): Place {
  const place = placeAt(path);
  if (place.binding.value !== undefined) throw new Error(`${shortPath(path)} already exists.`);
  return place;
}

/** Makes the namespaces on the way that are missing. `beforeMaking` hears of each binding that this is about to set. */
export function makeSpace(path: string, beforeMaking?: (binding: Binding) => void): Namespace {
  const found = spaceAt(path);
  if (found) return found;
  if (path.includes('.')) makeSpace(splitPath(path).spacePath, beforeMaking);
  const { space, name, binding } = freePlaceAt(path);
  const made = new Namespace(name, space);
  beforeMaking?.(binding);
  binding.set(made);
  return made;
}
