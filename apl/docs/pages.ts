// The pages of the names in a workspace.
import { partSource } from '../display/functions/source';
import { structureOf } from '../display/functions/structure';
import { isDefined } from '../eval/defined';
import { sourceOf } from '../eval/definitions';
import { findBinding, isPath, placeOf, resolveSpace } from '../eval/lookup';
import { AplError, valueError } from '../runtime/errors';
import { AplFunction, isValue, type Referent } from '../runtime/functions';
import { machine, pollInterrupt } from '../runtime/machine';
import { type Binding, isNamedBy, Namespace } from '../runtime/namespace';
import { analyse } from '../syntax/analysis';
import { definitionsIn, pageOfDefinition } from '../syntax/docstrings/definitions';
import { trimmed } from '../syntax/docstrings/examples';
import { readLeadingComment } from '../syntax/docstrings/forms';
import { findReference, type Page } from '../syntax/docstrings/page';
import { fullName, parentOf } from '../syntax/paths';
import { moduleDocumentation } from '../system/ibeam/documentation';
import { Catalogue } from './catalogue';

/** By the program, script or train that each was read from. */
const sourcePages = new WeakMap<object, Page>();

function expressionOf(referent: Referent, name: string): string[] {
  try {
    return [`${name}←(${partSource(structureOf(referent), false)})`];
  } catch (error) {
    // An operand may be an array that cannot be written.
    if (error instanceof AplError) return [];
    throw error;
  }
}

function readPage(referent: Referent, id: string, space: Namespace, name: string): Page {
  const kind = referent instanceof Namespace ? 'namespace' : referent instanceof AplFunction ? 'function' : 'operator';
  const source = sourceOf(referent, name);
  const analysis = analyse((source ?? expressionOf(referent, name)).join('\n'));
  const [definition] = definitionsIn(analysis);
  const read = definition && pageOfDefinition(definition, analysis, (isDefined(referent) ? referent.home : space).path());
  // The parentheses were only there to tell a train from a header.
  const signatures = read?.signatures.map((signature) => (source ? signature : signature.replace(/←\((.*)\)$/, '←$1')));
  return { id, kind, title: name, signatures: signatures ?? [name], lines: read?.lines ?? [], uses: read?.uses };
}

function pageOfValue(referent: Referent, id: string, space: Namespace, name: string): Page {
  const origin = isDefined(referent)
    ? referent.program
    : isValue(referent)
      ? referent instanceof Namespace && referent.script
      : referent;
  if (!origin)
    return { id, kind: referent instanceof Namespace ? 'namespace' : 'variable', title: name, signatures: [name], lines: [] };
  if (sourcePages.get(origin)?.id !== id) sourcePages.set(origin, readPage(referent, id, space, name));
  return sourcePages.get(origin)!;
}

/** The binding must have a value. */
export function pageOfBinding(
  { value, leadingComment }: Binding,
  space: Namespace,
  name: string,
  spacePath = space.path(),
): Page {
  const page = pageOfValue(value!, `${spacePath}.${name}`, space, name);
  return leadingComment ? { ...page, lines: readLeadingComment(leadingComment) } : page;
}

/** Every name under a namespace. One that has no name of its own is entered through the first variable that holds it. */
export function pagesUnder(root: Namespace): Page[] {
  const pages: Page[] = [];
  const spaces = new Map([[root, root.path()]]);
  for (const [space, path] of spaces) {
    for (const [name, binding] of space.bindings) {
      const { value } = binding;
      if (value === undefined) continue;
      pollInterrupt();
      pages.push(pageOfBinding(binding, space, name, path));
      const isInner = value instanceof Namespace && (value.name === undefined || isNamedBy(value, space, name));
      if (isInner && !spaces.has(value)) spaces.set(value, `${path}.${name}`);
    }
  }
  return pages;
}

export function reference(): readonly Page[] {
  return machine.host.reference?.() ?? [];
}

export function workspaceCatalogue(): Catalogue {
  return new Catalogue([...pagesUnder(machine.workspace.root), ...pagesUnder(machine.sessionSpace)], reference());
}

export interface Named {
  readonly binding: Binding;
  readonly space: Namespace;
  readonly name: string;
}

/** What a name, which may be qualified, stands for in the current namespace, or along ⎕PATH. */
export function findNamed(path: string): Named | undefined {
  const place = isPath(path) ? placeOf(path) : undefined;
  const binding = place && (place.space ? place.space.bindings.get(place.name) : findBinding(place.name));
  if (!place || binding?.value === undefined) return undefined;
  const { value } = binding;
  const home = isDefined(value) && value.home.bindings.get(place.name) === binding ? value.home : machine.space;
  return { binding, space: place.space ?? home, name: place.name };
}

/** The JSDoc of a function derived with ⌶. */
function moduleLines(referent: Referent): string[] {
  const found = moduleDocumentation(referent);
  if (!found) return [];
  const text = found.text.replace(/^(@\w+)/gm, '- *$1*').split('\n');
  return trimmed([...text, '', '```js', found.signature, '```', '', `From \`${found.location}\`.`]);
}

/** The page of a name of the user's, as it is written in the current namespace. */
export function findOwnPage(path: string): Page | undefined {
  const named = findNamed(path);
  if (!named) return undefined;
  const { binding, space, name } = named;
  // An unnamed namespace can be reached only in the way that it was.
  const isReachable = resolveSpace(space.path()) === space || !path.includes('.');
  const written = parentOf(path);
  const page = pageOfBinding(binding, space, name, isReachable ? space.path() : fullName(machine.space.path(), written));
  return page.lines.length > 0 ? page : { ...page, lines: moduleLines(binding.value!) };
}

export function findPage(topic: string): Page | undefined {
  return findOwnPage(topic) ?? findReference(reference(), topic);
}

export function noPage(topic: string): AplError {
  return valueError(`nothing is named ${topic}: ]apropos ${topic} searches for it`);
}

/** The pages that testing a name covers: its own, and those of a namespace's members. */
export function pagesToTest(topic: string): Page[] {
  // Here # means the workspace, and not the reference's page about it.
  const page = topic === '#' ? undefined : findPage(topic);
  const id = page?.id ?? resolveSpace(topic)?.path();
  if (id === undefined) throw noPage(topic);
  return page && page.kind !== 'namespace' ? [page] : workspaceCatalogue().within(id);
}
