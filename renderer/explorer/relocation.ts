// Renaming and moving, with a preview of the code that changes.
import { isName } from '../../apl/syntax/names';
import { isWithin, lastNameOf, parentOf, shortPath } from '../../apl/syntax/paths';
import { counted } from '../../common/counted';
import { type Mention, type Preview, previewRelocation, relocate } from '../../common/protocol/explorer';
import { call } from '../bridge';
import { openEditor } from '../editor';
import { activePanel, ask, element, prompt, quickPick } from '../shell';
import { closingEditorsWithin, fixEditorsWithin } from './editors';
import { explorer } from './explorer';
import { groupByPath, renderLine } from './mentions';
import { fetchNames } from './names';
import { offerUndo } from './undo';

const MOST_LINES_PREVIEWED = 300;

function section(heading: string, mentions: readonly Mention[]): HTMLElement[] {
  if (mentions.length === 0) return [];
  const groups = [...groupByPath(mentions.slice(0, MOST_LINES_PREVIEWED))].flatMap(([path, lines]) => [
    element('div', { class: 'mention-name code' }, shortPath(path)),
    ...lines.map((line) => element('div', { class: 'mention' }, ...renderLine(line))),
  ]);
  const rest = mentions.length - MOST_LINES_PREVIEWED;
  const more = rest > 0 && element('div', { class: 'mention muted' }, `and ${counted(rest, 'more line')}`);
  return [
    element('p', {}, heading),
    element('div', { class: 'preview', role: 'group', 'aria-label': heading, tabindex: 0 }, ...groups, more),
  ];
}

function renderPreview({ changed, untouched }: Preview): HTMLElement {
  const names = counted(groupByPath(changed).size, 'definition');
  return element(
    'div',
    {},
    changed.length === 0 && element('p', {}, 'No code needs to change.'),
    ...section(`${counted(changed.length, 'line')} in ${names} will change.`, changed),
    ...section(
      'These stay as they are, since only running them would tell what the name means. Check them afterwards.',
      untouched,
    ),
  );
}

export async function relocateWithPreview(path: string, newPath: string): Promise<void> {
  if (!(await fixEditorsWithin(path))) return;
  const preview = await call(previewRelocation, { path, newPath });
  const verb = parentOf(path) === parentOf(newPath) ? 'Rename' : 'Move';
  const title = `${verb} ${shortPath(path)} to ${verb === 'Rename' ? lastNameOf(newPath) : shortPath(parentOf(newPath))}?`;
  if (!(await ask({ title, message: renderPreview(preview), choices: [{ label: verb, value: true, look: 'primary' }] }))) return;
  const focused = activePanel();
  const reopened = await closingEditorsWithin(path, async () =>
    offerUndo(await call(relocate, { path, newPath, stamp: preview.stamp })),
  );
  for (const old of reopened) await openEditor(newPath + old.slice(path.length), { focus: focused?.type === 'editor' });
  await explorer?.reveal(newPath);
}

/** Asks for a name that is free in a namespace. With `mayQualify`, it may lead through namespaces, which need not exist. */
export async function askForName(
  space: string,
  { mayQualify = false, ...options }: { title: string; action: string; value?: string; mayQualify?: boolean },
): Promise<string | undefined> {
  const validate = async (typed: string): Promise<string | undefined> => {
    const name = typed.trim();
    if (!(mayQualify ? name.split('.') : [name]).every(isName))
      return 'A name starts with a letter, and goes on with letters, digits, _ or ∆.';
    return (await fetchNames()).byPath.has(`${space}.${name}`) ? `${name} already exists.` : undefined;
  };
  return (await prompt({ ...options, validate }))?.trim();
}

export async function rename(path: string): Promise<void> {
  const space = parentOf(path);
  const name = await askForName(space, { title: `Rename ${shortPath(path)}`, action: 'Preview', value: lastNameOf(path) });
  if (name !== undefined) await relocateWithPreview(path, `${space}.${name}`);
}

export async function move(path: string): Promise<void> {
  const spaces = (await fetchNames()).outline.spaces.map((space) => space.path).sort();
  const items = [
    ...spaces
      .filter((space) => space !== parentOf(path) && !isWithin(space, path))
      .map((value) => ({ label: shortPath(value), value })),
    { label: 'A new namespace…', value: '' },
  ];
  let space = await quickPick({ title: `Move ${shortPath(path)} to`, items, isCode: true });
  if (space === '') {
    const name = await askForName('#', { title: 'New namespace', action: 'Preview', mayQualify: true });
    space = name && `#.${name}`;
  }
  if (space !== undefined) await relocateWithPreview(path, `${space}.${lastNameOf(path)}`);
}
