// Choosing an earlier version of a definition, comparing it, and restoring it.
import { shortPath } from '../../apl/syntax/paths';
import { listErased, listVersions, restoreVersion, type Version } from '../../common/protocol/explorer';
import { call } from '../bridge';
import { showDiff } from '../editor';
import { notify, quickPick } from '../shell';
import { offerUndo } from './undo';

function labelOf({ time }: Version): string {
  return time === null ? 'As loaded' : new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
}

/** The first line that tells a version from the one after it. */
function hintOf({ text }: Version, later: string): string {
  const [lines, laterLines] = [text, later].map((each) => new Set(each.split('\n').map((line) => line.trim())));
  const only = (these: Set<string>, others: Set<string>): string | undefined =>
    [...these].find((line) => line && !others.has(line));
  const lacking = only(laterLines, lines);
  return only(lines, laterLines) ?? (lacking ? `without ${lacking}` : '');
}

export async function showVersions(path: string): Promise<void> {
  const name = shortPath(path);
  const { current, versions } = await call(listVersions, { path });
  if (versions.length === 0) return void notify(`${name} has no earlier versions.`);
  const items = versions.map((value, index) => {
    return { label: labelOf(value), detail: hintOf(value, versions[index - 1]?.text ?? current ?? ''), value };
  });
  const version = await quickPick({ title: `Earlier versions of ${name}`, items });
  if (!version) return;
  await showDiff({
    title: `Versions of ${name}`,
    original: { label: labelOf(version), text: version.text },
    modified: { label: current === null ? 'Now erased' : 'Now', text: current ?? '' },
    actions: [{ label: 'Restore', run: async () => offerUndo(await call(restoreVersion, { path, text: version.text })) }],
  });
}

export async function showErased(): Promise<void> {
  const items = (await call(listErased)).map((value) => ({ label: shortPath(value), value }));
  if (items.length === 0) return void notify('No function of this workspace has been erased.');
  const path = await quickPick({ title: 'Restore an erased function', items, isCode: true });
  if (path !== undefined) await showVersions(path);
}
