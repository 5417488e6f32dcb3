// Dyadic ⎕CSV: a table as text, and where the text goes.
import { EMPTY_TEXT, fromLines, fromText, itemsOf } from '../../../array/build';
import { isCharacters, isText, textOfRavel, toIntegers, toText } from '../../../array/read';
import { countOf, itemAt, rankOf, shapeOf, tally, type Value } from '../../../array/value';
import { domainError, lengthError, rankError } from '../../../runtime/errors';
import { machine } from '../../../runtime/machine';
import { argumentParts } from '../../calling';
import { encodeText } from '../../files/encode';
import { toEncoding, UTF_8 } from '../../files/encodings';
import { toNewline } from '../../files/line-ends';
import { toPath } from '../../files/paths';
import { toTie, writeTie } from '../../files/ties';
import type { Options } from '../../options';
import { textOfPiece } from '../../text/pieces';
import { TextOutput } from '../text-output';
import { toDialect } from './dialect';
import { fixedField, separatedField } from './fields';

interface Table {
  rows: number;
  width: number;
  cell(row: number, column: number): Value;
}

export function exportCsv(left: Value, right: Value, options: Options): Value {
  const [destination, description = EMPTY_TEXT] = countOf(right) === 0 ? [right] : argumentParts(right, 2, 'the right argument');
  const form = countOf(destination) === 0 ? toText(description, 'the description') || 'S' : undefined;
  if (form === 'N') {
    const lines: string[] = [];
    writeRecords(left, options, (record) => lines.push(record));
    return fromLines(lines);
  }
  if (form !== undefined && form !== 'S')
    throw domainError("without a file, the description must be 'S' for one text or 'N' for lines");
  const newline = toNewline(options.value('LineEnding'), 'the option LineEnding');
  const output = new TextOutput();
  writeRecords(left, options, (record) => output.add((newline === '\n' ? record : record.replace(/\r?\n/g, newline)) + newline));
  if (form === 'S') return fromText(output.text());

  const tie = typeof destination === 'number' ? toTie(destination) : undefined;
  const bytes = encodeText(output.text(), toEncoding(description) ?? UTF_8, !tie?.position);
  const replaces = options.choice('IfExists', ['Error', 'Replace']) === 'Replace' || options.flag('Overwrite');
  if (tie) writeTie(tie, tie.position, bytes);
  else machine.host.files.change.writeFile(toPath(destination), bytes, replaces ? 'replace' : 'fail');
  return bytes.length;
}

function writeRecords(left: Value, options: Options, write: (record: string) => void): void {
  const dialect = toDialect(options);
  const { widths } = dialect;
  const [data, header] = hasHeader(left) ? itemsOf(left) : [left];
  const { rows, width, cell } = toTable(data);
  const quoting = options.read('ForceQuotes', toIntegers, [0]);
  if (quoting.some((degree) => degree < 0 || degree > 2)) throw domainError('the option ForceQuotes must hold 0, 1 or 2');
  const checkCount = (count: number, what: string): void => {
    if (count !== width) throw lengthError(`${what} has ${count} items, but the data has ${width} columns`);
  };
  if (quoting.length !== 1) checkCount(quoting.length, 'the option ForceQuotes');
  if (widths.length > 0) checkCount(widths.length, 'the option Widths');

  const writeRecord = (cellAt: (column: number) => Value): void => {
    let record = '';
    for (let column = 0; column < width; column++) {
      const item = cellAt(column);
      const content = typeof item === 'number' ? item : cellText(item);
      if (widths.length > 0) record += fixedField(content, dialect, widths[column]);
      else record += (column === 0 ? '' : dialect.separator) + separatedField(content, dialect, quoting[column] ?? quoting[0]);
    }
    write(record);
  };
  if (header !== undefined && countOf(header) > 0) {
    checkCount(countOf(header), 'the header');
    writeRecord((column) => itemAt(header, column));
  }
  for (let row = 0; row < rows; row++) writeRecord((column) => cell(row, column));
}

function cellText(item: Value): string {
  if (isText(item)) return textOfPiece(item);
  if (countOf(item) === 0 && rankOf(item) === 1) return '';
  throw domainError('each field to write must be a real number or a character vector');
}

/** A pair is data and its header unless its first item could be a column. */
function hasHeader(left: Value): boolean {
  if (rankOf(left) !== 1 || countOf(left) !== 2) return false;
  const first = itemAt(left, 0);
  if (rankOf(first) === 2) return !isCharacters(first);
  return itemsOf(first).some((item) => rankOf(item) > 0 && !isText(item));
}

function toTable(data: Value): Table {
  if (rankOf(data) === 2) {
    const [rows, width] = shapeOf(data);
    return { rows, width, cell: (row, column) => itemAt(data, row * width + column) };
  }
  const isColumn = (column: Value): boolean => rankOf(column) === 1 || (rankOf(column) === 2 && isCharacters(column));
  if (rankOf(data) !== 1 || !itemsOf(data).every(isColumn)) throw rankError('the data must be a matrix, or a vector of columns');
  const columns = itemsOf(data);
  const rows = columns.length === 0 ? 0 : tally(columns[0]);
  if (columns.some((column) => tally(column) !== rows)) throw lengthError('the columns must all have the same length');
  const cell = (row: number, index: number): Value => {
    const column = columns[index];
    const length = shapeOf(column)[1];
    return length === undefined ? itemAt(column, row) : fromText(textOfRavel(column, row * length, (row + 1) * length));
  };
  return { rows, width: columns.length, cell };
}
