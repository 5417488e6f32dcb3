// Compiles the clauses of a dfn that runs in a frame.
import { dfnBehind } from '../eval/defined';
import { GOES_ON, mayTailCall, runLast, setGuard, TailCall, type Ending } from '../eval/dfn';
import type { Frame } from '../eval/frame';
import { isInert } from '../eval/ownership';
import type { DfnProgram } from '../eval/program';
import { machine } from '../runtime/machine';
import { ClauseType, type Clause } from '../syntax/clauses';
import { NodeType, Role, type CallNode, type Node } from '../syntax/tree';
import { FramedExpressions } from './framed';
import { compilableParse } from './parses';
import { needsEvaluator } from './support';
import { callsOut, integersOf, plainTargets } from './trees';
import { Writer } from './writer';

/** Runs from the frame's current clause. GOES_ON leaves `frame.index` at the end, or at a clause for the evaluator. */
export type CompiledDfn = (frame: Frame) => Ending | typeof GOES_ON;

const MAY_GIVE_NOTHING = [NodeType.Niladic, NodeType.Member, NodeType.Parenthesis];

export function compileDfn(sample: Frame): CompiledDfn {
  return new DfnCompiler(sample).run();
}

class DfnCompiler {
  private readonly out = new Writer();
  private readonly program: DfnProgram;
  private readonly expressions: FramedExpressions;

  constructor(private readonly sample: Frame) {
    this.program = sample.program as DfnProgram;
    this.expressions = new FramedExpressions(this.out, sample);
  }

  run(): CompiledDfn {
    const { out, program } = this;
    // Every local has its slot before any read is compiled.
    for (const phrase of program.clauses.flatMap(({ condition, phrase }) => (condition ? [condition, phrase] : [phrase]))) {
      const tree = compilableParse(phrase, this.sample)?.tree;
      for (const target of tree ? plainTargets(tree) : []) if (target.type === NodeType.Name) program.slotFor(target.name);
    }
    out.line('return function (frame) {');
    out.line('for (;;) { switch (frame.index) {');
    program.clauses.forEach((clause, index) => {
      out.line(`case ${index}: { frame.index = ${index};`);
      out.line(`if (${clause.type === ClauseType.DefaultLeft ? 'frame.left === undefined' : 'true'}) {`);
      this.clause(clause, index === program.clauses.length - 1);
      out.line('} }');
    });
    out.line(`default: frame.index = ${program.clauses.length}; return ${out.constant(GOES_ON)}; } } };`);
    return out.build();
  }

  /** A test that only the evaluator may go on after a call. */
  private get mustLeave(): string {
    const { out, sample } = this;
    const hasNewLocal = `frame.source.scopeVersion !== ${sample.source.scopeVersion}`;
    return `${out.call(needsEvaluator, 'frame.source')} || ${hasNewLocal} || frame.space !== ${out.constant(sample.space)}`;
  }

  private clause(clause: Clause, isLast: boolean): void {
    const { out, expressions } = this;
    const leave = `return ${out.constant(GOES_ON)};`;
    const parse = compilableParse(clause.condition ?? clause.phrase, this.sample);
    if (!parse || parse.tree.type === NodeType.Branch) return out.line(leave);
    const { tree } = parse;
    if (clause.type === ClauseType.ErrorGuard) {
      const numbers = integersOf(tree);
      return out.line(numbers ? `${out.call(setGuard, 'frame', out.constant(clause), out.constant(numbers))};` : leave);
    }
    expressions.enter(parse, leave);
    if (clause.type === ClauseType.Guard) this.guard(clause, tree);
    else if (tree.type === NodeType.Assign && !(isLast && tree.role === Role.Array)) expressions.perform(tree);
    else return this.result(tree, clause);
    if (callsOut(tree)) out.line(`if (${this.mustLeave}) { frame.index++; ${leave} }`);
  }

  private guard(clause: Clause, condition: Node): void {
    const { out, expressions } = this;
    out.line(`if (${expressions.truth(condition, clause.start)}) {`);
    const parse = compilableParse(clause.phrase, this.sample);
    if (parse) {
      expressions.enter(parse, this.evaluated(clause));
      this.result(parse.tree, clause);
    } else out.line(this.evaluated(clause));
    out.line('}');
  }

  private evaluated({ phrase }: Clause): string {
    return `return ${this.out.call(runLast, this.out.constant(phrase), 'frame')};`;
  }

  private result(tree: Node, clause: Clause): void {
    const { out, expressions } = this;
    if (tree.type === NodeType.Call && !isInert(tree.fn)) return this.tailCall(tree);
    const mayGiveNothing = tree.type === NodeType.Branch || (MAY_GIVE_NOTHING.includes(tree.type) && !isInert(tree));
    if (tree.role !== Role.Array || mayGiveNothing) return out.line(this.evaluated(clause));
    const value = expressions.value(tree);
    out.line(`${out.constant(machine)}.isShy = ${tree.type === NodeType.Assign}; return ${value};`);
  }

  private tailCall(node: CallNode): void {
    const { out } = this;
    const { left, fn, right } = this.expressions.callParts(node);
    const dfn = out.temporary(`${out.call(mayTailCall, 'frame')} ? ${out.call(dfnBehind, fn)} : undefined`);
    out.line(`if (${dfn} === undefined) return ${fn}.invoke(${left}, ${right});`);
    const isInterrupted = `${out.constant(machine.interruptFlag)}[0] !== 0`;
    const mayLoseFrame = `${out.constant(this.program.frameless)}.entry !== undefined`;
    out.line(`if (${dfn} !== frame.fn || ${isInterrupted} || ${mayLoseFrame} || ${this.mustLeave})`);
    out.line(`return new ${out.call(TailCall, dfn, left, right)};`);
    out.line(`frame.left = ${left}; frame.right = ${right}; frame.locals = undefined; frame.index = 0; continue;`);
  }
}
