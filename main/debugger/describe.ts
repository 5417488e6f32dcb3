// A value in one line and in a few, at a cost that does not grow with its size.
import { isSimple } from '../../apl/array/fill';
import { isCharacters } from '../../apl/array/read';
import { AplArray, countOf, itemAt, shapeOf, type Value } from '../../apl/array/value';
import { abridge } from '../../apl/display/abridge';
import { boxed, PLAIN_BOXES } from '../../apl/display/boxes';
import { resolveControls } from '../../apl/display/controls';
import { functionSource } from '../../apl/display/functions/source';
import { layout } from '../../apl/display/layout';
import { isDefined } from '../../apl/eval/defined';
import { asAplError } from '../../apl/eval/failure';
import { AplOperator, isValue, type Outcome, type Referent } from '../../apl/runtime/functions';
import { Namespace } from '../../apl/runtime/namespace';
import { quote } from '../../apl/syntax/quote';
import type { Description } from '../../common/protocol/debugger';

const WIDTH = 100;
const HEIGHT = 24;
const MAX_NESTING = 4;

export function describe(outcome: Outcome): Description {
  try {
    if (outcome === undefined) return { kind: 'undefined', summary: 'no value', lines: [] };
    if (outcome instanceof Namespace) return describeSpace(outcome);
    if (!isValue(outcome)) return describeCode(outcome);
    const part = abridge(outcome, WIDTH);
    const { lines } = resolveControls(isSimple(part) ? layout(part) : boxed(part, PLAIN_BOXES));
    return { kind: 'array', shape: shapeOf(outcome), summary: clip(summarise(outcome, WIDTH, 0)), lines: fit(lines) };
  } catch (thrown) {
    return describeFailure(thrown);
  }
}

export function describeFailure(thrown: unknown): Description {
  const error = asAplError(thrown);
  const summary = error ? error.toString() : 'A watch cannot branch, or leave the workspace';
  return { kind: 'error', summary, lines: [summary] };
}

function describeSpace(space: Namespace): Description {
  const names = space.names().sort();
  const members = names.slice(0, HEIGHT + 1).map((name) => {
    const member = space.bindings.get(name)!.value!;
    return `${name}: ${isValue(member) ? summarise(member, WIDTH, 0) : '∇'}`;
  });
  return { kind: 'namespace', summary: clip(`${space.displayForm()} (${names.slice(0, WIDTH).join(' ')})`), lines: fit(members) };
}

function describeCode(code: Referent): Description {
  const lines = isDefined(code) ? code.program.lines : functionSource(code).split('\n');
  const summary = clip(lines.length > 1 ? `${lines[0]} …` : lines[0]);
  return { kind: code instanceof AplOperator ? 'operator' : 'function', summary, lines: fit(lines) };
}

/** In the manner of array notation, with … for what there is no room for. */
export function summarise(value: Value, room: number, nesting: number): string {
  if (typeof value === 'string') return quote(value);
  if (!(value instanceof AplArray)) return layout(value).lines.join(' ');
  if (nesting > MAX_NESTING || room <= 0) return '…';
  const { shape } = value;
  const count = countOf(value);
  if (shape.length === 0) return `⊂${summarise(itemAt(value, 0), room, nesting + 1)}`;
  if (count === 0) return (shape.length > 1 ? `${shape.join(' ')}⍴` : '') + (isCharacters(value) ? "''" : '⍬');
  if (shape.length === 1) return summariseRow(value, 0, count, room, nesting);
  const width = shape.at(-1)!;
  const rows: string[] = [];
  for (let from = 0, left = room; from < count && left > 0; from += width, left -= rows.at(-1)!.length + 3) {
    rows.push(summariseRow(value, from, width, left, nesting));
  }
  return `[${rows.join(' ⋄ ')}${rows.length * width < count ? ' …' : ''}]`;
}

function summariseRow(array: AplArray, from: number, count: number, room: number, nesting: number): string {
  const items = Array.from({ length: Math.min(count, room) }, (_, index) => itemAt(array, from + index));
  const mark = count === 1 && array.shape.length === 1 ? ',' : '';
  if (items.every((item) => typeof item === 'string')) return mark + quote(items.join('')) + (items.length < count ? '…' : '');
  const parts: string[] = [];
  for (let left = room; parts.length < items.length && left > 0; left -= parts.at(-1)!.length + 1) {
    const item = items[parts.length];
    const text = summarise(item, left, nesting + 1);
    const isWord = !(item instanceof AplArray) || /^(('[^']*')+|\[.*\]|⍬)$/.test(text);
    parts.push(count === 1 && item instanceof AplArray ? `⊂${text}` : isWord ? text : `(${text})`);
  }
  return mark + parts.join(' ') + (parts.length < count ? ' …' : '');
}

/** Control characters are shown by their pictures. */
function clip(line: string): string {
  const characters = [...line.slice(0, 2 * WIDTH + 2)];
  const shown = characters.length > WIDTH ? `${characters.slice(0, WIDTH).join('')}…` : line;
  return shown.replace(/[\0-\x1f]/g, (control) => String.fromCharCode(0x2400 + control.charCodeAt(0)));
}

function fit(lines: readonly string[]): string[] {
  return [...lines.slice(0, HEIGHT).map(clip), ...(lines.length > HEIGHT ? ['⋮'] : [])];
}
