// XML text as a matrix of level, name, data, attributes and kind. Nothing is validated, and no entity is ever fetched or defined.
import { EMPTY_TEXT, fromItems, fromText } from '../../../array/build';
import type { Value } from '../../../array/value';
import { domainError, type AplError } from '../../../runtime/errors';
import { reserveItems } from '../../../runtime/long-lists';
import { pollInterrupt } from '../../../runtime/machine';
import { placeIn } from '../text-output';
import { ESCAPE, NAME, treatWhitespace, whitespaceWithin, type Attribute, type Whitespace, type XmlOptions } from './format';

/** An element's row adds up its own kind and those of its children. */
const enum RowKind {
  Element = 1,
  ChildElement = 2,
  Data = 4,
  Markup = 8,
  Comment = 16,
  Instruction = 32,
}

interface OpenElement {
  name: string;
  /** The position of its row's first cell. */
  row: number;
  whitespace: Whitespace;
}

const WIDTH = 5;
const DATA_COLUMN = 2;
const KIND_COLUMN = 4;
const ENTITIES: ReadonlyMap<string, string> = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));
const START_TAG = new RegExp(`<(${NAME})`, 'y');
const END_TAG = new RegExp(`</(${NAME})\\s*>`, 'y');
const ATTRIBUTE = new RegExp(`\\s+(${NAME})\\s*=\\s*(?:"([^"<]*)"|'([^'<]*)')`, 'y');
const REFERENCE = new RegExp(`&(?:(#\\d+|#x[\\da-fA-F]+|${NAME});)?`, 'g');

export function importXml(text: string, options: XmlOptions): Value {
  return new XmlReader(text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'), options).read();
}

class XmlReader {
  private offset = 0;
  private readonly cells: Value[] = [];
  private readonly open: OpenElement[] = [];
  /** Character data that has no row yet: more may follow a comment that is dropped. */
  private data = '';
  private readonly noAttributes = fromItems([0, 2], [], EMPTY_TEXT);

  constructor(
    private readonly text: string,
    private readonly options: XmlOptions,
  ) {}

  read(): Value {
    const { text } = this;
    const isAt = (opener: string): boolean => text.startsWith(opener, this.offset);
    while (this.offset < text.length) {
      pollInterrupt();
      if (!isAt('<')) this.readData();
      else if (isAt('</')) this.readEndTag();
      else if (isAt('<![CDATA['))
        this.data += text.slice(this.offset + '<![CDATA['.length, (this.offset = this.endOf(']]>')) - ']]>'.length);
      else if (isAt('<!--')) this.readMarkup(this.endOf('-->', this.offset + '<!--'.length), RowKind.Comment);
      else if (isAt('<?')) this.readMarkup(this.endOf('?>'), RowKind.Instruction);
      else if (isAt('<!')) this.readMarkup(this.endOfDeclaration(), RowKind.Markup);
      else this.readStartTag();
    }
    if (this.open.length > 0) throw domainError(`the XML ends before <${this.open.at(-1)!.name}> is closed`);
    this.finishData();
    return fromItems([this.cells.length / WIDTH, WIDTH], this.cells);
  }

  private fault(description: string): AplError {
    return domainError(`the XML has ${description} at ${placeIn(this.text, this.offset)}`);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text);
    if (found) this.offset = pattern.lastIndex;
    return found;
  }

  private endOf(closer: string, from = this.offset): number {
    const index = this.text.indexOf(closer, from);
    if (index < 0) throw this.fault(`markup with no closing ${closer}`);
    return index + closer.length;
  }

  /** A declaration may hold others, and comments and quoted text. */
  private endOfDeclaration(): number {
    const { text } = this;
    for (let index = this.offset, depth = 0; index < text.length;) {
      const character = text[index++];
      if (character === '"' || character === "'") index = this.endOf(character, index);
      else if (character === '<' && text.startsWith('!--', index)) index = this.endOf('-->', index);
      else if (character === '<') depth++;
      else if (character === '>' && --depth === 0) return index;
    }
    throw this.fault('a declaration with no closing >');
  }

  private expandReferences(text: string): string {
    if (!text.includes('&')) return text;
    return text.replace(REFERENCE, (_, name: string | undefined) => {
      if (name === undefined) throw this.fault('an & that begins no reference, in the text');
      const codePoint = name.startsWith('#') ? Number(name.replace('#', '0')) : Infinity;
      if (codePoint <= 0x10ffff) return String.fromCodePoint(codePoint);
      return ENTITIES.get(name) ?? (this.options.keepsUnknownEntities ? `${ESCAPE}${name};` : '?');
    });
  }

  private addRow(name: string, data: string, attributes: readonly Attribute[], kind: RowKind): void {
    reserveItems(this.cells.length, WIDTH);
    const pairs =
      attributes.length === 0 ? this.noAttributes : fromItems([attributes.length, 2], attributes.flat().map(fromText));
    this.cells.push(this.open.length, fromText(name), fromText(data), pairs, kind);
    this.noteChild(kind === RowKind.Element ? RowKind.ChildElement : kind);
  }

  private noteChild(kind: RowKind): void {
    const parent = this.open.at(-1);
    if (parent) (this.cells[parent.row + KIND_COLUMN] as number) |= kind;
  }

  private get whitespace(): Whitespace {
    return this.open.at(-1)?.whitespace ?? this.options.whitespace;
  }

  /** Data that is all an element holds goes in the element's own row. */
  private finishData(closing?: OpenElement): void {
    const data = treatWhitespace(this.data, this.whitespace);
    this.data = '';
    if (data === '') return;
    if (closing?.row !== this.cells.length - WIDTH) return this.addRow('', data, [], RowKind.Data);
    this.cells[closing.row + DATA_COLUMN] = fromText(data);
    this.noteChild(RowKind.Data);
  }

  private readData(): void {
    const next = this.text.indexOf('<', this.offset);
    const end = next < 0 ? this.text.length : next;
    this.data += this.expandReferences(this.text.slice(this.offset, end));
    this.offset = end;
  }

  private readMarkup(end: number, kind: RowKind): void {
    if (this.options.keepsMarkup) {
      this.finishData();
      this.addRow(this.text.slice(this.offset + 1, end - 1), '', [], kind);
    }
    this.offset = end;
  }

  private readStartTag(): void {
    const name = this.match(START_TAG)?.[1];
    if (name === undefined) throw this.fault('a < that no name follows');
    const attributes: Attribute[] = [];
    for (let found; (found = this.match(ATTRIBUTE));) attributes.push([found[1], this.expandReferences(found[2] ?? found[3])]);
    const ending = this.match(/\s*(\/?)>/y);
    if (!ending) throw this.fault(`a malformed attribute or no > in the tag <${name}>`);
    this.finishData();
    const element = { name, row: this.cells.length, whitespace: whitespaceWithin(attributes, this.whitespace, this.options) };
    this.addRow(name, '', attributes, RowKind.Element);
    if (ending[1] === '') this.open.push(element);
  }

  private readEndTag(): void {
    const start = this.offset;
    const name = this.match(END_TAG)?.[1];
    const element = this.open.at(-1);
    if (name === undefined) throw this.fault('a malformed end tag');
    if (name !== element?.name) {
      this.offset = start;
      throw this.fault(element ? `</${name}> in place of </${element.name}>` : `</${name}>, which closes nothing,`);
    }
    this.finishData(element);
    this.open.pop();
  }
}
