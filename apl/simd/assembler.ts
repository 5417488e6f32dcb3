// Writes a WebAssembly module with one function: a loop over the rows of a table, and along each a group of items at a time.
// An operation is placed outside any loop that its operands do not depend on.

/** The items that one turn of the inner loop takes. */
export const GROUP = 16;

/** Instructions that follow the SIMD prefix. Those that have a form for each width of lane are listed where they are used. */
export const enum Simd {
  Load = 0,
  LoadSplat8 = 7,
  Store = 11,
  Constant = 12,
  Shuffle = 13,
  Splat8 = 15,
  SplatFloat = 20,
  FloatOfLane = 33,
  SingleAtLeast = 70,
  FloatEqual = 71,
  FloatUnequal = 72,
  FloatLess = 73,
  FloatGreater = 74,
  FloatAtMost = 75,
  FloatAtLeast = 76,
  Not = 77,
  And = 78,
  AndNot = 79,
  Or = 80,
  Xor = 81,
  AnyTrue = 83,
  FloatFloor = 117,
  AddPairs8 = 124,
  AddPairs16 = 126,
  ShiftRight32 = 172,
  Add32 = 174,
  SingleMagnitude = 224,
  SingleMultiply = 230,
  FloatMagnitude = 236,
  FloatRoot = 239,
  FloatAdd = 240,
  FloatSubtract = 241,
  FloatMultiply = 242,
  FloatDivide = 243,
  FloatGreatest = 247,
  SingleOfInteger = 250,
  FloatOfInteger = 254,
}

const enum Plain {
  Loop = 0x03,
  End = 0x0b,
  BranchIf = 0x0d,
  Select = 0x1b,
  Get = 0x20,
  Set = 0x21,
  Tee = 0x22,
  Integer = 0x41,
  Float = 0x44,
  Less = 0x48,
  Add = 0x6a,
  Subtract = 0x6b,
  ShiftLeft = 0x74,
  FloatAdd = 0xa0,
  FloatLeast = 0xa4,
  FloatGreatest = 0xa5,
  IntegerOfFloat = 0xaa,
  SimdPrefix = 0xfd,
}

const enum Type {
  None = 0x40,
  Vector = 0x7b,
  Float = 0x7c,
  Integer = 0x7f,
}

export const enum Place {
  Start,
  Row,
  Group,
  End,
}

/** A local variable of 16 bytes, and the place where it is set. */
export interface Vector {
  readonly local: number;
  readonly place: Place;
}

/** The function's parameters. One float follows for each input: its address, or its only item. */
const enum Parameter {
  Out,
  Rows,
  Width,
  Tolerance,
  Total,
  FirstInput,
}

const TOTAL_STEPS = [Plain.FloatAdd, Plain.FloatLeast, Plain.FloatGreatest];
const NOT_A_NUMBER = [0, 0, 0, 0, 0, 0, 0xf8, 0x7f];
const SHARED_WITH_MAXIMUM = 3;

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

const sized = (bytes: readonly number[]): number[] => unsigned(bytes.length).concat(bytes);
const named = (name: string): number[] => sized([...name].map((letter) => letter.charCodeAt(0)));
const get = (local: number): number[] => [Plain.Get, ...unsigned(local)];
const set = (local: number): number[] => [Plain.Set, ...unsigned(local)];
const simd = (code: number): number[] => [Plain.SimdPrefix, ...unsigned(code)];
/** Below 64. */
const integer = (value: number): number[] => [Plain.Integer, value];

export class LoopAssembler {
  private readonly code: number[][] = [[], [], [], []];
  private readonly nextRow: number[] = [];
  private readonly constants = new Map<string, Vector>();
  private readonly index: number;
  private readonly firstVector: number;
  private vectorCount = 1;
  /** Whether any result may be refused. */
  hasChecks = false;

  constructor(private readonly inputCount: number) {
    this.index = Parameter.FirstInput + inputCount;
    this.firstVector = this.index + 1 + inputCount;
  }

  private define(place: Place, code: readonly number[]): Vector {
    const local = this.firstVector + this.vectorCount++;
    this.code[place].push(...code, ...set(local));
    return { local, place };
  }

  apply(code: number, operands: readonly Vector[], immediates: readonly number[] = []): Vector {
    const place = Math.max(...operands.map((operand) => operand.place));
    return this.define(place, [...operands.flatMap(({ local }) => get(local)), ...simd(code), ...immediates]);
  }

  shiftRight(vector: Vector, bits: number): Vector {
    return this.define(vector.place, [...get(vector.local), ...integer(bits), ...simd(Simd.ShiftRight32)]);
  }

  /** The array holds one item, which every lane gets. */
  constant(item: ArrayBufferView): Vector {
    const bytes = new Uint8Array(item.buffer);
    const all = Array.from({ length: 16 }, (_, at) => bytes[at % bytes.length]);
    const key = all.join();
    if (!this.constants.has(key)) this.constants.set(key, this.define(Place.Start, [...simd(Simd.Constant), ...all]));
    return this.constants.get(key)!;
  }

  tolerance(): Vector {
    return this.define(Place.Start, [...get(Parameter.Tolerance), ...simd(Simd.SplatFloat)]);
  }

