// The breakpoints of one text. While it is edited they move with their lines, and the workspace gets them when it is fixed.
import type * as Monaco from 'monaco-editor/editor';
import { codeBlock, type OpenEditor, openEditors } from '../editor';
import { notify, prompt } from '../shell';
import { breakpoints, replaceBreakpoints } from './breakpoints';

type Model = Monaco.editor.ITextModel;

interface Dot {
  lineNumber: number;
  condition: string;
  /** Set in text that has not been fixed, so not yet in force. */
  isPending: boolean;
}

const gutters = new WeakMap<Model, Gutter>();

export function gutterOf({ editor }: OpenEditor): Gutter {
  const model = editor.getModel()!;
  if (!gutters.has(model)) gutters.set(model, new Gutter(model));
  return gutters.get(model)!;
}

class Gutter {
  private dots: Dot[] = [];
  private decorations: string[] = [];
  /** The text of each dot's line, as last drawn. */
  private texts: string[] = [];
  private hasUnsentChanges = false;
  private hasLoaded = false;

  constructor(private readonly model: Model) {
    model.onDidChangeContent(({ changes }) => {
      this.follow(changes);
      // Undo may have brought back the fixed text.
      if (this.hasUnsentChanges || breakpoints().length > 0)
        queueMicrotask(() => (this.hasUnsentChanges ? this.send() : this.load()));
    });
  }

  private get view(): OpenEditor | undefined {
    return openEditors().find(({ editor }) => editor.getModel() === this.model);
  }

  conditionAt(lineNumber: number): string | undefined {
    return this.dots.find((dot) => dot.lineNumber === lineNumber)?.condition;
  }

  /** Shows the workspace's breakpoints, unless the lines have moved since it saw them. */
  load(): void {
    const { view } = this;
    if (!view || (view.isUnfixed && this.hasLoaded)) return;
    this.hasLoaded = true;
    this.dots = breakpoints().flatMap(({ condition, ...place }) => {
      const lineNumber = view.lineNumberOf(place) ?? Infinity;
      return lineNumber <= this.model.getLineCount() ? [{ lineNumber, condition, isPending: false }] : [];
    });
    this.draw();
  }

  send(): void {
    const { view } = this;
    if (!view || view.isUnfixed || !this.hasLoaded) return;
    this.hasUnsentChanges = false;
    const wanted = this.dots.flatMap(({ lineNumber, condition }) => {
      const place = view.placeAt(lineNumber);
      return place ? [{ ...place, condition }] : [];
    });
    replaceBreakpoints(view.path, wanted);
  }

  toggle(lineNumber: number): void {
    this.set(lineNumber, this.conditionAt(lineNumber) === undefined ? '' : undefined);
  }

  async editCondition(lineNumber: number): Promise<void> {
    const condition = await prompt({
      title: 'Breakpoint condition',
      message: 'Stop before this line only when the expression gives 1. Leave it empty to stop every time.',
      value: this.conditionAt(lineNumber),
      placeholder: 'i>100',
      action: 'Set',
    });
    if (condition !== undefined) this.set(lineNumber, condition.trim());
  }

  /** With no condition, not even an empty one, the line has no breakpoint. */
  private set(lineNumber: number, condition: string | undefined): void {
    const { view } = this;
    if (!view) return;
    if (condition !== undefined && !isInFunction(view, lineNumber))
      return void notify('Only a line of a function can have a breakpoint.');
    this.dots = this.dots.filter((dot) => dot.lineNumber !== lineNumber);
    if (condition !== undefined) this.dots.push({ lineNumber, condition, isPending: view.isUnfixed });
    this.hasLoaded = this.hasUnsentChanges = true;
    this.draw();
    this.send();
  }

  private follow(changes: readonly Monaco.editor.IModelContentChange[]): void {
    if (this.dots.length === 0) return;
    const moved = this.dots.flatMap((dot, index) => {
      const text = this.texts[index];
      const line = { startLineNumber: dot.lineNumber, startColumn: 1, endLineNumber: dot.lineNumber, endColumn: text.length + 1 };
      const replacement = changes.find(({ range }) => range.startLineNumber < range.endLineNumber && covers(range, line));
      let lineNumber = this.model.getDecorationRange(this.decorations[index])?.startLineNumber;
      if (replacement) lineNumber = replacement.text.includes(text.trim()) ? this.nearestLine(text, dot.lineNumber) : undefined;
      return lineNumber === undefined ? [] : [{ ...dot, lineNumber }];
    });
    this.dots = [...new Map(moved.map((dot) => [dot.lineNumber, dot])).values()];
    this.draw();
  }

  private nearestLine(text: string, lineNumber: number): number | undefined {
    const alike = this.model.getLinesContent().flatMap((line, index) => (line.trim() === text.trim() ? [index + 1] : []));
    return alike.sort((first, second) => Math.abs(first - lineNumber) - Math.abs(second - lineNumber)).at(0);
  }

  private draw(): void {
    const { model, view } = this;
    if (!view) return;
    this.texts = this.dots.map(({ lineNumber }) => model.getLineContent(lineNumber));
    const decorations = this.dots.map((dot) => {
      // It holds on to the line's first character, so that Enter before that takes it along.
      const column = model.getLineFirstNonWhitespaceColumn(dot.lineNumber) || 1;
      const options = {
        glyphMarginClassName: `debug-breakpoint${dot.condition ? ' conditional' : ''}${dot.isPending ? ' pending' : ''}`,
        glyphMarginHoverMessage: explain(dot, view),
        stickiness: view.monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
      };
      return { range: new view.monaco.Range(dot.lineNumber, column, dot.lineNumber, column + 1), options };
    });
    this.decorations = model.deltaDecorations(this.decorations, decorations);
  }
}

function covers(outer: Monaco.IRange, line: Monaco.IRange): boolean {
  const startsBefore =
    outer.startLineNumber < line.startLineNumber || (outer.startLineNumber === line.startLineNumber && outer.startColumn === 1);
  const endsAfter =
    outer.endLineNumber > line.endLineNumber || (outer.endLineNumber === line.endLineNumber && outer.endColumn >= line.endColumn);
  return startsBefore && endsAfter;
}

function isInFunction(view: OpenEditor, lineNumber: number): boolean {
  const analysis = view.analysis();
  const place = view.placeAt(lineNumber);
  if (!analysis || !place) return false;
  if (analysis.form === 'namespace') return place.path !== view.path;
  return analysis.scopes.some(({ kind, name }) => kind !== 'outer' && name === analysis.name);
}

function explain({ lineNumber, condition, isPending }: Dot, view: OpenEditor): Monaco.IMarkdownString[] {
  const isHeader = view.placeAt(lineNumber)?.line === 0 && !view.editor.getModel()!.getLineContent(lineNumber).includes('←{');
  const title = `${isHeader ? 'Stops before the function returns' : 'Breakpoint'}${isPending ? ', once the text is fixed' : ''}`;
  return condition ? [{ value: `${title}, if` }, { value: codeBlock([condition]) }] : [{ value: title }];
}
