import { countOf, type Value } from '../array/value';
import { isValue, type Operand } from '../runtime/functions';
import { machine } from '../runtime/machine';
import { someToken } from '../syntax/groups';
import { DefinedFunction } from './defined';
import { findLocal } from './lookup';
import { DfnProgram } from './program';

/** A variable whose array has been shared must copy it before it next changes it. */
const MAX_DISOWNED = 4096;

const idioms = new WeakMap<DfnProgram, string | null>();

/** The body of a one-statement dfn that uses no ⎕ names: text that a fast path may recognise and stand in for. */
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
  if (someToken(items, ({ kind }) => kind === 'system', true)) return null;
  return source.text.slice(items[0].start, items.at(-1)!.end);
}

/** The array that a name holds for a dfn that `idiomOf` has accepted; undefined if it holds none that is free to read. */
export function arrayNamed(fn: Operand, name: string): Value | undefined {
  const binding = findLocal(name, (fn as DefinedFunction).outer) ?? machine.space.bindings.get(name);
  if (!binding || !isValue(binding.value) || (binding.isOwner && countOf(binding.value) > MAX_DISOWNED)) return undefined;
  return binding.share() as Value;
}
