// Explaining a line of a function, among the names that it would see.
import { inFrame } from '../debug/probe';
import { functionFrames, type Frame } from '../eval/frame';
import { inSpace, resolveSpace } from '../eval/lookup';
import { DfnProgram } from '../eval/program';
import { syntaxError } from '../runtime/errors';
import { machine } from '../runtime/machine';
import { parentOf } from '../syntax/paths';
import type { Phrase } from '../syntax/tree';
import { explain, type Explained } from './explain';

function phraseInProgress({ program, index, position, extras }: Frame): Phrase | undefined {
  if (!(program instanceof DfnProgram)) return extras?.routine?.steps[index]?.phrase;
  const clause = program.clauses.at(index);
  return clause?.condition && position < (clause.phrase.items[0]?.start ?? Infinity) ? clause.condition : clause?.phrase;
}

/** Explains the statement that the latest suspended function stands at. */
export function explainSuspended(): Explained {
  const frame = functionFrames().find(({ isSuspended }) => isSuspended);
  const items = frame && phraseInProgress(frame)?.items;
  if (!frame || !items?.length) throw syntaxError(frame ? 'the suspended line has no expression' : 'there is no line to explain');
  return explain(frame.source.text.slice(items[0].start, items.at(-1)!.end));
}

/** `path` is the full name of a function, or of a namespace with a script. */
export function explainWithin(path: string, line: string): Explained {
  const frame = functionFrames().find(({ fn, source }) => [fn!.home.path(), `${fn!.home.path()}.${source.name}`].includes(path));
  if (frame) return inFrame(frame, () => explain(line));
  const space = resolveSpace(path) ?? resolveSpace(parentOf(path)) ?? machine.space;
  const explained = inSpace(space, () => explain(line));
  if (explained.explanation.failure?.title === 'VALUE ERROR') {
    explained.explanation.notes.push(
      'Locals have values only during a call. Explain a call of the function, or stop in it first.',
    );
  }
  return explained;
}
