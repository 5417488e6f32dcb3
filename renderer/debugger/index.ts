// The debugger has no editor of its own: it works in the ∇ editor, so a suspended function can be changed where it stands.
import './debugger.css';
import { Bug } from 'lucide';
import { onEditorFixed, onEditorOpened, onEditorReloaded, onEditorRequested, type OpenEditor, openEditors } from '../editor';
import { registerPanel, showContextMenu } from '../shell';
import { breakpointChanges, refreshBreakpoints } from './breakpoints';
import { registerDebuggerCommands } from './commands';
import { gutterOf } from './gutter';
import { offerValuesOnHover } from './hover';
import { drawMarks } from './marks';
import { createDebugPanel } from './panel';
import { busyChanges, changes, followInterpreter, isRunning, stops } from './state';
import { followStop, keepOpen, modeChanges, noteFix, PANEL, setEditing, tracingEditor } from './tracer';

export { pickedDepth, selectLatestFrame } from './state';

const sourceEditors = (): OpenEditor[] => openEditors().filter(({ format }) => format === 'source');

function attach(view: OpenEditor): void {
  if (view.format !== 'source') return;
  const { editor } = view;
  const { GUTTER_GLYPH_MARGIN, CONTENT_TEXT, CONTENT_EMPTY } = view.monaco.editor.MouseTargetType;
  const gutter = gutterOf(view);
  editor.onMouseDown(({ event, target }) => {
    const isInText = target.type === CONTENT_TEXT || target.type === CONTENT_EMPTY;
    if (isInText && view === tracingEditor()) setEditing(true);
    if (target.type !== GUTTER_GLYPH_MARGIN || !event.leftButton || target.detail.isAfterLines) return;
    keepOpen(view);
    gutter.toggle(target.position.lineNumber);
  });
  editor.onContextMenu(({ event, target }) => {
    if (target.type !== GUTTER_GLYPH_MARGIN) return;
    editor.setPosition(target.position);
    editor.focus();
    const entries = ['debugger.toggleBreakpoint', 'debugger.editCondition', '-', 'debugger.runToCursor', 'debugger.skipToCursor'];
    showContextMenu({ x: event.browserEvent.clientX, y: event.browserEvent.clientY }, entries, { label: 'Breakpoint' });
  });
  editor.onDidChangeModelContent(() => {
    if (!editor.hasTextFocus()) return;
    keepOpen(view);
    setEditing(true);
  });
  offerValuesOnHover(view);
  drawMarks(view);
  refreshBreakpoints();
}

function showMode(): void {
  for (const view of sourceEditors()) {
    view.panel.element.classList.toggle('debug-running', isRunning());
    view.editor.updateOptions({ cursorStyle: view === tracingEditor() ? 'underline' : 'line' });
  }
}

export function activate(): void {
  registerPanel({ type: PANEL, title: 'Debugger', icon: Bug, area: 'bottom', create: createDebugPanel });
  registerDebuggerCommands();
  onEditorOpened(attach);
  onEditorRequested((view) => view === tracingEditor() && setEditing(true));
  onEditorFixed((view) => {
    if (view.format !== 'source') return;
    gutterOf(view).send();
    noteFix(view);
  });
  onEditorReloaded((view) => {
    drawMarks(view);
    refreshBreakpoints();
  });
  breakpointChanges.on(() => sourceEditors().forEach((view) => gutterOf(view).load()));
  changes.on(() => {
    sourceEditors().forEach(drawMarks);
    if (sourceEditors().length > 0) refreshBreakpoints();
  });
  stops.on(followStop);
  modeChanges.on(showMode);
  busyChanges.on(showMode);
  followInterpreter();
}
