// What the workspace's names are, and where they are used.
import { findPage } from '../../apl/docs/pages';
import { summaryOf } from '../../apl/syntax/docstrings/examples';
import { builtIn, builtInNames } from '../../apl/eval/built-ins';
import { isDefined } from '../../apl/eval/defined';
import { findBinding, inSpace, placeOf, resolveSpace, specialSpace } from '../../apl/eval/lookup';
import { AplError } from '../../apl/runtime/errors';
import { AplFunction, AplOperator, type Referent } from '../../apl/runtime/functions';
import { machine } from '../../apl/runtime/machine';
import { type Binding, isNamedBy, Namespace } from '../../apl/runtime/namespace';
import {
  analyse,
  type Analysis,
  analyseStatements,
  type Candidate,
  complete,
  type Completion,
  type NameKind,
} from '../../apl/syntax/analysis';
import { lastNameOf } from '../../apl/syntax/paths';
import { listedCommands } from '../../apl/system/commands';
import type { Reference } from '../../common/protocol/editor';
import { scriptHolding } from './locate';
import { textOf } from './texts';

const MAX_SUMMARIES = 200;

export function kindOfReferent(referent: Referent): NameKind {
  if (referent instanceof AplFunction) return 'function';
  return referent instanceof AplOperator ? 'operator' : referent instanceof Namespace ? 'namespace' : 'variable';
}

function kindOfSystemName(name: string): NameKind | null {
  if (specialSpace(name, machine.space)) return 'namespace';
  try {
    const found = builtIn(name, false);
    // A niladic function, such as ⎕TS, reads like a variable.
    return !found || (found.referent instanceof AplFunction && found.referent.isNiladic)
      ? 'variable'
      : kindOfReferent(found.referent);
  } catch (error) {
    if (error instanceof AplError) return null;
    throw error;
  }
}

/** The binding that a name, which may be qualified, has in the current namespace. */
function bindingOf(path: string): Binding | undefined {
  const place = placeOf(path);
  return place?.space ? place.space.bindings.get(place.name) : place && findBinding(place.name);
}

function kindOfPath(path: string): NameKind | null {
  if (path.startsWith('⎕') && !path.includes('.')) return kindOfSystemName(path);
  const referent = bindingOf(path)?.value ?? resolveSpace(path);
  return referent === undefined ? null : kindOfReferent(referent);
}

const analyses = new WeakMap<object, Analysis>();

/** Whether a ∇ function of the namespace assigns or localises the name, and so may have it in place when it calls another. */
function isProvidedByCaller(space: Namespace, name: string): boolean {
  for (const { value } of space.bindings.values()) {
    if (!isDefined(value) || !value.program.source.text.includes(name)) continue;
    const analysis = analyses.get(value.program) ?? analyse(value.program.source.text);
    analyses.set(value.program, analysis);
    const provides = analysis.occurrences.some(
      (found) => found.name === name && found.use !== 'read' && found.scope.kind === 'function',
    );
    if (provides && analysis.name !== name) return true;
  }
  return false;
}

export function classify(spacePath: string, names: readonly string[]): (NameKind | null)[] {
  const space = resolveSpace(spacePath) ?? new Namespace(undefined, undefined);
  return inSpace(space, () => names.map((name) => kindOfPath(name) ?? (isProvidedByCaller(space, name) ? 'variable' : null)));
}

function membersOf(path: string): Candidate[] {
  if (path === '⎕') {
    const names = [...builtInNames(), '⎕SE', '⎕THIS'].filter((name) => name.startsWith('⎕') && name.length > 1);
    return names.sort().map((name) => ({ name, kind: kindOfSystemName(name) ?? 'variable' }));
  }
  const space = path === '' ? machine.space : resolveSpace(path);
  return (space?.names().sort() ?? []).map((name) => ({ name, kind: kindOfReferent(space!.binding(name).value!) }));
}

/** The session shows its whole list at once, where an editor asks about one name at a time. */
function withSummaries({ start, candidates }: Completion, text: string): Completion {
  if (candidates.length > MAX_SUMMARIES) return { start, candidates };
  const qualifier = /(?:[\p{L}\d_∆⍙¯#⎕]+\.)*$/u.exec(text.slice(0, start))![0];
  const summary = (name: string): string => summaryOf(findPage(qualifier + name)?.lines ?? []).replace(/[`\p{Cc}]/gu, '');
  return { start, candidates: candidates.map((candidate) => ({ ...candidate, summary: summary(candidate.name) || undefined })) };
}

/** Undefined unless the cursor is in the name of a )command or a ]command. */
function completeCommand(text: string, cursor: number): Completion | undefined {
  const typed = /^\s*([)\]][\w.]*)$/.exec(text.slice(0, cursor))?.[1];
  if (typed === undefined) return undefined;
  const commands = listedCommands().filter(({ name }) => name.toLowerCase().startsWith(typed.toLowerCase()));
  return { start: cursor - typed.length, candidates: commands.map((command) => ({ ...command, kind: 'command' })) };
}

export function completeAt(text: string, cursor: number, spacePath: string | undefined): Completion {
  if (spacePath === undefined)
    return completeCommand(text, cursor) ?? withSummaries(complete(analyseStatements(text), cursor, membersOf), text);
  return inSpace(resolveSpace(spacePath) ?? new Namespace(undefined, undefined), () =>
    complete(analyse(text), cursor, membersOf),
  );
}

export function findReferences(spacePath: string, path: string): Reference[] {
  const from = resolveSpace(spacePath);
  const target = from && inSpace(from, () => bindingOf(path));
  const name = lastNameOf(path);
  const references: Reference[] = [];

  const search = (space: Namespace, member: string): void => {
    const text = textOf(space, member, 'source');
    if (!text?.includes(name)) return;
    const { occurrences, firstLine } = inSpace(space, () => analyse(text, kindOfPath));
    const lines = text.split('\n');
    for (const { name: found, path: written, line, start } of occurrences) {
      if (found !== name || written === undefined) continue;
      // A name that is not defined has no binding to compare, so its spelling must do.
      if (target ? inSpace(space, () => bindingOf(written)) !== target : space !== from || written !== path) continue;
      const column = start - (text.lastIndexOf('\n', start) + 1);
      references.push({ path: `${space.path()}.${member}`, line: line - firstLine, column, text: lines[line] });
    }
  };
  const visit = (space: Namespace): void => {
    const script = scriptHolding(space, []);
    if (script && script.definition.path === space.path()) search(space.parent!, space.name!);
    const written = new Set(script ? analyse(space.script!.join('\n')).scopes[1].declarations.keys() : []);
    for (const member of space.names().sort()) {
      const { value } = space.binding(member);
      if (isNamedBy(value, space, member)) visit(value);
      else if (isDefined(value) && !written.has(member)) search(space, member);
    }
  };
  visit(machine.workspace.root);
  return references;
}
