// Commands about the state indicator and the session as a whole.
import { forgetLastError } from '../../eval/last-error';
import { functionFrames, type Frame } from '../../eval/frame';
import { Escape, ExitRequest, Reset } from '../../eval/signals';
import { domainError, nonceError } from '../../runtime/errors';
import { machine } from '../../runtime/machine';
import { Workspace } from '../../runtime/workspace';
import { printLines } from '../../session/output';
import { replaceWorkspace } from '../../session/session';
import { qualifiedName } from '../state/indicator';
import { confirmDiscard } from '../workspace';
import type { Command } from './command';

function describe(frame: Frame): string {
  return `${qualifiedName(frame)}[${frame.line}]${frame.isSuspended ? '*' : ''}`;
}

/** The number that may follow a command. */
function countIn(argumentText: string): number | undefined {
  if (argumentText === '') return undefined;
  if (!/^[¯-]?\d+$/.test(argumentText)) throw domainError(`${argumentText} is not a whole number`);
  return Number(argumentText.replace('¯', '-'));
}

function showIndicator(argumentText: string, describeFrame: (frame: Frame) => string): void {
  const count = countIn(argumentText) ?? Infinity;
  const lines = functionFrames().map(describeFrame);
  printLines(count < 0 ? lines.slice(count) : lines.slice(0, count));
}

function describeWithLocals(frame: Frame): string {
  return [describe(frame), ...(frame.extras?.shadows.map(({ name }) => name) ?? [])].join(' ');
}

function reset(argumentText: string): void {
  const count = countIn(argumentText) ?? Infinity;
  if (count <= 0) return;
  const isPartial = count < functionFrames().filter((frame) => frame.isSuspended).length;
  if (isPartial && count > 1) throw nonceError('suspensions are cleared one at a time, or all at once');
  machine.pausesAt = undefined;
  if (isPartial) throw new Escape(true);
  forgetLastError();
  if (machine.frame) throw new Reset();
}

export const STATE_COMMANDS: Command[] = [
  { name: ')si', summary: 'Show the calls in progress; * marks a suspended one', run: (count) => showIndicator(count, describe) },
  {
    name: ')sinl',
    summary: 'Show the calls in progress, with their local names',
    run: (count) => showIndicator(count, describeWithLocals),
  },
  { name: ')reset', summary: 'Abandon every suspended function', run: reset },
  { name: ')sic', summary: 'The same as )RESET', run: reset },
  {
    name: ')clear',
    summary: 'Start a clear workspace',
    run() {
      if (confirmDiscard('clear')) replaceWorkspace(new Workspace(), () => printLines(['clear ws']));
    },
  },
  {
    name: ')off',
    summary: 'End the session',
    run() {
      if (confirmDiscard('quit')) throw new ExitRequest(0);
    },
  },
];
