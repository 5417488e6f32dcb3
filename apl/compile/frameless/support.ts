// What code that has no frame calls.
import type { Value } from '../../array/value';
import { AplError, ErrorNumber } from '../../runtime/errors';
import { AplFunction, isValue } from '../../runtime/functions';
import { machine } from '../../runtime/machine';
import type { Binding } from '../../runtime/namespace';

/** Thrown to abandon a call, which is then made again in a frame. */
const GIVING_UP = Symbol('giving up');

export function giveUp(): never {
  throw GIVING_UP;
}

/** An interrupt that a primitive has taken is asked for again, so that the framed call raises it. */
export function passOnInterrupt(thrown: unknown): void {
  if (thrown instanceof AplError && thrown.number === ErrorNumber.Interrupt) machine.interruptFlag[0] = 1;
}

export function sharedValue(binding: Binding | undefined): Value {
  const value = binding?.share();
  return isValue(value) ? value : giveUp();
}

/** Generated code as the operand of a primitive operator, which would take its errors for those of a primitive. */
export class Closure extends AplFunction {
  constructor(private readonly run: (left: Value | undefined, right: Value) => Value) {
    super();
  }

  override call(left: Value | undefined, right: Value): Value {
    try {
      return this.run(left, right);
    } catch (thrown) {
      passOnInterrupt(thrown);
      return giveUp();
    }
  }

  monad(right: Value): Value {
    return this.call(undefined, right);
  }

  dyad(left: Value, right: Value): Value {
    return this.call(left, right);
  }
}
