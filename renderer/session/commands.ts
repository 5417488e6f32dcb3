import { nameAt } from '../../apl/syntax/analysis';
import { saveLog } from '../../common/protocol/settings';
import { call, chooseFile } from '../bridge';
import {
  activePanel,
  type Command,
  confirm,
  hasCommand,
  notify,
  openPanel,
  quickPick,
  registerCommand,
  runCommand,
} from '../shell';
import { paste, selectedText } from './clipboard';
import { openLastError } from './locations';
import { logText } from './log-lines';
import type { LogPicker } from './log-picker';
import type { SessionView } from './session-view';

const isActive = (): boolean => activePanel()?.type === 'session';

async function pickFromHistory(session: SessionView): Promise<void> {
  const items = session.history.entries.toReversed().map((entry) => ({ label: entry.replace(/\n */g, ' ⋄ '), value: entry }));
  const text = await quickPick({ title: 'Search the history', items, isCode: true });
  if (text === undefined) return;
  openPanel('session');
  session.editor.edit((buffer) => buffer.set({ text, cursor: text.length }));
}

async function saveLogAs({ terminal, inputRow }: SessionView): Promise<void> {
  const text = logText(terminal, inputRow);
  const filters = [{ name: 'Text', extensions: ['txt', 'log'] }];
  const path = await chooseFile({ purpose: 'save', title: 'Save Log', defaultPath: 'session.txt', filters });
  if (!path) return;
  await call(saveLog, { path, text });
  notify(`The log was saved as ${path}`);
}

async function restart(session: SessionView): Promise<void> {
  const message = 'It starts again with a clear workspace. You can then recover unsaved work, as of when it was last idle.';
  if (await confirm({ title: 'Restart the interpreter?', message, action: 'Restart', isDestructive: true }))
    await session.restart();
}

/** With no name at the cursor, a suspended session opens the line that failed. */
function editAtCursor({ editor, terminal, state }: SessionView): unknown {
  const name = nameAt(editor.buffer.text, editor.buffer.cursor)?.name;
  if (name !== undefined) return runCommand('editor.open', { name });
  return state.isSuspended && editor.buffer.text === '' ? openLastError(terminal) : undefined;
}

/** Commands whose keys act only while the cursor is in the input line. */
function inputCommands(session: SessionView, picker: LogPicker): Command[] {
  const { editor } = session;
  const { sideScroller } = session.view;
  const menu = { name: 'Session', group: 2 } as const;
  const commands: Command[] = [
    { id: 'session.editName', title: 'Edit Name at Cursor', keys: ['Shift+Enter'], menu, run: () => editAtCursor(session) },
    {
      id: 'session.traceLine',
      title: 'Trace Input Line',
      keys: ['Ctrl+Enter'],
      menu,
      when: () => isActive() && editor.buffer.text.trim() !== '' && hasCommand('debugger.traceLine'),
      run: () => runCommand('debugger.traceLine', editor.take()),
    },
    { id: 'session.pickAbove', title: 'Pick Line Above from Log', keys: ['Mod+Up'], menu, run: () => picker.step(-1) },
    { id: 'session.pickBelow', title: 'Pick Line Below from Log', keys: ['Mod+Down'], menu, run: () => picker.step(1) },
    { id: 'session.previousInput', title: 'Previous Input', keys: ['Ctrl+Shift+Backspace'], run: () => editor.recall(-1) },
    { id: 'session.nextInput', title: 'Next Input', keys: ['Ctrl+Shift+Enter'], run: () => editor.recall(1) },
    { id: 'session.scrollLeft', title: 'Scroll Log Left', keys: ['Alt+Shift+PageUp'], run: () => sideScroller.step(-1) },
    { id: 'session.scrollRight', title: 'Scroll Log Right', keys: ['Alt+Shift+PageDown'], run: () => sideScroller.step(1) },
    // The line editor knows this key, but elsewhere it has another use.
    { id: 'session.lineEnd', title: 'Go to End of Line', keys: ['Ctrl+E'], run: () => editor.feed('\x05') },
    {
      id: 'session.copy',
      title: 'Copy',
      when: () => isActive() && selectedText(session) !== '',
      run: () => navigator.clipboard.writeText(selectedText(session)),
    },
    { id: 'session.paste', title: 'Paste', run: async () => paste(session, await navigator.clipboard.readText()) },
  ];
  return commands.map((command) => ({
    when: isActive,
    keysWhen: () => document.activeElement === session.terminal.textarea,
    ...command,
  }));
}

export function registerSessionCommands(session: SessionView, picker: LogPicker): void {
  const inGroup = (group: number): Command['menu'] => ({ name: 'Session', group });
  const find = (): void => {
    openPanel('session');
    session.view.findBar.open();
  };
  const run = (text: unknown): void => {
    openPanel('session', { focus: false });
    session.history.add(String(text));
    session.run(String(text));
  };
  const commands: Command[] = [
    { id: 'session.run', title: 'Run in the Session', isInternal: true, run },
    {
      id: 'session.focus',
      title: 'Session',
      keys: ['Mod+1'],
      menu: { name: 'View', group: 0.1 },
      run: () => openPanel('session'),
    },
    { id: 'session.interrupt', title: 'Interrupt', keys: ['Ctrl+Pause'], menu: inGroup(1), run: () => session.interrupt() },
    { id: 'session.restart', title: 'Restart Interpreter…', menu: inGroup(1), run: () => restart(session) },
    ...inputCommands(session, picker),
    { id: 'session.history', title: 'Search History…', menu: inGroup(2), run: () => pickFromHistory(session) },
    { id: 'session.lastError', title: 'Go to Last Error', menu: inGroup(3), run: () => openLastError(session.terminal) },
    { id: 'session.find', title: 'Find in Log…', keys: ['Mod+F'], keysWhen: isActive, menu: inGroup(3), run: find },
    { id: 'session.saveLog', title: 'Save Log…', menu: inGroup(3), run: () => saveLogAs(session) },
    {
      id: 'session.clearLog',
      title: 'Clear Log',
      keys: ['Mod+L'],
      keysWhen: isActive,
      menu: inGroup(3),
      run: () => session.clearLog(),
    },
  ];
  commands.forEach(registerCommand);
}
