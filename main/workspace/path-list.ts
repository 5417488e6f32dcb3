import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { userFolder } from '../paths';
import { readTextFile, writeTextFile } from '../settings/text-file';

/** A list of paths in the per-user folder. It is read afresh each time, as another window may have changed it. */
export class PathList {
  constructor(
    private readonly fileName: string,
    private readonly limit = Infinity,
  ) {}

  /** The latest first. */
  read(): string[] {
    try {
      // Deleting a line by hand may leave a comma over.
      const { paths } = parse(readTextFile(join(userFolder(), this.fileName)) ?? '') as { paths: unknown[] };
      return paths.filter((path) => typeof path === 'string');
    } catch {
      return [];
    }
  }

  add(path: string): void {
    this.write([path, ...this.read().filter((other) => other !== path)].slice(0, this.limit));
  }

  write(paths: readonly string[]): void {
    const text = `${JSON.stringify({ version: 1, paths }, undefined, 2)}\n`;
    try {
      writeTextFile(join(userFolder(), this.fileName), text);
    } catch {
      // Forgetting a recent file or an answer is no reason to fail the load or save that it was about.
    }
  }
}
