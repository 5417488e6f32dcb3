// What a text defines, and the docstring of each definition. None of the text is run.
import type { Analysis, NameKind, Scope, Span } from '../analysis';
import { kindOfExpression } from '../analysis/assignments';
import { declarationOf, namespacesAround } from '../analysis/scopes';
import { hasDocPrefix, isDocStatement } from '../clauses';
import { isGroup, isSymbol, operandCount, someToken, type Group, type Item } from '../groups';
import { fullName, lastNameOf } from '../paths';
import type { Token } from '../token';
import { isLineComment, isNoteBlock, LEADING_MARK, readComments, readString, type Docstring } from './forms';
import { spaceOf, type Page } from './page';

const LONGEST_SHOWN_ASSIGNMENT = 80;

/** Its span starts at any ∇ mark, and after any `⍝+` comment. */
export interface Definition extends Span {
  /** From the namespace that the text is fixed in, such as `stats.mean`. */
  readonly path: string;
  readonly kind: NameKind;
  readonly signature: string;
  /** Absent for a variable or a train. */
  readonly body: Scope | undefined;
  readonly docstring: Docstring | undefined;
}

/** The index of the first of some spans, which are in order, that starts at or after an offset. */
function indexAt(spans: readonly Span[], offset: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

function leadingComment({ tokens, text }: Analysis, start: number): Docstring | undefined {
  const startsLine = (index: number): boolean => index === 0 || tokens[index - 1].kind === 'newline';
  const run: Token[] = [];
  for (
    let at = indexAt(tokens, start);
    at >= 2 && startsLine(at) && isLineComment(tokens[at - 2]) && startsLine(at - 2);
    at -= 2
  ) {
    run.push(tokens[at - 2]);
  }
  const length = run.findLastIndex((comment) => comment.text.startsWith(LEADING_MARK)) + 1;
  return readComments(run.slice(0, length).reverse(), text, true);
}

function headerComments({ tokens, text }: Analysis, body: Scope): Docstring | undefined {
  const comments: Token[] = [];
  let at = indexAt(tokens, body.start) + 1;
  const skipCode = (): void => {
    while (at < tokens.length && tokens[at].kind !== 'newline' && tokens[at].kind !== 'comment') at++;
  };
  if (body.kind !== 'dfn') skipCode();
  for (; at < tokens.length; at++) {
    const token = tokens[at];
    // In a namespace, this documents the first member.
    if (body.kind === 'namespace' && token.text.startsWith(LEADING_MARK)) break;
    if (isLineComment(token) || isNoteBlock(token)) comments.push(token);
    // A comment after more local names is about them.
    else if (token.kind === 'semicolon' && body.kind === 'function') skipCode();
    else if (token.kind !== 'newline' && token.kind !== 'comment') break;
  }
  return readComments(comments, text, false);
}

function innerDocstring(analysis: Analysis, body: Scope): Docstring | undefined {
  const [first = []] = body.kind === 'namespace' ? [] : body.statements;
  if (isDocStatement(first, analysis.text)) return readString('statement', first[1] as Token);
  if (body.kind === 'dfn' && hasDocPrefix(first, analysis.text)) return readString('prefix', first[0] as Token);
  return headerComments(analysis, body);
}

/** A dfn has no header, so this is the one that it would have. */
function dfnSignature(name: string, dfn: Group): string {
  const isOptional = dfn.rows.some((row) => isSymbol(row[0], '⍺') && row[1]?.kind === 'assign');
  const usesLeft = dfn.rows.some((row) => someToken(row, (token) => isSymbol(token, '⍺')));
  const callee = [name, `(⍺⍺ ${name})`, `(⍺⍺ ${name} ⍵⍵)`][operandCount(dfn)];
  return `${isOptional ? '{⍺} ' : usesLeft ? '⍺ ' : ''}${callee} ⍵`;
}

type Found = Omit<Definition, 'docstring'>;

function assignmentIn(row: readonly Item[], scope: Scope, { text, scopes }: Analysis): Found | undefined {
  const arrow = row.findIndex(
    (item, index) => !(index % 2 === 0 ? item.kind === 'name' || isSymbol(item, '#') : isSymbol(item, '.')),
  );
  if (row[arrow]?.kind !== 'assign' || row[arrow - 1]?.kind !== 'name') return undefined;
  const name = row[arrow - 1].text;
  const value = row.slice(arrow + 1);
  const span = { start: row[0].start, end: row.at(-1)!.end };
  const written = row.slice(0, arrow).map((item) => item.text);
  const path = [...namespacesAround(scope), written.join('')].join('.');
  const isCallable = (other: string): boolean => ['function', 'operator'].includes(declarationOf(other, scope)?.kind ?? '');
  const kind = kindOfExpression(value, isCallable);
  const [dfn] = value;
  if (value.length === 1 && isGroup(dfn, '{')) {
    return { ...span, path, kind, signature: dfnSignature(name, dfn), body: scopes[indexAt(scopes, dfn.start)] };
  }
  const whole = text.slice(row[arrow - 1].start, span.end);
  const isShown = kind !== 'variable' && !whole.includes('\n') && whole.length <= LONGEST_SHOWN_ASSIGNMENT;
  return { ...span, path, kind, signature: isShown ? whole : name, body: undefined };
}

function definedByScope(scope: Scope, { tokens, text }: Analysis): Found | undefined {
  const { name, header, end } = scope;
  if (name === undefined || scope.kind === 'dfn') return undefined;
  const path = [...namespacesAround(scope.parent), name].join('.');
  if (!header) return { start: scope.start, end, path, kind: 'namespace', signature: `:Namespace ${name}`, body: scope };
  const before = tokens[indexAt(tokens, scope.start) - 1];
  const start = isSymbol(before, '∇') ? before.start : scope.start;
  const signature = text.slice(scope.start, scope.start + header.signatureEnd);
  return { start, end, path, kind: header.operands.length > 0 ? 'operator' : 'function', signature, body: scope };
}

/** The globals that a text defines, in its order. Where several forms are there, `⍝+` wins, and then a string. */
export function definitionsIn(analysis: Analysis): Definition[] {
  const found = analysis.scopes.flatMap((scope) => {
    const statements = scope.kind === 'outer' || scope.kind === 'namespace' ? scope.statements : [];
    return [definedByScope(scope, analysis), ...statements.map((row) => assignmentIn(row, scope, analysis))];
  });
  return withDocstrings(found, analysis);
}

/** The dfns that are named inside functions. Each has its function's path before its name, as in `outer.inner`. */
export function innerDefinitionsIn(analysis: Analysis): Definition[] {
  const paths = new Map(definitionsIn(analysis).map(({ body, path }) => [body, path]));
  const found = analysis.scopes.flatMap((scope) => {
    const around = scope.kind === 'dfn' || scope.kind === 'function' ? paths.get(scope) : undefined;
    if (around === undefined) return [];
    return scope.statements.map((row) => {
      const inner = assignmentIn(row, scope, analysis);
      if (!inner?.body || row[1].kind !== 'assign' || !scope.declarations.has(row[0].text)) return undefined;
      const path = `${around}.${row[0].text}`;
      paths.set(inner.body, path);
      return { ...inner, path };
    });
  });
  return withDocstrings(found, analysis);
}

function withDocstrings(found: readonly (Found | undefined)[], analysis: Analysis): Definition[] {
  return found
    .filter((definition) => definition !== undefined)
    .sort((first, second) => first.start - second.start)
    .map((definition) => {
      const { start, body } = definition;
      return { ...definition, docstring: leadingComment(analysis, start) ?? (body && innerDocstring(analysis, body)) };
    });
}

/** `space` is the full name of the namespace that the text is fixed in. */
export function pageOfDefinition(definition: Definition, { occurrences }: Analysis, space: string): Page {
  const { path, kind, signature, docstring, start, end } = definition;
  const id = fullName(space, path);
  const inside = kind === 'namespace' ? [] : occurrences.slice(indexAt(occurrences, start), indexAt(occurrences, end));
  const used = inside.flatMap(({ path: written, name }) => (written && name[0] !== '⎕' ? [fullName(space, written)] : []));
  const uses = [...new Set(used)].filter((other) => other !== id && other !== spaceOf({ id, kind }));
  return { id, kind, title: lastNameOf(id), signatures: [signature], lines: docstring?.lines ?? [], uses };
}
