// The state indicator: a chain of frames from `machine.frame`.
import type { Value } from '../array/value';
import { limitError } from '../runtime/errors';
import type { Outcome, Referent } from '../runtime/functions';
import { MAX_CALL_DEPTH } from '../runtime/limits';
import { machine } from '../runtime/machine';
import type { Binding, Namespace } from '../runtime/namespace';
import type { Clause } from '../syntax/clauses';
import type { Routine } from '../syntax/steps';
import type { Node } from '../syntax/tree';
import type { DefinedFunction } from './defined';
import type { NotedError } from './last-error';
import type { Shadow } from './localise';
import type { DfnProgram, Program } from './program';
import type { Source } from './source';

export const enum FrameKind {
  Dfn,
  Tradfn,
  Execute,
  /** A unit typed in the session: functions that it calls may be suspended. */
  Session,
  /** A unit of a script, or a request of the IDE: an untrapped error ends it. */
  Batch,
}

export interface ErrorGuard {
  readonly numbers: readonly number[];
  readonly clause: Clause;
  /** The locals as they were when the guard was set, which is how its expression sees them. */
  readonly locals: readonly (Referent | undefined)[];
}

/** Sees, and may stand in for, the evaluation of each node. */
export type Observer = (node: Node, compute: () => Outcome) => Outcome;

export const NONE: readonly never[] = [];

/** What only some frames need, kept apart so that a plain call of a dfn is cheap. */
export class FrameExtras {
  /** The names and system variables that the frame has made local, in order. */
  shadows: readonly Shadow[] = NONE;
  guards: readonly ErrorGuard[] = NONE;
  /** The errors that its traps have taken, the latest last. */
  handled: readonly NotedError[] = NONE;
  isSuspended = false;
  /** The line that the frame has just been resumed at, where it must not stop again. */
  resumedLine: number | undefined = undefined;
  /** Set by ⎕EA, which takes every error below it. */
  catchesAll = false;
  /** What each control structure keeps, by slot. */
  slots: unknown[];
  routine: Routine | undefined = undefined;
  /** The :With that the frame is in, and the namespace outside every :With. */
  visit: { readonly inner: unknown; readonly outside: Namespace } | undefined = undefined;
  /** For ⍎: the latest frame that is not itself a ⍎. */
  enclosing: Frame | undefined = undefined;
  /** For a ∇ function: the dfn that called it, directly or not, whose locals it may read. */
  callerScope: Frame | undefined = undefined;
  /** Told when the call ends, or for a dfn when its chain of tail calls does. */
  onLeave: (() => void) | undefined = undefined;

  constructor(slotCount = 0) {
    this.slots = new Array<unknown>(slotCount);
  }
}

export class Frame {
  declare readonly kind: FrameKind;
  declare readonly parent: Frame | undefined;
  declare readonly depth: number;
  /** The function being run; undefined for ⍎ and for input. */
  declare fn: DefinedFunction | undefined;
  declare source: Source;
  /** The frame's current namespace. */
  declare space: Namespace;
  /** The namespace that was current when it was called. */
  declare readonly callerSpace: Namespace;
  /** The dfn call whose arguments and locals are in sight: this frame, if it is one. */
  declare scope: Frame | undefined;
  /** The current step or clause. */
  declare index: number;
  /** Where in the source the work in hand is, for the caret. */
  declare position: number;
  declare left: Referent | undefined;
  declare right: Value | undefined;
  /** A dfn's locals, by slot. */
  declare locals: (Binding | undefined)[] | undefined;
  declare observer: Observer | undefined;
  declare extras: FrameExtras | undefined;

  constructor(kind: FrameKind, fn: DefinedFunction | undefined, source: Source, space: Namespace) {
    const parent = machine.frame;
    this.kind = kind;
    this.parent = parent;
    this.depth = parent === undefined ? 0 : parent.depth + 1;
    this.fn = fn;
    this.source = source;
    this.space = space;
    this.callerSpace = machine.space;
    this.scope = undefined;
    this.index = 0;
    this.position = 0;
    this.left = undefined;
    this.right = undefined;
    this.locals = undefined;
    this.observer = machine.observer;
    this.extras = undefined;
    if (this.depth > MAX_CALL_DEPTH) throw limitError(`calls nest more than ${MAX_CALL_DEPTH} deep`);
  }

  get more(): FrameExtras {
    return (this.extras ??= new FrameExtras());
  }

  get program(): Program | undefined {
    return this.fn?.program;
  }

  /** The current line of the source, from 0. */
  get line(): number {
    const places = this.kind === FrameKind.Dfn ? (this.program as DfnProgram).clauses : this.extras?.routine?.steps;
    return places?.[this.index]?.line ?? this.source.placeOf(this.position).line;
  }

  get isSuspended(): boolean {
    return this.extras?.isSuspended === true;
  }
}

/** Every frame, the latest first. */
export function* frames(from: Frame | undefined = machine.frame): Generator<Frame> {
  for (let frame = from; frame; frame = frame.parent) yield frame;
}

/** The frames of defined functions, the latest first: what )SI and ⎕LC show. */
export function functionFrames(): Frame[] {
  return [...frames()].filter((frame) => frame.fn !== undefined);
}

/** The frame that a ⍎ works on behalf of. */
export function enclosingFrame(frame: Frame | undefined = machine.frame): Frame | undefined {
  return frame?.kind === FrameKind.Execute ? frame.more.enclosing : frame;
}
