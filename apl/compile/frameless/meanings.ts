// What names and functions are known to be while a unit is compiled.
import type { Value } from '../../array/value';
import type { Program } from '../../eval/program';
import type { AplFunction, PrimitiveOperator } from '../../runtime/functions';
import type { Namespace } from '../../runtime/namespace';
import { Role } from '../../syntax/tree';

/** Thrown by the compiler at anything that needs a frame. */
export class NeedsFrame {}

export interface Scope {
  /** The namespace that its code runs in. */
  readonly space: Namespace;
  /** `isFromInside` says that a function written inside the scope is asking. */
  meaningOf(name: string, isFromInside: boolean): Meaning;
}

/** The JavaScript function, or the unit itself, in which a variable or a function is declared. */
export interface Host {
  readonly declarations: string[];
}

/** An array in a JavaScript variable, which may also be undefined. */
export interface Held {
  readonly type: 'held';
  readonly value: string;
  /** For a local: asks for it to be given a Binding when the unit is compiled again. */
  readonly wantBinding?: () => void;
}

/** An array in a Binding, which may also have no value. */
export interface Bound {
  readonly type: 'bound';
  readonly binding: string;
  /** Whether it belongs to a call in the unit, which may therefore change it. */
  readonly isLocal: boolean;
  /** If it is outside the unit: what it holds now, and the entry's name for what it holds then. */
  readonly sample?: unknown;
  readonly atEntry?: string;
}

export interface BuiltIn {
  readonly type: 'builtIn';
  readonly fn: AplFunction;
}

export interface Defined {
  readonly type: 'defined';
  readonly program: Program;
  /** Where the names that it does not assign are found. */
  readonly parent: Scope;
  readonly host: Host;
  operands?: readonly [Operand, Operand | undefined];
  /** The JavaScript functions for its monadic and dyadic calls, once they have been asked for. */
  readonly versions: (string | undefined)[];
}

export interface Derived {
  readonly type: 'derived';
  readonly operator: PrimitiveOperator;
  readonly left: Operand;
  readonly right: Operand | undefined;
  /** The AplFunction itself, if it exists before the unit runs, and its value if that is known now. */
  readonly made?: string;
  readonly fn?: AplFunction;
}

export interface Fork {
  readonly type: 'train';
  readonly left: Operand | undefined;
  readonly middle: Callee;
  readonly right: Callee;
}

export interface Operator {
  readonly type: 'operator';
  readonly program: Program;
  readonly parent: Scope;
}

export type Callee = BuiltIn | Defined | Derived | Fork;
export type Operand = Callee | (Held & { readonly constant?: Value });
export type Meaning = Held | Bound | Callee | Operator;

export function roleOfMeaning(meaning: Meaning): Role {
  if (meaning.type === 'operator') return meaning.program.operandCount === 2 ? Role.DyadicOperator : Role.MonadicOperator;
  return meaning.type === 'held' || meaning.type === 'bound' ? Role.Array : Role.Function;
}

export function asCallee(meaning: Meaning | undefined): Callee {
  if (!meaning || roleOfMeaning(meaning) !== Role.Function) throw new NeedsFrame();
  return meaning as Callee;
}

export function hasDefinedParts(operand: Operand | undefined): boolean {
  if (operand?.type === 'train') return [operand.left, operand.middle, operand.right].some(hasDefinedParts);
  return operand?.type === 'derived'
    ? hasDefinedParts(operand.left) || hasDefinedParts(operand.right)
    : operand?.type === 'defined';
}
