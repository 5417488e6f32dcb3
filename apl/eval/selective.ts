// Selective assignment: the selection is run on an array of positions, and its result says which items to replace.
import { allocate } from '../array/allocate';
import { enclose, fromItems, fromStorage, itemsOf, vector } from '../array/build';
import { isSimple } from '../array/fill';
import { toIntegers } from '../array/read';
import { AplArray, countOf, itemAt, Kind, rankOf, sameShape, shapeOf, tally, type Value } from '../array/value';
import { assignIndexed, index } from '../primitives/selection/indexing';
import { ravel } from '../primitives/structure/reshape';
import { domainError, lengthError, rankError, syntaxError } from '../runtime/errors';
import {
  AxisFunction,
  DerivedFunction,
  isDerivedWith,
  PrimitiveFunction,
  PrimitiveOperator,
  type AplFunction,
  type Operand,
} from '../runtime/functions';
import { settings } from '../runtime/machine';
import { NodeType, pathOf, unwrap, type Node } from '../syntax/tree';
import { assignAt, isVariable, update } from './assign';
import { functionOf, indicesOf, valueOf } from './evaluate';
import type { Frame } from './frame';
import { findBinding, peek } from './lookup';
import { replacePicked } from './picked';

const MONADIC_SELECTORS = ',⍪⌽⊖⍉↑↓⊃∊⊢⊣⌷';
const DYADIC_SELECTORS = '⍴⌽⊖⍉↑↓⊃⌷/⌿\\⍀⊢';
const REFUSAL = 'only functions that select or rearrange items can be assigned through';

/** One function or index between the variable and the arrow. */
interface Stage {
  readonly position: number;
  readonly fn?: AplFunction;
  readonly left?: Value;
  readonly indices?: (Value | undefined)[];
}

/** The primitive at the heart of a stage's function, and how many ¨ lie around it. */
interface Selector {
  readonly name: string;
  readonly eachCount: number;
  readonly isDyadic: boolean;
}

export function assignSelectively(target: Node, value: Value, modifier: AplFunction | undefined, frame: Frame): void {
  const { variable, stages } = stagesOf(target, frame);
  const selectors = stages.map(({ fn, left, position }) => {
    frame.position = position;
    return fn ? selectorOf(fn, left !== undefined) : { name: '⌷', eachCount: 0, isDyadic: true };
  });
  const [{ fn, left, position }] = stages;
  if (stages.length === 1 && fn instanceof PrimitiveFunction && fn.name === '⊃' && left !== undefined && countOf(left) > 0) {
    const binding = variable.type === NodeType.Name ? findBinding(variable.name, frame) : undefined;
    if (binding && replacePicked(binding, left, value, modifier)) return;
    const path = vector(itemsOf(left).map((step) => (step instanceof AplArray ? step : vector([step]))));
    if (rankOf(left) <= 1) return assignAt(variable, [enclose(path)], enclose(value), modifier, frame, position);
  }
  if (stages.length === 1 && fn instanceof PrimitiveFunction && fn.name === '⌷' && left !== undefined && rankOf(left) <= 1) {
    // As an indexed assignment, it takes no time for the items that it leaves alone.
    const held = unwrap(variable).type === NodeType.Name ? peek(pathOf(unwrap(variable))!, frame) : undefined;
    const indices = itemsOf(left);
    if (held instanceof AplArray && indices.length <= held.shape.length && indices.every(isSimple)) {
      return assignAt(
        variable,
        held.shape.map((_, axis) => indices[axis]),
        value,
        modifier,
        frame,
        position,
      );
    }
  }
  update(
    variable,
    (old) => {
      const reachesInside = selectors.some((selector) => selector.eachCount > 0 || discloses(selector) || selector.name === '∊');
      const map = new PositionMap(old, reachesInside);
      const selection = stages.reduce((positions, stage) => {
        frame.position = stage.position;
        return stage.fn ? stage.fn.call(stage.left, positions) : index(positions, stage.indices!);
      }, map.positions);
      const last = selectors.at(-1)!;
      map.replace(selection, value, last.eachCount + (discloses(last) ? 0 : 1), modifier);
      return { value: map.rebuild(), isFresh: false };
    },
    frame,
  );
}

/** `array[indices] modifier←items`, for many items. */
export function modifyItems(
  array: Value,
  indices: (Value | undefined)[],
  items: Value,
  modifier: AplFunction,
  mayMutate: boolean,
): Value {
  const [only] = indices;
  if (rankOf(array) === 1 && only !== undefined && isSimple(only) && countOf(only) < countOf(array) / 8) {
    if (countOf(items) !== 1) checkConformity(only, items);
    const modified = new Map<number, Value>();
    toIntegers(ravel(only), 'the index').forEach((place, at) => {
      const old = modified.get(place) ?? itemAt(array, place - settings().indexOrigin);
      modified.set(place, modifier.dyad(old, itemAt(items, countOf(items) === 1 ? 0 : at)));
    });
    return assignIndexed(array, [vector([...modified.keys()])], vector([...modified.values()]), mayMutate);
  }
  const isReach = indices.some((part) => part !== undefined && !isSimple(part));
  const map = new PositionMap(array, isReach);
  map.replace(index(map.positions, indices), items, 1, modifier);
  return map.rebuild();
}

