// The versions of a workspace's definitions. They are kept in the user's folder, under the workspace's path: each
// session adds a file of its own there, so that two at once keep apart. A workspace without a name has them in memory.
import { randomBytes } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { machine } from '../../apl/runtime/machine';
import type { Workspace } from '../../apl/runtime/workspace';
import { isWithin } from '../../apl/syntax/paths';
import { fileToSave } from '../../apl/system/workspace/locate';
import { warn } from '../../apl/system/workspace/report';
import type { Version } from '../../common/protocol/explorer';
import { userFolder } from '../paths';
import { headerOf, linesOf, PRIVATE_FOLDER, readRecords, type RecordFormat } from '../recovery/record-file';
import { stampOf } from './stamp';
import { DefinitionTracker } from './tracker';

const MOST_VERSIONS = 100;
/** Beyond this, the files of a workspace's oldest sessions go. */
const MOST_BYTES = 2 ** 25;

const shape = z.object({ path: z.string(), text: z.string(), time: z.number().nullable() });
type Kept = z.infer<typeof shape>;
const FORMAT: RecordFormat<Kept> = { name: 'nabla-versions', version: 1, shape };

function filesIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.jsonl')) : [];
  return names.sort().map((name) => join(folder, name));
}

function prune(folder: string): void {
  let bytes = 0;
  for (const file of filesIn(folder).reverse()) {
    if (bytes > MOST_BYTES) rmSync(file, { force: true });
    else bytes += statSync(file).size;
  }
}

/** Without those that are too old to be listed. */
function listable(versions: readonly Kept[]): Kept[] {
  const textsByPath = new Map<string, Set<string>>();
  const isListable = ({ path, text }: Kept): boolean => {
    const texts = textsByPath.get(path) ?? new Set();
    textsByPath.set(path, texts);
    if (texts.size < MOST_VERSIONS) texts.add(text);
    return texts.has(text);
  };
  return versions.toReversed().filter(isListable).reverse();
}

class VersionHistory {
  private readonly tracker = new DefinitionTracker();
  /** From other sessions, the oldest first. They are read when first wanted. */
  private earlier: Kept[] | undefined;
  private recent: Kept[] = [];
  private countAfterTrimming = MOST_VERSIONS;
  private readonly latestTexts = new Map<string, string>();
  /** For definitions that are new in this session. Most never change, and are not worth a record until they do. */
  private readonly creationTimes = new Map<string, number>();
  private workspaceName = '';
  private folder: string | undefined;
  private file: string | undefined;
  private revision = machine.revision;
  private hasWarned = false;

  constructor() {
    this.tracker.skip();
  }

  /** Notes what has changed since the last call. */
  update(): void {
    this.followName();
    if (this.revision === machine.revision) return;
    this.revision = machine.revision;
    const time = Date.now();
    const added: Kept[] = [];
    for (const { path, before, after } of this.tracker.changes()) {
      if (before && this.latestTexts.get(path) !== before.text)
        added.push({ path, text: before.text, time: this.creationTimes.get(path) ?? null });
      if (before && after) added.push({ path, text: after.text, time });
      this.creationTimes.set(path, time);
    }
    this.add(added);
  }

  add(versions: readonly Kept[]): void {
    for (const version of versions) {
      this.recent.push(version);
      this.latestTexts.set(version.path, version.text);
    }
    this.write(versions);
    if (this.recent.length <= 2 * this.countAfterTrimming) return;
    this.recent = listable(this.recent);
    this.countAfterTrimming = this.recent.length;
  }

  /** What is renamed or moved takes its versions along. */
  carry(path: string, newPath: string): void {
    this.update();
    const moved = this.all().filter((version) => isWithin(version.path, path));
    this.add(moved.map((version) => ({ ...version, path: newPath + version.path.slice(path.length) })));
  }

  /** The latest first, each text once. */
  versionsOf(path: string): Version[] {
    const times = new Map<string, number | null>();
    for (const { text, time } of this.all().filter((version) => version.path === path)) {
      const known = times.get(text) ?? null;
      times.delete(text);
      times.set(text, time ?? known);
    }
    return [...times]
      .map(([text, time]) => ({ text, time }))
      .reverse()
      .slice(0, MOST_VERSIONS);
  }

  paths(): string[] {
    return [...new Set(this.all().map(({ path }) => path))].sort();
  }

  private all(): Kept[] {
    this.earlier ??= this.readEarlier();
    return [...this.earlier, ...this.recent];
  }

  private readEarlier(): Kept[] {
    const files = this.folder === undefined ? [] : filesIn(this.folder).filter((file) => file !== this.file);
    return files.flatMap((file) => {
      try {
        return readRecords(file, FORMAT).records;
      } catch (error) {
        warn(`some earlier versions cannot be read: ${(error as Error).message}`);
        return [];
      }
    });
  }

  /** A workspace that is saved under a new name takes its versions along. */
  private followName(): void {
    const { workspace, host } = machine;
    if (workspace.id === this.workspaceName) return;
    const known = this.all();
    this.workspaceName = workspace.id;
    const folder = workspace.id && join(userFolder(), 'versions', stampOf(host.workspaces.realPath(fileToSave(workspace.id))));
    if (folder === '' || folder === this.folder) return;
    [this.folder, this.file, this.earlier] = [folder, undefined, undefined];
    this.recent.length = 0;
    this.add(known);
  }

  private write(versions: readonly Kept[]): void {
    if (this.folder === undefined || versions.length === 0) return;
    try {
      mkdirSync(this.folder, PRIVATE_FOLDER);
      if (this.file === undefined) prune(this.folder);
      this.file ??= join(this.folder, `${Date.now()}-${randomBytes(4).toString('hex')}.jsonl`);
      appendFileSync(this.file, (existsSync(this.file) ? '' : headerOf(FORMAT)) + linesOf(versions));
    } catch (error) {
      if (!this.hasWarned) warn(`earlier versions will not outlast this session: ${(error as Error).message}`);
      this.hasWarned = true;
    }
  }
}

const histories = new WeakMap<Workspace, VersionHistory>();

/** That of the active workspace, brought up to date. */
export function activeHistory(): VersionHistory {
  const history = histories.get(machine.workspace) ?? new VersionHistory();
  histories.set(machine.workspace, history);
  history.update();
  return history;
}
