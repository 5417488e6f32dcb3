// Breakpoints are the stops of ⎕STOP, so they belong to the workspace and are saved with it.
import { isDeepStrictEqual } from 'node:util';
import { machine } from '../../apl/runtime/machine';
import { isWithin } from '../../apl/syntax/paths';
import type { Breakpoint } from '../../common/protocol/debugger';
import { programsByPath } from './paths';

export function listBreakpoints(): Breakpoint[] {
  return [...programsByPath()]
    .flatMap(([path, { stops }]) => [...stops].map(([line, condition]) => ({ path, line, condition })))
    .sort((first, second) => first.path.localeCompare(second.path) || first.line - second.line);
}

export function setBreakpoints(within: string, breakpoints: readonly Breakpoint[]): void {
  for (const [path, { stops, lines }] of programsByPath()) {
    if (!isWithin(path, within)) continue;
    const own = breakpoints.filter((wanted) => wanted.path === path && wanted.line < lines.length);
    const wanted = new Map(own.map(({ line, condition }) => [line, condition.trim()]));
    if (isDeepStrictEqual(wanted, stops)) continue;
    stops.clear();
    for (const [line, condition] of wanted) stops.set(line, condition);
    machine.revision++;
  }
}
