import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromItems, fromText, vector } from '../../apl/array/build';
import { matches } from '../../apl/array/match';
import { textOfRavel } from '../../apl/array/read';
import type { Value } from '../../apl/array/value';
import { AplError } from '../../apl/runtime/errors';
import { fuzzRun } from '../support/fuzz';
import { startSession } from '../support/interpreter';
import { transcript } from '../support/transcript';
import { DATA_FUNCTIONS } from '../../apl/system/data';

transcript(
  '⎕JSON as data',
  String.raw`
      ⊢j←⎕JSON '{"b":[1,-2.5e1,"x"],"a b":true,"⍙":null}'
#.[JSON object]
      (j.b≡1 ¯25 (,'x')),j.⍙a⍙32⍙b≡⊂'true'
1 1
      ⎕JSON j
{"b":[1,-25,"x"],"a b":true,"⍙":null}
      1 (⎕JSON⍠'Charset' 'ASCII') 'é"',⎕UCS 10
"\u00E9\"\n"
      (⎕JSON⍠'Dialect' 'JSON5')⍣2⊢'{k:[0x10,.5,''"'',],/*c*/}'
{k:[16,0.5,'"']}
      ↑(⎕UCS 13)(≠⊆⊢)(⎕JSON⍠'Compact' 0) 1 (,2)
[
  1,
  [
    2
  ]
]
      ⎕NULL≡(⎕JSON⍠'Null' ⎕NULL) 'null'
1
      (⎕JSON⍠'HighRank' 'Split') 2 2⍴⍳4
[[1,2],[3,4]]
      ⎕JSON 1 (2 2⍴0)
DOMAIN ERROR: item [2] cannot be written as JSON: it has rank 2, which needs ⍠'HighRank' 'Split'
      j.self←j ⋄ ⎕JSON j
DOMAIN ERROR: item self cannot be written as JSON: it is a namespace that holds itself
      ⎕JSON '[1,]'
DOMAIN ERROR: the JSON has ']' at line 1, column 4, where a value should be
      ⎕JSON 1E6⍴'['
LIMIT ERROR
`,
);

transcript(
  '⎕JSON as a matrix, and its wrappers',
  `
      m←(⎕JSON⍠'M') '{"k":[1,null],"k":"v"}'
      ⍉m[;1 4]
0 1 2 2 1
1 2 3 5 4
      (⎕JSON⍠'M') m
{"k":[1,null],"k":"v"}
      m[3;4]←4 ⋄ (⎕JSON⍠'M') m
DOMAIN ERROR: the value in row 3 does not match its type
      ⎕JSON ⊂2 (2 2⍴'id' 'on' 7 (⊂1 'true'))
[{"id":7,"on":true}]
      ⎕JSON ⊂3 ((2 2⍴⍳4) ('xs' 'ys')) 2
[{"xs":3,"ys":4}]
      ⎕JSON ⊂4 (((1 2) (3 4)) ('xs' 'ys')) (⊂⍬) 2
[{"ys":3},{"ys":4}]
`,
);

transcript(
  'importing CSV',
  String.raw`
      t←'name,qty' ' nut , 2' '"a,""b""",-1.5'
      (2 2⍴'nut' 2 'a,"b"' ¯1.5) ('name' 'qty')≡⎕CSV t 'N' (1 2) 1
1
      ('nut' 'a,"b"') (2 ¯1.5)≡⊃(⎕CSV⍠2) t 'N' (1 2) 1
1
      (⎕CSV⍠('Separator' ';')('Decimal' ',')('Thousands' '.')('Fill' 9)) '1.234,5;x' 'S' 3
1234.5 9
      (⎕CSV⍠'Ragged' 1) ('1,2,3' (,'4')) 'N' (5 5)
1 2
4 0
      (⎕CSV⍠'Widths' (2 1 2)) '12x34' 'S' (2 0 2)
12 34
      (1 1⍴⊂'a,b')≡(⎕CSV⍠'EscapeChar' '\') 'a\,b' 'S'
1
      ⎕CSV t 'N' 2
DOMAIN ERROR: field 1 of record 1 of the CSV is not a number: 'name'
      ⎕CSV ⊂'a,b' 'c,d,e'
DOMAIN ERROR: record 2 of the CSV has 3 fields, not 2: see the options Separator and Ragged
      ⎕CSV ('1,2' '  ' '3,4' '') 'N' 2
1 2
3 4
      ⎕CSV 'a,"b' 'S'
DOMAIN ERROR: the CSV has a quote that is never closed at line 1, column 3
`,
);

