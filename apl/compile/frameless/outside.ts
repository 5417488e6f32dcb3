// The names and functions that a unit finds outside itself. Each is taken to stay what it is now, which the entry checks:
// nothing that runs in the unit can change it.
import { DefinedDerivedFunction, DefinedFunction, DefinedOperator } from '../../eval/defined';
import type { Frame } from '../../eval/frame';
import { isPurePrimitive } from '../../eval/ownership';
import type { DfnProgram } from '../../eval/program';
import { AplArray } from '../../array/value';
import { DerivedFunction, isValue, PrimitiveFunction, PrimitiveOperator, Train, type Outcome } from '../../runtime/functions';
import { machine } from '../../runtime/machine';
import type { Binding, Namespace } from '../../runtime/namespace';
import type { Writer } from '../writer';
import { asCallee, NeedsFrame, type Callee, type Defined, type Host, type Meaning, type Operand, type Scope } from './meanings';

export class Outside {
  /** The statements of the entry that check all this. Each breaks out of `misfit` if it fails. */
  readonly checks: string[] = [];
  /** The unit's variables that the entry sets, with what to. They keep things alive, so it must clear them. */
  readonly captures = new Map<string, string>();
  /** The names that have been looked for in each namespace. */
  readonly globals = new Map<Namespace, Map<string, Meaning>>();
  /** For each function, operator and frame: the entry's constant for it, and what was made of it. */
  private readonly known = new Map<unknown, { readonly name: string; made?: Meaning | Scope }>();

  constructor(
    private readonly out: Writer,
    private readonly host: Host,
  ) {}

  check(condition: string): void {
    this.checks.push(`if (!(${condition})) break misfit;`);
  }

  private named(access: string): string {
    const name = this.out.newName();
    this.checks.push(`const ${name} = ${access};`);
    return name;
  }

  private captured(access: string): string {
    const name = this.out.newName();
    this.captures.set(name, access);
    return name;
  }

  /** What `make` gave when the thing was first met, with a check that this way leads to the same one. */
  private once<Made extends Meaning | Scope>(thing: unknown, access: string, make: (name: string) => Made): Made {
    const met = this.known.get(thing);
    if (met) {
      if (!met.made) throw new NeedsFrame();
      this.check(`${access} === ${met.name}`);
      return met.made as Made;
    }
    const entry: { name: string; made?: Made } = { name: this.named(access) };
    this.known.set(thing, entry);
    return (entry.made = make(entry.name));
  }

  globalScope(space: Namespace): Scope {
    const meanings = this.globals.get(space) ?? new Map<string, Meaning>();
    this.globals.set(space, meanings);
    return remembering(space, meanings, (name) => {
      const binding = space.binding(name);
      if (binding.value === undefined) this.check(`${this.out.constant(machine)}.searchPath === ''`);
      return this.meaningOfBinding(binding, this.out.constant(binding), false);
    });
  }

  /** The scope of a function that is written in the dfn that a frame runs, or in none. */
  private scopeOf(frame: Frame | undefined, space: Namespace, access: string): Scope {
    const { out } = this;
    if (!frame) {
      this.check(`${access} === undefined`);
      return this.globalScope(space);
    }
    if (frame.space !== space) throw new NeedsFrame();
    return this.once<Scope>(frame, access, (found) => {
      const { slots } = frame.program as DfnProgram;
      this.check(`${found}?.fn.program === ${out.constant(frame.program)} && ${found}.space === ${out.constant(space)}`);
      this.check(`${out.constant(slots)}.size === ${slots.size}`);
      const parent = this.scopeOf(frame.fn!.outer, space, `${found}.fn.outer`);
      return remembering(space, new Map(), (name) => {
        const slot = slots.get(name);
        const binding = slot === undefined ? undefined : frame.locals?.[slot];
        if (binding?.value !== undefined) return this.meaningOfBinding(binding, this.named(`${found}.locals?.[${slot}]`), true);
        if (slot !== undefined) this.check(`${found}.locals?.[${slot}]?.value === undefined`);
        return parent.meaningOf(name, true);
      });
    });
  }

