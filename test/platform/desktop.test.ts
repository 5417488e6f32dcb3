// The built desktop and preload files, against a stand-in for Electron and the real interpreter.
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, vi } from 'vitest';
import { fileArgument } from '../../main/desktop/launch';
import { isPrevented, launchDesktop, type Launch } from '../support/electron-stand-in';
import type { Sandbox } from '../support/processes';
import { test } from '../support/sandboxed';
import { eventually } from '../support/socket-client';

async function start(
  sandbox: Sandbox,
  launch: Partial<Launch> = {},
  beforeReady?: (app: ReturnType<typeof launchDesktop>['app']) => void,
) {
  // The interpreter's thread has the real process's environment.
  vi.stubEnv('NABLA_HOME', sandbox.home);
  const electron = launchDesktop({ env: sandbox.env, ...launch });
  beforeReady?.(electron.app);
  const window = await electron.becomeReady();
  onTestFinished(() => void electron.signals.emit('SIGTERM'));
  const bridge = electron.openPage();
  const heard: unknown[][] = [];
  bridge.onEvent((...values) => heard.push(values));
  await bridge.requests['session.attach'](undefined);
  const hears = (text: string) => eventually(() => expect(JSON.stringify(heard)).toContain(text));
  return { ...electron, window, bridge, heard, hears };
}

test('evaluates through preload, which exposes only the protocol', async ({ sandbox }) => {
  const { bridge, heard, hears } = await start(sandbox);
  await bridge.requests['session.submit']({ lines: ['6×7'] });
  await hears('"text":"42\\n"');
  expect(Object.keys(bridge)).toEqual(['requests', 'onEvent', 'pathOf']);
  expect(heard.every((values) => values.length === 1)).toBe(true);
  expect(await bridge.requests['session.submit']({ lines: 1 })).toHaveProperty('error');
});

test('answers no frame but its own page', async ({ sandbox }) => {
  const { openPage } = await start(sandbox);
  for (const frame of [null, { parent: {}, origin: 'nabla://ide' }, { parent: null, origin: 'https://other.example' }]) {
    expect(await openPage(frame).requests['session.attach'](undefined)).toEqual({ error: 'Nabla answers only its own page.' });
  }
});

test('confines the page', async ({ sandbox }) => {
  const { window, app, shell, session } = await start(sandbox);
  expect(app.enableSandbox).toHaveBeenCalled();
  expect(window.options.webPreferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false });
  expect(isPrevented(window.webContents, 'will-navigate', { url: 'https://other.example/' })).toBe(true);
  expect(isPrevented(window.webContents, 'will-attach-webview')).toBe(true);
  const [openWindow] = window.webContents.setWindowOpenHandler.mock.calls[0];
  for (const url of ['file:///bin/sh', 'https://other.example/']) expect(openWindow({ url })).toEqual({ action: 'deny' });
  expect(shell.openExternal.mock.calls).toEqual([['https://other.example/']]);
  const decide = vi.fn();
  session.defaultSession.setPermissionRequestHandler.mock.calls[0][0](window.webContents, 'media', decide);
  expect(decide).toHaveBeenCalledWith(false);
});

test('serves the page, with its policy, and no other file', async ({ sandbox }) => {
  const { window, protocol } = await start(sandbox);
  const get = (url: string) => protocol.handle.mock.calls[0][1]({ url }) as Promise<Response>;
  const page = await get(window.loadURL.mock.calls[0][0]);
  expect(page.headers.get('Content-Security-Policy')).toContain("connect-src 'none'");
  expect(await page.text()).toContain('<script');
  expect((await get('nabla://ide/..%2F..%2Fpackage.json')).status).toBe(404);
});

test('closing asks the page first', async ({ sandbox }) => {
  const { window, app, bridge, hears } = await start(sandbox);
  expect(isPrevented(window, 'close')).toBe(true);
  await hears('native.closeRequested');
  expect(app.exit).not.toHaveBeenCalled();
  await bridge.requests['native.closeWindow'](undefined);
  await eventually(() => expect(app.exit).toHaveBeenCalledWith(0));
});

test('a hung window can still be closed', async ({ sandbox }) => {
  const { window, app, dialog } = await start(sandbox);
  dialog.showMessageBox.mockResolvedValue({ response: 1 });
  window.emit('unresponsive');
  isPrevented(window, 'close');
  await eventually(() => expect(app.exit).toHaveBeenCalledWith(0));
});

