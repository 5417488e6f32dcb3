// Builds the text of a JavaScript function. Whatever comes from the user enters it only through the table of constants.
import { helpers } from '../primitives/scalar/inline';

let buildCount = 0;

export class Writer {
  private readonly constants: unknown[] = [];
  private readonly names = new Map<unknown, string>();
  private lines: string[] = [];
  private nameCount = 0;

  /** The name by which generated code knows a value. A number is written out, in parentheses. */
  constant(value: unknown): string {
    if (typeof value === 'number') return `(${value})`;
    let name = this.names.get(value);
    if (name === undefined) this.names.set(value, (name = `k${this.constants.push(value) - 1}`));
    return name;
  }

  /** A name for a variable, a function or a label that nothing else has. */
  newName(): string {
    return `t${this.nameCount++}`;
  }

  /** Declares a new variable in the current block. */
  temporary(initial?: string): string {
    const name = this.newName();
    this.line(initial === undefined ? `let ${name};` : `let ${name} = ${initial};`);
    return name;
  }

  /** A variable for an expression, unless it is the name of a constant. */
  named(expression: string): string {
    return /^k\d+$/.test(expression) ? expression : this.temporary(expression);
  }

  /** The text of a call of one of our own functions. */
  call(fn: unknown, ...parameters: (string | number | boolean | undefined)[]): string {
    return `${this.constant(fn)}(${parameters.map(String).join(', ')})`;
  }

  line(text: string): void {
    this.lines.push(text);
  }

  /** Gives the lines that an action writes, and leaves them out of the current function. */
  aside(write: () => void): string {
    const outer = this.lines;
    const inner = (this.lines = []);
    try {
      write();
    } finally {
      this.lines = outer;
    }
    return inner.join('\n');
  }

  /** Runs the lines as the body of a function, and gives what they return. */
  build<Built>(): Built {
    const declarations = this.constants.map((_, index) => `const k${index} = constants[${index}];`);
    // V8 would share the code of two equal texts, and could then fold the constants of neither.
    const body = [`'use strict'; // ${buildCount++}`, ...declarations, ...this.lines].join('\n');
    return new Function('constants', 'helpers', body)(this.constants, helpers) as Built;
  }
}
