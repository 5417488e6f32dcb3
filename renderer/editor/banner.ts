// The strip above the text that says why it is not fixed.
import { CircleAlert, GitCompare, Hourglass, type IconNode, TriangleAlert } from 'lucide';
import { shortPath } from '../../apl/syntax/paths';
import { button, element, icon } from '../shell';
import type { EditedDocument } from './document';

interface Notice {
  tone: 'error' | 'warning' | 'accent';
  icon: IconNode;
  text: string;
  choices?: Record<string, () => void>;
}

function noticeFor(document: EditedDocument): Notice | undefined {
  const name = shortPath(document.path);
  if (document.isQueued)
    return { tone: 'accent', icon: Hourglass, text: `Queued: ${name} will be fixed when the interpreter is free.` };
  if (document.failure) return { tone: 'error', icon: CircleAlert, text: `Not fixed: ${document.failure.message}.` };
  if (document.isMissing) {
    const state = document.format === 'source' ? 'is not in the workspace now' : 'no longer holds text of this kind';
    return { tone: 'warning', icon: TriangleAlert, text: `${name} ${state}. Fixing puts it back.` };
  }
  if (!document.isInConflict) return undefined;
  const choices = { 'Keep Mine': () => document.keepMine(), 'Take Theirs': () => document.takeTheirs() };
  return { tone: 'warning', icon: GitCompare, text: `${name} was redefined elsewhere: − is theirs, + is yours.`, choices };
}

export class Banner {
  readonly element = element('div', { class: 'editor-notices', role: 'status' });
  private shown: string | undefined;

  constructor(private readonly afterChoice: () => void) {}

  show(document: EditedDocument): void {
    const notice = noticeFor(document);
    if (notice?.text === this.shown) return;
    this.shown = notice?.text;
    if (!notice) return this.element.replaceChildren();
    const buttons = Object.entries(notice.choices ?? {}).map(([label, choose]) =>
      button(label, () => {
        choose();
        this.afterChoice();
      }),
    );
    this.element.replaceChildren(
      element('div', { class: `editor-notice ${notice.tone}` }, icon(notice.icon), element('p', {}, notice.text), ...buttons),
    );
  }
}
