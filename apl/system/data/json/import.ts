// JSON text as APL data, or as a matrix with a row for each value.
import { reserve } from '../../../array/allocate';
import { EMPTY_TEXT, enclose, fromItems, fromText, vector, ZILDE } from '../../../array/build';
import type { Value } from '../../../array/value';
import { reserveItems } from '../../../runtime/long-lists';
import { machine, pollInterrupt } from '../../../runtime/machine';
import { Namespace } from '../../../runtime/namespace';
import { checkNesting, JsonType, type JsonOptions } from './format';
import { mangle } from './names';
import { Scanner } from './scanner';

const NAMESPACE_BYTES = 512;
const MEMBER_BYTES = 128;
const ARRAY_BYTES = 128;

export function importJson(text: string, options: JsonOptions): Value {
  const scanner = new Scanner(text, options.isJson5);
  const result = options.isMatrix ? readMatrix(scanner, options) : readData(scanner, options);
  if (scanner.peek() !== undefined) throw scanner.expected('the end');
  return result;
}

/** Whether another item comes before `closer`, which is taken if not. */
function hasItem(scanner: Scanner, closer: string, isFirst: boolean): boolean {
  pollInterrupt();
  if (scanner.take(closer)) return false;
  if (isFirst) return true;
  if (!scanner.take(',')) throw scanner.expected(`a comma or ${closer}`);
  return !(scanner.isJson5 && scanner.take(closer));
}

function readMemberName(scanner: Scanner): string {
  const name = scanner.memberName();
  if (!scanner.take(':')) throw scanner.expected('a colon');
  return name;
}

function readWord(scanner: Scanner, options: JsonOptions): Value {
  const word = scanner.word();
  if (word === undefined) throw scanner.expected('a value');
  return word === 'null' ? options.nullValue : enclose(fromText(word.replace('+', '')));
}

function readData(scanner: Scanner, options: JsonOptions): Value {
  const displayForm = `${machine.space.path()}.[JSON object]`;

  const readObject = (depth: number): Value => {
    checkNesting(depth);
    reserve(NAMESPACE_BYTES);
    const space = new Namespace(undefined, machine.space);
    space.customDisplayForm = displayForm;
    for (let isFirst = true; hasItem(scanner, '}', isFirst); isFirst = false) {
      reserve(MEMBER_BYTES);
      space.set(mangle(readMemberName(scanner)), readValue(depth + 1));
    }
    return space;
  };

  const readValue = (depth: number): Value => {
    if (scanner.take('{')) return readObject(depth);
    if (scanner.take('[')) {
      checkNesting(depth);
      const items: Value[] = [];
      reserve(ARRAY_BYTES);
      while (hasItem(scanner, ']', items.length === 0)) {
        reserveItems(items.length);
        items.push(readValue(depth + 1));
      }
      return vector(items);
    }
    const text = scanner.string();
    return text === undefined ? (scanner.number() ?? readWord(scanner, options)) : fromText(text);
  };
  return readValue(0);
}

function readMatrix(scanner: Scanner, options: JsonOptions): Value {
  const cells: Value[] = [];
  const readValue = (depth: number, name: Value): void => {
    reserveItems(cells.length, 4);
    const isObject = scanner.take('{');
    if (isObject || scanner.take('[')) {
      checkNesting(depth);
      cells.push(depth, name, ZILDE, isObject ? JsonType.Object : JsonType.Array);
      for (let isFirst = true; hasItem(scanner, isObject ? '}' : ']', isFirst); isFirst = false) {
        readValue(depth + 1, isObject ? fromText(readMemberName(scanner)) : EMPTY_TEXT);
      }
      return;
    }
    const text = scanner.string();
    const value = text === undefined ? (scanner.number() ?? readWord(scanner, options)) : fromText(text);
    const otherType = typeof value === 'number' ? JsonType.Number : value === options.nullValue ? JsonType.Null : JsonType.Raw;
    cells.push(depth, name, value, text === undefined ? otherType : JsonType.String);
  };
  readValue(0, EMPTY_TEXT);
  return fromItems([cells.length / 4, 4], cells);
}
