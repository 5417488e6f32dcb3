// Fixing a document, with the questions that it can raise.
import { shortPath } from '../../apl/syntax/paths';
import { fix, type FixOutcome } from '../../common/protocol/editor';
import { call } from '../bridge';
import { sessionState } from '../session';
import { confirm } from '../shell';
import { fixed } from './api';
import { documents, type EditedDocument } from './document';
import { closeViews, viewsOf } from './views';

/** A wait of fewer milliseconds is not worth mentioning. */
export const PATIENCE = 200;

const underWay = new WeakMap<EditedDocument, Promise<unknown>>();

/** Resolves to whether the text, as it is at this call, was fixed. `onQueued` runs if the interpreter is busy. */
export function fixDocument(document: EditedDocument, onQueued?: () => void): Promise<boolean> {
  const { text } = document;
  const timer = setInterval(() => {
    if (sessionState().prompt) return;
    clearInterval(timer);
    document.isQueued = true;
    document.changes.emit();
    onQueued?.();
  }, PATIENCE);
  const settle = (): void => {
    clearInterval(timer);
    document.isQueued = false;
    if (!document.isDisposed) document.changes.emit();
  };
  // Each fix starts from what the one before it left.
  const result = Promise.resolve(underWay.get(document)).then(() => send(document, text, document.base, undefined, settle));
  underWay.set(document, result.catch(settle));
  return result;
}

async function send(
  document: EditedDocument,
  text: string,
  base: string | null,
  mayReplace?: string,
  settle?: () => void,
): Promise<boolean> {
  const outcome: FixOutcome = await call(fix, { path: document.path, format: document.format, text, base, mayReplace });
  settle?.();
  if (document.isDisposed) return outcome.status === 'fixed';
  switch (outcome.status) {
    case 'fixed':
      succeed(document, outcome.path, text, outcome.text);
      return true;
    case 'failed':
      document.recordFailure(outcome.message, document.text === text ? outcome.position : null);
      viewsOf(document).at(0)?.showFailure();
      return false;
    case 'changed': {
      document.learn(outcome.text);
      const title = `${shortPath(document.path)} was redefined while you edited it`;
      return (
        (await confirmReplacing(title, 'Fixing replaces that version with yours.')) &&
        send(document, text, outcome.text, mayReplace)
      );
    }
    case 'taken': {
      const title = `Replace the ${outcome.kind} ${shortPath(outcome.path)}?`;
      return (
        (await confirmReplacing(title, 'Your text defines a name that is already in use.')) &&
        send(document, text, base, outcome.path)
      );
    }
  }
}

function confirmReplacing(title: string, message: string): Promise<boolean> {
  return confirm({ title, message, action: 'Replace', isDestructive: true });
}

function succeed(document: EditedDocument, path: string, sent: string, text: string): void {
  const other = documents.get(path);
  if (other && other !== document) {
    // A name has one document. The other editor's own changes must survive, so it is the one that stays.
    if (other.isEdited) {
      other.learn(text);
      closeViews(document);
      return viewsOf(other).at(0)?.panel.reveal();
    }
    closeViews(other);
  }
  document.recordFix(path, sent, text);
  for (const view of viewsOf(document)) fixed.emit(view);
}
