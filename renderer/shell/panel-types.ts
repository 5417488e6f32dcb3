import type { IconNode } from 'lucide';

/** Where a panel first opens: with the session, beside it, or at an edge. It joins an open panel of the same area. */
export type PanelArea = 'main' | 'editor' | 'left' | 'right' | 'bottom';

export interface PanelType {
  type: string;
  title: string;
  icon?: IconNode;
  area: PanelArea;
  /** Is part of the layout on first start, and after Reset Layout. */
  opensAtStart?: boolean;
  /** Cannot be closed. */
  isPermanent?: boolean;
  /** Closes when a panel of the editor area opens, which needs the room. */
  givesWay?: boolean;
  /** Is left out when the layout is restored. */
  isTransient?: boolean;
  /** Fills `panel.element`. Also called at start-up for each panel of the restored layout, with its last state. */
  create(panel: PanelHandle): PanelContent;
}

export interface PanelContent {
  focus?(): void;
  /** The panel has been shown, or its size has changed. */
  resize?(): void;
  /** Asked when the user closes the tab. */
  canClose?(): boolean | Promise<boolean>;
  dispose?(): void;
}

export interface PanelHandle {
  readonly type: string;
  /** Tells apart the panels of one type; empty for a type that has only one. */
  readonly key: string;
  readonly element: HTMLElement;
  /** JSON that is kept with the layout. It may come from an older release, so check it. */
  readonly state: unknown;
  readonly isVisible: boolean;
  setState(state: unknown): void;
  setTitle(title: string): void;
  /** Marks the tab as having unsaved changes. */
  setDirty(isDirty: boolean): void;
  /** Brings the tab to the front. */
  reveal(options?: { focus?: boolean }): void;
  /** Closes without asking `canClose`. The focus returns to the panel that had it before. */
  close(): void;
}

export interface OpenOptions {
  key?: string;
  title?: string;
  state?: unknown;
  /** True unless given. */
  focus?: boolean;
  /** Opens in a new group on this side of the active panel. */
  split?: 'right' | 'below';
  /** The panel to split, or to open next to, in place of the usual one. */
  beside?: PanelHandle;
}
