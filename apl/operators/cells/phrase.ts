// A simple operand as a tree of primitives, whether it is written as a dfn or tacitly.
import { fromText } from '../../array/build';
import type { Value } from '../../array/value';
import { arrayNamed, idiomOf } from '../../eval/idioms';
import { ARRAY_FUNCTIONS } from '../../primitives/array-functions';
import { SCALAR_FUNCTIONS } from '../../primitives/scalar';
import { AplFunction, DerivedFunction, PrimitiveFunction, PrimitiveOperator, Train, type Operand } from '../../runtime/functions';
import { orUndefinedOnError } from './attempt';

export interface Call {
  /** A primitive function, or one with a slash after it, as in `+/`; or `sortUp` or `sortDown`. */
  name: string;
  left: Phrase | undefined;
  right: Phrase;
}

interface Constant {
  constant: Value;
}

export type Phrase = '⍺' | '⍵' | Constant | Call;

const SORTS = new Map([
  ['⍵[⍋⍵]', 'sortUp'],
  ['(⊂⍋⍵)⌷⍵', 'sortUp'],
  ['⍵[⍒⍵]', 'sortDown'],
  ['(⊂⍒⍵)⌷⍵', 'sortDown'],
]);
const SLASHES = ['/', '⌿', '\\', '⍀'];
const TOKEN =
  / *(?:[⍺⍵()/⌿]|[A-Za-z_∆⍙][\w∆⍙]*|'(?:[^']|'')*'|¯?\d{1,15}(?:\.\d+)?(?![\w.])|[-+×÷|⌊⌈*⍟!○~∧∨⍲⍱<≤=≥>≠⍴,⍪⌽⊖⍉↑↓⊂⊃∊⌷⊣⊢⍳⍋⍒≡≢][/⌿\\⍀]?)/gy;

export function isCall(phrase: Phrase): phrase is Call {
  return typeof phrase === 'object' && 'name' in phrase;
}

export function isConstant(phrase: Phrase): phrase is Constant {
  return typeof phrase === 'object' && 'constant' in phrase;
}

function call(name: string, left: Phrase | undefined, right: Phrase): Phrase {
  return { name, left, right };
}

/** What `operand` computes from the given arguments; undefined if that is not made of primitives alone. */
export function phraseOf(operand: Operand, left: Phrase | undefined, right: Phrase | undefined): Phrase | undefined {
  if (!(operand instanceof AplFunction)) return { constant: operand };
  if (right === undefined) return undefined;
  if (operand instanceof PrimitiveFunction) {
    // The other argument may be dropped only if computing it cannot fail.
    if (operand.name === '⊢' && typeof left !== 'object') return right;
    return call(operand.name, left, right);
  }
  if (operand instanceof DerivedFunction)
    return operand.operator instanceof PrimitiveOperator ? ofDerived(operand, left, right) : undefined;
  if (operand instanceof Train) {
    const fromLeft = operand.left === undefined ? undefined : phraseOf(operand.left, left, right);
    return operand.left !== undefined && !fromLeft
      ? undefined
      : phraseOf(operand.middle, fromLeft, phraseOf(operand.right, left, right));
  }
  const text = idiomOf(operand);
  if (text === undefined) return undefined;
  const sort = SORTS.get(text.replaceAll(' ', ''));
  return sort ? call(sort, undefined, right) : parse(text, operand, left, right);
}

function ofDerived(derived: DerivedFunction, left: Phrase | undefined, right: Phrase): Phrase | undefined {
  const { name } = derived.operator as PrimitiveOperator;
  const { left: f, right: g } = derived;
  if (!(f instanceof AplFunction))
    return name === '∘' && !left && g instanceof AplFunction ? phraseOf(g, { constant: f }, right) : undefined;
  if (SLASHES.includes(name)) return f instanceof PrimitiveFunction ? call(f.name + name, left, right) : undefined;
  if (name === '⍨') return phraseOf(f, right, left ?? right);
  if (g === undefined) return undefined;
  if (!(g instanceof AplFunction)) return name === '∘' && !left ? phraseOf(f, right, { constant: g }) : undefined;
  if (name === '∘') return phraseOf(f, left, phraseOf(g, undefined, right));
  return name === '⍤' ? phraseOf(f, undefined, phraseOf(g, left, right)) : undefined;
}

function constantOf(token: string): Value {
  if (token[0] !== "'") return Number(token.replace('¯', '-')) + 0;
  const text = token.slice(1, -1).replaceAll("''", "'");
  return [...text].length === 1 ? text : fromText(text);
}

/** A call, or its result if its arguments are constants. */
function folded(name: string, left: Phrase | undefined, right: Phrase): Phrase {
  const fn =
    isConstant(right) &&
    (!left || isConstant(left)) &&
    [...SCALAR_FUNCTIONS, ...ARRAY_FUNCTIONS].find((each) => each.name === name);
  const constant = fn ? orUndefinedOnError(() => fn.call((left as Constant | undefined)?.constant, right.constant)) : undefined;
  return constant === undefined ? call(name, left, right) : { constant };
}

function parse(text: string, operand: AplFunction, alpha: Phrase | undefined, omega: Phrase): Phrase | undefined {
  const words: string[] = text.match(TOKEN) ?? [];
  if (words.join('') !== text) return undefined;
  const tokens = words.map((word) => word.trim());
  const startsArray = (): boolean => /^[⍺⍵('¯\w∆⍙]/.test(tokens[0] ?? '');
  const item = (): Phrase | undefined => {
    const token = tokens.shift()!;
    if (token === '⍺' || token === '⍵') return token === '⍺' ? alpha : omega;
    if (token !== '(') {
      const constant = /^['¯\d]/.test(token) ? constantOf(token) : arrayNamed(operand, token);
      return constant === undefined ? undefined : { constant };
    }
    const inner = expression();
    return tokens.shift() === ')' ? inner : undefined;
  };
  const strand = (): Phrase | undefined => {
    const items = [item()];
    while (startsArray()) items.push(item());
    if (items.length === 1 || items.includes(undefined)) return items.length === 1 ? items[0] : undefined;
    return items.map((each) => folded('⊂', undefined, each!)).reduce((joined, next) => folded(',', joined, next));
  };
  const expression = (): Phrase | undefined => {
    const hasLeft = startsArray();
    const left = hasLeft ? strand() : undefined;
    if ((hasLeft && !left) || tokens.length === 0 || tokens[0] === ')') return left;
    const name = tokens.shift()!;
    const right = expression();
    return right && folded(name, left, right);
  };
  const phrase = expression();
  return tokens.length === 0 ? phrase : undefined;
}
