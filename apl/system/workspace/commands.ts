// )SAVE, )LOAD and their kin.
import { withGlobals } from '../../eval/localise';
import { machine } from '../../runtime/machine';
import type { Command } from '../commands/command';
import { command, quoteArgument } from './arguments';
import { Consent } from './consent';
import { copyItems, findItems } from './copy';
import { namingFile, WorkspaceError } from './errors';
import { describeStored, loadWorkspace, type LoadOptions } from './load';
import { fileToSave, locate, searchFolders, statusOf } from './locate';
import { extensionOf, SCRIPT_EXTENSIONS, withoutExtension, WORKSPACE_EXTENSION } from './paths';
import { readStored } from './read';
import { inOrder, say, timestamp } from './report';
import { CLEAR_NAME, dumpWorkspace, holdsWorkspace, saveWorkspace } from './save';
import { mayDiscard } from './unsaved';

export const FILE_COMMANDS: Command[] = [
  command(')SAVE [-force] [NAME]', 'Save the workspace', ({ words, options }) => saveWorkspace(words[0], options.has('force'))),
  command(')DUMP [-force] [NAME]', 'Write the workspace as a script', ({ words, options }) =>
    dumpWorkspace(words[0], options.has('force')),
  ),
  command(')LOAD NAME', 'Load a workspace, script or source folder', ({ words }) =>
    load(')LOAD', words[0], { isConsented: true, runsLatentExpression: true }),
  ),
  command(')XLOAD NAME', 'Load a workspace without running ⎕LX', ({ words }) =>
    load(')XLOAD', words[0], { isConsented: false, runsLatentExpression: false }),
  ),
  command(']open [-copy] NAME', 'Load a workspace as the File menu does, asking before its code runs', ({ words, options }) => {
    const asCopy = options.has('copy');
    load(asCopy ? ']open -copy' : ']open', words[0], { isConsented: false, runsLatentExpression: true, asCopy });
  }),
  command(')COPY WORKSPACE [NAME…]', 'Copy names from a stored workspace', ({ words }) => copy(words, false)),
  command(')PCOPY WORKSPACE [NAME…]', 'Copy those names that are not in use', ({ words }) => copy(words, true)),
  command(')WSID [NAME]', 'Show or set the name of the workspace', ({ words }) => identify(words[0])),
  command(')LIB [FOLDER]', 'List stored workspaces', ({ words }) => listLibrary(words[0])),
  command(')DROP NAME', 'Delete a stored workspace', ({ words }) => drop(words[0])),
];

function load(verb: string, name: string, options: LoadOptions): void {
  loadWorkspace(name, { ...options, mayProceed: () => mayDiscard(`${verb} ${quoteArgument(name)}`) });
}

function copy([name, ...paths]: readonly string[], isProtected: boolean): void {
  const path = locate(name);
  const stored = readStored(path, new Consent(path, true));
  const { found, missing } = findItems(stored.workspace, paths.length > 0 ? paths : undefined);
  withGlobals(() => {
    const kept = new Set(found.filter((item) => isProtected && machine.space.bindings.get(item.name)?.value !== undefined));
    copyItems(
      stored.workspace,
      found.filter((item) => !kept.has(item)),
    );
    say(describeStored(path, stored));
    if (missing.length > 0) say(`not found ${missing.join(' ')}`);
    if (kept.size > 0) say(`not copied ${[...kept].map((item) => item.path).join(' ')}`);
  });
}

function identify(name: string | undefined): void {
  const { workspace } = machine;
  say(`${name === undefined ? 'is' : 'was'} ${workspace.id || CLEAR_NAME}`);
  if (name !== undefined) workspace.id = name;
}

function listLibrary(folder: string | undefined): void {
  if (folder !== undefined) {
    const path = machine.host.workspaces.resolve(folder);
    if (statusOf(path)?.type !== 'folder') throw new WorkspaceError('incorrect library', `there is no folder '${path}'`);
    return sayNames(workspacesIn(path), '');
  }
  searchFolders().forEach((path, index) => {
    const names = statusOf(path)?.type === 'folder' ? workspacesIn(path) : [];
    if (names.length > 0) say(index === 0 ? '.' : path);
    sayNames(names, '        ');
  });
}

/** Scripts keep their extension, which tells them from workspaces. */
function workspacesIn(folder: string): string[] {
  const files = machine.host.files
    .list(folder)
    .filter((file) => [WORKSPACE_EXTENSION, ...SCRIPT_EXTENSIONS].includes(extensionOf(file)));
  const names = files.map((file) => (extensionOf(file) === WORKSPACE_EXTENSION ? withoutExtension(file) : file));
  return inOrder(names).map((name) => (/\s/.test(name) ? quoteArgument(name) : name));
}

function sayNames(names: readonly string[], indent: string): void {
  let line = '';
  for (const name of names) {
    if (line !== '' && line.length + 2 + name.length > machine.printWidth) {
      say(line);
      line = '';
    }
    line += line === '' ? indent + name : `  ${name}`;
  }
  if (line !== '') say(line);
}

/** Never searches: only the file that )SAVE would write is deleted. */
function drop(name: string): void {
  const path = fileToSave(name);
  if (!statusOf(path)) throw new WorkspaceError('ws not found', `there is no workspace '${path}'`);
  if (!namingFile('load', path, () => holdsWorkspace(path))) throw new WorkspaceError('bad ws', `'${path}' is not a workspace`);
  const wasOwn = machine.workspace.id !== '' && fileToSave(machine.workspace.id) === path;
  machine.host.files.change.remove(path);
  // The workspace is now in no file.
  if (wasOwn) machine.revision++;
  say(timestamp(machine.host.clock.now()));
}
