// Documentation inside the editor: hover, marks on examples, and starting a docstring.
import type * as Monaco from 'monaco-editor/editor';
import { applyEdits } from '../../apl/syntax/analysis';
import { examplesIn, summaryOf, type ExampleResult } from '../../apl/syntax/docstrings/examples';
import { findReference, labelOf, type Page } from '../../apl/syntax/docstrings/page';
import { rewriteDocstring } from '../../apl/syntax/docstrings/rewrite';
import { topicAt } from '../../apl/syntax/docstrings/topic';
import { fullName } from '../../apl/syntax/paths';
import { readPage } from '../../common/protocol/docs';
import { call } from '../bridge';
import {
  codeBlock,
  describeNamesWith,
  LANGUAGE,
  literal,
  onEditorFixed,
  onEditorOpened,
  type OpenEditor,
  openEditor,
  openEditors,
} from '../editor';
import { Emitter, notify } from '../shell';
import { subjectInEditor, type Subject } from './cursor';
import { draftsIn, findDraft } from './drafts';
import { referencePages } from './reference';
import { onResultsChange, resultOf } from './results';

const PLACEHOLDER = 'Say what it does.';

const edits = new Emitter();
const marks = new WeakMap<Monaco.editor.ITextModel, string[]>();

export const onDraftChange = edits.on;

async function pageOf({ name, space }: Subject): Promise<Page | null | undefined> {
  if (space === undefined || name.startsWith('⎕')) return findReference(await referencePages(), name);
  const draft = findDraft(fullName(space, name));
  return draft && (draft.isInner || draft.editor.isUnfixed) ? draft.page : call(readPage, { name, space });
}

async function hoverAt(model: Monaco.editor.ITextModel, position: Monaco.Position): Promise<Monaco.languages.Hover | undefined> {
  const editor = openEditors().find((open) => open.editor.getModel() === model);
  const analysis = editor?.analysis();
  const offset = model.getOffsetAt(position);
  const topic = analysis && topicAt(analysis, offset);
  // Quotes, brackets and comments are everywhere, and would only get in the way.
  if (!editor || !topic || offset > topic.end || /^(['"([{⍝←¯;]|NB\.|Note)$/.test(topic.name)) return undefined;
  const range = editor.monaco.Range.fromPositions(model.getPositionAt(topic.start), model.getPositionAt(topic.end));
  const subject = subjectInEditor(editor, analysis, offset);
  const page = subject && (await pageOf(subject));
  if (!page?.lines.length) return undefined;
  const heading = page.kind === 'built-in' ? `**${literal(labelOf(page))}**` : codeBlock(page.signatures, LANGUAGE);
  return { range, contents: [{ value: heading }, { value: literal(summaryOf(page.lines)) }] };
}

function markOf({ hasPassed, actual }: ExampleResult, range: Monaco.IRange): Monaco.editor.IModelDeltaDecoration {
  const got = actual.length === 1 ? `: got ${actual[0].trim()}` : actual.length === 0 ? ': it printed nothing' : '';
  const after = {
    content: hasPassed ? '  ✓ passed' : `  ✗ failed${got}`,
    inlineClassName: hasPassed ? 'example-passed' : 'example-failed',
  };
  const hoverMessage = hasPassed || actual.length === 0 ? undefined : { value: `It printed:\n${codeBlock(actual)}` };
  return { range, options: { after, hoverMessage } };
}

function markExamples(open: OpenEditor): void {
  const model = open.editor.getModel();
  if (!model) return;
  // The results are those of the fixed text.
  const decorations = (open.isUnfixed ? [] : draftsIn(open)).flatMap(({ page, definition }) =>
    examplesIn(page.lines).flatMap((example) => {
      const result = resultOf(page.id, example);
      const line = definition.docstring!.sourceLines[example.line] + 1;
      return result ? [markOf(result, new open.monaco.Range(line, 1, line, model.getLineMaxColumn(line)))] : [];
    }),
  );
  marks.set(model, model.deltaDecorations(marks.get(model) ?? [], decorations));
}

export async function showSource(id: string): Promise<void> {
  const draft = findDraft(id);
  if (!draft?.isInner) return void (await openEditor(id));
  const { panel, editor } = draft.editor;
  const position = editor.getModel()!.getPositionAt(draft.definition.start);
  panel.reveal();
  editor.setPosition(position);
  editor.revealPositionInCenterIfOutsideViewport(position);
}

/** Opens the definition with a new docstring selected, ready to be typed over. */
export async function startDocstring(id: string): Promise<void> {
  await showSource(id);
  const draft = findDraft(id);
  const model = draft?.editor.editor.getModel();
  if (!draft || !model) return void notify(`To document this name, enter 'What it is.' ⎕DOC '${id}'`);
  const { editor, monaco } = draft.editor;
  const rangeOf = (start: number, end: number): Monaco.Range =>
    monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
  const text = model.getValue();
  const changes = draft.page.lines.length > 0 ? [] : rewriteDocstring(text, draft.definition, [PLACEHOLDER]);
  editor.executeEdits(
    'docs',
    changes.map((change) => ({ range: rangeOf(change.start, change.end), text: change.text })),
  );
  const start = applyEdits(text, changes).indexOf(PLACEHOLDER, changes.at(0)?.start);
  if (start >= 0) editor.setSelection(rangeOf(start, start + PLACEHOLDER.length));
  editor.focus();
}

export function documentEditors(): void {
  let hasHover = false;
  onEditorOpened((open) => {
    if (!hasHover) open.monaco.languages.registerHoverProvider(LANGUAGE, { provideHover: hoverAt });
    hasHover = true;
    open.editor.onDidChangeModelContent(() => queueMicrotask(() => edits.emit()));
    markExamples(open);
  });
  for (const onChange of [onDraftChange, onResultsChange, onEditorFixed]) onChange(() => openEditors().forEach(markExamples));
  describeNamesWith(
    async (name, space) => summaryOf((await pageOf({ name, space }))?.lines ?? []).replaceAll('`', '') || undefined,
  );
}
