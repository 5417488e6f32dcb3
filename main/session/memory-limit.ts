// How much memory a workspace may take.
import { readFileSync } from 'node:fs';
import { totalmem } from 'node:os';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { MEGABYTE, MEMORY_SIZES, parseMemorySize } from '../../common/memory-size';
import { userFolder } from '../paths';

const LARGEST_DEFAULT = 4096 * MEGABYTE;
// Electron's V8 compresses pointers, which caps a heap at 4 GB; the collector needs some of that for itself.
const LARGEST_ELECTRON_HEAP = 2048 * MEGABYTE;
/** Each minor collection walks the whole stack, so deep recursion wants few of them. */
export const YOUNG_HEAP_MEGABYTES = 192;

/** In bytes. `origin` says in an error where the text came from. */
export function parseMemoryLimit(text: string, origin: string): number {
  const bytes = parseMemorySize(text);
  if (bytes === undefined) throw new Error(`${origin} must be ${MEMORY_SIZES}, not "${text}"`);
  return bytes;
}

/** From NABLA_MEMORY, else the user's settings, else half of the machine's memory, up to 4 GB. */
export function configuredMemoryLimit(): number {
  if (process.env.NABLA_MEMORY) return parseMemoryLimit(process.env.NABLA_MEMORY, 'NABLA_MEMORY');
  return limitInSettings() ?? Math.min(LARGEST_DEFAULT, Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2);
}

function limitInSettings(): number | undefined {
  try {
    // readTextFile would load the interpreter's decoders at every start. Sizes are ASCII, so dropping UTF-16's zero bytes will do.
    const text = readFileSync(join(userFolder(), 'settings.json'), 'latin1').replaceAll('\0', '');
    const { memoryLimit } = parse(text) as { memoryLimit: string };
    return parseMemorySize(memoryLimit);
  } catch {
    // Most users have no such setting, and the IDE reports a broken settings file.
    return undefined;
  }
}

/** The part of the limit that nested arrays, functions and namespaces may take. Collecting them needs as much again. */
export function heapShare(limit: number): number {
  return Math.min(limit / 2, process.versions.electron ? LARGEST_ELECTRON_HEAP : Infinity);
}
