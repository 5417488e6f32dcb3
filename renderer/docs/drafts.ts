// Documentation as the open editors have it, fixed or not.
import type { Analysis } from '../../apl/syntax/analysis';
import { type Definition, definitionsIn, innerDefinitionsIn, pageOfDefinition } from '../../apl/syntax/docstrings/definitions';
import type { Page } from '../../apl/syntax/docstrings/page';
import { fullName } from '../../apl/syntax/paths';
import { openEditors, type OpenEditor } from '../editor';

export interface Draft {
  readonly editor: OpenEditor;
  readonly definition: Definition;
  readonly page: Page;
  /** A dfn that is local to a function. The interpreter has no page for it. */
  readonly isInner: boolean;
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
  const draftsOf = (definitions: Definition[], isInner: boolean): Omit<Draft, 'editor'>[] =>
    definitions.map((definition) => ({ definition, page: pageOfDefinition(definition, analysis, homeOf(editor)), isInner }));
  const found = cache.get(analysis) ?? [
    ...draftsOf(definitionsIn(analysis), false),
    ...draftsOf(innerDefinitionsIn(analysis), true),
  ];
  cache.set(analysis, found);
  return found.map((draft) => ({ ...draft, editor }));
}

/** While a header is being retyped, the editor's first definition still stands for the name that it was opened on. */
export function findDraft(id: string): Draft | undefined {
  const drafts = openEditors().flatMap(draftsIn);
  return drafts.findLast(({ page }) => page.id === id) ?? drafts.find(({ editor }) => editor.path === id);
}

/** An inner dfn counts only if it has a docstring. */
export function draftAround(editor: OpenEditor, offset: number): Draft | undefined {
  const drafts = draftsIn(editor).filter(({ isInner, page }) => !isInner || page.lines.length > 0);
  const holds = ({ definition: { start, end, docstring } }: Draft): boolean =>
    Math.min(start, docstring?.start ?? start) <= offset && offset <= end;
  return drafts.findLast(holds) ?? drafts.at(0);
}
