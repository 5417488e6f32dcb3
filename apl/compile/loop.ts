// A loop that runs only primitives gets a JavaScript function of its own. Nothing else can see its variables meanwhile, so the
// scalars among them are JavaScript variables, which are written back however the function ends.
import type { Frame } from '../eval/frame';
import { stepOfLine } from '../eval/routine';
import { machine } from '../runtime/machine';
import { Operation, type Routine, type Step } from '../syntax/steps';
import { NodeType } from '../syntax/tree';
import { FrameStepCompiler, parseOfStep } from './frame-steps';
import type { CompilableParse } from './parses';
import { isSelfContained, NotSelfContained, RegisterExpressions } from './registers';
import { nameNode, someNode } from './trees';
import type { Writer } from './writer';

/** V8's code for a loop that is already running knows none of its constants, so a loop returns now and then to be called anew. */
export const JUMPS_PER_CALL = 500;

/** The steps from `first` to `last`. */
interface Span {
  readonly first: number;
  last: number;
}

/**
 * Writes a function for each outermost loop that can have one, and gives its name for each step that it can start at.
 * It takes the frame and that step. It returns the step to go on at, or its complement to be called again.
 */
export function compileLoops(out: Writer, routine: Routine, sample: Frame): Map<number, string> {
  const parses = routine.steps.map((step) => parseOfStep(step, sample));
  const loops = loopsOf(routine, parses);
  const names = new Map<number, string>();
  for (const loop of loops) {
    if (names.has(loop.first)) continue;
    const tops = loops.map(({ first }) => first).filter((top) => top >= loop.first && top <= loop.last);
    const name = out.newName();
    try {
      out.line(out.aside(() => new LoopCompiler(out, routine, sample, parses, loop, tops).write(name)));
      for (const top of tops) names.set(top, name);
    } catch (thrown) {
      if (!(thrown instanceof NotSelfContained)) throw thrown;
    }
  }
  return names;
}

/** In order of their tops. A label starts one if a later statement mentions it. */
function loopsOf(routine: Routine, parses: readonly (CompilableParse | undefined)[]): Span[] {
  const lasts = new Map<number, number>();
  routine.steps.forEach(({ target }, index) => {
    const mentions = (label: string): boolean =>
      parses[index] !== undefined && someNode(parses[index].tree, (node) => node.type === NodeType.Name && node.name === label);
    const labelled = [...routine.labels].filter(([label]) => mentions(label)).map(([, line]) => stepOfLine(routine, line));
    for (const top of [target, ...labelled]) if (top >= 0 && top <= index) lasts.set(top, index);
  });
  return [...lasts].map(([first, last]) => ({ first, last })).sort((a, b) => a.first - b.first);
}

class LoopCompiler extends FrameStepCompiler {
  declare protected readonly expressions: RegisterExpressions;

  constructor(
    out: Writer,
    routine: Routine,
    sample: Frame,
    private readonly parses: readonly (CompilableParse | undefined)[],
    private readonly span: Span,
    private readonly tops: readonly number[],
  ) {
    const steps = routine.steps.slice(span.first, span.last + 1);
    const trees = steps.flatMap((step, at) => {
      const parse = parses[span.first + at];
      if (parse && isSelfContained(parse)) return [parse.tree];
      // A statement that has never run may be left out.
      if (step.phrase.parses.length > 0) throw new NotSelfContained();
      return [];
    });
    const counters = steps.flatMap(({ names }) => names.filter((name) => name[0] !== '⎕').map((name) => nameNode(name, -1)));
    super(new RegisterExpressions(out, sample, [...trees, ...counters]), routine, sample);
  }

  protected get leave(): string {
    return `return ${this.current};`;
  }

  write(name: string): void {
    const { out, expressions, span, tops } = this;
    const cases = tops.slice(1).map((top) => `if (next === ${top}) break before${top};`);
    const steps = out.aside(() => this.writeSteps(() => cases.toReversed().join(' '), span.first, span.last + 1));
    out.line(`function ${name}(frame, next) { const { slots } = frame.extras;`);
    expressions.load('return next;');
    out.line(`try { for (let jumps = 0; jumps < ${JUMPS_PER_CALL}; jumps++) {`);
    out.line(`if (${out.constant(machine.interruptFlag)}[0] !== 0) return next;`);
    out.line(`${steps} return ${span.last + 1}; }`);
    out.line(`return ~next; } finally { ${expressions.writeBack()} } }`);
  }

  protected jump(target: number): string {
    const step = Math.min(target, this.routine.steps.length);
    if (step > this.current && step <= this.span.last) return `break before${step};`;
    return this.tops.includes(step) ? `{ next = ${step}; continue; }` : `return ${step};`;
  }

  protected jumpToLine(line: string): string {
    const { routine, out } = this;
    const cases = [...new Set(routine.labels.values())].map(
      (each) => `if (${line} === ${each}) ${this.jump(stepOfLine(routine, each))}`,
    );
    return `{ ${cases.join(' ')} return ${out.call(stepOfLine, out.constant(routine), line)}; }`;
  }

  protected step(step: Step): void {
    const parse = this.parses[this.current];
    const isShown = step.operation === Operation.Run && parse?.tree.type === NodeType.Call;
    this.stepWith(step, parse && isSelfContained(parse) && !isShown ? parse : undefined);
  }
}
