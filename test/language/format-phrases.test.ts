import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromText, vector } from '../../apl/array/build';
import { toLines } from '../../apl/array/read';
import { shapeOf } from '../../apl/array/value';
import { formatByPhrases } from '../../apl/display/phrases/report';
import { AplError, ErrorNumber } from '../../apl/runtime/errors';
import { fuzzRun } from '../support/fuzz';
import { transcript } from '../support/transcript';

transcript(
  '⎕FMT takes columns in turn, and starts its phrases again',
  `
      '3A1,I3,F6.1' ⎕FMT (2 3⍴'teajam')(4 5 6)(2.25 ¯10)
tea  4   2.3
jam  5 ¯10.0
     6
      'I2,<|>' ⎕FMT 1 3⍴7 8 9
 7| 8| 9|
      'I2,5(<:>,ZI2)' ⎕FMT 1 3⍴7 8 9
 7:08:09
      'I1,X2,I1,T2,<->,T0,I2' ⎕FMT 1 3⍴7 8 9
7- 8 9
      ⍴'2I4' ⎕FMT 0 2⍴0
0 8
`,
);

transcript(
  '⎕FMT qualifiers and affixes',
  `
      'CM<(>N<)>Q< >F12.2' ⎕FMT 1234.5 ¯1234.5 1E9
   1,234.50
  (1,234.50)
************
      'ZCI9' ⎕FMT 1234 ¯5
0,001,234
¯0000,005
      'BR<.>LK2I5' ⎕FMT 0.25 0
25...
.....
      'S<.,,.*#>CF8.1' ⎕FMT 1234.56 1E7
 1.234,6
########
      'O¯1<n/a>O<->I4' ⎕FMT ¯1 0 1
 n/a
   -
   1
      'E10.3' ⎕FMT 45678 ¯0.00012
  4.57E4
 ¯1.20E¯4
      'G<(ZZ9) 99-ZZ>' ⎕FMT 1234567 4560
(123) 45-67
(  0) 45-6
`,
);

transcript(
  '⎕FMT names what is wrong',
  `
      ⎕PW←200
      why←{0::(⎕EM ⎕EN),': ',⎕DMX.Message ⋄ ⍺ ⎕FMT ⍵}
      'I3;I4' why 1
FORMAT ERROR: expected a comma at character 3 of the format specification
      'F3.2' why 1
FORMAT ERROR: F3.2 needs a field at least 4 characters wide
      'A1' why 1
FORMAT ERROR: the A phrase cannot format numbers
      '<text>' why 1
FORMAT ERROR: the format specification has no phrase for the data
      '99999(99999<a>),I1' why 1
LIMIT ERROR: ⎕FMT inserts at most 65536 texts in a row
      'I3' why 1 'a'
DOMAIN ERROR: each array for ⎕FMT must be simple, and all characters or all real numbers
`,
);

const SEEDED = fuzzRun(7, 1000);
const anyNumber = fc.oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }));
const qualifiers = fc.subarray(['B', 'C', 'L', 'Z', 'K2', 'K¯30', 'M<(>', 'N<𝔸)>', 'P<+>', 'Q< >', 'R<·𝔸>', 'O<nil>', 'S<.,*#>']);

test('any text as a specification gives a matrix or a FORMAT ERROR', () => {
  const words = ['0,', '2,', '7,', 'I5', 'F8.2', 'E9.3', 'G<Z9>', '3(', 'X¯2', '<a>'];
  const piece = fc.constantFrom(...'AEFGITXBCKLMOSZ,,,()<>⊂⊃⍞.¯ 𝔸', ...words);
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 6 }), fc.array(anyNumber, { maxLength: 3 }), (pieces, numbers) => {
      try {
        expect(shapeOf(formatByPhrases(fromText(pieces.join('')), vector(numbers)))[0]).toBe(numbers.length);
        accepted++;
      } catch (error) {
        if (!(error instanceof AplError)) throw error;
        expect(error.number).toBe(ErrorNumber.Format);
      }
    }),
    SEEDED,
  );
  expect(accepted).toBeGreaterThan(10);
});

test('a field keeps to its own columns, whatever its qualifiers and number', () => {
  const phrase = fc.constantFrom('I12', 'F12.0', 'F12.5', 'F12.10', 'E12.1', 'E12.6', 'G<Z,ZZZ,ZZ9.99>');
  fc.assert(
    fc.property(qualifiers, phrase, anyNumber, (chosen, type, number) => {
      // The bar is placed first, so a field that overran would overwrite it.
      const [line] = toLines(formatByPhrases(fromText(`T13,<|>,T1,${chosen.join('')}${type}`), number), 'the result');
      expect(line).toMatch(/^[^|]{12}\|$/u);
    }),
    SEEDED,
  );
});

test('what F writes reads back as the number, to within half of its last place', () => {
  const moderate = fc.double({ min: -1e8, max: 1e8, noNaN: true });
  fc.assert(
    fc.property(fc.subarray(['C', 'L', 'Z']), fc.integer({ min: 0, max: 6 }), moderate, (chosen, places, number) => {
      const [line] = toLines(formatByPhrases(fromText(`${chosen.join('')}F24.${places}`), number), 'the result');
      const read = Number(line.replace('¯', '-').replaceAll(',', ''));
      expect(Math.abs(read - number)).toBeLessThanOrEqual(0.5 * 10 ** -places + Math.abs(number) * 1e-15);
    }),
    SEEDED,
  );
});
