// ⎕R and ⎕S.
import { fromText, vector } from '../../../array/build';
import { textOfRavel, toLines } from '../../../array/read';
import { rankOf, type Value } from '../../../array/value';
import { domainError, rankError } from '../../../runtime/errors';
import { AplFunction, PrimitiveOperator, type Operand } from '../../../runtime/functions';
import { reserveItems } from '../../../runtime/long-lists';
import { ambivalent } from '../../calling';
import { encodeText } from '../../files/encode';
import { UTF_8 } from '../../files/encodings';
import { isLineEnd } from '../../files/line-ends';
import { sizeOfTie, toTie, writeTie } from '../../files/ties';
import { withOptions } from '../../options';
import { CodePointBuffer, codePointsOf } from './code-points';
import { compilePattern } from './compile';
import { forEachLine, linesOfDocument, readDocument, type Document } from './document';
import { Matcher } from './matcher';
import { forEachMatch, type Match } from './matches';
import { OPTION_NAMES, toSearchOptions, type SearchOptions } from './options';
import { toTransformation, type Transformation } from './transformation';

interface Job {
  document: Document;
  transformation: Transformation;
  options: SearchOptions;
  visitMatches(visit: (match: Match) => void): void;
}

function toSources(operand: Operand): string[] {
  if (operand instanceof AplFunction) throw domainError('the left operand must be search patterns, not a function');
  if (rankOf(operand) > 1) throw rankError('the search patterns must be a character vector, or a vector of them');
  return toLines(operand, 'the search pattern');
}

function prepare(operands: [Operand, Operand], right: Value, options: SearchOptions, replaces: boolean, needsText: boolean): Job {
  const sources = toSources(operands[0]);
  const asPattern = (source: string): string => (options.hasLiteralSearch ? source.replace(/[\\^$.|?*+()[{]/g, '\\$&') : source);
  const matchers = sources.map((source) => new Matcher(compilePattern(asPattern(source), options.flags)));
  const patterns = sources.map((source, index) => ({ source, names: matchers[index].program.names }));
  const transformation = toTransformation(operands[1], {
    patterns,
    replaces,
    needsText,
    isLiteral: options.hasLiteralTransformation,
  });
  const document = readDocument(right, options.reading);
  const scan = { matchers, overlaps: options.overlaps, limit: options.limit };
  const visitMatches: Job['visitMatches'] = (visit) => {
    if (options.isLineByLine) forEachLine(document, (line, lineNumber) => forEachMatch(scan, line, lineNumber, visit));
    else forEachMatch(scan, { text: document.text, start: 0, end: document.end }, 0, visit);
  };
  return { document, transformation, options, visitMatches };
}

function replaceMatches({ document, transformation, visitMatches }: Job): CodePointBuffer {
  const output = new CodePointBuffer();
  let copied = 0;
  visitMatches((match) => {
    output.add(document.text, copied, match.bounds[0]);
    transformation.write(match, output);
    copied = match.bounds[1];
  });
  output.add(document.text, copied, document.end);
  return output;
}

function replaced(job: Job): Value {
  const { document, options } = job;
  const output = replaceMatches(job);
  if (options.resultForm === 'Simple' || (options.resultForm === 'Implied' && document.source === 'text'))
    return output.toArray();
  const source = document.source === 'noLines' && output.length > 0 ? 'lines' : document.source;
  return linesOfDocument({ text: output.text, start: 0, end: output.length, source });
}

function found({ transformation, visitMatches }: Job): Value {
  const items: Value[] = [];
  visitMatches((match) => {
    reserveItems(items.length);
    const item = transformation.itemFor(match);
    if (item !== undefined) items.push(item);
  });
  return vector(items, transformation.fill);
}

/** Appends the new document, or a line for each match, to a tied file. Returns the file's size. */
function appendResult(job: Job, tieNumber: Value, replaces: boolean): number {
  const { document, transformation, options } = job;
  const tie = toTie(tieNumber);
  const lineEnd = codePointsOf(fromText(options.reading.lineEnd));
  const output = replaces ? replaceMatches(job) : new CodePointBuffer();
  const endLine = (): void => {
    if (output.length > 0 && !isLineEnd(output.text[output.length - 1])) output.add(lineEnd);
  };
  if (replaces) {
    endLine();
  } else {
    job.visitMatches((match) => {
      transformation.write(match, output);
      endLine();
    });
  }
  const size = sizeOfTie(tie);
  return writeTie(
    tie,
    size,
    encodeText(textOfRavel(output.toArray()), options.outputEncoding ?? document.encoding ?? UTF_8, size === 0),
  );
}

function searchOperator(name: string, replaces: boolean): PrimitiveOperator {
  return new PrimitiveOperator(name, true, (patterns, transformation) =>
    withOptions(OPTION_NAMES, (options) => {
      const run = (left: Value | undefined, right: Value): Value => {
        const job = prepare(
          [patterns, transformation!],
          right,
          toSearchOptions(options, replaces),
          replaces,
          replaces || left !== undefined,
        );
        return left !== undefined ? appendResult(job, left, replaces) : replaces ? replaced(job) : found(job);
      };
      return ambivalent(run, (left) => left !== undefined);
    }),
  );
}

export const REGEX_OPERATORS: PrimitiveOperator[] = [searchOperator('⎕R', true), searchOperator('⎕S', false)];
