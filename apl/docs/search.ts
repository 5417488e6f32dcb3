// Finding pages by plain words.
import { summaryOf } from '../syntax/docstrings/examples';
import { entryOf, type Entry, type Page } from '../syntax/docstrings/page';
import { shortPath } from '../syntax/paths';

/** They say how a question is put, not what it is about. */
const FILLERS = ' a an and are by can do does for from how i in into is it my of on the to what with ';
const WHOLE_NAME = 100;

function stem(word: string): string {
  return word.replace(/(?<=...)(?:ies|y|ing|ed|es|(?<!s)s|e)$/, '');
}

/** The higher the weight, the better a word says what the page is about. */
function fieldsOf({
  id,
  names = [shortPath(id)],
  title,
  keywords = [],
  signatures,
  lines,
}: Page): [text: string, weight: number][] {
  return [
    [[...names, title].join(' '), 10],
    [keywords.join(', '), 8],
    [summaryOf(lines), 4],
    [[...signatures, ...lines].join('\n'), 1],
  ];
}

function scoreOf(page: Page, query: string, stems: readonly string[]): number {
  const fields = fieldsOf(page).map(([text, weight]) => [text.toLowerCase(), weight] as const);
  const weightOf = (part: string): number => fields.find(([text]) => text.includes(part))?.[1] ?? 0;
  const weights = stems.map(weightOf);
  const names = [...(page.names ?? [shortPath(page.id)]), page.title].map((name) => name.toLowerCase());
  const isNamed = names.some((name) => name === query || name.replace(/^[⎕:)\]]/, '') === query);
  if (!isNamed && weights.includes(0)) return 0;
  return weights.reduce((sum, weight) => sum + weight, weightOf(query) + (isNamed ? WHOLE_NAME : 0));
}

/** The pages that hold every word in some form, best first. */
export function search(pages: readonly Page[], text: string): Entry[] {
  const query = text.trim().toLowerCase();
  if (query === '') return [];
  const words = query.replace(/(?<=\p{L})[?,]/gu, '').split(/\s+/);
  const telling = words.filter((word) => !FILLERS.includes(` ${word} `));
  const stems = (telling.length > 0 ? telling : words).map(stem);
  return pages
    .map((page) => ({ page, score: scoreOf(page, query, stems) }))
    .filter(({ score }) => score > 0)
    .sort((first, second) => second.score - first.score)
    .map(({ page }) => entryOf(page));
}