function stagesOf(wrapped: Node, frame: Frame): { variable: Node; stages: Stage[] } {
  const node = unwrap(wrapped);
  if (isVariable(node)) return { variable: node, stages: [] };
  if (node.type === NodeType.Index) {
    const indices = indicesOf(node, frame);
    const inner = stagesOf(node.array, frame);
    inner.stages.push({ position: node.bracket, indices });
    return inner;
  }
  frame.position = node.start;
  if (node.type !== NodeType.Call) throw syntaxError('there is no variable here to assign to');
  // In `(x/⍨mask)←`, the variable is on the left.
  const fn = functionOf(node.fn, frame);
  const isCommuted = isDerivedWith(fn, '⍨') && node.left !== undefined;
  const inner = stagesOf(isCommuted ? node.left! : node.right, frame);
  const other = isCommuted ? node.right : node.left;
  inner.stages.push({
    position: node.fn.start,
    fn: isCommuted ? (fn.left as AplFunction) : fn,
    left: other && valueOf(other, frame),
  });
  return inner;
}

function selectorOf(fn: Operand | undefined, isDyadic: boolean, eachCount = 0): Selector {
  if (fn instanceof AxisFunction) return selectorOf(fn.base, isDyadic, eachCount);
  if (fn instanceof PrimitiveFunction && (isDyadic ? DYADIC_SELECTORS : MONADIC_SELECTORS).includes(fn.name)) {
    return { name: fn.name, eachCount, isDyadic };
  }
  if (fn instanceof DerivedFunction && fn.operator instanceof PrimitiveOperator) {
    const { name } = fn.operator;
    if (name === '¨') return selectorOf(fn.left, isDyadic, eachCount + 1);
    if (name === '∘' && !isDyadic) return selectorOf(fn.right, true, eachCount);
    if (name === '⍤') return selectorOf(fn.left, isDyadic, eachCount);
    const picksAnEnd = fn.left instanceof PrimitiveFunction && '⊣⊢'.includes(fn.left.name);
    if ('/⌿'.includes(name) && picksAnEnd) return { name, eachCount, isDyadic };
  }
  throw domainError(REFUSAL);
}

/** Whether a function gives an item itself, which is then replaced whole. */
function discloses({ name, isDyadic }: Selector): boolean {
  return isDyadic ? name === '⊃' : name === (settings().migrationLevel >= 2 ? '↑' : '⊃');
}

/** An array with a number from 1 in place of each item, so that a fill, which is 0, stands for no item. */
class PositionMap {
  readonly positions: Value;
  private readonly originals: Value[] = [0];
  /** The position of each nested array of positions. */
  private readonly nested = new Map<AplArray, number>();
  private readonly replacements = new Map<number, Value>();
  private flat: Value[] | undefined;

  constructor(
    private readonly array: Value,
    isDeep: boolean,
  ) {
    if (isDeep && !isSimple(array)) this.positions = this.number(array);
    else {
      this.flat = [...itemsOf(array)];
      const positions = allocate(Kind.Int32, this.flat.length).map((_, at) => at + 1);
      this.positions = fromStorage(shapeOf(array), Kind.Int32, positions);
    }
  }

  private number(value: Value): Value {
    const position = this.originals.push(value) - 1;
    if (!(value instanceof AplArray)) return position;
    const items = itemsOf(value).map((item) => this.number(item));
    const positions = new AplArray(value.shape, Kind.Boxed, items);
    this.nested.set(positions, position);
    return positions;
  }

  /** Pairs a selection with new values, going `levels` deep into both. */
  replace(selection: Value, value: Value, levels: number, modifier: AplFunction | undefined): void {
    const position = selection instanceof AplArray ? this.nested.get(selection) : (selection as number);
    if (levels <= 0 && position !== undefined) return this.put(position, value, modifier);
    const isSingle = countOf(value) === 1;
    if (!isSingle) checkConformity(selection, value);
    for (let at = 0; at < countOf(selection); at++) {
      this.replace(itemAt(selection, at), itemAt(value, isSingle ? 0 : at), levels - 1, modifier);
    }
  }

  private put(position: number, value: Value, modifier: AplFunction | undefined): void {
    if (position === 0) return;
    const old = this.flat ? this.flat[position - 1] : (this.replacements.get(position) ?? this.originals[position]);
    const item = modifier ? modifier.dyad(old, value) : value;
    if (this.flat) this.flat[position - 1] = item;
    else this.replacements.set(position, item);
  }

  rebuild(positions = this.positions): Value {
    if (this.flat) return this.flat.length === 0 ? this.array : fromItems(shapeOf(this.array), this.flat);
    const position = positions instanceof AplArray ? this.nested.get(positions)! : (positions as number);
    const replacement = this.replacements.get(position);
    if (replacement !== undefined || !(positions instanceof AplArray) || countOf(positions) === 0)
      return replacement ?? this.originals[position];
    const items = itemsOf(positions).map((item) => this.rebuild(item));
    return fromItems(positions.shape, items);
  }
}

/** Axes of length 1 don't count, as in indexed assignment. */
function checkConformity(selection: Value, value: Value): void {
  const [wanted, given] = [selection, value].map((array) => shapeOf(array).filter((length) => length !== 1));
  if (sameShape(wanted, given)) return;
  const shapes = `the selection has shape ${shapeOf(selection).join(' ') || '⍬'}, and the value has shape ${shapeOf(value).join(' ')}`;
  throw wanted.length === given.length || tally(selection) === countOf(selection) ? lengthError(shapes) : rankError(shapes);
}
