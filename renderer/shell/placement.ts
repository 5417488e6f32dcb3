// Where a panel opens. Code needs width more than height, so in a narrow window panels stack rather than stand side by side.
import type { DockviewApi, DockviewGroupPanel } from 'dockview';
import { panelsByRecency } from './docked-panel';
import type { Widths } from './group-widths';
import type { OpenOptions, PanelArea } from './panel-types';

const SIDES = { left: { widest: 250, share: 0.2 }, right: { widest: 380, share: 0.3 } };
const LOWER_SHARE = 0.4;
/** About fifty characters of code. */
const NARROWEST_COLUMN = 480;
const SHORTEST_TO_SHARE = 480;

function latestIn(area: PanelArea): DockviewGroupPanel | undefined {
  return panelsByRecency.find((panel) => panel.definition.area === area)?.api.group;
}

/** One change to the dock. `widths` starts with those of the side groups, and gains any other that the change decides. */
export class Placement {
  constructor(
    private readonly dock: DockviewApi,
    private readonly widths: Widths,
  ) {}

  groupFor(area: PanelArea, { split, beside }: OpenOptions): DockviewGroupPanel {
    const neighbour = panelsByRecency.find((panel) => panel === beside)?.api.group;
    const active = neighbour ?? panelsByRecency.at(0)?.api.group;
    if (!active) return this.dock.addGroup();
    if (split) return this.split(active, split);
    return latestIn(area) ?? this.addGroup(area, neighbour ?? latestIn('main') ?? active);
  }

  /** For an area that has no panel yet. */
  addGroup(area: PanelArea, middle: DockviewGroupPanel): DockviewGroupPanel {
    if (area === 'left' || area === 'right') return this.addSide(area);
    if (area === 'bottom') return this.addUnder([middle, ...this.middleGroups()]) ?? latestIn('right') ?? this.addSide('right');
    return this.split(middle, middle.width >= 2 * NARROWEST_COLUMN ? 'right' : 'above');
  }

  private middleGroups(): DockviewGroupPanel[] {
    return this.dock.groups.filter((group) => !this.widths.has(group));
  }

  private split(group: DockviewGroupPanel, direction: 'right' | 'above' | 'below'): DockviewGroupPanel {
    const half = Math.round(group.width / 2);
    const added = this.dock.addGroup({ referenceGroup: group, direction });
    if (direction === 'right') this.widths.set(group, half).set(added, half);
    return added;
  }

  /** Under the first of these that is tall enough. */
  private addUnder(groups: readonly DockviewGroupPanel[]): DockviewGroupPanel | undefined {
    const above = groups.find(({ height }) => height >= SHORTEST_TO_SHARE);
    if (!above) return undefined;
    const height = Math.round(above.height * LOWER_SHARE);
    const group = this.split(above, 'below');
    group.api.setSize({ height });
    return group;
  }

  private addSide(side: 'left' | 'right'): DockviewGroupPanel {
    const { dock, widths } = this;
    const width = Math.min(SIDES[side].widest, Math.round(dock.width * SIDES[side].share));
    const shared = dock.width - [...widths.values()].reduce((sum, each) => sum + each, 0);
    // The groups in the middle make room, each in proportion.
    const scale = (shared - width) / shared;
    const middle = this.middleGroups();
    const wouldCramp = middle.some((group) => group.width < shared - 1 && group.width * scale < NARROWEST_COLUMN);
    const stacked = side === 'right' && wouldCramp ? this.addUnder(middle.toSorted(rightmostFirst)) : undefined;
    if (stacked) return stacked;
    for (const group of middle) widths.set(group, Math.round(group.width * scale));
    const group = dock.addGroup({ direction: side });
    widths.set(group, width);
    return group;
  }
}

function rightmostFirst(first: DockviewGroupPanel, second: DockviewGroupPanel): number {
  return second.element.getBoundingClientRect().left - first.element.getBoundingClientRect().left;
}
