// ⎕NGET and ⎕NPUT.
import { reserve } from '../../array/allocate';
import { EMPTY_TEXT, fromRows, fromText, itemsOf, vector } from '../../array/build';
import { isCharacters, isText, toInteger, toLines, toText } from '../../array/read';
import { isSimple } from '../../array/fill';
import { countOf, rankOf, type Value } from '../../array/value';
import { domainError } from '../../runtime/errors';
import { machine, pollInterrupt } from '../../runtime/machine';
import { ambivalent, argumentParts } from '../calling';
import { withOptions } from '../options';
import { fromTexts } from '../text/pieces';
import { decodeFile } from './decode';
import { encodeText } from './encode';
import { fromEncoding, toEncoding, UTF_8 } from './encodings';
import { endsWithLineEnd, LINE_ENDS, NEWLINE, splitLines, toNewline, withLineFeeds } from './line-ends';
import { toPath } from './paths';

/** The name, and the one of `choices` that the flags after it pick. */
function pathAndFlags<const Choice>(right: Value, choices: readonly Choice[]): [string, Choice] {
  const [name, flags = 0] = argumentParts(right, 2, 'the right argument');
  const choice = choices[toInteger(flags, 'the item after the file name')];
  if (choice === undefined) throw domainError('the item after the file name must be 0, 1 or 2');
  return [toPath(name), choice];
}

export function linesOf(text: string): Value {
  return vector(fromTexts(splitLines(text)), EMPTY_TEXT);
}

export const getText = ambivalent((left, right) => {
  const [path, form] = pathAndFlags(right, ['text', 'lines', 'matrix']);
  const declared = left === undefined ? undefined : toEncoding(left);
  const { text, encoding } = decodeFile(machine.host.files.readFile(path), declared);
  const newline = Array.from(NEWLINE.exec(text)?.[0] ?? '', (character) => character.charCodeAt(0));
  const content = form === 'text' ? fromText(withLineFeeds(text)) : form === 'lines' ? linesOf(text) : fromRows(splitLines(text));
  return vector([content, fromEncoding(encoding), vector(newline)]);
});

/** Whether the left argument is the content alone. Two lines are told from content and an encoding by how the second reads. */
function isBareContent(left: Value): boolean {
  if (isCharacters(left) || countOf(left) === 0) return true;
  const items = itemsOf(left);
  if (rankOf(left) !== 1 || items.length === 1 || !items.every(isText)) return false;
  return items.length > 2 || !/^(?:|ASCII|ANSI|(?:UTF|UCS|Windows|ISO|Latin|CP)-?\d\S*)$/i.test(toText(items[1], 'the encoding'));
}

function withoutTrailingSpaces(row: string): string {
  let end = row.length;
  while (row[end - 1] === ' ') end--;
  return row.slice(0, end);
}

/** `treatment` is the option NEOL. */
function fileText(content: Value, newline: string, treatment: number): string {
  let lines = toLines(content, 'the content');
  if (rankOf(content) === 2) lines = lines.map(withoutTrailingSpaces);
  else if (isSimple(content) && countOf(content) === 0) return '';
  const embedded = treatment === 2 ? LINE_ENDS : treatment === 1 && newline !== '\n' ? /(?<!\r)\n/g : undefined;
  const finish = (line: string, index: number): string => {
    pollInterrupt();
    reserve(2 * line.length);
    const isFinished = endsWithLineEnd(line) || (treatment === -1 && index === lines.length - 1);
    return (embedded ? line.replace(embedded, newline) : line) + (isFinished ? '' : newline);
  };
  return lines.map(finish).join('');
}

export const putText = withOptions({ names: ['NEOL'], principal: 'NEOL' }, (options) => ({
  isShy: true,
  dyad: (left, right) => {
    const { files } = machine.host;
    const [path, ifExists] = pathAndFlags(right, ['fail', 'replace', 'append']);
    const [content, encoding = EMPTY_TEXT, newline] = isBareContent(left) ? [left] : argumentParts(left, 3, 'the left argument');
    const treatment = options.value('NEOL') === undefined ? 1 : options.integer('NEOL', -1, 2);
    const text = fileText(content, toNewline(newline, 'the newline'), treatment);
    const startsFile = ifExists !== 'append' || !files.status(path, true)?.size;
    const bytes = encodeText(text, toEncoding(encoding) ?? UTF_8, startsFile);
    files.change.writeFile(path, bytes, ifExists);
    return bytes.length;
  },
}));
