// What only the desktop can do: menus, file dialogs and the window itself. A page in a browser draws its own.
import { z } from 'zod';
import { event, filePath, request } from './define';

const EDIT_ROLES = ['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const;

export type MenuItem =
  | { kind: 'separator' }
  | { kind: 'submenu'; label: string; items: MenuItem[] }
  /** Done by the system to whatever has the focus. macOS has no clipboard keys without these. */
  | { kind: 'role'; role: (typeof EDIT_ROLES)[number] }
  /** `key` is an Electron accelerator, such as 'CmdOrCtrl+S'. It is only shown: the page handles its own keys. */
  | { kind: 'command'; command: string; label: string; key?: string; isEnabled?: boolean; isChecked?: boolean };

const menuItem: z.ZodType<MenuItem> = z.lazy(() =>
  z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('separator') }),
    z.object({ kind: z.literal('submenu'), label: z.string(), items: z.array(menuItem) }),
    z.object({ kind: z.literal('role'), role: z.enum(EDIT_ROLES) }),
    z.object({
      kind: z.literal('command'),
      command: z.string(),
      label: z.string(),
      key: z.string().optional(),
      isEnabled: z.boolean().optional(),
      isChecked: z.boolean().optional(),
    }),
  ]),
);

const fileChoice = z.object({
  purpose: z.enum(['open', 'save', 'folder']),
  title: z.string(),
  /** A folder to start in, or a file name to suggest. */
  defaultPath: filePath.optional(),
  /** Extensions have no dot; '*' is any. */
  filters: z.array(z.object({ name: z.string(), extensions: z.array(z.string()) })).optional(),
});

export type FileChoice = z.infer<typeof fileChoice>;

export interface FolderListing {
  folder: string;
  /** Null at the top. */
  parent: string | null;
  entries: { name: string; path: string; isFolder: boolean }[];
}

export interface PathDescription {
  path: string;
  folder: string;
  name: string;
  kind: 'file' | 'folder' | 'absent';
}

export const setMenus = request(
  'native.setMenus',
  z.object({ menus: z.array(z.object({ label: z.string(), items: z.array(menuItem) })) }),
).returns<void>();
export const setTheme = request('native.setTheme', z.object({ theme: z.enum(['system', 'light', 'dark']) })).returns<void>();
/** Features call `chooseFile` of renderer/bridge, which works in a browser too. */
export const showFileDialog = request('native.showFileDialog', fileChoice).returns<string | null>();
/** Closes the window with no more questions. */
export const closeWindow = request('native.closeWindow', z.void()).returns<void>();

// These two serve the browser's file picker.
export const listFolder = request('native.listFolder', z.object({ folder: filePath })).returns<FolderListing>();
export const describePath = request(
  'native.describePath',
  z.object({ path: filePath, relativeTo: filePath.optional() }),
).returns<PathDescription>();

export const commandChosen = event<{ command: string }>('native.commandChosen');
/** The system handed the running app a file to open. */
export const fileOpened = event<{ path: string }>('native.fileOpened');
/** The user wants to close the window. Features use `beforeClose` of renderer/bridge. */
export const closeRequested = event('native.closeRequested');
/** Only under `npm run dev`. */
export const rendererRebuilt = event('native.rendererRebuilt');
