// A phrase to a tree, given the roles of its names.
import { vector, ZILDE } from '../array/build';
import { AplError, ErrorNumber, limitError, syntaxError, valueError } from '../runtime/errors';
import type { AplFunction, AplOperator } from '../runtime/functions';
import { MAX_CHAINED_ASSIGNMENTS } from '../runtime/limits';
import { bind, indexed, type Atom, type Bracket } from './binding';
import { DestinationReader } from './destination';
import { at, isGroup, isSymbol, operandCount, spanOf, splitAt, unexpected, type Group, type Item } from './groups';
import { numberOf, stringOf } from './literals';
import type { Token } from './token';
import { NodeType, pathOf, Phrase, Role, unwrap, type Assumption, type NiladicNode, type Node, type Parse } from './tree';

/** What the parser must be told about the place where a phrase runs. */
export interface Surroundings {
  readonly source: string;
  readonly isInDfn: boolean;
  /** The role of a name, of ⍺ ⍵ ⍺⍺ ⍵⍵ ∇ ∇∇ # ##, or of such names joined by dots. */
  roleOf(path: readonly string[]): Role;
  /** What a glyph or ⎕ name stands for, or undefined for a system variable. Raises an error if it is unknown. */
  builtIn(name: string, isOperator: boolean): { referent: AplFunction | AplOperator; role: Role } | undefined;
}

export function parse(phrase: Phrase, surroundings: Surroundings): Parse {
  const parser = new Parser(phrase, surroundings);
  try {
    return parser.run();
  } catch (error) {
    if (!(error instanceof AplError) || error.number !== ErrorNumber.Syntax) throw error;
    if (parser.flipGuess()) return parse(phrase, surroundings);
    phrase.guesses = undefined;
    // An undefined name was taken for an array, which is the likelier cause.
    const name = parser.undefinedName;
    throw name && parser.isLexicallySound ? at(undefinedNameError(name.text), name.start) : error;
  }
}

export function undefinedNameError(name: string): AplError {
  return valueError(`${name} is not defined`);
}

const DFN_ROLES = [Role.Function, Role.MonadicOperator, Role.DyadicOperator];

export class Parser {
  private readonly assumptions: Assumption[] = [];
  /** The roles that assignments further right in the statement give. */
  readonly assigned = new Map<string, Role>();
  private readonly guessed: Node[] = [];
  private endsLine = false;
  undefinedName: Token | undefined;
  isLexicallySound = true;

  constructor(
    private readonly phrase: Phrase,
    private readonly surroundings: Surroundings,
  ) {}

  run(): Parse {
    const items = this.withoutNote(this.phrase.items);
    this.endsLine = items !== this.phrase.items;
    const tree = items.length === 0 ? undefined : this.statement(items);
    return { tree, assumptions: this.assumptions, hasGuesses: this.guessed.length > 0, endsLine: this.endsLine };
  }

  /** After a syntax error, tries a function where an array was guessed with nothing to go on. */
  flipGuess(): boolean {
    const guess = this.guessed.find((node) => unwrap(node).type !== NodeType.Name && !this.phrase.guesses?.has(node.end));
    if (guess) (this.phrase.guesses ??= new Map()).set(guess.end, Role.Function);
    return guess !== undefined;
  }

  private withoutNote(items: readonly Item[]): readonly Item[] {
    const note = items.findIndex(
      (item, index) => item.kind === 'name' && item.text === 'Note' && !isSymbol(items[index - 1], '.'),
    );
    if (note < 0 || this.assume(['Note']) !== Role.Undefined || this.assignsNote(items, note)) return items;
    if (note === 0 && items.length === 2 && items[1].kind === 'string' && items === this.phrase.items) {
      throw at(syntaxError('this Note block is never closed by a line that holds only )'), items[0].start);
    }
    return items.length === 1 || (note > 0 && note === items.length - 1 && items[note - 1].kind !== 'number')
      ? items
      : items.slice(0, note);
  }

  private assignsNote(items: readonly Item[], note: number): boolean {
    return items.slice(note + 1).find((item) => item.kind !== 'name')?.kind === 'assign';
  }

  private statement(items: readonly Item[]): Node {
    if (items.length === 1 && (isSymbol(items[0], '∘') || isSymbol(items[0], '.'))) throw unexpected(items[0]);
    if (items[0].kind !== 'branch') return this.expression(items);
    const target = items.length > 1 ? this.array(items.slice(1)) : undefined;
    return { type: NodeType.Branch, role: Role.Array, start: items[0].start, end: items.at(-1)!.end, target };
  }

