// The panel that shows each name whose source changed both in its file and in the workspace.
import { GitCompare } from 'lucide';
import { counted } from '../../common/counted';
import { clashesChanged, listClashes, resolveClash, type LinkClash } from '../../common/protocol/workspace';
import { call, on } from '../bridge';
import { addStatusItem, button, element, findPanel, notifyError, openPanel, registerCommand, registerPanel } from '../shell';

const PANEL = 'link-clashes';
const SHOW_COMMAND = 'workspace.showClashes';
const LINE_CLASSES: Readonly<Record<string, string>> = { '-': 'in-file', '+': 'in-workspace' };

export function activateClashes(): void {
  const list = element('div', { class: 'clashes', tabindex: 0 });
  const status = addStatusItem({ id: 'link-clashes', side: 'left', order: 40 });
  let clashes: readonly LinkClash[] = [];

  const show = (latest: readonly LinkClash[]): void => {
    const isNews = latest.some(({ name }) => !clashes.some((known) => known.name === name));
    clashes = latest;
    list.replaceChildren(...clashes.map(renderClash));
    const text = counted(clashes.length, 'clash', 'clashes');
    status.show(clashes.length > 0 ? { text, icon: GitCompare, tone: 'warning', command: SHOW_COMMAND } : undefined);
    if (clashes.length === 0) findPanel(PANEL)?.close();
    else if (isNews) openPanel(PANEL, { focus: false });
  };

  registerPanel({
    type: PANEL,
    title: 'Clashes',
    icon: GitCompare,
    area: 'editor',
    isTransient: true,
    create: (panel) => {
      panel.element.append(list);
      return { focus: () => list.focus() };
    },
  });
  registerCommand({
    id: SHOW_COMMAND,
    title: 'Show Clashes with Linked Files',
    when: () => clashes.length > 0,
    run: () => openPanel(PANEL),
  });
  on(clashesChanged, (event) => show(event.clashes));
  call(listClashes).then(show, notifyError);
}

function renderClash({ name, path, diff }: LinkClash): HTMLElement {
  const choice = (label: string, use: 'file' | 'workspace'): HTMLElement =>
    button(label, () => void call(resolveClash, { name, use }).catch(notifyError));
  return element(
    'section',
    { class: 'clash', 'aria-label': name },
    element('h2', { class: 'code' }, name),
    element('p', { class: 'muted' }, `Changed both here and in ${path}. The one that you don’t choose is kept beside that file.`),
    element(
      'p',
      { class: 'clash-key' },
      element('span', { class: 'in-file' }, '- in the file'),
      element('span', { class: 'in-workspace' }, '+ in the workspace'),
    ),
    element('pre', { class: 'code' }, ...diff.map((line) => element('div', { class: LINE_CLASSES[line[0]] }, line))),
    element('div', { class: 'button-row' }, choice('Use the File’s', 'file'), choice('Use the Workspace’s', 'workspace')),
  );
}
