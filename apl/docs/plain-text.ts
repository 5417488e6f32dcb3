// Pages and test results as lines for a terminal.
import { display } from '../display/options';
import { EXAMPLE_INDENT, partsOfDocstring, type Example, type ExampleResult } from '../syntax/docstrings/examples';
import { isReference, labelOf, type Article, type Entry } from '../syntax/docstrings/page';
import { shortPath } from '../syntax/paths';
import { counted } from '../system/workspace/report';

const WIDEST_LABEL = 32;

/** A docstring must not be able to drive the terminal. */
export function harmless(lines: readonly string[]): string[] {
  return lines.map((line) => line.replace(/(?!\t)\p{Cc}/gu, '\uFFFD'));
}

/** With an empty line between them. */
export function paragraphs(parts: readonly (readonly string[])[]): string[] {
  return parts.filter((lines) => lines.length > 0).flatMap((lines, index) => (index === 0 ? lines : ['', ...lines]));
}

export function listLines(entries: readonly Entry[]): string[] {
  const width = entries.reduce((widest, { label }) => (label.length > WIDEST_LABEL ? widest : Math.max(widest, label.length)), 0);
  return harmless(entries.map(({ label, summary }) => `${label.padEnd(width)}  ${summary}`.trimEnd()));
}

/** Refills each paragraph that has a line too long for the screen. Lists, tables and code keep their lines. */
function fitted(prose: readonly string[], width: number): string[] {
  const fill = (paragraph: string): string => {
    const isPlain = !/^(?:\s|[-*+|#>]|\d+[.)] )/m.test(paragraph);
    if (!isPlain || paragraph.split('\n').every((line) => line.length < width)) return paragraph;
    return paragraph
      .replaceAll('\n', ' ')
      .replace(new RegExp(`(.{1,${width - 1}}|\\S+)(?: +|$)`, 'g'), '$1\n')
      .trimEnd();
  };
  // Every other piece is fenced code.
  const pieces = prose.join('\n').split(/^```.*\n([^]*?)\n```$/m);
  return pieces
    .map((piece, index) => (index % 2 === 1 ? piece : piece.replace(/.+(?:\n.+)*/g, fill)))
    .join('')
    .split('\n');
}

function exampleLines({ input, expected }: Example): string[] {
  return [...input.map((line) => EXAMPLE_INDENT + line), ...expected];
}

export function articleLines({ page, members, callers }: Article): string[] {
  const name = shortPath(page.id);
  const heading = isReference(page) || name !== page.title ? [labelOf(page)] : [];
  const keys = (page.keys ?? []).map(([glyph, key]) => `Type ${glyph} with the prefix key and then ${key}`);
  const text = partsOfDocstring(page.lines).flatMap((part) =>
    'prose' in part ? fitted(part.prose, display.screen?.width ?? Infinity) : part.examples.flatMap(exampleLines),
  );
  return harmless(
    paragraphs([
      [...heading, ...page.signatures.filter((signature) => heading.length === 0 || signature !== page.title)],
      keys,
      text.length > 0 ? text : [`${name} has no documentation.`],
      listLines(members),
      callers.length > 0 ? [`Used by: ${callers.map(({ label }) => label).join(' ')}`] : [],
    ]),
  );
}

function failureLines({ id, example, actual }: ExampleResult): string[] {
  const shown = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [`${title}:`, ...lines] : [`${title} nothing`];
  const input = exampleLines({ ...example, expected: [] });
  return [`FAILED ${shortPath(id)}`, ...input, ...shown('Expected', example.expected), ...shown('Got', actual)];
}

export function reportLines(results: readonly ExampleResult[]): string[] {
  if (results.length === 0) return ['No examples were found. An example is a line of a docstring that is indented six spaces.'];
  const failures = results.filter(({ hasPassed }) => !hasPassed);
  const total = `${counted(results.length, 'example')}: ${results.length - failures.length} passed, ${failures.length} failed`;
  return harmless(paragraphs([...failures.map(failureLines), [total]]));
}
