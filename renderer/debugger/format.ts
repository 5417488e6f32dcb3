// How values and places are worded.
import { shortPath } from '../../apl/syntax/paths';
import type { Description } from '../../common/protocol/debugger';

export function shapeLabel({ kind, shape }: Description): string {
  if (shape) return shape.length === 0 ? 'scalar' : `⍴ ${shape.join(' ')}`;
  return kind === 'undefined' || kind === 'error' ? '' : kind;
}

export function placeLabel(path: string, line: number): string {
  return `${shortPath(path)}[${line}]`;
}
