import fc from 'fast-check';
import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { MAX_MESSAGE_BYTES } from '../../common/wire';
import { Sandbox } from '../support/processes';
import { eventually, openSocket, SocketClient } from '../support/socket-client';

const sandbox = new Sandbox();
let url: URL;

beforeAll(async () => void (url = new URL((await sandbox.serve()).url)));
afterAll(() => sandbox.remove());

/** Sends the path as it stands, which fetch would tidy. */
async function get(path: string, headers = {}, method = 'GET') {
  const [response] = (await once(request({ host: url.hostname, port: url.port, path, headers, method }).end(), 'response')) as [
    IncomingMessage,
  ];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

async function expectAlive() {
  const client = await SocketClient.attach(url.href);
  const word = `${Math.random()}`;
  await client.submit(`'${word}'`);
  await eventually(() => expect(client.printed).toContain(word));
  client.socket.close();
}

test('prints a loopback address with a long token', () => {
  expect(url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
});

test('the page comes with a strict policy, and a cookie that opens its files and nothing else', async () => {
  const page = await get(`/${url.search}`);
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  const cookie = page.headers['set-cookie']![0].split(';')[0];
  const script = /src="([^"]+\.js)"/.exec(page.body)![1];
  expect((await get(script, { cookie })).status).toBe(200);
  expect((await get(script)).status).toBe(403);
  expect((await get('/', { cookie })).status).toBe(403);
  await expect(openSocket(`${url.origin}/?token=${cookie.split('=')[1]}`, { headers: { cookie } })).rejects.toThrow('403');
});

test.for(['', '?token=', `?token=${'a'.repeat(32)}`])('refuses the query "%s"', async (query) => {
  expect((await get(`/${query}`)).status).toBe(403);
  await expect(openSocket(`${url.origin}/${query}`)).rejects.toThrow('403');
});

test.for([{ host: 'other.example' }, { origin: 'http://other.example' }, { origin: 'http://127.0.0.1:1' }, { origin: 'null' }])(
  'refuses %j even with the token',
  async (headers) => {
    expect((await get(`/${url.search}`, headers)).status).toBe(403);
    await expect(openSocket(url.href, { origin: headers.origin, headers })).rejects.toThrow('403');
  },
);

test.for([
  '/../../package.json',
  '/assets/../../../package.json',
  '/%2e%2e/%2e%2e/package.json',
  '/..\\..\\package.json',
  '//',
  '/%',
])('does not serve %s', async (path) => expect((await get(path + url.search)).status).toBe(404));

test('does not take uploads', async () => {
  expect((await get(`/${url.search}`, {}, 'POST')).status).toBe(405);
});

test.for(['{', 'null', '{"name":"session.attach"}', Buffer.from('{"id":1}')])('hangs up on the message %s', async (message) => {
  const socket = await openSocket(url.href);
  socket.send(message);
  expect((await once(socket, 'close'))[0]).toBe(1007);
  await expectAlive();
});

test('hangs up on an oversized message', async () => {
  const socket = await openSocket(url.href);
  socket.on('error', () => {}).send(' '.repeat(MAX_MESSAGE_BYTES + 1));
  expect(await new Promise((resolve) => socket.on('close', resolve))).toBe(1009);
  await expectAlive();
});

test('names what is wrong with a request', async () => {
  const client = await SocketClient.attach(url.href);
  expect(await client.send('session.submit', { lines: [1] })).toEqual({
    error: expect.stringMatching(/^session.submit lines 0: .*string/),
  });
  expect(await client.send('native.listFolder', { folder: '\0' })).toEqual({ error: expect.stringContaining('NUL') });
  expect(await client.send('native.closeWindow')).toEqual({ error: 'native.closeWindow is not available here.' });
  const names = fc.oneof(
    fc.jsonValue(),
    fc.constantFrom('__proto__', 'constructor', 'session.submit', 'session.resize', 'shell.open'),
  );
  await fc.assert(
    fc.asyncProperty(names, fc.jsonValue(), async (name, parameters) => 'error' in (await client.send(name, parameters))),
    { seed: 1, numRuns: 300 },
  );
  await expectAlive();
});

test('says so when its port is taken', async () => {
  expect(await sandbox.run(['serve', '--port', url.port])).toEqual({
    status: 1,
    stdout: '',
    stderr: `nabla: port ${url.port} is in use\n`,
  });
});

test.skipIf(process.platform !== 'linux')('nabla falls back to the browser, saying why', async () => {
  const electron = sandbox.write('electron', '#!/bin/sh\necho "libgtk is missing" >&2; exit 127\n');
  sandbox.write('xdg-open', '#!/bin/sh\nexit 1\n');
  await sandbox.spawn('chmod', ['+x', 'electron', 'xdg-open']).ended;
  Object.assign(sandbox.env, { DISPLAY: ':none', NABLA_ELECTRON: electron, PATH: sandbox.folder });
  const nabla = sandbox.start();
  await nabla.prints('No browser could be opened', 'stderr');
  expect(nabla.stderr).toContain('The desktop app cannot start (libgtk is missing)');
  expect(nabla.stdout).toMatch(/^http:\/\/127/);
  expect((await nabla.stop()).status).toBe(0);
});
