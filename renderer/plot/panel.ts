// A plot's panel: its controls, and the conversation with the interpreter about what is in sight.
import { Download, Maximize, ZoomIn, ZoomOut } from 'lucide';
import { PLOT_TYPES, type Figure, type PlotOptions, type PlotType } from '../../apl/syntax/figure';
import { counted } from '../../common/counted';
import { draw, plotSettings, release, saveImage, type PlotAnswer, type PlotSettings } from '../../common/protocol/plot';
import { call, chooseFile } from '../bridge';
import { element, iconButton, notify, notifyError, onThemeChange, showContextMenu, type PanelHandle } from '../shell';
import type { Chart } from './chart';

const TYPE_NAMES: Record<PlotType, string> = {
  line: 'Lines',
  scatter: 'Scatter',
  bar: 'Bars',
  histogram: 'Histogram',
  heatmap: 'Heat map',
  image: 'Image',
};
const EMPTY: PlotSettings = { paths: [], isFollowing: false, options: { title: '' } };
const ZOOM_STEP = 2;
const PAN_STEP = 0.2;

function checkbox(
  label: string,
  title: string,
  onChange: (isChecked: boolean) => void,
): { label: HTMLElement; box: HTMLInputElement } {
  const box = element('input', { type: 'checkbox' });
  box.addEventListener('change', () => onChange(box.checked));
  return { box, label: element('label', { title }, box, label) };
}

function summaryOf({ count, note }: Figure): string {
  const values = counted(count, 'value');
  return note ? `${values}; ${note}. Zoom in for more.` : values;
}

export class PlotPanel {
  private settings: PlotSettings;
  private chart: Chart | undefined;
  private figure: Figure | undefined;
  private isAsking = false;
  private isStale = false;
  private isClosed = false;
  private readonly stopWatchingTheme = onThemeChange(() => this.paint());
  private readonly type = element(
    'select',
    { class: 'field', 'aria-label': 'Type of plot' },
    ...PLOT_TYPES.map((type) => element('option', { value: type }, TYPE_NAMES[type])),
  );
  private readonly hasX = checkbox('First is x', 'Plot the other series against the first', (hasX) => this.setOptions({ hasX }));
  private readonly follow = checkbox('Follow', 'Redraw when the variable changes', (isFollowing) => {
    this.settings = { ...this.settings, isFollowing };
    void this.refresh();
  });
  private readonly surface = element('div', { class: 'plot-surface', role: 'img', tabindex: 0 });
  private readonly problem = element('p', { class: 'empty-state', role: 'status', hidden: true });
  private readonly summary = element('span', { class: 'plot-count' });
  private readonly sight = element('span', { class: 'plot-sight' });
  private readonly actions = [
    iconButton(ZoomIn, 'Zoom in (+)', () => this.chart?.zoom(ZOOM_STEP)),
    iconButton(ZoomOut, 'Zoom out (-)', () => this.chart?.zoom(1 / ZOOM_STEP)),
    iconButton(Maximize, 'Show all (0)', () => this.chart?.zoom(0)),
    iconButton(Download, 'Export', () => this.offerFormats()),
  ];

  constructor(private readonly handle: PanelHandle) {
    this.settings = plotSettings.safeParse(handle.state).data ?? EMPTY;
    this.type.addEventListener('change', () => this.setOptions({ type: this.type.value as PlotType }));
    this.surface.addEventListener('keydown', (event) => this.press(event));
    this.surface.addEventListener('dblclick', () => this.chart?.zoom(0));
    handle.element.append(
      element(
        'div',
        { class: 'toolbar plot-toolbar' },
        this.type,
        this.hasX.label,
        this.follow.label,
        element('span', {}, ...this.actions),
      ),
      element('div', { class: 'plot-body' }, this.surface, this.problem),
      element('div', { class: 'plot-summary muted' }, this.summary, this.sight),
    );
    this.hasX.label.hidden = true;
    void this.refresh();
  }

  focus(): void {
    (this.figure ? this.surface : this.type).focus();
  }

  replace(settings: PlotSettings): void {
    this.settings = settings;
    this.chart?.forgetView();
    void this.refresh();
  }

