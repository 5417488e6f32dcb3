// The interpreter as its host sees it. A thread runs one at a time.
import { setMemoryGuard } from './array/allocate';
import { setArenaHost } from './array/arena';
import { resetDisplay } from './display';
import { asAplError, reportError } from './eval/failure';
import { ExitRequest } from './eval/signals';
import type { Host } from './host';
import { admitTokens } from './runtime/long-lists';
import { machine } from './runtime/machine';
import { Namespace } from './runtime/namespace';
import { Workspace } from './runtime/workspace';
import { finishLine } from './session/output';
import { evaluateScript } from './session/script';
import { converseAtTop, replaceWorkspace, resetSession } from './session/session';
import { watchLongSources } from './syntax/lexer';

export { ExitRequest };

/** Starts afresh, with a clear workspace. */
export function startInterpreter(host: Host): void {
  machine.host = host;
  machine.interruptFlag = host.interruptFlag;
  machine.frame = undefined;
  machine.sessionSpace = new Namespace('⎕SE', undefined);
  machine.printWidth = 80;
  machine.searchPath = '';
  machine.startedAt = host.clock.now();
  setMemoryGuard((bytes) => host.memory.admits(bytes));
  watchLongSources(admitTokens);
  if (host.memory.arena) setArenaHost(host.memory.arena);
  resetDisplay();
  resetSession();
  replaceWorkspace(new Workspace());
}

/** Reads and runs lines until the input ends. ⎕OFF with a status other than 0 throws an ExitRequest. */
export function runSession(): void {
  try {
    converseAtTop();
  } catch (thrown) {
    if (!(thrown instanceof ExitRequest) || thrown.status !== 0) throw thrown;
  } finally {
    finishLine();
  }
}

/** Runs a script. At the first untrapped error it prints the error and returns false. Nothing is left suspended. */
export function runScript(text: string, fileName?: string): boolean {
  try {
    evaluateScript(text, fileName);
    return true;
  } catch (thrown) {
    const error = asAplError(thrown);
    if (!error) throw thrown;
    reportError(error);
    return false;
  } finally {
    finishLine();
  }
}
