// The statements of a ∇ function, a script unit or ⍎ as a flat list of steps, with control structures turned into jumps.
import { nonceError, syntaxError, type AplError } from '../runtime/errors';
import { at, isSymbol, type Item } from './groups';
import { IGNORED_CONTROL_WORDS, UNSUPPORTED_CONTROL_WORDS } from './token';
import { Phrase } from './tree';

export const enum Operation {
  /** Runs a statement and shows its result. */
  Run,
  Jump,
  JumpIf,
  JumpUnless,
  GoTo,
  /** Keeps a value in the step's slot: what :For walks, :Select compares, :Trap catches or :With enters. */
  Keep,
  /** Assigns the next item of a :For to `names`, or jumps when there is none. */
  Next,
  /** Jumps unless the slot matches the value, or one of its items. */
  Case,
  CaseList,
  /** The same for the number of the error that a :Trap caught. */
  CaughtCase,
}

/** A :Trap, with the step that its errors go to. */
export interface TrapBlock {
  readonly slot: number;
  handler: number;
  /** The step after its last clause. */
  end: number;
  readonly outer: TrapBlock | undefined;
}

export interface Step {
  readonly operation: Operation;
  readonly phrase: Phrase;
  /** The control word, if any. */
  readonly word: string;
  readonly line: number;
  readonly start: number;
  readonly slot: number;
  target: number;
  readonly names: readonly string[];
  /** The innermost :Trap that protects the step. */
  readonly trap: TrapBlock | undefined;
  /** The slot of the innermost :With around the step, or -1. */
  readonly withSlot: number;
  /** Whether a stop on the step's line takes effect here. */
  startsLine: boolean;
}

export interface Routine {
  readonly steps: readonly Step[];
  /** Each label's line. */
  readonly labels: ReadonlyMap<string, number>;
  readonly hasWith: boolean;
  /** Kept by the compiler. */
  compilation: unknown;
}

interface Block {
  readonly word: string;
  readonly start: number;
  readonly slot: number;
  /** Where a loop goes round to. */
  top: number;
  /** Steps that jump to the next clause, to the end, and to a loop's closing word. */
  failures: Step[];
  readonly exits: Step[];
  readonly continues: Step[];
  trap?: TrapBlock;
  hasClause?: boolean;
  hasElse?: boolean;
}

const LOOPS = [':While', ':Repeat', ':For'];
const NO_PHRASE = new Phrase([]);

/** Raises SYNTAX ERROR, with a position, if the control structures do not nest. */
export function routineOf(statements: readonly (readonly Item[])[]): Routine {
  return new StepWriter(statements.filter((items) => items.length > 0)).run();
}

class StepWriter {
  private readonly steps: Step[] = [];
  private readonly labels = new Map<string, number>();
  private readonly blocks: Block[] = [];
  private slotCount = 0;
  private trap: TrapBlock | undefined;
  private next = 0;
  private head!: Item;
  private hasWith = false;

  constructor(private readonly statements: readonly (readonly Item[])[]) {}

  run(): Routine {
    while (this.next < this.statements.length) {
      const items = this.take();
      if (items.length === 0) continue;
      if (items[0].kind === 'control') this.control(items[0].text, items.slice(1));
      else this.emit(Operation.Run, items);
    }
    const open = this.blocks.at(-1);
    if (open) throw at(syntaxError(`${open.word} has no :End${open.word.slice(1)}`), open.start);
    return { steps: this.steps, labels: this.labels, hasWith: this.hasWith, compilation: undefined };
  }

  /** The next statement, without its label. */
  private take(): readonly Item[] {
    let items = this.statements[this.next++];
    if (items[0].kind === 'name' && isSymbol(items[1], ':')) {
      this.labels.set(items[0].text, items[0].line);
      items = items.slice(2);
    }
    this.head = items[0];
    return items;
  }

  private emit(operation: Operation, items: readonly Item[] = [], slot = -1, names: readonly string[] = []): Step {
    const { line, start } = this.head;
    const word = this.head.kind === 'control' ? this.head.text : '';
    if (items.length === 0 && operation !== Operation.Jump && operation !== Operation.Next)
      throw this.fault(`${word} needs an expression`);
    const phrase = items.length > 0 ? new Phrase(items) : NO_PHRASE;
    const withSlot = this.blocks.findLast((block) => block.word === ':With')?.slot ?? -1;
    const startsLine = this.steps.at(-1)?.line !== line;
    const step: Step = { operation, phrase, word, line, start, slot, target: -1, names, trap: this.trap, withSlot, startsLine };
    this.steps.push(step);
    return step;
  }

  /** A jump that ends the code above a clause, and so is not where the clause's line starts. */
  private emitSkip(): Step {
    const step = this.emit(Operation.Jump);
    step.startsLine = false;
    return Object.assign(step, { line: this.steps.at(-2)?.line ?? step.line });
  }

  private fault(cause: string): AplError {
    return at(syntaxError(cause), this.head.start);
  }

  private land(jumps: Step[]): void {
    for (const jump of jumps.splice(0)) jump.target = this.steps.length;
  }

  private open(word: string, keeps?: readonly Item[]): Block {
    const slot = this.slotCount++;
    if (keeps) this.emit(Operation.Keep, keeps, slot);
    const block: Block = { word, start: this.head.start, slot, top: this.steps.length, failures: [], exits: [], continues: [] };
    this.blocks.push(block);
    return block;
  }

