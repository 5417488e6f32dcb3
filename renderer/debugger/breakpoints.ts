// The workspace's breakpoints, as last read.
import { isWithin } from '../../apl/syntax/paths';
import { type Breakpoint, listBreakpoints, setBreakpoints } from '../../common/protocol/debugger';
import { call } from '../bridge';
import { Emitter, notifyError } from '../shell';
import { coalesced } from './state';

let known: readonly Breakpoint[] = [];
let writes = 0;

export const breakpointChanges = new Emitter();

export function breakpoints(): readonly Breakpoint[] {
  return known;
}

export const refreshBreakpoints = coalesced(async () => {
  const writesBefore = writes;
  const listed = await call(listBreakpoints);
  // A list from before a click would take its dot away again.
  if (writes !== writesBefore) return;
  known = listed;
  breakpointChanges.emit();
});

/** `within` is the path of a function or of a namespace. */
export function replaceBreakpoints(within: string, wanted: Breakpoint[]): void {
  writes++;
  known = [...known.filter(({ path }) => !isWithin(path, within)), ...wanted];
  call(setBreakpoints, { within, breakpoints: wanted }).catch(notifyError);
  refreshBreakpoints();
  breakpointChanges.emit();
}

export function removeBreakpoint({ path, line }: Breakpoint): void {
  replaceBreakpoints(
    path,
    known.filter((other) => other.path === path && other.line !== line),
  );
}

export function removeAllBreakpoints(): void {
  for (const root of ['#', '⎕SE']) replaceBreakpoints(root, []);
}
