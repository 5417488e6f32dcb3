// One Monaco editor on a document, in a panel.
import { type Analysis, blockAt, type Edit, partsOf } from '../../apl/syntax/analysis';
import { parentOf, shortPath } from '../../apl/syntax/paths';
import type { TextFormat } from '../../common/protocol/editor';
import { element, onSettingsChange, type PanelHandle, registerTextTarget, settings, type TextTarget } from '../shell';
import { type OpenEditor, type Place, reloaded } from './api';
import { Banner } from './banner';
import { DiffView } from './diff';
import type { EditedDocument } from './document';
import { fixDocument } from './fixing';
import { commonOptions, monaco, rangeOf, textEditsOf } from './monaco';
import { savedView } from './views';

/** Monaco's names for the things that its own Escape closes. */
const POPUPS = [
  'suggestWidgetVisible',
  'findWidgetVisible',
  'renameInputVisible',
  'codeActionMenuVisible',
  'editorHoverVisible',
  'messageVisible',
  'markersNavigationVisible',
  'parameterHintsVisible',
  'pasteWidgetVisible',
  'dropWidgetVisible',
  'editorHasMultipleSelections',
];

const EDITING_OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  glyphMargin: true,
  fixedOverflowWidgets: true,
  renderLineHighlightOnlyWhenFocus: true,
  showFoldingControls: 'always',
  autoClosingBrackets: 'never',
  autoClosingQuotes: 'never',
  autoIndent: 'keep',
  // suggestions.ts decides when the list opens.
  quickSuggestions: false,
  wordBasedSuggestions: 'off',
  acceptSuggestionOnEnter: 'off',
  acceptSuggestionOnCommitCharacter: false,
  lineDecorationsWidth: 6,
};

export class EditorView implements OpenEditor {
  readonly monaco = monaco;
  readonly editor: monaco.editor.IStandaloneCodeEditor;
  private readonly banner = new Banner(() => this.editor.focus());
  private readonly conflictArea = element('div', { class: 'editor-conflict', hidden: true });
  private readonly matches: monaco.editor.IEditorDecorationsCollection;
  private readonly cleanUps: (() => void)[];
  private conflict: DiffView | undefined;
  private shown: { path?: string; firstLine?: number; digits?: number; isUnfixed?: boolean } = {};

  constructor(
    readonly panel: PanelHandle,
    readonly document: EditedDocument,
  ) {
    const container = element('div', { class: 'editor-text' });
    panel.element.replaceChildren(this.banner.element, this.conflictArea, container);
    const forData = { folding: false, autoSurround: 'never', renderWhitespace: 'trailing' } as const;
    const options = { ...commonOptions(), ...EDITING_OPTIONS, ...(document.format === 'source' ? {} : forData) };
    this.editor = monaco.editor.create(container, { ...options, model: document.model });
    this.matches = this.editor.createDecorationsCollection();
    // The class gives the field of Rename the prefix key, for ∆ and ⍙.
    container.addEventListener('focusin', ({ target }) => (target as Element).closest('.rename-input')?.classList.add('code'));
    // An action's precondition is the public way to read Monaco's state.
    const probe = this.editor.addAction({
      id: 'nabla.hasPopup',
      label: '',
      precondition: POPUPS.join(' || '),
      run: () => undefined,
    });
    const saved = savedView(panel)?.cursor;
    // Until the first layout the editor has no height to scroll within.
    this.editor.layout();
    if (saved) this.goTo(saved.lineNumber, saved.column);
    this.editor.onDidChangeCursorPosition(() => {
      this.saveState();
      queueMicrotask(() => this.showMatches());
    });
    this.cleanUps = [
      () => probe.dispose(),
      registerTextTarget(container, this.textTarget()),
      document.changes.on(() => this.showState()),
      document.reloads.on(() => reloaded.emit(this)),
      onSettingsChange(() => this.editor.updateOptions({ fontSize: settings().fontSize })),
    ];
    this.showState();
  }

  get path(): string {
    return this.document.path;
  }

  get format(): TextFormat {
    return this.document.format;
  }

  get isUnfixed(): boolean {
    return this.document.isUnfixed;
  }

  /** An offset into the text. */
  get cursor(): number {
    return this.document.model.getOffsetAt(this.editor.getPosition()!);
  }

  analysis(): Analysis | undefined {
    return this.document.analysis();
  }

  fix(): Promise<boolean> {
    return fixDocument(this.document);
  }

  hasPopup(): boolean {
    return this.editor.getAction('nabla.hasPopup')!.isSupported();
  }

  lineNumberOf({ path, line }: Place): number | undefined {
    const first = path === this.path ? this.document.firstLine() : this.members().find((member) => member.path === path)?.line;
    return first === undefined ? undefined : first + line + 1;
  }

