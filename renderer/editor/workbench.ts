// Opening, restoring and closing editors. Importing this loads Monaco.
import { shortPath } from '../../apl/syntax/paths';
import { type Definition, type Draft, dropDraft, listDrafts, locate, namesChanged } from '../../common/protocol/editor';
import { call, on } from '../bridge';
import { sessionState } from '../session';
import {
  ask,
  element,
  notifyError,
  onActivePanelChange,
  openPanels,
  type PanelContent,
  type PanelHandle,
  quickPick,
} from '../shell';
import { closed, editors, opened, type OpenOptions } from './api';
import { documents, EditedDocument } from './document';
import { fixDocument } from './fixing';
import { listenToInput } from './input';
import { parseTarget } from './target';
import { registerProviders } from './providers';
import { showStatus, whileWaiting } from './status';
import { EditorView } from './view';
import { addPanel, closeViews, released, savedView, viewsOf } from './views';

export { actions } from './actions';
export { createDiffPanel, showDiff } from './diff';

function pathIn(panel: PanelHandle): string | undefined {
  return savedView(panel)?.path;
}

function documentFor({ path, format, text, isDefined }: Definition): EditedDocument {
  return documents.get(path) ?? new EditedDocument({ path, format, text, base: isDefined ? text : null, isEdited: false });
}

/** The document's latest view, or a new one. */
function show(document: EditedDocument, focus: boolean | undefined): EditorView {
  const view = viewsOf(document).at(0);
  view?.panel.reveal({ focus });
  return view ?? viewIn(addPanel(document.path, { focus }), document);
}

function viewIn(panel: PanelHandle, document: EditedDocument): EditorView {
  if (editors.has(panel)) return editors.get(panel) as EditorView;
  const hadFocus = panel.element.contains(window.document.activeElement);
  const twin = viewsOf(document).at(0);
  const hasCursor = savedView(panel)?.cursor !== undefined;
  const view = new EditorView(panel, document);
  editors.set(panel, view);
  listenToInput(view);
  if (twin && !hasCursor) view.editor.restoreViewState(twin.editor.saveViewState());
  view.editor.onDidChangeCursorPosition(() => queueMicrotask(showStatus));
  if (!twin) document.changes.on(() => queueMicrotask(showStatus));
  if (hadFocus) view.editor.focus();
  opened.emit(view);
  showStatus();
  return view;
}

export async function open(written: string, options: OpenOptions): Promise<EditorView | undefined> {
  const { name, intent = options.line === undefined ? undefined : 'existing', line = options.line } = parseTarget(written);
  // An open editor comes forward without the interpreter. While that is busy, a guess at the namespace is better than a wait.
  let path = sessionState().prompt || documents.has(name) ? name : `${options.space ?? '#'}.${name}`;
  let document = intent === 'array' ? undefined : documents.get(path);
  if (!document) {
    const found = await whileWaiting(`edit ${shortPath(name)}`, call(locate, { name, space: options.space, intent }));
    if (found.status === 'namespace') return openMember(found.path, found.members, options);
    const other = documents.get(found.definition.path);
    if (other && other.format !== found.definition.format && !other.isEdited && (intent === 'array' || other.isMissing))
      closeViews(other);
    document = documentFor(found.definition);
    path = found.member;
  }
  const isNew = viewsOf(document).length === 0 && document.base === null && !document.isEdited;
  const view = show(document, options.focus);
  const lineNumber = line !== undefined || path !== document.path ? view.lineNumberOf({ path, line: line ?? 0 }) : undefined;
  if (lineNumber !== undefined) view.goTo(lineNumber, options.column === undefined ? undefined : options.column + 1);
  else if (isNew) startTyping(view);
  return view;
}

/** A new function's name is selected, so that a whole header can be typed over it. */
function startTyping(view: EditorView): void {
  const { model } = view.document;
  const form = view.analysis()?.form;
  if (form === 'function') view.editor.setSelection(model.getFullModelRange());
  else if (form === 'namespace') view.goTo(2, model.getLineMaxColumn(2));
  else view.goToOffset(model.getValueLength());
}

async function openMember(space: string, members: readonly string[], options: OpenOptions): Promise<EditorView | undefined> {
  if (members.length === 0)
    throw new Error(`${shortPath(space)} is an empty namespace without a script. Edit a name in it, as in ${shortPath(space)}.f`);
  const items = members.map((label) => ({ label, value: label }));
  const member = await quickPick({ title: `Edit which member of ${shortPath(space)}?`, items, isCode: true });
  return member === undefined ? undefined : open(member, { focus: options.focus, space });
}

/** The document of a panel that came back with the layout. */
async function restore(path: string): Promise<EditedDocument | undefined> {
  const draft = (await call(listDrafts)).find((kept) => kept.path === path);
  if (draft) return revive(draft);
  const found = await call(locate, { name: path }).catch(() => undefined);
  return found?.status === 'found' && found.definition.isDefined ? documentFor(found.definition) : undefined;
}

function revive(draft: Draft): EditedDocument {
  const document = documents.get(draft.path) ?? new EditedDocument(draft);
  void document.refresh();
  return document;
}

/** Unfixed text comes back even if the layout that held its editor did not. */
export function reopenDrafts(drafts: readonly Draft[]): void {
  const shown = new Set(openPanels('editor').map(pathIn));
  for (const draft of drafts.filter(({ path }) => !shown.has(path))) {
    if (draft.isEdited) show(revive(draft), false);
    else call(dropDraft, { path: draft.path }).catch(notifyError);
  }
}

export async function createEditorPanel(panel: PanelHandle): Promise<PanelContent | undefined> {
  const path = pathIn(panel) ?? '';
  if (!documents.has(path)) panel.element.append(element('p', { class: 'empty-state' }, `Opening ${shortPath(path)}…`));
  const document = documents.get(path) ?? (await restore(path));
  if (!document) return void panel.close();
  const view = viewIn(panel, document);
  return { focus: () => view.editor.focus(), canClose: () => mayClose(document), dispose: () => dispose(view) };
}

async function mayClose(document: EditedDocument): Promise<boolean> {
  if (!document.isUnfixed || viewsOf(document).length > 1) return true;
  const choice = await ask({
    title: `Fix ${shortPath(document.path)} before closing?`,
    choices: [
      { label: 'Fix', value: 'fix', look: 'primary' },
      { label: 'Discard', value: 'discard' },
    ],
  });
  if (choice === 'discard') released.add(document);
  return choice === 'discard' || (choice === 'fix' && (await fixDocument(document)) && !document.isUnfixed);
}

function dispose(view: EditorView): void {
  const { document } = view;
  editors.delete(view.panel);
  closed.emit(view);
  view.dispose();
  showStatus();
  if (viewsOf(document).length > 0) return;
  // A panel that was closed without asking must not take unfixed text with it.
  if (document.isUnfixed && !released.has(document)) setTimeout(() => show(document, false));
  else document.dispose();
}

registerProviders();
onActivePanelChange(showStatus);
on(namesChanged, () => documents.forEach((document) => void document.refresh()));
