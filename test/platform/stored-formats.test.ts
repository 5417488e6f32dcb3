// A per-user folder in version 1 of each format. Every release must read it: add the text of a new version, and change none.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { expect } from 'vitest';
import { listDrafts } from '../../common/protocol/editor';
import { listVersions } from '../../common/protocol/explorer';
import { listOffers, recover } from '../../common/protocol/recovery';
import { readHistory, readLayout, readSettings } from '../../common/protocol/settings';
import { listRecent, openFile } from '../../common/protocol/workspace';
import type { Sandbox } from '../support/processes';
import { test } from '../support/sandboxed';
import { eventually, SocketClient } from '../support/socket-client';

/** Above the ids that any system gives. */
const ENDED_PROCESS = 2_000_000_001;

async function startWith(sandbox: Sandbox, files: Record<string, string | Buffer>) {
  for (const [name, content] of Object.entries(files)) sandbox.write(`../home/${name}`, content);
  return SocketClient.attach((await sandbox.serve()).url);
}

test('settings, history, layout and editors', async ({ sandbox }) => {
  const settings = {
    theme: 'dark',
    fontSize: 20,
    prefixKey: '§',
    languageBar: false,
    screenReader: true,
    memoryLimit: '1G',
    keys: { 'view.palette': ['Mod+P', 'Ctrl+K Ctrl+P'] },
  };
  const client = await startWith(sandbox, {
    'settings.json': `// Mine.\n${JSON.stringify({ version: 1, ...settings })}`,
    'history.jsonl': '{"version":1}\n"⍳3"\n"1+1"',
    'layout.json': '{"version":1,"dock":{"panels":{}}}',
    [`editors/${ENDED_PROCESS}-0a.json`]:
      '{"version":1,"path":"#.f","format":"source","text":"f←{2}","base":"f←{1}","isEdited":true}',
  });
  expect(await client.call(readSettings, undefined)).toMatchObject({ settings, problems: [] });
  expect(await client.call(readHistory, undefined)).toEqual(['⍳3', '1+1']);
  expect(await client.call(readLayout, undefined)).toEqual({ panels: {} });
  expect(await client.call(listDrafts, undefined)).toEqual([
    { path: '#.f', format: 'source', text: 'f←{2}', base: 'f←{1}', isEdited: true },
  ]);
});

test('approvals, trust and recent files, also as an editor on Windows leaves them', async ({ sandbox }) => {
  const script = sandbox.write('app.apl', "⎕←(⌶'js:node:path.basename') 'a/approved'\n");
  const paths = `{"version":1,"paths":[${JSON.stringify(script)},\r\n]}`;
  const client = await startWith(sandbox, {
    'approvals.json': '{"version":1,"modules":[{"kind":"node","name":"node:path","location":"node:path","entry":"node:path"}]}',
    'trusted.json': Buffer.from(`\uFEFF${paths}`, 'utf16le'),
    'recent.json': `\uFEFF${paths}`,
  });
  expect(await client.call(listRecent, undefined)).toMatchObject([{ path: script }]);
  await client.call(openFile, { path: script });
  await eventually(() => expect(client.printed).toContain('approved\n'));
});

test('earlier versions', async ({ sandbox }) => {
  const folder = createHash('sha256')
    .update(JSON.stringify(join(sandbox.folder, 'work.nws')))
    .digest('hex')
    .slice(0, 24);
  const client = await startWith(sandbox, {
    [`versions/${folder}/1-0a.jsonl`]: '{"format":"nabla-versions","version":1}\n{"path":"#.f","text":"f←{1}","time":5}\n',
  });
  await client.submit('f←{2}', ')SAVE work');
  await eventually(() => expect(client.printed).toContain('saved'));
  expect((await client.call(listVersions, { path: '#.f' })).versions).toEqual([{ text: 'f←{1}', time: 5 }]);
});

test('unsaved work', async ({ sandbox }) => {
  const id = `${ENDED_PROCESS}-0a`;
  const client = await startWith(sandbox, {
    [`recovery/${id}/journal.jsonl`]: `{"format":"nabla-journal","version":1}
{"serial":1,"time":5,"is":"workspace","name":"work","file":null}
{"serial":2,"time":5,"is":"definition","path":"#.f","form":"program","text":"f←{2×⍵}"}
{"serial":3,"time":5,"is":"definition","path":"#.mean","form":"expression","text":"mean←+/÷≢"}
{"serial":4,"time":5,"is":"definition","path":"#.u","form":"script","text":":Namespace u\\ng←{⍵+1}\\n:EndNamespace"}
{"serial":5,"time":5,"is":"definition","path":"#.u.g","form":"program","text":"g←{⍵+1}"}
{"serial":6,"time":5,"is":"definition","path":"#.gone","form":"program","text":"gone←{⍵}"}
{"serial":7,"time":5,"is":"erasure","path":"#.gone"}
`,
    [`recovery/${id}/log.jsonl`]: `{"format":"nabla-log","version":1}
{"kind":"input","text":"⌽'gol'","prompt":{"kind":"session","text":""}}
{"kind":"output","text":"log\\n"}
`,
  });
  expect(await client.call(listOffers, undefined)).toMatchObject([{ id, workspaceName: 'work' }]);
  await client.call(recover, { id });
  await eventually(() => expect(client.printed).toMatch(/^log\n[^]*was recovered/m));
  await client.submit("(u.g f mean 1 3),⎕NC 'gone'");
  await eventually(() => expect(client.printed).toMatch(/^5 0$/m));
});
