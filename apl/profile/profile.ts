// ]profile: one real run of an expression, timed.
import { runSource } from '../eval/execute';
import { asAplError, withoutSuspending } from '../eval/failure';
import { FrameKind } from '../eval/frame';
import { Source } from '../eval/source';
import { machine } from '../runtime/machine';
import { formatShare, formatTime, lineLabel, type Profile, type Timing } from '../syntax/profile';
import { Profiler } from './profiler';
import { table } from '../display/table';

const SHOWN_ROWS = 15;
const SOURCE_WIDTH = 40;

/** An error or an interrupt ends the run, and what was measured until then is kept. */
export function profile(expression: string): Profile {
  const profiler = new Profiler();
  const { pausesAt, keepsTailCalls, host } = machine;
  Object.assign(machine, { pausesAt: profiler.onLine, keepsTailCalls: true });
  let failure: string | undefined;
  const start = host.clock.elapsed();
  try {
    withoutSuspending(() => runSource(new Source(expression), FrameKind.Execute, true));
  } catch (thrown) {
    const error = asAplError(thrown);
    if (!error) throw thrown;
    failure = [error.toString(), ...(error.location ?? [])].join('\n');
  } finally {
    Object.assign(machine, { pausesAt, keepsTailCalls });
  }
  const total = host.clock.elapsed() - start;
  return { expression, total, functions: profiler.functions, calls: profiler.calls, failure };
}

function clip(text: string, width: number): string {
  const characters = [...text];
  return characters.length > width ? `${characters.slice(0, width - 1).join('')}…` : text;
}

export function profileLines({ total, functions }: Profile): string[] {
  const heading = `Total ${formatTime(total)}`;
  if (functions.length === 0) return [`${heading}, all in primitives: no defined function was called.`];
  const section = (titles: string[], entries: (Timing & { label: string; text?: string })[]): string[] => {
    const rows = entries
      .toSorted((first, second) => second.self - first.self)
      .slice(0, SHOWN_ROWS)
      .map(({ label, count, self, total: inclusive, text = '' }) => [
        label,
        String(count),
        formatTime(self),
        formatShare(self, total),
        formatTime(inclusive),
        clip(text, SOURCE_WIDTH),
      ]);
    const [top, ...body] = table([[...titles, 'Self', 'Share', 'Total', ''], ...rows], 'lrrrrl');
    // The source gives way to a narrow session, and the figures do not.
    const width = Math.max(machine.printWidth, top.length + 3);
    const rest = entries.length > SHOWN_ROWS ? [`… and ${entries.length - SHOWN_ROWS} more`] : [];
    return ['', top, ...body.map((line) => clip(line, width)), ...rest];
  };
  const lines = functions.flatMap((fn) => fn.lines.map((line) => ({ ...line, label: lineLabel(fn, line) })));
  return [
    `${heading}, with the compiler off`,
    ...section(
      ['Function', 'Calls'],
      functions.map((fn) => ({ ...fn, label: fn.name })),
    ),
    ...section(['Line', 'Runs'], lines),
  ];
}
