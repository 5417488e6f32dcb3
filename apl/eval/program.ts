// The code of defined functions and operators, apart from where they live.
import type { CompiledDfn } from '../compile/dfn';
import { Compilation, Frameless } from '../compile/hot';
import { AplError, definitionError, ErrorNumber } from '../runtime/errors';
import { machine } from '../runtime/machine';
import { clausesOf, isDocStatement, type Clause } from '../syntax/clauses';
import { at, isGroup, operandCount, someToken, unexpected, type Group, type Item } from '../syntax/groups';
import { localNames, namesLocalisedBy, parseHeader, type Header } from '../syntax/header';
import { routineOf, type Routine } from '../syntax/steps';
import { Source } from './source';
import type { CallPlan } from './tradfn';

export abstract class Program {
  readonly createdAt = machine.host.clock.now();
  readonly frameless = new Frameless();
  abstract readonly operandCount: number;

  constructor(readonly source: Source) {}

  get name(): string {
    return this.source.name;
  }

  get lines(): readonly string[] {
    return this.source.lines;
  }

  get stops(): Map<number, string> {
    return this.source.stops;
  }

  get traces(): Set<number> {
    return this.source.traces;
  }
}

export class TradfnProgram extends Program {
  readonly operandCount: number;
  /** Every name that a call makes local, labels and ⎕ names included. */
  readonly localNames: ReadonlySet<string>;
  readonly routine: Routine;
  /** Why the control structures do not nest. As in Dyalog, such a function is fixed, and fails when it is called. */
  readonly fault: AplError | undefined;
  plan: CallPlan | undefined = undefined;

  constructor(
    source: Source,
    readonly header: Header,
  ) {
    super(source);
    this.operandCount = header.operands.length;
    const body = source.statements(isNoteDefined()).filter((items) => items.length > 0 && items[0].line > 0);
    const locals = namesLocalisedBy(header);
    while (body[0]?.[0].kind === 'semicolon') locals.push(...localNames(body.shift()!));
    if (body.length > 0 && isDocStatement(body[0], source.text)) body.shift();
    try {
      this.routine = routineOf(body);
    } catch (error) {
      if (!(error instanceof AplError)) throw error;
      this.fault = error;
      this.routine = routineOf([]);
    }
    this.localNames = new Set([...locals, ...this.routine.labels.keys()]);
  }
}

export class DfnProgram extends Program {
  readonly operandCount: number;
  /** Where a frame keeps each local. A name gets its slot when it is first assigned. */
  slots = new Map<string, number>();
  readonly compilation = new Compilation<CompiledDfn>();
  private parsedClauses: readonly Clause[] | undefined;
  private readonly namedCopies = new Map<string, DfnProgram>();

  constructor(
    source: Source,
    readonly group: Group,
    /** Whether the source is this dfn's own, rather than that of a function or line that it stands in. */
    readonly ownsSource: boolean,
  ) {
    super(source);
    this.operandCount = operandCount(group);
  }

  get clauses(): readonly Clause[] {
    return (this.parsedClauses ??= clausesOf(this.group, this.source.text));
  }

  /** From brace to brace. */
  get text(): string {
    return this.source.text.slice(this.group.start, this.group.end);
  }

  override get name(): string {
    return this.ownsSource ? this.source.name : '';
  }

  override get lines(): readonly string[] {
    return this.ownsSource ? this.source.lines : this.text.split('\n');
  }

  slotFor(name: string): number {
    let slot = this.slots.get(name);
    if (slot === undefined) {
      this.slots.set(name, (slot = this.slots.size));
      this.source.scopeVersion++;
    }
    return slot;
  }

  /** The same dfn as the definition `name←{…}`. */
  named(name: string): DfnProgram {
    let copy = this.namedCopies.get(name);
    if (!copy) this.namedCopies.set(name, (copy = programOf(`${name}←${this.text}`) as DfnProgram));
    return copy;
  }
}

const dfnsByGroup = new WeakMap<Group, DfnProgram>();

/** The program of a dfn that stands in some source. */
export function dfnProgramOf(group: Group, source: Source): DfnProgram {
  let program = dfnsByGroup.get(group);
  if (!program) dfnsByGroup.set(group, (program = new DfnProgram(source, group, false)));
  return program;
}

export function isNoteDefined(): boolean {
  return machine.space.bindings.get('Note')?.value !== undefined;
}

/** The braces of `name←{…}` or `{…}`, if the statements are that and nothing more. */
export function soleDfn(statements: readonly Item[][]): { name: string; group: Group } | undefined {
  const [items, ...others] = statements.filter((statement) => statement.length > 0);
  const group = items?.at(-1);
  if (others.length > 0 || !isGroup(group, '{')) return undefined;
  if (items.length === 1) return { name: '', group };
  return items.length === 3 && items[0].kind === 'name' && items[1].kind === 'assign'
    ? { name: items[0].text, group }
    : undefined;
}

/** Reads a dfn or a ∇ function without its ∇ marks. Raises DEFN ERROR, with a position, for anything else. */
export function programOf(text: string): Program {
  const statements = new Source(text).statements(isNoteDefined());
  const dfn = soleDfn(statements);
  if (dfn) return new DfnProgram(new Source(text, dfn.name), dfn.group, true);
  const [first] = statements;
  if (first[2]?.kind === 'invalid') throw asDefinitionError(unexpected(first[2]));
  if (first.length === 3 && isGroup(first[2], '{') && someToken([first[1]], (token) => token.kind === 'assign')) {
    throw at(definitionError('nothing may follow the closing brace'), statements.slice(1).flat()[0].start);
  }
  const header = parseHeader(text.split('\n', 1)[0]);
  return new TradfnProgram(new Source(text, header.name), header);
}

function asDefinitionError(error: AplError): AplError {
  return at(new AplError(ErrorNumber.Definition, error.message), error.position ?? 0);
}
