// Whatever a page asks, in whatever order, it gets a result or a sentence, and the interpreter lives on.
import fc from 'fast-check';
import { expect } from 'vitest';
import * as session from '../../common/protocol/session';
import { REQUESTS } from '../../common/requests';
import { fuzzRun } from '../support/fuzz';
import { test } from '../support/sandboxed';
import { valuesOf } from '../support/schema-values';
import { eventually, SocketClient } from '../support/socket-client';

const REQUESTS_TO_A_WORKSPACE = 100;
/** What JavaScript and Node say of a program's own mistakes. */
const FAULT =
  /INTERNAL ERROR|fault in Nabla|interpreter died|Cannot (read|set|destructure|convert|access)|is not (a function(?! )|iterable)|Invalid (\w+ )*(length|index|value|count|code point)|call stack|ERR_|The (argument|"\w+" argument)|\bundefined\b(?!")|\bNaN\b|\[object /;

const WORKSPACE = [
  ')CLEAR',
  "v←⍳5 ⋄ m←3 4⍴⍳12 ⋄ cube←2 2 2⍴0.5 ⋄ t←'text' ⋄ n←'ab'(1 2)⍬ ⋄ e←0 3⍴0 ⋄ k←7 ⋄ s←(v:1 2 ⋄ t:'a') ⋄ s.s←s ⋄ mean←+/÷≢",
  'f←{"Adds one."⊢⍵+v[1]} ⋄ op←{⍺⍺ ⍵} ⋄ s.f←{##.f ⍵}',
  "⎕FX 'r←g y;i' '⍝ Sums.' '⍝' '⍝       g 1' '⍝ 2' 'r←0' ':For i :In ⍳y' 'r+←f i' ':EndFor'",
  "⎕FIX ':Namespace lib' 'h←{⍵}' 'c←1' ':EndNamespace'",
  "g 'suspends'",
];

const NAMES = 'v m cube t n e k s s.v s.s s.f mean f op g lib lib.h lib.c fresh s.fresh v.x i y r'.split(' ');
const words = (...choices: string[]) => fc.constantFrom(...choices);
const name = fc.oneof(words(...NAMES), words('#', ...NAMES.map((name) => `#.${name}`)));
const code = words(
  ...['1+1', 'v', '+/m', '⍳3', 'g 2', 'g 0.5', "f 'a'", 'v←0', '1÷0', '→', '→⎕LC', '{⍵}', "'open", '(', ')SI', ')RESET'],
  ...['f←{⍵}', 'r←g y\nr←y', 'fresh←{⍺⍺ ⍵}', ':Namespace lib\n:EndNamespace', '∇', '1\t2\n3\t4', '1,5', ']view m', ']plot v'],
);
/** Every path is inside the sandbox. */
const file = words('table.csv', 'data.json', 'script.apl', 'folder', 'out', 'out.nws', 'absent/out', 'x'.repeat(300));
const odd = words(
  ...['', ' ', '.', '#.', '##', '#.#', '⎕SE', '⎕IO', '⍵', '__proto__', 'constructor'],
  ...['\0', '\n', '\ud800', '😀', '<b>', '[', '$1', '0', '1-a'],
);

const FIELDS: [RegExp, fc.Arbitrary<string>][] = [
  [/^(text|lines?|expression|entry|left|right|condition|base)$/, code],
  [/^(file|folder|relativeTo)$/, file],
  [/^space$/, words('#', '#.s', '#.lib')],
  [/^base64$/, fc.base64String()],
  [/^(id|held|grid)$/, words('1', '2', '#.g')],
];

const requests = fc.oneof(
  ...[...REQUESTS.values()].map((request) => {
    const isAboutFiles = /^(workspace|log|native)\.|saveImage/.test(request.name);
    const stringFor = (field: string) => {
      const fitting = FIELDS.find(([fields]) => fields.test(field))?.[1] ?? (isAboutFiles ? file : name);
      return fc.oneof({ arbitrary: fitting, weight: 8 }, odd, name, code);
    };
    const parameters = fc.oneof(
      { arbitrary: valuesOf(request.parameters, stringFor), weight: 20 },
      fc.jsonValue({ maxDepth: 2 }),
    );
    return fc.record({ name: fc.constant(request.name), parameters, choice: fc.nat(2) });
  }),
);

test('any requests in any order', async ({ sandbox }) => {
  sandbox.write('table.csv', 'a,b\n1,2\n');
  sandbox.write('data.json', '[{"a":1}]');
  sandbox.write('script.apl', 'v←1\n');
  sandbox.write('folder/f.aplf', 'f←{⍵}\n');
  // It echoes what it is sent, and runs none of it.
  sandbox.env.SHELL = 'cat';
  const client = await SocketClient.attach((await sandbox.serve()).url);
  let choose = (question: session.Question) => question.choices.length - 1;
  client.socket.on('message', (data) => {
    const { event, payload } = JSON.parse(data.toString());
    if (event === session.asked.name) void client.call(session.answer, { id: payload.id, choice: choose(payload) });
  });

  async function setUpWorkspace() {
    await client.call(session.restart, undefined);
    await client.submit(...WORKSPACE);
    await eventually(() => expect(client.state.isSuspended).toBe(true));
  }

  const faults = new Map<string, unknown>();
  const succeeded = new Set<string>();
  for (const [index, { name, parameters, choice }] of fc.sample(requests, fuzzRun(1, 2000)).entries()) {
    if (index % REQUESTS_TO_A_WORKSPACE === 0) await setUpWorkspace();
    choose = () => choice;
    const outcome = await client.send(name, parameters);
    if (!('error' in outcome)) succeeded.add(name);
    // A schema's refusal starts with the request's name. The reference pages speak of errors.
    const isQuoting = 'error' in outcome ? outcome.error.startsWith(name) : name.endsWith('Reference');
    const said = `${isQuoting ? '' : JSON.stringify(outcome)}\n${client.printed}`;
    client.log = [];
    const at = said.search(FAULT);
    if (at >= 0) faults.set(`${name}: ${said.slice(Math.max(0, at - 80), at + 80)}`, parameters);
  }
  expect(Object.fromEntries(faults)).toEqual({});
  expect(succeeded.size).toBeGreaterThan(0.75 * REQUESTS.size);
  await setUpWorkspace();
});
