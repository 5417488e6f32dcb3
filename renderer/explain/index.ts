// Explain: the values inside a line.
import './explain.css';
import { Network } from 'lucide';
import { explained } from '../../common/protocol/explain';
import { on } from '../bridge';
import { pickedDepth, selectLatestFrame } from '../debugger';
import { sessionState } from '../session';
import { activePanel, activeText, openPanel, registerCommand, registerPanel } from '../shell';
import { expressionAt, usesArguments } from './expression-at';
import { Offer } from './offer';
import { ExplainPanel } from './panel';

let current: ExplainPanel | undefined;

function open(focus: boolean): ExplainPanel {
  openPanel('explain', { focus });
  return current!;
}

/** An empty line stands for the suspended statement. */
function explainLine(line: string, path?: string): unknown {
  const panel = open(true);
  const { isSuspended } = sessionState();
  if (line.trim() === '' && !isSuspended) return undefined;
  return usesArguments(line) && !isSuspended ? panel.askForArguments(line, path) : panel.run(line, path);
}

export function activate(): void {
  const explainLatest = (): unknown =>
    explainLine(pickedDepth() !== undefined || (sessionState().isSuspended && offer.isInFunction) ? '' : offer.lastLine);
  const offer = new Offer(() => {
    selectLatestFrame();
    explainLatest();
  });
  const explainAtCursor = (): unknown => {
    const target = activeText();
    const { text = '', cursor = 0, selection = '' } = target?.read() ?? {};
    offer.withdraw();
    if (activePanel()?.type === 'debugger') return explainLine('');
    if (selection.trim() !== '') return explainLine(selection.trim(), target?.path?.());
    if (!target?.path) return text.trim() === '' ? explainLatest() : explainLine(text.replace(/^\s*\]explain\b/i, '').trim());
    const start = cursor === 0 ? 0 : text.lastIndexOf('\n', cursor - 1) + 1;
    return explainLine(expressionAt(text.slice(start).split('\n', 1)[0], cursor - start), target.path());
  };

  registerPanel({
    type: 'explain',
    title: 'Explain',
    icon: Network,
    area: 'right',
    create: (panel) => (current = new ExplainPanel(panel, () => (current = undefined))),
  });
  registerCommand({ id: 'explain.show', title: 'Explain', menu: { name: 'View', group: 0.45 }, run: () => open(true) });
  registerCommand({
    id: 'explain.atCursor',
    title: 'Explain Line',
    keys: ['Mod+Shift+X'],
    menu: { name: 'Debug', group: 9 },
    run: explainAtCursor,
  });
  registerCommand({
    id: 'explain.line',
    title: 'Explain a Given Line',
    isInternal: true,
    run: (line) => explainLine(String(line)),
  });
  on(explained, (result) => open(false).show(result));
}
