// The first screen: what to type, how to type it, and where to go next.
import './welcome.css';
import { Sparkles } from 'lucide';
import { describeGlyph } from '../../common/glyphs';
import {
  element,
  hasCommand,
  keyLabelOf,
  onSettingsChange,
  openPanel,
  registerCommand,
  registerPanel,
  runCommand,
  settings,
} from '../shell';
import { examples, row, type Example } from './rows';
import { registerTour } from './tour';

const EXAMPLES: Example[] = [
  ['+/⍳100', 'Add up the numbers from 1 to 100'],
  ['(⍳9)∘.×⍳9', 'Make a times table'],
  ["{⍺,≢⍵}⌸'mississippi'", 'Count each letter'],
  [')ED twice', 'Write a function; Esc keeps it'],
];

/** Offered if some feature has registered the command. */
const NEXT_STEPS = [
  ['tour.open', 'Take the tour'],
  ['docs.showAtCursor', 'Help on what is at the cursor'],
  ['workspace.open', 'Open a workspace'],
  ['view.palette', 'Find any command'],
  ['settings.open', 'Change the settings'],
];

function nextStep([command, label]: string[]): HTMLElement {
  const key = keyLabelOf(command);
  return row(() => runCommand(command), label, key !== undefined && element('kbd', {}, key));
}

function keysFor(glyph: string, keys = [describeGlyph(glyph)?.key ?? '']): HTMLElement {
  return element('li', {}, ...[settings().prefixKey, ...keys].map((key) => element('kbd', {}, key)), element('b', {}, glyph));
}

function page(): HTMLElement[] {
  return [
    element('h1', {}, 'Welcome to Nabla'),
    element('p', { class: 'muted' }, 'Type a line of APL in the session, and press Enter.'),
    element('h2', {}, 'Try one'),
    examples(EXAMPLES),
    element('h2', {}, 'Type a glyph'),
    element(
      'p',
      {},
      'Press ',
      element('kbd', {}, settings().prefixKey),
      ' and then a key. Pause after it to see the keyboard, or press it twice to search by name.',
    ),
    element('ul', {}, keysFor('⍳'), keysFor('←'), keysFor('⍴', [settings().prefixKey, 'rho', 'Enter'])),
    element('h2', {}, 'Go on'),
    ...NEXT_STEPS.filter(([command]) => hasCommand(command)).map(nextStep),
  ];
}

export function activate(): void {
  registerPanel({
    type: 'welcome',
    title: 'Welcome',
    icon: Sparkles,
    area: 'right',
    opensAtStart: true,
    givesWay: true,
    create(panel) {
      const content = element('div', { class: 'welcome' }, ...page());
      panel.element.append(content);
      return {
        focus: () => content.querySelector('button')?.focus(),
        dispose: onSettingsChange(() => content.replaceChildren(...page())),
      };
    },
  });
  registerCommand({ id: 'welcome.show', title: 'Welcome', menu: { name: 'Help', group: 0 }, run: () => openPanel('welcome') });
  registerTour();
}
