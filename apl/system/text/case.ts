// ⎕C: Unicode's simple case mappings, which turn one character into exactly one.
import { allocate } from '../../array/allocate';
import { fromItems } from '../../array/build';
import { toInteger } from '../../array/read';
import { AplArray, isNumberKind, Kind, type CharStorage, type Value } from '../../array/value';
import { runsInBlocks } from '../../primitives/structure/kernel';
import { rangeOf } from '../../primitives/structure/range';
import { domainError } from '../../runtime/errors';
import { pollInterrupt } from '../../runtime/machine';
import { simdKernel } from '../../simd/kernels';

const DOTTED_CAPITAL_I = 0x130;
const ASCII_LIMIT = 0x80;
const DOTLESS_I = 0x131;
/** No character above the first two planes has a case. */
const CASED_LIMIT = 0x20000;

function onlyCodePoint(text: string): number | undefined {
  return [...text].length === 1 ? text.codePointAt(0) : undefined;
}

// JavaScript has only the full mappings. Where one of those is longer, the simple mapping is the character itself,
// except for Greek letters with an iota below.
function upper(codePoint: number): number {
  const isGreekWithIota = codePoint >= 0x1f80 && codePoint <= 0x1fa7 && codePoint % 16 < 8;
  if (isGreekWithIota) return codePoint + 8;
  if ([0x1fb3, 0x1fc3, 0x1ff3].includes(codePoint)) return codePoint + 9;
  return onlyCodePoint(String.fromCodePoint(codePoint).toUpperCase()) ?? codePoint;
}

function lower(codePoint: number): number {
  return String.fromCodePoint(codePoint).toLowerCase().codePointAt(0)!;
}

function folded(codePoint: number): number {
  if (codePoint === DOTTED_CAPITAL_I || codePoint === DOTLESS_I) return codePoint;
  // Cherokee had only capitals at first, and folding never changes.
  return /\p{Script=Cherokee}/u.test(String.fromCodePoint(codePoint)) ? upper(codePoint) : lower(upper(codePoint));
}

class CaseMapping {
  /** Filled in as characters are met; 0 where not yet known. */
  private table: Uint32Array | undefined;

  constructor(private readonly compute: (codePoint: number) => number) {}

  apply(value: Value): Value {
    if (typeof value === 'string') return String.fromCodePoint(this.lookUp(value.codePointAt(0)!));
    if (!(value instanceof AplArray) || isNumberKind(value.kind) || value.data.length === 0) return value;
    pollInterrupt();
    if (value.kind !== Kind.Boxed) return this.applyToText(value, value.kind);
    return fromItems(
      value.shape,
      (value.data as Value[]).map((item) => this.apply(item)),
    );
  }

  private lookUp(codePoint: number): number {
    const table = (this.table ??= new Uint32Array(CASED_LIMIT));
    return codePoint === 0 || codePoint >= CASED_LIMIT ? codePoint : (table[codePoint] ||= this.compute(codePoint));
  }

  private applyToText(text: AplArray, kind: Kind): AplArray {
    const source = text.data as CharStorage;
    const target = allocate(kind, source.length, true) as CharStorage;
    const kernel = kind === Kind.Char8 ? simdKernel('lookUp', source.length / 4, kind, kind) : undefined;
    if (kernel && rangeOf(text).max < ASCII_LIMIT) {
      const table = Uint8Array.from({ length: ASCII_LIMIT }, (_, codePoint) => this.lookUp(codePoint));
      if (runsInBlocks(source.length, (from, to) => kernel(target, table, source, ASCII_LIMIT, 0, from, to)))
        return new AplArray(text.shape, kind, target);
    }
    let bits = 0;
    for (let index = 0; index < source.length; index++) {
      if ((index & 0xfffff) === 0) pollInterrupt();
      const mapped = this.lookUp(source[index]);
      bits |= mapped;
      target[index] = mapped;
    }
    // ÿ and µ map to characters beyond one byte.
    return kind === Kind.Char8 && bits > 0xff ? this.applyToText(text, Kind.Char16) : new AplArray(text.shape, kind, target);
  }
}

const FOLDING = new CaseMapping(folded);
const MAPPINGS = new Map([
  [1, new CaseMapping(upper)],
  [-1, new CaseMapping(lower)],
  [-3, FOLDING],
]);

export function foldCase(right: Value): Value {
  return FOLDING.apply(right);
}

export function convertCase(left: Value, right: Value): Value {
  const mapping = MAPPINGS.get(toInteger(left, 'the left argument of ⎕C'));
  if (!mapping) throw domainError('the left argument of ⎕C must be 1 (upper case), ¯1 (lower case) or ¯3 (fold)');
  return mapping.apply(right);
}
