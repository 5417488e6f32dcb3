// The text that an editor shows for a name, and the array that character text stands for.
import { fromLines, fromRows, fromText, itemsOf } from '../../apl/array/build';
import { isCharacters, toLines, toText } from '../../apl/array/read';
import { AplArray, countOf, Kind, rankOf, type Value } from '../../apl/array/value';
import { partSource } from '../../apl/display/functions/source';
import { structureOf } from '../../apl/display/functions/structure';
import { toArrayNotation } from '../../apl/display/notation';
import { sourceOf } from '../../apl/eval/definitions';
import { limitError } from '../../apl/runtime/errors';
import { isValue, type Referent } from '../../apl/runtime/functions';
import { isNamedBy, Namespace } from '../../apl/runtime/namespace';
import type { TextFormat } from '../../common/protocol/editor';

/** An open array is read again after every line of the session, so its size must be bounded. */
const MOST_ITEMS = 200_000;
const MOST_CHARACTERS = 2_000_000;
/** Characters that an editor would drop, change or hide. Array notation spells them out. */
const UNEDITABLE = /(?![\t\n])[\p{Cc}\p{Cs}\u2028\u2029\ufeff]/u;

type DataFormat = Exclude<TextFormat, 'source'>;

function sizeOf(value: Value): number {
  if (!(value instanceof AplArray) || value.kind !== Kind.Boxed) return countOf(value);
  let size = 0;
  for (const item of itemsOf(value)) if ((size += Math.max(1, sizeOf(item))) > MOST_CHARACTERS) break;
  return size;
}

function isCharacterVector(value: Value): boolean {
  return rankOf(value) === 1 && isCharacters(value);
}

function linesIn(value: Value, format: DataFormat): string[] | undefined {
  if (format === 'vector') return isCharacterVector(value) ? [toText(value, 'the text')] : undefined;
  if (format === 'matrix') return rankOf(value) === 2 && isCharacters(value) ? toLines(value, 'the text') : undefined;
  const isNested = value instanceof AplArray && value.kind === Kind.Boxed && rankOf(value) === 1;
  return isNested && itemsOf(value).every(isCharacterVector) ? toLines(value, 'the text') : undefined;
}

/** Undefined unless an editor can show the value in this format, and give it back unchanged. */
function characterText(value: Value, format: DataFormat): string | undefined {
  const lines = sizeOf(value) <= MOST_CHARACTERS ? linesIn(value, format) : undefined;
  if (!lines?.length || lines.some((line) => UNEDITABLE.test(line) || (format !== 'vector' && line.includes('\n'))))
    return undefined;
  if (format !== 'matrix') return lines.join('\n');
  // Fixing pads the rows again. One keeps its blanks if nothing else would hold the matrix's width.
  const rows = lines.map((line) => line.replace(/(?<! ) +$/, ''));
  return (rows.some((row, index) => row === lines[index]) ? rows : rows.with(0, lines[0])).join('\n');
}

export function formatOf(referent: Referent): TextFormat {
  const formats = isValue(referent) ? (['vector', 'matrix', 'lines'] as const) : [];
  return formats.find((format) => characterText(referent as Value, format) !== undefined) ?? 'source';
}

export function arrayOf(text: string, format: DataFormat): Value {
  if (format === 'vector') return fromText(text);
  return (format === 'lines' ? fromLines : fromRows)(text.split('\n'));
}

function sourceLines(referent: Referent, space: Namespace, name: string): readonly string[] | undefined {
  if (referent instanceof Namespace) return isNamedBy(referent, space, name) ? referent.script : undefined;
  if (!isValue(referent)) return sourceOf(referent, name) ?? [`${name}←${partSource(structureOf(referent), false)}`];
  if (sizeOf(referent) > MOST_ITEMS) {
    throw limitError(
      `${name} has over ${MOST_ITEMS.toLocaleString('en')} items, too many to edit. Edit a part of it, and assign that back`,
    );
  }
  const [first, ...rest] = toArrayNotation(referent);
  // Cells that start beside the bracket stay in line under it.
  const margin = /^[([]./.test(first) ? ' '.repeat(name.length + 1) : '';
  return [`${name}←${first}`, ...rest.map((line) => margin + line)];
}

/** Undefined if the name has no value, or none that suits the format. Raises an error for an array that cannot be written. */
export function textOf(space: Namespace, name: string, format: TextFormat): string | undefined {
  const binding = space.bindings.get(name);
  if (binding?.value === undefined) return undefined;
  if (format !== 'source') return isValue(binding.value) ? characterText(binding.value, format) : undefined;
  const lines = sourceLines(binding.value, space, name);
  return lines && [...(binding.leadingComment ?? []), ...lines].join('\n');
}
