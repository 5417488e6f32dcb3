// Finding what a grid shows, and seeing it as rows and columns. Nothing here shares an array, so it is good for one request.
import { isText, toText } from '../../apl/array/read';
import { itemsOf } from '../../apl/array/build';
import { AplArray, countOf, itemAt, rankOf, shapeOf, type Shape, type Value } from '../../apl/array/value';
import { findBinding, findMember, peek, placeOf } from '../../apl/eval/lookup';
import { heldValue } from '../../apl/grid/held';
import { isValue, type Outcome, type Referent } from '../../apl/runtime/functions';
import { machine, settings } from '../../apl/runtime/machine';
import { Namespace, type Binding } from '../../apl/runtime/namespace';
import type { GridSource, Place, Range } from '../../common/protocol/grid';

export const HEADER_SUFFIX = '_header';

/** The variable that holds an item, and the ravel positions that lead down to the item. */
export interface Holder {
  binding: Binding;
  positions: number[];
}

export interface Table {
  value: Value;
  /** Absent where the value is read-only, and for a namespace that no variable holds. */
  holder?: Holder;
  isEditable: boolean;
  rows: number;
  columns: number;
  slice: number[];
  /** The ravel position of the first cell. */
  start: number;
  /** The rows of a namespace. */
  names?: string[];
  header?: string[];
  trail: string[];
  expression: string | null;
}

function bindingNamed(path: string): Binding | undefined {
  const place = placeOf(path);
  return place && (place.space ? findMember(place.space, place.name, machine.frame) : findBinding(place.name));
}

function valueOfSource(source: GridSource): Value {
  const value = 'name' in source ? peek(source.name.split('.'), machine.frame) : heldValue(source.held);
  if (isValue(value)) return value;
  if ('held' in source) throw new Error('This value is no longer kept.');
  throw new Error(value === undefined ? `${source.name} has no value.` : `${source.name} is not an array.`);
}

function indicesOf(position: number, shape: Shape): number[] {
  let rest = position;
  const indices = shape.map(() => 0);
  for (let axis = shape.length - 1; axis >= 0; rest = Math.floor(rest / shape[axis--])) {
    indices[axis] = (rest % shape[axis]) + settings().indexOrigin;
  }
  return indices;
}

function headerOf({ source, path }: Place, value: Value): string[] | undefined {
  if (!('name' in source) || path.length > 0 || rankOf(value) !== 2) return undefined;
  const header = bindingNamed(source.name + HEADER_SUFFIX)?.value;
  if (!(header instanceof AplArray) || header.shape.length !== 1 || header.shape[0] !== shapeOf(value)[1]) return undefined;
  const labels = itemsOf(header);
  return labels.every(isText) ? labels.map((label) => toText(label, 'a heading')) : undefined;
}

function bracketed(expression: string): string {
  return expression.startsWith('(⊂') || /^\d/.test(expression) ? `(${expression})` : expression;
}

export function tableAt(place: Place): Table {
  const { source } = place;
  let value = valueOfSource(source);
  const binding = 'name' in source ? bindingNamed(source.name) : undefined;
  let holder: Holder | undefined = binding && { binding, positions: [] };
  let expression = 'name' in source ? source.name : '';
  const trail = ['name' in source ? source.name : source.title];
  for (const step of place.path) {
    let item: Outcome;
    if (typeof step === 'string') {
      const member: Binding | undefined = value instanceof Namespace ? value.bindings.get(step) : undefined;
      item = member?.value;
      holder = member && 'name' in source ? { binding: member, positions: [] } : undefined;
      trail.push(step);
      expression = `${bracketed(expression)}.${step}`;
    } else if (value instanceof AplArray && step < countOf(value)) {
      const indices = indicesOf(step, value.shape);
      item = itemAt(value, step);
      holder?.positions.push(step);
      trail.push(indices.length === 0 ? '⊃' : `[${indices.join(';')}]`);
      expression = `${indices.length === 1 ? indices[0] : `(⊂${indices.join(' ') || '⍬'})`}⊃${expression}`;
    }
    if (!isValue(item)) throw new Error('This item is no longer there.');
    value = item;
  }
  const layout = layOut(value, place.slice);
  const indices = layout.slice.map((index) => `${index + settings().indexOrigin};`).join('');
  if (indices !== '') expression = `${bracketed(expression)}[${indices};]`;
  const isEditable = value instanceof Namespace ? 'name' in source : holder !== undefined;
  const header = headerOf(place, value);
  if (header) expression = `${expression}${HEADER_SUFFIX}⍪${expression}`;
  return { ...layout, value, holder, isEditable, header, trail, expression: 'name' in source ? expression : null };
}

/** A vector is a column, and so are the members of a namespace. */
function layOut(value: Value, wanted: readonly number[]): Pick<Table, 'rows' | 'columns' | 'slice' | 'start' | 'names'> {
  if (value instanceof Namespace) {
    const names = value.names().sort();
    return { rows: names.length, columns: 1, slice: [], start: 0, names };
  }
  const shape = shapeOf(value);
  const [rows = 1, columns = 1] = shape.slice(-2);
  const leading = shape.slice(0, -2);
  const slice = leading.map((length, axis) => Math.max(0, Math.min(wanted[axis] ?? 0, length - 1)));
  const plane = slice.reduce((sum, index, axis) => sum * leading[axis] + index, 0);
  return { rows: leading.includes(0) ? 0 : rows, columns, slice, start: plane * rows * columns };
}

export function stepTo(table: Table, row: number, column: number): number | string {
  if (row >= table.rows || column >= table.columns) throw new Error('That cell is no longer there.');
  return table.names ? table.names[row] : table.start + row * table.columns + column;
}

export function itemIn(table: Table, row: number, column: number): Referent {
  const step = stepTo(table, row, column);
  return typeof step === 'string' ? (table.value as Namespace).bindings.get(step)!.value! : itemAt(table.value, step);
}

/** The part of a range that the table has. */
export function within(table: Table, { row, column, rows, columns }: Range): Range {
  const fit = (start: number, count: number, limit: number): number => Math.max(0, Math.min(count, limit - start));
  return { row, column, rows: fit(row, rows, table.rows), columns: fit(column, columns, table.columns) };
}

export function mapRange<Result>(range: Range, each: (row: number, column: number) => Result): Result[][] {
  return Array.from({ length: range.rows }, (_, row) =>
    Array.from({ length: range.columns }, (__, column) => each(range.row + row, range.column + column)),
  );
}
