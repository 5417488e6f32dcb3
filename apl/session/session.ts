// The loop that reads and runs what is typed. A suspension is the same loop, nested above the suspended function.
import { endStep, stepInto } from '../debug/stepping';
import { forgetSuccessions } from '../debug/succession';
import { LeadingComment, runUnit } from '../eval/definitions';
import { asAplError, Pause, reportError } from '../eval/failure';
import { forgetLastError } from '../eval/last-error';
import { FrameKind, type Frame } from '../eval/frame';
import { isNoteDefined } from '../eval/program';
import { Escape, ExitRequest, Jump, Reset } from '../eval/signals';
import { syntaxError, type AplError } from '../runtime/errors';
import { machine } from '../runtime/machine';
import type { Workspace } from '../runtime/workspace';
import { definitionLines, isCommand, UnitReader } from '../syntax/incomplete';
import { isName } from '../syntax/names';
import { runCommand } from '../system/commands';
import { openEditors } from '../system/names/edit';
import { finishLine } from './output';

export const PROMPT = '      ';

/** What a debugger sees of the session, and how it steers it. */
export const conversation = {
  /** Grows with each unit that is run. */
  turn: 0,
  /** Why each suspended frame stopped. */
  causes: new WeakMap<Frame, AplError>(),
  /** Runs in place of the next empty line. */
  interjection: undefined as (() => void) | undefined,
  /** A unit that is to pause in the first function it calls. */
  textToTrace: undefined as string | undefined,
};

/** Lines that came with an earlier one, as a pasted block does. */
let waitingLines: string[] = [];
let hasSession = false;
let comment = new LeadingComment();

export function resetSession(): void {
  waitingLines = [];
  comment = new LeadingComment();
}

function readLine(kind: 'session' | 'continuation', prompt: string): string | undefined {
  if (waitingLines.length === 0) {
    finishLine();
    waitingLines = machine.host.console.readLine(kind, prompt)?.split('\n') ?? [];
  }
  return waitingLines.shift();
}

/** Reads the lines of one unit. At the end of input, an unfinished one is an error, and none is an ExitRequest. */
function readUnit(): string[] {
  const first = readLine('session', PROMPT);
  if (first === undefined) throw new ExitRequest(0);
  const lines = [first];
  const header = definitionLines(lines)?.[0].trim();
  if (header !== undefined && isName(header) && machine.host.console.edit && waitingLines.length === 0) {
    openEditors([header]);
    return [''];
  }
  const reader = new UnitReader(isNoteDefined());
  for (reader.add(first); reader.isIncomplete; reader.add(lines.at(-1)!)) {
    const line = readLine('continuation', header === undefined ? PROMPT : `[${lines.length}]`.padEnd(PROMPT.length));
    if (line === undefined)
      throw syntaxError(`the input ended before this was closed: ${lines[reader.openNoteLine ?? 0].trim()}`);
    lines.push(line);
  }
  return lines;
}

export function runInput(lines: readonly string[], kind: FrameKind): void {
  const leading = comment.next(lines);
  if (isCommand(lines[0])) runCommand(lines[0]);
  else runUnit(lines, kind, leading);
}

function takeTurn(): void {
  endStep();
  if (!machine.frame) forgetSuccessions();
  const lines = readUnit();
  const text = lines.join('\n').trim();
  const { interjection } = conversation;
  conversation.turn++;
  if (interjection && text === '') {
    conversation.interjection = undefined;
    return interjection();
  }
  if (text === conversation.textToTrace) {
    conversation.textToTrace = undefined;
    stepInto();
  }
  runInput(lines, FrameKind.Session);
}

/** Runs units until one resumes the suspended function, and returns the line to resume at. */
function converse(isSuspended: boolean): number {
  const { frame } = machine;
  let next: (() => void) | undefined;
  for (;;) {
    try {
      const action = next ?? takeTurn;
      next = undefined;
      action();
    } catch (thrown) {
      machine.frame = frame;
      if (thrown instanceof Pause) throw thrown;
      const error = asAplError(thrown);
      if (error) reportError(error);
      else if (thrown instanceof ExitRequest) throw thrown;
      else if (!isSuspended) next = thrown instanceof Reset ? thrown.then : undefined;
      else if (thrown instanceof Jump) return thrown.line;
      else if (thrown instanceof Reset) throw thrown;
      else if (thrown instanceof Escape && thrown.endsSuspension) throw new Escape(thrown.more > 0, thrown.more - 1);
    }
  }
}

export function suspend(frame: Frame, cause: AplError): number {
  frame.more.isSuspended = true;
  conversation.causes.set(frame, cause);
  try {
    return converse(true);
  } finally {
    frame.more.isSuspended = false;
    machine.space = frame.space;
  }
}

/** Converses until the end of input or ⎕OFF, either of which throws an ExitRequest. */
export function converseAtTop(): void {
  hasSession = true;
  try {
    converse(false);
  } finally {
    hasSession = false;
  }
}

/** Whether lines are being read and run, so that there is a session to suspend a function in. */
export function isConversing(): boolean {
  return hasSession;
}

/** Empties the state indicator, makes a workspace the current one, then runs `then`. With calls in progress, it does not return. */
export function replaceWorkspace(workspace: Workspace, then?: () => void): void {
  const replace = (): void => {
    machine.workspace = workspace;
    machine.space = workspace.root;
    endStep();
    machine.revision++;
    forgetLastError();
    then?.();
  };
  if (machine.frame) throw new Reset(replace);
  replace();
}
