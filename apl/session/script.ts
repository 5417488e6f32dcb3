// Running the units of a script in order.
import { LeadingComment, runUnit } from '../eval/definitions';
import { FrameKind } from '../eval/frame';
import { isNoteDefined } from '../eval/program';
import { Escape, Jump, Reset } from '../eval/signals';
import { Source } from '../eval/source';
import { AplError, syntaxError } from '../runtime/errors';
import { splitAtLineFeeds } from '../runtime/long-lists';
import { machine } from '../runtime/machine';
import { definitionLines, isCommand, unitsOf, type Unit } from '../syntax/incomplete';
import { runCommand } from '../system/commands';

/** Runs a script up to its first untrapped error, which it throws with the file and line in its location. */
export function evaluateScript(text: string, file?: string): void {
  const comments = new LeadingComment();
  const isOutermost = machine.frame === undefined;
  for (const unit of unitsOf(splitAtLineFeeds(text.replace(/^#!.*/, '')), isNoteDefined)) {
    const { lines, firstLine } = unit;
    const comment = comments.next(lines);
    let action: (() => unknown) | undefined = () => {
      if (unit.isIncomplete && definitionLines(lines)) throw syntaxError('this ∇ definition is never closed');
      if (isCommand(lines[0])) runCommand(lines[0]);
      else runUnit(lines, FrameKind.Batch, comment, file === undefined ? undefined : { file, firstLine });
    };
    while (action) {
      try {
        const current: () => unknown = action;
        action = undefined;
        current();
      } catch (thrown) {
        if (thrown instanceof Reset && isOutermost) action = thrown.then;
        else if (!(thrown instanceof Jump || thrown instanceof Escape)) throw placed(thrown, unit, file);
      }
    }
  }
}

/** Names the line of the script for an error that arose outside any frame, as in a definition or a command. */
function placed(thrown: unknown, { lines, firstLine }: Unit, file: string | undefined): unknown {
  if (!(thrown instanceof AplError) || thrown.location || file === undefined) return thrown;
  const { line } = new Source(lines.join('\n')).placeOf(thrown.position ?? 0);
  const label = `${file}:${firstLine + line + 1} `;
  thrown.location = [label + lines[line].trim(), `${' '.repeat([...label].length)}∧`];
  return thrown;
}
