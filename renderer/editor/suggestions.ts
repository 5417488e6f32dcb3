// The list of suggestions. It opens by itself only when it has something to add, so that Esc mostly means "fix".
import { type Candidate, complete as completeFromText, type Completion } from '../../apl/syntax/analysis';
import { parentOf } from '../../apl/syntax/paths';
import { complete } from '../../common/protocol/editor';
import { call } from '../bridge';
import { sessionState } from '../session';
import { describers } from './api';
import { documentOf, type EditedDocument } from './document';
import { PATIENCE } from './fixing';
import { monaco, rangeOf } from './monaco';
import type { EditorView } from './view';

const { CompletionItemKind } = monaco.languages;
const ICONS: Readonly<Record<Candidate['kind'], monaco.languages.CompletionItemKind>> = {
  variable: CompletionItemKind.Variable,
  local: CompletionItemKind.Field,
  function: CompletionItemKind.Function,
  operator: CompletionItemKind.Operator,
  namespace: CompletionItemKind.Module,
  label: CompletionItemKind.Reference,
  control: CompletionItemKind.Keyword,
  command: CompletionItemKind.Keyword,
};
const QUALIFIER = /(?:[\p{L}\d_∆⍙¯#⎕]+\.)*$/u;
const WORD_END = /[\p{L}\d_∆⍙.]$/u;
/** Questions wait in a queue while the interpreter is busy, so only a few are let in. */
const MOST_UNANSWERED = 4;

type Suggestion = monaco.languages.CompletionItem & { describe?(): Promise<string | undefined> };

let unanswered = 0;
let latest: { document: EditedDocument; version: number; cursor: number; completion: Promise<Completion> } | undefined;

/** While the interpreter is busy, the names in the text are all there is to offer. */
async function ask(document: EditedDocument, cursor: number): Promise<Completion> {
  const own = completeFromText(document.analysis()!, cursor, () => []);
  if (unanswered >= MOST_UNANSWERED) return own;
  unanswered++;
  const answer = call(complete, { text: document.text, cursor, space: parentOf(document.path) }).catch(() => own);
  void answer.then(() => unanswered--);
  return sessionState().prompt
    ? answer
    : Promise.race([answer, new Promise<Completion>((resolve) => setTimeout(resolve, PATIENCE, own))]);
}

function completionAt(document: EditedDocument, cursor: number): Promise<Completion> {
  const version = document.model.getVersionId();
  if (latest?.document !== document || latest.version !== version || latest.cursor !== cursor) {
    latest = { document, version, cursor, completion: ask(document, cursor) };
  }
  return latest.completion;
}

function qualifierAt({ model }: EditedDocument, offset: number): string {
  const { lineNumber, column } = model.getPositionAt(offset);
  return QUALIFIER.exec(model.getLineContent(lineNumber).slice(Math.max(0, column - 200), column - 1))![0];
}

/** Call after a key has typed `text`. */
export async function suggestAfter(view: EditorView, text: string): Promise<void> {
  const { editor, document, cursor } = view;
  const hide = (): void => editor.trigger('nabla', 'hideSuggestWidget', undefined);
  if (!WORD_END.test(text) || !document.promptAnalysis()) return hide();
  const version = document.model.getVersionId();
  const { start, candidates } = await completionAt(document, cursor);
  if (!editor.hasTextFocus() || document.model.getVersionId() !== version || view.cursor !== cursor) return;
  const typed = document.text.slice(start, cursor);
  const isWhole = candidates.some(
    ({ name }) => name === typed || (/^[⎕:]/.test(name) && name.toLowerCase() === typed.toLowerCase()),
  );
  const isTooEarly = typed.length < 2 && qualifierAt(document, start) === '';
  if (candidates.length === 0 || isWhole || isTooEarly) hide();
  else editor.trigger('nabla', 'editor.action.triggerSuggest', { auto: true });
}

export const suggestions: monaco.languages.CompletionItemProvider = {
  async provideCompletionItems(model, position) {
    const document = documentOf(model);
    if (!document) return undefined;
    const cursor = model.getOffsetAt(position);
    const { start, candidates } = await completionAt(document, cursor);
    latest = undefined;
    if (document.isDisposed) return undefined;
    const range = rangeOf(model, { start, end: cursor });
    const qualifier = qualifierAt(document, start);
    const items = candidates.map(({ name, kind }, index): Suggestion => {
      const isGlobal = kind !== 'local' && kind !== 'label' && kind !== 'control' && kind !== 'command';
      const describe = isGlobal ? describers.at(-1)?.bind(undefined, qualifier + name, parentOf(document.path), kind) : undefined;
      return { label: name, kind: ICONS[kind], insertText: name, range, sortText: String(index).padStart(6, '0'), describe };
    });
    return { suggestions: items };
  },

  async resolveCompletionItem(item: Suggestion) {
    return { ...item, detail: await item.describe?.() };
  },
};
