// The ∇ editor. Monaco is large, so all that needs it is in workbench.ts, which loads when the first editor opens.
import { FileCode, GitCompare } from 'lucide';
import { listDrafts } from '../../common/protocol/editor';
import { editRequested } from '../../common/protocol/session';
import { call, on } from '../bridge';
import { activePanel, notifyError, type PanelContent, type PanelHandle, registerPanel } from '../shell';
import { closed, type Describer, describers, editors, fixed, opened, type OpenEditor, reloaded, requested } from './api';
import { registerEditorCommands } from './commands';
import type { DiffOptions } from './diff';
import './editor.css';
import { loadWorkbench, openEditor, type Workbench } from './load';

export { activeEditor, LANGUAGE, type OpenEditor, type OpenOptions, type Place } from './api';
export type { DiffOptions } from './diff';
export { openEditor } from './load';
export { codeBlock, literal } from './markdown';

/** A split shows one text in two editors, and each has its own events. */
export const onEditorOpened = opened.on;
export const onEditorClosed = closed.on;
/** A name was opened, in a new editor or in one that showed it already. */
export const onEditorRequested = requested.on;
export const onEditorFixed = fixed.on;
/** The text was replaced by a definition made elsewhere. */
export const onEditorReloaded = reloaded.on;

export function openEditors(): OpenEditor[] {
  return [...editors.values()];
}

export function describeNamesWith(describer: Describer): void {
  describers.push(describer);
}

/** Compares two texts in a tab. */
export async function showDiff(options: DiffOptions): Promise<void> {
  (await loadWorkbench()).showDiff(options);
}

/** A panel is made at once, and its content once Monaco has loaded. */
function lazily(
  panel: PanelHandle,
  create: (workbench: Workbench) => Promise<PanelContent | undefined> | PanelContent,
): PanelContent {
  let content: PanelContent | undefined;
  let isDisposed = false;
  const fill = async (): Promise<void> => {
    content = await create(await loadWorkbench());
    if (isDisposed) content?.dispose?.();
    else if (document.activeElement === panel.element) content?.focus?.();
  };
  fill().catch(notifyError);
  return {
    focus: () => (content?.focus ? content.focus() : panel.element.focus()),
    canClose: () => content?.canClose?.() ?? true,
    dispose() {
      isDisposed = true;
      content?.dispose?.();
    },
  };
}

async function openAll(names: readonly string[]): Promise<void> {
  for (const name of names) await openEditor(name).catch(notifyError);
  // The first one named ends up in front.
  if (names.length > 1) await openEditor(names[0]).catch(() => undefined);
}

async function reopenDrafts(): Promise<void> {
  const drafts = await call(listDrafts);
  if (drafts.length === 0) return;
  const workbench = await loadWorkbench();
  // The layout is restored after the features start, and may hold their editors.
  while (!activePanel()) await new Promise(requestAnimationFrame);
  workbench.reopenDrafts(drafts);
}

export function activate(): void {
  registerPanel({
    type: 'editor',
    title: 'Editor',
    icon: FileCode,
    area: 'editor',
    create: (panel) => lazily(panel, (workbench) => workbench.createEditorPanel(panel)),
  });
  registerPanel({
    type: 'diff',
    title: 'Differences',
    icon: GitCompare,
    area: 'editor',
    isTransient: true,
    create: (panel) => lazily(panel, (workbench) => workbench.createDiffPanel(panel)),
  });
  registerEditorCommands();
  on(editRequested, ({ names }) => void openAll(names));
  reopenDrafts().catch(notifyError);
}
