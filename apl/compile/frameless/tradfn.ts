// The body of a ∇ function that has no frame. One with a loop keeps its frame, so that an interrupt finds how far it has got.
import type { TradfnProgram } from '../../eval/program';
import { stepOfLine } from '../../eval/routine';
import type { NameList } from '../../syntax/header';
import { Operation, type Step } from '../../syntax/steps';
import { NodeType, type Node } from '../../syntax/tree';
import { StepCompiler } from '../steps';
import { isSettingName, nameNode, someNode } from '../trees';
import { FramelessExpressions } from './expressions';
import type { Locals } from './locals';
import { NeedsFrame } from './meanings';
import { giveUp } from './support';
import type { Unit } from './unit';

export class FramelessTradfn extends StepCompiler {
  declare protected readonly expressions: FramelessExpressions;
  private readonly program: TradfnProgram;
  private readonly slots: string[] = [];

  constructor(
    unit: Unit,
    private readonly locals: Locals,
    private readonly isDyadic: boolean,
  ) {
    const program = locals.callee.program as TradfnProgram;
    super(unit.out, new FramelessExpressions(unit, locals, false), program.routine);
    this.program = program;
  }

  write(): void {
    const { out, expressions, locals, program } = this;
    const { result, left, right, operands } = program.header;
    if (program.fault || !result || result.isBraced || operands.length > 0 || (this.isDyadic && !left)) throw new NeedsFrame();
    for (const name of program.localNames) {
      if (isSettingName(name)) locals.settings.add(name);
      else if (name[0] === '⎕') throw new NeedsFrame();
      else locals.variable(name);
    }
    for (const [name, line] of this.routine.labels) expressions.store({ name }, out.constant(line));
    if (this.isDyadic) this.bind(left!, 'left');
    this.bind(right!, 'right');
    this.writeSteps('');
    const items = expressions.values(result.names.map((name) => nameNode(name, 0)));
    out.line(`return ${result.isList ? expressions.vectorOf(items) : items[0]};`);
  }

  private bind({ names, isList }: NameList, value: string): void {
    const items = isList ? this.expressions.assignments.itemsOf(value, names.length, 0) : [value];
    names.forEach((name, at) => this.expressions.store({ name }, items[at]));
  }

  protected slot({ slot }: Step): string {
    return (this.slots[slot] ??= this.locals.declare());
  }

  protected jump(target: number): string {
    if (target <= this.current) throw new NeedsFrame();
    return `break before${Math.min(target, this.routine.steps.length)};`;
  }

  protected jumpToLine(line: string): string {
    const { routine } = this;
    const ahead = [0, ...routine.labels.values()].filter((each) => stepOfLine(routine, each) > this.current);
    const cases = [...new Set(ahead)].map((each) => `case ${each}: ${this.jump(stepOfLine(routine, each))}`);
    return `switch (${line}) { ${cases.join(' ')} default: ${this.out.call(giveUp)}; }`;
  }

  private isEarlierLabel(node: Node): boolean {
    const line = node.type === NodeType.Name ? this.routine.labels.get(node.name) : undefined;
    return line !== undefined && stepOfLine(this.routine, line) <= this.current;
  }

  protected step(step: Step): void {
    const { out, expressions } = this;
    const { operation, word } = step;
    if (operation === Operation.Jump) return out.line(this.jump(step.target));
    if (operation === Operation.Keep ? word !== ':Select' : operation === Operation.Next) throw new NeedsFrame();
    const tree = expressions.treeOf(step.phrase);
    if (someNode(tree, (node) => this.isEarlierLabel(node))) throw new NeedsFrame();
    if (operation === Operation.Keep) out.line(`${this.slot(step)} = ${expressions.value(tree)};`);
    else if (operation !== Operation.Run) this.test(step, tree);
    else if (tree.type === NodeType.Assign) expressions.perform(tree);
    else if (tree.type === NodeType.Branch && tree.target) this.branch(tree);
    else throw new NeedsFrame();
  }
}
