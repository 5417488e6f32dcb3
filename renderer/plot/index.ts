// Plots: a panel for each variable that is plotted, and one for the latest expression.
import './plot.css';
import { ChartLine } from 'lucide';
import { isName } from '../../apl/syntax/names';
import { shortPath } from '../../apl/syntax/paths';
import { forgotten, plotKey, redrawn, requested, type PlotSettings } from '../../common/protocol/plot';
import { on } from '../bridge';
import { openPanel, prompt, registerCommand, registerPanel, runCommand } from '../shell';
import { PlotPanel } from './panel';

const panels = new Map<string, PlotPanel>();

function show(settings: PlotSettings, focus: boolean): void {
  const key = plotKey(settings.paths);
  panels.get(key)?.replace(settings);
  openPanel('plot', { key, state: settings, focus });
}

function isQualifiedName(text: string): boolean {
  const [root, ...names] = text.split('.');
  return (root === '#' || root === '⎕SE') && names.length > 0 && names.every(isName);
}

/** Takes a qualified name. Anything else is an expression, which is run in the session, where its errors can be seen. */
async function open(given: unknown): Promise<void> {
  const text =
    typeof given === 'string'
      ? given
      : await prompt({ title: 'Plot', placeholder: 'A variable or an expression', action: 'Plot' });
  if (!text?.trim()) return;
  if (isQualifiedName(text)) show({ paths: [text], isFollowing: true, options: { title: shortPath(text) } }, true);
  else await runCommand('session.run', `]plot ${text}`);
}

export function activate(): void {
  registerPanel({
    type: 'plot',
    title: 'Plot',
    icon: ChartLine,
    area: 'editor',
    create(handle) {
      const panel = new PlotPanel(handle);
      panels.set(handle.key, panel);
      return {
        focus: () => panel.focus(),
        resize: () => panel.paint(),
        dispose() {
          panels.delete(handle.key);
          panel.dispose();
        },
      };
    },
  });
  registerCommand({ id: 'plot.open', title: 'Plot…', menu: { name: 'View', group: 0.7 }, run: open });
  on(requested, (settings) => show(settings, false));
  on(forgotten, () => panels.forEach((panel) => void panel.refresh()));
  on(redrawn, ({ key, answer }) => panels.get(key)?.receive(answer));
}
