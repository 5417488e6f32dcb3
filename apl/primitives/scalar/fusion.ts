// Running a whole expression of scalar functions, and a reduction of it, without arrays in between.
import { AplArray, Kind, sameShape, type Value } from '../../array/value';
import { AplError, ErrorNumber } from '../../runtime/errors';
import type { AplFunction } from '../../runtime/functions';
import { machine } from '../../runtime/machine';
import type { ScalarDyad } from './definition';
import { inlineDyad, inlineMonad } from './inline';
import { evaluateAt, MAX_INPUTS, type Chain } from './kernel/chain';
import { Program } from './kernel/program';
import { streamOf, type Stream } from './kernel/stream';

export type FusionTree = { input: number } | { fn: AplFunction; left?: FusionTree; right: FusionTree };

/** Undefined means that the caller must evaluate the expression step by step, which also raises any error. */
export type Fused = (inputs: readonly Value[]) => Value | undefined;

/** Below this, generating a loop for one expression seldom pays. */
const MIN_COUNT = 64;

/** `used` gathers the inputs that the tree reads, and the chain numbers them by their places in it. */
function toChain(tree: FusionTree, used: number[]): Chain | undefined {
  if ('input' in tree) return { input: used.includes(tree.input) ? used.indexOf(tree.input) : used.push(tree.input) - 1 };
  const definition = tree.left ? inlineDyad(tree.fn) : inlineMonad(tree.fn);
  const operands = (tree.left ? [tree.left, tree.right] : [tree.right]).map((operand) => toChain(operand, used));
  return definition && operands.every((operand) => operand !== undefined) ? { definition, operands } : undefined;
}

/** A program in which each part that has only scalars under it is one input, so that a loop need not work it out for every item. */
interface Plan {
  readonly program: Program;
  /** The part of the chain that each input stands for. */
  readonly parts: readonly Chain[];
}

function planOf(chain: Chain, streams: readonly Stream[], reducer: ScalarDyad | undefined): Plan {
  const parts: Chain[] = [];
  const isSingle = (part: Chain): boolean =>
    'input' in part ? typeof streams[part.input].data === 'number' : part.operands.every(isSingle);
  const rewrite = (part: Chain): Chain => {
    if (!('input' in part) && !isSingle(part)) return { definition: part.definition, operands: part.operands.map(rewrite) };
    const twin = parts.findIndex((other) => 'input' in part && 'input' in other && other.input === part.input);
    return { input: twin < 0 ? parts.push(part) - 1 : twin };
  };
  return { program: new Program(rewrite(chain), reducer), parts };
}

/** An input that has the shape of the result, if all are typed arrays of one shape or scalars. */
function modelOf(inputs: readonly Value[], used: readonly number[]): AplArray | undefined {
  let model: AplArray | undefined;
  for (let index = 0; index < used.length; index++) {
    const input = inputs[used[index]];
    if (!(input instanceof AplArray)) continue;
    if (input.kind === Kind.Boxed || input.data.length < MIN_COUNT || (model && !sameShape(model.shape, input.shape)))
      return undefined;
    model = input;
  }
  return model;
}

/** With `reduceWith`, the result is that function's reduction of the expression, which must be a vector. */
export function fuse(tree: FusionTree, reduceWith?: AplFunction): Fused {
  const used: number[] = [];
  const chain = toChain(tree, used);
  const reducer = reduceWith && inlineDyad(reduceWith);
  if (!chain || used.length > MAX_INPUTS || (reduceWith && !reducer?.isAssociative)) return () => undefined;
  const plans: (Plan | undefined)[] = [];
  return (inputs) => {
    const model = machine.isOptimising ? modelOf(inputs, used) : undefined;
    if (!model || (reducer && model.shape.length !== 1)) return undefined;
    const given = used.map((input) => streamOf(inputs[input]));
    if (!given.every((stream) => stream !== undefined)) return undefined;
    const singles = given.reduce((bits, { data }) => 2 * bits + +(typeof data === 'number'), 0);
    const { program, parts } = (plans[singles] ??= planOf(chain, given, reducer));
    try {
      const streams = parts.map((part) => ('input' in part ? given[part.input] : streamOf(evaluateAt(part, given, 0))));
      if (streams.length > MAX_INPUTS || !streams.every((stream) => stream !== undefined)) return undefined;
      return reducer ? program.fold(streams, model.data.length) : program.map(streams, model.shape);
    } catch (error) {
      if (error instanceof AplError && error.number === (ErrorNumber.Domain as number)) return undefined;
      throw error;
    }
  };
}
