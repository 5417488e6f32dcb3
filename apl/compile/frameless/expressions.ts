// Expressions that run with no frame. Where the evaluator would be needed, the unit is not compiled, or its code gives up.
import { isPurePrimitive } from '../../eval/ownership';
import { dfnProgramOf } from '../../eval/program';
import { AxisFunction, isValue, PrimitiveOperator, type AplFunction } from '../../runtime/functions';
import { machine } from '../../runtime/machine';
import { Namespace } from '../../runtime/namespace';
import { NodeType, pathOf, Role, unwrap } from '../../syntax/tree';
import type { AssignNode, CallNode, DeriveNode, NameNode, Node, Phrase } from '../../syntax/tree';
import { systemVariableNamed } from '../../system/variables';
import { ExpressionCompiler } from '../expression';
import { parseWith } from '../parses';
import { MemberSite } from '../support';
import { constantOf, isSetting, someNode } from '../trees';
import { CallCompiler } from './calls';
import type { Locals } from './locals';
import { asCallee, NeedsFrame, roleOfMeaning, type Callee, type Meaning, type Operand } from './meanings';
import { giveUp, sharedValue } from './support';
import type { Unit } from './unit';

export class FramelessExpressions extends ExpressionCompiler {
  readonly calls: CallCompiler;

  constructor(
    private readonly unit: Unit,
    private readonly locals: Locals,
    private readonly isDfn: boolean,
  ) {
    super(unit.out, locals.callee.program.source, locals.space, locals.callee.program);
    this.calls = new CallCompiler(unit, this);
  }

  /** The tree of a phrase, with its names as they are at this point. */
  treeOf(phrase: Phrase): Node {
    const roleOf = (path: readonly string[]): Role => {
      const meaning = this.meaningAt(path);
      return meaning ? roleOfMeaning(meaning) : Role.Array;
    };
    const parse = parseWith(phrase, this.locals.callee.program.source, this.isDfn, roleOf);
    if (!parse || parse.hasGuesses) throw new NeedsFrame();
    this.unit.notePhrase(phrase, this.locals.callee.program);
    return parse.tree;
  }

  /** Undefined for a missing argument, and for a member of a namespace that is known only when the code runs. */
  private meaningAt(path: readonly string[]): Meaning | undefined {
    const name = path.at(-1)!;
    if (name[0] === '#') return undefined;
    if (path.length === 1) return '⍺⍵∇'.includes(name[0]) ? this.locals.arguments.get(name) : this.locals.meaningOf(name, false);
    const space = this.knownSpace(path.slice(0, -1), name);
    if (!space) return undefined;
    const meaning =
      space === this.space ? this.locals.meaningOf(name, false) : this.unit.outside.globalScope(space).meaningOf(name, false);
    // Only a defined function knows which namespace to run in.
    if (!['held', 'bound', 'defined', 'operator'].includes(meaning.type)) throw new NeedsFrame();
    return meaning;
  }

  /** The namespace that names lead to, if it is a root, or must stay the same because its member is no variable. */
  private knownSpace(path: readonly string[], member: string): Namespace | undefined {
    const { out } = this;
    if (path.length === 1 && path[0] === '#') {
      this.unit.outside.check(`${out.constant(machine)}.workspace.root === ${out.constant(machine.workspace.root)}`);
      return machine.workspace.root;
    }
    const outer = path.length > 1 ? this.knownSpace(path.slice(0, -1), path.at(-1)!) : undefined;
    const meaning = path.length === 1 || outer ? this.meaningAt(path) : undefined;
    if (meaning?.type !== 'bound' || !(meaning.sample instanceof Namespace)) return undefined;
    const found = meaning.sample.bindings.get(member)?.value;
    if (found === undefined || (isValue(found) && !(found instanceof Namespace && found.name !== undefined))) return undefined;
    this.unit.outside.check(`${meaning.atEntry} === ${out.constant(meaning.sample)}`);
    return meaning.sample;
  }

  private meaningOfNode(node: Node): Meaning | undefined {
    const path = pathOf(node);
    return path && this.meaningAt(path);
  }

  caret(): string {
    return '';
  }

  binding(node: Node): string | undefined {
    const meaning = this.meaningOfNode(node);
    if (meaning) return meaning.type === 'bound' ? meaning.binding : undefined;
    if (node.type !== NodeType.Member || node.name === undefined) return undefined;
    const space = this.held(node.space) ?? this.binding(node.space)?.concat('.value');
    return space && `${this.site(node.name)}.find(${space})`;
  }

  private site(name: string): string {
    return this.out.constant(new MemberSite(name, this.unit.homes));
  }

  bindingToChange(node: Node): string | undefined {
    const meaning = node.type === NodeType.Name ? this.locals.meaningOf(node.name, false) : undefined;
    if (meaning?.type === 'bound' && meaning.isLocal) return meaning.binding;
    if (meaning?.type !== 'held' || !meaning.wantBinding) return undefined;
    meaning.wantBinding();
    // This compilation is only finding out which locals need bindings.
    return 'undefined';
  }

  bindingToAssign(name: string): string | undefined {
    const own = this.locals.own(name);
    return own?.type === 'bound' ? own.binding : undefined;
  }

  protected held(node: Node): string | undefined {
    const meaning = this.meaningOfNode(node);
    if (node.type === NodeType.Argument && !meaning) return 'undefined';
    return meaning?.type === 'held' ? meaning.value : undefined;
  }

  heldToChange(node: Node): string | undefined {
    const meaning = node.type === NodeType.Name ? this.locals.meaningOf(node.name, false) : undefined;
    return meaning?.type === 'held' ? meaning.value : undefined;
  }

