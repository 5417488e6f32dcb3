// The layout of an article, which the panel and the published site share. Its look is in article.css.
import { partsOfDocstring, type Example } from '../../apl/syntax/docstrings/examples';
import { isReference, type Article, type Entry, type Page } from '../../apl/syntax/docstrings/page';
import { shortPath } from '../../apl/syntax/paths';
import { colouredCode } from './code';
import { proseOf, summaryMarkup } from './markdown';
import { pageLink, tag, type Markup, type Tag } from './markup';

function exampleMarkup({ line, input, expected }: Example): Tag {
  return tag('div', { class: 'example', 'data-line': String(line) }, [
    tag('pre', { class: 'input' }, colouredCode(input.join('\n'))),
    expected.length > 0 && tag('pre', { class: 'output' }, [expected.join('\n')]),
  ]);
}

export function entryList(entries: readonly Entry[]): Tag {
  const rows = entries.map(({ id, kind, label, summary }) => {
    const name = tag('span', { class: `label ${kind}` }, [label]);
    return tag('li', {}, [pageLink(id, [name, tag('span', { class: 'summary' }, summaryMarkup(summary))])]);
  });
  return tag('ul', { class: 'entries' }, rows);
}

function section(title: string, entries: readonly Entry[]): Markup[] {
  return entries.length === 0 ? [] : [tag('h3', { class: 'section' }, [title]), entryList(entries)];
}

function headingOf(page: Page): Tag {
  const names = isReference(page) ? (page.names ?? []) : [shortPath(page.id)];
  return tag('header', {}, [
    tag('h2', {}, [names.length > 0 && tag('code', {}, [names.join(' ')]), isReference(page) && ` ${page.title}`]),
    tag('span', { class: 'kind' }, [page.section ?? page.kind]),
  ]);
}

export function articleMarkup({ page, links, members, uses, callers }: Article): Tag {
  const linkMap = new Map(links);
  const signatures = page.signatures.filter((signature) => signature !== page.title || page.kind === 'function');
  const text = partsOfDocstring(page.lines).flatMap((part) =>
    'prose' in part ? proseOf(part.prose, linkMap) : [tag('div', { class: 'examples' }, part.examples.map(exampleMarkup))],
  );
  return tag('article', { class: 'doc' }, [
    headingOf(page),
    signatures.length > 0 && tag('pre', { class: 'signature' }, colouredCode(signatures.join('\n'))),
    tag(
      'div',
      { class: 'text' },
      text.length > 0 ? text : [tag('p', { class: 'missing' }, [`${page.title} has no documentation.`])],
    ),
    ...section('Members', members),
    ...section('Used by', callers),
    ...section('Uses', uses),
  ]);
}
