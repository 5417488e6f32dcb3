// How one text must change when a name is renamed or moved, so that all its names still mean what they did.
import type { Binding, Namespace } from '../../apl/runtime/namespace';
import type { Analysis, Occurrence } from '../../apl/syntax/analysis';
import { declarationOf, namespacesAround } from '../../apl/syntax/analysis/scopes';
import { isWithin, shortPath } from '../../apl/syntax/paths';
import { follow, type Place } from './places';
import { asWholeName, type Marked } from './sources';

export interface Relocation {
  readonly from: Place;
  /** Its namespace may not exist yet. */
  readonly to: { readonly spacePath: string; readonly name: string };
  readonly spacePaths: ReadonlyMap<Namespace, string>;
}

export interface Code {
  readonly path: string;
  /** The namespace that its names are looked up in. */
  readonly home: Namespace;
  readonly analysis: Analysis;
}

/** The global that a mention stands for now. */
function resolve(home: Namespace, { path }: Occurrence): { space: Namespace; binding: Binding } | undefined {
  const names = path?.split('.');
  const name = names?.pop();
  const space = names && follow(home, names);
  const binding = space?.bindings.get(name!);
  return binding?.value === undefined ? undefined : { space: space!, binding };
}

function isLocalAt({ scope }: Occurrence, name: string): boolean {
  return (declarationOf(name, scope)?.role ?? 'member') !== 'member';
}

/** Replaces a name along with the namespaces written before it. */
function requalify({ path, analysis }: Code, { start, end, qualifier = [], name }: Occurrence, replacement: string): Marked {
  const prefix = new RegExp(`${qualifier.map((part) => `${part}\\s*\\.\\s*`).join('')}$`, 'i');
  const written = prefix.exec(analysis.text.slice(analysis.text.lastIndexOf('\n', start) + 1, start));
  if (!written) throw new Error(`The way that ${shortPath(path)} refers to ${name} cannot be rewritten.`);
  return { start: start - written[0].length, end, replacement };
}

function editFor(code: Code, occurrence: Occurrence, { from, to, spacePaths }: Relocation): Marked | undefined {
  const found = resolve(code.home, occurrence);
  if (!found) return undefined;
  const { start, end, qualifier = [], declaration, name } = occurrence;
  const isMove = from.spacePath !== to.spacePath;
  const isMoving = isMove && isWithin(code.path, from.path);

  if (found.binding !== from.binding) {
    // What moves away must still reach the names around its old place.
    const ownerPath = spacePaths.get(found.space);
    const isLeftBehind = isMoving && ownerPath !== undefined && !isWithin(ownerPath, from.path);
    if (!isLeftBehind || qualifier.some((part) => part !== '##') || isWithin(occurrence.path ?? '', '#')) return undefined;
    const isBeside = code.path === from.path && ownerPath === to.spacePath && qualifier.length === 0;
    return isBeside ? undefined : requalify(code, occurrence, `${ownerPath}.${name}`);
  }

  const isTitle = declaration?.token.start === start && (!isMove || code.path === from.path || declaration.body !== undefined);
  if (!isMove || isTitle) {
    if (!isTitle && qualifier.length === 0 && isLocalAt(occurrence, to.name))
      throw new Error(`${shortPath(code.path)} uses ${name}, and has a local name ${to.name} that would hide it.`);
    return name === to.name ? undefined : { start, end, replacement: to.name };
  }
  const around = follow(code.home, namespacesAround(occurrence.scope));
  const isBeside = around && (code.path === from.path ? around === from.space : spacePaths.get(around) === to.spacePath);
  const replacement = isBeside && !isLocalAt(occurrence, to.name) ? to.name : `${to.spacePath}.${to.name}`;
  return qualifier.length === 0 && replacement === name ? undefined : requalify(code, occurrence, replacement);
}

/** In the order of the text. Of `a.b`, where both change, the whole is rewritten once. */
export function editsFor(code: Code, relocation: Relocation): Marked[] {
  const edits = code.analysis.occurrences.flatMap((occurrence) => editFor(code, occurrence, relocation) ?? []);
  return edits.filter((edit, index) => edit.start < (edits[index + 1]?.start ?? Infinity));
}

/** Where the name is spelled, but is not known to be a local or a global: in strings and comments, or as in `⍵.name`. */
export function doubtfulMentions({ home, analysis }: Code, name: string): Marked[] {
  const isKnown = (occurrence: Occurrence): boolean =>
    occurrence.name === name && (occurrence.declaration !== undefined || resolve(home, occurrence) !== undefined);
  const known = new Set(analysis.occurrences.filter(isKnown).map(({ start }) => start));
  return [...analysis.text.matchAll(new RegExp(asWholeName(name), 'gu'))]
    .filter(({ index }) => !known.has(index))
    .map(({ index }) => ({ start: index, end: index + name.length }));
}
