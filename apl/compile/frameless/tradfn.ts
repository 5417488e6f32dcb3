// The body of a ∇ function that has no frame.
import type { TradfnProgram } from '../../eval/program';
import { stepOfLine } from '../../eval/routine';
import { machine } from '../../runtime/machine';
import type { NameList } from '../../syntax/header';
import { Operation, type Step } from '../../syntax/steps';
import { NodeType } from '../../syntax/tree';
import { StepCompiler } from '../steps';
import { isSettingName, nameNode } from '../trees';
import { FramelessExpressions } from './expressions';
import type { Locals } from './locals';
import { NeedsFrame } from './meanings';
import { giveUp } from './support';
import type { Unit } from './unit';

/** A longer loop belongs in a frame, where it is quicker and where an interrupt finds how far it has got. */
const MAX_JUMPS_BACK = 2000;

export class FramelessTradfn extends StepCompiler {
  declare protected readonly expressions: FramelessExpressions;
  private readonly program: TradfnProgram;
  private readonly slots: string[] = [];
  /** The steps that are jumped back to. */
  private readonly tops = new Set<number>();
  protected readonly leave = `${this.out.call(giveUp)};`;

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
    out.line('for (let next = -1, jumps = 0; ; ) {');
    this.writeSteps(() => [...this.tops].map((top) => `if (next === ${top}) break before${top};`).join(' '));
    out.line('break; }');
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
    if (target > this.current) return `break before${Math.min(target, this.routine.steps.length)};`;
    this.tops.add(target);
    const isOver = `++jumps > ${MAX_JUMPS_BACK} || ${this.out.constant(machine.interruptFlag)}[0] !== 0`;
    return `{ if (${isOver}) ${this.leave} next = ${target}; continue; }`;
  }

  protected jumpToLine(line: string): string {
    const { routine } = this;
    const cases = [...new Set([0, ...routine.labels.values()])].map(
      (each) => `case ${each}: ${this.jump(stepOfLine(routine, each))}`,
    );
    return `switch (${line}) { ${cases.join(' ')} default: ${this.leave} }`;
  }

  protected step(step: Step): void {
    const { out, expressions } = this;
    const { operation, word } = step;
    if (operation === Operation.Jump) return out.line(this.jump(step.target));
    if (operation === Operation.Next) return this.advance(step);
    if (word === ':Trap' || word === ':With') throw new NeedsFrame();
    const tree = expressions.treeOf(step.phrase);
    if (operation === Operation.Keep) this.keep(step, tree);
    else if (operation !== Operation.Run) this.test(step, tree);
    else if (tree.type === NodeType.Assign) expressions.perform(tree);
    else if (tree.type === NodeType.Branch && tree.target) this.branch(tree);
    else throw new NeedsFrame();
  }
}
