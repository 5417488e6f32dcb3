// What each of the editor's commands does. Their titles and keys are in commands.ts.
import * as analysis from '../../apl/syntax/analysis';
import { parentOf, shortPath } from '../../apl/syntax/paths';
import { classify } from '../../common/protocol/editor';
import { call } from '../bridge';
import { confirm, hasCommand, notify, prompt, runCommand } from '../shell';
import { showDiff } from './diff';
import { fixDocument } from './fixing';
import { openEditor } from './load';
import { goToDefinition, listReferences, nameAtCursor } from './navigation';
import type { EditorView } from './view';
import { addPanel, closeViews, released, viewsOf } from './views';

/** Closes the view. Its document goes with it unless a split still shows that. */
function close(view: EditorView): void {
  if (viewsOf(view.document).length === 1) released.add(view.document);
  view.panel.close();
}

async function fixAndClose(view: EditorView): Promise<void> {
  const { document } = view;
  if (!document.isUnfixed || (document.base === null && document.text.trim() === '')) return close(view);
  // While the fix waits, the session is where the user can watch the program or interrupt it.
  const isFixed = await fixDocument(document, () => void runCommand('session.focus'));
  if (!isFixed || document.isDisposed || document.isUnfixed) return;
  warnOfErrors(view);
  close(view);
}

/** A function with an :If left open is fixed, and would otherwise go out of sight with its mark. */
function warnOfErrors(view: EditorView): void {
  const source = view.analysis();
  const error = source && analysis.problemsOf(source).find(({ severity }) => severity === 'error');
  const place = error && view.placeAt(view.document.model.getPositionAt(error.start).lineNumber);
  if (!place) return;
  const edit = { label: 'Edit', run: () => openEditor(place.path, { line: place.line }) };
  notify(`Fixed, but ${shortPath(place.path)}[${place.line}] cannot run: ${error.message}.`, {
    kind: 'warning',
    actions: [edit],
  });
}

async function discard(view: EditorView): Promise<void> {
  const { document } = view;
  if (!document.isUnfixed) return close(view);
  const question = { title: `Discard your changes to ${shortPath(document.path)}?`, action: 'Discard', isDestructive: true };
  if (await confirm(question)) closeViews(document);
}

function compare({ document }: EditorView): void {
  const { current, text, path } = document;
  const revert = { label: 'Revert', run: () => !document.isDisposed && document.current !== null && document.takeTheirs() };
  const versions = { original: { label: 'Fixed', text: current ?? '' }, modified: { label: 'In the editor', text } };
  showDiff({ title: `Changes to ${shortPath(path)}`, ...versions, actions: current === null ? [] : [revert] });
}

/** The first and last selected lines, counted from 0. A selection that ends at the start of a line leaves that line out. */
function selectedLines({ editor }: EditorView): [number, number] {
  const { startLineNumber, endLineNumber, endColumn } = editor.getSelection()!;
  return [startLineNumber - 1, endLineNumber - (endColumn === 1 && endLineNumber > startLineNumber ? 2 : 1)];
}

function toggleComment(view: EditorView, mark: analysis.CommentMark): void {
  view.apply(analysis.toggleLineComments(view.document.text, ...selectedLines(view), mark));
  const selection = view.editor.getSelection()!;
  // On an empty line the cursor belongs after the new mark, ready for the comment.
  if (selection.isEmpty() && view.document.model.getLineContent(selection.endLineNumber).trim() === mark)
    view.editor.trigger('nabla', 'cursorEnd', {});
}

function toggleNote(view: EditorView): void {
  const { edits, title } = analysis.toggleNoteBlock(view.document.text, ...selectedLines(view));
  view.apply(edits);
  view.goToOffset(title ?? edits[0].start);
}

function refill(view: EditorView): void {
  const edits = analysis.refillComment(view.document.text, view.editor.getPosition()!.lineNumber - 1);
  if (edits.length === 0) notify('Put the cursor in a paragraph of comment first. Examples and tables are not refilled.');
  view.apply(edits);
}

