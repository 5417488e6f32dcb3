// Array notation: source text that rebuilds a value exactly.
import { fromItems, itemsOf } from '../array/build';
import { isSimple, prototypeOf } from '../array/fill';
import { isCharacters, textOfRavel } from '../array/read';
import { AplArray, itemAt, NULL, sizeOfShape, type Value } from '../array/value';
import { domainError } from '../runtime/errors';
import { isValue, type Referent } from '../runtime/functions';
import { machine, pollInterrupt } from '../runtime/machine';
import { Namespace } from '../runtime/namespace';
import { quote } from '../syntax/quote';
import { ROUND_TRIP_DIGITS } from './decimal';
import { functionSource } from './functions/source';
import { isNumber } from './layout';
import { formatNumber } from './numbers';

// Controls, line separators, lone surrogates and the byte-order mark do not survive a text file or an editor.
const UNWRITABLE = /([\p{Cc}\p{Cs}\u2028\u2029\ufeff]+)/u;
const LONGEST_NESTED_STRAND = 8;
const LONGEST_CATENATION = 100;

function codePoints(text: string): string {
  return `⎕UCS ${Array.from(text, (character) => character.codePointAt(0)).join(' ')}`;
}

/** In one long chain, each `,` would copy all that lies to its right. */
function catenation(parts: readonly string[]): string {
  if (parts.length <= LONGEST_CATENATION) return parts.join(',');
  const groups: string[] = [];
  for (let start = 0; start < parts.length; start += LONGEST_CATENATION)
    groups.push(`(${parts.slice(start, start + LONGEST_CATENATION).join(',')})`);
  return catenation(groups);
}

function textSource(array: AplArray): string {
  const text = textOfRavel(array);
  const characters = array.data.length;
  // Two lone surrogates side by side would be read back as one character.
  if ([...text].length !== characters)
    return `⎕UCS ${itemsOf(array)
      .map((item) => (item as string).codePointAt(0))
      .join(' ')}`;
  const runs = text.split(UNWRITABLE).map((run, index) => (index % 2 === 0 ? run && quote(run) : `(${codePoints(run)})`));
  const source = catenation(runs.filter((run) => run !== ''));
  return characters === 1 ? `,${source}` : source;
}

/** Whether an item can stand in a strand as it is. */
export function isLiteral(source: string): boolean {
  return /^([¯\d.EJ]+|'[^']*(''[^']*)*'|⍬|#|⎕SE|⎕NULL)$/.test(source);
}

/** Puts text before and after an expression that may span lines. */
function around(before: string, lines: readonly string[], after = ''): string[] {
  return lines.map((line, index) => (index === 0 ? before : '') + line + (index === lines.length - 1 ? after : ''));
}

/** Sets separated parts between brackets. */
type Arrangement = (open: string, parts: readonly (readonly string[])[], close: string) => string[];

const onePerLine: Arrangement = (open, parts, close) => [
  open,
  ...parts.flatMap((lines) => lines.map((line) => ` ${line}`)),
  close,
];

const onOneLine: Arrangement = (open, parts, close) => [
  `${open}${parts.map((lines) => lines.join('\n')).join(' ⋄ ')}${parts.length === 1 ? ' ⋄' : ''}${close}`,
];

class NotationWriter {
  private readonly openSpaces = new Set<Namespace>();

  constructor(private readonly arrange: Arrangement) {}

  write(value: Value): string[] {
    pollInterrupt();
    if (isNumber(value)) return [formatNumber(value, ROUND_TRIP_DIGITS)];
    if (typeof value === 'string') return [UNWRITABLE.test(value) ? codePoints(value) : quote(value)];
    if (value instanceof Namespace) return this.namespace(value);
    if (value === NULL) return ['⎕NULL'];
    if (!(value instanceof AplArray)) throw domainError(`${value.displayForm()} cannot be written in array notation`);
    if (value.data.length === 0) return this.empty(value);
    if (value.shape.length === 0) return around('⊂', this.write(itemAt(value, 0)));
    return value.shape.length === 1 ? this.vector(value) : this.majorCells(value);
  }

  private empty(array: AplArray): string[] {
    const prototype = prototypeOf(array);
    if (array.shape.length === 1 && (prototype === 0 || prototype === ' ')) return [prototype === 0 ? '⍬' : "''"];
    return around(`${array.shape.join(' ')}⍴${prototype instanceof AplArray ? '⊂' : ''}`, this.write(prototype));
  }

  private vector(array: AplArray): string[] {
    if (isCharacters(array)) return [textSource(array)];
    const items = itemsOf(array).map((item) => this.write(item));
    const isFlat = isSimple(array);
    if (items.length === 1 && items[0].length === 1) return [isFlat ? `,${items[0][0]}` : `(${items[0][0]} ⋄)`];
    if (items.some((lines) => lines.length > 1) || (!isFlat && items.length > LONGEST_NESTED_STRAND))
      return this.arrange('(', items, ')');
    return [items.map(([source]) => (isLiteral(source) ? source : `(${source})`)).join(' ')];
  }

  private majorCells(array: AplArray): string[] {
    const shape = array.shape.slice(1);
    const size = sizeOfShape(shape);
    const cells = Array.from({ length: array.shape[0] }, (_, cell) =>
      this.write(
        fromItems(
          shape,
          Array.from({ length: size }, (_item, index) => itemAt(array, cell * size + index)),
        ),
      ),
    );
    return this.arrange('[', cells, ']');
  }

  private namespace(space: Namespace): string[] {
    if (space === machine.workspace.root || space === machine.sessionSpace) return [space.path()];
    if (this.openSpaces.has(space)) throw domainError(`${space.path()} refers to itself, which array notation cannot express`);
    this.openSpaces.add(space);
    const members = space
      .names()
      .sort()
      .map((name) => around(`${name}:`, this.member(space.get(name)!)));
    this.openSpaces.delete(space);
    return members.length === 0 ? ['()'] : this.arrange('(', members, ')');
  }

  private member(referent: Referent): string[] {
    if (isValue(referent)) return this.write(referent);
    const source = functionSource(referent);
    if (source.startsWith('∇')) throw domainError(`${source} cannot be written in array notation`);
    return source.split('\n');
  }
}

/** Raises DOMAIN ERROR for what the notation cannot hold: a ⎕OR, a ∇ function or a namespace that contains itself. */
export function toArrayNotation(value: Value): string[] {
  return new NotationWriter(onePerLine).write(value);
}

/** The same on one line, as far as it holds no dfn of several lines. */
export function toInlineNotation(value: Value): string {
  return new NotationWriter(onOneLine).write(value).join('\n');
}
