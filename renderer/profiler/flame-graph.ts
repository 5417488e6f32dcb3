// The tree of calls, each as wide as its time, with callees under their caller.
import { type CallNode, formatShare, formatTime, type FunctionProfile, type Profile } from '../../apl/syntax/profile';
import { counted } from '../../common/counted';
import { element } from '../shell';
import { heatOf } from './heat';

/** A call with less of the width than this is not drawn until it is zoomed into. */
const LEAST_WIDTH = 0.002;

export function flameGraph(profile: Profile, showSource: (fn: FunctionProfile) => void): HTMLElement {
  const graph = element('div', { class: 'flame-graph', role: 'group', 'aria-label': 'Flame graph' });
  const root: CallNode = { fn: -1, count: 1, total: profile.total, callees: profile.calls };

  /** `path` leads from the root to the node. */
  const bar = (path: CallNode[]): HTMLElement => {
    const { fn: index, total, count, callees } = path.at(-1)!;
    const fn = index < 0 ? undefined : profile.functions[index];
    const name = fn?.name ?? profile.expression;
    const self = total - callees.reduce((sum, callee) => sum + callee.total, 0);
    const calls = counted(count, 'call');
    const facts = `${formatTime(total)}, ${formatShare(total, profile.total)}; self ${formatTime(Math.max(0, self))}; ${calls}`;
    const title = `${name}\n${facts}\n${fn?.path ? 'Click for the source, and double-click' : 'Double-click'} to zoom`;
    const made = element(
      'button',
      { type: 'button', class: `flame-bar profile-heat-${heatOf(self, profile.total)}`, title },
      element('span', { class: 'code' }, name),
      element('span', {}, formatTime(total)),
    );
    made.addEventListener('click', () => fn && showSource(fn));
    made.addEventListener('dblclick', () => zoomTo(path));
    return made;
  };

  const column = (path: CallNode[], whole: number): HTMLElement => {
    const { total, callees } = path.at(-1)!;
    const columns = callees
      .filter((callee) => callee.total >= LEAST_WIDTH * whole)
      .sort((first, second) => second.total - first.total)
      .map((callee) => {
        const made = column([...path, callee], whole);
        made.style.width = `${(100 * callee.total) / total}%`;
        return made;
      });
    return element('div', { class: 'flame-column' }, bar(path), element('div', { class: 'flame-callees' }, ...columns));
  };

  const zoomTo = (path: CallNode[]): void => {
    const callers = path.slice(0, -1).map((_, index) => bar(path.slice(0, index + 1)));
    for (const caller of callers) caller.classList.add('is-caller');
    graph.replaceChildren(...callers, column(path, path.at(-1)!.total));
  };

  zoomTo([root]);
  return graph;
}
