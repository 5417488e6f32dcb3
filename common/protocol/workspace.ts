// Opening and saving workspaces, and folders that are linked to them.
import { z } from 'zod';
import { event, filePath, request } from './define';

export const DROP_CHUNK_BYTES = 2 ** 19;

export interface RecentFile {
  path: string;
  name: string;
  folder: string;
}

/** A name whose source changed both in its file and in the workspace. */
export interface LinkClash {
  /** Fully qualified. */
  name: string;
  path: string;
  /** Each line starts with `-` (only in the file), `+` (only in the workspace) or a space. */
  diff: string[];
}

/**
 * Replaces the workspace with a .nws file, a script or a source folder. The interpreter asks about unsaved work and
 * about trust, and reports in the session. A copy is saved under its bare name, and never back to its file.
 */
export const openFile = request('workspace.open', z.object({ path: filePath, asCopy: z.boolean().optional() })).returns<void>();

export const newWorkspace = request('workspace.new', z.void()).returns<void>();

/** A `path` is one that the user chose in a dialog, which asked before replacing a file. */
export const saveWorkspace = request('workspace.save', z.object({ path: filePath.optional() })).returns<'saved' | 'cancelled'>();

/** The latest first, without those that no longer exist. */
export const listRecent = request('workspace.listRecent', z.void()).returns<RecentFile[]>();
export const clearRecent = request('workspace.clearRecent', z.void()).returns<void>();

/** A browser does not tell where a dropped file is, so the page sends its content. Gives the path of the copy. */
export const receiveDrop = request(
  'workspace.receiveDrop',
  z.object({ name: filePath.min(1).max(255), isFirst: z.boolean(), base64: z.base64() }),
).returns<string>();

/** Has the interpreter look at its linked folders again. */
export const rescanLinks = request('workspace.rescanLinks', z.void()).returns<void>();
export const listClashes = request('workspace.listClashes', z.void()).returns<LinkClash[]>();
export const resolveClash = request(
  'workspace.resolveClash',
  z.object({ name: z.string(), use: z.enum(['file', 'workspace']) }),
).returns<void>();

/** Null when the save or load has ended. */
export const progressed = event<{ label: string; fraction?: number } | null>('workspace.progressed');
export const fileUsed = event<{ path: string }>('workspace.fileUsed');
/** The user chose to save a workspace that has no name yet. Once it is saved, `line` is to be entered again. */
export const saveAsWanted = event<{ line: string }>('workspace.saveAsWanted');
/** Every folder whose changes the interpreter wants to hear of. */
export const linkedFoldersChanged = event<{ folders: string[] }>('workspace.linkedFoldersChanged');
export const clashesChanged = event<{ clashes: LinkClash[] }>('workspace.clashesChanged');
