// How values and places are worded.
import { shortPath } from '../../apl/syntax/paths';
import type { Description } from '../../common/protocol/debugger';

/** Markdown that shows these lines as they are. */
export function codeBlock(lines: readonly string[]): { value: string } {
  const text = lines.join('\n');
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return { value: `${fence}plaintext\n${text}\n${fence}` };
}

export function shapeLabel({ kind, shape }: Description): string {
  if (shape) return shape.length === 0 ? 'scalar' : `⍴ ${shape.join(' ')}`;
  return kind === 'undefined' || kind === 'error' ? '' : kind;
}

export function placeLabel(path: string, line: number): string {
  return `${shortPath(path)}[${line}]`;
}
