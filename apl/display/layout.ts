// The default display of an array, and monadic ⍕.
import { reserve, SHORT_LENGTH } from '../array/allocate';
import { asArray, EMPTY_TEXT, fromRows, fromText, itemsOf, packed, vector } from '../array/build';
import { isSimple } from '../array/fill';
import { isText, textOfRavel } from '../array/read';
import { AplArray, Complex, isCharKind, isNumberKind, Kind, Opaque, rankOf, type Value } from '../array/value';
import { pollInterrupt, settings } from '../runtime/machine';
import { blockOfLines, largest, lineBlock, lineInField, reserveText, spaces, type Block } from './block';
import { signed } from './decimal';
import { oneLevelDown } from './depth';
import { columnCount, joinCells, rowCount, stackRows, sum } from './grid';
import { formatColumn, formatNumber, isInteger32 } from './numbers';
import { blankRows, formatReals } from './numeric-arrays';

interface Column {
  cells: Block[];
  width: number;
  /** Whether it holds a number: it is then justified right, and kept a space from its neighbours even without a margin. */
  isNumeric: boolean;
  /** The spaces on each side: 1 if it holds an enclosed array or a reference. */
  margin: number;
}

const BYTES_PER_CELL = 250;

export function isNumber(item: Value): item is number | Complex {
  return typeof item === 'number' || item instanceof Complex;
}

function scalarText(scalar: string | number | Complex): string {
  if (typeof scalar === 'string') return scalar;
  return isInteger32(scalar) ? signed(scalar) : formatNumber(scalar, settings().printPrecision);
}

/** What the session shows for a value, before boxing and folding. */
export function layout(value: Value): Block {
  if (value instanceof Opaque) return blockOfLines(value.displayForm().split('\n'));
  if (!(value instanceof AplArray)) return lineBlock(scalarText(value));
  if (value.kind === Kind.Boxed && isText(value)) return { lines: [textOfRavel(value)], width: value.data.length };
  const array = packed(value);
  if (array.kind === Kind.Boxed && array.data.length > 0) return oneLevelDown(() => layoutItems(array));
  const characters = formatUniform(array);
  const width = columnCount(characters.shape);
  if (characters.shape.length === 1) return { lines: [textOfRavel(characters)], width };
  return stackRows(characters.shape, width, (row) => [textOfRavel(characters, row * width, (row + 1) * width)]);
}

/** ⍕ of an array that is empty, or all characters, or all real. */
function formatUniform(array: AplArray): AplArray {
  if (isCharKind(array.kind)) return array;
  if (array.data.length > 0) return formatReals(array, settings().printPrecision);
  if (array.shape.length === 1) return EMPTY_TEXT;
  const columns = columnCount(array.shape);
  return blankRows(array, isNumberKind(array.kind) ? Math.max(0, 2 * columns - 1) : columns);
}

function hasMargin(item: Value): boolean {
  return item instanceof AplArray || item instanceof Opaque;
}

function layoutColumn(items: readonly Value[]): Column {
  pollInterrupt();
  reserve(items.length * BYTES_PER_CELL);
  const numbers = items.filter(isNumber);
  const { printPrecision } = settings();
  const precision = numbers.every(isInteger32) ? Math.max(10, printPrecision) : printPrecision;
  const aligned = numbers.length > 1 ? formatColumn(numbers, precision) : numbers.map(scalarText);
  let nextNumber = 0;
  const cells = items.map((item) => {
    pollInterrupt();
    return isNumber(item) ? lineBlock(aligned[nextNumber++]) : layout(item);
  });
  return {
    cells,
    width: largest(cells, (cell) => cell.width),
    isNumeric: numbers.length > 0,
    margin: items.some(hasMargin) ? 1 : 0,
  };
}

function isFlatVector(item: Value): boolean {
  return rankOf(item) <= 1 && isSimple(item);
}

/** A single row of items that are each one line high needs no columns. Undefined if one of them is higher. */
function layoutLine(items: readonly Value[]): Block | undefined {
  const pieces: string[] = [];
  let width = 0;
  for (let index = 0; index < items.length; index++) {
    pollInterrupt();
    const item = items[index];
    const cell = layout(item);
    if (cell.lines.length !== 1) return undefined;
    const margin = hasMargin(item) ? ' ' : '';
    const gap = index > 0 && (isNumber(item) || isNumber(items[index - 1])) ? ' ' : '';
    reserveText(1, cell.width);
    pieces.push(gap + margin + cell.lines[0] + margin);
    width += gap.length + cell.width + 2 * margin.length;
  }
  reserveText(1, width);
  return { lines: [pieces.join('')], width };
}

function layoutItems(array: AplArray): Block {
  const items = itemsOf(array);
  const rows = rowCount(array.shape);
  const line = rows === 1 && items.every(isFlatVector) ? layoutLine(items) : undefined;
  if (line) return line;
  const count = columnCount(array.shape);
  const columns: Column[] = [];
  for (let column = 0; column < count; column++) {
    const columnItems: Value[] = [];
    for (let row = 0; row < rows; row++) columnItems.push(items[row * count + column]);
    columns.push(layoutColumn(columnItems));
  }
  const needsGap = (column: Column): boolean => column.isNumeric && column.margin === 0;
  const indents = columns.map((column, at) => column.margin + Number(at > 0 && (needsGap(column) || needsGap(columns[at - 1]))));
  const width = sum(indents) + sum(columns.map((column) => column.width + column.margin));
  const piece = (cell: Block, index: number, line: number): string => {
    const column = columns[index];
    const field = lineInField(cell, line, column.width, column.isNumeric ? column.width - cell.width : 0);
    return spaces(indents[index]) + field + spaces(column.margin);
  };
  return stackRows(array.shape, width, (row) =>
    joinCells(
      columns.map((column) => column.cells[row]),
      width,
      piece,
    ),
  );
}

function holdsOnlyVectors(value: Value): boolean {
  if (!(value instanceof AplArray)) return true;
  return rankOf(value) <= 1 && (value.kind !== Kind.Boxed || itemsOf(value).every(holdsOnlyVectors));
}

/** `⍕value`. */
export function format(value: Value): Value {
  if (typeof value === 'string') return value;
  if (isNumber(value)) {
    const text = scalarText(value);
    if (text.length >= SHORT_LENGTH) return fromText(text);
    // Several times quicker than `split`.
    const characters = new Array<Value>(text.length);
    for (let index = 0; index < text.length; index++) characters[index] = text[index];
    return vector(characters);
  }
  const array = packed(asArray(value));
  if (array.kind !== Kind.Boxed || array.data.length === 0) return formatUniform(array);
  if (array.shape.length > 2 && isSimple(array)) return formatPlanes(array);
  const { lines } = layout(value);
  return lines.length === 1 && holdsOnlyVectors(value) ? fromText(lines[0]) : fromRows(lines);
}

/** A simple array keeps its planes, with no blank lines between them. */
function formatPlanes({ shape, kind, data }: AplArray): AplArray {
  const rows = fromRows(layoutItems(new AplArray([rowCount(shape), columnCount(shape)], kind, data)).lines);
  if (rows.shape[0] !== rowCount(shape)) return rows;
  return new AplArray([...shape.slice(0, -1), rows.shape[1]], rows.kind, rows.data);
}
