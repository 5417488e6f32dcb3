import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { activeHistory } from '../../main/explorer/versions';
import { startSession, type TestSession } from '../support/interpreter';
import type { Query } from '../../common/protocol/explorer';
import { createName, duplicateName, removeName, restoreText } from '../../main/explorer/changes';
import { definitionAt } from '../../main/explorer/definitions';
import { describePath, outlineOf } from '../../main/explorer/outline';
import { placeAt } from '../../main/explorer/places';
import { previewOf, relocateName } from '../../main/explorer/relocate';
import { replaceInWorkspace, searchWorkspace } from '../../main/explorer/search';
import { allPlaces } from '../../main/explorer/sources';
import { takeStep } from '../../main/explorer/transaction';

let session: TestSession;
beforeEach(() => void (session = startSession()));

const run = (...lines: string[]) => session.run(lines.join('\n'));
const textAt = (name: string) => definitionAt(placeAt(`#.${name}`))?.text;
const relocate = (from: string, to: string) => relocateName(`#.${from}`, `#.${to}`, previewOf(`#.${from}`, `#.${to}`).stamp);
const undo = () => takeStep('undo', false);
const everything = () =>
  Object.fromEntries(allPlaces().map((place) => [place.path, definitionAt(place)?.text ?? describePath(place.path)]));

const SCRIPT = [
  ':Namespace util',
  'step←2',
  '⍝+ Adds a step.',
  '∇ r←next y',
  'r←y+step',
  '∇',
  'twice←{next next ⍵}',
  ':EndNamespace',
];

describe('the tree', () => {
  test('lists a namespace once, and a reference to it as a variable', () => {
    run("'a.b' ⎕NS ''", 'a.up←#', 'ref←a.b', "anon←⎕NS ''", 'anon.self←anon', 'op←{⍺⍺ ⍵}');
    expect(outlineOf().spaces.map(({ path, names }) => [path, names.namespace, names.variable, names.operator])).toEqual([
      ['#', ['a', 'anon'], ['ref'], ['op']],
      ['#.a', ['b'], ['up'], []],
      ['#.anon', [], ['self'], []],
      ['#.a.b', [], [], []],
    ]);
  });

  test.each([
    ['v←2 3⍴⍳6', '2 3⍴ numbers'],
    ['v←¯1.5', '¯1.5'],
    ["v←'hi',⎕UCS 10 27", "4⍴ 'hi '"],
    ['v←(1 2)3', '2⍴ nested'],
    ["v←1 'a'", '2⍴ mixed'],
    ['v←⊂1 2', '⍬⍴ nested'],
    ['v←{⍺+⍵}', '{⍺+⍵}'],
    ['v←+/÷≢', '+/÷≢'],
    ['∇r←v y;t\nr←y\n∇', 'r←v y'],
    ['∇r←v y\n⍝ Gives y back.\nr←y\n∇', 'Gives y back.'],
    ['⍝+ Monthly rain.\nv←⍳12', '12⍴ numbers · Monthly rain.'],
    ["'v' ⎕NS ''\nv.x←1", '1 name'],
  ])('describes %s', (source, description) => {
    run(source);
    expect(describePath('#.v')).toBe(description);
  });
});

describe('rename', () => {
  test('changes what refers to the name, and points out what might', () => {
    run(
      'f←{⍵=0:0 ⋄ 1+f ⍵-1}',
      "'a' ⎕NS ''",
      'a.f←{99}',
      'a.g←{(f 0),(#.f ⍵),##.f ⍵}',
      'own←{f←⍵ ⋄ f}',
      "late←{⍎'f ⍵'} ",
      'all←{f ⍵}¨',
    );
    run("⎕LX←'f 1'");
    expect(previewOf('#.f', '#.count').untouched.map(({ path }) => path)).toEqual(['#.late']);
    relocate('f', 'count');
    expect(['count', 'a.g', 'own', 'all'].map(textAt)).toEqual([
      'count←{⍵=0:0 ⋄ 1+count ⍵-1}',
      'g←{(f 0),(#.count ⍵),##.count ⍵}',
      'own←{f←⍵ ⋄ f}',
      'all←{count ⍵}¨',
    ]);
    expect(run('a.g 3', 'all 1 2', '⎕LX', "⎕NC 'f'")).toBe('99 3 3\n1 2\ncount 1\n0');
  });

  test('keeps breakpoints, and the values of a script’s variables', () => {
    run(...SCRIPT, 'util.step←10', 'top←{util.next ⍵}', "1 ⎕STOP 'util.next'");
    relocate('util.next', 'util.after');
    relocate('util', 'tools');
    expect(textAt('tools')).toBe(SCRIPT.join('\n').replaceAll('next', 'after').replace('util', 'tools'));
    expect(run("⎕STOP 'tools.after'", "⍬ ⎕STOP 'tools.after'", 'top 1', 'tools.twice 1', 'tools')).toBe('1\n11\n21\n#.tools');
  });

  test('refuses a name that is taken, invalid, or hidden by a local', () => {
    run('rate←2', 'f←{k←3 ⋄ k×rate}');
    expect(() => relocate('rate', 'k')).toThrow('f uses rate, and has a local name k that would hide it.');
    expect(() => relocate('rate', 'f')).toThrow('f already exists.');
    expect(() => relocate('rate', '2x')).toThrow('2x is not a valid name.');
    expect(run('f 0')).toBe('6');
  });

  test('a train keeps the function that it was made with', () => {
    run('∇r←t y', 'r←1', '∇', 'each←t¨', "⎕EX 't'");
    relocate('each', 'every');
    expect(run('every 5 6')).toBe('1 1');
  });

  test('does only what was previewed', () => {
    run('f←{⍵}');
    const { stamp } = previewOf('#.f', '#.g');
    run('h←{f ⍵}');
    expect(() => relocateName('#.f', '#.g', stamp)).toThrow('has changed since the preview');
  });
});

