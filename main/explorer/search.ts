// Search and replace in all code and all text variables.
import { runInNewContext } from 'node:vm';
import { isDefined } from '../../apl/eval/defined';
import { AplError } from '../../apl/runtime/errors';
import { isValue } from '../../apl/runtime/functions';
import { analyse, obstacleIn } from '../../apl/syntax/analysis';
import { shortPath } from '../../apl/syntax/paths';
import { counted } from '../../apl/system/workspace/report';
import type { TextFormat } from '../../common/protocol/editor';
import type { Found, Query } from '../../common/protocol/explorer';
import { arrayOf, formatOf, textOf } from '../editor/texts';
import { type Definition, definitionAt, install } from './definitions';
import { freePlaceAt, type Place } from './places';
import { refixScript } from './scripts';
import { allPlaces, asWholeName, isInScript, type Marked, mentionsIn, withReplacements } from './sources';
import { stampOf } from './stamp';
import { transact, type Transaction } from './transaction';

const MOST_LINES_LISTED = 2000;
/** Nothing can interrupt a regular expression that backtracks, short of this. */
const LONGEST_SEARCH_SECONDS = 3;

interface Text {
  readonly place: Place;
  readonly form: Definition['form'] | Exclude<TextFormat, 'source'>;
  readonly text: string;
}

interface Hit extends Text {
  readonly spans: Marked[];
}

function textAt(place: Place): Text | undefined {
  const definition = definitionAt(place);
  if (definition) return isInScript(place) ? undefined : { place, ...definition };
  const { value } = place.binding;
  const form = isValue(value) ? formatOf(value) : 'source';
  return form === 'source' ? undefined : { place, form, text: textOf(place.space, place.name, form)! };
}

function isData({ form }: Text): boolean {
  return form === 'vector' || form === 'lines' || form === 'matrix';
}

function patternOf({ text, isPattern, isWholeName, matchesCase }: Query): RegExp {
  const source = isPattern ? text : text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  try {
    const { source: checked, flags } = new RegExp(source, matchesCase ? 'gu' : 'giu');
    return new RegExp(isWholeName ? asWholeName(checked) : checked, flags);
  } catch (error) {
    throw new Error(`That is not a regular expression: ${(error as Error).message.split(': ').at(-1)}.`, { cause: error });
  }
}

/** In a pattern's replacement, `$1` is a group, `$&` the match and `$$` a dollar sign. */
function replacementFor(match: RegExpExecArray, { replacement, isPattern }: Query): string | undefined {
  if (!isPattern) return replacement;
  return replacement?.replace(/\$([$&1-9])/g, (_, key: string) =>
    key === '$' ? key : (match[key === '&' ? 0 : Number(key)] ?? ''),
  );
}

/** A match lies within one line. */
function spansIn(text: string, pattern: RegExp, query: Query): Marked[] {
  const spans: Marked[] = [];
  let lineStart = 0;
  for (const line of text.split('\n')) {
    for (const match of line.search(pattern) < 0 ? [] : line.matchAll(pattern)) {
      const start = lineStart + match.index;
      if (match[0] !== '') spans.push({ start, end: start + match[0].length, replacement: replacementFor(match, query) });
    }
    lineStart += line.length + 1;
  }
  return spans;
}

function hitsOf(query: Query): Hit[] {
  const pattern = patternOf(query);
  const texts = allPlaces().flatMap((place) => textAt(place) ?? []);
  const match = (): Hit[] =>
    texts.map((each) => ({ ...each, spans: spansIn(each.text, pattern, query) })).filter(({ spans }) => spans.length > 0);
  if (!query.isPattern) return match();
  try {
    return runInNewContext('match()', { match }, { timeout: 1000 * LONGEST_SEARCH_SECONDS });
  } catch (error) {
    if ((error as { code?: string }).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new Error(`The search was stopped after ${LONGEST_SEARCH_SECONDS} seconds. Try a simpler pattern.`, { cause: error });
  }
}

function stampOfHits(hits: readonly Hit[]): string {
  return stampOf(hits.map(({ place, text }) => [place.path, text]));
}

function countMatches(hits: readonly Hit[]): number {
  return hits.reduce((count, { spans }) => count + spans.length, 0);
}

export function searchWorkspace(query: Query): Found {
  const hits = hitsOf(query);
  const mentions: Found['mentions'] = [];
  for (const hit of hits) {
    const room = MOST_LINES_LISTED - mentions.length;
    if (room > 0) mentions.push(...mentionsIn(hit.place.path, hit.text, hit.spans, !isData(hit)).slice(0, room));
  }
  return { mentions, matchCount: countMatches(hits), nameCount: hits.length, stamp: stampOfHits(hits) };
}

/** A replacement in a header renames what it heads. */
function placeFor(transaction: Transaction, { place, text: old }: Hit, text: string): Place {
  const analysis = analyse(text);
  const obstacle = obstacleIn(analysis);
  if (obstacle) throw new Error(obstacle.message);
  if (analysis.name === undefined || analysis.name === analyse(old).name) return place;
  const renamed = freePlaceAt(`${place.spacePath}.${analysis.name}`);
  transaction.remember(renamed.binding);
  place.binding.set(undefined);
  return renamed;
}

function replaceIn(transaction: Transaction, hit: Hit): void {
  const { form, place } = hit;
  const text = withReplacements(hit.text, hit.spans);
  const { value } = place.binding;
  transaction.remember(place.binding);
  try {
    if (form === 'script') refixScript(transaction, placeFor(transaction, hit, text), text);
    else if (form === 'program' || form === 'expression')
      install(placeFor(transaction, hit, text), { form, text }, isDefined(value) ? value.home : place.space);
    else place.binding.set(arrayOf(text, form));
  } catch (error) {
    if (!(error instanceof AplError || error instanceof Error)) throw error;
    const reason = (error.message || (error as AplError).title).replace(/\.$/, '');
    throw new Error(`Nothing was replaced, because ${shortPath(place.path)} could not be fixed: ${reason}.`, { cause: error });
  }
}

function onLine(hit: Hit, line: number): Hit {
  const isOnLine = (span: Marked): boolean => mentionsIn('', hit.text, [span], !isData(hit))[0].line === line;
  return { ...hit, spans: hit.spans.filter(isOnLine) };
}

export function replaceInWorkspace(query: Query, stamp: string, only?: { path: string; line?: number }): string {
  const found = hitsOf(query);
  if (stampOfHits(found) !== stamp) throw new Error('The workspace has changed since the search. Nothing was replaced.');
  const hits = found
    .filter(({ place }) => !only || place.path === only.path)
    .map((hit) => (only?.line === undefined ? hit : onLine(hit, only.line)));
  // A script's statements, and an expression, may use the functions. They also have the last word on variables.
  const isEvaluated = ({ form }: Hit): number => Number(form === 'script' || form === 'expression');
  hits.sort((first, second) => isEvaluated(first) - isEvaluated(second));
  const label = `Replace ${counted(countMatches(hits), 'occurrence')} of ${query.text}`;
  return transact(label, (transaction) => hits.forEach((hit) => replaceIn(transaction, hit)));
}
