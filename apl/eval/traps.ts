// Finding what takes an error: an error guard, a :Trap, ⎕EA or ⎕TRAP.
import { fromText, itemsOf, vector } from '../array/build';
import { isText, toIntegers, toText } from '../array/read';
import { countOf, itemAt, type Value } from '../array/value';
import { domainError } from '../runtime/errors';
import { machine } from '../runtime/machine';
import type { TrapBlock } from '../syntax/steps';
import { enclosingFrame, FrameKind, frames, type ErrorGuard, type Frame } from './frame';

export interface Handler {
  readonly frame: Frame;
  readonly guard?: ErrorGuard;
  /** The step that a :Trap goes to. */
  readonly step?: number;
  readonly trap?: TrapBlock;
  /** What a ⎕TRAP executes. */
  readonly expression?: string;
  /** Whether the error is caught by the TypeScript that made the frame. */
  readonly isNative?: boolean;
}

interface TrapDefinition {
  readonly numbers: number[];
  readonly action: string;
  readonly expression: string;
}

const ALL_ERRORS = 0;
const ALL_INTERRUPTS = 1000;

export function isCaught(number: number, numbers: readonly number[]): boolean {
  return numbers.includes(number) || numbers.includes(number < ALL_INTERRUPTS ? ALL_ERRORS : ALL_INTERRUPTS);
}

export function findHandler(number: number, top: Frame): Handler | undefined {
  let traps = machine.workspace.traps;
  let isLive = true;
  let bottom = top;
  for (const frame of frames(top)) {
    bottom = frame;
    // What a suspended function has set does not take the errors of what is typed meanwhile.
    if (frame.isSuspended) isLive = false;
    const handler = isLive ? structuredHandler(number, frame) : undefined;
    if (handler) return handler;
    const shadow = frame.extras?.shadows.find(({ name }) => name === '⎕TRAP');
    if (!shadow) continue;
    const definition = matchingTrap(number, traps);
    if (definition) return trapHandler(definition, top, frame);
    traps = shadow.hidden as Value | undefined;
  }
  const definition = matchingTrap(number, traps);
  return definition && trapHandler(definition, top, bottom);
}

function structuredHandler(number: number, frame: Frame): Handler | undefined {
  const { extras } = frame;
  if (!extras) return undefined;
  const guard = extras.guards.findLast(({ numbers }) => isCaught(number, numbers));
  if (guard) return { frame, guard };
  for (let trap = extras.routine?.steps[frame.index]?.trap; trap; trap = trap.outer) {
    if (isCaught(number, (extras.slots[trap.slot] as number[] | undefined) ?? [])) return { frame, step: trap.handler, trap };
  }
  return extras.catchesAll && number < ALL_INTERRUPTS ? { frame, isNative: true } : undefined;
}

/** 'N' passes the search on to the next ⎕TRAP out. */
function matchingTrap(number: number, traps: Value | undefined): TrapDefinition | undefined {
  const definition = traps === undefined ? undefined : readTraps(traps).find(({ numbers }) => isCaught(number, numbers));
  return definition?.action === 'N' ? undefined : definition;
}

function trapHandler({ action, expression }: TrapDefinition, top: Frame, owner: Frame): Handler | undefined {
  if (action === 'S') return undefined;
  const frame = action === 'C' ? owner : (enclosingFrame(top) ?? top);
  return { frame: frame.kind === FrameKind.Execute ? top : frame, expression };
}

/** Reads any of the forms that ⎕TRAP may be given in. */
function readTraps(value: Value): TrapDefinition[] {
  if (countOf(value) === 0) return [];
  if (isText(value)) return readTrapText(toText(value, '⎕TRAP'));
  const isSingle = itemsOf(itemAt(value, 0)).every((item) => typeof item === 'number');
  return (isSingle ? [value] : itemsOf(value)).map((definition) => {
    const [numbers, action = 0, expression] = itemsOf(definition);
    const text = expression === undefined ? '' : toText(expression, 'the expression of a trap');
    return checked(toIntegers(numbers, 'the event numbers of a trap'), toText(action, 'the action of a trap').trim(), text);
  });
}

/** The text form: its first character separates definitions such as `11 C →retry`. */
function readTrapText(text: string): TrapDefinition[] {
  return text
    .split(text[0])
    .filter((part) => part.trim() !== '')
    .map((part) => {
      const [, numbers = '', action = '', expression = ''] = /^\s*((?:\d+\s*)+)(\S)(.*)$/.exec(part) ?? [];
      return checked(numbers.trim().split(/\s+/).map(Number), action, expression.trim());
    });
}

function checked(numbers: number[], action: string, expression: string): TrapDefinition {
  if (!/^[CENS]$/.test(action))
    throw domainError("a trap is event numbers, then the action 'C', 'E', 'N' or 'S', then any expression");
  return { numbers, action, expression };
}

/** The value that ⎕TRAP has after being assigned one. */
export function canonicalTraps(value: Value): Value | undefined {
  const definitions = readTraps(value).map(({ numbers, action, expression }) =>
    vector([vector(numbers), action, ...('CE'.includes(action) ? [fromText(expression)] : [])]),
  );
  return definitions.length === 0 ? undefined : vector(definitions);
}
