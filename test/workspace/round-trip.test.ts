import { copyFileSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { linesOf, read, restart, run, write } from './harness';
import { fromItems, itemsOf } from '../../apl/array/build';
import { prototypeOf, typicalOf } from '../../apl/array/fill';
import { AplArray, complex, NULL, sizeOfShape, type Value } from '../../apl/array/value';
import type { Defined } from '../../apl/eval/defined';
import { machine } from '../../apl/runtime/machine';
import { isUnsaved, restoreSnapshot, snapshotWorkspace } from '../../apl/system/workspace';
import { replaceWorkspace } from '../../apl/session/session';

const fixture = (name: string) => new URL(`fixtures/${name}`, import.meta.url);
const global = (name: string) => machine.workspace.root.get(name);
const stopsOfTwice = () => (global('twice') as Defined).program.stops;

function defineEverything() {
  expect(run(readFileSync(fixture('everything.apl'), 'utf8'))).toBe('');
  stopsOfTwice().set(2, 'y≡99');
}

const TRUTHS = [
  'v≡⍳4',
  '(bits bytes shorts longs)≡100⍴¨(1 0 0)(¯128 127)(¯32768 32767)(¯2147483648 2147483647)',
  '{⎕CT←0 ⋄ floats≡100⍴0.1 5E¯324 1.7976931348623157E308,÷3}0',
  `(latin glyphs astral)≡2000⍴¨'é''"' '⍳⍴'(⎕UCS 128512 65)`,
  '(⎕UCS¨halves controls)≡(55357 56832)(97 0 10 13 9)',
  "empties≡(0 3⍴⊂1 'ab')(2 0⍴'')⍬(0⍴⎕NULL)",
  "mixed≡2 3⍴1J¯2 0.5 ⎕NULL 'a'(⊂'xy')(,7)",
  "(⎕NR'twice')≡' r←twice y;unused' '⍝ Doubles.' ' r←2×y'",
  '(avg 1 2 6)(2 atop 3)(constant 1)(alias 4)(derived 2)(quadruple 1)(pair 5)≡3 ¯6(2 3)8(2 4)4(¯5 6)',
  "(1∘+squared 0)(⍴1 2 laminate 3 4)(⍴v table v)(2 replicate 7)(shout'bAa')≡2(2 2)(4 4)(7 7)'bAA'",
  "(scripted.add 1)(scripted.⎕IO)(⎕NC'scripted.gone')(scripted.inner.id 3)(≢⎕SRC scripted)≡7 0 0 3 11",
  'util.(⎕IO ⎕ML ⎕PP ⎕CT ⎕DIV)≡0 3 17 0 1',
  "(util.upTo 2)(⍕util)(util.deep.⎕IO)(⍕util.deep)≡(0 1)'tools' 1 '#.util.deep'",
  '(util.self=util)∧(record.b.back=record)∧∧/shared=record.b record.b util #',
  "(⍕record)(≢noRefs)(inUtil 2)(inBoth 2)≡'#.[Namespace]' 0(0 1)((0 1)(1 2))",
  "((⎕NS ⍬).⎕FX representation)≡'twice'",
  `(1 ⎕JSON rows)≡'[{"id":1,"tags":{"new":[]}},{"id":2,"tags":{}}]'`,
  '=/⊃¨same',
  '(usesOld 5)≡4',
  "(⎕STOP'old')(⎕TRACE'answer')≡(,1)(,1)",
  "⎕RL ⎕LX(⊃⊃⎕TRAP)started≡(7 0)'started←1'(,99)1",
  "0=≢'⍙'⎕NL 2 3 4 9",
];

function expectEverything() {
  for (const truth of TRUTHS) expect(run(truth), truth).toBe('1');
  expect([...stopsOfTwice()]).toEqual([[2, 'y≡99']]);
  const comments = ['v', 'avg', 'scripted'].map((name) => machine.workspace.root.binding(name).leadingComment);
  expect(comments).toEqual([['⍝+ The first numbers.', '⍝ There are four.'], ['⍝+ The mean.'], ['⍝+ Counts from zero.']]);
}

const scalars = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
  fc.integer({ min: -200, max: 200 }),
  fc
    .oneof(fc.integer({ min: 0, max: 0x10ffff }), fc.integer({ min: 0xd7fe, max: 0xe001 }), fc.nat(130))
    .map((code) => String.fromCodePoint(code)),
  fc.tuple(fc.integer(), fc.integer()).map(([re, im]) => complex(re / 7, im / 3)),
  fc.constant(NULL),
);

