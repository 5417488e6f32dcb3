// Text to tokens. No text is an error: what it cannot read becomes an 'invalid' token.
import { endOfName, isDigit, isNameStart } from './names';
import { closesNote, noteOpenerIndent } from './note';
import { CONTROL_WORDS, IGNORED_CONTROL_WORDS, UNSUPPORTED_CONTROL_WORDS, type Token, type TokenKind } from './token';

const GLYPHS: Readonly<Partial<Record<TokenKind, string>>> = {
  function: '+-×÷|⌊⌈*⍟!○~?∧∨⍲⍱<≤=≥>≠⍴,⍪⌽⊖⍉↑↓⊂⊆⊃∊⌷∪∩⊣⊢⍳⍸⍋⍒⍷≡≢⍎⍕⊥⊤⌹',
  hybrid: '/⌿\\⍀',
  'monadic-operator': '¨⍨⌸&⌶',
  'dyadic-operator': '⍣.∘⍤⍥⍛@⌺⍠',
  argument: '⍺⍵∇',
  constant: '⍬#',
  system: '⍞',
  assign: '←',
  branch: '→',
  open: '([{',
  close: ')]}',
  semicolon: ';',
  colon: ':',
  diamond: '⋄',
};
const KIND_OF_GLYPH = new Map(
  Object.entries(GLYPHS).flatMap(([kind, glyphs]) => [...glyphs].map((glyph) => [glyph, kind as TokenKind] as const)),
);
/** Glyphs that code pasted from the web or from other APLs uses in place of ours. */
const LOOK_ALIKES: Readonly<Record<string, string>> = {
  '∈': '∊',
  '∣': '|',
  '⋆': '*',
  '∗': '*',
  '−': '-',
  '◊': '⋄',
  '^': '∧',
  '∼': '~',
};
const DOUBLING_GLYPHS = '⍺⍵∇#:';
const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  t: '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
  '[': '\x1b',
  '"': '"',
  '\\': '\\',
};
const KNOWN_WORDS = new Map(
  [...CONTROL_WORDS, ...IGNORED_CONTROL_WORDS, ...Object.keys(UNSUPPORTED_CONTROL_WORDS)].map((word) => [
    word.toLowerCase(),
    word,
  ]),
);
const NUMBER = /¯?(?:\d+\.?\d*|\.\d+)(?:[eE]¯?\d+)?(?:[jJ]¯?(?:\d+\.?\d*|\.\d+)(?:[eE]¯?\d+)?)?/y;
const SPACE = /\s/;

export const CLOSER_OF: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

export interface LexOptions {
  /** Whether the program has a `Note` of its own, whose argument may then run on to later lines. */
  isNoteDefined?: boolean;
  /** The brackets that are open where the text starts. The lexer keeps this up to date. */
  openBrackets?: string[];
}

const TOKENS_BETWEEN_REPORTS = 2 ** 16;
let onLongSource: ((tokenCount: number) => void) | undefined;

/** The watcher is told now and then how far a long source has got, and may throw to end it. */
export function watchLongSources(watcher: typeof onLongSource): void {
  onLongSource = watcher;
}

export function tokenize(source: string, options: LexOptions = {}): Token[] {
  return new Lexer(source, options.isNoteDefined ?? false, options.openBrackets ?? []).run();
}

class Lexer {
  private readonly tokens: Token[] = [];
  private position = 0;
  private line = 0;
  private lineEnd = 0;
  /** The first token of the current statement, as an index into `tokens`. */
  private statementStart = 0;
  private isAnyNoteClosed = true;

  constructor(
    private readonly source: string,
    private readonly isNoteDefined: boolean,
    private readonly openBrackets: string[],
  ) {}

  run(): Token[] {
    for (;;) {
      this.lineEnd = this.endOfLine(this.position);
      if (!this.readNoteBlock()) this.readLine();
      if (this.position >= this.source.length) return this.tokens;
      this.add('newline', '\n', this.position + 1);
      this.line++;
    }
  }

  private endOfLine(from: number): number {
    const end = this.source.indexOf('\n', from);
    return end < 0 ? this.source.length : end;
  }

  private add(kind: TokenKind, text: string, end: number): void {
    const count = this.tokens.push({ kind, text, start: this.position, end, line: this.line });
    if (count % TOKENS_BETWEEN_REPORTS === 0) onLongSource?.(count);
    this.position = end;
    if (kind === 'newline' || kind === 'diamond') this.statementStart = this.tokens.length;
  }

  private addComment(end: number): void {
    this.add('comment', this.source.slice(this.position, end), end);
  }

  private readNoteBlock(): boolean {
    const indent = this.isAnyNoteClosed ? noteOpenerIndent(this.source.slice(this.position, this.lineEnd)) : undefined;
    if (indent === undefined) return false;
    let sawCloser = false;
    for (let end = this.lineEnd, lines = 1; end < this.source.length; lines++) {
      const line = this.source.slice(end + 1, (end = this.endOfLine(end + 1)));
      sawCloser ||= line.trim() === ')';
      if (!closesNote(line, indent)) continue;
      this.position += indent;
      this.addComment(end);
      this.line += lines;
      return true;
    }
    // Without this, a program that calls its own Note on many lines would be read once for each.
    this.isAnyNoteClosed = sawCloser;
    return false;
  }

