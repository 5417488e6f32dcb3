// Creating, duplicating, deleting and restoring a name.
import { vector } from '../../apl/array/build';
import { isDefined } from '../../apl/eval/defined';
import { programOfUnit, splitLeadingComment } from '../../apl/eval/definitions';
import { isValue, type Referent } from '../../apl/runtime/functions';
import { Namespace } from '../../apl/runtime/namespace';
import { analyse, applyEdits, type NameKind } from '../../apl/syntax/analysis';
import { shortPath } from '../../apl/syntax/paths';
import { rebuildDefined } from '../../apl/system/workspace/programs';
import { splitPath } from '../editor/locate';
import { type Definition, definitionAt, install, retitled } from './definitions';
import { definedPlaceAt, freePlaceAt, makeSpace, type Place, placeAt } from './places';
import { refixScript, rewriteInScripts } from './scripts';
import { transact, type Transaction } from './transaction';

function define(transaction: Transaction, place: Place, definition: Definition): void {
  transaction.remember(place.binding);
  install(place, definition);
  rewriteInScripts(transaction, place, definition.text);
}

export function createName(path: string, kind: NameKind): string {
  return transact(`Create ${shortPath(path)}`, (transaction) => {
    makeSpace(splitPath(path).spacePath, transaction.remember);
    const place = freePlaceAt(path);
    const { space, name, binding } = place;
    transaction.remember(binding);
    binding.leadingComment = undefined;
    if (kind === 'namespace') binding.set(new Namespace(name, space));
    else if (kind === 'variable') binding.set(vector([]));
    else define(transaction, place, { form: 'program', text: `${name}←{\n    ${kind === 'operator' ? '⍺⍺ ' : ''}⍵\n}` });
  });
}

export function removeName(path: string): string {
  const place = definedPlaceAt(path);
  return transact(`Delete ${shortPath(path)}`, (transaction) => {
    rewriteInScripts(transaction, place, undefined);
    transaction.remember(place.binding);
    place.binding.set(undefined);
    place.binding.leadingComment = undefined;
  });
}

/** A copy of a namespace and of those that were made in it. What referred to any of them refers to its copy. */
function copySpace(original: Namespace, name: string): Namespace {
  const copies = new Map([[original, new Namespace(original.name && name, original.parent)]]);
  for (const [source, copy] of copies) {
    Object.assign(copy.settings, source.settings);
    Object.assign(copy, { script: source.script, customDisplayForm: source.customDisplayForm });
    for (const { value } of source.bindings.values()) {
      const isChild = value instanceof Namespace && value.parent === source && !copies.has(value);
      if (isChild) copies.set(value, new Namespace(value.name, copy));
    }
  }
  const copyOf = (referent: Referent): Referent => {
    if (referent instanceof Namespace) return copies.get(referent) ?? referent;
    return isDefined(referent) && copies.has(referent.home)
      ? rebuildDefined(referent.program, copies.get(referent.home)!)
      : referent;
  };
  for (const [source, copy] of copies) {
    for (const member of source.names()) {
      copy.set(member, copyOf(source.get(member)!));
      copy.binding(member).leadingComment = source.binding(member).leadingComment;
    }
  }
  // A train holds its dfns themselves, so it is written out and made again to run in the copy.
  for (const copy of copies.values()) {
    for (const [member, binding] of copy.bindings) {
      const place = { space: copy, name: member, binding };
      const definition = definitionAt(place);
      if (definition?.form === 'expression' && definition.text.includes('{')) install(place, definition);
    }
  }
  const copy = copies.get(original)!;
  copy.script &&= retitled(copy.script.join('\n'), name).split('\n');
  return copy;
}

/** A function under another name, which is also what it calls itself. */
function renamedCopy(text: string, name: string): string {
  const [declaration] = analyse(text).scopes[0].declarations.values();
  const mentions = declaration?.occurrences ?? [];
  return applyEdits(
    text,
    mentions.map(({ start, end }) => ({ start, end, text: name })),
  );
}

export function duplicateName(path: string, name: string): string {
  const original = definedPlaceAt(path);
  const place = freePlaceAt(`${original.spacePath}.${name}`);
  const value = original.binding.share()!;
  return transact(`Duplicate ${shortPath(path)}`, (transaction) => {
    if (isDefined(value))
      return define(transaction, place, { form: 'program', text: renamedCopy(definitionAt(original)!.text, name) });
    const isOwnSpace =
      value instanceof Namespace && value.parent === original.space && (value.name ?? original.name) === original.name;
    transaction.remember(place.binding);
    place.binding.set(isOwnSpace ? copySpace(value, name) : value);
    place.binding.leadingComment = original.binding.leadingComment;
  });
}

/** Fixes an earlier version of a function, an operator or a script. */
export function restoreText(path: string, text: string): string {
  return transact(`Restore ${shortPath(path)}`, (transaction) => {
    makeSpace(splitPath(path).spacePath, transaction.remember);
    const place = placeAt(path);
    const { form } = analyse(text);
    const { value } = place.binding;
    if (isValue(value) && !(form === 'namespace' && value instanceof Namespace))
      throw new Error(`${shortPath(path)} is now a variable or a namespace. Rename that first.`);
    if (form === 'namespace') return refixScript(transaction, place, retitled(text, place.name));
    const isProgram = form === 'function' || programOfUnit(splitLeadingComment(text.split('\n')).rest) !== undefined;
    define(transaction, place, { form: isProgram ? 'program' : 'expression', text: retitled(text, place.name) });
  });
}
