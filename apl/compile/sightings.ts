// What the evaluator has seen in the variables of a text, from which the compiler guesses. A wrong guess only costs time.
import { AplArray, isNumberKind, Kind } from '../array/value';
import type { Source } from '../eval/source';
import type { Outcome } from '../runtime/functions';
import type { Node } from '../syntax/tree';

export const MAX_UNROLLED_LENGTH = 6;

export interface Sighting {
  rank: number;
  /** For what has always been a short vector of numbers of one length. */
  length: number | undefined;
}

/** Notes the value that a name has given, if it is an array. */
export function noteSighting(source: Source, { start }: Node, value: Outcome): void {
  if (!(value instanceof AplArray)) return;
  const { shape, kind } = value;
  const known = source.sightings.get(start);
  if (known) {
    if (known.length !== shape[0] || shape.length !== 1) known.length = undefined;
    known.rank = shape.length;
    return;
  }
  const isShort = shape.length === 1 && shape[0] > 0 && shape[0] <= MAX_UNROLLED_LENGTH;
  const isNumeric = isShort && (isNumberKind(kind) || (kind === Kind.Boxed && typeof value.data[0] === 'number'));
  source.sightings.set(start, { rank: shape.length, length: isNumeric ? shape[0] : undefined });
}
