// What the window keeps in the per-user folder: settings, the layout and the input history.
import { z } from 'zod';
import { type Settings, settingsChange } from '../settings';
import { event, filePath, request } from './define';

export interface SettingsReport {
  settings: Settings;
  path: string;
  /** What is wrong with the file, a sentence each. Settings that could be read still apply. */
  problems: string[];
}

export const readSettings = request('settings.read', z.void()).returns<SettingsReport>();
/** Rewrites only the settings named, and refuses to touch a file that does not parse. */
export const changeSettings = request('settings.change', settingsChange).returns<void>();
export const settingsChanged = event<SettingsReport>('settings.changed');

/** Null if there is none that this release can read. */
export const readLayout = request('layout.read', z.void()).returns<unknown>();
export const writeLayout = request('layout.write', z.object({ dock: z.unknown() })).returns<void>();

export const readHistory = request('history.read', z.void()).returns<readonly string[]>();
export const appendHistory = request('history.append', z.object({ entry: z.string() })).returns<void>();

/** Writes the session's log to a file that the user has chosen. */
export const saveLog = request('log.save', z.object({ path: filePath.min(1), text: z.string() })).returns<void>();