  receive(answer: PlotAnswer): void {
    const figure = (this.figure = 'figure' in answer ? answer.figure : undefined);
    this.type.value = figure?.type ?? this.settings.options.type ?? 'line';
    // It stays in sight after it has caused a problem, so that it can be cleared.
    const hasX = figure ? figure.hasX : this.settings.options.hasX;
    this.hasX.label.hidden = hasX === undefined;
    this.hasX.box.checked = hasX === true;
    this.problem.textContent = 'problem' in answer ? answer.problem : '';
    this.problem.hidden = figure !== undefined;
    this.surface.style.visibility = figure ? '' : 'hidden';
    for (const action of this.actions) action.disabled = !figure;
    this.summary.textContent = figure ? summaryOf(figure) : '';
    if (figure) this.surface.ariaLabel = `${TYPE_NAMES[figure.type]}: ${figure.title}`;
    this.paint();
  }

  paint(): void {
    if (this.figure && this.handle.isVisible) this.chart?.show(this.figure);
    this.sight.textContent = (this.figure && this.chart?.describeZoom()) ?? '';
  }

  dispose(): void {
    this.isClosed = true;
    this.stopWatchingTheme();
    this.chart?.dispose();
    // An interpreter that has gone holds nothing.
    call(release, { key: this.handle.key }).catch(() => {});
  }

  private setOptions(change: Partial<PlotOptions>): void {
    this.replace({ ...this.settings, options: { ...this.settings.options, ...change } });
  }

  /** One request at a time: changes made meanwhile are asked for together. */
  async refresh(): Promise<void> {
    const { paths, isFollowing, options } = this.settings;
    this.follow.label.hidden = paths.length === 0;
    this.follow.box.checked = isFollowing;
    this.isStale = true;
    if (this.isAsking) return;
    this.isAsking = true;
    try {
      const { Chart } = await import('./chart');
      if (this.isClosed) return;
      this.handle.setState(this.settings);
      this.handle.setTitle(paths.length > 0 ? options.title : 'Plot');
      this.chart ??= new Chart(this.surface, () => void this.refresh());
      this.isStale = false;
      const answer = await call(draw, { ...this.settings, viewport: this.chart.viewport });
      if (!this.isClosed && !this.isStale) this.receive(answer);
    } catch (error) {
      this.isStale = false;
      this.receive({ problem: error instanceof Error ? error.message : String(error) });
    } finally {
      this.isAsking = false;
    }
    if (this.isStale) await this.refresh();
  }

  private press(event: KeyboardEvent): void {
    const { chart } = this;
    if (!chart || event.ctrlKey || event.metaKey || event.altKey) return;
    const actions: Record<string, (() => void) | undefined> = {
      '+': () => chart.zoom(ZOOM_STEP),
      '=': () => chart.zoom(ZOOM_STEP),
      '-': () => chart.zoom(1 / ZOOM_STEP),
      '0': () => chart.zoom(0),
      ArrowLeft: () => chart.pan(-PAN_STEP, 0),
      ArrowRight: () => chart.pan(PAN_STEP, 0),
      ArrowUp: () => chart.pan(0, PAN_STEP),
      ArrowDown: () => chart.pan(0, -PAN_STEP),
    };
    if (actions[event.key]) event.preventDefault();
    actions[event.key]?.();
  }

  private offerFormats(): void {
    const { left, bottom } = this.actions.at(-1)!.getBoundingClientRect();
    const entries = (['svg', 'png'] as const).map((format) => ({
      label: `Export as ${format.toUpperCase()}…`,
      run: () => void this.export(format).catch(notifyError),
    }));
    showContextMenu({ x: left, y: bottom }, entries);
  }

  private async export(format: 'svg' | 'png'): Promise<void> {
    const base64 = this.chart!.exported(format);
    const filters = [{ name: `${format.toUpperCase()} images`, extensions: [format] }];
    const path = await chooseFile({ purpose: 'save', title: 'Export the Plot', defaultPath: `plot.${format}`, filters });
    if (path === null) return;
    await call(saveImage, { path, base64 });
    notify(`Wrote ${path}`);
  }
}
