import { splitAtLineFeeds } from '../runtime/long-lists';
import type { Sighting } from '../compile/sightings';
import { statementsOf, type Item } from '../syntax/groups';
import { tokenize } from '../syntax/lexer';
import type { Routine } from '../syntax/steps';

/** Where a unit of a script stands, for messages. */
export interface Origin {
  readonly file: string;
  /** Counted from 0. */
  readonly firstLine: number;
}

/** The text of a named function, with the dfns inside it, or of a unit of input. Positions in trees are offsets into it. */
export class Source {
  readonly lines: readonly string[];
  /** Each line with a breakpoint, and its condition: '' for none. */
  readonly stops = new Map<number, string>();
  readonly traces = new Set<number>();
  /** Whether the debugger must see each line before it runs. */
  isWatched = false;
  /** Grows when a dfn in it gains a local, which can change what a name in compiled code means. */
  scopeVersion = 0;
  /** The steps of a text that is not a function, once it has run. */
  routine: Routine | undefined = undefined;
  /** For the compiler, by the position of a name that has given an array. */
  readonly sightings = new Map<number, Sighting>();

  constructor(
    readonly text: string,
    /** Empty unless it defines a function or operator. */
    readonly name = '',
    readonly origin?: Origin,
  ) {
    this.lines = splitAtLineFeeds(text);
  }

  statements(isNoteDefined: boolean): Item[][] {
    return statementsOf(tokenize(this.text, { isNoteDefined }));
  }

  /** The line and column of an offset, both from 0. */
  placeOf(position: number): { line: number; column: number } {
    let line = 0;
    let column = position;
    while (line < this.lines.length - 1 && column > this.lines[line].length) column -= this.lines[line++].length + 1;
    return { line, column };
  }
}