  private array(items: readonly Item[]): Node {
    const node = this.expression(items);
    if (node.role !== Role.Array) throw at(syntaxError('an array is expected here, not a function'), node.start);
    return node;
  }

  private expression(items: readonly Item[], arrowsBefore = 0): Node {
    const arrow = items.findIndex((item) => item.kind === 'assign');
    if (arrow < 0) return bind(this.atoms(items), this.hybridOperator);
    if (arrow === 0) throw at(syntaxError('← has no name on its left'), items[arrow].start);
    if (arrow === items.length - 1) throw at(syntaxError('← has no value on its right'), items[arrow].start);
    if (arrowsBefore >= MAX_CHAINED_ASSIGNMENTS)
      throw limitError(`an expression has more than ${MAX_CHAINED_ASSIGNMENTS} assignments`);
    const value = this.expression(items.slice(arrow + 1), arrowsBefore + 1);
    const { before, target, modifier } = new DestinationReader(this, this.surroundings.isInDfn).read(
      items.slice(0, arrow),
      value.role,
    );
    const span = { start: target.start, end: value.end };
    const assignment: Node = {
      type: NodeType.Assign,
      role: value.role,
      ...span,
      target,
      modifier,
      value,
      arrow: items[arrow].start,
    };
    return bind([...before, assignment], this.hybridOperator);
  }

