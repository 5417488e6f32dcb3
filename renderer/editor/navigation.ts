// Following a name: to its definition, and to its other uses.
import { type Occurrence, occurrenceAt, referencesTo } from '../../apl/syntax/analysis';
import { parentOf, shortPath } from '../../apl/syntax/paths';
import { counted } from '../../common/counted';
import { findReferences, type Reference } from '../../common/protocol/editor';
import { call } from '../bridge';
import { hasCommand, notify, quickPick, runCommand } from '../shell';
import { openEditor } from './load';
import { whileWaiting } from './status';
import type { EditorView } from './view';

export function nameAtCursor(view: EditorView): Occurrence | undefined {
  const occurrence = occurrenceAt(view.analysis()!, view.cursor);
  if (!occurrence) notify('Put the cursor on a name first.');
  return occurrence;
}

export async function goToDefinition(view: EditorView, occurrence = nameAtCursor(view)): Promise<void> {
  if (!occurrence) return;
  const { name, declaration, path } = occurrence;
  if (name.startsWith('⎕')) await (hasCommand('docs.showAtCursor') ? runCommand('docs.showAtCursor') : undefined);
  else if (declaration) view.goToOffset(declaration.token.start);
  else if (path === undefined) notify(`Which ${name} this is depends on values, so it is known only when the line runs.`);
  else await openEditor(path, { space: parentOf(view.path) });
}

export async function listReferences(view: EditorView): Promise<void> {
  const occurrence = nameAtCursor(view);
  if (!occurrence) return;
  const { model } = view.document;
  // The text in this editor counts as it is now, fixed or not.
  const here = referencesTo(view.analysis()!, occurrence).map(({ start }): Reference => {
    const { lineNumber, column } = model.getPositionAt(start);
    return {
      path: view.path,
      line: lineNumber - 1 - view.document.firstLine(),
      column: column - 1,
      text: model.getLineContent(lineNumber),
    };
  });
  const name = occurrence.path;
  const found =
    name === undefined ? [] : await whileWaiting('find references', call(findReferences, { space: parentOf(view.path), name }));
  const references = [...here, ...found.filter(({ path }) => path !== view.path)];
  const chosen = await quickPick({
    title: `${counted(references.length, 'reference')} to ${occurrence.name}`,
    isCode: true,
    items: references.map((reference) => ({
      label: `${shortPath(reference.path)}[${reference.line}]`,
      detail: reference.text.trim(),
      value: reference,
    })),
  });
  if (chosen) await openEditor(chosen.path, { line: chosen.line, column: chosen.column });
}
