// Giving a name of the workspace a new docstring.
import { noteChange } from '../eval/assign';
import { instantiate, isDefined, type Defined } from '../eval/defined';
import { sourceOf } from '../eval/definitions';
import { DfnProgram, programOf } from '../eval/program';
import { isNamedBy, type Namespace } from '../runtime/namespace';
import { analyse, applyEdits } from '../syntax/analysis';
import { definitionsIn } from '../syntax/docstrings/definitions';
import { writeLeadingComment } from '../syntax/docstrings/forms';
import { rewriteDocstring } from '../syntax/docstrings/rewrite';
import type { Named } from './pages';

/** The source is unchanged if it does not define `path`. */
function rewritten(source: readonly string[], path: string, lines: readonly string[]): string[] {
  const text = source.join('\n');
  const definition = definitionsIn(analyse(text)).findLast((candidate) => candidate.path === path);
  return applyEdits(text, definition ? rewriteDocstring(text, definition, lines) : []).split('\n');
}

function redefined(old: Defined, name: string, lines: readonly string[]): Defined {
  const source = sourceOf(old, name)!;
  const text = rewritten(source, name, lines);
  const program = programOf(text.join('\n'));
  // Stops and traces stay on their statements.
  const firstChanged = source.findIndex((line, index) => line !== text[index]);
  const moved = (line: number): number =>
    line < Math.max(1, firstChanged) ? line : Math.max(1, line + text.length - source.length);
  for (const [line, condition] of old.program.stops) program.stops.set(moved(line), condition);
  for (const line of old.program.traces) program.traces.add(moved(line));
  return instantiate(program, old.home, old.outer);
}

/** A script is what is edited and saved, so each one that the name is written in must change with it. */
function rewriteScripts(space: Namespace | undefined, path: string, lines: readonly string[]): void {
  if (space?.script === undefined || space.name === undefined) return;
  space.script = rewritten(space.script, `${space.name}.${path}`, lines);
  rewriteScripts(space.parent, `${space.name}.${path}`, lines);
}

/** The lines must be trimmed. */
export function setDocstring({ binding, space, name }: Named, lines: readonly string[]): void {
  const { value } = binding;
  const isInSource = binding.leadingComment === undefined;
  if (isInSource && isDefined(value) && (value.program instanceof DfnProgram || value.program.name === name)) {
    binding.set(redefined(value, name, lines));
  } else if (isInSource && isNamedBy(value, space, name) && value.script) value.script = rewritten(value.script, name, lines);
  else binding.leadingComment = lines.length === 0 ? undefined : writeLeadingComment(lines);
  if (!binding.isLocal) rewriteScripts(space, name, lines);
  noteChange(binding);
}
