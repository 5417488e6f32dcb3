// What is shown for one name, built-in or idiom: in the panel, in a terminal and on a published site.
import type { NameKind } from '../analysis';
import { isName } from '../names';
import { parentOf, shortPath } from '../paths';
import { summaryOf } from './examples';

export interface Page {
  /** A full name such as `#.stats.mean`, a built-in's first name, or an idiom's title. */
  readonly id: string;
  readonly kind: NameKind | 'built-in' | 'idiom';
  readonly title: string;
  /** How it is called. */
  readonly signatures: readonly string[];
  /** The docstring: Markdown and examples. */
  readonly lines: readonly string[];
  /** The built-ins that a reference page describes. */
  readonly names?: readonly string[];
  /** The part of the reference that it is in. */
  readonly section?: string;
  /** Other words that a search should find it by. */
  readonly keywords?: readonly string[];
  /** For each of its glyphs that has one, the key that follows the prefix key. */
  readonly keys?: readonly (readonly [glyph: string, key: string])[];
  /** The full names of the globals that its code mentions. */
  readonly uses?: readonly string[];
}

export function isReference({ kind }: Pick<Page, 'kind'>): boolean {
  return kind === 'built-in' || kind === 'idiom';
}

/** Whether it belongs in a list of everything, as a variable that nobody has described does not. */
export function isNotable({ kind, lines }: Page): boolean {
  return kind !== 'variable' || lines.length > 0;
}

/** The namespace that the names in a page are seen from. */
export function spaceOf({ id, kind }: Pick<Page, 'id' | 'kind'>): string {
  if (isReference({ kind })) return '#';
  return kind === 'namespace' ? id : parentOf(id);
}

/** The reference's page for a built-in or an idiom. Case counts only in what could also be a name of the user's. */
export function findReference(pages: readonly Page[], name: string): Page | undefined {
  const fold = (text: string): string => (isName(text) ? text : text.toLowerCase());
  const wanted = fold(name);
  const isIdiom = ({ kind, id }: Page): boolean => kind === 'idiom' && fold(id) === wanted;
  return pages.find(({ names }) => names?.some((known) => fold(known) === wanted)) ?? pages.find(isIdiom);
}

/** A page in a list. */
export interface Entry extends Pick<Page, 'id' | 'kind'> {
  readonly label: string;
  readonly summary: string;
}

export function labelOf({ id, kind, names, title }: Page): string {
  return kind === 'built-in' ? `${names!.join(' ')} ${title}`.trim() : shortPath(id);
}

export function entryOf(page: Page): Entry {
  return { id: page.id, kind: page.kind, label: labelOf(page), summary: summaryOf(page.lines) };
}

/** A page with its place among the others. */
export interface Article {
  readonly page: Page;
  /** The id of the page for each word of the text that names one. */
  readonly links: readonly (readonly [word: string, id: string])[];
  readonly members: readonly Entry[];
  readonly uses: readonly Entry[];
  readonly callers: readonly Entry[];
}
