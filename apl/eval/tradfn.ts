// Calling a ∇ function or operator: its header, its locals and its result.
import { vector } from '../array/build';
import type { Value } from '../array/value';
import { AplError, syntaxError } from '../runtime/errors';
import type { Outcome } from '../runtime/functions';
import { machine } from '../runtime/machine';
import type { Binding, Namespace } from '../runtime/namespace';
import type { NameList } from '../syntax/header';
import { undefinedNameError } from '../syntax/parser';
import { systemVariableNamed } from '../system/variables';
import { spread } from './assign';
import type { DefinedFunction } from './defined';
import { locate } from './failure';
import { Frame, FrameExtras, FrameKind } from './frame';
import { NameShadow, restoreShadows, systemShadow, type Shadow } from './localise';
import type { TradfnProgram } from './program';
import { requireValue } from './results';
import { runRoutine } from './routine';
import { trace } from './stops';

/** The bindings that every call in one namespace uses, looked up once. */
export class CallPlan {
  readonly locals: readonly { name: string; binding: Binding | undefined }[];
  readonly slotCount: number;
  readonly labels: readonly { line: number; binding: Binding }[];
  /** Undefined where the header has no name, or a list of them. */
  readonly left: Binding | undefined;
  readonly right: Binding | undefined;
  readonly result: Binding | undefined;

  constructor(
    { localNames, routine, header }: TradfnProgram,
    readonly home: Namespace,
  ) {
    const single = (list: NameList | undefined): Binding | undefined =>
      list?.isList === false ? home.binding(list.names[0]) : undefined;
    this.locals = [...localNames]
      .filter((name) => name[0] !== '⎕' || systemVariableNamed(name)?.storage)
      .map((name) => ({ name, binding: name[0] === '⎕' ? undefined : home.binding(name) }));
    this.slotCount = routine.steps.reduce((count, { slot }) => Math.max(count, slot + 1), 0);
    this.labels = [...routine.labels].map(([name, line]) => ({ line, binding: home.binding(name) }));
    this.left = single(header.left);
    this.right = single(header.right);
    this.result = single(header.result);
  }
}

export function callTradfn(fn: DefinedFunction, left: Value | undefined, right: Value | undefined): Outcome {
  const program = fn.program as TradfnProgram;
  const { header } = program;
  if (left !== undefined && !header.left) throw syntaxError(`${header.name} takes no left argument`);
  if (right !== undefined) program.frameless.warm(fn, left !== undefined);
  const plan = program.plan?.home === fn.home ? program.plan : (program.plan = new CallPlan(program, fn.home));
  const { frame: caller, space } = machine;
  const frame = new Frame(FrameKind.Tradfn, fn, program.source, fn.home);
  const extras = (frame.extras = new FrameExtras(plan.slotCount));
  extras.routine = program.routine;
  extras.callerScope = caller?.scope ?? caller?.extras?.callerScope;
  extras.shadows = localised(plan);
  try {
    bindArguments(fn, plan, left, right);
    machine.frame = frame;
    machine.space = fn.home;
    if (program.fault) throw locate(Object.assign(new AplError(0, ''), program.fault), frame);
    runRoutine(frame);
    // The function may have been edited meanwhile.
    const names = (frame.program as TradfnProgram).header.result;
    const result = frame.fn === fn && plan.result ? plan.result.share() : names && resultOf(names, fn.home);
    if (frame.source.traces.size > 0) trace(frame, result, 0);
    machine.isShy = names?.isBraced === true;
    return result;
  } finally {
    restoreShadows(frame);
    machine.frame = caller;
    machine.space = space;
  }
}

function localised({ locals, home }: CallPlan): Shadow[] {
  const shadows = new Array<Shadow>(locals.length);
  for (let at = 0; at < locals.length; at++) {
    const { name, binding } = locals[at];
    shadows[at] = binding ? new NameShadow(name, binding) : systemShadow(home, name)!;
  }
  return shadows;
}

function bindArguments(fn: DefinedFunction, plan: CallPlan, left: Value | undefined, right: Value | undefined): void {
  const { home, derivation } = fn;
  const { header } = fn.program as TradfnProgram;
  for (let at = 0; at < plan.labels.length; at++) plan.labels[at].binding.value = plan.labels[at].line;
  if (derivation) header.operands.forEach((name, at) => home.set(name, at === 0 ? derivation.left : derivation.right));
  if (plan.left) plan.left.value = left;
  else if (left !== undefined) bindList(header.left!, left, home);
  if (plan.right) plan.right.value = right;
  else if (right !== undefined) bindList(header.right!, right, home);
}

function bindList({ names }: NameList, value: Value, home: Namespace): void {
  spread(value, names.length, (at, item) => home.set(names[at], item));
}

function resultOf({ names, isList }: NameList, home: Namespace): Outcome {
  if (!isList) return home.get(names[0]);
  const missing = names.find((name) => home.get(name) === undefined);
  if (missing !== undefined) throw undefinedNameError(missing);
  return vector(names.map((name) => requireValue(home.get(name))));
}
