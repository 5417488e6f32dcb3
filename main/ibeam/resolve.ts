// Finding the module that a name stands for. Files are read, and none is run.
import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { exports as exportedFiles, type Package } from 'resolve.exports';
import { messageOf } from '../../common/wire';
import { userFolder } from '../paths';
import { readTextFile } from '../settings/text-file';
import { statusOf } from './stamps';
import { canonicalName, IS_PURE, STANDARD_LIBRARY } from './standard-library';

export interface FoundModule {
  kind: 'standard' | 'node' | 'file' | 'package';
  /** The part of the path that names it. */
  name: string;
  /** What an approval belongs to: the real path of the file or of the package's folder, or a built-in name. */
  location: string;
  /** What to load: a real path, or a built-in name. */
  entry: string;
}

export interface Target {
  module: FoundModule;
  /** The way from the module to the function. */
  members: string[];
}

export const SOURCE_EXTENSIONS = ['.mjs', '.js', '.cjs', '.mts', '.ts', '.cts'];

function userModulesFolder(): string {
  return join(userFolder(), 'modules');
}

function isFile(path: string): boolean {
  return statusOf(path)?.isFile() === true;
}

/** The file that a path stands for, with or without its extension, or the index of the folder. */
export function sourceFileAt(path: string, extensions = SOURCE_EXTENSIONS): string | undefined {
  const exact = extensions.some((extension) => path.endsWith(extension)) ? [path] : [];
  const completed = [path, join(path, 'index')].flatMap((stem) => extensions.map((extension) => stem + extension));
  return [...exact, ...completed].find(isFile);
}

export function readManifest(folder: string): Package | undefined {
  const path = join(folder, 'package.json');
  if (!isFile(path)) return undefined;
  try {
    return Object(JSON.parse(readTextFile(path) ?? '')) as Package;
  } catch (error) {
    throw new Error(`cannot read ${path}: ${messageOf(error)}`, { cause: error });
  }
}

function packageEntry(folder: string, manifest: Package, subpath: string): string | undefined {
  if (!manifest.exports) {
    const main = subpath === '' && typeof manifest.main === 'string' && sourceFileAt(join(folder, manifest.main));
    return main || sourceFileAt(join(folder, subpath || 'index'));
  }
  for (const require of [false, true]) {
    try {
      const files = exportedFiles(manifest, subpath ? `./${subpath}` : '.', { require }) || [];
      const entry = files.map((file) => join(folder, file)).find(isFile);
      if (entry) return entry;
    } catch {
      // The package does not export this path, under these conditions.
    }
  }
  return undefined;
}

function findIn(folder: string, name: string, note: (path: string) => void): FoundModule | undefined {
  const asFile = (path: string): FoundModule | undefined => {
    const file = sourceFileAt(path);
    const entry = file && realpathSync(file);
    return entry ? { kind: 'file', name, location: entry, entry } : undefined;
  };
  // Without slashes, dots may lead into folders, but not into a package: its files are not its exports.
  const segments = name.split('/');
  for (const way of segments.length === 1 && name.includes('.') ? [segments, name.split('.')] : [segments]) {
    let place = folder;
    let isInPackage = false;
    for (const [index, segment] of way.entries()) {
      place = join(place, segment);
      if (!statusOf(place)?.isDirectory()) break;
      note(place);
      const manifest = readManifest(place);
      if (!manifest) continue;
      isInPackage = true;
      note(join(place, 'package.json'));
      const entry = way === segments && packageEntry(place, manifest, way.slice(index + 1).join('/'));
      if (entry) return { kind: 'package', name, location: realpathSync(place), entry: realpathSync(entry) };
      break;
    }
    const file = isInPackage ? undefined : asFile(join(folder, ...way));
    if (file) return file;
  }
  return undefined;
}

function standardTarget(name: string): Target {
  const [part = '', ...members] = name.split('.').slice(2);
  if (!Object.hasOwn(IS_PURE, part)) {
    throw new Error(`there is no module ${name}: ${STANDARD_LIBRARY} has ${Object.keys(IS_PURE).join(', ')}`);
  }
  const location = `${STANDARD_LIBRARY}.${part}`;
  return { module: { kind: 'standard', name: location, location, entry: part }, members };
}

function nodeTarget(name: string): Target {
  const [entry, ...members] = name.split('.');
  if (!isBuiltin(entry)) throw new Error(`Node has no module ${entry}`);
  return { module: { kind: 'node', name: entry, location: entry.split('/')[0], entry }, members };
}

/**
 * The module is the longest prefix of `name` that resolves. Throws an Error that says where it looked.
 * `note` hears of the paths on which the answer depends.
 */
export function resolveTarget(name: string, folders: readonly string[], note: (path: string) => void = () => {}): Target {
  const canonical = canonicalName(name);
  if (`${canonical}.`.startsWith(`${STANDARD_LIBRARY}.`)) return standardTarget(canonical);
  if (name.startsWith('node:')) return nodeTarget(name);
  const roots = [...new Set([...folders, userModulesFolder()])];
  const places = roots.flatMap((root) => [root, join(root, 'node_modules')]);
  const parts = name.split('.');
  for (let length = parts.length; length > 0; length--) {
    for (const place of places) {
      // A node_modules that appears changes its parent.
      if (roots.includes(place) || statusOf(place)) note(place);
      const module = findIn(place, parts.slice(0, length).join('.'), note);
      if (!module) continue;
      note(dirname(module.entry));
      return { module, members: parts.slice(length) };
    }
  }
  const advice = isBuiltin(parts[0]) ? `; Node's own is 'js:node:${name}'` : '';
  throw new Error(`there is no module ${parts[0]} in ${roots.join(' or ')}, nor in their node_modules${advice}`);
}
