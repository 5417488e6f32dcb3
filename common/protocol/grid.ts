// The data grid. Rows, columns and indices count from 0 here, whatever ⎕IO is.
import { z } from 'zod';
import { event, filePath, request } from './define';

const index = z.int().min(0);
export const gridSource = z.union([z.object({ name: z.string().min(1) }), z.object({ held: z.string(), title: z.string() })]);

const place = z.object({
  source: gridSource,
  /** The way down from the source: positions in a ravel, and names in a namespace. */
  path: z.array(z.union([index, z.string()])),
  /** An index for each axis before the last two. */
  slice: z.array(index),
});
const range = z.object({ row: index, column: index, rows: index, columns: index });
const decimalMark = z.enum(['.', ',']);

export type GridSource = z.infer<typeof gridSource>;
export type Place = z.infer<typeof place>;
export type Range = z.infer<typeof range>;
export type DecimalMark = z.infer<typeof decimalMark>;

export interface Cell {
  text: string;
  kind: 'number' | 'text' | 'nested' | 'other';
  /** For a nested item, what to add to the path to open it. */
  step?: number | string;
}

/** A value laid out in rows and columns, with the cells of one range. */
export interface Sheet {
  /** Null for a namespace. */
  shape: readonly number[] | null;
  rows: number;
  columns: number;
  /** As asked for, but kept within the shape. */
  slice: number[];
  origin: number;
  /** A label for the source, and one for each step of the path. */
  trail: string[];
  /** APL for what is shown, headings included, if it has a name. */
  expression: string | null;
  isEditable: boolean;
  canUndo: boolean;
  canRedo: boolean;
  range: Range;
  rowLabels: string[];
  columnLabels: string[];
  cells: Cell[][];
}

export type Reading = Sheet | { problem: string };

/** A name is followed; any other expression is evaluated once. */
export const findSource = request('grid.findSource', z.object({ expression: z.string() })).returns<GridSource>();
/** `changed` is sent for this grid, once, when the same request would have another answer. */
export const read = request(
  'grid.read',
  z.object({ grid: z.string(), place, range: range.extend({ rows: index.max(1000), columns: index.max(500) }) }),
).returns<Reading>();
export const close = request('grid.close', z.object({ grid: z.string(), source: gridSource })).returns<void>();

const cell = z.object({ place, row: index, column: index });
/** The text that would enter the cell's item again. */
export const readEntry = request('grid.readEntry', cell).returns<string>();
export const edit = request('grid.edit', cell.extend({ entry: z.string() })).returns<void>();
export const clear = request('grid.clear', z.object({ place, range })).returns<void>();
export const undo = request('grid.undo', z.object({ source: gridSource, isRedo: z.boolean() })).returns<void>();
export const copy = request('grid.copy', z.object({ place, range, decimal: decimalMark })).returns<string>();
/** Gives the range that was filled, or changes nothing and gives a number whose decimal mark must be asked about. */
export const paste = request('grid.paste', z.object({ place, range, text: z.string(), decimal: decimalMark.optional() })).returns<
  Range | { ambiguous: string }
>();
/** Gives the number of rows. */
export const exportCsv = request('grid.exportCsv', z.object({ place, file: filePath })).returns<number>();

export const ENCODINGS = [
  'UTF-8',
  'UTF-16LE',
  'UTF-16BE',
  'Windows-1252',
  'Windows-1250',
  'Windows-1251',
  'Macintosh',
  'Shift_JIS',
  'GB18030',
  'EUC-KR',
] as const;

/** What is left out is detected. */
const importOptions = z.object({
  encoding: z.string().optional(),
  /** Empty for a file of one column. */
  separator: z.string().max(1).optional(),
  decimal: decimalMark.optional(),
  hasHeader: z.boolean().optional(),
  /** How many rows that are not empty come before the table. */
  titleRows: index.optional(),
  /** For JSON: whether a list of records becomes a matrix. */
  isTable: z.boolean().optional(),
});

export type ImportOptions = z.infer<typeof importOptions>;

/** Something that the file does not settle. */
export interface Doubt {
  question: string;
  choices: { label: string; options: ImportOptions }[];
}

export interface ImportPreview {
  /** Those that apply to this file, as given or detected. */
  options: ImportOptions;
  doubts: Doubt[];
  notes: string[];
  /** Why the file cannot be read with these options. */
  problem?: string;
  shape: readonly number[];
  header?: string[];
  cells: Cell[][];
}

const fileToImport = z.object({ file: filePath, options: importOptions });
export const previewImport = request('grid.previewImport', fileToImport).returns<ImportPreview>();
/** Unless `replaces` is set, it changes nothing when names are taken, and gives those. */
export const importFile = request('grid.importFile', fileToImport.extend({ name: z.string(), replaces: z.boolean() })).returns<
  { name: string } | { taken: string[] }
>();

/** Null stands for every grid. */
export const changed = event<{ grid: string | null }>('grid.changed');
export const viewRequested = event<GridSource>('grid.viewRequested');
