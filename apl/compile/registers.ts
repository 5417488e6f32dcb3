// Expressions in a loop that keeps its scalar variables in JavaScript variables. The evaluator would find their old values,
// so it is never called: where it is needed, the loop hands on a statement of which it has done nothing.
import { AplArray } from '../array/value';
import type { Frame } from '../eval/frame';
import { isPurePrimitive } from '../eval/ownership';
import { inlineDyad } from '../primitives/scalar/inline';
import { isValue } from '../runtime/functions';
import { NodeType, Role, unwrap, type AssignNode, type NameNode, type Node } from '../syntax/tree';
import { FramedExpressions } from './framed';
import type { CompilableParse } from './parses';
import { callOf, constantOf, nodesOf, primitiveOf, someNode } from './trees';
import type { Writer } from './writer';

export class NotSelfContained {}

/** Whether a statement runs only primitives, and changes nothing before the last point at which it may be handed on. */
export function isSelfContained({ tree, assumptions }: CompilableParse): boolean {
  const nodes = nodesOf(tree);
  const isAllowed = (node: Node): boolean => {
    if (node.type === NodeType.Primitive) return isPurePrimitive(node.name) || node.name === '?' || node.role === Role.Niladic;
    if (node.type === NodeType.Niladic) return constantOf(node) !== undefined;
    return (
      node.role === Role.Array || !someNode(node, ({ type }) => [NodeType.Name, NodeType.Dfn, NodeType.Member].includes(type))
    );
  };
  const hasEarlyEffect = nodes.some((node) => (node.type === NodeType.Assign && node !== tree) || callOf('?', node));
  const mayBeHandedOn = nodes.some(
    (node) => node.type === NodeType.Member || (node.type === NodeType.Assign && unwrap(node.target).type === NodeType.Call),
  );
  const usesOnlyArrays = assumptions.every(({ role }) => role === Role.Array || role === Role.Undefined);
  return usesOnlyArrays && nodes.every(isAllowed) && !(hasEarlyEffect && mayBeHandedOn);
}

/** The variables that an assignment may change in place, which it can do only through their bindings. */
function changedInPlace({ target, modifier }: AssignNode): Node[] {
  const node = unwrap(target);
  const fn = primitiveOf(modifier);
  if (node.type === NodeType.Name) return !modifier || (fn && inlineDyad(fn)) ? [] : [node];
  return node.type === NodeType.Index ? [node.array] : node.type === NodeType.Call ? [node.right] : [];
}

function isNamed(node: Node, name: string): boolean {
  return node.type === NodeType.Name && node.name === name;
}

function readsItemsOf(node: Node, name: string): boolean {
  const array = node.type === NodeType.Index ? node.array : callOf('⊃⌷≢⍴', node)?.right;
  return array !== undefined && isNamed(array, name);
}

interface Register {
  readonly name: string;
  /** Whether it must hold a number when the loop starts, which lets V8 keep it unboxed. */
  readonly isNumber: boolean;
  isChanged: boolean;
}

export class RegisterExpressions extends FramedExpressions {
  private readonly registers = new Map<string, Register>();
  private readonly variables: Set<string>;

  constructor(out: Writer, sample: Frame, trees: readonly Node[]) {
    super(out, sample);
    const nodes = trees.flatMap(nodesOf);
    const names = nodes.filter((node) => node.type === NodeType.Name);
    const changed = nodes.flatMap((node) => (node.type === NodeType.Assign ? changedInPlace(node) : []));
    const arrays = names
      .filter((node) => changed.includes(node) || sample.source.sightings.has(node.start))
      .map(({ name }) => name);
    this.inline.origin = out.newName();
    this.variables = new Set(names.map(({ name }) => name));
    for (const name of this.variables) {
      const { value } = this.space.binding(name);
      if (!arrays.includes(name) && !(value instanceof AplArray))
        this.registers.set(name, { name: out.newName(), isNumber: typeof value === 'number', isChanged: false });
      else if (nodes.some((node) => readsItemsOf(node, name)) || changed.some((node) => isNamed(node, name)))
        this.inline.keep(this.cell(name));
    }
  }

  private cell(name: string): string {
    return this.out.constant(this.space.binding(name));
  }

  /** Starts the loop, or else runs `refuse`. No variable can become a function in it. */
  load(refuse: string): void {
    const { out, inline } = this;
    out.line(`const ${inline.origin} = ${inline.settings}.indexOrigin | 0;`);
    for (const { declaration, load } of inline.kept.values()) out.line(`${declaration} ${load}`);
    for (const name of this.variables) {
      const register = this.registers.get(name);
      const value = out.temporary(`${this.cell(name)}.value`);
      const isVariable = `${this.inline.isArray(value)} || ${value} === undefined || ${out.call(isValue, value)}`;
      out.line(`if (!(${register?.isNumber ? `typeof ${value} === 'number'` : isVariable})) ${refuse}`);
      if (register) out.line(`let ${register.name} = ${register.isNumber ? `+${value}` : `${this.cell(name)}.share()`};`);
    }
  }

  writeBack(): string {
    const changed = [...this.registers].filter(([, { isChanged }]) => isChanged);
    return changed
      .map(([name, register]) => `${this.cell(name)}.value = ${register.name}; ${this.changed(this.cell(name))}`)
      .join(' ');
  }

  protected override checkRole(path: readonly string[], mayBeUndefined: boolean, role: Role): void {
    if (path.length > 1) return super.checkRole(path, mayBeUndefined, role);
    if (!mayBeUndefined && !this.registers.get(path[0])?.isNumber)
      this.out.line(`if (${this.valueAt(path)} === undefined) ${this.leave}`);
  }

  protected override lookUp(): string {
    return 'undefined';
  }

  protected override valueAt(path: readonly string[]): string | undefined {
    const isLoaded = path.length === 1 && this.variables.has(path[0]);
    const loaded = isLoaded ? (this.registers.get(path[0])?.name ?? this.inline.kept.get(this.cell(path[0]))?.array) : undefined;
    return loaded ?? super.valueAt(path);
  }

  protected override mayBeLocal(name: string): boolean {
    return this.variables.has(name);
  }

  protected override held(node: Node): string | undefined {
    return node.type === NodeType.Name ? this.registers.get(node.name)?.name : undefined;
  }

  override heldToChange(node: Node): string | undefined {
    const register = node.type === NodeType.Name ? this.registers.get(node.name) : undefined;
    if (register) register.isChanged = true;
    return register?.name;
  }

  override bindingToAssign(name: string): string | undefined {
    return this.registers.has(name) ? undefined : this.cell(name);
  }

  override store(target: NameNode, value: string): void {
    const [register, cell] = [this.heldToChange(target), this.cell(target.name)];
    this.out.line(
      register ? `${register} = ${value};` : `${cell}.set(${value}); ${this.changed(cell)} ${this.inline.reload(cell)}`,
    );
  }

  protected override readOtherwise(value: string, binding: string | undefined): string {
    return binding === undefined ? this.leave : `if (!${this.out.call(isValue, `${value} = ${binding}.share()`)}) ${this.leave}`;
  }

  protected override evaluated(node: Node): string {
    if (node.type !== NodeType.Guess) throw new NotSelfContained();
    return super.evaluated(node);
  }

  protected override mayFuse(): boolean {
    return false;
  }

  override perform(node: AssignNode): void {
    if (node.role !== Role.Array || !this.assignments.perform(node)) throw new NotSelfContained();
  }

  override assignGenerally(): string {
    throw new NotSelfContained();
  }

  override assignRarely(): string {
    return this.leave;
  }
}
