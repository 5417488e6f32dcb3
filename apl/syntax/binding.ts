// Binds atoms whose roles are known: strands and brackets first, then operators, then calls or a train.
import { vector } from '../array/build';
import { limitError, syntaxError, type AplError } from '../runtime/errors';
import { MAX_EXPRESSION_PARTS } from '../runtime/limits';
import { at, type Group } from './groups';
import { NodeType, Role, type LiteralNode, type Node } from './tree';

/** A square bracket that follows something: an index or an axis. */
export interface Bracket {
  readonly type: undefined;
  readonly role: undefined;
  readonly group: Group;
  readonly indices: readonly (Node | undefined)[];
}

export type Atom = Node | Bracket;

/** Gives the operator that / ⌿ \ or ⍀ is after a function; undefined for any other node. */
export type HybridOperator = (node: Node) => Node | undefined;

export function bind(atoms: readonly Atom[], hybridOperator: HybridOperator): Node {
  return bindCalls(bindUnits(atoms, hybridOperator));
}

/** The arrays and functions that the atoms make, before any function is applied. */
export function bindUnits(atoms: readonly Atom[], hybridOperator: HybridOperator): Node[] {
  const parts = bindStrands(atoms);
  if (parts.length > MAX_EXPRESSION_PARTS) throw limitError(`an expression has more than ${MAX_EXPRESSION_PARTS} parts`);
  return new OperatorBinder(parts, hybridOperator).run();
}

export function strand(items: readonly Node[]): Node {
  if (items.length === 1) return items[0];
  const span = { role: Role.Array, start: items[0].start, end: items.at(-1)!.end };
  if (!items.every((item) => item.type === NodeType.Literal)) return { type: NodeType.Strand, ...span, items };
  return { type: NodeType.Literal, ...span, value: vector(items.map((item) => (item as LiteralNode).value)) };
}

export function indexed(array: Node, { group, indices }: Bracket): Node {
  return { type: NodeType.Index, role: Role.Array, start: array.start, end: group.end, array, indices, bracket: group.start };
}

function bindStrands(atoms: readonly Atom[]): Atom[] {
  const bound: Atom[] = [];
  let run: Node[] = [];
  // An index applies to the strand since the last index, so `x[1] x[2]` is two items and `1 2 3[2]` is one.
  let unindexed = 0;
  for (const atom of atoms) {
    if (atom.role === Role.Array) run.push(atom);
    else if (atom.type === undefined && run.length > 0) {
      run.push(indexed(strand(run.splice(Math.min(unindexed, run.length - 1))), atom));
      unindexed = run.length;
    } else {
      if (run.length > 0) bound.push(strand(run));
      bound.push(atom);
      run = [];
      unindexed = 0;
    }
  }
  if (run.length > 0) bound.push(strand(run));
  return bound;
}

function isNamed(atom: Atom | undefined, name: string): atom is Node {
  return atom?.type === NodeType.Primitive && atom.name === name;
}

function misplaced(cause: string, atom: Atom): AplError {
  return at(syntaxError(cause), atom.type === undefined ? atom.group.start : atom.start);
}

function derive(left: Node | undefined, operator: Node, right: Node | undefined): Node {
  const parts = [left ?? operator, operator, right ?? operator];
  const span = { start: Math.min(...parts.map((part) => part.start)), end: Math.max(...parts.map((part) => part.end)) };
  return { type: NodeType.Derive, role: left ? Role.Function : Role.MonadicOperator, ...span, left, operator, right };
}

class OperatorBinder {
  private readonly units: Node[] = [];
  private next = 0;

  constructor(
    private readonly atoms: readonly Atom[],
    private readonly hybridOperator: HybridOperator,
  ) {}

  run(): Node[] {
    const { atoms, units } = this;
    while (this.next < atoms.length) {
      const atom = atoms[this.next++];
      const previous = units.at(-1);
      if (atom.type === undefined) units.push(this.withAxis(units.pop(), atom));
      else if (this.isPrefix(atom, previous)) units.push(derive(this.rightOperand(atom), atom, undefined));
      else if (atom.role === Role.DyadicOperator) {
        if (atoms.length === 1) return [atom];
        const right = this.rightOperand(atom);
        units.push(derive(this.leftOperand(atom), atom, right));
      } else if (atom.role === Role.MonadicOperator) {
        if (atoms.length === 1) return [atom];
        if (!previous) throw misplaced('the operator has no operand on its left', atom);
        units.push(derive(this.leftOperand(atom), atom, undefined));
      } else {
        const operator = previous?.role === Role.Function ? this.hybridOperator(atom) : undefined;
        units.push(operator ? derive(units.pop(), operator, undefined) : atom);
      }
    }
    return units;
  }

  /** Outer product always takes its operand from the right, and ⌶ does unless an array is on its left. */
  private isPrefix(atom: Node, previous: Node | undefined): boolean {
    return isNamed(atom, '∘.') || (isNamed(atom as Atom, '⌶') && previous?.role !== Role.Array && this.next < this.atoms.length);
  }

  private leftOperand(operator: Node): Node | undefined {
    const left = this.units.pop();
    if (left && left.role !== Role.Array && left.role !== Role.Function)
      throw misplaced('an operator cannot be an operand', operator);
    return left;
  }

  private rightOperand(operator: Node): Node {
    const atom: Atom | undefined = this.atoms[this.next++];
    if (atom?.type !== undefined && this.isPrefix(atom, undefined)) return derive(this.rightOperand(atom), atom, undefined);
    if (atom?.role !== Role.Array && atom?.role !== Role.Function)
      throw misplaced('the operator has no operand on its right', operator);
    const following: Atom | undefined = this.atoms[this.next];
    if (atom.type !== NodeType.Primitive || !following || following.type !== undefined) return atom;
    this.next++;
    return this.withAxis(atom, following);
  }

  private withAxis(fn: Node | undefined, bracket: Bracket): Node {
    const [axis] = bracket.indices;
    if (fn?.role !== Role.Function) throw misplaced('there is nothing here to index', bracket);
    if (!axis || bracket.indices.length > 1) throw misplaced('an axis is one expression', bracket);
    return { type: NodeType.Axis, role: Role.Function, start: fn.start, end: bracket.group.end, fn, axis };
  }
}

function bindCalls(units: Node[]): Node {
  let right = units.pop()!;
  const isTrain = right.role !== Role.Array;
  while (units.length > 0) {
    const fn = units.pop()!;
    if (fn.role === Role.Array) {
      throw isTrain
        ? misplaced('the function has no right argument', right)
        : misplaced('a function is missing between two arrays', right);
    }
    if (fn.role !== Role.Function || (isTrain && right.role !== Role.Function))
      throw misplaced('the operator lacks an operand', fn);
    const left = isTrain || units.at(-1)?.role === Role.Array ? units.pop() : undefined;
    if (left && left.role !== Role.Array && left.role !== Role.Function) throw misplaced('the operator lacks an operand', left);
    const span = { start: (left ?? fn).start, end: right.end };
    right = isTrain
      ? { type: NodeType.Train, role: Role.Function, ...span, left, middle: fn, right }
      : { type: NodeType.Call, role: Role.Array, ...span, left, fn, right };
  }
  return right;
}
