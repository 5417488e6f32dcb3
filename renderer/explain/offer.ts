// Follows the session's log, and after an error shows a button over the session that explains it.
import { isCommand } from '../../apl/syntax/incomplete';
import { type LogEntry, logged, stateChanged } from '../../common/protocol/session';
import { on } from '../bridge';
import { button, findPanel, keyLabelOf } from '../shell';

const ERROR_TITLE = /^⍎?([A-Z ]*ERROR|WS FULL)\b|\n *∧\n/;

export class Offer {
  /** The latest expression that the session took. */
  lastLine = '';
  /** False after an error in the typed line itself, which any suspended function has no part in. */
  isInFunction = true;
  private isAfterCommand = false;
  /** Whether the offer was made in a suspension, and so ends with it. */
  private isForSuspension = false;
  private readonly button: HTMLButtonElement;

  constructor(accept: () => void) {
    this.button = button('Explain This Error', () => {
      this.withdraw();
      accept();
    });
    this.button.classList.add('explain-offer');
    on(logged, ({ entries }) => entries.forEach((entry) => this.follow(entry)));
    // The debugger's keys end a suspension without a line in the log.
    on(stateChanged, ({ prompt, isSuspended }) => {
      if (!prompt) return;
      if (this.isForSuspension && !isSuspended) this.withdraw();
      this.isForSuspension = isSuspended;
    });
  }

  withdraw(): void {
    this.button.remove();
  }

  private follow(entry: LogEntry): void {
    if (entry.kind === 'input' && entry.prompt.kind === 'continuation') this.lastLine += `\n${entry.text}`;
    else if (entry.kind === 'input' && entry.prompt.kind === 'session') {
      this.withdraw();
      this.isInFunction = true;
      this.isAfterCommand = isCommand(entry.text) || /^\s*(∇|$)/.test(entry.text);
      if (!this.isAfterCommand) this.lastLine = entry.text.trim();
    } else if (
      entry.kind === 'error' &&
      !this.isAfterCommand &&
      ERROR_TITLE.test(entry.text) &&
      !entry.text.startsWith('INTERRUPT')
    ) {
      this.isInFunction = /^\S+\[\d+\] /m.test(entry.text);
      this.isForSuspension = false;
      this.button.title = keyLabelOf('explain.atCursor') ?? '';
      findPanel('session')?.element.append(this.button);
    }
  }
}
