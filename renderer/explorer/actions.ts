// Creating, duplicating, deleting and going to a name.
import type { NameKind } from '../../apl/syntax/analysis';
import { lastNameOf, parentOf, shortPath } from '../../apl/syntax/paths';
import * as protocol from '../../common/protocol/explorer';
import { call } from '../bridge';
import { openEditor } from '../editor';
import { sessionState } from '../session';
import { quickPick } from '../shell';
import { closingEditorsWithin } from './editors';
import { explorer } from './explorer';
import { fetchNames, knownNames } from './names';
import { askForName } from './relocation';
import { offerUndo, withdrawOffer } from './undo';

const KINDS: readonly NameKind[] = ['function', 'operator', 'variable', 'namespace'];

export async function create(space: string): Promise<void> {
  const where = space === '#' ? '' : ` in ${shortPath(space)}`;
  const items = KINDS.map((value) => ({ label: value[0].toUpperCase() + value.slice(1), value }));
  const kind = await quickPick({ title: `Create${where}`, items });
  const name = kind && (await askForName(space, { title: `New ${kind}${where}`, action: 'Create', mayQualify: true }));
  if (!kind || name === undefined) return;
  const path = `${space}.${name}`;
  await call(protocol.create, { path, kind });
  withdrawOffer();
  await explorer?.reveal(path);
  if (kind !== 'namespace') await openEditor(path);
}

export async function duplicate(path: string): Promise<void> {
  const space = parentOf(path);
  const stem = lastNameOf(path).replace(/\d+$/, '');
  let number = 2;
  while (knownNames().byPath.has(`${space}.${stem}${number}`)) number++;
  const name = await askForName(space, { title: `Duplicate ${shortPath(path)} as`, action: 'Duplicate', value: stem + number });
  if (name === undefined) return;
  offerUndo(await call(protocol.duplicate, { path, name }));
  await explorer?.reveal(`${space}.${name}`);
}

export async function remove(path: string): Promise<void> {
  await closingEditorsWithin(path, async () => offerUndo(await call(protocol.remove, { path })));
}

export async function goToName(): Promise<void> {
  // While the interpreter is busy, the last names known are better than a wait.
  const { byPath } = sessionState().prompt || knownNames().byPath.size === 0 ? await fetchNames() : knownNames();
  const items = [...byPath.values()]
    .sort((first, second) => first.name.length - second.name.length)
    .map((node) => ({ label: node.name, detail: node.level > 1 ? shortPath(node.path) : undefined, value: node }));
  const node = await quickPick({ title: 'Go to a name', items, isCode: true });
  if (node) await openEditor(node.path);
}
