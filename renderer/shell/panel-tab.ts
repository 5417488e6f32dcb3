import type { ITabRenderer, TabPartInitParameters } from 'dockview';
import { X } from 'lucide';
import { type DockedPanel, panelsByRecency, tabChanges } from './docked-panel';
import { element, icon } from './dom';
import type { PanelType } from './panel-types';

const MIDDLE_BUTTON = 1;

/** Unlike dockview's own tab, this one asks the panel before closing it, and shows unsaved changes. */
export class PanelTab implements ITabRenderer {
  readonly element = element('div', { class: 'panel-tab' });
  private stopListening?: () => void;

  constructor(private readonly definition: PanelType) {}

  init({ api, title }: TabPartInitParameters): void {
    const panel = (): DockedPanel | undefined => panelsByRecency.find((candidate) => candidate.api === api);
    const label = element('span', { class: 'title' }, title);
    // Not a button, as a tab may hold none; the keyboard has Close Panel.
    const closer = element('span', { class: 'closer', title: 'Close', 'aria-hidden': 'true' }, icon(X));
    if (this.definition.icon) this.element.append(icon(this.definition.icon));
    this.element.append(label);
    if (!this.definition.isPermanent) this.element.append(closer);

    closer.addEventListener('pointerdown', (event) => event.preventDefault());
    this.element.addEventListener('click', (event) => {
      if (!closer.contains(event.target as Node)) return panel()?.reveal();
      event.preventDefault();
      event.stopPropagation();
      void panel()?.requestClose();
    });
    this.element.addEventListener('auxclick', (event) => {
      if (event.button === MIDDLE_BUTTON) void panel()?.requestClose();
    });

    const refresh = (): void => {
      label.textContent = this.element.title = api.title ?? title;
      this.element.classList.toggle('dirty', panel()?.isDirty ?? false);
    };
    const titleListener = api.onDidTitleChange(refresh);
    const stopWatchingTabs = tabChanges.on(refresh);
    this.stopListening = (): void => {
      titleListener.dispose();
      stopWatchingTabs();
    };
    refresh();
  }

  dispose(): void {
    this.stopListening?.();
  }
}
