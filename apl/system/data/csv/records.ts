// Splitting CSV text into records and fields. No library has Dyalog's rules for escapes, trimming and widths.
import { domainError, type AplError } from '../../../runtime/errors';
import { reserveItems } from '../../../runtime/long-lists';
import { isLineEnd, withLineFeeds } from '../../files/line-ends';
import { placeIn } from '../text-output';
import { isBlank, trimBlanks, type Dialect } from './dialect';

/** Thrown on reaching the end of a text that is only the start of a file. */
export class TextRanOut extends Error {}

export class RecordReader {
  offset: number;
  // The first code unit of each mark, or NaN, which equals nothing.
  private readonly separatorCode: number;
  private readonly quoteCode: number;
  private readonly escapeCode: number;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    private readonly isRagged: boolean,
    private readonly isWholeText = true,
  ) {
    this.offset = text.startsWith('\ufeff') ? 1 : 0;
    this.separatorCode = dialect.separator.charCodeAt(0);
    this.quoteCode = dialect.quote.charCodeAt(0);
    this.escapeCode = dialect.escape.charCodeAt(0);
  }

  /** The fields of the next record; none for an empty line, and undefined at the end. */
  next(): string[] | undefined {
    if (this.isAtEnd()) return undefined;
    const isEmpty = isLineEnd(this.text.charCodeAt(this.offset));
    const fields = isEmpty ? [] : this.dialect.widths.length > 0 ? this.fixedFields() : this.separatedFields();
    if (!this.isAtEnd() && this.text[this.offset++] === '\r' && !this.isAtEnd()) this.take('\n');
    return fields;
  }

  private isAtEnd(): boolean {
    if (this.offset < this.text.length) return false;
    if (!this.isWholeText) throw new TextRanOut();
    return true;
  }

  private isAtLineEnd(): boolean {
    return this.isAtEnd() || isLineEnd(this.text.charCodeAt(this.offset));
  }

  private isAt(mark: string): boolean {
    return mark !== '' && this.text.startsWith(mark, this.offset);
  }

  private take(mark: string): boolean {
    if (!this.isAt(mark)) return false;
    this.offset += mark.length;
    return true;
  }

  private fault(description: string, offset: number): AplError {
    return domainError(`the CSV has ${description} at ${placeIn(this.text, offset)}`);
  }

  private fixedFields(): string[] {
    const { widths, trims } = this.dialect;
    const start = this.offset;
    while (!this.isAtLineEnd()) this.offset++;
    const characters = [...this.text.slice(start, this.offset)];
    const total = widths.reduce((sum, width) => sum + width);
    if (characters.length !== total && !this.isRagged) {
      throw this.fault(`a record of ${characters.length} characters, where the widths add up to ${total},`, start);
    }
    let end = 0;
    return widths.map((width) => {
      const field = characters.slice(end, (end += width));
      return trims ? trimBlanks(field.join('')) : field.join('') + ' '.repeat(width - field.length);
    });
  }

  private separatedFields(): string[] {
    const fields: string[] = [];
    do {
      reserveItems(fields.length);
      if (this.dialect.trims) this.skipBlanks();
      fields.push(
        this.text.charCodeAt(this.offset) === this.quoteCode && this.isAt(this.dialect.quote) ? this.quoted() : this.bare(),
      );
    } while (this.take(this.dialect.separator));
    if (!this.isAtLineEnd())
      throw this.fault(`something other than the Separator '${this.dialect.separator}' after a closing quote`, this.offset);
    return fields;
  }

  private skipBlanks(): void {
    for (let code; isBlank((code = this.text.charCodeAt(this.offset))) && code !== this.separatorCode;) this.offset++;
  }

  private bare(): string {
    const { text, dialect } = this;
    let field = '';
    let start = this.offset;
    while (this.offset < text.length) {
      const code = text.charCodeAt(this.offset);
      if (isLineEnd(code) || (code === this.separatorCode && this.isAt(dialect.separator))) break;
      if (code === this.escapeCode && this.isAt(dialect.escape)) {
        field += text.slice(start, this.offset) + this.escaped();
        start = this.offset;
      } else {
        this.offset++;
      }
    }
    let end = this.offset;
    if (dialect.trims) while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
    return field + text.slice(start, end);
  }

  private quoted(): string {
    const { text, dialect } = this;
    const opening = this.offset;
    let field = '';
    let start = (this.offset += dialect.quote.length);
    for (;;) {
      if (this.isAtEnd()) throw this.fault('a quote that is never closed', opening);
      const code = text.charCodeAt(this.offset);
      const isEscape = code === this.escapeCode && this.isAt(dialect.escape);
      if (!isEscape && !(code === this.quoteCode && this.isAt(dialect.quote))) {
        this.offset++;
        continue;
      }
      field += withLineFeeds(text.slice(start, this.offset));
      if (isEscape) field += this.escaped();
      else if (this.take(dialect.quote) && dialect.doublesQuotes && this.take(dialect.quote)) field += dialect.quote;
      else break;
      start = this.offset;
    }
    if (dialect.trims) this.skipBlanks();
    return field;
  }

  private escaped(): string {
    this.take(this.dialect.escape);
    if (this.isAtEnd()) throw this.fault('an escape character with nothing after it', this.offset - 1);
    return this.take('\r\n') ? '\n' : withLineFeeds(this.text[this.offset++]);
  }
}
