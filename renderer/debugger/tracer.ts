// Keeping the selected frame in sight. What a suspension opens, its end closes again, unless the user has worked in it.
import { activeEditor, type OpenEditor, openEditor, openEditors } from '../editor';
import { activePanel, Emitter, findPanel, notifyError, openPanel, type PanelHandle, runCommand } from '../shell';
import { lineNumberOf } from './marks';
import { coalesced, currentStack, isSuspended, selectedFrame } from './state';

export const PANEL = 'debugger';

const borrowed = new Set<OpenEditor>();
let borrowedPanel: PanelHandle | undefined;
let shown: OpenEditor | undefined;
let isEditing = false;
let wantsFocus = false;
let wasSuspended = false;
/** A fix moves the suspended line, but the cursor stays where the user is typing. */
let isFixing = false;

export const modeChanges = new Emitter();

/** The editor that shows the selected frame. */
export function frameEditor(): OpenEditor | undefined {
  return isSuspended() && shown && openEditors().includes(shown) ? shown : undefined;
}

/** The same, while Enter steps in it, as in a trace window, rather than starting a line. */
export function tracingEditor(): OpenEditor | undefined {
  return isEditing || frameEditor()?.isUnfixed ? undefined : frameEditor();
}

export function setEditing(isEditingNow: boolean): void {
  if (isEditing === isEditingNow) return;
  isEditing = isEditingNow;
  modeChanges.emit();
}

export function keepOpen(view: OpenEditor): void {
  borrowed.delete(view);
}

/** Has the focus go to the function that a traced line pauses in. */
export function focusNextPause(): void {
  wantsFocus = true;
}

export function openDebugPanel(focus: boolean): PanelHandle {
  return openPanel(PANEL, { focus, beside: frameEditor()?.panel });
}

export async function showSelectedFrame(focus: boolean): Promise<void> {
  const frame = selectedFrame();
  if (frame?.path === undefined) return void (shown = undefined);
  const before = openEditors();
  const isInSight = (view: OpenEditor): boolean => lineNumberOf(view, frame) !== undefined;
  const view =
    before.find((view) => view === activeEditor() && isInSight(view)) ??
    (await openEditor(frame.path, { focus, line: frame.line }));
  const lineNumber = view && openEditors().includes(view) ? lineNumberOf(view, frame) : undefined;
  if (!view || lineNumber === undefined) return;
  if (!before.includes(view)) borrowed.add(view);
  shown = view;
  const column = view.editor.getModel()!.getLineFirstNonWhitespaceColumn(lineNumber) || 1;
  view.panel.reveal({ focus });
  view.editor.setPosition({ lineNumber, column });
  view.editor.revealLineInCenterIfOutsideViewport(lineNumber);
  isEditing = false;
  modeChanges.emit();
}

export function noteFix(view: OpenEditor): void {
  const [latest] = currentStack().frames;
  isFixing = latest !== undefined && lineNumberOf(view, latest) !== undefined;
}

export function expectStop(): void {
  isFixing = false;
}

async function follow(): Promise<void> {
  // A page that is loading hears of a suspension before its layout is back.
  while (!activePanel()) await new Promise(requestAnimationFrame);
  const [latest] = currentStack().frames;
  const hasFocus = shown !== undefined && openEditors().includes(shown) && shown.editor.hasTextFocus();
  const takesFocus = hasFocus || (wantsFocus && latest?.cause?.kind === 'step');
  const isMended = isFixing && latest?.cause?.kind === 'step';
  const isNewSuspension = latest !== undefined && !wasSuspended;
  wasSuspended = latest !== undefined;
  wantsFocus = isFixing = false;
  if (isMended) return modeChanges.emit();
  await showSelectedFrame(takesFocus);
  if (isNewSuspension && isSuspended()) {
    if (findPanel(PANEL)) findPanel(PANEL)!.reveal({ focus: false });
    else borrowedPanel = openDebugPanel(false);
    // The panel may have taken the part of the editor that held the line.
    const editor = frameEditor()?.editor;
    editor?.layout();
    editor?.revealPositionInCenterIfOutsideViewport(editor.getPosition()!);
  }
  if (!isSuspended() && (hasFocus || findPanel(PANEL)?.element.contains(document.activeElement)))
    await runCommand('session.focus');
  closeWhatIsDone();
  modeChanges.emit();
}

function closeWhatIsDone(): void {
  const { frames } = currentStack();
  for (const view of borrowed) {
    const isOpen = openEditors().includes(view);
    if (isOpen && frames.some((frame) => lineNumberOf(view, frame) !== undefined)) continue;
    borrowed.delete(view);
    if (isOpen && !view.isUnfixed) view.panel.close();
  }
  if (frames.length > 0) return;
  borrowedPanel?.close();
  borrowedPanel = undefined;
}

export const followStop = coalesced(follow, notifyError);
