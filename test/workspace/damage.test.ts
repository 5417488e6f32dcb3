// Whatever is wrong with a file, loading it gives an APL error that names it, and the workspace stays as it was.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { beforeEach, expect, test } from 'vitest';
import { fuzzRun } from '../support/fuzz';
import { run, write } from './harness';

const GOOD = readFileSync(new URL('fixtures/format-1.nws', import.meta.url));
const ENTRIES = unzipSync(GOOD);
const RECORDS = Buffer.from(ENTRIES['records/1.json']).toString();
const FUZZ = fuzzRun(6, 300);

const withEntry = (name: string, text: string) => zipSync({ ...ENTRIES, [name]: Buffer.from(text) }, { level: 0 });

beforeEach(() => void run('mine←42'));

test.each<[string, Uint8Array | string]>([
  ['the file is cut short', GOOD.subarray(0, GOOD.length - 30)],
  ['the file is empty or cut short', ''],
  ['it is not a workspace', 'x←1 ⍝ a script under the wrong name'],
  ['it is a ZIP file, but not a workspace', zipSync({ 'word/document.xml': Buffer.from('<a/>') })],
  [
    'it has format 2, from a newer Nabla; this one reads formats up to 1',
    withEntry('manifest.json', '{"format":"nabla-workspace","version":2}'),
  ],
  ['the file is damaged: records/1.json is not JSON', withEntry('records/1.json', RECORDS.slice(0, 100))],
  ['the file is damaged: arrays/1.bin is too short for its array', withEntry('arrays/1.bin', 'short')],
  [
    'the file is damaged: record 1 has no valid "name"',
    withEntry('records/1.json', '[{"is":"root"},{"is":"name","in":[0],"name":"x←⎕OFF","value":1}]'),
  ],
])('%s', (cause, content) => {
  write('ws.nws', content);
  expect(run(')LOAD ws', 'mine')).toBe(`bad ws: cannot load './ws.nws': ${cause}\n42`);
});

test('a workspace that was unpacked and packed again still opens', () => {
  write('ws.nws', zipSync(ENTRIES, { level: 9 }));
  expect(run(')XLOAD ws', 'twice v')).toMatch(/\n2 4 6 8$/);
});

function expectLoadedOrRefused(content: Uint8Array) {
  write('ws.nws', content);
  const printed = run(')XLOAD ws');
  if (printed === './ws.nws saved TIME') {
    // What was let in must be sound enough to be written again.
    expect(run(')SAVE -force again', ')CLEAR', 'mine←42')).toBe('./again.nws saved TIME\nclear ws');
  } else {
    expect(printed).toMatch(/^(bad ws|WS FULL): cannot load '.\/ws.nws': [^]+$/);
    expect(run('mine')).toBe('42');
  }
}

test('fuzz: changed and missing bytes', () => {
  // Most of the structure is near the end.
  const place = fc.oneof(
    fc.nat(GOOD.length - 1),
    fc.nat(1500).map((back) => GOOD.length - 1 - back),
  );
  const edits = fc.array(fc.tuple(place, fc.oneof(fc.nat(255), fc.constant(255))), { minLength: 1, maxLength: 6 });
  const property = fc.property(edits, fc.option(place, { freq: 2 }), (changes, cut) => {
    const bytes = Buffer.from(GOOD);
    for (const [at, byte] of changes) bytes[at] = byte;
    expectLoadedOrRefused(bytes.subarray(0, cut ?? undefined));
  });
  fc.assert(property, FUZZ);
});

test('fuzz: records that are well-formed JSON and nothing more', () => {
  const records = JSON.parse(RECORDS) as unknown[];
  const words = [...new Set(RECORDS.match(/"[^"]{0,20}"/g))].map((word) => word.slice(1, -1));
  const reference = fc.nat(records.length).map((record) => [record]);
  const values = fc.oneof(
    reference,
    fc.array(fc.oneof(reference, fc.nat(3)), { maxLength: 4 }),
    fc.constantFrom<unknown>(...words, -1, 2 ** 31, 1e300, [2 ** 20, 2 ** 10], [0, 2 ** 52], '__proto__', undefined),
    fc.jsonValue({ maxDepth: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(records.length - 1), fc.nat(), values), { minLength: 1, maxLength: 2 });
  const property = fc.property(edits, (changes) => {
    const changed = [...records];
    for (const [at, field, value] of changes) {
      const names = typeof changed[at] === 'object' ? Object.keys(changed[at] ?? {}) : [];
      changed[at] = names.length > 0 ? { ...(changed[at] as object), [names[field % names.length]]: value } : value;
    }
    expectLoadedOrRefused(withEntry('records/1.json', JSON.stringify(changed)));
  });
  fc.assert(property, FUZZ);
});
