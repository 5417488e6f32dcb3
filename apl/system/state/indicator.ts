// The state indicator and breakpoints: ⎕LC ⎕SI ⎕XSI ⎕NSI ⎕RSI ⎕STOP ⎕TRACE.
import { fromLines, vector } from '../../array/build';
import { toIntegers } from '../../array/read';
import type { Value } from '../../array/value';
import { isDefined } from '../../eval/defined';
import { functionFrames, type Frame } from '../../eval/frame';
import type { Program } from '../../eval/program';
import { domainError } from '../../runtime/errors';
import type { Behaviour } from '../../runtime/functions';
import { machine } from '../../runtime/machine';
import { ambivalent } from '../calling';
import { nameIn } from '../names/arguments';
import { bindingAt } from '../names/classes';

export function qualifiedName(frame: Frame): string {
  return `${frame.fn!.home.path()}.${frame.source.name}`;
}

function programNamed(right: Value): Program {
  const referent = bindingAt(nameIn(right))?.value;
  if (!isDefined(referent)) throw domainError(`${nameIn(right)} is not a defined function or operator`);
  return referent.program;
}

/** Reads the marked lines of a function or, with a left argument, replaces them. */
function lineMarks(marksOf: (program: Program) => Map<number, string> | Set<number>): Behaviour {
  return ambivalent(
    (left, right) => {
      const program = programNamed(right);
      const marks = marksOf(program);
      if (left !== undefined) {
        const lines = toIntegers(left, 'the line numbers').filter((line) => line >= 0 && line < program.lines.length);
        marks.clear();
        for (const line of lines) {
          if (marks instanceof Map) marks.set(line, '');
          else marks.add(line);
        }
        machine.revision++;
      }
      return vector([...marks.keys()].sort((a, b) => a - b));
    },
    (left) => left !== undefined,
  );
}

export function indicatorBehaviours(): Record<string, Behaviour> {
  return {
    '⎕LC': { niladic: () => vector(functionFrames().map((frame) => frame.line)) },
    '⎕SI': { niladic: () => fromLines(functionFrames().map((frame) => frame.source.name)) },
    '⎕XSI': { niladic: () => fromLines(functionFrames().map(qualifiedName)) },
    '⎕NSI': { niladic: () => fromLines(functionFrames().map((frame) => frame.callerSpace.path())) },
    '⎕RSI': { niladic: () => vector(functionFrames().map((frame) => frame.callerSpace)) },
    '⎕STOP': lineMarks((program) => program.stops),
    '⎕TRACE': lineMarks((program) => program.traces),
  };
}
