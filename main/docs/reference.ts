// Reads the reference from resources/reference. docs/docstrings.md describes the format of its files.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { trimmed } from '../../apl/syntax/docstrings/examples';
import type { Page } from '../../apl/syntax/docstrings/page';
import { describeGlyph, meaningsOf } from '../../common/glyphs';
import { packagePath } from '../paths';

const FIELD = /^(Syntax|Keywords): (.*)$/;
const QUOTED_NAME = /`([^`\s]+)`/g;

function pageOf(entry: string, section: string): Page {
  const [heading, ...rest] = entry.split('\n');
  const [, quoted, title] = /^((?:`[^`\s]+` *)*)(.*)$/.exec(heading)!;
  const names = [...quoted.matchAll(QUOTED_NAME)].map(([, name]) => name);
  const fields: RegExpExecArray[] = [];
  while (FIELD.test(rest[0] ?? '')) fields.push(FIELD.exec(rest.shift()!)!);
  const valuesOf = (wanted: string): string[] =>
    fields.filter(([, field]) => field === wanted).map(([, , value]) => value.trim());
  const glyphs = names.flatMap((name) => describeGlyph(name) ?? []);
  return {
    id: names.at(0) ?? title,
    kind: names.length > 0 ? 'built-in' : 'idiom',
    title,
    names,
    section,
    signatures: valuesOf('Syntax'),
    keywords: [
      ...valuesOf('Keywords').flatMap((list) => list.split(/, */)),
      ...glyphs.flatMap((glyph) => [glyph.name, ...meaningsOf(glyph)]),
    ],
    keys: glyphs.flatMap(({ glyph, key }) => (key === undefined ? [] : [[glyph, key] as const])),
    lines: trimmed(rest),
  };
}

function parseReference(text: string): Page[] {
  const [preamble, ...entries] = text.replaceAll('\r\n', '\n').split(/^## /m);
  const section = /^# (.*)/.exec(preamble)?.[1] ?? '';
  return entries.map((entry) => pageOf(entry, section));
}

let pages: readonly Page[] | undefined;

export function referencePages(): readonly Page[] {
  const folder = packagePath('resources', 'reference');
  return (pages ??= readdirSync(folder)
    .filter((file) => file.endsWith('.md'))
    .sort()
    .flatMap((file) => parseReference(readFileSync(join(folder, file), 'utf8'))));
}
