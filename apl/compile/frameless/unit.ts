// Compiles a function that changes nothing outside itself, with all the functions that it calls, to plain JavaScript functions.
// They make no frames. On an error, an interrupt or any surprise the whole call is given up, and is made again in a frame.
import type { Value } from '../../array/value';
import type { DefinedFunction } from '../../eval/defined';
import { DfnProgram, TradfnProgram, type Program } from '../../eval/program';
import type { Source } from '../../eval/source';
import { MAX_CALL_DEPTH } from '../../runtime/limits';
import { machine } from '../../runtime/machine';
import type { Namespace } from '../../runtime/namespace';
import { NodeType, type Phrase } from '../../syntax/tree';
import { systemVariableNamed } from '../../system/variables';
import type { Frameless } from '../hot';
import { prefersEvaluator } from '../shortcuts';
import { someNode } from '../trees';
import { Writer } from '../writer';
import { FramelessDfn } from './dfn';
import { Locals } from './locals';
import { asCallee, NeedsFrame, type Defined, type Host } from './meanings';
import { Outside } from './outside';
import { giveUp, passOnInterrupt } from './support';
import { FramelessTradfn } from './tradfn';

/** The result of a call, or undefined if it must be made in a frame. */
export type Entry = (fn: DefinedFunction, left: Value | undefined, right: Value) => Value | undefined;

const MAX_FUNCTIONS = 48;
const MAX_PHRASES = 400;

/** Undefined if the function needs a frame. `fallback` takes the calls that the new code does not fit. */
export function compileFrameless(
  fn: DefinedFunction,
  isDyadic: boolean,
  owner: Frameless,
  fallback: Entry | undefined,
): Entry | undefined {
  const changedLocals = new Map<Program, Set<string>>();
  try {
    for (;;) {
      const entry = new Unit(changedLocals).compile(fn, isDyadic, owner, fallback);
      if (entry) return entry;
    }
  } catch (thrown) {
    if (thrown instanceof NeedsFrame) return undefined;
    throw thrown;
  }
}

export class Unit implements Host {
  readonly out = new Writer();
  readonly declarations: string[] = [];
  readonly outside = new Outside(this.out, this);
  /** The namespaces that its functions run in. */
  readonly homes: Namespace[] = [];
  private readonly callees: Defined[] = [];
  /** The programs that have worked on large arrays, and those that call themselves before they end. */
  private readonly large = new Set<Program>();
  private readonly recursive = new Set<Program>();
  private readonly unfinished: Defined[] = [];
  private phraseCount = 0;
  private isOutdated = false;

  constructor(private readonly changedLocals: Map<Program, Set<string>>) {}

  /** Undefined if it has found more locals that need bindings, and must be compiled again. */
  compile(fn: DefinedFunction, isDyadic: boolean, owner: Frameless, fallback: Entry | undefined): Entry | undefined {
    const { out, outside } = this;
    const root = this.functionFor(asCallee(outside.meaningOf(fn, 'fn')) as Defined, isDyadic);
    if (this.isOutdated) return undefined;
    this.checkWorthAndScope();
    const state = out.constant(machine);
    const captures = [...outside.captures];
    for (const [name] of captures) out.line(`let ${name};`);
    out.line(this.declarations.join('\n'));
    out.line('return function (fn, left, right) { misfit: {');
    out.line(
      `if (left ${isDyadic ? '===' : '!=='} undefined || ${state}.pausesAt !== undefined || !${state}.isOptimising) break misfit;`,
    );
    for (const source of new Set(this.callees.map(({ program }) => program.source))) outside.check(this.isUnwatched(source));
    out.line(outside.checks.join('\n'));
    for (const [name, access] of captures) out.line(`${name} = ${access};`);
    out.line(`const { space, frame } = ${state}; let result;`);
    out.line(`if (space !== ${out.constant(fn.home)}) ${state}.space = ${out.constant(fn.home)};`);
    out.line(`try { result = ${root}(right, ${MAX_CALL_DEPTH - 1} - (frame === undefined ? 0 : frame.depth), left); }`);
    out.line(`catch (thrown) { ${out.call(passOnInterrupt, 'thrown')}; ${out.constant(owner)}.noteFailure(thrown); }`);
    for (const [name] of captures) out.line(`${name} = undefined;`);
    out.line(`if (${state}.space !== space) ${state}.space = space;`);
    out.line(`${state}.isShy = false; return result; }`);
    out.line(`return ${fallback ? out.call(fallback, 'fn', 'left', 'right') : 'undefined'}; };`);
    return out.build();
  }

