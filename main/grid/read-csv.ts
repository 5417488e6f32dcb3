// CSV text as a matrix. A column is numbers or text as a whole, so that a code such as 007 keeps its digits.
import { EMPTY_TEXT, fromItems } from '../../apl/array/build';
import { textOfRavel } from '../../apl/array/read';
import type { Value } from '../../apl/array/value';
import { pollInterrupt } from '../../apl/runtime/machine';
import { counted } from '../../common/counted';
import type { DecimalMark, Doubt, ImportOptions } from '../../common/protocol/grid';
import { countTitleRows, detectHeader, detectSeparator, isFilled, type Guess } from './detect';
import { detectDecimal, isCode, numberIn, recordsOf, textOf, widthOf } from './fields';

const AMOUNT_WITH_UNIT = /^-?(\p{Sc} ?-?\d[\d.,]*|\d[\d.,]*\s?[%\p{Sc}])$/u;

/** What reading a file has found out. It is filled in step by step, so that it is of use when a step fails. */
export interface Findings {
  options: ImportOptions;
  doubts: Doubt[];
  notes: string[];
}

export interface Imported {
  value: Value;
  header?: string[];
}

function guessDecimal(records: readonly string[][], separator: string): Guess<DecimalMark> {
  const { decimal, ambiguous } = detectDecimal(records, separator);
  if (ambiguous === undefined) return { value: decimal };
  const choices: Doubt['choices'] = [
    { label: 'Decimal point', options: { decimal: '.' } },
    { label: 'Decimal comma', options: { decimal: ',' } },
  ];
  return { value: decimal, doubt: { question: `The file has ${ambiguous}. Which decimal mark does it use?`, choices } };
}

function matrixOf(records: readonly string[][], labels: readonly string[], decimal: DecimalMark, notes: string[]): Value {
  const width = labels.length;
  const items = new Array<Value>(records.length * width).fill(0);
  labels.forEach((label, column) => {
    const fields = records.map((record) => record[column] ?? '');
    const numbers = fields.some(isCode) ? [] : fields.map((field) => numberIn(field, decimal));
    const numberCount = numbers.filter((number) => number !== undefined).length;
    const holdsNumbers = numberCount > fields.filter(isFilled).length / 2;
    fields.forEach((field, row) => {
      pollInterrupt();
      items[row * width + column] = (holdsNumbers ? numbers[row] : undefined) ?? (field === '' ? EMPTY_TEXT : textOf(field));
    });
    const amount = holdsNumbers ? undefined : fields.find((field) => AMOUNT_WITH_UNIT.test(field));
    if (amount !== undefined) notes.push(`Column ${label} stays text, since it has units, as in ${amount}.`);
    if (!holdsNumbers || numberCount === fields.length) return;
    const odd = numbers.indexOf(undefined);
    const example = `first in row ${odd + 1}: ${fields[odd] === '' ? 'empty' : fields[odd]}`;
    notes.push(`Column ${label} has text among its numbers, in ${counted(fields.length - numberCount, 'cell')} (${example}).`);
  });
  return fromItems([records.length, width], items);
}

export function readCsv(wholeText: string, given: ImportOptions, { options, doubts, notes }: Findings): Imported {
  const settle = <Value>({ value, doubt }: Guess<Value>): Value => {
    if (doubt) doubts.push(doubt);
    return value;
  };
  // Excel's own way to name the separator.
  const declared = /^"?sep=(.)"?\r?\n/i.exec(wholeText);
  const text = wholeText.slice(declared?.[0].length ?? 0).replace(/\x1a\s*$/, '');
  options.separator = given.separator ?? declared?.[1] ?? settle(detectSeparator(text));
  const all = recordsOf(text, options.separator);
  const filled = all.filter((record) => record.some(isFilled));
  options.titleRows = given.titleRows ?? countTitleRows(filled);
  const table = filled.slice(options.titleRows);
  if (table.length === 0) throw new Error('The file has no data.');
  options.hasHeader = given.hasHeader ?? settle(detectHeader(table));
  const body = options.hasHeader ? table.slice(1) : table;
  options.decimal = given.decimal ?? settle(guessDecimal(body, options.separator));

  // A separator at the end of each line makes no column.
  let width = widthOf(table);
  while (!table.some((record) => isFilled(record[width - 1] ?? ''))) width--;
  const shortRows = table.filter((record) => record.length < width).length;
  if (options.titleRows > 0) notes.push(`Skipped ${counted(options.titleRows, 'title row')}, from "${filled[0][0]}".`);
  if (filled.length < all.length) notes.push(`Skipped ${counted(all.length - filled.length, 'empty row')}.`);
  if (shortRows > 0) notes.push(`Padded ${counted(shortRows, 'short row')} to ${counted(width, 'column')}.`);
  const [lastLabel] = table.at(-1)!;
  if (/^(grand )?(total|sum)\b/i.test(lastLabel)) notes.push(`The last row, "${lastLabel}", looks like a total, and is kept.`);
  const headings = Array.from({ length: width }, (_, column) => textOfRavel(textOf(table[0][column] ?? '')));
  const header = options.hasHeader ? headings : undefined;
  const labels = headings.map((_, column) => header?.[column] || String(column + 1));
  return { value: matrixOf(body, labels, options.decimal, notes), header };
}
