// Documentation as the open editors have it, fixed or not.
import type { Analysis } from '../../apl/syntax/analysis';
import { definitionsIn, pageOfDefinition, type Definition } from '../../apl/syntax/docstrings/definitions';
import type { Page } from '../../apl/syntax/docstrings/page';
import { fullName } from '../../apl/syntax/paths';
import { openEditors, type OpenEditor } from '../editor';

export interface Draft {
  readonly editor: OpenEditor;
  readonly definition: Definition;
  readonly page: Page;
}

const cache = new WeakMap<Analysis, Omit<Draft, 'editor'>[]>();

/** The namespace that an editor's text is fixed in. */
export function homeOf({ path }: OpenEditor): string {
  return fullName(path, '##');
}

/** Each comes before those inside it. */
export function draftsIn(editor: OpenEditor): Draft[] {
  const analysis = editor.analysis();
  if (!analysis) return [];
  const found =
    cache.get(analysis) ??
    definitionsIn(analysis).map((definition) => ({ definition, page: pageOfDefinition(definition, analysis, homeOf(editor)) }));
  cache.set(analysis, found);
  return found.map((draft) => ({ ...draft, editor }));
}

/** While a header is being retyped, the editor's first definition still stands for the name that it was opened on. */
export function findDraft(id: string): Draft | undefined {
  const drafts = openEditors().flatMap(draftsIn);
  return drafts.findLast(({ page }) => page.id === id) ?? drafts.find(({ editor }) => editor.path === id);
}

export function draftAround(editor: OpenEditor, offset: number): Draft | undefined {
  const drafts = draftsIn(editor);
  const holds = ({ definition: { start, end, docstring } }: Draft): boolean =>
    Math.min(start, docstring?.start ?? start) <= offset && offset <= end;
  return drafts.findLast(holds) ?? drafts.at(0);
}
