// Fetching what is at a place. What needs no interpreter comes first, since the interpreter may be busy for long.
import { linksOf } from '../../apl/syntax/docstrings/mentions';
import { findReference, type Article, type Page } from '../../apl/syntax/docstrings/page';
import { isName } from '../../apl/syntax/names';
import { fullName, parentOf } from '../../apl/syntax/paths';
import { readArticle, searchReference, searchWorkspace } from '../../common/protocol/docs';
import { call } from '../bridge';
import { sessionState } from '../session';
import { button, element, runCommand } from '../shell';
import type { Subject } from './cursor';
import { findDraft } from './drafts';
import { referencePages } from './reference';
import { articleView, contentsView, innerView, notice, resultsView } from './views';

/** An empty query stands for the contents. */
export type Place = Subject | { readonly query: string };

export interface Loaded {
  readonly view: HTMLElement;
  /** The same place, named so that it means the same from any namespace. */
  readonly place?: Place;
}

let latest: Article | undefined;

function isBusy(): boolean {
  return !sessionState().prompt;
}

function loneArticle(page: Page, reference: readonly Page[]): Article {
  return { page, links: linksOf(page, reference, () => undefined), members: [], uses: [], callers: [] };
}

function unknown(name: string): HTMLElement {
  const cause = name.split('.').every(isName) || name.startsWith('#.') ? 'is not defined' : 'has no page';
  const search = button('Search for It', () => void runCommand('docs.search', name));
  return element('div', { class: 'unknown' }, notice(element('code', {}, name), ` ${cause}.`), search);
}

function unfixedPage(id: string | undefined): Page | undefined {
  const draft = id === undefined ? undefined : findDraft(id);
  return draft?.editor.isUnfixed ? draft.page : undefined;
}

async function* loadSubject({ name, space, isLink }: Subject, reference: readonly Page[]): AsyncGenerator<Loaded> {
  const builtIn = findReference(reference, name);
  // A program may have its own Note.
  if (builtIn && (!isName(name) || isLink)) return yield { view: articleView(loneArticle(builtIn, reference)) };
  const id = space === undefined ? undefined : fullName(space, name);
  const edited = id === undefined ? undefined : findDraft(id);
  if (edited?.isInner) return yield { view: innerView(loneArticle(edited.page, reference)) };
  let draft = edited?.page;
  if (isBusy() && draft)
    yield { view: articleView(latest?.page.id === id ? { ...latest!, page: draft } : loneArticle(draft, reference)) };
  else if (isBusy() && latest?.page.id !== (id ?? name)) yield { view: notice('Waiting for the interpreter, which is busy…') };

  let article = await call(readArticle, { name, space, draft: unfixedPage(id) });
  if (id === undefined || !article) {
    draft = article ? unfixedPage(article.page.id) : (draft ?? findDraft(fullName('#', name))?.page);
    if (draft) article = await call(readArticle, { name, space, draft });
  }
  // An inner dfn's page goes with its editor, and gives way to that of its function.
  const outer = !article && id !== undefined && parentOf(id) !== '#' ? await call(readArticle, { name: parentOf(id) }) : null;
  if (outer?.page.kind === 'function' || outer?.page.kind === 'operator')
    return yield* loadSubject({ name: outer.page.id, space: '#' }, reference);
  latest = article ?? undefined;
  if (article) yield { view: articleView(article), place: { name: id ?? article.page.id, space: '#' } };
  else yield { view: builtIn ? articleView(loneArticle(builtIn, reference)) : unknown(name) };
}

/** Each view replaces the one before it. */
export async function* load(place: Place): AsyncGenerator<Loaded> {
  const reference = await referencePages();
  if ('name' in place) return yield* loadSubject(place, reference);
  const { query } = place;
  const found = query === '' ? [] : await call(searchReference, { query });
  if (isBusy()) yield { view: query === '' ? contentsView([], reference) : resultsView(query, [], found) };
  const own = await call(searchWorkspace, { query });
  yield { view: query === '' ? contentsView(own, reference) : resultsView(query, own, found) };
}
