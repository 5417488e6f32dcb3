// Expressions that run in a real frame, which generated code has as `frame`. So errors, ⍎ and the debugger see what they would
// in the evaluator, and any part can be left to it.
import { assign, assignAt, assignName } from '../eval/assign';
import { DefinedFunction, instantiate, isDefined } from '../eval/defined';
import { functionOf, valueOf } from '../eval/evaluate';
import type { Frame } from '../eval/frame';
import { localBinding, peek, roleOf } from '../eval/lookup';
import { dfnProgramOf, type DfnProgram } from '../eval/program';
import { performAssignment } from '../eval/reuse';
import { AplFunction, isValue } from '../runtime/functions';
import { machine } from '../runtime/machine';
import { NodeType, pathOf, Role, unwrap } from '../syntax/tree';
import type { AssignNode, CallNode, DeriveNode, IndexNode, MemberNode, NameNode, Node } from '../syntax/tree';
import { ExpressionCompiler, type Loan } from './expression';
import { callFrameless } from './hot';
import type { CompilableParse } from './parses';
import { prefersEvaluator } from './shortcuts';
import { MemberSite, readShared, valueAt } from './support';
import { nodesOf, plainTargets, someNode } from './trees';
import type { Writer } from './writer';

/** The JavaScript for the binding that reading a name uses, from a frame like the sample. */
function readableBinding(name: string, sample: Frame | undefined, frame: string, global: string): string {
  if (!sample) return global;
  const outer = readableBinding(name, sample.fn!.outer, `${frame}.fn.outer`, global);
  const slot = (sample.program as DfnProgram).slots.get(name);
  return slot === undefined ? outer : `(${frame}.locals?.[${slot}]?.value !== undefined ? ${frame}.locals[${slot}] : ${outer})`;
}

const ARGUMENTS: Readonly<Record<string, string | undefined>> = {
  '⍺': 'frame.left',
  '⍵': 'frame.right',
  '⍺⍺': 'frame.fn.derivation?.left',
  '⍵⍵': 'frame.fn.derivation?.right',
  '∇': '(frame.fn.derivation ?? frame.fn)',
};

/** Only a whole statement can be run again after a wrong guess. */
function hasGuesses(node: Node): boolean {
  return someNode(node, ({ type }) => type === NodeType.Guess);
}

export class FramedExpressions extends ExpressionCompiler {
  /** A statement that has the evaluator run the current phrase from its start. */
  protected leave = '';
  private readonly isDfn: boolean;

  constructor(
    out: Writer,
    private readonly sample: Frame,
  ) {
    super(out, sample.source, sample.space, sample.program);
    this.isDfn = sample.scope !== undefined;
  }

  /** Starts a phrase, with a check of its parse's assumptions. */
  enter({ tree, assumptions }: CompilableParse, leave: string): void {
    this.leave = leave;
    const targets = plainTargets(tree).map(unwrap);
    for (const { path, role } of assumptions) {
      if (path[0] === '∇' && this.isDfn) continue;
      const uses = nodesOf(tree).filter((node) => pathOf(node)?.join('.') === path.join('.'));
      const isTarget = uses.length > 0 && uses.every((node) => targets.includes(node));
      // A member that was undefined is guessed to be a variable, which is checked as it is read.
      const mayBeEither =
        role === Role.Undefined ? isTarget || (uses.length > 0 && path.length > 1) : role === Role.Array && isTarget;
      this.checkRole(path, mayBeEither, mayBeEither ? Role.Array : role);
    }
  }

  protected checkRole(path: readonly string[], mayBeUndefined: boolean, role: Role): void {
    const { out } = this;
    const value = out.temporary(this.valueAt(path) ?? this.lookUp(path));
    // An array of references has no binding, and is looked into as the parser did.
    if (path.length > 1) out.line(`${value} ??= ${this.lookUp(path)};`);
    const isVariable = `typeof ${value} === 'number' || ${this.inline.isArray(value)} || ${out.call(isValue, value)}`;
    const usual = peek(path, this.sample);
    const isUsual = isDefined(usual) && !usual.outer && roleOf(usual) === role ? `${value} === ${out.constant(usual)} || ` : '';
    const test = role === Role.Array ? isVariable : `${isUsual}${out.call(roleOf, value)} === ${role}`;
    out.line(`if (!(${mayBeUndefined ? `${value} === undefined || ` : ''}${test})) ${this.leave}`);
  }

