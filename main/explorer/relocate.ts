// Renaming and moving a name, with the references to it.
import { fromText } from '../../apl/array/build';
import { toText } from '../../apl/array/read';
import { isDefined } from '../../apl/eval/defined';
import { machine, pollInterrupt } from '../../apl/runtime/machine';
import { Namespace } from '../../apl/runtime/namespace';
import { analyse, analyseStatements } from '../../apl/syntax/analysis';
import { isName } from '../../apl/syntax/names';
import { isWithin, shortPath } from '../../apl/syntax/paths';
import type { Preview } from '../../common/protocol/explorer';
import { splitPath } from '../editor/locate';
import { type Definition, definitionAt, install, retitled } from './definitions';
import { allSpaces, definedPlaceAt, freePlaceAt, makeSpace, type Place, spaceAt } from './places';
import { type Code, doubtfulMentions, editsFor, type Relocation } from './references';
import { rewriteInScripts } from './scripts';
import { allPlaces, isInScript, mentionsIn, withReplacements } from './sources';
import { stampOf } from './stamp';
import { transact, type Transaction } from './transaction';

interface Rewrite extends Definition {
  readonly place: Place;
  readonly home: Namespace;
}

interface Plan extends Relocation {
  readonly rewrites: Rewrite[];
  /** The new ⎕LX, if it changes. */
  readonly latent: string | undefined;
  readonly preview: Preview;
}

function checkTarget(from: Place, newPath: string): void {
  const invalid = shortPath(newPath)
    .split('.')
    .find((name) => !isName(name));
  if (invalid !== undefined) throw new Error(`${invalid || 'That'} is not a valid name.`);
  if (spaceAt(splitPath(newPath).spacePath)) freePlaceAt(newPath);
  if (isWithin(newPath, from.path)) throw new Error(`${shortPath(from.path)} cannot be moved into itself.`);
}

function planFor(path: string, newPath: string): Plan {
  const from = definedPlaceAt(path);
  checkTarget(from, newPath);
  const relocation: Relocation = { from, to: splitPath(newPath), spacePaths: allSpaces() };
  const isMove = from.spacePath !== relocation.to.spacePath;
  const rewrites: Rewrite[] = [];
  const shown: Omit<Preview, 'stamp'> = { changed: [], untouched: [] };

  const rewritten = (code: Code, isShown: boolean): string | undefined => {
    const { text } = code.analysis;
    const edits = editsFor(code, relocation);
    if (isShown) {
      shown.changed.push(...mentionsIn(code.path, text, edits));
      shown.untouched.push(...mentionsIn(code.path, text, doubtfulMentions(code, from.name)));
    }
    return edits.length > 0 ? withReplacements(text, edits) : undefined;
  };
  for (const place of allPlaces()) {
    const definition = definitionAt(place);
    const isMoving = isMove && isWithin(place.path, path);
    if (!definition || !(isMoving || definition.text.includes(from.name))) continue;
    pollInterrupt();
    const { value } = place.binding;
    const home = isDefined(value) ? value.home : place.space;
    // A member of a script is rewritten apart from it, so that the script's statements need not run again.
    const isShown = !isInScript(place) || (isMoving && place.path === path);
    const text = rewritten({ path: place.path, home, analysis: analyse(definition.text) }, isShown);
    // Evaluating a train again would bind it to what its names mean now.
    const isOnlyRetitled = definition.form === 'expression' && text === retitled(definition.text, relocation.to.name);
    if (text !== undefined && !isOnlyRetitled) rewrites.push({ place, home, form: definition.form, text });
  }
  const { root, latentExpression } = machine.workspace;
  const latent = rewritten({ path: '⎕LX', home: root, analysis: analyseStatements(toText(latentExpression, '⎕LX')) }, true);
  return { ...relocation, rewrites, latent, preview: { ...shown, stamp: stampOf(shown.changed) } };
}

function rewrite(transaction: Transaction, { place, home, ...definition }: Rewrite): void {
  const { value } = place.binding;
  transaction.remember(place.binding);
  if (value instanceof Namespace) transaction.remember(value);
  install(place, definition, home);
}

function moveBinding(transaction: Transaction, from: Place, to: Place): void {
  transaction.remember(from.binding);
  transaction.remember(to.binding);
  const { value, leadingComment } = from.binding;
  const isMove = from.space !== to.space;
  if (isMove) rewriteInScripts(transaction, from, undefined);
  from.binding.set(undefined);
  from.binding.leadingComment = undefined;
  to.binding.set(value);
  to.binding.leadingComment = leadingComment;
  if (value instanceof Namespace && value.parent === from.space && (value.name ?? from.name) === from.name) {
    transaction.remember(value);
    value.parent = to.space;
    value.name &&= to.name;
  }
  if (!isMove || !isDefined(value) || value.home !== from.space) return;
  const definition = definitionAt(to)!;
  install(to, definition);
  rewriteInScripts(transaction, to, definition.text);
}

function carryOut(transaction: Transaction, { from, to, rewrites, latent }: Plan): void {
  // An expression is evaluated, so the names in it must be in their new places first.
  const expressions = rewrites.filter(({ form }) => form === 'expression');
  for (const each of rewrites) if (each.form !== 'expression') rewrite(transaction, each);
  makeSpace(to.spacePath, transaction.remember);
  const target = freePlaceAt(`${to.spacePath}.${to.name}`);
  moveBinding(transaction, from, target);
  for (const each of expressions) {
    const isTarget = each.place.binding === from.binding;
    rewrite(transaction, isTarget ? { ...each, place: target, text: retitled(each.text, to.name) } : each);
  }
  if (latent === undefined) return;
  transaction.remember(machine.workspace);
  machine.workspace.latentExpression = fromText(latent);
}

export function previewOf(path: string, newPath: string): Preview {
  return planFor(path, newPath).preview;
}

/** `stamp` is that of the preview that the user saw. */
export function relocateName(path: string, newPath: string, stamp: string): string {
  const plan = planFor(path, newPath);
  if (plan.preview.stamp !== stamp)
    throw new Error('The workspace has changed since the preview. Nothing was changed; try again.');
  const { from, to } = plan;
  const label =
    from.spacePath === to.spacePath
      ? `Rename ${shortPath(path)} to ${to.name}`
      : `Move ${shortPath(path)} to ${shortPath(newPath)}`;
  return transact(label, (transaction) => carryOut(transaction, plan));
}
