// What is plotted: the result of an expression, or variables that can be read again as they change.
import { vector } from '../array/build';
import { countOf, type Value } from '../array/value';
import { execute } from '../eval/execute';
import { isPath, resolvePath } from '../eval/lookup';
import { domainError, valueError } from '../runtime/errors';
import { isValue } from '../runtime/functions';
import { machine, settings } from '../runtime/machine';
import { lastNameOf } from '../syntax/paths';
import type { Subject } from './figure';

/** Reading shares an array, so a variable that has changed since holds a different one. */
export function readVariables(paths: readonly string[]): Value[] {
  return paths.map((path) => {
    const found = resolvePath(path);
    if (found === undefined || !isValue(found)) throw valueError(`there is no variable ${path}`);
    return found;
  });
}

/** The items of a strand as they are written, such as `x` and `1○x` in `x (1○x)`; none if the expression is anything else. */
export function strandItems(expression: string, value: Value): string[] {
  const items: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: word, index } of expression.matchAll(/'[^']*'|[()]|[^\s()']+/g)) {
    if (word === '(' && depth++ === 0) start = index + 1;
    else if (word === ')' && --depth === 0) items.push(expression.slice(start, index).trim());
    else if (depth === 0) {
      if (variablesIn(word).length === 0) return [];
      items.push(word);
    }
  }
  const endsInArray = (item: string): boolean => {
    const name = /[\p{L}_∆⍙][\p{L}\d_∆⍙.]*$/u.exec(item)?.[0];
    return /[\d)\]']$/.test(item) || (name !== undefined && variablesIn(name).length > 0);
  };
  if (items.length < 2 || items.length !== countOf(value) || !items.every(endsInArray)) return [];
  // Numbers and texts that are written out are no name.
  return items.map((item) => (/^('[^']*'|[\d\s.¯E])*$/.test(item) ? '' : item));
}

export function namesOf(paths: readonly string[]): string[] {
  return paths.map(lastNameOf);
}

export function subjectOf(values: readonly Value[], names: readonly string[]): Subject {
  return { value: values.length === 1 ? values[0] : vector([...values]), names, origin: settings().indexOrigin };
}

/** The qualified names in an expression that is only variables; otherwise none. */
export function variablesIn(expression: string): string[] {
  const words = expression.split(/\s+/);
  const paths = words.map((word) => (/^(#|⎕SE)/i.test(word) ? word : `${machine.space.path()}.${word}`));
  const areVariables = paths.every((path, index) => {
    const found = isPath(path) ? resolvePath(path) : undefined;
    return found !== undefined && isValue(found) && found === resolvePath(words[index]);
  });
  return areVariables ? paths : [];
}

export function evaluateData(expression: string): Value {
  const outcome = execute(expression);
  if (outcome === undefined) throw valueError('the expression gives nothing to plot');
  if (!isValue(outcome)) throw domainError('a plot needs an array: to see a function f, apply it, as in ]plot f ⍳100');
  return outcome;
}
