// CSV records as an APL table.
import { EMPTY_TEXT, fromItems, fromLines, fromRows, vector } from '../../../array/build';
import type { Value } from '../../../array/value';
import { domainError } from '../../../runtime/errors';
import { reserveItems } from '../../../runtime/long-lists';
import { pollInterrupt } from '../../../runtime/machine';
import { fromTexts, textOfPiece } from '../../text/pieces';
import { trimBlanks, type Dialect } from './dialect';
import type { RecordReader } from './records';

export const enum ColumnType {
  Ignored,
  Text,
  Number,
  NumberOrFill,
  NumberOrText,
  NumberOrFillIfEmpty,
}

export const enum Inversion {
  None,
  /** A vector of columns, whose text is a matrix. */
  Matrices,
  /** A vector of columns, whose text is a vector of vectors. */
  Vectors,
}

export interface TableLayout {
  /** One type for every column, or a type for each. */
  types: ColumnType | readonly ColumnType[];
  hasHeader: boolean;
  isRagged: boolean;
  inversion: Inversion;
  mostRecords: number;
  fill: number;
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

function parseNumber(field: string, { decimal, thousands }: Dialect): number | undefined {
  let text = thousands === '' ? field : field.replaceAll(thousands, '');
  if (decimal !== '.') text = text.includes('.') ? '' : text.replace(decimal, '.');
  if (!NUMBER.test(text) && !NUMBER.test((text = trimBlanks(text).replaceAll('¯', '-')))) return undefined;
  const number = Number(text) + 0;
  return Number.isFinite(number) ? number : undefined;
}

export function readTable(reader: RecordReader, dialect: Dialect, layout: TableLayout): Value {
  const { types, fill } = layout;
  let width = typeof types === 'number' ? dialect.widths.length || undefined : types.length;
  if (layout.isRagged && width === undefined) throw domainError('with the option Ragged, give a type or a width for each column');
  const typeOf = (column: number): ColumnType => (typeof types === 'number' ? types : types[column]);
  let recordNumber = 0;

  const nextRecord = (): string[] | undefined => {
    for (let fields; (fields = reader.next());) {
      pollInterrupt();
      recordNumber++;
      // A blank line can be a record only if one field is all that a record needs.
      if (fields.length <= 1 && !fields[0] && (width ?? 1) > 1 && !layout.isRagged) continue;
      const count = Math.max(1, fields.length);
      width ??= count;
      if (count !== width && !layout.isRagged) {
        throw domainError(
          `record ${recordNumber} of the CSV has ${count} fields, not ${width}: see the options Separator and Ragged`,
        );
      }
      return fields;
    }
    return undefined;
  };

  const convert = (field: string, column: number): number | string => {
    const type = typeOf(column);
    const number = type === ColumnType.Text ? undefined : parseNumber(field, dialect);
    if (number !== undefined) return number;
    if (type === ColumnType.Text || type === ColumnType.NumberOrText) return field;
    if (type === ColumnType.NumberOrFill || (type === ColumnType.NumberOrFillIfEmpty && trimBlanks(field) === '')) return fill;
    throw domainError(`field ${column + 1} of record ${recordNumber} of the CSV is not a number: '${field.slice(0, 40)}'`);
  };

  const header = layout.hasHeader ? (nextRecord() ?? []) : undefined;
  const cells: (number | string)[] = [];
  let rows = 0;
  for (let fields; rows < layout.mostRecords && (fields = nextRecord()); rows++) {
    reserveItems(cells.length, width);
    for (let column = 0; column < width!; column++) {
      if (typeOf(column) !== ColumnType.Ignored) cells.push(convert(fields[column] ?? '', column));
    }
  }
  const kept = Array.from({ length: width ?? 0 }, (_, column) => column).filter(
    (column) => typeOf(column) !== ColumnType.Ignored,
  );
  const table = arrange(withVectors(cells), rows, kept.map(typeOf), layout.inversion);
  return header ? vector([table, fromLines(kept.map((column) => header[column] ?? ''))]) : table;
}

function withVectors(cells: (number | string)[]): Value[] {
  const vectors = fromTexts(cells.filter((cell) => typeof cell === 'string'));
  let next = 0;
  return cells.map((cell) => (typeof cell === 'string' ? vectors[next++] : cell));
}

function arrange(cells: Value[], rows: number, types: readonly ColumnType[], inversion: Inversion): Value {
  const fillOf = (type: ColumnType = ColumnType.Text): Value => (type === ColumnType.Text ? EMPTY_TEXT : 0);
  if (inversion === Inversion.None) return fromItems([rows, types.length], cells, fillOf(types[0]));
  const columns = types.map((type, column) => {
    pollInterrupt();
    const items = Array.from({ length: rows }, (_, row) => cells[row * types.length + column]);
    const isMatrix = inversion === Inversion.Matrices && type === ColumnType.Text;
    return isMatrix ? fromRows(items.map(textOfPiece)) : vector(items, fillOf(type));
  });
  return vector(columns);
}