  private inside(word: string, ...openers: string[]): Block {
    const block = this.blocks.at(-1);
    if (block && (openers.length === 0 || openers.includes(block.word))) return block;
    throw this.fault(
      block
        ? `${word} does not belong to the ${block.word} before it`
        : `${word} has no ${openers[0] ?? 'control structure'} before it`,
    );
  }

  /** Writes a test with its :AndIf or :OrIf lines, and returns the steps that jump when it fails. */
  private condition(first: readonly Item[]): Step[] {
    const following = (): string | undefined => {
      const word = this.statements[this.next]?.[0];
      return word?.kind === 'control' && (word.text === ':AndIf' || word.text === ':OrIf') ? word.text : undefined;
    };
    const joiner = following();
    const successes: Step[] = [];
    const failures: Step[] = [];
    for (let items = first; ; items = this.take().slice(1)) {
      const more = following();
      if (more && more !== joiner) throw this.fault(':AndIf and :OrIf cannot be mixed');
      if (more === ':OrIf') successes.push(this.emit(Operation.JumpIf, items));
      else failures.push(this.emit(Operation.JumpUnless, items));
      if (!more) break;
    }
    this.land(successes);
    return failures;
  }

  private startClause(block: Block, word: string): void {
    if (block.hasElse) throw this.fault(`${word} cannot follow :Else`);
    if (block.hasClause || block.word !== ':Select') block.exits.push(this.emitSkip());
    if (block.trap && !block.hasClause) this.endProtection(block.trap);
    this.land(block.failures);
    block.hasClause = true;
    block.hasElse = word === ':Else';
  }

  private endProtection(trap: TrapBlock): void {
    trap.handler = this.steps.length;
    this.trap = trap.outer;
  }

  private control(word: string, items: readonly Item[]): void {
    switch (word) {
      case ':If':
      case ':While': {
        const block = this.open(word);
        block.failures = this.condition(items);
        return;
      }
      case ':ElseIf': {
        const block = this.inside(word, ':If');
        this.startClause(block, word);
        block.failures = this.condition(items);
        return;
      }
      case ':Else':
        this.expectNothing(word, items);
        return this.startClause(this.inside(word, ':If', ':Select', ':Trap'), word);
      case ':Case':
      case ':CaseList': {
        const block = this.inside(word, ':Select', ':Trap');
        this.startClause(block, word);
        const operation = block.trap ? Operation.CaughtCase : word === ':Case' ? Operation.Case : Operation.CaseList;
        block.failures = [this.emit(operation, items, block.slot)];
        return;
      }
      case ':For':
        return this.forLoop(items);
      case ':Trap': {
        const block = this.open(word, items);
        this.trap = block.trap = { slot: block.slot, handler: -1, end: -1, outer: this.trap };
        return;
      }
      case ':With':
      case ':Select':
        this.hasWith ||= word === ':With';
        return void this.open(word, items);
      case ':Repeat':
      case ':Section':
        if (word === ':Repeat') this.expectNothing(word, items);
        return void this.open(word);
      case ':Until':
        return this.close(this.inside(word, ':Repeat', ':While'), items);
      case ':Leave':
      case ':Continue': {
        const loop = this.blocks.findLast((block) => LOOPS.includes(block.word));
        if (!loop) throw this.fault(`${word} is not inside a loop`);
        return void (word === ':Leave' ? loop.exits : loop.continues).push(this.emit(Operation.Jump));
      }
      case ':Return':
        this.expectNothing(word, items);
        this.emit(Operation.Jump).target = Number.MAX_SAFE_INTEGER;
        return;
      case ':GoTo':
        return void this.emit(Operation.GoTo, items);
      default:
        return this.otherWord(word, items);
    }
  }

  private otherWord(word: string, items: readonly Item[]): void {
    if (IGNORED_CONTROL_WORDS.includes(word)) return;
    if (word in UNSUPPORTED_CONTROL_WORDS)
      throw at(nonceError(`${UNSUPPORTED_CONTROL_WORDS[word]} are not supported (${word})`), this.head.start);
    if (!word.startsWith(':End'))
      throw this.fault(word.endsWith('If') ? `${word} must follow a condition` : `${word} cannot stand here`);
    if (word !== ':EndSection') this.expectNothing(word, items);
    this.close(word === ':End' ? this.inside(word) : this.inside(word, `:${word.slice(':End'.length)}`));
  }

  private expectNothing(word: string, items: readonly Item[]): void {
    if (items.length > 0 && !isSymbol(items[0], 'Note')) throw at(syntaxError(`nothing may follow ${word}`), items[0].start);
  }

  private forLoop(items: readonly Item[]): void {
    const split = items.findIndex((item) => item.kind === 'control');
    const names = items.slice(0, Math.max(split, 0)).flatMap((item) => (item.kind === 'group' ? item.rows.flat() : [item]));
    if (names.length === 0 || names.some((item) => item.kind !== 'name' && item.kind !== 'system')) {
      throw this.fault(':For is written :For name :In array');
    }
    const block = this.open(':For', items.slice(split + 1));
    Object.assign(this.steps.at(-1)!, { word: items[split].text });
    const spelled = names.map((item) => item.text);
    block.failures = [this.emit(Operation.Next, [], block.slot, spelled)];
  }

  private close(block: Block, until?: readonly Item[]): void {
    this.land(block.continues);
    if (until) for (const failure of this.condition(until)) failure.target = block.top;
    else if (LOOPS.includes(block.word)) this.emit(Operation.Jump).target = block.top;
    if (block.trap && !block.hasClause) this.endProtection(block.trap);
    if (block.trap) block.trap.end = this.steps.length;
    this.land(block.failures);
    this.land(block.exits);
    this.blocks.pop();
  }
}
