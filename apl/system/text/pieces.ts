// Very many short texts, such as a file's lines or fields, to and from APL without a typed array for each.
import { fromText } from '../../array/build';
import { textOfRavel } from '../../array/read';
import { AplArray, Kind, type Value } from '../../array/value';
import { allocatePositions } from '../../primitives/structure/result';
import { backingOf, makeItems, makePieces, sizeOf, startOf } from '../../primitives/structure/piece';

const SHORT_TEXT = 13;

/** A character vector for each. */
export function fromTexts(texts: readonly string[]): Value[] {
  const joined = texts.join('');
  const all = fromText(joined);
  // A character beyond 16 bits would shift all that follow it.
  if (all.data.length !== joined.length) return makeItems(texts.length, (index) => fromText(texts[index]));
  const starts = allocatePositions(texts.length + 1);
  starts[0] = 0;
  for (let index = 0; index < texts.length; index++) starts[index + 1] = starts[index] + texts[index].length;
  return makePieces(
    all,
    texts.length,
    (index) => starts[index],
    (index) => starts[index + 1],
  );
}

/** `textOfRavel`, which is slow for a few characters. */
export function textOfPiece(value: Value): string {
  const length = sizeOf(value);
  if (!(value instanceof AplArray) || value.kind === Kind.Boxed || length >= SHORT_TEXT) return textOfRavel(value);
  const codePoints = backingOf(value);
  let text = '';
  for (let at = startOf(value), end = at + length; at < end; at++) text += String.fromCodePoint(codePoints[at] as number);
  return text;
}
