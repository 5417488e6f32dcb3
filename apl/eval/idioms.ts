import type { Operand } from '../runtime/functions';
import { machine } from '../runtime/machine';
import { someToken } from '../syntax/groups';
import { DefinedFunction } from './defined';
import { DfnProgram } from './program';

const idioms = new WeakMap<DfnProgram, string | null>();

/** The body, without spaces, of a one-statement dfn that uses no names: text that a fast path may recognise and stand in for. */
export function idiomOf(fn: Operand | undefined): string | undefined {
  if (!(fn instanceof DefinedFunction) || !(fn.program instanceof DfnProgram) || fn.home !== machine.space) return undefined;
  const { program } = fn;
  if (!machine.isOptimising || machine.pausesAt || program.source.isWatched || program.stops.size > 0 || program.traces.size > 0)
    return undefined;
  if (!idioms.has(program)) idioms.set(program, bodyOf(program));
  return idioms.get(program) ?? undefined;
}

function bodyOf({ clauses, source }: DfnProgram): string | null {
  if (clauses.length !== 1 || clauses[0].condition) return null;
  const { items } = clauses[0].phrase;
  if (someToken(items, ({ kind }) => kind === 'name' || kind === 'system', true)) return null;
  // A space between two numbers, two strings, or ⍵ and ⍵, means something.
  return source.text
    .slice(items[0].start, items.at(-1)!.end)
    .replace(/'[^']*'|(?<![\d.]) +| +(?![\d.¯])/g, (found, at: number, text: string) => {
      if (found[0] === "'") return found;
      return "⍺⍵'".includes(text[at - 1]) && text[at - 1] === text[at + found.length] ? ' ' : '';
    });
}
