// From a name to the text that defines it.
import { isDefined } from '../../apl/eval/defined';
import { findBinding, inSpace, isPath, resolveSpace, specialSpace } from '../../apl/eval/lookup';
import { AplError, definitionError, valueError } from '../../apl/runtime/errors';
import { machine } from '../../apl/runtime/machine';
import { isNamedBy, Namespace } from '../../apl/runtime/namespace';
import { analyse, partsOf } from '../../apl/syntax/analysis';
import type { Definition, Intent, Located, TextFormat } from '../../common/protocol/editor';
import { formatOf, textOf } from './texts';

/** A namespace, with a path that leads to it. An unnamed one has no path of its own. */
interface Reached {
  space: Namespace;
  path: string;
}

export function splitPath(path: string): { spacePath: string; name: string } {
  const dot = path.lastIndexOf('.');
  return { spacePath: path.slice(0, Math.max(dot, 0)), name: path.slice(dot + 1) };
}

export function requireSpace(path: string): Namespace {
  const space = resolveSpace(path);
  if (!space) throw valueError(`there is no namespace ${path}`);
  return space;
}

function reach(from: Reached, relative: string): Reached {
  const space = relative === '' ? from.space : inSpace(from.space, () => requireSpace(relative));
  const written = /^(#(?!#)|⎕SE)/i.test(relative) ? relative : [from.path, relative].filter(Boolean).join('.');
  const path = [space.path(), written].find((candidate) => resolveSpace(candidate) === space);
  if (path === undefined) throw definitionError(`the namespace ${space.path()} has no name that an editor could find it by`);
  return { space, path };
}

export function locate(written: string, spacePath: string | undefined, intent: Intent | undefined): Located {
  if (written === '' || !isPath(written)) throw definitionError(`${written || 'that'} is not a name that can be edited`);
  const from = {
    space: spacePath === undefined ? machine.space : requireSpace(spacePath),
    path: spacePath ?? machine.space.path(),
  };
  const { spacePath: qualifier, name } = splitPath(written);
  const { space, path } = reach(from, qualifier);
  const referent = specialSpace(name, space) ?? space.bindings.get(name)?.value;

  if (referent instanceof Namespace) {
    const target = reach({ space, path }, name);
    const script = scriptHolding(target.space, []);
    return script ?? { status: 'namespace', path: target.path, members: target.space.names().sort() };
  }
  const elsewhere = referent === undefined && qualifier === '' ? inSpace(space, () => findBinding(name))?.value : undefined;
  if (isDefined(elsewhere) && elsewhere.home.bindings.get(name)?.value === elsewhere) {
    return locate(`${reach({ space: elsewhere.home, path: '#' }, '').path}.${name}`, undefined, intent);
  }
  if (elsewhere !== undefined && spacePath === undefined)
    throw definitionError(`${name} is local to a suspended dfn, and cannot be edited alone`);

  const member = `${path}.${name}`;
  if (referent === undefined) {
    if (intent !== 'existing')
      return { status: 'found', member, definition: { path: member, isDefined: false, ...template(name, intent) } };
    const home = qualifier === '' ? homeOf(name, machine.workspace.root) : undefined;
    if (!home) throw valueError('it is not defined');
    return locate(`${home.path()}.${name}`, undefined, undefined);
  }
  // A variable is edited as it is now. A function is edited where it is written, or its script would fall behind.
  const script = isDefined(referent) ? scriptHolding(space, [name]) : undefined;
  const format = intent === 'array' ? 'source' : formatOf(referent);
  return (
    script ?? {
      status: 'found',
      member,
      definition: { path: member, format, text: textOf(space, name, format)!, isDefined: true },
    }
  );
}

function homeOf(name: string, space: Namespace): Namespace | undefined {
  if (isDefined(space.bindings.get(name)?.value)) return space;
  for (const [member, { value }] of space.bindings) {
    const home = isNamedBy(value, space, member) ? homeOf(name, value) : undefined;
    if (home) return home;
  }
  return undefined;
}

/** The outermost script in which the namespace, or its member named by `inner`, is written. */
export function scriptHolding(space: Namespace, inner: readonly string[]): (Located & { status: 'found' }) | undefined {
  const { parent, name, script } = space;
  if (!script || !parent || name === undefined || !isNamedBy(parent.bindings.get(name)?.value, parent, name)) return undefined;
  const names = [name, ...inner];
  const text = textOf(parent, name, 'source')!;
  if (!partsOf(analyse(text)).some(({ path }) => path === names.join('.'))) return undefined;
  const definition: Definition = { path: space.path(), format: 'source', text, isDefined: true };
  return scriptHolding(parent, names) ?? { status: 'found', definition, member: [definition.path, ...inner].join('.') };
}

function template(name: string, intent: Exclude<Intent, 'existing'> = 'function'): Pick<Definition, 'format' | 'text'> {
  if (intent === 'function') return { format: 'source', text: name };
  if (intent === 'array') return { format: 'source', text: `${name}←⍬` };
  if (intent === 'namespace') return { format: 'source', text: `:Namespace ${name}\n    \n:EndNamespace` };
  return { format: intent, text: '' };
}

export function read(path: string, format: TextFormat): string | null {
  const { spacePath, name } = splitPath(path);
  const space = resolveSpace(spacePath);
  try {
    return (space && textOf(space, name, format)) ?? null;
  } catch (error) {
    if (error instanceof AplError) return null;
    throw error;
  }
}
