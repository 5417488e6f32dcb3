// The names that a docstring mentions.
import { fullName } from '../paths';
import { findReference, isReference, spaceOf, type Article, type Page } from './page';

/** A name, perhaps with its namespaces, or a ⎕ name. */
export function wordsIn(text: string): RegExpExecArray[] {
  return [...text.matchAll(/(?:##?\.|⎕)?[\p{L}_∆⍙][\p{L}\d_∆⍙¯]*(?:\.[\p{L}_∆⍙][\p{L}\d_∆⍙¯]*)*/gu)];
}

/** Shorter words, such as `a` and `of`, are too often plain English. */
const SHORTEST_BARE_NAME = 3;

/**
 * What is in backticks links to anything of that name, and is listed with its backticks.
 * A bare word links only to a function, an operator or a ⎕ name.
 */
export function linksOf(page: Page, reference: readonly Page[], pageAt: (id: string) => Page | undefined): Article['links'] {
  const text = page.lines.join('\n');
  const parameters = new Set(page.signatures.flatMap(wordsIn).map(([word]) => word));
  const own = (word: string): Page | undefined =>
    isReference(page) || parameters.has(word)
      ? undefined
      : (pageAt(fullName(spaceOf(page), word)) ?? pageAt(fullName('#', word)));
  const builtIn = (word: string): Page | undefined =>
    [findReference(reference, word)].find((found) => found?.kind === 'built-in');
  const targetOf = (word: string): Page | undefined => {
    if (word.startsWith('`')) return own(word.slice(1, -1)) ?? builtIn(word.slice(1, -1));
    const found = word.startsWith('⎕') ? builtIn(word) : word.length >= SHORTEST_BARE_NAME ? own(word) : undefined;
    return found?.kind === 'variable' || found?.kind === 'namespace' ? undefined : found;
  };
  const quoted = (text.match(/`[^`]+`/g) ?? []).filter((word) => !/\s/.test(word));
  return [...new Set([...quoted, ...wordsIn(text).map(([word]) => word)])].flatMap((word) => {
    const id = targetOf(word)?.id;
    return id === undefined || id === page.id ? [] : [[word, id] as const];
  });
}
