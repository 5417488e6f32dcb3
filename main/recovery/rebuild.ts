// A workspace from a recovery folder: the latest snapshot, or else the file it came from, and then the journal.
// The active workspace is not touched, and the user's files are only read.
import { join } from 'node:path';
import { AplError } from '../../apl/runtime/errors';
import { machine } from '../../apl/runtime/machine';
import { Namespace } from '../../apl/runtime/namespace';
import { Workspace } from '../../apl/runtime/workspace';
import { shortPath } from '../../apl/syntax/paths';
import { restoreSnapshot } from '../../apl/system/workspace';
import { Consent } from '../../apl/system/workspace/consent';
import { markSaved, originOf } from '../../apl/system/workspace/origin';
import { readStored } from '../../apl/system/workspace/read';
import { counted } from '../../apl/system/workspace/report';
import { messageOf } from '../../common/wire';
import { splitPath } from '../editor/locate';
import { codeOf, install } from '../explorer/definitions';
import { makeSpace, placeAt, spaceAt } from '../explorer/places';
import { folderOf, JOURNAL_FILE, type Snapshot, snapshotsIn } from './folders';
import { JOURNAL, type JournalRecord, originIn } from './formats';
import { readRecords } from './record-file';

export interface Rebuilt {
  readonly workspace: Workspace;
  readonly records: JournalRecord[];
  readonly snapshot: Snapshot | undefined;
  /** What could not be read or defined. */
  readonly problems: string[];
}

/** Undefined after a failure, which is added to the problems. */
function attempt<Result>(problems: string[], subject: string, action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Error || error instanceof AplError)) throw error;
    problems.push(`${subject}: ${messageOf(error)}`);
    return undefined;
  }
}

function replay(record: JournalRecord & { path: string }): void {
  const { spacePath } = splitPath(record.path);
  if (record.is === 'definition') {
    makeSpace(spacePath);
    return install(placeAt(record.path), record);
  }
  // A namespace stays: it may hold the only copy of variables that were moved or renamed with it.
  const place = spaceAt(spacePath) && placeAt(record.path);
  if (place && codeOf(place.binding.value, place.name) && !(place.binding.value instanceof Namespace))
    place.binding.set(undefined);
}

function replayIn(workspace: Workspace, records: readonly JournalRecord[], problems: string[]): void {
  const { workspace: active, space, frame } = machine;
  const wasSaved = originOf().savedRevision === machine.revision;
  const latest = new Map(records.filter((record) => record.is !== 'workspace').map((record) => [record.path, record]));
  // An expression is evaluated, and may name a function.
  const isExpression = (record: JournalRecord): number => Number(record.is === 'definition' && record.form === 'expression');
  Object.assign(machine, { workspace, space: workspace.root, frame: undefined });
  try {
    for (const record of [...latest.values()].sort((first, second) => isExpression(first) - isExpression(second)))
      attempt(problems, shortPath(record.path), () => replay(record));
  } finally {
    Object.assign(machine, { workspace: active, space, frame });
    if (wasSaved) markSaved();
  }
}

export function rebuild(id: string): Rebuilt {
  const problems: string[] = [];
  const journalFile = join(folderOf(id), JOURNAL_FILE);
  const { records = [], damagedCount = 0 } = attempt(problems, 'The journal', () => readRecords(journalFile, JOURNAL)) ?? {};
  if (damagedCount > 0) problems.push(`The journal: ${journalFile} has ${counted(damagedCount, 'damaged line')}`);
  const { name, file } = originIn(records);

  const latest = snapshotsIn(id).at(0);
  const restored = latest && attempt(problems, 'The variables', () => restoreSnapshot(latest.file));
  const snapshot = restored && latest;
  if (!restored && records.length === 0) throw new Error(`Nothing could be recovered. ${problems.join('. ')}`);
  const readSaved = (path: string): Workspace | undefined =>
    attempt(problems, 'What was saved', () => readStored(path, new Consent(path, false)).workspace);
  const workspace = restored ?? (file === null ? undefined : readSaved(file)) ?? new Workspace();
  if (records.length > 0) workspace.id = name;
  replayIn(
    workspace,
    records.filter(({ serial }) => serial > (snapshot?.serial ?? 0)),
    problems,
  );
  return { workspace, records, snapshot, problems };
}
