import { SHORT_LENGTH } from '../array/allocate';
import { packed } from '../array/build';
import { forgetAllocations } from '../array/recycle';
import { Kind, Opaque, type AplArray, type Shape } from '../array/value';
import type { Referent } from './functions';
import { defaultSettings, type Settings } from './settings';

/** The cell of one name. Localising a name swaps the cell's contents, so code may keep the cell itself. */
export class Binding {
  value: Referent | undefined = undefined;
  /** Whether nothing else can see the array in `value`, so that it may be changed in place. */
  isOwner = false;
  /** The shape of the owned array, while nothing else can see that either. */
  ownShape: Shape | undefined = undefined;
  /** The arrays inside the owned one that nothing else can see either. */
  ownItems: WeakSet<AplArray> | undefined = undefined;
  /** Whether the value goes when a function returns. */
  isLocal = false;
  /** The `⍝+` comment that documents the name, as written. */
  leadingComment: readonly string[] | undefined = undefined;

  set(value: Referent | undefined): void {
    this.value = value;
    this.isOwner = false;
  }

  /** The value, for a reader that may keep it. */
  share(): Referent | undefined {
    if (!this.isOwner) return this.value;
    // A plain array that has been growing is typed if it can be, on which its readers are quickest.
    const array = this.value as AplArray;
    if (array.kind === Kind.Boxed && array.data.length >= SHORT_LENGTH) {
      this.value = packed(array);
      // The reader's expression would take the new storage for one of its own, and recycle it.
      forgetAllocations();
    }
    this.ownShape = this.ownItems = undefined;
    this.isOwner = false;
    return this.value;
  }
}

export class Namespace extends Opaque {
  /** A binding without a value is a name that is not defined. */
  readonly bindings = new Map<string, Binding>();
  readonly settings: Settings;
  /** Set by ⎕DF. */
  customDisplayForm: string | undefined = undefined;
  /** The `:Namespace` script that it was fixed from. */
  script: readonly string[] | undefined = undefined;

  constructor(
    /** Undefined for an unnamed namespace. */
    public name: string | undefined,
    /** Undefined for a root. */
    public parent: Namespace | undefined,
  ) {
    super();
    this.settings = { ...(parent?.settings ?? defaultSettings()) };
  }

  binding(name: string): Binding {
    let binding = this.bindings.get(name);
    if (!binding) this.bindings.set(name, (binding = new Binding()));
    return binding;
  }

  get(name: string): Referent | undefined {
    return this.bindings.get(name)?.share();
  }

  set(name: string, value: Referent | undefined): void {
    this.binding(name).set(value);
  }

  /** The names that have values, in the order they were first met. */
  names(): string[] {
    return [...this.bindings].filter(([, binding]) => binding.value !== undefined).map(([name]) => name);
  }

  /** As in `#.util.[Namespace]`. */
  path(): string {
    const name = this.name ?? '[Namespace]';
    return this.parent ? `${this.parent.path()}.${name}` : name;
  }

  displayForm(): string {
    return this.customDisplayForm ?? this.path();
  }
}

/** Whether the name is the namespace's own, rather than a variable that refers to it. */
export function isNamedBy(referent: Referent | undefined, space: Namespace, name: string): referent is Namespace {
  return referent instanceof Namespace && referent.parent === space && referent.name === name;
}