  private meaningOfBinding(binding: Binding, access: string, isCaptured: boolean): Meaning {
    const { value } = binding;
    if (value !== undefined && !isValue(value)) return this.meaningOf(value, `${access}?.value`);
    const held = this.named(`${access}?.value`);
    this.check(isCaptured ? this.isValue(held) : `${held} === undefined || ${this.isValue(held)}`);
    return { type: 'bound', binding: isCaptured ? this.captured(access) : access, isLocal: false, sample: value, atEntry: held };
  }

  private isValue(value: string): string {
    const { out } = this;
    return `typeof ${value} === 'number' || ${value} instanceof ${out.constant(AplArray)} || ${out.call(isValue, value)}`;
  }

  private operandOf(operand: Outcome, access: string): Operand | undefined {
    if (operand === undefined) return void this.check(`${access} === undefined`);
    if (!isValue(operand)) return asCallee(this.meaningOf(operand, access));
    const value = this.named(access);
    this.check(this.isValue(value));
    return { type: 'held', value: this.captured(value) };
  }

  /** A function or an operator, which the entry finds by `access`. */
  meaningOf(referent: Outcome, access: string): Meaning {
    const { out } = this;
    if (referent instanceof DefinedDerivedFunction) return this.meaningOf(referent.body, `${access}?.body`);
    return this.once<Meaning>(referent, access, (found) => {
      if (referent instanceof DefinedFunction || referent instanceof DefinedOperator) return this.defined(referent, found);
      if (referent instanceof PrimitiveFunction && isPurePrimitive(referent.name)) {
        this.check(`${found} === ${out.constant(referent)}`);
        return { type: 'builtIn', fn: referent };
      }
      if (referent instanceof DerivedFunction && referent.operator instanceof PrimitiveOperator) {
        const { operator } = referent;
        if (!isPurePrimitive(operator.name)) throw new NeedsFrame();
        this.check(`${found}?.operator === ${out.constant(operator)}`);
        const [left, right] = [this.operandOf(referent.left, `${found}.left`), this.operandOf(referent.right, `${found}.right`)];
        return { type: 'derived', operator, left: left!, right, made: this.captured(found) };
      }
      if (!(referent instanceof Train)) throw new NeedsFrame();
      this.check(`${found} instanceof ${out.constant(Train)}`);
      const tine = (part: 'middle' | 'right'): Callee => asCallee(this.meaningOf(referent[part], `${found}.${part}`));
      return {
        type: 'train',
        left: this.operandOf(referent.left, `${found}.left`),
        middle: tine('middle'),
        right: tine('right'),
      };
    });
  }

  private defined(referent: DefinedFunction | DefinedOperator, found: string): Meaning {
    const { out } = this;
    const { program, home, outer } = referent;
    if (referent instanceof DefinedFunction && referent.isNiladic) throw new NeedsFrame();
    this.check(`${found}?.program === ${out.constant(program)} && ${found}.home === ${out.constant(home)}`);
    const parent = this.scopeOf(outer, home, `${found}.outer`);
    if (referent instanceof DefinedOperator) return { type: 'operator', program, parent };
    const callee: Defined = { type: 'defined', program, parent, host: this.host, versions: [] };
    const { derivation } = referent;
    if (derivation) {
      const left = this.operandOf(derivation.left, `${found}.derivation?.left`);
      callee.operands = [left!, this.operandOf(derivation.right, `${found}.derivation.right`)];
    }
    return callee;
  }
}

function remembering(space: Namespace, meanings: Map<string, Meaning>, find: (name: string) => Meaning): Scope {
  return {
    space,
    meaningOf(name): Meaning {
      if (!meanings.has(name)) meanings.set(name, find(name));
      return meanings.get(name)!;
    },
  };
}
