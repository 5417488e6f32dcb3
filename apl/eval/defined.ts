// Functions and operators that are written in APL.
import type { Value } from '../array/value';
import { AplFunction, AplOperator, DerivedFunction, type Operand, type Outcome } from '../runtime/functions';
import type { Namespace } from '../runtime/namespace';
import { callDfn } from './dfn';
import type { Frame } from './frame';
import { DfnProgram, TradfnProgram, type Program } from './program';
import { requireValue } from './results';
import { callTradfn } from './tradfn';

export class DefinedFunction extends AplFunction {
  declare readonly program: Program;
  /** The namespace it runs in. */
  declare readonly home: Namespace;
  /** The call of the dfn that this one is written in, whose locals it sees. */
  declare readonly outer: Frame | undefined;
  /** For the body of an operator: the function that holds its operands. */
  declare derivation: DerivedFunction | undefined;

  constructor(program: Program, home: Namespace, outer?: Frame) {
    super();
    this.program = program;
    this.home = home;
    this.outer = outer;
    this.derivation = undefined;
  }

  monad(right: Value): Value {
    const result = this.invoke(undefined, right);
    return typeof result === 'number' ? result : requireValue(result);
  }

  dyad(left: Value, right: Value): Value {
    const result = this.invoke(left, right);
    return typeof result === 'number' ? result : requireValue(result);
  }

  override invoke(left: Value | undefined, right: Value): Outcome {
    const result = this.program.frameless.call(this, left, right);
    if (result !== undefined) return result;
    return this.program instanceof DfnProgram ? callDfn(this, left, right) : callTradfn(this, left, right);
  }

  override get isNiladic(): boolean {
    return this.program instanceof TradfnProgram && this.program.header.right === undefined;
  }

  override runNiladic(): Outcome {
    return callTradfn(this, undefined, undefined);
  }
}

export class DefinedOperator extends AplOperator {
  readonly isDyadic: boolean;

  constructor(
    readonly program: Program,
    readonly home: Namespace,
    readonly outer?: Frame,
  ) {
    super();
    this.isDyadic = program.operandCount === 2;
  }

  derive(left: Operand, right: Operand | undefined): AplFunction {
    return new DefinedDerivedFunction(this, left, right, new DefinedFunction(this.program, this.home, this.outer));
  }
}

export class DefinedDerivedFunction extends DerivedFunction {
  constructor(
    operator: DefinedOperator,
    left: Operand,
    right: Operand | undefined,
    readonly body: DefinedFunction,
  ) {
    super(operator, left, right, {
      monad: (argument) => body.monad(argument),
      dyad: (leftArgument, rightArgument) => body.dyad(leftArgument, rightArgument),
      invoke: (leftArgument, rightArgument) => body.invoke(leftArgument, rightArgument),
    });
    body.derivation = this;
  }
}

export type Defined = DefinedFunction | DefinedOperator;

export function isDefined(outcome: Outcome): outcome is Defined {
  return outcome instanceof DefinedFunction || outcome instanceof DefinedOperator;
}

export function instantiate(program: Program, home: Namespace, outer?: Frame): Defined {
  return program.operandCount > 0 ? new DefinedOperator(program, home, outer) : new DefinedFunction(program, home, outer);
}

/** The dfn that calling a function would run, if that is all the call does. */
export function dfnBehind(fn: AplFunction): DefinedFunction | undefined {
  const body = fn instanceof DefinedDerivedFunction ? fn.body : fn;
  return body instanceof DefinedFunction && body.program instanceof DfnProgram ? body : undefined;
}
