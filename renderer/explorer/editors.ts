// Open editors, when what they show is about to go.
import { isWithin, shortPath } from '../../apl/syntax/paths';
import { openEditors, type OpenEditor } from '../editor';
import { confirm } from '../shell';

function editorsWithin(path: string): OpenEditor[] {
  return openEditors().filter((editor) => isWithin(editor.path, path));
}

/** A rename works on what is fixed, so text that is not would be left behind under the old name. */
export async function fixEditorsWithin(path: string): Promise<boolean> {
  for (const editor of editorsWithin(path)) {
    if (!editor.isUnfixed) continue;
    const title = `Fix ${shortPath(editor.path)} first?`;
    if (!(await confirm({ title, message: 'Its editor has changes that are not fixed.', action: 'Fix' }))) return false;
    if (!(await editor.fix())) return false;
  }
  return true;
}

/** Runs a change, and then closes the editors that held nothing but what it took away. Gives the paths that they showed. */
export async function closingEditorsWithin(path: string, change: () => Promise<void>): Promise<string[]> {
  const untouched = editorsWithin(path).filter(({ isUnfixed }) => !isUnfixed);
  const texts = untouched.map(({ editor }) => editor.getValue());
  await change();
  const obsolete = untouched.filter((each, index) => openEditors().includes(each) && each.editor.getValue() === texts[index]);
  const paths = obsolete.map((each) => each.path);
  obsolete.forEach(({ panel }) => panel.close());
  return [...new Set(paths)];
}
