// The text that ⎕R and ⎕S work on: from an array or a tied file, whole or line by line.
import { EMPTY_TEXT, fromText, itemsOf, vector } from '../../../array/build';
import { isSimple } from '../../../array/fill';
import { isText, textOfRavel } from '../../../array/read';
import { countOf, rankOf, type Value } from '../../../array/value';
import { domainError, rankError } from '../../../runtime/errors';
import { reserveItems } from '../../../runtime/long-lists';
import { pollInterrupt } from '../../../runtime/machine';
import type { Encoding } from '../../files/encodings';
import { isLineEnd, LINE_ENDS } from '../../files/line-ends';
import { peekText } from '../../files/tied-text';
import { toTie } from '../../files/ties';
import { lineEndLength, type Block } from './anchors';
import { CodePointBuffer, codePointsOf, fromCodePoints } from './code-points';

export interface Document extends Block {
  source: 'text' | 'lines' | 'noLines' | 'file';
  /** A file's. */
  encoding?: Encoding;
}

export interface Reading {
  /** Stands between the items of a vector of lines. */
  lineEnd: string;
  /** Whether it also replaces the line ends that are written out. */
  normalises: boolean;
  encoding: Encoding | undefined;
}

export function readDocument(right: Value, { lineEnd, normalises, encoding }: Reading): Document {
  const buffer = new CodePointBuffer();
  const add = (text: Value): void =>
    buffer.add(codePointsOf(normalises ? fromText(textOfRavel(text).replace(LINE_ENDS, lineEnd)) : text));
  const finish = (source: Document['source']): Document => ({ text: buffer.text, start: 0, end: buffer.length, source });
  if (typeof right === 'number') {
    const tie = toTie(right);
    const file = peekText(tie, encoding);
    tie.position = file.end;
    add(fromText(file.text));
    return { ...finish('file'), encoding: file.encoding };
  }
  if (rankOf(right) > 1) throw rankError('the text to search must be a character vector or a vector of them, not a matrix');
  const isOneText = isSimple(right);
  const lines = isOneText ? [right] : itemsOf(right);
  const between = codePointsOf(fromText(lineEnd));
  lines.forEach((line, index) => {
    if (index > 0) buffer.add(between);
    if (isText(line)) add(line);
    else if (countOf(line) > 0)
      throw domainError('the text to search must be a character vector, a vector of them, or a tie number');
  });
  return finish(isOneText ? 'text' : lines.length === 0 ? 'noLines' : 'lines');
}

/** In a vector of lines, a line end always has a line after it. Elsewhere the last one only ends its line. */
export function forEachLine(document: Document, visit: (line: Block, lineNumber: number) => void): void {
  const { text, end: documentEnd, source } = document;
  if (source === 'noLines' || (source === 'file' && documentEnd === 0)) return;
  for (let start = 0, lineNumber = 0; ; lineNumber++) {
    pollInterrupt();
    let end = start;
    while (end < documentEnd && !isLineEnd(text[end])) end++;
    visit({ text, start, end }, lineNumber);
    start = end + lineEndLength(document, end);
    if (end === documentEnd || (start === documentEnd && source !== 'lines')) return;
  }
}

export function linesOfDocument(document: Document): Value {
  const lines: Value[] = [];
  forEachLine(document, ({ text, start, end }) => {
    reserveItems(lines.length);
    lines.push(fromCodePoints(text, start, end));
  });
  return vector(lines, EMPTY_TEXT);
}