  private isUnwatched(source: Source): string {
    const [text, stops, traces] = [source, source.stops, source.traces].map((part) => this.out.constant(part));
    return `!${text}.isWatched && ${stops}.size === 0 && ${traces}.size === 0`;
  }

  private checkWorthAndScope(): void {
    // The evaluator does better on large arrays, but most calls of a function that divides its work are on small ones.
    if ([...this.large].some((program) => !this.recursive.has(program))) throw new NeedsFrame();
    // The local of a ∇ function would hide a global from the functions that it calls.
    for (const { program, parent } of this.callees) {
      const globals = this.outside.globals.get(parent.space);
      if (program instanceof TradfnProgram && [...program.localNames].some((name) => globals?.has(name))) throw new NeedsFrame();
    }
  }

  notePhrase({ parses }: Phrase, program: Program): void {
    if (++this.phraseCount > MAX_PHRASES) throw new NeedsFrame();
    const isLarge = parses.some(
      ({ tree }) =>
        tree && someNode(tree, (node) => (node.type === NodeType.Call || node.type === NodeType.Index) && prefersEvaluator(node)),
    );
    if (isLarge) this.large.add(program);
  }

  /** The locals of a program that indexed or modified assignments change. */
  changedLocalsOf(program: Program): Set<string> {
    if (!this.changedLocals.has(program)) this.changedLocals.set(program, new Set());
    return this.changedLocals.get(program)!;
  }

  noteChange(changed: Set<string>, name: string): void {
    changed.add(name);
    this.isOutdated = true;
  }

  /** The name of a JavaScript function of the right argument, the calls that there is room for, and any left argument. */
  functionFor(callee: Defined, isDyadic: boolean): string {
    const { out } = this;
    const known = callee.versions[+isDyadic];
    if (known && this.unfinished.includes(callee)) this.recursive.add(callee.program);
    if (known) return known;
    if (this.callees.push(callee) > MAX_FUNCTIONS) throw new NeedsFrame();
    const name = (callee.versions[+isDyadic] = out.newName());
    const locals = new Locals(this, callee);
    this.homes.push(locals.space);
    this.unfinished.push(callee);
    const body = out.aside(() =>
      new (callee.program instanceof DfnProgram ? FramelessDfn : FramelessTradfn)(this, locals, isDyadic).write(),
    );
    this.unfinished.pop();
    const check = `if (room < 0 || ${out.constant(machine.interruptFlag)}[0] !== 0) ${out.call(giveUp)};`;
    const loop = this.keepingSettings(locals, `for (;;) { ${check}\n${body} }`);
    callee.host.declarations.push(
      `function ${name}(right, room${isDyadic ? ', left' : ''}) {`,
      ...locals.declarations,
      `${loop} }`,
    );
    return name;
  }

  private keepingSettings({ settings, space }: Locals, body: string): string {
    const { out } = this;
    return [...settings].reduce((inner, name) => {
      const [holder, key] = systemVariableNamed(name)!.storage!(space);
      const [place, saved] = [`${out.constant(holder)}.${key}`, out.newName()];
      return `const ${saved} = ${place}; try { ${inner} } finally { ${place} = ${saved}; }`;
    }, body);
  }
}