describe('move', () => {
  test('qualifies the callers, and what the function leaves behind', () => {
    run('rate←2', 'scale←{⍵=0:0 ⋄ rate+scale ⍵-1}', 'top←{scale ⍵}', "'m' ⎕NS ''", 'm.g←{#.scale ⍵}');
    relocate('scale', 'm.scale');
    expect(['m.scale', 'top', 'm.g'].map(textAt)).toEqual([
      'scale←{⍵=0:0 ⋄ #.rate+scale ⍵-1}',
      'top←{#.m.scale ⍵}',
      'g←{scale ⍵}',
    ]);
    expect(run('(top 3),m.g 2')).toBe('6 4');
  });

  test('a namespace still reaches its old parent', () => {
    run("'a' ⎕NS ''", 'k←5', 'a.n←1', 'a.f←{n+##.k}', 'top←{a.f ⍵}');
    relocate('a', 'deep.a');
    expect(run('top 0', 'deep.a')).toBe('6\n#.deep.a');
    expect(() => relocate('deep', 'deep.a.deep')).toThrow('cannot be moved into itself');
  });

  test('out of a script and into it, the script still makes the namespace', () => {
    run(...SCRIPT, '∇r←half y', 'r←y÷2', '∇');
    relocate('util.next', 'next');
    relocate('half', 'util.half');
    expect(textAt('next')).toBe('⍝+ Adds a step.\nr←next y\nr←y+#.util.step');
    expect(run('s←⎕SRC util', "⎕EX 'util'", '⎕FIX s', 'util.⎕NL ¯3', 'util.half util.twice 2')).toBe(' half  twice\n3');
  });
});

describe('duplicate, delete and undo', () => {
  test('a copy is independent', () => {
    run('v←⍳100', 'v[1]←0', 'f←{⍵=0:0 ⋄ f ⍵-1}', "'a.b' ⎕NS ''", 'a.x←1', 'a.b.get←{##.x}', 'a.each←{x}¨');
    for (const name of ['v', 'f', 'a']) duplicateName(`#.${name}`, `${name}2`);
    expect(run('v[2]←0', 'a.x←7', '3↑v2', 'a2.b.get 0', 'a2.each 0 0', 'a2.b')).toBe('0 2 3\n1\n1 1\n#.a2.b');
    expect(textAt('f2')).toBe('f2←{⍵=0:0 ⋄ f2 ⍵-1}');
  });

  test('a deleted array comes back, though its storage could have been used again', () => {
    run('v←0.5+⍳1E5', 'v[1]←0');
    removeName('#.v');
    run('w←1+2×0.25+⍳1E5');
    undo();
    expect(run('v≡0,1↓0.5+⍳1E5')).toBe('1');
  });

  test('undo asks before it takes later changes away, and redo has them', () => {
    createName('#.v', 'variable');
    run('v←⍳3');
    expect(undo()).toEqual({ status: 'changed', label: 'Create v' });
    takeStep('undo', true);
    expect(run("⎕NC 'v'")).toBe('0');
    takeStep('redo', false);
    expect(run('v')).toBe('1 2 3');
  });

  test('what a script’s statement makes is left to the script', () => {
    run(...SCRIPT);
    expect(() => removeName('#.util.step')).toThrow('util.step is made by a statement in the script of util.');
    expect(run('util.step')).toBe('2');
  });

  test('any changes, undone, leave the workspace as it was, and redone, as they made it', () => {
    const name = fc.constantFrom('f', 'g', 'v', 'a', 'a.f', 'a.v', 'util', 'util.next', 'util.twice', 'util.f', 'b.c');
    const actions = {
      relocate,
      remove: (path: string) => removeName(`#.${path}`),
      duplicate: (path: string) => duplicateName(`#.${path}`, 'g'),
      create: (path: string) => createName(`#.${path}`, 'function'),
    };
    const change = fc.tuple(fc.constantFrom(...Object.values(actions), relocate), name, name);
    const property = fc.property(fc.array(change, { minLength: 3, maxLength: 10 }), (changes) => {
      session = startSession();
      run(...SCRIPT, 'v←3', 'f←{v+util.next ⍵}', "'a' ⎕NS ''", 'a.f←{##.f ⍵}');
      const states = [everything()];
      for (const [action, from, to] of changes) {
        try {
          action(from, to);
        } catch (error) {
          expect(error).toMatchObject({ name: 'Error' });
          expect(everything()).toEqual(states.at(-1));
          continue;
        }
        states.push(everything());
      }
      for (const state of states.slice(0, -1).reverse()) expect([undo().status, everything()]).toEqual(['done', state]);
      for (const state of states.slice(1)) expect([takeStep('redo', false).status, everything()]).toEqual(['done', state]);
    });
    fc.assert(property, { seed: 20, numRuns: 30 });
  });

  test('an earlier version goes into its script too', () => {
    run(...SCRIPT);
    restoreText('#.util.next', 'r←next y\nr←y-step');
    expect(run('util.next 5', '⎕FIX ⎕SRC util', 'util.next 5')).toBe('3\n3');
  });
});

