// JavaScript for the parts of an array. Items are read from the storage behind a Piece or a Strip, whose `data` would have to be made.
import { AplArray } from '../array/value';
import type { Writer } from './writer';

export interface Parts {
  hasRank(rank: number): string;
  length(axis: number): string;
  readonly shape: string;
  readonly kind: string;
  readonly storage: string;
  /** Where a Strip's items start in `storage`, and its record of what is taken there. */
  readonly start: string;
  readonly taken: string;
  element(offset: string | number, suffix?: string): string;
  /** An expression that sets the length of a vector. */
  resize(length: string): string;
  /** An expression that moves the start of a Strip on by one. */
  readonly advance: string;
}

export function partsOf(array: string, out: Writer): Parts {
  return {
    hasRank: (rank) => `${array} instanceof ${out.constant(AplArray)} && ${array}.shape.length === ${rank}`,
    length: (axis) => `${array}.shape[${axis}]`,
    shape: `${array}.shape`,
    kind: `${array}.kind`,
    storage: `(${array}.backing ?? ${array}.data)`,
    start: `${array}.start`,
    taken: `${array}.taken`,
    element(offset, suffix = ''): string {
      const inBacking = `${array}.backing[${array}.start > 0 ? ${array}.start + ${offset} : ${offset}]`;
      return `(${array}.backing === undefined ? ${array}.data[${offset}]${suffix} : ${inBacking}${suffix})`;
    },
    resize: (length) => `${array}.shape[0] = ${length}`,
    advance: `${array}.start++`,
  };
}

/** The parts of the array in a binding, kept in JavaScript variables for the length of a loop. */
export class KeptParts implements Parts {
  readonly array: string;
  readonly shape: string;
  readonly kind: string;
  readonly storage: string;
  readonly start: string;
  readonly taken: string;
  private readonly rank: string;
  private readonly lengths: readonly string[];

  constructor(
    private readonly binding: string,
    private readonly out: Writer,
  ) {
    const names = Array.from({ length: 9 }, () => out.newName());
    [this.array, this.shape, this.kind, this.storage, this.start, this.taken, this.rank, ...this.lengths] = names;
  }

  get declaration(): string {
    const numbers = [this.kind, this.start, this.rank, ...this.lengths].map((name) => `${name} = 0`);
    return `let ${[this.array, this.shape, this.storage, this.taken, ...numbers].join(', ')};`;
  }

  /** A statement for whenever the binding may hold another array. */
  get load(): string {
    const { array, shape, rank } = this;
    const lengths = this.lengths.map((length, axis) => `${length} = ${rank} > ${axis} ? ${shape}[${axis}] : 0;`);
    return `if ((${array} = ${this.binding}.value) instanceof ${this.out.constant(AplArray)}) {
      ${shape} = ${array}.shape; ${rank} = ${shape}.length; ${lengths.join(' ')}
      ${this.kind} = ${array}.kind | 0; ${this.storage} = ${array}.backing ?? ${array}.data;
      ${this.start} = ${array}.start > 0 ? ${array}.start | 0 : 0; ${this.taken} = ${array}.taken;
    } else { ${rank} = -1; ${shape} = null; }`;
  }

  hasRank(rank: number): string {
    return `${this.rank} === ${rank}`;
  }

  length(axis: number): string {
    return this.lengths[axis] ?? `${this.shape}[${axis}]`;
  }

  element(offset: string | number, suffix = ''): string {
    return `(${this.storage}[${this.start} + ${offset}]${suffix})`;
  }

  resize(length: string): string {
    return `${this.shape}[0] = ${this.lengths[0]} = ${length}`;
  }

  get advance(): string {
    return `${this.array}.start = ++${this.start}`;
  }
}
