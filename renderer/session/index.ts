import './session.css';
import { ChevronsRight } from 'lucide';
import { z } from 'zod';
import { History } from '../../common/line-editor';
import type { SessionState } from '../../common/protocol/session';
import { appendHistory, readHistory } from '../../common/protocol/settings';
import { call } from '../bridge';
import { notify, onChord, openPanel, registerPanel, registerTextTarget } from '../shell';
import type { PanelContent, PanelHandle, TextTarget } from '../shell';
import { handleClipboard, selectedText } from './clipboard';
import { registerSessionCommands } from './commands';
import { linkLocations } from './locations';
import { LogPicker } from './log-picker';
import { firstCellBox, handlePointer } from './pointer';
import { listenForQuestions, showQuestion } from './questions';
import { SessionView, STARTING_STATE } from './session-view';
import { createStatus } from './status';

const savedInput = z.object({ text: z.string(), cursor: z.int() });

const RECENT_ENTRIES = 5;

let latestState = STARTING_STATE;

/** What the interpreter is doing, and which workspace it holds. */
export function sessionState(): SessionState {
  return latestState;
}

async function loadHistory(): Promise<History> {
  let hasWarned = false;
  const warn = (error: Error): string[] => {
    if (!hasWarned) notify(`The history will not outlast this session. ${error.message}`, { kind: 'warning' });
    hasWarned = true;
    return [];
  };
  // After the line has been sent, so that its answer does not wait for the disk.
  const keep = (entry: string): void => queueMicrotask(() => void call(appendHistory, { entry }).catch(warn));
  return new History(await call(readHistory).catch(warn), keep);
}

function textTargetOf(session: SessionView): TextTarget {
  const { editor, terminal } = session;
  return {
    kind: 'session',
    read: () => ({ ...editor.buffer.draft, selection: selectedText(session) }),
    insert(text, erase) {
      editor.insert(text, erase);
      terminal.scrollToBottom();
    },
    focus: () => void openPanel('session'),
    cursorBox() {
      const { left, top, width, height } = firstCellBox(terminal);
      const { cursorX, cursorY } = terminal.buffer.active;
      return { left: left + cursorX * width, top: top + cursorY * height, bottom: top + (cursorY + 1) * height };
    },
  };
}

function showIn(panel: PanelHandle, session: SessionView, history: History): PanelContent {
  const { editor, view } = session;
  const saved = savedInput.safeParse(panel.state).data;
  let savedText = saved?.text ?? '';
  // The history is written at once and the layout a moment later, so a line that has run may still stand in the layout.
  const hasRun = history.entries.slice(-RECENT_ENTRIES).some((entry) => entry.startsWith(savedText));
  if (saved && !hasRun) editor.edit((buffer) => buffer.set(saved));
  panel.element.append(view.element);
  const dispose = session.redraws.on(() => {
    if (editor.buffer.text !== savedText) panel.setState(editor.buffer.draft);
    savedText = editor.buffer.text;
  });
  return { focus: () => view.focus(), resize: () => session.resize(), dispose };
}

export async function activate(): Promise<void> {
  const history = await loadHistory();
  const session = new SessionView(history);
  const picker = new LogPicker(session);
  registerPanel({
    type: 'session',
    title: 'Session',
    icon: ChevronsRight,
    area: 'main',
    isPermanent: true,
    create: (panel) => showIn(panel, session, history),
  });
  registerTextTarget(session.view.screen, textTargetOf(session));
  registerSessionCommands(session, picker);
  handleClipboard(session);
  handlePointer(session, picker);
  linkLocations(session.terminal);
  onChord((chord) => {
    if (chord.startsWith('Ctrl+C ') && document.activeElement === session.terminal.textarea) session.editor.restoreDropped();
  });
  session.stateChanges.on(createStatus());
  session.stateChanges.on((state) => (latestState = state));
  listenForQuestions();
  (await session.attach()).questions.forEach(showQuestion);
}