  protected readOtherwise(value: string, binding: string | undefined): string {
    return `${value} = ${this.out.call(sharedValue, binding)};`;
  }

  protected evaluated(): string {
    throw new NeedsFrame();
  }

  prefersEvaluator(): boolean {
    return false;
  }

  /** A function that divides its work would lose more by needing frames for all its small calls. */
  protected mayFuse(): boolean {
    return !this.locals.callee.program.source.text.includes('∇');
  }

  protected fused(): string {
    return this.out.call(giveUp);
  }

  fn(node: Node, isDyadic: boolean): string {
    return this.calls.asFunction(this.callee(node), isDyadic);
  }

  callee(node: Node): Callee {
    return asCallee(this.callable(node));
  }

  /** A function or an operator. */
  callable(node: Node): Meaning | undefined {
    const { locals } = this;
    switch (node.type) {
      case NodeType.Parenthesis:
        return this.callable(node.inner);
      case NodeType.Primitive:
        if (!isPurePrimitive(node.name) || node.role !== Role.Function) throw new NeedsFrame();
        return { type: 'builtIn', fn: node.referent as AplFunction };
      case NodeType.Axis: {
        const [base, axis] = [this.callee(node.fn), constantOf(node.axis)];
        if (base.type !== 'builtIn' || axis === undefined) throw new NeedsFrame();
        return { type: 'builtIn', fn: new AxisFunction(base.fn, axis) };
      }
      case NodeType.Dfn: {
        const program = dfnProgramOf(node.group, locals.callee.program.source);
        if (program.operandCount > 0) return { type: 'operator', program, parent: locals };
        return { type: 'defined', program, parent: locals, host: locals, versions: [] };
      }
      case NodeType.Train: {
        const [right, middle] = [this.callee(node.right), this.callee(node.middle)];
        return { type: 'train', left: node.left && this.operand(node.left), middle, right };
      }
      case NodeType.Derive:
        return this.derive(node);
      default:
        return this.meaningOfNode(node);
    }
  }

  operand(node: Node): Operand {
    if (node.role !== Role.Array) return this.callee(node);
    const constant = constantOf(node);
    if (constant !== undefined) return { type: 'held', value: this.out.constant(constant), constant };
    const value = this.locals.declare();
    this.out.line(`${value} = ${this.value(node)};`);
    return { type: 'held', value };
  }

  private derive(node: DeriveNode): Callee {
    const { locals } = this;
    if (!node.left) throw new NeedsFrame();
    const right = node.right && this.operand(node.right);
    const primitive = node.operator.type === NodeType.Primitive ? node.operator.referent : undefined;
    const operator = primitive ? undefined : this.callable(node.operator);
    const left = this.operand(node.left);
    if (primitive instanceof PrimitiveOperator && isPurePrimitive(primitive.name))
      return this.calls.folded({ type: 'derived', operator: primitive, left, right });
    if (operator?.type !== 'operator') throw new NeedsFrame();
    const { program, parent } = operator;
    const current = locals.callee;
    const isCurrent = program === current.program && current.operands![0] === left && current.operands![1] === right;
    return isCurrent ? current : { type: 'defined', program, parent, host: locals, operands: [left, right], versions: [] };
  }

  callOut(node: CallNode): string {
    const { out } = this;
    // A function that is written outside the unit's calls cannot reach their variables.
    const isNamed = node.fn.type === NodeType.Name || (node.fn.type === NodeType.Argument && node.fn.name === '∇');
    const named = isNamed ? this.callee(node.fn) : undefined;
    if (named?.type === 'defined' && named.host === this.unit) {
      const { left, right } = this.borrowingParts(node, () => named);
      const result = this.calls.apply(named, left?.value, right.value);
      out.line(this.settle([right, left], result, 'null'));
      return result;
    }
    const right = this.value(node.right);
    const callee = this.callee(node.fn);
    return this.calls.apply(callee, node.left && this.value(node.left), right);
  }

  /** An assignment whose result nobody sees. */
  perform(node: AssignNode): void {
    if (node.role === Role.Array) return void this.assignments.perform(node);
    const meaning = this.callable(node.value);
    if (
      !this.isDfn ||
      node.target.type !== NodeType.Name ||
      !meaning ||
      someNode(node.value, ({ type }) => type === NodeType.Assign)
    )
      throw new NeedsFrame();
    this.locals.define(node.target.name, meaning);
  }

  store({ name }: Pick<NameNode, 'name'>, value: string): void {
    if (!this.isDfn && !this.locals.own(name)) throw new NeedsFrame();
    const variable = this.locals.variable(name);
    this.out.line(variable.type === 'held' ? `${variable.value} = ${value};` : `${variable.binding}.set(${value});`);
  }

  assignGenerally(node: AssignNode, value: string, modifier: string | undefined): string {
    const target = unwrap(node.target);
    const settings = target.type === NodeType.Strand ? target.items : [target];
    if (modifier || !settings.every(isSetting) || !(this.isDfn || settings.every(({ name }) => this.locals.settings.has(name))))
      throw new NeedsFrame();
    const items = settings.length === 1 ? [value] : this.assignments.itemsOf(value, settings.length, node.arrow);
    for (const { name } of settings) this.locals.settings.add(name);
    return settings.map(({ name }, at) => `${this.out.call(systemVariableNamed(name)!.set, items[at])};`).join(' ');
  }

  assignRarely(): string {
    return `${this.out.call(giveUp)};`;
  }

  changed(): string {
    return '';
  }
}