describe('search and replace', () => {
  const query = (text: string, more: Partial<Query> = {}) => ({
    text,
    matchesCase: false,
    isWholeName: false,
    isPattern: false,
    ...more,
  });
  const replace = (wanted: Query, only?: { path: string; line?: number }) =>
    replaceInWorkspace(wanted, searchWorkspace(wanted).stamp, only);

  test('finds code and text, each once', () => {
    run(...SCRIPT, "note←'one' 'Step two'", 'steps←{⍵}');
    const places = (wanted: Query) => searchWorkspace(wanted).mentions.map(({ path, line }) => `${path}[${line}]`);
    expect(places(query('step'))).toEqual(['#.note[1]', '#.steps[0]', '#.util[1]', '#.util[2]', '#.util[4]']);
    expect(places(query('Step', { matchesCase: true }))).toEqual(['#.note[1]']);
    expect(places(query('step', { isWholeName: true }))).not.toContain('#.steps[0]');
    expect(places(query('y+'))).toEqual(['#.util[4]']);
  });

  test('replaces everywhere or on one line, and is undone at once', () => {
    run(...SCRIPT, 'util.extra←1', "note←'2 $& 2'", 'f←{\n⍵+2\n⍵+2\n}');
    const before = everything();
    replace(query('2', { replacement: '$&5' }), { path: '#.note' });
    replace(query('2', { replacement: '7' }), { path: '#.f', line: 2 });
    replace(query('←(\\d)', { replacement: '←$1$1', isPattern: true }));
    expect([textAt('f'), run('note', 'util.next 0')]).toEqual(['f←{\n⍵+2\n⍵+7\n}', '$&5 $& $&5\n22']);
    for (let step = 0; step < 3; step++) undo();
    expect(everything()).toEqual(before);
  });

  test('changes nothing if one result cannot be fixed', () => {
    run("a←'(x)'", 'f←{(⍵)}');
    expect(() => replace(query('}', { replacement: '' }))).toThrow('Nothing was replaced, because f could not be fixed');
    expect(() => replace(query(')', { replacement: '}' }))).toThrow('Nothing was replaced');
    expect(run('a', 'f 1')).toBe('(x)\n1');
  });

  test('says what is wrong with a pattern, and stops one that would never end', { timeout: 30_000 }, () => {
    run("text←60⍴'a'");
    expect(() => searchWorkspace(query('(', { isPattern: true }))).toThrow(
      'That is not a regular expression: Unterminated group.',
    );
    expect(() => searchWorkspace(query('(a+)+b', { isPattern: true }))).toThrow('The search was stopped');
  });
});

test('of very many versions the latest hundred are listed, and other names keep theirs', () => {
  const fix = (text: string) => {
    run(text);
    activeHistory();
  };
  ['g←{0}', 'g←{1}', 'g←{2}'].forEach(fix);
  for (let version = 1; version <= 450; version++) fix(`f←{${version}}`);
  const texts = (path: string) =>
    activeHistory()
      .versionsOf(path)
      .map(({ text }) => text);
  expect(texts('#.f')).toEqual(Array.from({ length: 100 }, (_, age) => `f←{${450 - age}}`));
  expect(texts('#.g')).toEqual(['g←{2}', 'g←{1}', 'g←{0}']);
});
