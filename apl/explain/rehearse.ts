// Running something and then undoing it.
import { withoutSuspending } from '../eval/failure';
import { machine } from '../runtime/machine';
import { checkpoint } from '../session/checkpoint';
import { finishLine } from '../session/output';
import type { Guard } from './guard';

/** Runs an action behind a guard, with no breakpoints and no ⎕TRAP from outside, and rolls back all that it changed. */
export function rehearse<Result>(guard: Guard, action: () => Result): Result {
  finishLine();
  const { host, revision, onDefine, pausesAt, observer, isRehearsing, isOptimising } = machine;
  const rollBack = checkpoint();
  Object.assign(machine, { host: guard.host, onDefine: undefined, pausesAt: undefined, isRehearsing: true });
  machine.workspace.traps = undefined;
  try {
    return withoutSuspending(action);
  } finally {
    finishLine();
    rollBack();
    guard.closeFiles();
    // A save that was allowed holds a state that is now gone.
    const hasSaved = [...guard.effects].some((effect) => effect.startsWith('save '));
    machine.revision = hasSaved ? machine.revision + 1 : revision;
    Object.assign(machine, { host, onDefine, pausesAt, observer, isRehearsing, isOptimising });
  }
}
