// The language's only door to the world. Every call is synchronous: one that waits blocks the interpreter's thread.
import type { ArenaHost } from './array/arena';
import type { Page } from './syntax/docstrings/page';
import type { Figure } from './syntax/figure';
import type { FileHost } from './system/files/file-host';
import type { ModuleHost } from './system/ibeam/module-host';
import type { WorkspaceHost } from './system/workspace/workspace-host';

/** Why a line is wanted. */
export type InputKind =
  /** The next expression. */
  | 'session'
  /** More of an open brace, bracket, control structure, block comment or ∇ definition. */
  | 'continuation'
  /** An expression for ⎕. */
  | 'evaluated'
  /** Text for ⍞. */
  | 'character';

export interface ConsoleHost {
  write(text: string, channel: 'output' | 'error'): void;
  /**
   * Waits for a line; undefined at the end of input. A terminal shows `prompt`, and a pipe does not.
   * For 'character' input, the prompt is the unfinished line that ⍞← has already written.
   * Raises INTERRUPT if interrupted while the kind is not 'session'.
   */
  readLine(kind: InputKind, prompt: string): string | undefined;
  /** Opens an editor on each of these fully qualified names. Absent where there is no editor. */
  edit?(names: readonly string[]): void;
}

export interface ClockHost {
  /** Milliseconds since 1970 began in UTC. */
  now(): number;
  /** Milliseconds since some fixed moment, to a fraction of a microsecond. */
  elapsed(): number;
  /** Milliseconds of processor time used so far. */
  processorTime(): number;
  /** Returns early on an interrupt. */
  sleep(milliseconds: number): void;
}

export interface MemoryHost {
  /** Whether this many more bytes can safely be allocated, after collecting garbage if need be. */
  admits(bytes: number): boolean;
  /** ⎕WA. */
  available(): number;
  /** Without one, all arrays are ordinary typed arrays, and no kernel runs on a large one. */
  readonly arena?: ArenaHost;
}

export interface Host {
  console: ConsoleHost;
  clock: ClockHost;
  memory: MemoryHost;
  files: FileHost;
  workspaces: WorkspaceHost;
  modules: ModuleHost;
  /** The pages of the reference, which are read when first wanted. */
  reference?(): readonly Page[];
  /** Waits for the index of the user's choice; undefined if they dismiss the question or nobody is there. The safest is last. */
  ask?(question: { message: string; detail?: string; choices: readonly string[] }): number | undefined;
  /** A figure as SVG. */
  drawPlot?(figure: Figure): string;
  /** Another thread interrupts the interpreter by storing 1 here, and the interpreter clears it. */
  interruptFlag: Int32Array;
  /** ⎕ARG. */
  scriptArguments: readonly string[];
}
