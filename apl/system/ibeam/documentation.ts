// The JSDoc behind a function that ⌶ derived. None of the module's code runs, so no approval is needed.
import { isText, toText } from '../../array/read';
import { DerivedFunction, isValue, PrimitiveOperator, type Outcome } from '../../runtime/functions';
import { machine } from '../../runtime/machine';
import type { ExportDescription } from './module-host';

/** The path that a function was derived from; undefined for anything else. */
function modulePathOf(referent: Outcome): string | undefined {
  if (!(referent instanceof DerivedFunction)) return undefined;
  const { operator, left } = referent;
  const isIBeam = operator instanceof PrimitiveOperator && operator.name === '⌶';
  return isIBeam && isValue(left) && isText(left) ? toText(left, 'a module path') : undefined;
}

/** Undefined unless it is derived with ⌶ from a module that can be found. */
export function moduleDocumentation(referent: Outcome): (ExportDescription & { path: string }) | undefined {
  const path = modulePathOf(referent);
  if (path === undefined) return undefined;
  const description = machine.host.modules.describe(path);
  return description && { path, ...description };
}
