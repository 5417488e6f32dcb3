// The dock: which kinds of panel exist, and where each opens.
import { createDockview, type DockviewApi } from 'dockview';
import { activePanelChanges, DockedPanel, type PanelParameters, panelsByRecency, sideWidths } from './docked-panel';
import { changeWithWidths } from './group-widths';
import { PanelTab } from './panel-tab';
import type { OpenOptions, PanelHandle, PanelType } from './panel-types';
import { Placement } from './placement';

export const panelTypes = new Map<string, PanelType>();
export let dock: DockviewApi;

export const onActivePanelChange = activePanelChanges.on;

export function registerPanel(definition: PanelType): void {
  panelTypes.set(definition.type, definition);
}

function typeNamed(type: string): PanelType {
  const definition = panelTypes.get(type);
  if (!definition) throw new Error(`There is no panel named ${type}`);
  return definition;
}

/** The panel that has the focus, or that had it last. */
export function activePanel(): PanelHandle | undefined {
  return panelsByRecency.at(0);
}

/** The most recently focused first. */
export function openPanels(type: string): PanelHandle[] {
  return panelsByRecency.filter((panel) => panel.type === type);
}

export function findPanel(type: string, key = ''): PanelHandle | undefined {
  return openPanels(type).find((panel) => panel.key === key);
}

/** Moves every open panel back to where it would first open. */
export function rearrangePanels(): void {
  dock.exitMaximizedGroup();
  const panels = [...panelsByRecency];
  const middle = panels[0].api.group;
  for (const panel of panels) if (panel.api.group !== middle) panel.api.moveTo({ group: middle });
  for (const area of ['left', 'right', 'editor', 'bottom'] as const) {
    const members = panels.filter((panel) => panel.definition.area === area);
    if (members.length === 0) continue;
    changeWithWidths(dock, sideWidths(), (widths) => {
      const group = new Placement(dock, widths).addGroup(area, middle);
      for (const panel of members) panel.api.moveTo({ group });
    });
  }
}

/** Opens a panel, or reveals the one that already has this type and key. */
export function openPanel(type: string, { key = '', title, state, focus = true, ...placement }: OpenOptions = {}): PanelHandle {
  const definition = typeNamed(type);
  if (!findPanel(type, key)) {
    const params: PanelParameters = { key, state };
    const id = key ? `${type}:${key}` : type;
    if (definition.area === 'editor')
      panelsByRecency.filter((panel) => panel.definition.givesWay).forEach((panel) => panel.close());
    changeWithWidths(dock, sideWidths(), (widths) => {
      const position = { referenceGroup: new Placement(dock, widths).groupFor(definition.area, placement) };
      dock.addPanel({ id, component: type, tabComponent: type, title: title ?? definition.title, params, position });
    });
  }
  const panel = findPanel(type, key) as PanelHandle;
  panel.reveal({ focus });
  return panel;
}

export function startDock(container: HTMLElement): void {
  dock = createDockview(container, {
    theme: { name: 'nabla', className: 'dockview-theme-light nabla-dock', dndTabIndicator: 'line' },
    disableFloatingGroups: true,
    dropSizing: 'split',
    createComponent: ({ name }) => new DockedPanel(typeNamed(name)),
    createTabComponent: ({ name }) => new PanelTab(typeNamed(name)),
  });
  dock.onDidMovePanel(({ panel }) => panelsByRecency.find(({ api }) => api === panel.api)?.focus());
  dock.layout(container.clientWidth, container.clientHeight);
}
