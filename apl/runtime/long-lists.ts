// JavaScript lists whose length the user's data decides. V8 ends the whole process when one outgrows its own limit.
import { reserve } from '../array/allocate';
import { workspaceFull } from './errors';
import { MAX_NESTED_ITEMS } from './limits';
import { pollInterrupt } from './machine';

const BYTES_PER_ITEM = 32;
/** What a token goes on to take in groups, steps and trees. */
const BYTES_PER_PARSED_TOKEN = 256;
const LONG_TEXT = 2 ** 20;

/** Raises WS FULL unless a list of `length` items can take `added` more. */
export function reserveItems(length: number, added = 1): void {
  if (length + added > MAX_NESTED_ITEMS) throw workspaceFull(`more than ${MAX_NESTED_ITEMS} items are too many`);
  reserve(BYTES_PER_ITEM * added);
}

export function splitAtLineFeeds(text: string): string[] {
  if (text.length >= LONG_TEXT) {
    let count = 1;
    for (let at = 0; count <= MAX_NESTED_ITEMS && (at = text.indexOf('\n', at) + 1) > 0;) count++;
    reserveItems(0, count);
  }
  return text.split('\n');
}

/** Raises WS FULL unless there is room to parse this many tokens. */
export function admitTokens(count: number): void {
  pollInterrupt();
  reserveItems(count);
  reserve(BYTES_PER_PARSED_TOKEN * count);
}
