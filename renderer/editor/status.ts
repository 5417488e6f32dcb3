// The editor's part of the status bar.
import { CircleAlert, Hourglass, TriangleAlert } from 'lucide';
import { shortPath } from '../../apl/syntax/paths';
import { counted } from '../../common/counted';
import type { TextFormat } from '../../common/protocol/editor';
import { addStatusItem } from '../shell';
import { activeEditor } from './api';
import { PATIENCE } from './fixing';
import type { EditorView } from './view';

const FORMAT_NAMES: Readonly<Record<TextFormat, string>> = {
  source: '',
  vector: 'Character vector',
  lines: 'Vector of character vectors',
  matrix: 'Character matrix',
};

const waitingItem = addStatusItem({ id: 'editor.waiting', side: 'left', order: 80 });
const problemItem = addStatusItem({ id: 'editor.problems', side: 'right', order: 10 });
const placeItem = addStatusItem({ id: 'editor.place', side: 'right', order: 11 });

/** Says what is held up, if a busy interpreter keeps an answer waiting. */
export async function whileWaiting<Result>(purpose: string, answer: Promise<Result>): Promise<Result> {
  const timer = setTimeout(() => waitingItem.show({ text: `Waiting to ${purpose}`, icon: Hourglass, tone: 'accent' }), PATIENCE);
  try {
    return await answer;
  } finally {
    clearTimeout(timer);
    waitingItem.show(undefined);
  }
}

export function showStatus(): void {
  const view = activeEditor() as EditorView | undefined;
  const position = view?.editor.getPosition();
  if (!view || !position) return [problemItem, placeItem].forEach((item) => item.show(undefined));
  const { document } = view;
  const place = document.promptAnalysis() && view.placeAt(position.lineNumber);
  const where = place ? `${shortPath(place.path)}[${place.line}]` : FORMAT_NAMES[view.format] || shortPath(view.path);
  placeItem.show({ text: `${where}, column ${position.column}`, command: 'editor.goToLine', tooltip: 'Go to a line' });

  const problems = document.problems.filter(({ severity }) => severity !== 'hint');
  const atCursor = problems.find(({ start, end }) => start <= view.cursor && view.cursor <= end);
  const hasError = (atCursor ? [atCursor] : problems).some(({ severity }) => severity === 'error');
  const text = atCursor?.message ?? counted(problems.length, 'problem');
  const look = hasError ? ({ icon: CircleAlert, tone: 'error' } as const) : ({ icon: TriangleAlert, tone: 'warning' } as const);
  problemItem.show(
    problems.length === 0 ? undefined : { text, ...look, command: 'editor.nextProblem', tooltip: 'Go to the next problem' },
  );
}
