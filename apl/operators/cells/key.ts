// ⌸
import { vector } from '../../array/build';
import { isSimple } from '../../array/fill';
import { AplArray, Kind, rankOf, shapeOf, sizeOfShape, tally, type Value } from '../../array/value';
import { groupsOf, slotsOfGroups, type Groups } from '../../primitives/search/groups';
import { selectAlong } from '../../primitives/selection/gather';
import { plural } from '../../primitives/structure/axis';
import { countFrom } from '../../primitives/structure/generate';
import { inBlocks, perKind, type Slots } from '../../primitives/structure/kernel';
import { cellReader, fillCell } from '../../primitives/structure/nest';
import { makePieces } from '../../primitives/structure/piece';
import { allocatePositions, sliceOf } from '../../primitives/structure/result';
import { lengthError, rankError } from '../../runtime/errors';
import { functionOperand, type AplFunction, type Behaviour, type Operand } from '../../runtime/functions';
import { settings } from '../../runtime/machine';
import { simdKernel } from '../../simd/kernels';
import { foldGroups, foldOf } from './folds';
import { framed, isWorthLifting, lift } from './lift';
import { isCall, phraseOf, type Phrase } from './phrase';
import { collect } from './results';

export function key(left: Operand): Behaviour {
  const operand = functionOperand(left, '⌸');
  return {
    monad: (keys) => applyToGroups(operand, keys, undefined),
    dyad: (keys, values) => applyToGroups(operand, keys, values),
  };
}

const countLoop = perKind((counts: Int32Array, labels: Slots<number>, min: number, from: number, to: number): void => {
  for (let cell = from; cell < to; cell++) counts[labels[cell] - min]++;
});

/** How many cells have each label. */
function countLabels({ labels, span }: Groups): Int32Array {
  const counts = allocatePositions(span.length);
  const kernel = simdKernel('countLabels', labels.data.length / 4, labels.kind);
  inBlocks(
    labels.data.length,
    (from, to) =>
      kernel?.(counts, labels.data, span.min, from, to) ??
      countLoop(labels.kind)(counts, labels.data as Slots<number>, span.min, from, to),
  );
  return counts;
}

const dealLoop = perKind(
  (
    order: Int32Array,
    cursors: Int32Array,
    labels: Slots<number>,
    min: number,
    origin: number,
    from: number,
    to: number,
  ): void => {
    for (let cell = from; cell < to; cell++) order[cursors[labels[cell] - min]++] = cell + origin;
  },
);

/** The values, group after group, and where each group starts among them. */
function arrange(groups: Groups, values: Value | undefined): { arranged: AplArray; starts: Int32Array } {
  const origin = values === undefined ? settings().indexOrigin : 0;
  const { span } = groups;
  const slots = slotsOfGroups(groups);
  const labels = groups.labels.data as Slots<number>;
  const cursors = countLabels(groups);
  const starts = allocatePositions(slots.length + 1);
  for (let group = 0; group < slots.length; group++) {
    starts[group + 1] = starts[group] + cursors[slots[group]];
    cursors[slots[group]] = starts[group];
  }
  const order = allocatePositions(labels.length, true);
  const kernel = simdKernel('dealLabels', labels.length / 4, groups.labels.kind);
  inBlocks(
    labels.length,
    (from, to) =>
      kernel?.(order, cursors, labels, span.min, origin, from, to) ??
      dealLoop(groups.labels.kind)(order, cursors, labels, span.min, origin, from, to),
  );
  const arranged = values === undefined ? new AplArray([order.length], Kind.Int32, order) : selectAlong(values, 0, order);
  return { arranged: arranged as AplArray, starts };
}

function enclosedGroups(groups: Groups, values: Value | undefined): Value {
  const { arranged, starts } = arrange(groups, values);
  const startAt = (group: number): number => starts[group];
  return vector(makePieces(arranged, groups.firsts.length, startAt, (group) => startAt(group + 1)));
}

/** A phrase such as `≢⍵` or `+/⍵` for each group, if that can be had without building the groups. */
function summaryOf(phrase: Phrase, groups: Groups, values: Value | undefined): Value | undefined {
  if (!isCall(phrase) || phrase.left || phrase.right !== '⍵') return undefined;
  const isList = values === undefined || rankOf(values) === 1;
  const [glyph, slash] = phrase.name;
  if (phrase.name === '≢' || (phrase.name === '⍴' && isList)) {
    const counts = countLabels(groups);
    const sizes = slotsOfGroups(groups);
    for (let group = 0; group < sizes.length; group++) sizes[group] = counts[sizes[group]];
    return new AplArray(glyph === '≢' ? [sizes.length] : [sizes.length, 1], Kind.Int32, sizes);
  }
  if (phrase.name === '⊃' && isList && values !== undefined && isSimple(values) && settings().migrationLevel < 2)
    return selectAlong(values, 0, groups.firsts);
  if (phrase.name === '⊂' && isList) return enclosedGroups(groups, values);
  if (slash !== '⌿' && (slash !== '/' || !isList)) return undefined;
  const fold = foldOf(glyph, values ?? countFrom(settings().indexOrigin, groups.labels.data.length));
  return fold && foldGroups(fold, groups);
}

/** Without `values`, the values are the indices of the keys. */
function applyToGroups(operand: AplFunction, keys: Value, values: Value | undefined): Value {
  if (rankOf(keys) === 0 || (values !== undefined && rankOf(values) === 0))
    throw rankError('an argument of ⌸ cannot be a scalar');
  if (values !== undefined && tally(keys) !== tally(values)) {
    throw lengthError(`left has ${plural(tally(keys), 'major cell')}, right has ${tally(values)}`);
  }
  const groups = groupsOf(keys);
  if (isWorthLifting(tally(keys))) {
    const lifted = lift(phraseOf(operand, '⍺', '⍵'), [groups.firsts.length], (phrase) => {
      const summary = phrase === '⍺' ? selectAlong(keys, 0, groups.firsts) : summaryOf(phrase, groups, values);
      return summary === undefined ? undefined : framed(summary, 1);
    });
    if (lifted !== undefined) return lifted;
  }
  const { arranged, starts } = arrange(groups, values);
  const keyShape = shapeOf(keys).slice(1);
  const keyAt = cellReader(keys, keyShape);
  const cellShape = arranged.shape.slice(1);
  const cellSize = sizeOfShape(cellShape);
  const groupAt = (group: number): Value => {
    const length = starts[group + 1] - starts[group];
    return sliceOf(arranged, starts[group] * cellSize, cellShape.length === 0 ? [length] : [length, ...cellShape]);
  };
  return collect(
    [groups.firsts.length],
    (group) => operand.dyad(keyAt(groups.firsts[group]), groupAt(group)),
    () => operand.dyad(fillCell(keys, keyShape), arranged),
  );
}
