// Lines of code with some spans marked or replaced, grouped by the name that holds them.
import type { Mention } from '../../common/protocol/explorer';
import { element } from '../shell';

/** So that a match stays in sight in a narrow panel. */
const MOST_CONTEXT = 10;

export function groupByPath(mentions: readonly Mention[]): Map<string, Mention[]> {
  const groups = new Map<string, Mention[]>();
  for (const mention of mentions) {
    if (!groups.has(mention.path)) groups.set(mention.path, []);
    groups.get(mention.path)!.push(mention);
  }
  return groups;
}

export function renderLine({ line, text, spans }: Mention, isNarrow = false): HTMLElement[] {
  const code = element('code');
  let position = 0;
  for (const { start, end, replacement } of spans) {
    const before = position === 0 ? text.slice(0, start).trimStart() : text.slice(position, start);
    code.append(isNarrow && position === 0 && before.length > MOST_CONTEXT ? `…${before.slice(-MOST_CONTEXT)}` : before);
    code.append(element(replacement === undefined ? 'mark' : 'del', {}, text.slice(start, end)));
    if (replacement) code.append(element('ins', {}, replacement));
    position = end;
  }
  code.append(text.slice(position));
  return [element('span', { class: 'line-number code' }, line < 0 ? '' : `[${line}]`), code];
}
