// The names of one call in a unit. They are JavaScript variables, and a dfn inside is a JavaScript function inside.
import { newLocal } from '../../eval/lookup';
import type { Namespace } from '../../runtime/namespace';
import { NeedsFrame, type Bound, type Defined, type Held, type Host, type Meaning, type Scope } from './meanings';
import type { Unit } from './unit';

export class Locals implements Scope, Host {
  readonly space: Namespace;
  readonly declarations: string[] = [];
  /** ⍺, ⍵ and their kin. */
  readonly arguments = new Map<string, Meaning>();
  /** The system variables that the call has made local. */
  readonly settings = new Set<string>();
  /** Whether what is being compiled may be skipped while what follows it runs. */
  isConditional = false;
  private readonly meanings = new Map<string, Meaning>();
  /** The names that a dfn inside has found further out. */
  private readonly passedOn = new Set<string>();

  constructor(
    private readonly unit: Unit,
    readonly callee: Defined,
  ) {
    this.space = callee.parent.space;
  }

  own(name: string): Meaning | undefined {
    return this.meanings.get(name);
  }

  meaningOf(name: string, isFromInside: boolean): Meaning {
    const own = this.meanings.get(name);
    if (own) return own;
    if (isFromInside) this.passedOn.add(name);
    return this.callee.parent.meaningOf(name, true);
  }

  /** A new JavaScript variable, which the functions inside can see. */
  declare(): string {
    const name = this.unit.out.newName();
    this.declarations.push(`let ${name};`);
    return name;
  }

  /** A name keeps one meaning, since a dfn inside is compiled only once. */
  define(name: string, meaning: Meaning): void {
    if (this.meanings.has(name) || this.passedOn.has(name) || this.isConditional) throw new NeedsFrame();
    this.meanings.set(name, meaning);
  }

  /** A variable that is changed in place needs a Binding, to say whether it owns its array. */
  variable(name: string): Held | Bound {
    const own = this.meanings.get(name);
    if (own?.type === 'held' || own?.type === 'bound') return own;
    const { out } = this.unit;
    const changed = this.unit.changedLocalsOf(this.callee.program);
    const declared = this.declare();
    const made: Held | Bound = changed.has(name)
      ? { type: 'bound', binding: declared, isLocal: true }
      : { type: 'held', value: declared, wantBinding: () => this.unit.noteChange(changed, name) };
    this.define(name, made);
    if (made.type === 'bound') out.line(`${declared} = ${out.call(newLocal)};`);
    return made;
  }
}