function arraysOf(items: fc.Arbitrary<Value>): fc.Arbitrary<Value> {
  const shapes = fc.oneof(fc.array(fc.nat(3), { maxLength: 3 }), fc.tuple(fc.nat(40)));
  return fc.tuple(shapes, fc.array(items, { minLength: 1, maxLength: 3 })).map(([shape, pool]) => {
    const ravel = Array.from({ length: sizeOfShape(shape) }, (_, index) => pool[index % pool.length]);
    return fromItems(shape, ravel, typicalOf(pool[0]));
  });
}

/** Everything about a value but how it is stored. */
function essence(value: Value): unknown {
  if (!(value instanceof AplArray)) return value;
  return { shape: value.shape, items: value.data.length > 0 ? itemsOf(value).map(essence) : essence(prototypeOf(value)) };
}

describe.each([
  ['a .nws file', ')SAVE ws', ')LOAD ws.nws'],
  ['a dump', ')DUMP ws', ')LOAD ws.apl'],
])('%s', (_form, save, load) => {
  test('brings everything back', () => {
    defineEverything();
    run(save);
    restart();
    expect(run(load)).toMatch(/^\.\/ws\.\w+ saved TIME$/);
    expectEverything();
  });

  test('brings back any array', () => {
    const values = fc.sample(fc.oneof(arraysOf(scalars), arraysOf(fc.oneof(scalars, arraysOf(scalars)))), {
      seed: 6,
      numRuns: 300,
    });
    values.forEach((value, index) => machine.workspace.root.set(`v${index}`, value));
    run(save, ')CLEAR', load);
    values.forEach((value, index) => expect(essence(global(`v${index}`) as Value)).toEqual(essence(value)));
  });

  test('holds the globals of a suspended workspace, and says so', () => {
    const printed = run('x←1', '∇f;x;⎕IO', "x←'local' ⋄ ⎕IO←0 ⋄ y←2", '÷0', '∇', 'f', save, 'x');
    expect(printed).toMatch(/only the globals were \w+, not the state indicator or its local names\nlocal$/);
    run(')CLEAR', load);
    expect(run('x y ⎕IO,≢⎕SI')).toBe('1 2 1 0');
  });

  test('keeps the ⎕OR of a namespace, and a ⌶ function without calling it', () => {
    run('n←(x:3)', "a←⎕OR'n'", 'n.x←4', "f←⌶'no.such.module'", save, ')CLEAR', load);
    expect(run("(⎕NS a).x,n.x,⎕NC'f'")).toBe('3 4 3');
  });

  test('keeps the spacing of a dfn, and a comment after it', () => {
    run("⎕FX,⊂'f ← {⍵} ⍝ why'", save, ')CLEAR', load);
    expect(linesOf('f')).toEqual(['f ← {⍵} ⍝ why']);
  });

  test('keeps a function that calls a Note of its own', () => {
    run('f←{0}', 'Note←{⌽⍵}', '∇r←g', "r←'<',Note 'abc'", '∇', save, ')CLEAR', load);
    expect(run('g')).toBe('<cba');
  });
});

test.each(['format-1.nws', 'format-1.apl'])('%s still opens', (name) => {
  copyFileSync(fixture(name), name);
  run(`)LOAD ${name}`);
  expectEverything();
});

test('the same workspace dumps to the same bytes, however it was made', () => {
  defineEverything();
  run('started←1', ')SAVE ws', ')DUMP first', ')LOAD ws', ')DUMP second', ')LOAD first.apl', ')DUMP third');
  expect(read('second.apl')).toBe(read('first.apl'));
  expect(read('third.apl')).toBe(read('first.apl'));
  run(')CLEAR', 'b←1.5-0.5 ⋄ a←()', ')DUMP one', ')CLEAR', 'a←() ⋄ b←1', ')DUMP two');
  expect(read('two.apl')).toBe(read('one.apl'));
});

