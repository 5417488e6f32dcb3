// The page's copy of the workspace's names. Filtering and going to a name need no word from a busy interpreter.
import { Box, Folder, type IconNode, SquareFunction, Workflow } from 'lucide';
import type { NameKind } from '../../apl/syntax/analysis';
import { outline, type Outline } from '../../common/protocol/explorer';
import { call } from '../bridge';

export const KIND_ICONS: Record<NameKind, IconNode> = {
  namespace: Folder,
  function: SquareFunction,
  operator: Workflow,
  variable: Box,
};

const KIND_ORDER: readonly NameKind[] = ['namespace', 'function', 'operator', 'variable'];

export interface NameNode {
  readonly path: string;
  readonly name: string;
  readonly kind: NameKind;
  /** 1 for a name in `#`. */
  readonly level: number;
  /** The path without `#.`, in lower case. */
  readonly searchText: string;
  readonly children: NameNode[];
}

/** Ignores case, and puts `f2` before `f10`. It is several times as quick as a collator. */
function sorted(names: readonly string[]): string[] {
  const keyOf = (name: string): string => `${name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'))} ${name}`;
  return names
    .map(keyOf)
    .sort()
    .map((key) => key.slice(key.indexOf(' ') + 1));
}

export class NameTree {
  readonly top: NameNode[] = [];
  readonly byPath = new Map<string, NameNode>();

  constructor(readonly outline: Outline) {
    for (const { path: spacePath, names } of outline.spaces) {
      const { children = this.top, level = 0 } = this.byPath.get(spacePath) ?? {};
      for (const kind of KIND_ORDER) {
        for (const name of sorted(names[kind])) {
          const path = `${spacePath}.${name}`;
          const node = { path, name, kind, level: level + 1, searchText: path.slice(2).toLowerCase(), children: [] };
          children.push(node);
          this.byPath.set(path, node);
        }
      }
    }
  }
}

let latest = new NameTree({ stamp: '', spaces: [] });

export function knownNames(): NameTree {
  return latest;
}

/** Waits while the interpreter is busy. Gives the same tree if no name has changed. */
export async function fetchNames(): Promise<NameTree> {
  const changed = await call(outline, { stamp: latest.outline.stamp });
  if (changed) latest = new NameTree(changed);
  return latest;
}
