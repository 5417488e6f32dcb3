// A page as a tree. The panel makes elements of it, and the site makes HTML: in both, a string is only ever text.
import { shortPath } from '../../apl/syntax/paths';

export interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: Markup[];
}

export type Markup = Tag | string;

export function tag(name: string, attributes: Tag['attributes'] = {}, children: readonly (Markup | false)[] = []): Tag {
  return { name, attributes, children: children.filter((child) => child !== false) };
}

export function anchorOf(id: string): string {
  return shortPath(id).replace(/[^\p{L}\d_.∆⍙¯]/gu, (character) => `-${character.codePointAt(0)!.toString(16)}-`);
}

export function pageLink(id: string, children: readonly Markup[]): Tag {
  return tag('a', { href: `#${anchorOf(id)}`, 'data-page': id }, children);
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function toHtml(markup: Markup): string {
  if (typeof markup === 'string') return escapeHtml(markup);
  const { name, attributes, children } = markup;
  const opening = `<${[name, ...Object.entries(attributes).map(([key, value]) => `${key}="${escapeHtml(value)}"`)].join(' ')}>`;
  // A browser drops a line break that comes straight after <pre>.
  return name === 'br' || name === 'hr'
    ? opening
    : `${opening}${name === 'pre' ? '\n' : ''}${children.map(toHtml).join('')}</${name}>`;
}