  protected lookUp(path: readonly string[]): string {
    return this.out.call(peek, this.out.constant(path), 'frame');
  }

  /** An assignment whose result nobody sees. */
  perform(node: AssignNode): void {
    if (node.role === Role.Array && this.assignments.perform(node)) return;
    this.out.line(`${this.out.call(performAssignment, this.out.constant(node), 'frame')};`);
  }

  private readable(name: string): string {
    return readableBinding(name, this.sample.scope, 'frame', this.out.constant(this.space.binding(name)));
  }

  /** JavaScript that finds what names joined by dots stand for, and runs nothing. */
  protected valueAt(path: readonly string[]): string | undefined {
    const [name] = path;
    if (path.length > 1 || !'⍺⍵∇#'.includes(name[0])) return this.bindingAt(path)?.concat('.value');
    if (name === '#') return `${this.out.constant(machine)}.workspace.root`;
    return this.isDfn ? ARGUMENTS[name] : undefined;
  }

  private bindingAt(path: readonly string[], makes = false): string | undefined {
    const name = path.at(-1)!;
    if ('⍺⍵∇#'.includes(name[0])) return undefined;
    if (path.length === 1) return this.readable(name);
    const space = this.valueAt(path.slice(0, -1));
    return space && this.memberOf(space, name, makes);
  }

  /** Whether `space.name` may be other than the binding in the namespace, when that is the frame's own. */
  protected mayBeLocal(name: string): boolean {
    return this.readable(name) !== this.out.constant(this.space.binding(name));
  }

  private memberOf(space: string, name: string, makes = false): string {
    return `${this.out.constant(new MemberSite(name, this.mayBeLocal(name) ? [this.space] : [], makes))}.find(${space})`;
  }

  caret(position: number): string {
    return `frame.position = ${position};`;
  }

  binding(node: Node, makes = false): string | undefined {
    const path = node.type === NodeType.Name || node.type === NodeType.Member ? pathOf(node) : undefined;
    return path && this.bindingAt(path, makes);
  }

  bindingToChange(node: Node, isReplaced: boolean): string | undefined {
    return this.binding(node, isReplaced);
  }

  bindingToAssign(name: string): string | undefined {
    if (!this.isDfn) return this.out.constant(this.space.binding(name));
    return this.out.call(localBinding, 'frame', (this.sample.program as DfnProgram).slotFor(name));
  }

  protected held(node: Node): string | undefined {
    return node.type === NodeType.Argument && this.isDfn ? ARGUMENTS[node.name] : undefined;
  }

  heldToChange(_node: Node): string | undefined {
    return undefined;
  }

  protected readOtherwise(value: string, binding: string | undefined, node: Node): string {
    return `${value} = ${this.out.call(readShared, binding, this.out.constant(node), 'frame')};`;
  }

  protected evaluated(node: Node): string {
    const { out } = this;
    if (node.type !== NodeType.Guess) return out.temporary(out.call(valueOf, out.constant(node), 'frame'));
    const { space, name } = node.inner as MemberNode;
    const value = out.temporary(`${this.memberOf(this.value(space), name!)}.share()`);
    out.line(`if (typeof ${value} !== 'number' && !${out.call(isValue, value)}) ${this.leave}`);
    return value;
  }

  prefersEvaluator(node: CallNode | IndexNode): boolean {
    return prefersEvaluator(node) && !hasGuesses(node);
  }

  protected mayFuse(node: CallNode): boolean {
    return !hasGuesses(node);
  }

  protected fused(node: CallNode): string {
    return this.evaluated(node);
  }