test('a dump reads as a person would write it', () => {
  run("'util'⎕NS ⍬", 'util.inc←{⍵+1}', "m←2 2⍴'abcd'", 'avg←+/÷≢', 'r←(a:1 ⋄ b:(c:2))', '∇r←twice y', ' r←2×y', '∇', ')DUMP ws');
  expect(read('ws.apl').split('\n').slice(1).filter(Boolean).join('\n')).toBe(
    "'util' ⎕NS ⍬\n∇r←twice y\n r←2×y\n∇\n⎕CS #.util\ninc←{⍵+1}\n⎕CS #\navg←+/÷≢\nm←[\n 'ab'\n 'cd'\n]\nr←(\n a:1\n b:(\n  c:2\n )\n)",
  );
});

test('a dump that would not fit in memory is refused, and the old one stays', () => {
  run(')DUMP ws', 'a←{⍵ ⍵}⍣100⊢1 2');
  const before = read('ws.apl');
  expect(run(')DUMP ws')).toMatch(/^LIMIT ERROR: cannot save '.\/ws.apl': #.a does not fit in a script/);
  expect(read('ws.apl')).toBe(before);
});

test('a dump is written only if it can be read back', () => {
  expect(run('list←{⍵ 0}⍣3000⊢1', ')DUMP ws')).toContain('nested too deeply');
  run('list←{⍵ 0}⍣300⊢1', 'chain←{(next:⍵)}⍣2500⊢7', ')DUMP ws', ')LOAD ws.apl');
  expect(run('(⊃⍣300⊢list),{⍵.next}⍣2500⊢chain')).toBe('1 7');
});

test('a text of very many lines survives a dump', () => {
  run("text←1E5⍴'ab',⎕UCS 10", ')DUMP long', ')CLEAR', ')LOAD long.apl');
  expect(run("text≡1E5⍴'ab',⎕UCS 10")).toBe('1');
});

test('a .nws file is a ZIP with source as text and large arrays in binary', () => {
  run("'util'⎕NS ⍬", 'util.inc←{⍵+1}', 'Inc←inc←{⍵}', 'big←0.5+⍳2e5', ')SAVE ws');
  const entries = unzipSync(readFileSync('ws.nws'));
  expect(JSON.parse(Buffer.from(entries['manifest.json']).toString())).toMatchObject({ format: 'nabla-workspace', version: 1 });
  expect(Buffer.from(entries['source/util/inc.aplf']).toString()).toBe('inc←{⍵+1}\n');
  expect(Buffer.from(entries['arrays/1.bin']).readDoubleLE(8)).toBe(2.5);
  expect(new Set(Object.keys(entries).map((name) => name.toLowerCase())).size).toBe(Object.keys(entries).length);
});

test('shared, deep, long and many arrays, and the sign of a zero', () => {
  const deep = Array.from({ length: 50_000 }).reduce<Value>((inner) => fromItems([1], [inner]), 7);
  machine.workspace.root.set('deep', deep);
  machine.workspace.root.set('zero', -0);
  run(
    'doubling←{⍵ ⍵}⍣100⊢1 2',
    "long←7e4⍴1 'a' 'bc'",
    'many←(⍳1200)+⊂0.5+⍳1000',
    'view←3↓⍳100',
    ')SAVE ws',
    ')CLEAR',
    ')LOAD ws',
  );
  expect(run('(⊃⍣100⊢doubling)(⊃⍣50000⊢deep)view≡(1 2)7(3↓⍳100)', "long many≡(7e4⍴1 'a' 'bc')((⍳1200)+⊂0.5+⍳1000)")).toBe('1\n1');
  expect(global('zero')).toBe(-0);
});

test('a snapshot is no save, and what it restores knows its file', () => {
  run('x←1', ')SAVE ws', 'x←2');
  snapshotWorkspace(`${process.cwd()}/snapshot.nws`);
  expect(isUnsaved()).toBe(true);
  const restore = () => replaceWorkspace(restoreSnapshot(`${process.cwd()}/snapshot.nws`));
  restart();
  restore();
  expect(isUnsaved()).toBe(true);
  expect(run('x', ')SAVE')).toBe('2\n./ws.nws saved TIME');
  write('ws.nws', 'newer work');
  restore();
  expect(run(')SAVE')).toContain('has changed on disk');
});
