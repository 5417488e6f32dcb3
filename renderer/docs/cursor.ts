// From the cursor to the page that F1 shows.
import { analyseStatements, type Analysis } from '../../apl/syntax/analysis';
import { topicAt } from '../../apl/syntax/docstrings/topic';
import { isName } from '../../apl/syntax/names';
import { fullName } from '../../apl/syntax/paths';
import { openEditors, type OpenEditor } from '../editor';
import { activeText } from '../shell';
import { draftAround, draftsIn, homeOf } from './drafts';

/** A built-in, or a name as it is written in the namespace `space`, or else in the session's. */
export interface Subject {
  readonly name: string;
  readonly space?: string;
  /** The name is a page's id, which no name of the user's can hide. */
  readonly isLink?: boolean;
}

/** As in `⎕CR 'mean'`. */
function quotedName({ tokens }: Analysis, cursor: number): string | undefined {
  const string = tokens.find(({ kind, start, end }) => kind === 'string' && start < cursor && cursor < end);
  return string?.text.split('.').every(isName) ? string.text : undefined;
}

/** Undefined for a local name other than a dfn's, and where there is no name. */
export function subjectInEditor(editor: OpenEditor, analysis: Analysis, cursor: number): Subject | undefined {
  const topic = topicAt(analysis, cursor);
  if (!topic?.occurrence) return topic;
  const { path, declaration } = topic.occurrence;
  if (path !== undefined) return { name: path, space: homeOf(editor) };
  const inner = declaration?.body && draftsIn(editor).find(({ definition }) => definition.body === declaration.body);
  return inner && { name: inner.page.id, space: '#' };
}

export function subjectAtCursor(): Subject | undefined {
  const target = activeText();
  if (!target) return undefined;
  const { text, cursor, selection } = target.read();
  const editor = openEditors().find(({ path }) => path === target.path?.());
  const edited = editor?.analysis();
  if (editor && edited) {
    const around = draftAround(editor, cursor)?.page.id ?? fullName('#', editor.path);
    return subjectInEditor(editor, edited, cursor) ?? { name: around, space: '#' };
  }
  // A selection may be in the session's log, far from the cursor.
  const analysis = analyseStatements(selection.trim() || text);
  const offset = selection.trim() ? analysis.text.length : cursor;
  const name = quotedName(analysis, offset) ?? topicAt(analysis, offset)?.name;
  return name === undefined ? undefined : { name };
}
