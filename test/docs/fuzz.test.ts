import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse, analyseStatements, applyEdits } from '../../apl/syntax/analysis';
import { definitionsIn, pageOfDefinition } from '../../apl/syntax/docstrings/definitions';
import { examplesIn, summaryOf, trimmed } from '../../apl/syntax/docstrings/examples';
import { rewriteDocstring } from '../../apl/syntax/docstrings/rewrite';
import { topicAt } from '../../apl/syntax/docstrings/topic';
import { tokenize } from '../../apl/syntax/lexer';
import { articleMarkup } from '../../common/docs/article';
import { toHtml } from '../../common/docs/markup';
import { fuzzRun } from '../support/fuzz';

const RUNS = fuzzRun(4, 1500);
const PIECES = [
  ...`⍝ ⍝+ NB. Note ' " \\ \\n { } ( ) ∇ ⊣ ⊢ ⋄ ; ← f f← ⍵ . + ∧ ¦ \` \`\`\` * # - > | & 😀 :Namespace :EndNamespace`.split(' '),
  ...['<script>', '<img src=x>', '[a](javascript:b)', '[a](http://x/"y)', "Note 'a'", ' ', ' ', '      ', '\t', '\u2028'],
];
const textOf = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((all) => all.join(''));
const docstring = fc.array(textOf(PIECES, 5), { maxLength: 6 }).map(trimmed);

const SOURCES = [
  'r←f y\nr←y',
  'r←f y ⍝ a\n;b\nNB. c\nr←y',
  'f',
  '  ∇ r←f y\n    NB. a\n\n    ⍝ b\n    r←y\n  ∇',
  "r←f y\n  Note 'a'\n  b\n  )\n  r←y",
  'r←f y\n⊣"a"\nr←y',
  'f←{}',
  'f←{ ⍵ }',
  'f←{⍺←1 ⍝ a\n⍵}',
  'f←{ ⍝ a\n⍵}',
  'f←{"a"⊢⍵}',
  '⍝+ a\nf←+/÷≢',
  'f←1 2 3',
  ':Namespace n\n⍝+ a\nv←1\n:EndNamespace',
  ':Namespace n\nv←1 ⋄ w←2\n:EndNamespace',
  ':Namespace n\n:Namespace m\n:EndNamespace\n:EndNamespace',
];

function codeOf(text: string) {
  const isCode = ({ kind, start }: { kind: string; start: number }) =>
    kind !== 'comment' && kind !== 'newline' && text[start] !== '"';
  return tokenize(text)
    .filter(isCode)
    .map((token) => token.text);
}

test('any text can be searched for docstrings and topics', () => {
  const source = textOf([...PIECES, ...SOURCES, '\n', '\n', '\n', '\n'], 25);
  let found = 0;
  fc.assert(
    fc.property(source, fc.boolean(), fc.nat(), (text, isScript, cursor) => {
      const analysis = (isScript ? analyseStatements : analyse)(text);
      topicAt(analysis, cursor % (text.length + 1));
      for (const definition of definitionsIn(analysis)) {
        const { lines } = pageOfDefinition(definition, analysis, '#');
        found += Math.sign(lines.length);
        expect(summaryOf(lines)).not.toContain('\n');
        for (const { line, input } of examplesIn(lines)) expect(lines[line].trim()).toBe(input[0].trim());
        for (const line of definition.docstring?.sourceLines ?? []) expect(line).toBeLessThan(text.split('\n').length);
      }
    }),
    RUNS,
  );
  expect(found).toBeGreaterThan(50);
});

test('a docstring reads back as it was set, and the code and other docstrings stay', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...SOURCES),
      fc.nat(),
      fc.array(docstring, { minLength: 1, maxLength: 3 }),
      (source, choice, docstrings) => {
        const read = (text: string) => definitionsIn(analyse(text)).map((definition) => definition.docstring?.lines ?? []);
        const index = choice % read(source).length;
        let text = source;
        for (const lines of docstrings) {
          text = applyEdits(text, rewriteDocstring(text, definitionsIn(analyse(text))[index], lines));
          expect(read(text)).toEqual(read(source).with(index, lines));
          expect(codeOf(text)).toEqual(codeOf(source));
        }
      },
    ),
    RUNS,
  );
});

test('no docstring puts a tag, an attribute or an address of its own into a page', () => {
  const OUR_TAG =
    /<\/?(?:article|header|h[2-6]|span|div|p|pre|code|em|strong|s|ul|ol|li|blockquote|br|hr|table|thead|tbody|tr|th|td|a)(?: (?:class|data-line|start|target|rel)="[\w -]*"| href="http:[^"<>]*")*>/g;
  fc.assert(
    fc.property(docstring, textOf(PIECES, 3), (lines, name) => {
      const page = { id: `#.${name}`, kind: 'function', title: name, signatures: [name], lines } as const;
      const html = toHtml(articleMarkup({ page, links: [], members: [], uses: [], callers: [] }));
      expect(html.replace(OUR_TAG, '')).not.toMatch(/[<>]/);
    }),
    RUNS,
  );
});
