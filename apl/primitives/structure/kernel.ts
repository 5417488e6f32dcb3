// Inner loops: one definition, a copy for each kind of storage, and a chance to interrupt between blocks.
import { Kind, type Value } from '../../array/value';
import { machine, pollInterrupt } from '../../runtime/machine';

/** Storage of any kind, as a loop sees it. */
export interface Slots<Item = Value> {
  [index: number]: Item;
  readonly length: number;
}

const KIND_COUNT = Kind.Boxed + 1;
export const BLOCK_ITEMS = 2 ** 17;

let copyCount = 0;

/**
 * Gives each kind, or pair of kinds, its own copy of a loop, so that the engine compiles the copy for one type of storage.
 * A copy is made from the definition's source text, so the definition may use only its parameters and JavaScript's globals.
 */
export function perKind<Loop extends (...parameters: never[]) => unknown>(
  definition: Loop,
): (first: Kind, second?: Kind) => Loop {
  const copies = new Array<Loop | undefined>(KIND_COUNT * KIND_COUNT);
  return (first, second = first) =>
    machine.isOptimising ? (copies[first * KIND_COUNT + second] ??= copyOf(definition)) : definition;
}

function copyOf<Loop extends object>(definition: Loop): Loop {
  // The engine would share its type feedback between two functions of the same text.
  const make = new Function(`'use strict'; return ${definition.toString()} // ${copyCount++}`) as () => Loop;
  return make();
}

/** Runs a loop over `count` steps of `itemsPerStep` items each, a block at a time. */
export function inBlocks(count: number, run: (from: number, to: number) => void, itemsPerStep = 1): void {
  const steps = Math.ceil(BLOCK_ITEMS / Math.max(itemsPerStep, 1));
  for (let from = 0; from < count; from += steps) {
    pollInterrupt();
    run(from, Math.min(count, from + steps));
  }
}

/** The same for a kernel. False if it could not run, and then the caller must do all the work another way. */
export function runsInBlocks(count: number, run: (from: number, to: number) => number | undefined, itemsPerStep = 1): boolean {
  let isDone = true;
  inBlocks(count, (from, to) => void (isDone &&= run(from, to) !== undefined), itemsPerStep);
  return isDone;
}

/** Runs a loop over a table, in ravel order: several short rows at a time, or a part of one long row. */
export function inTiles(
  rows: number,
  columns: number,
  run: (top: number, bottom: number, from: number, to: number) => void,
): void {
  if (rows * columns <= BLOCK_ITEMS) run(0, rows, 0, columns);
  else inBlocks(rows, (top, bottom) => inBlocks(columns, (from, to) => run(top, bottom, from, to)), columns);
}
