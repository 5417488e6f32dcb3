// The workspace's side of a link: the names under one namespace, by their paths from it.
import { isDefined } from '../../../eval/defined';
import { domainError } from '../../../runtime/errors';
import type { Referent } from '../../../runtime/functions';
import { machine } from '../../../runtime/machine';
import { isNamedBy, Namespace } from '../../../runtime/namespace';
import type { Workspace } from '../../../runtime/workspace';
import { holdsLines } from '../programs';
import { getVariable, isSavedVariable, variablesSetIn } from '../settings';

/** Names joined by dots; empty for the linked namespace itself. */
export type Key = string;

export function keyIn(outer: Key, name: string): Key {
  return outer === '' ? name : `${outer}.${name}`;
}

export function outerKey(key: Key): Key {
  return key.slice(0, Math.max(0, key.lastIndexOf('.')));
}

export function lastName(key: Key): string {
  return key.slice(key.lastIndexOf('.') + 1);
}

export interface Member {
  key: Key;
  space: Namespace;
  name: string;
  referent: Referent;
}

/** Stays the same, by identity, for as long as a name's file would. */
export interface Version {
  content: unknown;
  comment: unknown;
}

export function isSameVersion(first: Version | undefined, second: Version | undefined): boolean {
  return first?.content === second?.content && first?.comment === second?.comment;
}

export function versionOf(member: Member | undefined): Version | undefined {
  if (!member) return undefined;
  const { referent, space, name } = member;
  const source = isDefined(referent) ? referent.program.lines : isNamedBy(referent, space, name) ? referent.script : undefined;
  return { content: source ?? referent, comment: space.bindings.get(name)?.leadingComment };
}

/** Whether a member is a namespace that a subfolder stands for. */
export function isFolder({ referent, space, name }: Member): boolean {
  return isNamedBy(referent, space, name) && referent.script === undefined;
}

export class Tree {
  constructor(
    readonly workspace: Workspace,
    readonly root: Namespace,
  ) {}

  /** The value counts as shared from here on, so that a later change cannot be made in place and go unseen. */
  find(key: Key): Member | undefined {
    const space = this.spaceAt(outerKey(key));
    const name = lastName(key);
    const referent = space && (isSavedVariable(name) ? getVariable(this.workspace, space, name) : space.get(name));
    return space && referent !== undefined ? { key, space, name, referent } : undefined;
  }

  /** Whether a name has something for a file to hold. */
  holds(key: Key): boolean {
    const member = this.find(key);
    return member !== undefined && !isFolder(member);
  }

  spaceAt(key: Key): Namespace | undefined {
    if (key === '') return this.root;
    const member = this.find(key);
    return member && isFolder(member) ? (member.referent as Namespace) : undefined;
  }

  makeSpace(key: Key): Namespace {
    const existing = this.spaceAt(key);
    if (existing) return existing;
    if (this.find(key)) throw domainError(`${this.qualified(key)} is in use, so it cannot be a namespace`);
    const parent = this.makeSpace(outerKey(key));
    const space = new Namespace(lastName(key), parent);
    parent.set(space.name!, space);
    machine.revision++;
    return space;
  }

  erase({ space, name }: Member): void {
    if (isSavedVariable(name)) return;
    space.set(name, undefined);
    space.binding(name).leadingComment = undefined;
    machine.revision++;
  }

  /** Each namespace comes before what is in it. */
  *members(outer: Key = '', space = this.root): Generator<Member> {
    for (const name of variablesSetIn(this.workspace, space)) {
      yield { key: keyIn(outer, name), space, name, referent: getVariable(this.workspace, space, name) };
    }
    for (const [name, { value }] of space.bindings) {
      if (value === undefined) continue;
      const member = { key: keyIn(outer, name), space, name, referent: value };
      yield member;
      if (isFolder(member)) yield* this.members(member.key, value as Namespace);
    }
  }

  /** The functions that were fixed into a scripted namespace, and that its script, and so its file, does not have. */
  strays(): string[] {
    const within = (space: Namespace): string[] =>
      [...space.bindings].flatMap(([name, { value }]) => {
        if (isNamedBy(value, space, name)) return within(value);
        const isOwn = space.script && isDefined(value) && value.home === space && value.program.name === name;
        return isOwn && !holdsLines(space.script, value.program.lines) ? `${space.path()}.${name}` : [];
      });
    return within(this.root);
  }

  qualified(key: Key): string {
    return key === '' ? this.root.path() : `${this.root.path()}.${key}`;
  }
}
