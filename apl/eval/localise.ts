// Dynamic scope: a local name keeps its binding, and the outer value waits in a shadow.
import type { Referent } from '../runtime/functions';
import type { Binding, Namespace } from '../runtime/namespace';
import { systemVariableNamed } from '../system/variables';
import { frames, NONE, type Frame } from './frame';

export interface Shadow {
  readonly name: string;
  /** What it is a shadow of: a binding, or the object that holds a system variable. */
  readonly holder: object;
  /** The outer value, or the local one while the two are swapped. */
  readonly hidden: unknown;
  swap(): void;
  /** Brings back the outer value for good. */
  restore(): void;
}

/** Making one makes the name local. */
export class NameShadow implements Shadow {
  // Declared, not initialised: every call of a ∇ function makes several.
  declare readonly name: string;
  declare readonly holder: Binding;
  declare hidden: Referent | undefined;
  declare private isOwner: boolean;
  declare private isLocal: boolean;
  declare private leadingComment: readonly string[] | undefined;

  constructor(name: string, holder: Binding) {
    this.name = name;
    this.holder = holder;
    this.hidden = holder.value;
    this.isOwner = holder.isOwner;
    this.isLocal = holder.isLocal;
    this.leadingComment = holder.leadingComment;
    holder.value = holder.leadingComment = undefined;
    holder.isOwner = false;
    holder.isLocal = true;
  }

  restore(): void {
    const { holder } = this;
    holder.value = this.hidden;
    holder.isOwner = this.isOwner;
    holder.isLocal = this.isLocal;
    holder.leadingComment = this.leadingComment;
  }

  swap(): void {
    const { value, isOwner, isLocal, leadingComment } = this.holder;
    this.restore();
    this.hidden = value;
    this.isOwner = isOwner;
    this.isLocal = isLocal;
    this.leadingComment = leadingComment;
  }
}

class SystemShadow implements Shadow {
  hidden: unknown;

  constructor(
    readonly name: string,
    readonly holder: Record<string, unknown>,
    private readonly key: string,
  ) {
    // A local system variable starts with the outer value, but the outer traps stay outer.
    this.hidden = name === '⎕TRAP' ? undefined : holder[key];
    this.swap();
  }

  restore(): void {
    this.holder[this.key] = this.hidden;
  }

  swap(): void {
    [this.holder[this.key], this.hidden] = [this.hidden, this.holder[this.key]];
  }
}

/** Makes a name local to a frame that is known not to have it local yet. */
function shadow(frame: Frame, space: Namespace, name: string): void {
  const made = name[0] === '⎕' ? systemShadow(space, name) : new NameShadow(name, space.binding(name));
  if (made) frame.more.shadows = [...frame.more.shadows, made];
}

export function systemShadow(space: Namespace, name: string): Shadow | undefined {
  const storage = systemVariableNamed(name)?.storage?.(space);
  return storage && new SystemShadow(name, storage[0] as Record<string, unknown>, storage[1]);
}

export function localise(frame: Frame, space: Namespace, name: string): void {
  const holder = name[0] === '⎕' ? systemVariableNamed(name)?.storage?.(space)[0] : space.binding(name);
  if (!frame.extras?.shadows.some((known) => known.name === name && known.holder === holder)) shadow(frame, space, name);
}

/** Ends the local meanings of all but the first `kept` names that a frame has made local. */
export function unshadow({ extras }: Frame, kept: number): void {
  if (extras === undefined) return;
  const { shadows } = extras;
  for (let at = shadows.length - 1; at >= kept; at--) shadows[at].restore();
  extras.shadows = kept === 0 ? NONE : shadows.slice(0, kept);
}

export function restoreShadows(frame: Frame): void {
  unshadow(frame, 0);
  frame.extras?.onLeave?.();
}

/** Runs an action with names as they were when `frame` was the latest; with no frame, as they are globally. */
export function withNamesOf<Result>(frame: Frame | undefined, action: () => Result): Result {
  const later = [...frames()].filter(({ depth }) => depth > (frame?.depth ?? -1));
  const shadows = later.flatMap(({ extras }) => extras?.shadows.toReversed() ?? []);
  for (const hidden of shadows) hidden.swap();
  try {
    return action();
  } finally {
    for (const hidden of shadows.reverse()) hidden.swap();
  }
}

export function withGlobals<Result>(action: () => Result): Result {
  return withNamesOf(undefined, action);
}