  atoms(items: readonly Item[]): Atom[] {
    const atoms: Atom[] = [];
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      const previous = atoms.at(-1);
      if (isSymbol(item, '∘') && isSymbol(items[index + 1], '.')) {
        atoms.push(this.primitive({ ...(item as Token), text: '∘.', end: items[++index].end }, true));
      } else if (isSymbol(item, '.') && index + 1 < items.length && endsInArray(atoms)) {
        atoms.push(this.member(popArray(atoms), items[++index], isSymbol(items[index + 1], '.')));
      } else if (isGroup(item, '[') && item.rows.length === 1) {
        if (!previous) throw at(syntaxError('there is nothing here to index'), item.start);
        atoms.push(this.bracket(item));
      } else if (isSymbol(item, '⎕OFF') && index + 1 < items.length) {
        // It alone is niladic or monadic, by whether anything follows it.
        atoms.push({ ...(this.atom(item) as NiladicNode).fn, role: Role.Function });
      } else atoms.push(this.atom(item));
    }
    return atoms;
  }

  private atom(item: Item): Node {
    const span = { role: Role.Array, ...spanOf(item) };
    switch (item.kind) {
      case 'number':
        return { type: NodeType.Literal, ...span, value: numberOf(item) };
      case 'string':
        return { type: NodeType.Literal, ...span, value: stringOf(item, this.surroundings.source) };
      case 'constant':
        return item.text === '⍬'
          ? { type: NodeType.Literal, ...span, value: ZILDE }
          : { type: NodeType.SystemVariable, ...span, name: item.text };
      case 'name':
      case 'argument':
        return this.name(item);
      case 'system':
      case 'function':
      case 'hybrid':
        return this.primitive(item, false);
      case 'monadic-operator':
      case 'dyadic-operator':
        return this.primitive(item, true);
      case 'group':
        return this.group(item);
      default:
        this.isLexicallySound = false;
        throw unexpected(item);
    }
  }

  roleOfName(name: string): Role {
    return this.assigned.get(name) ?? this.assume([name]);
  }

  private assume(path: readonly string[]): Role {
    const role = this.surroundings.roleOf(path);
    const isKnown = this.assumptions.some(
      (known) => known.path.length === path.length && known.path.every((name, i) => name === path[i]),
    );
    if (!isKnown) this.assumptions.push({ path, role });
    return role;
  }

  private name(token: Token): Node {
    const type = token.kind === 'name' ? NodeType.Name : NodeType.Argument;
    const role = token.text === '⍵' ? Role.Array : this.roleOfName(token.text);
    if (role === Role.Undefined) this.undefinedName = token;
    return this.withRole({ type, role, ...spanOf(token), name: token.text }, role);
  }

  /** A node as the grammar sees it: a niladic function is called, and an unknown role is guessed. */
  private withRole(node: Node, role: Role): Node {
    if (role === Role.Niladic) return { type: NodeType.Niladic, role: Role.Array, ...spanOf(node), fn: node };
    if (role !== Role.Undefined) return node;
    const guess: Node = {
      type: NodeType.Guess,
      role: this.phrase.guesses?.get(node.end) ?? Role.Array,
      ...spanOf(node),
      inner: node,
    };
    this.guessed.push(guess);
    return guess;
  }

  builtIn(token: Item, isOperator: boolean): ReturnType<Surroundings['builtIn']> {
    try {
      return this.surroundings.builtIn(token.text, isOperator);
    } catch (error) {
      this.isLexicallySound = false;
      throw error instanceof AplError ? at(error, token.start) : error;
    }
  }

  private primitive(token: Token, isOperator: boolean): Node {
    const found = this.builtIn(token, isOperator);
    if (!found) return { type: NodeType.SystemVariable, role: Role.Array, ...spanOf(token), name: token.text };
    return this.withRole({ type: NodeType.Primitive, ...found, ...spanOf(token), name: token.text }, found.role);
  }

  readonly hybridOperator = (node: Node): Node | undefined =>
    node.type === NodeType.Primitive && '/⌿\\⍀'.includes(node.name)
      ? { ...node, ...this.surroundings.builtIn(node.name, true)! }
      : undefined;

  private member(space: Node, item: Item, isFollowedByDot: boolean): Node {
    const path = pathOf(space);
    const name = item.kind === 'name' ? item.text : undefined;
    let role = Role.Undefined;
    if (name !== undefined && path && !this.assigned.has(path[0])) role = this.assume([...path, name]);
    else if (name === undefined && !isGroup(item, '(')) {
      const atom = this.atom(item);
      role = atom.role;
    }
    if (role === Role.Undefined && isFollowedByDot) role = Role.Array;
    // The member runs in its namespace, and a niladic one runs there too.
    if (role === Role.Niladic) role = Role.Array;
    return this.withRole(
      { type: NodeType.Member, role, start: space.start, end: item.end, space, member: new Phrase([item]), name },
      role,
    );
  }

  private bracket(group: Group): Bracket {
    const parts = splitAt(group.rows[0], 'semicolon').reverse();
    const indices = parts.map((part) => (part.length === 0 ? undefined : this.array(part))).reverse();
    return { type: undefined, role: undefined, group, indices };
  }

  private group(group: Group): Node {
    const span = { role: Role.Array, ...spanOf(group) };
    if (group.text === '{') return { type: NodeType.Dfn, ...span, role: DFN_ROLES[operandCount(group)], group };
    const rows = group.rows.map((row) => this.withoutNote(row)).filter((row) => row.length > 0);
    if (group.text === '(' && (rows.length === 0 || isSymbol(rows[0][1], ':'))) {
      return { type: NodeType.NamespaceNotation, ...span, members: rows.map((row) => this.namespaceMember(row)) };
    }
    if (group.rows.length > 1) {
      if (rows.length === 0) throw at(syntaxError('array notation needs at least one item'), group.start);
      const items = rows.map((row) => this.array(row));
      if (group.text === '[' || !items.every((item) => item.type === NodeType.Literal)) {
        return { type: NodeType.ArrayNotation, ...span, items, areCells: group.text === '[' };
      }
      return { type: NodeType.Literal, ...span, value: vector(items.map((item) => item.value)) };
    }
    const inner = this.expression(rows[0]);
    if (inner.type === NodeType.Literal) return { ...inner, ...span };
    const node: Node = { type: NodeType.Parenthesis, ...span, role: inner.role, inner };
    return isExecute(inner) ? this.withRole(node, Role.Undefined) : node;
  }

  private namespaceMember(row: readonly Item[]): [string, Node] {
    if (row[0].kind !== 'name' || !isSymbol(row[1], ':') || row.length < 3) {
      throw at(syntaxError('each member of a namespace is written name:value'), row[0].start);
    }
    return [row[0].text, this.expression(row.slice(2))];
  }
}

function isExecute(node: Node): boolean {
  if (node.type !== NodeType.Call) return false;
  const { fn } = node;
  return fn.type === NodeType.Primitive ? fn.name === '⍎' : fn.type === NodeType.Member && isSymbol(fn.member.items[0], '⍎');
}

/** Whether the atoms end in an array, indexed or not, so that a dot after them selects a member. */
function endsInArray(atoms: readonly Atom[]): boolean {
  const last = atoms.findLast((atom) => atom.type !== undefined);
  return last?.role === Role.Array && last.type !== NodeType.Literal;
}

function popArray(atoms: Atom[]): Node {
  const last = atoms.pop()!;
  return last.type === undefined ? indexed(popArray(atoms), last) : last;
}
