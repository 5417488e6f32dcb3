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

function explainIn(frame: Frame, line: string): Explained {
  const explained = inFrame(frame, () => explain(line));
  if (frame !== functionFrames()[0])
    explained.explanation.notes.push(`Names are as ${frame.source.name || '{…}'}[${frame.line}] sees them.`);
  return explained;
}

function explainStatement(frame: Frame | undefined): Explained {
  const items = frame && phraseInProgress(frame)?.items;
  if (!frame || !items?.length) throw syntaxError(frame ? 'the suspended line has no expression' : 'there is no line to explain');
  return explainIn(frame, frame.source.text.slice(items[0].start, items.at(-1)!.end));
}

/**
 * An empty line stands for the statement of the picked frame, or else of the latest suspended one.
 * `path` is the full name of a function, or of a namespace with a script.
 */
export function explainAmongNames(line: string, path: string | undefined, picked: Frame | undefined): Explained {
  if (line.trim() === '') return explainStatement(picked ?? functionFrames().find(({ isSuspended }) => isSuspended));
  if (path === undefined) return picked ? explainIn(picked, line) : explain(line);
  const isCall = ({ fn, source }: Frame): boolean => [fn!.home.path(), `${fn!.home.path()}.${source.name}`].includes(path);
  const frame = picked && isCall(picked) ? picked : functionFrames().find(isCall);
  if (frame) return explainIn(frame, line);
  const space = resolveSpace(path) ?? resolveSpace(parentOf(path)) ?? machine.space;
  const explained = inSpace(space, () => explain(line));
  if (explained.explanation.failure?.title === 'VALUE ERROR') {
    explained.explanation.notes.push(
      'Locals have values only during a call. Explain a call of the function, or stop in it first.',
    );
  }
  return explained;
}
