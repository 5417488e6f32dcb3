// Running examples, and comparing what they print with what is written under them.
import { display, resetDisplay } from '../display/options';
import { asAplError, diagnosticLines } from '../eval/failure';
import { withGlobals } from '../eval/localise';
import { resolveSpace } from '../eval/lookup';
import { ExitRequest } from '../eval/signals';
import { ErrorNumber } from '../runtime/errors';
import { machine } from '../runtime/machine';
import { Workspace } from '../runtime/workspace';
import { checkpoint } from '../session/checkpoint';
import { finishLine } from '../session/output';
import { evaluateScript } from '../session/script';
import { examplesIn, type Example, type ExampleResult } from '../syntax/docstrings/examples';
import { isReference, spaceOf, type Page } from '../syntax/docstrings/page';
import { markSaved, originOf } from '../system/workspace/origin';
import { within } from '../system/workspace/within';

/** As in a new session, so that an example prints the same for everyone. */
const PRINT_WIDTH = 80;
const MOST_OUTPUT = 1_000_000;

export const testHooks: { finished?: (results: readonly ExampleResult[]) => void } = {};

/** The ways that the end of a run may be written, the fullest first. An error may be given by its name or first line alone. */
function endingsOf(input: readonly string[]): string[][] {
  try {
    evaluateScript(input.join('\n'));
    return [[]];
  } catch (thrown) {
    if (thrown instanceof ExitRequest) return [['(The example tried to end the session.)']];
    const error = asAplError(thrown);
    if (!error || error.number === ErrorNumber.Interrupt) throw thrown;
    const [title, ...location] = diagnosticLines(error);
    const heading = error.message ? `${title}: ${error.message}` : title;
    return [[heading, ...location], [title, ...location], [heading], [title]];
  }
}

function comparable(lines: readonly string[]): string {
  return lines
    .flatMap((line) => line.split('\n').map((part) => part.trimEnd()))
    .join('\n')
    .trimEnd();
}

function runExample(id: string, example: Example): ExampleResult {
  const { host } = machine;
  let output = '';
  const write = (text: string): void => void (output += output.length < MOST_OUTPUT ? text : '');
  machine.host = { ...host, console: { write, readLine: () => undefined } };
  let endings: string[][];
  try {
    endings = endingsOf(example.input);
  } finally {
    finishLine();
    machine.host = host;
  }
  const outcomes = endings.map((ending) => comparable([...output.split('\n').slice(0, -1), ...ending]));
  return {
    id,
    example,
    actual: outcomes[0] === '' ? [] : outcomes[0].split('\n'),
    hasPassed: outcomes.includes(comparable(example.expected)),
  };
}

function runPage(page: Page, examples: readonly Example[]): ExampleResult[] {
  const workspace = isReference(page) ? new Workspace() : machine.workspace;
  const space = (!isReference(page) && resolveSpace(spaceOf(page))) || workspace.root;
  resetDisplay();
  machine.printWidth = PRINT_WIDTH;
  return within(workspace, space, () => examples.map((example) => runExample(page.id, example)));
}

/**
 * Runs each page's examples in order, as far as the one at `lastLine`: a name's in its namespace, and the reference's in a
 * clear workspace. What they do to the workspace is undone after each page.
 */
export function runExamples(pages: readonly Page[], lastLine = Infinity): ExampleResult[] {
  finishLine();
  const usersDisplay = structuredClone(display);
  const results = withGlobals(() => {
    const restore = checkpoint();
    const wasSaved = originOf().savedRevision === machine.revision;
    return pages.flatMap((page) => {
      const examples = examplesIn(page.lines).filter(({ line }) => line <= lastLine);
      if (examples.length === 0) return [];
      try {
        return runPage(page, examples);
      } finally {
        restore();
        if (wasSaved) markSaved();
        Object.assign(display, usersDisplay);
      }
    });
  });
  testHooks.finished?.(results);
  return results;
}
