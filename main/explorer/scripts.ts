// Keeping `:Namespace` scripts in step with a member that is added, replaced or taken away.
import { fixSource } from '../../apl/eval/definitions';
import { Namespace } from '../../apl/runtime/namespace';
import { analyse, INDENT_WIDTH, partsOf } from '../../apl/syntax/analysis';
import { isWithin, shortPath } from '../../apl/syntax/paths';
import type { Place } from './places';
import type { Transaction } from './transaction';

/** The first line of the `⍝+` comment above a line, or else that line. */
function startOfComment(script: readonly string[], line: number): number {
  let start = line;
  for (let above = line - 1; above >= 0 && /^\s*(⍝|NB\.(\s|$))/.test(script[above]); above--) {
    if (/^\s*⍝\+/.test(script[above])) start = above;
  }
  return start;
}

function scriptLines(text: string, indent: string): string[] {
  const { form, firstLine } = analyse(text);
  const lines = text.split('\n');
  const marked = form === 'function' ? [...lines.with(firstLine, `∇ ${lines[firstLine].trimStart()}`), `${indent}∇`] : lines;
  return marked.map((line, index) => (index <= firstLine ? indent + line : line));
}

/** `text` is a function's definition; without it, the member is taken out. A script holds a copy of each script inside it. */
export function rewriteInScripts(transaction: Transaction, { space, name, path }: Place, text: string | undefined): void {
  const names: string[] = [];
  for (let holder: Namespace | undefined = space; holder?.script && holder.name; holder = holder.parent) {
    names.unshift(holder.name);
    const { script } = holder;
    const parts = partsOf(analyse(script.join('\n')));
    const memberPath = [...names, name].join('.');
    const container = parts.find((part) => part.path === names.join('.'));
    const member = parts.find((part) => part.path === memberPath);
    if (!container || (!member && text === undefined)) return;
    const sharesLines = parts.some(
      (part) => member && !isWithin(memberPath, part.path) && part.line <= member.lastLine && part.lastLine >= member.line,
    );
    if (member && (!member.isProgram || sharesLines))
      throw new Error(
        `${shortPath(path)} is made by a statement in the script of ${shortPath(holder.path())}. Edit that script.`,
      );
    const start = member ? startOfComment(script, member.line) : container.lastLine;
    const indent = /^\s*/.exec(script[start])![0] + (member ? '' : ' '.repeat(INDENT_WIDTH));
    const added = text === undefined ? [] : scriptLines(text, indent);
    transaction.remember(holder);
    holder.script = script.toSpliced(start, member ? member.lastLine + 1 - start : 0, ...added);
  }
}

/** Fixes a script as an editor does, which runs its statements. */
export function refixScript(transaction: Transaction, { space, binding }: Place, text: string): void {
  const fix = (): void => void fixSource(text.split('\n'), space);
  transaction.remember(binding);
  if (binding.value instanceof Namespace) transaction.rememberAround(binding.value, fix);
  else fix();
}
