// Raising errors and asking about the last one: ⎕SIGNAL ⎕EN ⎕EM ⎕DM ⎕DMX.
import { EMPTY_TEXT, fromItems, fromLines, fromText, itemsOf, vector } from '../../array/build';
import { toInteger, toText } from '../../array/read';
import { countOf, itemAt, rankOf, shapeOf, type Value } from '../../array/value';
import { diagnosticLines } from '../../eval/failure';
import { errorInSight, forgetLastError, lastError } from '../../eval/last-error';
import { passingOn } from '../../eval/results';
import { Signal } from '../../eval/signals';
import { domainError, errorName, rankError, type AplError } from '../../runtime/errors';
import type { Behaviour, Outcome } from '../../runtime/functions';
import { machine } from '../../runtime/machine';
import { Namespace } from '../../runtime/namespace';

const SETTABLE_MEMBERS = ['Category', 'EM', 'EN', 'ENX', 'HelpURL', 'Message', 'Vendor', 'OSError'];

function signalOf(number: number, message = ''): Signal {
  if ((number < 1 || number > 999) && number !== 1006) throw domainError('an event number is from 1 to 999, or 1006');
  return new Signal(number, message);
}

function rowsOf(matrix: Value): Value {
  const [rows, columns] = shapeOf(matrix);
  const items = itemsOf(matrix);
  return vector(Array.from({ length: rows }, (_, row) => vector(items.slice(row * columns, (row + 1) * columns))));
}

function extendedSignal(pairs: Value): Signal {
  const members = new Map(
    itemsOf(rankOf(pairs) === 2 ? rowsOf(pairs) : pairs).map((pair) => {
      if (countOf(pair) !== 2) throw domainError('each member of a signal is a name and a value');
      return [toText(itemAt(pair, 0), 'the name of a member'), itemAt(pair, 1)];
    }),
  );
  const unknown = [...members.keys()].find((name) => !SETTABLE_MEMBERS.includes(name));
  if (unknown !== undefined) throw domainError(`${unknown} cannot be signalled: the members are ${SETTABLE_MEMBERS.join(', ')}`);
  if (!members.has('EN')) throw domainError('a signal needs the member EN');
  toInteger(members.get('ENX') ?? 0, 'ENX');
  if (members.has('OSError') && countOf(members.get('OSError')!) !== 3) throw domainError('OSError is two numbers and a text');
  const signal = signalOf(toInteger(members.get('EN')!, 'EN'), toText(members.get('Message') ?? EMPTY_TEXT, 'Message'));
  signal.title = toText(members.get('EM') ?? EMPTY_TEXT, 'EM') || signal.title;
  signal.details = Object.fromEntries([...members].filter(([name]) => !['EN', 'EM', 'Message'].includes(name)));
  return signal;
}

function signal(left: Value | undefined, right: Value): Outcome {
  machine.isShy = true;
  if (rankOf(right) > 1) throw rankError('the right argument must be a scalar or a vector');
  if (countOf(right) === 0) return right;
  const first = itemAt(right, 0);
  if (first === 0) {
    forgetLastError();
    return 0;
  }
  const raised = typeof first === 'number' ? signalOf(toInteger(first, 'the event number')) : extendedSignal(first);
  if (left !== undefined) raised.title = toText(left, 'the message') || raised.title;
  throw raised;
}

function diagnosticMessage(error: AplError | undefined): Value {
  return fromLines(error ? diagnosticLines(error) : []);
}

function extendedDiagnostic(): Value {
  const error = errorInSight();
  const members: Record<string, Value> = {
    Category: fromText(error && !(error instanceof Signal) ? 'General' : ''),
    DM: diagnosticMessage(error),
    EM: fromText(error?.title ?? ''),
    EN: error?.number ?? 0,
    ENX: 0,
    HelpURL: EMPTY_TEXT,
    InternalLocation: vector([EMPTY_TEXT, 0]),
    Message: fromText(error?.message ?? ''),
    OSError: vector([0, 0, EMPTY_TEXT]),
    Vendor: fromText(error && !(error instanceof Signal) ? 'Nabla' : ''),
    ...error?.details,
  };
  const space = new Namespace(undefined, machine.space);
  for (const [name, value] of Object.entries(members)) space.set(name, value);
  space.customDisplayForm = error ? ` EM       ${error.title}\n Message  ${error.message}` : '';
  return space;
}

function eventMessages(right: Value): Value {
  const numbers = itemsOf(right).map((item) => toInteger(item, 'an event number'));
  if (numbers.some((number) => number < 0)) throw domainError('an event number cannot be negative');
  const messages = numbers.map((number) => fromText(errorName(number)));
  return rankOf(right) === 0 ? messages[0] : fromItems(shapeOf(right), messages, EMPTY_TEXT);
}

export function errorBehaviours(): Record<string, Behaviour> {
  return {
    '⎕SIGNAL': passingOn(signal),
    '⎕EN': { niladic: () => lastError()?.number ?? 0 },
    '⎕EM': { monad: eventMessages },
    '⎕DM': { niladic: () => diagnosticMessage(lastError()) },
    '⎕DMX': { niladic: extendedDiagnostic },
  };
}