test('a crashed page is reloaded, and the session is still there', async ({ sandbox }) => {
  const { window, bridge, dialog, hears, openPage } = await start(sandbox);
  await bridge.requests['session.submit']({ lines: ['6×7'] });
  await hears('42');
  dialog.showMessageBox.mockResolvedValue({ response: 0 });
  window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
  await eventually(() => expect(window.webContents.reload).toHaveBeenCalled());
  expect(JSON.stringify(await openPage().requests['session.attach'](undefined))).toContain('42');
});

test('a second instance hands its file to the first', async ({ sandbox }) => {
  const path = join(sandbox.folder, 'a.nws');
  const first = await start(sandbox);
  const second = launchDesktop({ env: sandbox.env, words: [path], isSecondInstance: true });
  expect(second.app.exit).toHaveBeenCalledWith(0);
  first.app.emit('second-instance', {}, [], '/', ...second.app.requestSingleInstanceLock.mock.calls[0]);
  await first.hears(JSON.stringify({ event: 'native.fileOpened', payload: { path } }));
  expect(first.window.focus).toHaveBeenCalled();
});

test('opens the file that macOS names before the app is ready', async ({ sandbox }) => {
  const path = sandbox.write('a.apl', 'twice←{2×⍵}\n');
  const { bridge, hears } = await start(sandbox, { platform: 'darwin' }, (app) =>
    expect(isPrevented(app, 'open-file', {}, path)).toBe(true),
  );
  await bridge.requests['session.submit']({ lines: ['twice 2100'] });
  await hears('4200');
});

test("builds the menu from the page's commands, within the macOS menus", async ({ sandbox }) => {
  const { bridge, Menu, heard, hears } = await start(sandbox, { platform: 'darwin' });
  const items = [{ kind: 'command', command: 'mix', label: 'Mix & Match', key: 'CmdOrCtrl+M' }];
  await bridge.requests['native.setMenus']({
    menus: [
      { label: 'File', items },
      { label: 'Help', items: [] },
    ],
  });
  const [template] = Menu.setApplicationMenu.mock.lastCall!;
  const item = { label: 'Mix && Match', accelerator: 'CmdOrCtrl+M', registerAccelerator: false };
  expect(template).toMatchObject([{ role: 'appMenu' }, { submenu: [item] }, { role: 'windowMenu' }, { role: 'help' }]);
  for (const triggeredByAccelerator of [true, false]) template[1].submenu[0].click({}, {}, { triggeredByAccelerator });
  await hears('native.commandChosen');
  expect(JSON.stringify(heard).match(/commandChosen/g)).toHaveLength(1);
});

test('file dialogs give a path or null', async ({ sandbox }) => {
  const { bridge, dialog } = await start(sandbox);
  dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: ['/a'] });
  dialog.showSaveDialog.mockResolvedValue({ canceled: true, filePath: '' });
  expect(await bridge.requests['native.showFileDialog']({ purpose: 'folder', title: '' })).toEqual({ result: '/a' });
  expect(await bridge.requests['native.showFileDialog']({ purpose: 'save', title: '' })).toEqual({ result: null });
  expect(dialog.showOpenDialog.mock.calls[0][1].properties).toContain('openDirectory');
});

test("finds the file among Chromium's switches", () => {
  expect(fileArgument(['Nabla.exe', '--no-sandbox', 'C:\\a b.nws'], true)).toBe('C:\\a b.nws');
  expect(fileArgument(['electron', '--inspect=0', '.'], false)).toBeUndefined();
  expect(fileArgument(['electron', '.', '--', '-a.nws'], false)).toBe('-a.nws');
  expect(fileArgument(['nabla-apl', pathToFileURL('a b.nws').href], true)).toBe(resolve('a b.nws'));
});

test('runs modules in a utility process, and in a new one after an interrupt', async ({ sandbox }) => {
  const { bridge, hears, utilityProcess } = await start(sandbox);
  const upper = (right: string) => bridge.requests['modules.call']({ path: 'nabla.stdlib.str.upper', right });
  expect(await upper("'hello'")).toEqual({ result: { lines: ['HELLO'], isError: false } });
  const [first] = utilityProcess.fork.mock.results;
  // Stopped, it is as deaf as a module in an endless loop.
  if (process.platform === 'win32') return;
  first.value.kill('SIGSTOP');
  const send = vi.spyOn(first.value, 'send');
  await bridge.requests['session.submit']({ lines: ["(⌶'nabla.stdlib.str.upper')'stuck'"] });
  await eventually(() => expect(send).toHaveBeenCalled());
  await bridge.requests['session.interrupt'](undefined);
  await hears('INTERRUPT');
  await eventually(() => expect(first.value.signalCode).toBe('SIGKILL'));
  expect(await upper("'again'")).toMatchObject({ result: { lines: ['AGAIN'] } });
});
