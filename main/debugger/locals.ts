// The names that a frame sees. Nothing here runs APL code.
import { inFrame } from '../../apl/debug/probe';
import { FrameKind, functionFrames, type Frame } from '../../apl/eval/frame';
import { argumentNamed, inSpace, peek, resolveSpace } from '../../apl/eval/lookup';
import type { DfnProgram, TradfnProgram } from '../../apl/eval/program';
import { isValue, type Outcome } from '../../apl/runtime/functions';
import { machine } from '../../apl/runtime/machine';
import { analyse } from '../../apl/syntax/analysis';
import { parentOf } from '../../apl/syntax/paths';
import { systemVariableNamed } from '../../apl/system/variables';
import type { Description, Local } from '../../common/protocol/debugger';
import { describe } from './describe';
import { programsByPath } from './paths';
import { frameAt, latestSource } from './stack';

const ARGUMENTS = ['⍺', '⍵', '⍺⍺', '⍵⍵'];
/** Reading any other system name may wait for input, or do work. */
const SETTINGS = /^⎕(IO|ML|CT|DCT|PP|PW|DIV|FR|TRAP|PATH|LX|WSID|EN|DM)$/;

export function readLocals(depth: number | undefined): Local[] {
  const frame = frameAt(depth);
  if (!frame) return [];
  const locals = inFrame(frame, () => localsOf(frame));
  return [...locals].map(([name, value]) => ({ name, ...describe(value), isInSight: value === valueOf(name, machine.frame) }));
}

function localsOf(frame: Frame): Map<string, Outcome> {
  const locals = new Map<string, Outcome>();
  if (frame.kind === FrameKind.Dfn) {
    for (const name of ARGUMENTS) if (argumentNamed(name, frame) !== undefined) locals.set(name, argumentNamed(name, frame));
    for (let scope: Frame | undefined = frame; scope; scope = scope.fn!.outer) {
      for (const [name, slot] of (scope.program as DfnProgram).slots) {
        const value = scope.locals?.[slot]?.value;
        if (value !== undefined && !locals.has(name)) locals.set(name, value);
      }
    }
  }
  const labels = frame.kind === FrameKind.Tradfn ? (frame.program as TradfnProgram).routine.labels : undefined;
  for (const { name } of frame.extras?.shadows ?? []) if (!labels?.has(name)) locals.set(name, valueOf(name, frame));
  return locals;
}

function valueOf(name: string, frame: Frame | undefined): Outcome {
  if (/^⎕(?!SE\b|THIS\b)/.test(name)) return SETTINGS.test(name) ? systemVariableNamed(name)?.get() : undefined;
  return peek(name.split('.'), frame);
}

interface Mention {
  name: string;
  path: string;
  line: number;
  column: number;
  isLocal: boolean;
  depth?: number;
}

/** A function is left to the documentation. */
export function peekName(mention: Mention): Description | null {
  const { name, path, isLocal } = mention;
  const frame = frameRunning(mention);
  const space = resolveSpace(parentOf(path));
  let value: Outcome;
  if (frame) value = inFrame(frame, () => valueOf(name, frame));
  // Through ⎕THIS, so that a local of the suspended dfn does not hide it.
  else if (space && !isLocal) value = inSpace(space, () => valueOf(name[0] === '⎕' ? name : `⎕THIS.${name}`, undefined));
  return isValue(value) ? describe(value) : null;
}

/** The call whose code holds a place most closely. ⍺ and ⍵ in a dfn that is not running belong to no call. */
function frameRunning({ name, path, line, column, depth }: Mention): Frame | undefined {
  const source = programsByPath().get(path)?.source;
  if (!source) return undefined;
  const offset = source.lines.slice(0, line).reduce((sum, text) => sum + text.length + 1, column);
  const dfn = analyse(source.text).scopes.findLast(({ kind, start, end }) => kind === 'dfn' && start <= offset && offset < end);
  const calls = functionFrames().filter((frame) => latestSource(frame) === source);
  const [first] = name.split('.');
  const isOwnName = ARGUMENTS.includes(first) || dfn?.declarations.has(first) === true;
  const runsThere = ({ kind, program, source: running }: Frame): boolean => {
    if (kind === FrameKind.Tradfn) return !dfn || !isOwnName;
    const { group } = program as DfnProgram;
    if (running !== source) return program!.name !== '' && (!isOwnName || dfn?.parent?.kind !== 'dfn');
    return isOwnName ? group.start === dfn?.start : group.start <= offset && offset < group.end;
  };
  return calls.find((frame) => frame.depth <= (depth ?? Infinity) && runsThere(frame)) ?? calls.findLast(runsThere);
}
