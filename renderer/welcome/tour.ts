// The guide to resources/workspaces/tour.apl.
import { Compass } from 'lucide';
import { stateChanged } from '../../common/protocol/session';
import { on } from '../bridge';
import { sessionState } from '../session';
import { button, element, findPanel, openPanel, openPanels, registerCommand, registerPanel, runCommand } from '../shell';
import { examples, type Example } from './rows';

const WORKSPACE = 'tour';

const STOPS: { title: string; panel?: string; lines: Example[] }[] = [
  {
    title: 'See each step',
    panel: 'explain',
    lines: [[']explain (+/÷≢)mass', 'The mean mass, by a fork. Point at a node to see its part of the line']],
  },
  { title: 'Look at data', panel: 'grid', lines: [[']view planets', 'Open the table in a grid, where you can edit it']] },
  {
    title: 'Plot it',
    panel: 'plot',
    lines: [
      [']plot planet diameter', 'Bars. Point at one for its value'],
      ['diameter÷←3⊃diameter', 'Measure in Earths: the plot follows'],
      [']plot 1 Position¨⍳88', 'Mercury on each day of its year. Scroll to zoom'],
    ],
  },
  {
    title: 'Find what is slow',
    panel: 'profiler',
    lines: [
      ["]profile 'Mars' Distances ⍳2000", 'Time each function and line'],
      ["]runtime -c '⌈/mass' '⊃mass[⍒mass]'", 'Compare two ways to find the heaviest'],
    ],
  },
  {
    title: 'Read the docs',
    panel: 'docs',
    lines: [['Year', 'Its comments are its page. F1 shows that of any name or glyph', ['docs.show', '#.Year']]],
  },
  { title: 'Call JavaScript', lines: [["(⌶'nabla.stdlib.str.upper')planet", '⌶ makes an APL function of a module’s function']] },
];

function isLoaded(workspaceName = sessionState().workspaceName): boolean {
  return /(^|[\\/])tour(\.\w+)?$/.test(workspaceName);
}

function load(): Promise<unknown> {
  return runCommand('workspace.open', WORKSPACE);
}

function show(focus: boolean): void {
  openPanel('tour', { focus });
  findPanel('welcome')?.close();
}

/** Together, the stops' panels would leave each too little room. */
function closePanelsBut(kept: string | undefined): void {
  for (const { panel } of STOPS) if (panel !== undefined && panel !== kept) openPanels(panel).forEach((open) => open.close());
}

function page(hasData: boolean): HTMLElement[] {
  const stops = STOPS.flatMap(({ title, panel, lines }, index) => [
    element('h2', {}, `${index + 1}. ${title}`),
    examples(lines, () => closePanelsBut(panel)),
  ]);
  return [
    element('h1', {}, 'A tour of Nabla'),
    element('p', { class: 'muted' }, 'The data is from NASA’s Planetary Fact Sheet. Click a line to run it.'),
    ...(hasData ? stops : [element('h2', {}, 'The tour needs its workspace'), button('Open it', () => void load(), 'primary')]),
  ];
}

export function registerTour(): void {
  registerPanel({
    type: 'tour',
    title: 'Tour',
    icon: Compass,
    // Opposite the docs and beside no editor, so that no stop covers the guide.
    area: 'left',
    isTransient: true,
    create(panel) {
      let hasData = isLoaded();
      const content = element('div', { class: 'welcome tour' }, ...page(hasData));
      panel.element.append(content);
      return {
        focus: () => content.querySelector('button')?.focus(),
        dispose: on(stateChanged, ({ workspaceName }) => {
          if (isLoaded(workspaceName) === hasData) return;
          hasData = !hasData;
          content.replaceChildren(...page(hasData));
        }),
      };
    },
  });
  registerCommand({
    id: 'tour.open',
    title: 'Take the Tour',
    menu: { name: 'Help', group: 0 },
    async run() {
      if (!isLoaded()) await load();
      show(true);
    },
  });
  let wasLoaded = isLoaded();
  on(stateChanged, ({ workspaceName }) => {
    if (!wasLoaded && workspaceName === WORKSPACE) show(false);
    wasLoaded = isLoaded(workspaceName);
  });
}
