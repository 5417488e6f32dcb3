import { withRecycling } from '../../array/recycle';
import type { Value } from '../../array/value';
import { AplError, ErrorNumber } from '../../runtime/errors';

/** Computes with primitives alone. The calls cell by cell will raise an error again, from inside the operand and in terms of one cell. */
export function orUndefinedOnError(compute: () => Value | undefined): Value | undefined {
  try {
    return withRecycling(compute);
  } catch (error) {
    if (error instanceof AplError && error.number !== ErrorNumber.Interrupt) return undefined;
    throw error;
  }
}
