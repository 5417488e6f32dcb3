// What the panel shows: an article, the contents, or what a search found.
import { Check, Play, X } from 'lucide';
import { examplesIn, type Example } from '../../apl/syntax/docstrings/examples';
import { entryOf, isReference, type Article, type Entry, type Page } from '../../apl/syntax/docstrings/page';
import { articleMarkup, entryList } from '../../common/docs/article';
import type { Markup } from '../../common/docs/markup';
import { button, element, icon, iconButton, keyLabelOf, notifyError, settings } from '../shell';
import { showSource, startDocstring } from './editing';
import { resultOf, runExamplesOf } from './results';

const MOST_LISTED = 200;

function toNode(markup: Markup): Node | string {
  return typeof markup === 'string' ? markup : element(markup.name as 'div', markup.attributes, ...markup.children.map(toNode));
}

function addRunning(box: Element, { id }: Page, example: Example): void {
  const run = iconButton(Play, `Run ${example.input[0]}`, () => void runExamplesOf(id, example.line).catch(notifyError));
  run.dataset.focusKey = `run ${example.line}`;
  box.prepend(run);
  const result = resultOf(id, example);
  if (!result) return;
  const { hasPassed, actual } = result;
  const verdict = hasPassed ? 'Passed' : actual.length > 0 ? 'Failed. It printed:' : 'Failed. It printed nothing.';
  box.append(
    element(
      'div',
      { class: `verdict example-${hasPassed ? 'passed' : 'failed'}`, role: 'status' },
      element('span', {}, icon(hasPassed ? Check : X), verdict),
      !hasPassed && actual.length > 0 && element('pre', {}, actual.join('\n')),
    ),
  );
}

function keysOf({ keys = [] }: Page): HTMLElement[] {
  const kbd = (key: string): HTMLElement => element('kbd', {}, key);
  return keys.map(([glyph, key]) =>
    element('p', { class: 'keys muted' }, `Type ${glyph} with `, kbd(settings().prefixKey), ' ', kbd(key)),
  );
}

export function articleView(article: Article): HTMLElement {
  const { page } = article;
  const view = toNode(articleMarkup(article)) as HTMLElement;
  const boxes = view.querySelectorAll('.example');
  examplesIn(page.lines).forEach((example, index) => addRunning(boxes[index], page, example));
  view.querySelector('.text')!.before(...keysOf(page));
  return isReference(page) ? view : withEditing(view, page);
}

/** Its examples cannot run, since its name means nothing outside its function. */
export function innerView(article: Article): HTMLElement {
  return withEditing(toNode(articleMarkup(article)) as HTMLElement, article.page);
}

function withEditing(view: HTMLElement, page: Page): HTMLElement {
  const source = element('button', { type: 'button', class: 'source', title: 'Open it in the editor' }, 'Source');
  source.addEventListener('click', () => void showSource(page.id).catch(notifyError));
  view.querySelector('header')!.append(source);
  view
    .querySelector('.missing')
    ?.after(button('Add Documentation', () => void startDocstring(page.id).catch(notifyError), 'primary'));
  return view;
}

export function notice(...content: (Node | string)[]): HTMLElement {
  return element('p', { class: 'empty-state' }, ...content);
}

function listSection(title: string, entries: readonly Entry[]): (Node | string)[] {
  if (entries.length === 0) return [];
  const rest =
    entries.length > MOST_LISTED ? [notice(`${entries.length - MOST_LISTED} more are not shown. Search to find them.`)] : [];
  return [element('h3', { class: 'section' }, title), toNode(entryList(entries.slice(0, MOST_LISTED))), ...rest];
}

export function resultsView(query: string, own: readonly Entry[], reference: readonly Entry[]): HTMLElement {
  if (own.length + reference.length === 0) return notice(`Nothing mentions “${query}”.`);
  return element('div', { class: 'doc' }, ...listSection('In this workspace', own), ...listSection('Reference', reference));
}

export function contentsView(own: readonly Entry[], reference: readonly Page[]): HTMLElement {
  const key = keyLabelOf('docs.showAtCursor');
  const hint =
    key && element('p', { class: 'muted' }, 'Press ', element('kbd', {}, key), ' on any name or glyph to read about it here.');
  const sections = [...new Set(reference.map(({ section }) => section))].map((title) => {
    const entries = reference.filter(({ section }) => section === title).map(entryOf);
    return element('details', { 'data-section': title }, element('summary', {}, title), toNode(entryList(entries)));
  });
  const heading = element('h3', { class: 'section' }, 'Reference');
  return element('div', { class: 'doc' }, hint, ...listSection('In this workspace', own), heading, ...sections);
}
