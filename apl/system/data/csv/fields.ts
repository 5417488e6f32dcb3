// Writing one CSV field so that it reads back as it was.
import { reserve } from '../../../array/allocate';
import { domainError } from '../../../runtime/errors';
import { numberText } from '../text-output';
import { trimBlanks, type Dialect } from './dialect';

const LINE_END = /[\n-\r\x85\u2028\u2029]/;

function numberField(number: number, { decimal, thousands }: Dialect): string {
  const text = decimal === '.' ? numberText(number) : numberText(number).replace('.', decimal);
  return thousands === '' ? text : text.replace(/\d+/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, () => thousands));
}

function escapeAll(field: string, mark: string, escape: string): string {
  return mark === '' ? field : field.replaceAll(mark, () => escape + mark);
}

/** `quoting` is the column's ForceQuotes. */
export function separatedField(cell: string | number, dialect: Dialect, quoting: number): string {
  const { separator, quote, escape } = dialect;
  const text = typeof cell === 'number' ? numberField(cell, dialect) : dialect.trims ? trimBlanks(cell) : cell;
  const isForced = quoting === 2 || (quoting === 1 && typeof cell === 'string');
  const hasQuote = quote !== '' && text.includes(quote);
  const breaksOut = text.includes(separator) || LINE_END.test(text);
  const escaped = escapeAll(text, escape, escape);
  if (quote !== '' && (isForced || hasQuote || breaksOut)) {
    if (hasQuote && !dialect.doublesQuotes && escape === '')
      throw domainError(`a field with ${quote} in it needs DoubleQuote or an EscapeChar`);
    return quote + escaped.replaceAll(quote, () => (dialect.doublesQuotes ? quote : escape) + quote) + quote;
  }
  if (!breaksOut) return escaped;
  if (escape === '') throw domainError('a field with a separator or a line end in it needs a QuoteChar or an EscapeChar');
  return escapeAll(escaped, separator, escape).replace(/\r\n|[\n-\r\x85\u2028\u2029]/g, (lineEnd) => escape + lineEnd);
}

/** A number gives up digits until it fits. */
export function fixedField(cell: string | number, dialect: Dialect, width: number): string {
  reserve(width);
  if (typeof cell === 'string') {
    const text = dialect.trims ? trimBlanks(cell) : cell;
    const length = [...text].length;
    if (length > width || LINE_END.test(text))
      throw domainError(`'${text.slice(0, 40)}' does not fit in a field of width ${width}`);
    return text + ' '.repeat(width - length);
  }
  const wholeDigits = Math.abs(cell) >= 1e21 ? 1 : Math.trunc(Math.abs(cell)).toString().length;
  for (let digits = Math.max(17, wholeDigits); digits >= wholeDigits; digits--) {
    const text = numberField(Number(cell.toPrecision(digits)), dialect);
    if (text.length <= width) return text.padStart(width);
  }
  throw domainError(`${numberText(cell)} does not fit in a field of width ${width}`);
}