function toggleLocal(view: EditorView): void {
  const occurrence = nameAtCursor(view);
  const edit = occurrence && analysis.toggleLocal(view.analysis()!, occurrence);
  if (edit) view.apply([edit]);
  else if (occurrence) notify(`${occurrence.name} cannot be added to a header's locals here, or taken from them.`);
}

async function rename(view: EditorView): Promise<void> {
  const occurrence = nameAtCursor(view);
  if (!occurrence) return;
  const { name, path } = occurrence;
  const space = parentOf(view.path);
  // The editor's own lookup may not have asked yet about a name that its text defines.
  const isInWorkspace = path !== undefined && !name.startsWith('⎕') && (await call(classify, { space, names: [path] }))[0];
  if (isInWorkspace && hasCommand('explorer.rename')) await runCommand('explorer.rename', { name: path, space });
  else view.editor.trigger('nabla', 'editor.action.rename', undefined);
}

async function runSelection(view: EditorView): Promise<void> {
  const { editor, document } = view;
  const selection = editor.getSelection()!;
  const text = selection.isEmpty()
    ? document.model.getLineContent(selection.endLineNumber)
    : document.model.getValueInRange(selection);
  // A docstring's example runs as it would in the session.
  const code = text.replace(/^\s*⍝ {7}/gm, '').trim();
  if (code === '') return;
  await runCommand('session.run', code);
  view.panel.reveal();
}

function goToMatch(view: EditorView): void {
  const found = analysis.blockAt(view.analysis()!.blocks, view.cursor);
  if (!found) return;
  const { parts } = found.block;
  view.goToOffset(parts[(parts.indexOf(found.part) + 1) % parts.length].start);
}

async function goToLine(view: EditorView): Promise<void> {
  const last = view.document.model.getLineCount() - 1 - view.document.firstLine();
  const lineOf = (text: string): number => Number(/^\s*\[?(\d+)\]?\s*$/.exec(text)?.[1] ?? Infinity);
  const validate = (text: string): string | undefined => (lineOf(text) <= last ? undefined : `The lines are 0 to ${last}.`);
  const typed = await prompt({ title: 'Go to line', placeholder: `0 to ${last}`, action: 'Go', validate });
  if (typed !== undefined) view.goTo(view.lineNumberOf({ path: view.path, line: lineOf(typed) })!);
}

async function showNotation({ document }: EditorView): Promise<void> {
  if (document.isUnfixed && !(await fixDocument(document))) return;
  await openEditor(`⋄${document.path}`);
}

function monacoAction(id: string): (view: EditorView) => void {
  return ({ editor }) => {
    editor.focus();
    editor.trigger('nabla', id, undefined);
  };
}

export const actions = {
  fix: (view) => view.fix(),
  fixAndClose,
  discard,
  compare,
  find: monacoAction('actions.find'),
  replace: monacoAction('editor.action.startFindReplaceAction'),
  goToLine,
  splitRight: (view) => addPanel(view.path, { split: 'right' }),
  splitDown: (view) => addPanel(view.path, { split: 'below' }),
  format: (view) => view.apply(analysis.format(view.analysis()!)),
  toggleComment: (view) => toggleComment(view, '⍝'),
  toggleNotaBene: (view) => toggleComment(view, 'NB.'),
  toggleNote,
  refill,
  toggleLocal,
  quickFix: monacoAction('editor.action.quickFix'),
  goToDefinition: (view) => goToDefinition(view),
  findReferences: listReferences,
  rename,
  runSelection,
  goToMatch,
  nextProblem: monacoAction('editor.action.marker.next'),
  foldAll: monacoAction('editor.foldAll'),
  unfoldAll: monacoAction('editor.unfoldAll'),
  showNotation,
} satisfies Record<string, (view: EditorView) => unknown>;