  private readLine(): void {
    const first = this.tokens.length;
    while (this.position < this.lineEnd) this.readToken();
    for (let index = first; index < this.tokens.length; index++) {
      const { kind, text } = this.tokens[index];
      if (kind === 'open') this.openBrackets.push(text);
      else if (kind === 'close') this.openBrackets.pop();
      else if (kind === 'name' && text === 'Note' && index > first && this.isProse(index + 1)) {
        this.position = this.tokens[index].start;
        this.tokens.length = index;
        this.addComment(this.lineEnd);
      }
    }
  }

  /** Whether the rest of the line cannot be APL. Where it can, the parser decides once it knows whether Note is defined. */
  private isProse(from: number): boolean {
    const open = [...this.openBrackets];
    for (const { kind, text } of this.tokens.slice(from)) {
      if (kind === 'invalid') return true;
      if (kind === 'open') open.push(text);
      else if (kind === 'close' && CLOSER_OF[open.pop() ?? ''] !== text) return true;
    }
    return open.length > this.openBrackets.length && !this.isNoteDefined && this.tokens[from]?.kind !== 'assign';
  }

  private readToken(): void {
    const { source, position } = this;
    const character = source[position];
    if (character === ' ' || SPACE.test(character)) this.position++;
    else if (character === '⍝' || this.startsNotaBene()) this.addComment(this.lineEnd);
    else if (character === "'") this.readQuoted();
    else if (character === '"') this.readEscaped();
    else if (character === '⎕') this.readSystemName();
    else if (KIND_OF_GLYPH.has(character) && character !== '.' && character !== ':') this.readGlyph();
    else if (isNameStart(character)) {
      const end = endOfName(source, position);
      this.add('name', source.slice(position, end), end);
    } else if (!this.readNumber() && !(character === ':' && this.readControlWord())) this.readGlyph();
  }

  private startsNotaBene(): boolean {
    const after = this.position + 3;
    return this.source.startsWith('NB.', this.position) && (after >= this.lineEnd || SPACE.test(this.source[after]));
  }

  private readSystemName(): void {
    const start = this.position;
    const end = isNameStart(this.source[start + 1]) ? endOfName(this.source, start + 1) : start + 1;
    this.add('system', this.source.slice(start, end).toUpperCase(), end);
  }

  private readNumber(): boolean {
    const character = this.source[this.position];
    if (!isDigit(character) && character !== '¯' && character !== '.') return false;
    NUMBER.lastIndex = this.position;
    const text = NUMBER.exec(this.source)?.[0];
    if (text === undefined) return false;
    const end = this.position + text.length;
    if (this.source[end] === '.' && isDigit(this.source[end + 1]))
      this.add('invalid', 'a number has two decimal points', end + 1);
    else this.add('number', text, end);
    return true;
  }

  private readControlWord(): boolean {
    const end = endOfName(this.source, this.position + 1);
    const written = this.source.slice(this.position, end);
    const word = KNOWN_WORDS.get(written.toLowerCase());
    const before = this.tokens.length - this.statementStart;
    const isAfterLabel = before === 2 && this.tokens[this.statementStart + 1].text === ':';
    const startsStatement = (before === 0 || isAfterLabel) && written.length > 1;
    const isInFor =
      (word === ':In' || word === ':InEach') && this.tokens.slice(this.statementStart).some((token) => token.text === ':For');
    if (!startsStatement && !isInFor) return false;
    this.add('control', word ?? written, end);
    return true;
  }

  private readGlyph(): void {
    const written = String.fromCodePoint(this.source.codePointAt(this.position)!);
    const glyph = LOOK_ALIKES[written] ?? written;
    const kind = KIND_OF_GLYPH.get(glyph);
    const end = this.position + written.length;
    if (!kind) this.add('invalid', `${describeCharacter(written)} has no meaning in APL`, end);
    else if (DOUBLING_GLYPHS.includes(glyph) && this.source[end] === glyph) this.add(kind, glyph + glyph, end + 1);
    else this.add(kind, glyph, end);
  }

  private readQuoted(): void {
    let end = this.position;
    do end = this.source.indexOf("'", end + 1) + 1;
    while (end > 0 && end < this.lineEnd && this.source[end] === "'");
    if (end === 0 || end > this.lineEnd) this.add('invalid', 'a quote is not closed', this.lineEnd);
    else this.add('string', this.source.slice(this.position + 1, end - 1).replaceAll("''", "'"), end);
  }

  private readEscaped(): void {
    let text = '';
    for (let at = this.position + 1; at < this.lineEnd; at++) {
      const character = this.source[at];
      if (character === '"') return this.add('string', text, at + 1);
      text += character === '\\' && this.source[at + 1] in ESCAPES ? ESCAPES[this.source[++at]] : character;
    }
    this.add('invalid', 'a quote is not closed', this.lineEnd);
  }
}

function describeCharacter(character: string): string {
  const codePoint = character.codePointAt(0)!;
  const isVisible = codePoint > 0x20 && !(codePoint >= 0x7f && codePoint < 0xa0);
  return isVisible ? character : `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
}