  placeAt(lineNumber: number): Place | undefined {
    const index = lineNumber - 1;
    const inner = this.members().findLast(({ line, lastLine, isProgram }) => isProgram && line <= index && index <= lastLine);
    const { path, line } = inner ?? { path: this.path, line: this.document.firstLine() };
    return index < line ? undefined : { path, line: index - line };
  }

  /** Without a column, the cursor goes to the line's first character. */
  goTo(lineNumber: number, column?: number): void {
    const { model } = this.document;
    const line = Math.min(Math.max(lineNumber, 1), model.getLineCount());
    this.editor.setPosition({ lineNumber: line, column: column ?? (model.getLineFirstNonWhitespaceColumn(line) || 1) });
    this.editor.revealPositionInCenterIfOutsideViewport(this.editor.getPosition()!);
  }

  goToOffset(offset: number): void {
    const { lineNumber, column } = this.document.model.getPositionAt(offset);
    this.goTo(lineNumber, column);
  }

  /** As one step for Undo. */
  apply(edits: readonly Edit[]): void {
    this.editor.pushUndoStop();
    this.editor.executeEdits('nabla', textEditsOf(this.document.model, edits));
    this.editor.pushUndoStop();
  }

  showFailure(): void {
    const position = this.document.failure?.position ?? null;
    this.panel.reveal();
    if (position !== null) this.goToOffset(position);
  }

  dispose(): void {
    for (const cleanUp of this.cleanUps) cleanUp();
    this.conflict?.dispose();
    this.editor.dispose();
  }

  /** What a script defines, by full path. */
  private members(): ReturnType<typeof partsOf> {
    const analysis = this.analysis();
    if (analysis?.form !== 'namespace') return [];
    return partsOf(analysis).map((part) => ({ ...part, path: `${parentOf(this.path)}.${part.path}` }));
  }

  private saveState(): void {
    const { lineNumber, column } = this.editor.getPosition()!;
    this.panel.setState({ path: this.path, cursor: { lineNumber, column } });
  }

  private showState(): void {
    const { document, panel, shown } = this;
    const { path, isUnfixed } = document;
    const firstLine = document.firstLine();
    if (path !== shown.path) {
      panel.setTitle(shortPath(path));
      this.saveState();
      this.editor.updateOptions({ ariaLabel: `Editor for ${shortPath(path)}` });
    }
    if (firstLine !== shown.firstLine) {
      this.editor.updateOptions({ lineNumbers: (number) => (number > firstLine ? `[${number - 1 - firstLine}]` : '') });
    }
    const digits = String(document.model.getLineCount()).length;
    if (digits !== shown.digits) this.editor.updateOptions({ lineNumbersMinChars: Math.max(digits, 2) + '[]'.length });
    if (isUnfixed !== shown.isUnfixed) panel.setDirty(isUnfixed);
    this.shown = { path, firstLine, digits, isUnfixed };
    this.banner.show(document);
    this.showConflict();
  }

  private showConflict(): void {
    const { isInConflict, current, model } = this.document;
    this.conflictArea.hidden = !isInConflict;
    if (isInConflict) (this.conflict ??= new DiffView(this.conflictArea, model.getLanguageId())).show(current!, model.getValue());
  }

  private showMatches(): void {
    if (this.document.isDisposed || !this.editor.getModel()) return;
    const analysis = this.document.promptAnalysis();
    const block = analysis && blockAt(analysis.blocks, this.cursor)?.block;
    const parts = block?.closer ? block.parts : [];
    this.matches.set(parts.map((part) => ({ range: rangeOf(this.document.model, part), options: { className: 'apl-match' } })));
  }

  private textTarget(): TextTarget {
    const { editor, document } = this;
    return {
      kind: 'editor',
      path: () => this.path,
      focus: () => this.panel.reveal(),
      read: () => ({
        text: document.text,
        cursor: this.cursor,
        selection: document.model.getValueInRange(editor.getSelection()!),
      }),
      insert(text, erase = 0) {
        const widen = ({ startLineNumber, startColumn, endLineNumber, endColumn }: monaco.Selection): monaco.Selection =>
          new monaco.Selection(startLineNumber, Math.max(1, startColumn - erase), endLineNumber, endColumn);
        if (erase > 0)
          editor.executeEdits(
            'keyboard',
            editor.getSelections()!.map((selection) => ({ range: widen(selection), text: '' })),
          );
        editor.trigger('keyboard', 'type', { text });
      },
      cursorBox() {
        const frame = editor.getContainerDomNode().getBoundingClientRect();
        const { left, top, height } = editor.getScrolledVisiblePosition(editor.getPosition()!) ?? { left: 0, top: 0, height: 0 };
        return { left: frame.left + left, top: frame.top + top, bottom: frame.top + top + height };
      },
    };
  }
}