transcript(
  'exporting CSV',
  `
      ↑(2 2⍴'a,b' ¯1.5 'q"' (÷3)) ('key' 'value') ⎕CSV '' 'N'
key,value
"a,b",-1.5
"q""",0.3333333333333333
      ↑(↑'ab' 'c') (1 2) (⎕CSV⍠'ForceQuotes' 1) '' 'N'
"ab",1
"c",2
      ⊃(1 2⍴'ab' (○1)) (⎕CSV⍠'Widths' (3 4)) '' 'N'
ab 3.14
`,
);

transcript(
  '⎕XML',
  `
      x←⎕XML '<?p?><a k="1&amp;2">one <!--c--> two<b> &#65;<![CDATA[<]]></b><c/></a>'
      ⍉x[;1 5]
0 1 1 1
7 4 5 1
      ¯1↓⎕XML x
<a k="1&amp;2">
  one two
  <b>A&lt;</b>
  <c></c>
</a>
      ('markup' 'preserve' ⎕XML '<?p?><!DOCTYPE a [<!ENTITY e ">">]><a><!--c--></a>')[;5]
32 8 17 16
      (⎕XML⍠'Whitespace' 'Preserve')⍣2⊢'<a> x <b>&e;</b></a>'
<a> x <b>?</b></a>
      ⎕XML '<a><b></a>'
DOMAIN ERROR: the XML has </a> in place of </b> at line 1, column 7
      ⎕XML 1 3⍴0 'a b' ''
DOMAIN ERROR: row 1 has 'a b', which is not a name in XML
`,
);

function systemFunction(name: string) {
  startSession({});
  return DATA_FUNCTIONS.find((each) => each.name === name)!;
}

test('JSON survives a round trip', () => {
  const json = systemFunction('⎕JSON');
  const survives = (text: string) => {
    const normalised = JSON.parse(JSON.stringify(JSON.parse(text)));
    expect(JSON.parse(textOfRavel(json.dyad(1, json.dyad(0, fromText(text)))))).toEqual(normalised);
  };
  fc.assert(fc.property(fc.json({ stringUnit: 'binary' }), survives), { seed: 1, numRuns: 300 });
});

test('a table survives a round trip through CSV', () => {
  const csv = systemFunction('⎕CSV');
  const field = fc.string({ unit: fc.constantFrom(...'a ,"\\\n😀'), maxLength: 4 }).map(fromText);
  const dialects = fc.constantFrom<Record<string, Value>>(
    {},
    { EscapeChar: '\\', DoubleQuote: 0 },
    { EscapeChar: '\\', QuoteChar: fromText('') },
  );
  const survives = (cells: Value[], dialect: Record<string, Value>) => {
    const { monad, dyad } = csv.behaviour.variant!(new Map(Object.entries({ ...dialect, Trim: 0 })));
    const table = fromItems([3, 2], cells);
    expect(matches(monad!(vector([dyad!(table, fromText('')), 'S'])), table, 0)).toBe(true);
  };
  fc.assert(fc.property(fc.array(field, { minLength: 6, maxLength: 6 }), dialects, survives), { seed: 1, numRuns: 300 });
});

test.each(['Zoë', '⍳', '😀'])('a long table with %s in it survives a round trip through CSV', (word) => {
  const lines = [
    `table←300 3⍴'' (,'${word}') 1.5 'a, b' 'a longer field than most' ¯2 (,'x')`,
    "read←⎕CSV (table ⎕CSV '') 'S' 4",
    "(read≡table),' '≡⊃⊃read",
  ];
  expect(startSession().run(lines.join('\n'))).toBe('1 1');
});

test.each(['⎕JSON', '⎕XML', '⎕CSV'])('%s gives a value or an APL error for any text', (name) => {
  const convert = systemFunction(name);
  const pieces = [...'[]{}",:\\u1-e<>/&;#=\n ', '<a', '</a>', '<!', '<?', '<![CDATA['];
  const survives = (text: string) => {
    try {
      convert.monad(name === '⎕CSV' ? vector([fromText(text), 'S', 4]) : fromText(text));
    } catch (error) {
      expect(error).toBeInstanceOf(AplError);
    }
  };
  fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...pieces) }), survives), fuzzRun(1, 1000));
});