  /** An input that is one item. `shift` is the binary logarithm of a lane's bytes, here and below. */
  single(input: number, shift: number): Vector {
    const splat = shift === 3 ? simd(Simd.SplatFloat) : [Plain.IntegerOfFloat, ...simd(Simd.Splat8 + shift)];
    return this.define(Place.Start, [...get(Parameter.FirstInput + input), ...splat]);
  }

  private addressOf(input: number): number {
    const local = this.index + 1 + input;
    this.code[Place.Start].push(...get(Parameter.FirstInput + input), Plain.IntegerOfFloat, ...set(local));
    return local;
  }

  private advance(address: number, items: readonly number[], shift: number): void {
    this.nextRow.push(...this.offset(address, items, shift), ...set(address));
  }

  private offset(address: number, items: readonly number[], shift: number): number[] {
    return [...get(address), ...items, ...integer(shift), Plain.ShiftLeft, Plain.Add];
  }

  /** An input that has one item for each row. */
  perRow(input: number, shift: number): Vector {
    const address = this.addressOf(input);
    this.advance(address, integer(1), shift);
    return this.define(Place.Row, [...get(address), ...simd(Simd.LoadSplat8 + shift), 0, 0]);
  }

  /** An input that is a table, or else one row for all. The result loads the vectors of a group. */
  alongRows(input: number, shift: number, isTable: boolean): (part: number) => Vector {
    const address = this.addressOf(input);
    if (isTable) this.advance(address, get(Parameter.Width), shift);
    return (part) =>
      this.define(Place.Group, [...this.offset(address, get(this.index), shift), ...simd(Simd.Load), 0, 16 * part]);
  }

  store(shift: number, vectorAt: (part: number) => Vector): void {
    this.advance(Parameter.Out, get(Parameter.Width), shift);
    for (let part = 0; part < 1 << shift; part++) {
      const value = get(vectorAt(part).local);
      this.code[Place.Group].push(
        ...this.offset(Parameter.Out, get(this.index), shift),
        ...value,
        ...simd(Simd.Store),
        0,
        16 * part,
      );
    }
  }

  /** The function returns NaN if any bit of this is ever set. */
  refuse({ local, place }: Vector): void {
    this.hasChecks = true;
    this.code[place].push(...get(this.firstVector), ...get(local), ...simd(Simd.Or), ...set(this.firstVector));
  }

  /** Combines the vector of each group into a running one, and gives that as it is after the loops. */
  accumulate(code: number, first: Vector, each: Vector): Vector {
    const { local } = this.define(Place.Start, get(first.local));
    this.code[Place.Group].push(...get(local), ...get(each.local), ...simd(code), ...set(local));
    return { local, place: Place.End };
  }

  /** Takes two floats, in order, into the total that the function returns. `fold` is a `Fold`. */
  addToTotal(fold: number, { local, place }: Vector): void {
    for (const lane of [0, 1]) {
      const step = [...get(Parameter.Total), ...get(local), ...simd(Simd.FloatOfLane), lane, TOTAL_STEPS[fold]];
      this.code[Math.max(place, Place.Group)].push(...step, ...set(Parameter.Total));
    }
  }

  private body(): number[] {
    const [start, row, group, end] = this.code;
    const last = [...get(Parameter.Width), ...integer(GROUP), Plain.Subtract];
    const next = [...get(this.index), ...integer(GROUP), Plain.Add];
    const isMore = [...get(this.index), ...last, Plain.Less];
    // The last group of a row overlaps the one before it, and so reads nothing beyond the row.
    const nextGroup = [...isMore, ...next, ...last, ...next, ...last, Plain.Less, Plain.Select, ...set(this.index)];
    const countRow = [...get(Parameter.Rows), ...integer(1), Plain.Subtract, Plain.Tee, Parameter.Rows];
    const repeat = [Plain.BranchIf, 0, Plain.End];
    const result = [Plain.Float, ...NOT_A_NUMBER, ...get(Parameter.Total), ...get(this.firstVector), ...simd(Simd.AnyTrue)];
    return [
      [2, 1 + this.inputCount, Type.Integer, ...unsigned(this.vectorCount), Type.Vector],
      start,
      [Plain.Loop, Type.None, ...row, ...integer(0), ...set(this.index)],
      [Plain.Loop, Type.None, ...group, ...nextGroup, ...repeat],
      [...this.nextRow, ...countRow, ...repeat],
      [...end, ...result, Plain.Select, Plain.End],
    ].flat();
  }

  /** The module imports `env.memory`, of at most `maxPages`, and exports `run`. A row has at least a group of items. */
  assemble(maxPages: number): Uint8Array<ArrayBuffer> {
    const floats = new Array<number>(2 + this.inputCount).fill(Type.Float);
    const sections: [number, number[]][] = [
      [1, [0x60, ...sized([Type.Integer, Type.Integer, Type.Integer, ...floats]), 1, Type.Float]],
      [2, [...named('env'), ...named('memory'), 2, SHARED_WITH_MAXIMUM, 1, ...unsigned(maxPages)]],
      [3, [0]],
      [7, [...named('run'), 0, 0]],
      [10, sized(this.body())],
    ];
    return Uint8Array.from(
      [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(...sections.map(([id, entry]) => [id].concat(sized([1].concat(entry))))),
    );
  }
}
