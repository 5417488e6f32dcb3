// The tree to compile for a phrase, which may not have run yet.
import { builtIn } from '../eval/built-ins';
import type { Frame } from '../eval/frame';
import { peek, roleOf } from '../eval/lookup';
import type { Source } from '../eval/source';
import { AplError } from '../runtime/errors';
import { someToken } from '../syntax/groups';
import { parse, type Surroundings } from '../syntax/parser';
import { childrenOf, NodeType, Phrase, Role, type Node, type Parse } from '../syntax/tree';
import { isInert } from '../eval/ownership';
import { plainTargets, someNode } from './trees';

export type CompilableParse = Parse & { readonly tree: Node };

/** These can change what the names in their own statement mean. */
const UNSETTLING = ['⎕EA', '⎕CS', '⎕SHADOW', 'Note', '⍎'];
/** A longer statement would make a function too large for V8 to optimise. */
const MAX_NODES = 400;

function sizeOf(node: Node): number {
  return childrenOf(node).reduce((sum, child) => sum + sizeOf(child), 1);
}

/** Whether a node changes nothing, taking each member that it reads for a variable. */
function isRepeatable(node: Node): boolean {
  if (node.type === NodeType.Guess)
    return node.role === Role.Array && node.inner.type === NodeType.Member && isRepeatable(node.inner);
  if (node.type === NodeType.Member) return node.role !== Role.Function && node.name !== undefined && isRepeatable(node.space);
  const isCompound = [NodeType.Call, NodeType.Index, NodeType.Parenthesis, NodeType.Strand].includes(node.type);
  return isCompound ? childrenOf(node).every(isRepeatable) : isInert(node);
}

/** Compiled code can guess only that a member is a variable, and only where the evaluator can start again if it is not. */
function hasSafeGuesses(tree: Node): boolean {
  const targets = plainTargets(tree);
  const isGuessed = (node: Node): boolean => someNode(node, (part) => part.type === NodeType.Guess && !targets.includes(part));
  if (tree.type !== NodeType.Assign) return !isGuessed(tree) || isRepeatable(tree);
  const isTargetGuessed = isGuessed(tree.target) || (tree.modifier !== undefined && isGuessed(tree.modifier));
  return !isTargetGuessed && (!isGuessed(tree.value) || isRepeatable(tree.value));
}

function ifCompilable(phrase: Phrase, find: () => Parse | undefined): CompilableParse | undefined {
  if (someToken(phrase.items, ({ kind, text }) => kind !== 'string' && UNSETTLING.includes(text))) return undefined;
  const found = find();
  return found?.tree && sizeOf(found.tree) <= MAX_NODES ? (found as CompilableParse) : undefined;
}

/** A new parse with these roles, or undefined if the phrase is for the evaluator alone. */
export function parseWith(
  phrase: Phrase,
  source: Source,
  isInDfn: boolean,
  roleOf: Surroundings['roleOf'],
): CompilableParse | undefined {
  return ifCompilable(phrase, () => {
    try {
      return parse(new Phrase(phrase.items), { source: source.text, isInDfn, roleOf, builtIn });
    } catch (error) {
      if (error instanceof AplError) return undefined;
      throw error;
    }
  });
}

/** The same for a phrase of a frame, in which a name with no value yet is taken for a variable. Check the assumptions. */
export function compilableParse(phrase: Phrase, frame: Frame): CompilableParse | undefined {
  const { parses } = phrase;
  const found =
    parses.length > 0
      ? ifCompilable(phrase, () => parses.find(({ hasGuesses }) => !hasGuesses) ?? parses[0])
      : parseWith(phrase, frame.source, frame.scope !== undefined, (path) => roleOf(peek(path, frame)) || Role.Array);
  return found && (!found.hasGuesses || hasSafeGuesses(found.tree)) ? found : undefined;
}
