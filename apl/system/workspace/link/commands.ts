// The ]link commands, after those of Dyalog's Link.
import { isValue } from '../../../runtime/functions';
import { machine } from '../../../runtime/machine';
import type { Namespace } from '../../../runtime/namespace';
import { isName } from '../../../syntax/names';
import type { Command } from '../../commands/command';
import { command, incorrectCommand, type CommandArguments } from '../arguments';
import { Consent } from '../consent';
import { WorkspaceError } from '../errors';
import { statusOf } from '../locate';
import { baseName, folderId } from '../paths';
import { counted, say } from '../report';
import { surveyFolder } from './disk';
import { FolderLink } from './folder-link';
import { activeLinks, changeLinks, linkOfName, registerLink, removeLink, resolveLinkClash, syncLinks } from './links';
import { hasSource } from './source-file';
import { isFolder, Tree, type Member } from './tree';

export const LINK_COMMANDS: Command[] = [
  command(']link.create [NAMESPACE] FOLDER [-arrays] [-sysvars]', 'Keep a namespace and a source folder in step', create),
  command(']link.import [NAMESPACE] FOLDER', 'Read a source folder once', importFolder),
  command(']link.export NAMESPACE FOLDER [-arrays] [-sysvars]', 'Write a namespace to a new source folder once', exportFolder),
  command(']link.status', 'List the links, and their clashes', showStatus),
  command(']link.refresh', 'Look for changes in the linked folders now', syncLinks),
  command(']link.add NAME…', 'Write the files of variables and other values', ({ words }) => words.forEach(add)),
  command(']link.expunge NAME…', 'Erase names and their files', ({ words }) => words.forEach(expunge)),
  command(']link.resolve NAME -use=file|workspace', 'Settle a clash between a name and its file', resolve),
  command(']link.break [NAMESPACE] [-all]', 'End a link, and leave both sides as they are', breakLinks),
];

function refusal(message: string): WorkspaceError {
  return new WorkspaceError('not linked', message);
}

/** The namespace of a name, which is made if need be. */
function spaceNamed(name: string): Namespace {
  const [first, ...rest] = name.split('.');
  const { workspace, sessionSpace, space } = machine;
  const root = first === '#' ? workspace.root : first.toUpperCase() === '⎕SE' ? sessionSpace : undefined;
  const path = root ? rest : [first, ...rest];
  if (!path.every(isName)) throw refusal(`${name} is not a name for a namespace`);
  return new Tree(workspace, root ?? space).makeSpace(path.join('.'));
}

function endsOf(words: readonly string[]): { name: string; folder: string; exists: boolean } {
  const folder = machine.host.workspaces.resolve(words.at(-1)!);
  const type = statusOf(folder)?.type;
  if (type !== undefined && type !== 'folder') throw refusal(`'${folder}' is not a folder`);
  return { name: words.length > 1 ? words[0] : baseName(folder), folder, exists: type !== undefined };
}

function newLink(space: Namespace, folder: string): FolderLink {
  machine.host.files.change.makeFolder(folder, true);
  const link = new FolderLink(machine.workspace, space, folder, new Consent(folder, false));
  link.pull(`Loading ${baseName(folder)}`);
  return link;
}

/** As in Dyalog, variables are no source unless asked for. */
function picker(options: CommandArguments['options']): (member: Member) => boolean {
  return (member) => {
    if (isFolder(member) || hasSource(member.referent, member.space, member.name) || !isValue(member.referent)) return true;
    return options.has(member.name.startsWith('⎕') ? 'sysvars' : 'arrays');
  };
}

function overlap(first: string, second: string, separator: RegExp): boolean {
  const [shorter, longer] = first.length < second.length ? [first, second] : [second, first];
  return longer.startsWith(shorter) && (longer === shorter || separator.test(longer[shorter.length]));
}

function create({ words, options }: CommandArguments): void {
  const { name, folder } = endsOf(words);
  changeLinks(() => {
    const space = spaceNamed(name);
    const other = activeLinks().find(
      (link) => overlap(link.folder, folder, /[\\/]/) || overlap(link.tree.qualified(''), space.path(), /\./),
    );
    if (other) throw refusal(`${other.tree.qualified('')} is linked to '${other.folder}' already`);
    const link = newLink(space, folder);
    registerLink(link);
    if (space === machine.workspace.root) machine.workspace.id ||= folderId(folder);
    link.write(picker(options));
    say(`Linked: ${space.path()} ←→ ${folder} (${link.summary()})`);
  });
}

function importFolder({ words }: CommandArguments): void {
  const { name, folder, exists } = endsOf(words);
  if (!exists) throw refusal(`there is no folder '${folder}'`);
  changeLinks(() => {
    const space = spaceNamed(name);
    if (space.names().length > 0) throw refusal(`${space.path()} is not empty; )COPY replaces the names that are in use`);
    say(`Imported: ${space.path()} ← ${folder} (${newLink(space, folder).summary()})`);
  });
}

function exportFolder({ words, options }: CommandArguments): void {
  const { name, folder, exists } = endsOf(words);
  if (exists && surveyFolder(folder).files.length > 0) throw refusal(`'${folder}' has source files already`);
  changeLinks(() => {
    const space = spaceNamed(name);
    say(`Exported: ${space.path()} → ${folder} (${counted(newLink(space, folder).write(picker(options)), 'file')})`);
  });
}

function showStatus(): void {
  syncLinks();
  if (activeLinks().length === 0) say('No active links');
  for (const link of activeLinks()) {
    say(`${link.tree.qualified('')} ←→ ${link.folder} (${link.summary()})`);
    for (const { name, path, diff } of changeLinks(() => link.clashes())) say(`${name} clashes with ${path}\n${diff.join('\n')}`);
  }
}

function add(name: string): void {
  const { link, key } = linkOfName(name);
  changeLinks(() => {
    if (!link.tree.find(key)) throw new WorkspaceError('not found', name);
    link.write((member) => `${member.key}.`.startsWith(`${key}.`));
  });
  say(`Added: ${link.tree.qualified(key)}`);
}

function expunge(name: string): void {
  const { link, key } = linkOfName(name);
  changeLinks(() => link.expunge(key));
}

function resolve({ words, options }: CommandArguments): void {
  const use = options.get('use');
  if (use !== 'file' && use !== 'workspace') throw incorrectCommand('say which side to keep, with -use=file or -use=workspace');
  resolveLinkClash(words[0], use);
}

function breakLinks({ words: [name], options }: CommandArguments): void {
  const paths = name === undefined ? [machine.space.path()] : [name, `${machine.space.path()}.${name}`];
  const links = activeLinks().filter(({ tree }) => options.has('all') || paths.includes(tree.qualified('')));
  if (links.length === 0) throw refusal(`${name ?? machine.space.path()} has no link`);
  for (const link of links) {
    removeLink(link);
    say(`Unlinked: ${link.tree.qualified('')}`);
  }
}
