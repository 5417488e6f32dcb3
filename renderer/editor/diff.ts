import { button, element, findPanel, notifyError, openPanel, type PanelContent, type PanelHandle } from '../shell';
import { LANGUAGE } from './api';
import { commonOptions, createModel, type Model, monaco } from './monaco';

export interface DiffOptions {
  /** Of the tab. A diff with the same title is replaced. */
  title: string;
  original: { label: string; text: string };
  modified: { label: string; text: string };
  /** Buttons above the diff, which closes once one has run. */
  actions?: readonly { label: string; run(): unknown }[];
}

const requested = new Map<string, DiffOptions>();

/** A diff editor clears the labels of its two sides whenever it passes options on to them. */
function keepLabel(side: monaco.editor.ICodeEditor, ariaLabel: string): void {
  const label = (): void => {
    if (side.getOption(monaco.editor.EditorOption.ariaLabel) !== ariaLabel) side.updateOptions({ ariaLabel });
  };
  label();
  side.onDidChangeConfiguration(() => queueMicrotask(label));
}

/** A read-only comparison: side by side where there is room, and interleaved where not. */
export class DiffView {
  private readonly editor: monaco.editor.IStandaloneDiffEditor;
  private readonly original: Model;
  private readonly modified: Model;
  private readonly comparison: monaco.editor.IDiffEditorViewModel;

  constructor(container: HTMLElement, language: string) {
    this.original = createModel('', language);
    this.modified = createModel('', language);
    this.editor = monaco.editor.createDiffEditor(container, {
      ...commonOptions(),
      readOnly: true,
      lineNumbers: 'off',
      glyphMargin: false,
      ignoreTrimWhitespace: false,
      renderOverviewRuler: false,
      renderMarginRevertIcon: false,
      renderGutterMenu: false,
      renderLineHighlight: 'none',
      hideUnchangedRegions: { enabled: true, minimumLineCount: 8 },
      lineDecorationsWidth: 20,
    });
    this.comparison = this.editor.createViewModel({ original: this.original, modified: this.modified });
    this.editor.setModel(this.comparison);
    keepLabel(this.editor.getOriginalEditor(), 'The old text');
    keepLabel(this.editor.getModifiedEditor(), 'The new text');
  }

  show(original: string, modified: string): void {
    if (this.original.getValue() !== original) this.original.setValue(original);
    if (this.modified.getValue() !== modified) this.modified.setValue(modified);
  }

  focus(): void {
    this.editor.focus();
  }

  dispose(): void {
    this.editor.dispose();
    // This cancels a diff that is under way, which would throw on finding its texts gone.
    this.comparison.dispose();
    this.original.dispose();
    this.modified.dispose();
  }
}

export function showDiff(options: DiffOptions): void {
  findPanel('diff', options.title)?.close();
  requested.set(options.title, options);
  openPanel('diff', { key: options.title, title: options.title });
}

export function createDiffPanel(panel: PanelHandle): PanelContent {
  const options = requested.get(panel.key);
  if (!options) return {};
  const { original, modified, actions = [] } = options;
  const perform = async (run: () => unknown): Promise<void> => {
    await run();
    panel.close();
  };
  const legend = element(
    'p',
    { class: 'diff-legend' },
    element('del', {}, `− ${original.label}`),
    element('ins', {}, `+ ${modified.label}`),
  );
  const buttons = actions.map(({ label, run }) => button(label, () => void perform(run).catch(notifyError)));
  const container = element('div', { class: 'editor-text' });
  panel.element.append(element('div', { class: 'toolbar' }, legend, ...buttons), container);
  panel.element.addEventListener('keydown', (event) => event.key === 'Escape' && panel.close());
  const view = new DiffView(container, LANGUAGE);
  view.show(original.text, modified.text);
  return {
    focus: () => view.focus(),
    dispose() {
      if (requested.get(panel.key) === options) requested.delete(panel.key);
      view.dispose();
    },
  };
}
