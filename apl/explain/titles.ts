// What a step is called.
import { functionSource } from '../display/functions/source';
import { DefinedFunction, DefinedOperator } from '../eval/defined';
import { QualifiedFunction } from '../eval/members';
import { DfnProgram } from '../eval/program';
import { AplFunction, AxisFunction, DerivedFunction, PrimitiveFunction, PrimitiveOperator, Train } from '../runtime/functions';
import type { StepKind } from '../syntax/explanation';
import { describeGlyph } from '../syntax/glyphs';
import { NodeType, unwrap, type Node } from '../syntax/tree';

const ARGUMENT_TITLES: Readonly<Record<string, string>> = {
  '⍺': 'Left Argument',
  '⍵': 'Right Argument',
  '⍺⍺': 'Left Operand',
  '⍵⍵': 'Right Operand',
};

function primitiveTitle({ name }: PrimitiveFunction, isDyadic: boolean): string {
  const glyph = describeGlyph(name);
  if (!glyph) return 'System Function';
  // A slash's first meaning is the operator.
  return (isDyadic || glyph.kind !== 'function' ? glyph.dyadic : glyph.monadic) ?? glyph.name;
}

function operatorTitle({ operator, left, right }: DerivedFunction, isDyadic: boolean): string {
  if (operator instanceof DefinedOperator) return 'Defined Operator';
  const { name } = operator as PrimitiveOperator;
  const glyph = describeGlyph(name === '∘.' ? '.' : name);
  if (!glyph) return 'System Operator';
  const hasArrayOperand = !(left instanceof AplFunction) || (right !== undefined && !(right instanceof AplFunction));
  const isSecondMeaning = name === '∘.' || (name === '⍤' ? !hasArrayOperand : '∘⍨'.includes(name) && hasArrayOperand);
  const title = (isSecondMeaning ? glyph.dyadic : glyph.monadic)!;
  const isFold = '/⌿\\⍀'.includes(name);
  const prefix = isDyadic && '/⌿'.includes(name) ? 'Windowed ' : '';
  const namesOperand = left instanceof PrimitiveFunction && describeGlyph(left.name) && (isFold || name === '∘.' || name === '¨');
  return prefix + title + (namesOperand ? ` with ${primitiveTitle(left, isDyadic || isFold)}` : '');
}

/** The function without its axis or its namespace. */
function coreOf(fn: AplFunction): AplFunction {
  return fn instanceof AxisFunction || fn instanceof QualifiedFunction ? coreOf(fn.base) : fn;
}

export function titleOfCall(called: AplFunction, isDyadic: boolean): string {
  const fn = coreOf(called);
  if (fn instanceof PrimitiveFunction) return primitiveTitle(fn, isDyadic);
  if (fn instanceof DerivedFunction) return operatorTitle(fn, isDyadic);
  if (fn instanceof Train) return fn.left === undefined ? 'Atop' : 'Fork';
  return fn instanceof DefinedFunction && fn.program instanceof DfnProgram ? 'Dfn' : 'Defined Function';
}

export function kindOfCall(called: AplFunction): StepKind {
  const fn = coreOf(called);
  if (fn instanceof PrimitiveFunction) return 'primitive';
  if (fn instanceof Train) return 'train';
  return fn instanceof DerivedFunction && fn.operator instanceof PrimitiveOperator ? 'operator' : 'defined';
}

export function symbolOf(fn: AplFunction): string {
  return (fn instanceof DefinedFunction && fn.program.name) || functionSource(fn);
}

export interface Label {
  kind: StepKind;
  title: string;
  /** The offsets of what acts, if that is not the whole node. */
  focus?: readonly [start: number, end: number];
}

/** Undefined for a node that is no step: a function, or brackets. A call has its title once its function is known. */
export function labelOf(node: Node): Label | undefined {
  switch (node.type) {
    case NodeType.Literal:
      return { kind: 'literal', title: 'Literal' };
    case NodeType.Name:
    case NodeType.Member:
      return { kind: 'name', title: 'Variable' };
    case NodeType.SystemVariable:
      return { kind: 'name', title: 'System Variable' };
    case NodeType.Argument:
      return { kind: 'name', title: ARGUMENT_TITLES[node.name] };
    case NodeType.Call: {
      const fn = unwrap(node.fn);
      const known = fn.type === NodeType.Primitive && fn.referent instanceof AplFunction ? fn.referent : undefined;
      return {
        kind: 'primitive',
        title: known ? titleOfCall(known, node.left !== undefined) : 'Call',
        focus: [fn.start, fn.end],
      };
    }
    case NodeType.Niladic:
      return node.fn.type === NodeType.Primitive
        ? { kind: 'name', title: 'System Value' }
        : { kind: 'defined', title: 'Defined Function' };
    case NodeType.Assign:
      return { kind: 'primitive', title: node.modifier ? 'Modified Assignment' : 'Assign', focus: [node.start, node.arrow + 1] };
    case NodeType.Index:
      return { kind: 'primitive', title: 'Index', focus: [node.bracket, node.end] };
    case NodeType.Strand:
      return { kind: 'primitive', title: 'Strand' };
    case NodeType.ArrayNotation:
      return { kind: 'primitive', title: 'Array Notation' };
    case NodeType.NamespaceNotation:
      return { kind: 'primitive', title: 'Namespace' };
    case NodeType.Branch:
      return { kind: 'primitive', title: 'Branch', focus: [node.start, node.start + 1] };
    default:
      return undefined;
  }
}
