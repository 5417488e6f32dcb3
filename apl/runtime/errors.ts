import type { Value } from '../array/value';
import type { Route } from '../eval/failure';

/** Dyalog's event numbers. */
export const enum ErrorNumber {
  WorkspaceFull = 1,
  Syntax = 2,
  Index = 3,
  Rank = 4,
  Length = 5,
  Value = 6,
  Format = 7,
  Limit = 10,
  Domain = 11,
  Nonce = 16,
  FileTie = 18,
  FileAccess = 19,
  FileFull = 21,
  FileName = 22,
  FileTied = 24,
  Definition = 72,
  Translation = 92,
  Internal = 99,
  /** Nabla's own, in a gap of Dyalog's numbers: a ⌶ call that is not approved. */
  Security = 98,
  Stop = 1001,
  Interrupt = 1003,
}

const ERROR_NAMES: Readonly<Record<number, string>> = {
  1: 'WS FULL',
  2: 'SYNTAX ERROR',
  3: 'INDEX ERROR',
  4: 'RANK ERROR',
  5: 'LENGTH ERROR',
  6: 'VALUE ERROR',
  7: 'FORMAT ERROR',
  10: 'LIMIT ERROR',
  11: 'DOMAIN ERROR',
  12: 'HOLD ERROR',
  13: 'OPTION ERROR',
  15: 'LST FULL',
  16: 'NONCE ERROR',
  17: 'ACCESS ERROR',
  18: 'FILE TIE ERROR',
  19: 'FILE ACCESS ERROR',
  20: 'FILE INDEX ERROR',
  21: 'FILE FULL',
  22: 'FILE NAME ERROR',
  23: 'FILE DAMAGED',
  24: 'FILE TIED',
  25: 'FILE TIED REMOTELY',
  26: 'FILE SYSTEM ERROR',
  28: 'FILE SYSTEM NOT AVAILABLE',
  30: 'FILE SYSTEM TIES USED UP',
  31: 'FILE TIE QUOTA USED UP',
  32: 'FILE NAME QUOTA USED UP',
  34: 'FILE SYSTEM NO SPACE',
  35: 'FILE ACCESS ERROR - CONVERTING FILE',
  38: 'FILE COMPONENT DAMAGED',
  72: 'DEFN ERROR',
  92: 'TRANSLATION ERROR',
  98: 'SECURITY ERROR',
  99: 'INTERNAL ERROR',
  1001: 'STOP VECTOR',
  1002: 'WEAK INTERRUPT',
  1003: 'INTERRUPT',
  1005: 'EOF INTERRUPT',
  1006: 'TIMEOUT',
};

export function errorName(number: number): string {
  return ERROR_NAMES[number] ?? `ERROR ${number}`;
}

/** An APL error in flight. It is no JavaScript Error, whose stack trace would make every trapped error slow. */
export class AplError {
  /** The first line of ⎕DM. ⎕SIGNAL may replace it. */
  title: string;
  /** Where in its statement's source the error arose, once the evaluator knows. */
  position: number | undefined = undefined;
  /** The line that failed and the caret under it, once the evaluator has seen the error. */
  location: readonly [line: string, caret: string] | undefined = undefined;
  /** Whether that line is the text of a ⍎. */
  isInExecute = false;
  /** Where it is bound for, once the evaluator has decided. */
  route: Route | undefined = undefined;
  /** More members for ⎕DMX, by name, such as a module's `Stack` or a file's `OSError`. */
  details: Record<string, Value> | undefined = undefined;

  constructor(
    readonly number: number,
    /** A plain sentence on the cause, without a capital or a full stop. */
    readonly message: string,
  ) {
    this.title = errorName(number);
  }

  toString(): string {
    return this.message ? `${this.title}: ${this.message}` : this.title;
  }
}

const maker =
  (number: ErrorNumber) =>
  (message: string): AplError =>
    new AplError(number, message);

export const workspaceFull = maker(ErrorNumber.WorkspaceFull);
export const syntaxError = maker(ErrorNumber.Syntax);
export const indexError = maker(ErrorNumber.Index);
export const rankError = maker(ErrorNumber.Rank);
export const lengthError = maker(ErrorNumber.Length);
export const valueError = maker(ErrorNumber.Value);
export const formatError = maker(ErrorNumber.Format);
export const limitError = maker(ErrorNumber.Limit);
export const domainError = maker(ErrorNumber.Domain);
export const nonceError = maker(ErrorNumber.Nonce);
export const definitionError = maker(ErrorNumber.Definition);
export const securityError = maker(ErrorNumber.Security);
