// What could be typed at the cursor.
import { CONTROL_WORDS, type Token } from '../token';
import type { Analysis, NameKind, Scope } from './model';
import { occurrenceAt, scopeAt } from './references';
import { declarationOf, pathFrom } from './scopes';

export interface Candidate {
  readonly name: string;
  readonly kind: NameKind | 'local' | 'label' | 'control' | 'command';
  /** Its short description, where that has been looked up. */
  readonly summary?: string;
}

export interface Completion {
  /** A candidate replaces the text from here to the cursor. */
  readonly start: number;
  readonly candidates: readonly Candidate[];
}

/** The names in a namespace, given by its path from the outer scope. The path '' is that scope, and '⎕' holds the system names. */
export type MembersOf = (path: string) => readonly Candidate[];

/** The candidates that start with what is typed, in any case. Those in the text come first. */
export function complete(analysis: Analysis, cursor: number, membersOf: MembersOf): Completion {
  const { tokens, text } = analysis;
  const index = tokens.findIndex(({ start, end }) => start < cursor && cursor <= end);
  const token = index < 0 ? undefined : tokens[index];
  const isWord = token !== undefined && (['name', 'system', 'control'].includes(token.kind) || startsControlWord(tokens, index));
  const start = isWord ? token.start : cursor;
  const typed = text.slice(start, cursor).toLowerCase();
  const seen = new Set<string>();
  const candidates = candidatesAt(analysis, cursor, isWord || token?.text === '.' ? index : -1, membersOf).filter(
    ({ name }) => name.toLowerCase().startsWith(typed) && !seen.has(name) && seen.add(name),
  );
  const isInText = token !== undefined && ['comment', 'string', 'invalid', 'number'].includes(token.kind);
  return { start, candidates: isInText ? [] : candidates };
}

function startsControlWord(tokens: readonly Token[], index: number): boolean {
  return (
    tokens[index].text === ':' && (index === 0 || tokens[index - 1].kind === 'newline' || tokens[index - 1].kind === 'diamond')
  );
}

/** `index` is that of the word or dot before the cursor, or -1. */
function candidatesAt(analysis: Analysis, cursor: number, index: number, membersOf: MembersOf): readonly Candidate[] {
  const { tokens } = analysis;
  const token = index < 0 ? undefined : tokens[index];
  const scope = scopeAt(analysis, cursor);
  if (token?.kind === 'system') return membersOf('⎕');
  if (token?.kind === 'control' || token?.kind === 'colon') {
    return scope.kind === 'dfn' ? [] : CONTROL_WORDS.map((name) => ({ name, kind: 'control' }));
  }
  const qualifier = qualifierBefore(tokens, token?.kind === 'name' ? index - 1 : index);
  if (!qualifier) return [];
  if (qualifier.length === 0) {
    // A name that is being declared is a new one.
    if (occurrenceAt(analysis, cursor)?.use === 'declare') return [];
    return [...visibleNames(scope, token), ...membersOf(pathFrom(scope, []))];
  }
  let space = declarationOf(qualifier[0], scope);
  if (space && space.role !== 'member') return [];
  for (const name of qualifier.slice(1)) space = space?.body?.declarations.get(name);
  return [...(space?.body?.kind === 'namespace' ? declaredIn(space.body, token) : []), ...membersOf(pathFrom(scope, qualifier))];
}

/** The chain of names that ends in the dot at `index`: empty if there is no such dot, undefined if it follows an expression. */
function qualifierBefore(tokens: readonly Token[], index: number): string[] | undefined {
  if (index < 1 || tokens[index].kind !== 'dyadic-operator' || tokens[index].text !== '.') return [];
  const { kind, text } = tokens[index - 1];
  if (kind === 'close' || kind === 'argument') return undefined;
  if (kind !== 'name' && kind !== 'constant' && kind !== 'system') return [];
  const before = qualifierBefore(tokens, index - 2);
  return before && [...before, text];
}

function declaredIn(scope: Scope, typed: Token | undefined): Candidate[] {
  const declarations = [...scope.declarations.values()].filter(({ token, name }) => token !== typed && !name.startsWith('⎕'));
  return declarations.map(({ name, role, kind = 'variable' }) => {
    if (role === 'label') return { name, kind: 'label' };
    return { name, kind: role !== 'member' && kind === 'variable' ? 'local' : kind };
  });
}

function visibleNames(scope: Scope | undefined, typed: Token | undefined): Candidate[] {
  return scope ? [...declaredIn(scope, typed), ...(scope.kind === 'namespace' ? [] : visibleNames(scope.parent, typed))] : [];
}
