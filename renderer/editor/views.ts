// Which views show a document.
import { z } from 'zod';
import { shortPath } from '../../apl/syntax/paths';
import { openPanel, openPanels, type PanelHandle } from '../shell';
import { editors } from './api';
import type { EditedDocument } from './document';
import type { EditorView } from './view';

const panelState = z.object({ path: z.string(), cursor: z.object({ lineNumber: z.int(), column: z.int() }).optional() });

/** What the layout keeps of an editor. */
export function savedView(panel: PanelHandle): z.infer<typeof panelState> | undefined {
  return panelState.safeParse(panel.state).data;
}

/** Documents whose text the user has fixed or given up, and that go when their last view does. */
export const released = new WeakSet<EditedDocument>();

/** The most recently focused first. */
export function viewsOf(document: EditedDocument): EditorView[] {
  const views = openPanels('editor').map((panel) => editors.get(panel) as EditorView | undefined);
  return views.filter((view): view is EditorView => view?.document === document);
}

export function closeViews(document: EditedDocument): void {
  released.add(document);
  for (const view of viewsOf(document).reverse()) view.panel.close();
}

/** A panel's key is not its path, which a fix can change and a split shares. */
export function addPanel(path: string, options: { focus?: boolean; split?: 'right' | 'below' }): PanelHandle {
  return openPanel('editor', { key: crypto.randomUUID(), title: shortPath(path), state: { path }, ...options });
}
