// The distinct major cells of an array, and which of them each cell is.
import { AplArray, Kind, type Value } from '../../array/value';
import { inBlocks, perKind, type Slots } from '../structure/kernel';
import { allocatePositions } from '../structure/result';
import { majorCells, packedCells } from './cells';
import { firstsOfIntegers, isExactKind, tableSpan, type Span } from './integers';
import { firstPositions, suitsScan } from './lookup';

export interface Groups {
  /** Where each group's first cell is, in ascending order. */
  firsts: Int32Array;
  /** For each cell, an integer of `span` that only the cells of its group have. Small integers are their own labels. */
  labels: AplArray;
  span: Span;
}

export function groupsOf(value: Value): Groups {
  let cells = majorCells(value);
  if (cells.size === 1 && !suitsScan(cells, cells)) {
    cells = packedCells(cells);
    const span = isExactKind(cells.array.kind) && tableSpan(cells.array, cells.count);
    if (span) return { firsts: firstsOfIntegers(cells.array, span), labels: cells.array, span };
  }
  const labels = firstPositions(cells, cells, 0);
  const firsts = allocatePositions(labels.length);
  let count = 0;
  inBlocks(labels.length, (from, to) => (count = numberGroups(labels, firsts, count, from, to)));
  return {
    firsts: firsts.subarray(0, count),
    labels: new AplArray([labels.length], Kind.Int32, labels),
    span: { min: 0, length: count },
  };
}

const slotLoop = perKind((slots: Int32Array, firsts: Int32Array, labels: Slots<number>, min: number): void => {
  for (let group = 0; group < slots.length; group++) slots[group] = labels[firsts[group]] - min;
});

/** Where each group's label is in the span. */
export function slotsOfGroups({ firsts, labels, span }: Groups): Int32Array {
  const slots = allocatePositions(firsts.length);
  slotLoop(labels.kind)(slots, firsts, labels.data as Slots<number>, span.min);
  return slots;
}

/** Turns the position of each cell's first match into the number of its group. */
function numberGroups(labels: Int32Array, firsts: Int32Array, known: number, from: number, to: number): number {
  let count = known;
  for (let cell = from; cell < to; cell++) {
    if (labels[cell] === cell) {
      firsts[count] = cell;
      labels[cell] = count++;
    } else labels[cell] = labels[labels[cell]];
  }
  return count;
}
