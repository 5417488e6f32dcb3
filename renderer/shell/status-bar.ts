import type { IconNode } from 'lucide';
import { runCommand } from './commands';
import { element, icon } from './dom';

export interface StatusContent {
  text: string;
  icon?: IconNode;
  tooltip?: string;
  tone?: 'accent' | 'warning' | 'error';
  /** The id of the command that a click runs. */
  command?: string;
}

export interface StatusItem {
  /** Undefined hides the item. */
  show(content: StatusContent | undefined): void;
}

const sides = { left: element('div'), right: element('div') };

export const statusBar = element('footer', { class: 'status-bar', 'aria-label': 'Status' }, sides.left, sides.right);

function renderContent({ text, icon: shape, tooltip, tone, command }: StatusContent): HTMLElement {
  const shown = element(command ? 'button' : 'span', { class: tone, title: tooltip }, shape && icon(shape), text);
  if (command) {
    shown.addEventListener('mousedown', (event) => event.preventDefault());
    shown.addEventListener('click', () => void runCommand(command));
  }
  return shown;
}

/** On each side, items stand in rising `order` from the left. */
export function addStatusItem({ id, side, order }: { id: string; side: 'left' | 'right'; order: number }): StatusItem {
  const slot = element('div', { class: 'status-item', 'data-status': id, 'data-order': order });
  let command: string | undefined;
  sides[side].insertBefore(
    slot,
    [...sides[side].children].find((other) => Number(other.getAttribute('data-order')) > order) ?? null,
  );
  return {
    show(content): void {
      const shown = content && renderContent(content);
      // Replacing an item with its like would cost a frame, and drop the focus if it is there.
      if (shown?.isEqualNode(slot.firstChild) && content?.command === command) return;
      command = content?.command;
      slot.replaceChildren(...(shown ? [shown] : []));
    },
  };
}
