// The dot: names, expressions and calls in another namespace, or in each of an array of them.
import { fromItems, itemsOf } from '../array/build';
import { AplArray, countOf, itemAt, rankOf, sameShape, shapeOf, sizeOfShape, type Shape, type Value } from '../array/value';
import { domainError, lengthError, rankError, syntaxError } from '../runtime/errors';
import { AplFunction, isValue, type Outcome, type Referent } from '../runtime/functions';
import { machine } from '../runtime/machine';
import { Namespace } from '../runtime/namespace';
import { undefinedNameError } from '../syntax/parser';
import { Role, type MemberNode, type Node } from '../syntax/tree';
import { DefinedFunction } from './defined';
import { evaluatePhrase, valueOf } from './evaluate';
import type { Frame } from './frame';
import { findBinding, findMember, inSpace } from './lookup';
import { parseOf, withoutRecall } from './phrase';
import { requireValue } from './results';

/** `space.fn`, for a function that has no home of its own. */
export class QualifiedFunction extends AplFunction {
  constructor(
    readonly space: Namespace,
    readonly base: AplFunction,
  ) {
    super();
  }

  monad(right: Value): Value {
    return inSpace(this.space, () => this.base.monad(right));
  }

  dyad(left: Value, right: Value): Value {
    return inSpace(this.space, () => this.base.dyad(left, right));
  }

  override invoke(left: Value | undefined, right: Value): Outcome {
    return inSpace(this.space, () => this.base.invoke(left, right));
  }
}

/** `spaces.fn`: an array of functions, each called on its own items of the arguments. */
export class DistributedFunction extends AplFunction {
  constructor(
    readonly shape: Shape,
    readonly functions: readonly AplFunction[],
  ) {
    super();
  }

  monad(right: Value): Value {
    return requireValue(this.invoke(undefined, right));
  }

  dyad(left: Value, right: Value): Value {
    return requireValue(this.invoke(left, right));
  }

  override invoke(left: Value | undefined, right: Value): Outcome {
    const isSingle = this.functions.length === 1;
    const shape = isSingle ? shapeOf(left === undefined || countOf(left) === 1 ? right : left) : this.shape;
    const count = sizeOfShape(shape);
    const results = Array.from({ length: count }, (_, at) =>
      this.functions[isSingle ? 0 : at].invoke(
        left === undefined ? undefined : shareOf(left, shape, at),
        shareOf(right, shape, at),
      ),
    );
    return collect(shape.length === 0 ? this.shape : shape, results);
  }
}

/** The item of an argument that goes to one of an array of namespaces. */
function shareOf(value: Value, shape: Shape, at: number): Value {
  if (countOf(value) === 1) return itemAt(value, 0);
  if (sameShape(shapeOf(value), shape)) return itemAt(value, at);
  const cause = `the references have shape ${shape.join(' ')}, and the array has shape ${shapeOf(value).join(' ')}`;
  throw rankOf(value) === shape.length ? lengthError(cause) : rankError(cause);
}

function collect(shape: Shape, outcomes: Outcome[]): Outcome {
  if (outcomes.every(isValue)) return fromItems(shape, outcomes);
  if (outcomes.every((outcome) => outcome instanceof AplFunction)) return new DistributedFunction(shape, outcomes);
  if (outcomes.includes(undefined)) return undefined;
  throw syntaxError('the name is not of the same kind in every namespace');
}

/** Runs an action in a namespace, or in each of an array of them with its own item of `value`. */
export function distribute(
  spaces: Value,
  value: Referent | undefined,
  action: (space: Namespace, item: Referent | undefined) => Outcome,
): Outcome {
  if (spaces instanceof Namespace) return action(spaces, value);
  if (!(spaces instanceof AplArray)) throw domainError('what stands before a dot must be a namespace');
  const shares = itemsOf(spaces).map((_, at) => (isValue(value) ? shareOf(value, spaces.shape, at) : value));
  const outcomes = itemsOf(spaces).map((space, at) => distribute(space, shares[at], action));
  return collect(spaces.shape, outcomes);
}

export function evaluateMember(node: MemberNode, frame: Frame): Outcome {
  const spaces = valueOf(node.space, frame);
  frame.position = node.member.items[0].start;
  machine.isShy = false;
  if (spaces instanceof AplArray && countOf(spaces) === 0 && node.role === Role.Function)
    return new DistributedFunction(spaces.shape, []);
  return distribute(spaces, undefined, (space) => {
    const outcome =
      node.name === undefined
        ? inSpace(space, () => withoutRecall(frame, () => evaluatePhrase(node.member, frame)))
        : memberNamed(space, node.name, frame);
    if (!(outcome instanceof AplFunction)) return outcome;
    if (outcome.isNiladic) return outcome.runNiladic();
    return outcome instanceof DefinedFunction ? outcome : new QualifiedFunction(space, outcome);
  });
}

function memberNamed(space: Namespace, name: string, frame: Frame): Referent {
  const member = findMember(space, name, frame)?.share() ?? inSpace(space, () => findBinding(name)?.share());
  if (member === undefined) throw undefinedNameError(name);
  return member;
}

/** The tree of a member that is being assigned, in the current namespace. */
export function memberTree(node: MemberNode, frame: Frame): Node {
  return parseOf(node.member, frame).tree!;
}
