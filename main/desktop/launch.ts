// How the desktop app is started from a command line.
import { fileURLToPath } from 'node:url';

/** Printed once there is a window. An app that fails before this could not start at all. */
export const READY_LINE = 'Nabla has opened its window.';

/** The file that a command line names. Chromium adds switches of its own, and an unpackaged app's first operand is the app. */
export function fileArgument(argv: readonly string[], isPackaged: boolean): string | undefined {
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const operands = [...argv.slice(1, end).filter((word) => !word.startsWith('-')), ...argv.slice(end + 1)];
  const file = operands.at(isPackaged ? 0 : 1);
  // A Linux desktop entry's %U may stand for a URL.
  return file?.startsWith('file:///') ? fileURLToPath(file) : file;
}
