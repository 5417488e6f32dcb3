// The eight sequences that end a line of text.
import { toIntegers } from '../../array/read';
import type { Value } from '../../array/value';
import { domainError } from '../../runtime/errors';
import { splitAtLineFeeds } from '../../runtime/long-lists';
import { machine } from '../../runtime/machine';

export const LINE_ENDS = /\r\n?|[\n\v\f\x85\u2028\u2029]/g;
const OTHER_LINE_ENDS = /\r\n?|[\v\f\x85\u2028\u2029]/g;
/** Those that can be a file's newline. */
export const NEWLINE = /\r\n?|[\n\x85]/;

export function isLineEnd(codePoint: number): boolean {
  return codePoint <= 13 ? codePoint >= 10 : codePoint === 0x85 || codePoint === 0x2028 || codePoint === 0x2029;
}

export function endsWithLineEnd(text: string): boolean {
  return isLineEnd(text.charCodeAt(text.length - 1));
}

export function withLineFeeds(text: string): string {
  return text.replace(OTHER_LINE_ENDS, '\n');
}

/** The end of the last line does not begin another. */
export function splitLines(text: string): string[] {
  const lines = splitAtLineFeeds(withLineFeeds(text));
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/** A newline from its code points; the platform's own if there are none. */
export function toNewline(value: Value | undefined, what: string): string {
  const codePoints = value === undefined ? [] : toIntegers(value, what);
  if (codePoints.length === 0) return machine.host.files.platform === 'windows' ? '\r\n' : '\n';
  if (!['13', '10', '13,10', '133'].includes(codePoints.join())) throw domainError(`${what} must be 10, 13, 13 10 or 133`);
  return String.fromCharCode(...codePoints);
}
