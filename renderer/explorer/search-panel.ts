// The Search panel: finding and replacing text in the whole workspace.
import { CaseSensitive, type IconNode, Regex, Replace, ReplaceAll, WholeWord } from 'lucide';
import { shortPath } from '../../apl/syntax/paths';
import { counted } from '../../common/counted';
import { namesChanged } from '../../common/protocol/editor';
import { type Found, type Mention, type Query, replace, search } from '../../common/protocol/explorer';
import { call, on } from '../bridge';
import { openEditor } from '../editor';
import { confirm, element, iconButton, notifyError, type PanelContent, type PanelHandle } from '../shell';
import { groupByPath, renderLine } from './mentions';
import { refresher } from './refresher';
import { offerUndo } from './undo';

const TYPING_MILLISECONDS = 100;

export let searchPanel: SearchPanel | undefined;

function field(label: string): HTMLInputElement {
  return element('input', {
    class: 'field code',
    'aria-label': `${label} in the workspace`,
    placeholder: label,
    spellcheck: 'false',
  });
}

export class SearchPanel implements PanelContent {
  private readonly text = field('Search');
  private readonly replacement = field('Replace');
  private readonly options = { matchesCase: false, isWholeName: false, isPattern: false };
  private readonly summary = element('p', { class: 'search-summary', role: 'status' });
  private readonly results = element('div', { class: 'search-results' });
  private readonly replaceAllButton = iconButton(ReplaceAll, 'Replace all', () => void this.replaceAll().catch(notifyError));
  /** What the results on show are of. Replacing acts on these, never on what has been typed since. */
  private shown: { query: Query; found: Found } | undefined;
  private isStale = false;
  private readonly stopListening = on(namesChanged, () => this.searchAgain());

  private readonly refresh = refresher(async () => {
    if (this.isStale && this.panel.isVisible) await this.search();
  }, TYPING_MILLISECONDS);

  constructor(private readonly panel: PanelHandle) {
    const toggles = [
      this.toggle(CaseSensitive, 'Match case', 'matchesCase'),
      this.toggle(WholeWord, 'Whole names only', 'isWholeName'),
      this.toggle(Regex, 'Regular expression', 'isPattern'),
    ];
    const form = element(
      'div',
      { class: 'search-form' },
      element('div', {}, this.text, ...toggles),
      element('div', {}, this.replacement, this.replaceAllButton),
    );
    panel.element.append(form, this.summary, this.results);
    form.addEventListener('input', () => this.searchAgain());
    panel.element.addEventListener('keydown', (event) => this.onKey(event));
    this.replaceAllButton.disabled = true;
  }

  static create(panel: PanelHandle): SearchPanel {
    return (searchPanel = new SearchPanel(panel));
  }

  focus(): void {
    this.text.focus();
    this.text.select();
  }

  resize(): void {
    this.refresh();
  }

  dispose(): void {
    this.stopListening();
    if (searchPanel === this) searchPanel = undefined;
  }

  searchFor(text: string): void {
    this.text.value = text;
    this.focus();
    this.searchAgain();
  }

  private toggle(shape: IconNode, label: string, option: keyof typeof this.options): HTMLElement {
    const created = iconButton(shape, label, () => {
      created.setAttribute('aria-pressed', String((this.options[option] = !this.options[option])));
      this.searchAgain();
    });
    created.setAttribute('aria-pressed', 'false');
    return created;
  }

  private onKey(event: KeyboardEvent): void {
    const step = ['ArrowUp', '', 'ArrowDown'].indexOf(event.key) - 1;
    if (Math.abs(step) !== 1 || event.isComposing) return;
    event.preventDefault();
    const stops = [this.text, ...this.results.querySelectorAll<HTMLElement>('button.mention')];
    const index = stops.findIndex((stop) => stop.parentElement!.contains(document.activeElement));
    stops[Math.max(index, 0) + step]?.focus();
  }

  private searchAgain(): void {
    this.isStale = true;
    this.refresh();
  }

  private get query(): Query {
    return { text: this.text.value, replacement: this.replacement.value || undefined, ...this.options };
  }

  private async search(): Promise<void> {
    this.isStale = false;
    const { query } = this;
    let problem = '';
    try {
      const found = query.text === '' ? undefined : await call(search, query);
      if (JSON.stringify([query, found?.stamp]) === JSON.stringify([this.shown?.query, this.shown?.found.stamp])) return;
      this.shown = found && { query, found };
    } catch (error) {
      [this.shown, problem] = [undefined, (error as Error).message];
    }
    this.draw(problem);
  }

  private draw(problem: string): void {
    const found = this.shown?.found;
    const rows = (): HTMLElement[] => [...this.results.querySelectorAll<HTMLElement>('button.mention')];
    const focusedIndex = rows().findIndex((row) => row.parentElement!.contains(document.activeElement));
    this.summary.textContent = found ? summaryOf(found) : problem;
    this.summary.classList.toggle('problem', problem !== '');
    this.replaceAllButton.disabled = !found?.matchCount;
    this.results.replaceChildren(
      ...[...groupByPath(found?.mentions ?? [])].map(([path, lines]) => this.renderGroup(path, lines)),
    );
    if (focusedIndex >= 0) (rows()[focusedIndex] ?? rows().at(-1) ?? this.text).focus();
  }

  private renderGroup(path: string, mentions: readonly Mention[]): HTMLElement {
    const name = shortPath(path);
    const row = (content: HTMLElement, label: string, line?: number): HTMLElement => {
      const replaceHere = (): void => void this.replace({ path, line }).catch(notifyError);
      const isReplacing = this.shown?.query.replacement !== undefined;
      return element('div', { class: 'search-row' }, content, isReplacing && iconButton(Replace, label, replaceHere));
    };
    const lines = mentions.map((mention) => {
      const { line, spans } = mention;
      const link = element('button', { type: 'button', class: 'mention' }, ...renderLine(mention, true));
      link.addEventListener(
        'click',
        () => void openEditor(path, { line: Math.max(line, 0), column: spans[0].start }).catch(notifyError),
      );
      return row(link, `Replace on line ${line} of ${name}`, line);
    });
    const heading = row(element('div', { class: 'mention-name code' }, name), `Replace in ${name}`);
    return element('div', { class: 'search-group', role: 'group', 'aria-label': name }, heading, ...lines);
  }

  private async replace(only: { path: string; line?: number } | undefined, shown = this.shown): Promise<void> {
    if (shown) offerUndo(await call(replace, { query: shown.query, stamp: shown.found.stamp, only }));
  }

  private async replaceAll(): Promise<void> {
    await this.search();
    const { shown } = this;
    if (!shown?.found.matchCount) return;
    const { query, found } = shown;
    const title = `Replace ${counted(found.matchCount, 'match', 'matches')} in ${counted(found.nameCount, 'name')}?`;
    const message = `“${query.text}” ${query.replacement ? `becomes “${query.replacement}”` : 'is deleted'}. You can undo this.`;
    if (await confirm({ title, message, action: 'Replace' })) await this.replace(undefined, shown);
  }
}

function summaryOf({ matchCount, nameCount, mentions }: Found): string {
  if (matchCount === 0) return 'No matches.';
  const listed = mentions.reduce((count, { spans }) => count + spans.length, 0);
  const part = listed < matchCount ? `, ${listed.toLocaleString('en')} of them listed` : '';
  return `${counted(matchCount, 'match', 'matches')} in ${counted(nameCount, 'name')}${part}`;
}