  fn(node: Node): string {
    const { out } = this;
    if (node.type === NodeType.Primitive) return out.constant(node.referent);
    if (node.type === NodeType.Parenthesis) return this.fn(node.inner);
    if (node.type === NodeType.Derive && node.constant) return out.constant(node.constant);
    if (node.type === NodeType.Derive && node.constant === null && node.operator.type === NodeType.Primitive && node.left)
      return this.derive(node);
    if (node.type === NodeType.Dfn) {
      const program = out.constant(dfnProgramOf(node.group, this.sample.source));
      return out.temporary(out.call(instantiate, program, 'frame.space', 'frame.scope'));
    }
    const evaluated = out.call(functionOf, out.constant(node), 'frame');
    const found = this.held(node) ?? this.binding(node)?.concat('.value');
    if (!found) return out.temporary(evaluated);
    const fn = out.temporary(found);
    // A member that is not a defined function must be told which namespace to run in.
    const expected = out.constant(node.type === NodeType.Member ? DefinedFunction : AplFunction);
    out.line(`if (!(${fn} instanceof ${expected})) ${fn} = ${evaluated};`);
    return fn;
  }

  private derive({ left, operator, right }: DeriveNode): string {
    const operand = (node: Node | undefined): string | undefined =>
      node && (node.role === Role.Array ? this.value(node) : this.fn(node));
    const [second, first] = [operand(right), operand(left)];
    this.out.line(this.caret(operator.start));
    return this.out.temporary(`${this.fn(operator)}.derive(${first}, ${second})`);
  }

  callOut(node: CallNode, blame: number): string {
    const { out } = this;
    const outcome = this.invoke(node);
    out.line(`if (typeof ${outcome} !== 'number') ${out.call(valueAt, outcome, blame, 'frame')};`);
    return outcome;
  }

  /** A variable keeps its array through a call that runs with no frame, since that can keep nothing but its result. */
  invoke(node: CallNode): string {
    const { out } = this;
    const { left, fn, right } = this.borrowingParts(node, () => this.fn(node.fn));
    const loans = [right, left].filter((loan) => loan?.binding !== undefined) as Loan[];
    const outcome = out.temporary();
    const invokes = `${outcome} = ${fn}.invoke(${left?.value}, ${right.value});`;
    out.line(this.caret(node.fn.start));
    if (loans.length === 0) out.line(invokes);
    else {
      const isLent = loans.map(({ binding }) => `${binding}.isOwner`).join(' || ');
      const shares = loans.map(({ binding, value }) => `if (${binding}.isOwner) ${value} = ${binding}.share();`);
      out.line(`if ((${isLent}) && (${outcome} = ${out.call(callFrameless, fn, left?.value, right.value)}) !== undefined) {`);
      out.line(`${this.settle(loans, outcome, fn)} } else { ${shares.join(' ')} ${invokes} }`);
    }
    return outcome;
  }

  store(target: NameNode, value: string, position: number): void {
    const { out } = this;
    const binding = out.temporary(this.bindingToAssign(target.name));
    const set = `${binding}.value = ${value}; ${binding}.isOwner = false;`;
    if (this.isDfn) return out.line(set);
    const old = out.temporary(`${binding}.value`);
    const general = `${this.caret(position)} ${out.call(assignName, out.constant(target.name), value, 'frame')};`;
    out.line(
      `if (typeof ${old} !== 'object' || ${this.inline.isArray(old)}) { ${set} ${this.changed(binding)} } else { ${general} }`,
    );
  }

  assignGenerally(node: AssignNode, value: string, modifier: string | undefined): string {
    return `${this.caret(node.arrow)} ${this.out.call(assign, this.out.constant(node.target), value, modifier, 'frame')};`;
  }

  assignRarely(node: AssignNode, value: string, modifier: string | undefined, indices?: string): string {
    const { out } = this;
    const target = unwrap(node.target);
    if (target.type !== NodeType.Index) return this.assignGenerally(node, value, modifier);
    return `${this.caret(node.arrow)} ${out.call(assignAt, out.constant(target.array), indices, value, modifier, 'frame', target.bracket)};`;
  }

  changed(binding: string): string {
    return `if (!${binding}.isLocal) ${this.out.constant(machine)}.revision++;`;
  }
}
