// The text of one name while it is open, and how it stands to the workspace. Any number of views show it.
import { analyse, type Analysis, type Problem, problemsOf, spanAt } from '../../apl/syntax/analysis';
import { parentOf } from '../../apl/syntax/paths';
import { type Draft, dropDraft, keepDraft, read, type TextFormat } from '../../common/protocol/editor';
import { call } from '../bridge';
import { Emitter } from '../shell';
import { LANGUAGE } from './api';
import { colour, mark } from './colouring';
import { createModel, type Model, rangeOf } from './monaco';
import { NameCache } from './names';

/** A half-typed name is no problem yet. */
const MARK_DELAY = 350;
/** Longer text is coloured and kept in a pause in typing, rather than at each key. */
const LONG_TEXT = 20_000;

export const documents = new Map<string, EditedDocument>();

export function documentOf(model: Model): EditedDocument | undefined {
  return [...documents.values()].find((document) => document.model === model);
}

export class EditedDocument {
  path: string;
  readonly format: TextFormat;
  readonly model: Model;
  /** The workspace's text that the edit started from; null if the name was not defined. */
  base: string | null;
  /** The workspace's text, as last read. */
  current: string | null;
  /** Why the last fix failed, until the text changes. */
  failure: { message: string; position: number | null } | undefined;
  isQueued = false;
  problems: readonly Problem[] = [];
  readonly changes = new Emitter();
  readonly reloads = new Emitter();
  /** What the editor held when it was last in step. Fixing may spell it otherwise, so it is not always `base`. */
  private cleanText: string | null;
  private readonly names: NameCache;
  private analysed: Analysis | undefined;
  private colours: string[] = [];
  private markTimer: ReturnType<typeof setTimeout> | undefined;
  private isReading = false;
  private lastFirstLine = 0;
  private keptVersion = 0;

  constructor({ path, format, text, base, isEdited }: Draft) {
    this.path = path;
    this.format = format;
    this.base = this.current = base;
    this.model = createModel(text, format === 'source' ? LANGUAGE : 'plaintext');
    this.cleanText = isEdited ? base : this.text;
    this.names = new NameCache(parentOf(path), () => this.reanalyse());
    this.model.onDidChangeContent(() => {
      this.failure = undefined;
      this.reanalyse();
      if (!this.isLong) this.changed();
    });
    documents.set(path, this);
    this.reanalyse();
    this.changed();
  }

  get text(): string {
    return this.model.getValue();
  }

  get isEdited(): boolean {
    return this.model.getValueLength() !== this.cleanText?.length || this.text !== this.cleanText;
  }

  /** The name has been erased, or the workspace cleared, so the editor may hold the only copy. */
  get isMissing(): boolean {
    return this.base !== null && this.current === null;
  }

  get isInConflict(): boolean {
    return this.current !== null && this.current !== this.base;
  }

  get isUnfixed(): boolean {
    return this.isEdited || this.isMissing;
  }

  get isDisposed(): boolean {
    return this.model.isDisposed();
  }

  private get isLong(): boolean {
    return this.model.getValueLength() >= LONG_TEXT;
  }

  analysis(): Analysis | undefined {
    if (this.format !== 'source') return undefined;
    // A listener of an editor can hear of a change before this document does.
    const { text } = this;
    if (this.analysed?.text !== text) this.analysed = analyse(text, this.names.lookup);
    return this.analysed;
  }

  /** The analysis, unless making it would hold up typing. */
  promptAnalysis(): Analysis | undefined {
    return this.analysed || !this.isLong ? this.analysis() : undefined;
  }

  /** The line, counted from 0, that APL numbers [0]. */
  firstLine(): number {
    return (this.lastFirstLine = this.promptAnalysis()?.firstLine ?? this.lastFirstLine);
  }

  /** Catches up with the workspace. */
  async refresh(): Promise<void> {
    if (this.isReading) return;
    this.isReading = true;
    const { path } = this;
    const text = await call(read, { path, format: this.format }).catch(() => undefined);
    this.isReading = false;
    if (this.isDisposed || text === undefined || path !== this.path) return;
    this.learn(text);
    this.names.expire();
    this.reanalyse();
  }

  /** Takes in what the workspace now holds. */
  learn(text: string | null): void {
    if (text === this.current) return;
    this.current = text;
    if (text !== null && text !== this.base && (!this.isEdited || text === this.text)) this.takeTheirs();
    else this.changed();
  }

  /** Undo brings back the text that this replaces. */
  takeTheirs(): void {
    const text = (this.base = this.cleanText = this.current!);
    this.replaceText(text);
    this.changed();
    this.reloads.emit();
  }

  keepMine(): void {
    this.base = this.cleanText = this.current;
    this.changed();
  }

  /** `sent` is the text that was fixed, which the user may have gone on editing. */
  recordFix(path: string, sent: string, text: string): void {
    if (path !== this.path) {
      this.forget();
      documents.set((this.path = path), this);
    }
    this.base = this.current = text;
    this.cleanText = sent;
    this.failure = undefined;
    this.changed();
  }

  recordFailure(message: string, position: number | null): void {
    this.failure = { message, position };
    this.markProblems();
  }

  dispose(): void {
    clearTimeout(this.markTimer);
    this.forget();
    this.model.dispose();
  }

  private forget(): void {
    documents.delete(this.path);
    call(dropDraft, { path: this.path }).catch(() => undefined);
  }

  private changed(): void {
    const { path, format, text, base, isEdited } = this;
    this.keptVersion = this.model.getVersionId();
    // The window reports a lost connection once; there is no need to do so at each key.
    call(keepDraft, { path, format, text, base, isEdited }).catch(() => undefined);
    this.changes.emit();
  }

  /** Replaces only what differs, so that cursors and breakpoints outside it stay where they are. */
  private replaceText(text: string): void {
    const old = this.text;
    if (old === text) return;
    let start = 0;
    while (old[start] === text[start]) start++;
    start = start === 0 ? 0 : old.lastIndexOf('\n', start - 1) + 1;
    let kept = 0;
    while (kept < Math.min(old.length, text.length) - start && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
    while (kept > 0 && old.at(-kept) !== '\n') kept--;
    const range = rangeOf(this.model, { start, end: old.length - kept });
    this.model.pushStackElement();
    this.model.pushEditOperations([], [{ range, text: text.slice(start, text.length - kept) }], () => null);
    this.model.pushStackElement();
  }

  private reanalyse(): void {
    if (this.isDisposed) return;
    this.analysed = undefined;
    if (!this.isLong) queueMicrotask(() => this.colourNames());
    clearTimeout(this.markTimer);
    this.markTimer = setTimeout(() => {
      if (this.isLong) this.colourNames();
      if (this.isLong && this.keptVersion !== this.model.getVersionId()) this.changed();
      this.markProblems();
    }, MARK_DELAY);
  }

  private colourNames(): void {
    const analysis = this.isDisposed ? undefined : this.analysis();
    if (analysis) this.colours = colour(this.model, analysis, this.colours);
  }

  private markProblems(): void {
    const analysis = this.analysis();
    if (analysis) {
      const found = problemsOf(analysis);
      const { message = '', position = null } = this.failure ?? {};
      const cause: Problem | undefined =
        position === null ? undefined : { ...spanAt(analysis, position), severity: 'error', message };
      this.problems = cause ? [cause, ...found.filter(({ start }) => start !== cause.start)] : found;
      mark(this.model, this.problems);
    }
    this.changes.emit();
  }
}
