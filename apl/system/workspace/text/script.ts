// Reading a script, and running one to make a workspace or a name.
import { isDefined } from '../../../eval/defined';
import { asAplError } from '../../../eval/failure';
import { resolvePath } from '../../../eval/lookup';
import { AplError } from '../../../runtime/errors';
import { splitAtLineFeeds } from '../../../runtime/long-lists';
import { machine } from '../../../runtime/machine';
import { Workspace } from '../../../runtime/workspace';
import { evaluateScript } from '../../../session/script';
import { decodeText } from '../../files/decode';
import type { Consent } from '../consent';
import { isInterrupt } from '../errors';
import { baseName, extensionOf } from '../paths';
import { counted, warn } from '../report';
import { within } from '../within';
import { parseSourceFile } from '../link/source-file';
import { isDump, parseStopComment } from './dump-marks';
import { activeUnits } from './inert';
import { normaliseSource } from './normalise';

/** These hold one definition in Link's form: a ∇ function without its ∇ marks, or an array without its name. */
const LINK_EXTENSIONS = ['.aplf', '.aplo', '.apla'];

/** A script's text, whatever its encoding and line ends, with pasted glyphs mended and any `#!` line left empty. */
export function readScript(path: string): string {
  const text = decodeText(machine.host.files.readFile(path)).replace(/^#!.*/, '');
  if (LINK_EXTENSIONS.includes(extensionOf(path))) return parseSourceFile(path, text).script.join('\n');
  // A dump's functions must come back letter for letter.
  return isDump(text) ? text : normaliseSource(withoutGnuVariables(text));
}

/** GNU APL ends each dump by setting system variables that Dyalog's dialect lacks, and ⎕FC is the first of them. */
function withoutGnuVariables(text: string): string {
  return /^⎕FC←/m.test(text) ? text.replace(/^⎕(FC|L|PR|PS|PW|R|TZ|X)←.*/gm, '') : text;
}

export function readScriptWorkspace(path: string, consent: Consent): Workspace {
  const lines = permittedLines(splitAtLineFeeds(readScript(path)), path, consent);
  const workspace = new Workspace();
  return within(workspace, workspace.root, () => {
    runLines(lines, path);
    restoreStopConditions(lines);
    // The script may have cleared the workspace, or loaded another.
    return machine.workspace;
  });
}

/** Runs lines of a file. An error comes back with its place in its message, as it is no error of the user's own line. */
export function runLines(lines: readonly string[], path: string): void {
  try {
    evaluateScript(lines.join('\n'), baseName(path));
  } catch (thrown) {
    const error = asAplError(thrown);
    if (!error || isInterrupt(error)) throw error ? new AplError(error.number, '') : thrown;
    const cause = error.message || error.title;
    throw new AplError(error.number, error.location ? `${cause}, at ${error.location[0]}` : cause);
  }
}

/** Without consent, what runs code is left out, and the other lines keep their numbers. */
function permittedLines(lines: string[], path: string, consent: Consent): string[] {
  const active = consent.isGiven ? [] : activeUnits(lines);
  if (active.length === 0 || consent.allows(`Line ${active[0].firstLine + 1} is`, active[0].lines.join('\n'))) return lines;
  for (const { firstLine, lines: unit } of active) lines.fill('', firstLine, firstLine + unit.length);
  warn(`${counted(active.length, 'statement')} of ${baseName(path)} did not run, the first at line ${active[0].firstLine + 1}`);
  // What is left may have relied on what was taken out to be harmless.
  return activeUnits(lines).length === 0 ? lines : permittedLines(lines, path, consent);
}

function restoreStopConditions(lines: readonly string[]): void {
  for (const stop of lines.map(parseStopComment)) {
    const referent = stop && resolvePath(stop.path);
    if (stop && isDefined(referent)) referent.program.stops.set(stop.line, stop.condition);
  }
}
