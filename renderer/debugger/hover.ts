// The value of the name under the pointer.
import type * as Monaco from 'monaco-editor/editor';
import { type Analysis, occurrenceAt, type Span } from '../../apl/syntax/analysis';
import { peekName } from '../../common/protocol/debugger';
import { call } from '../bridge';
import { codeBlock, LANGUAGE, type OpenEditor, openEditors } from '../editor';
import { sessionState } from '../session';
import { shapeLabel } from './format';
import { selectedFrame } from './state';

let isRegistered = false;

export function offerValuesOnHover({ monaco }: OpenEditor): void {
  if (!isRegistered) monaco.languages.registerHoverProvider(LANGUAGE, { provideHover });
  isRegistered = true;
}

/** A name with the names and dots before it, as in `⍵.total`. */
export function mentionAt(analysis: Analysis, offset: number): (Span & { name: string; isLocal: boolean }) | undefined {
  const { tokens } = analysis;
  const isPart = (index: number): boolean =>
    /^(name|argument|system)$/.test(tokens[index]?.kind) || tokens[index]?.text[0] === '#';
  const last = tokens.findIndex(({ start, end }) => start <= offset && offset < end);
  if (!isPart(last) || tokens[last].kind === 'string') return undefined;
  let first = last;
  while (tokens[first - 1]?.text === '.' && isPart(first - 2)) first -= 2;
  const { start, kind } = tokens[first];
  // The dot follows an expression, whose value only running would tell.
  if (tokens[first - 1]?.text === '.' && tokens[first - 1].kind !== 'string') return undefined;
  const role = occurrenceAt(analysis, start)?.declaration?.role ?? 'member';
  const parts = tokens.slice(first, last + 1).map(({ text }) => text);
  return { name: parts.join(''), start, end: tokens[last].end, isLocal: kind === 'argument' || role !== 'member' };
}

async function provideHover(
  model: Monaco.editor.ITextModel,
  position: Monaco.Position,
): Promise<Monaco.languages.Hover | undefined> {
  const view = openEditors().find(({ editor }) => editor.getModel() === model);
  // A request to a busy interpreter would hold up the rest of the pop-up.
  const analysis = sessionState().prompt ? view?.analysis() : undefined;
  const mention = analysis && mentionAt(analysis, model.getOffsetAt(position));
  const place = view?.placeAt(position.lineNumber);
  if (!view || !mention || !place) return undefined;
  const { name, isLocal } = mention;
  const range = view.monaco.Range.fromPositions(model.getPositionAt(mention.start), model.getPositionAt(mention.end));
  const value = await call(peekName, { name, isLocal, ...place, column: range.startColumn - 1, depth: selectedFrame()?.depth });
  if (!value) return undefined;
  const isShort = value.lines.length <= 1 && value.kind === 'array';
  return {
    range,
    contents: [{ value: codeBlock([`${name}  ⍝ ${shapeLabel(value)}`, ...(isShort ? [value.summary] : value.lines)]) }],
  };
}
