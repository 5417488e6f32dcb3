// Trying a call, and taking it to the session as a line of APL.
import { quote } from '../../apl/syntax/quote';
import * as protocol from '../../common/protocol/modules';
import * as session from '../../common/protocol/session';
import { messageOf } from '../../common/wire';
import { call } from '../bridge';
import { button, element, notifyError, runCommand } from '../shell';

function field(placeholder: string, isRequired: boolean): HTMLInputElement {
  return element('input', { class: 'field code', placeholder, required: isRequired, spellcheck: 'false', autocomplete: 'off' });
}

export class CallForm {
  readonly element = element('form', { class: 'call-form', 'aria-label': 'Try a call' });
  private readonly path = field('mylib.double', true);
  private readonly left = field('none', false);
  private readonly right = field('1 2 3', true);
  private readonly converts = element('input', { type: 'checkbox' });
  private readonly submit = element('button', { class: 'button primary' }, 'Call');
  private readonly stop = button('Interrupt', () => void call(session.interrupt).catch(notifyError));
  private readonly result = element('pre', { role: 'status', tabindex: 0, 'aria-label': 'Result', hidden: true });
  private isCalling = false;

  constructor() {
    const labelled = (text: string, input: HTMLElement): HTMLElement => element('label', {}, element('span', {}, text), input);
    const toSession = button('Run in Session', () => {
      if (this.element.reportValidity()) runCommand('session.run', this.asApl()).catch(notifyError);
    });
    this.stop.hidden = true;
    this.element.append(
      element('h2', {}, 'Try a call'),
      labelled('Function', this.path),
      labelled('Left', this.left),
      labelled('Right', this.right),
      element('label', { class: 'call-converts' }, this.converts, 'Convert to plain JavaScript values'),
      element('div', { class: 'button-row' }, this.submit, toSession, this.stop),
      this.result,
    );
    this.path.addEventListener('input', () => (this.converts.checked = this.path.value.trim().startsWith('js:')));
    this.converts.addEventListener('change', () => this.setPath(this.path.value.trim(), this.converts.checked));
    this.element.addEventListener('submit', (event) => {
      event.preventDefault();
      if (!this.isCalling) void this.run();
    });
  }

  choose({ kind }: protocol.ListedModule, { path }: protocol.ListedExport): void {
    this.setPath(path, kind === 'node' || kind === 'package');
    this.result.hidden = true;
    this.right.focus();
    this.right.select();
  }

  private setPath(path: string, converts: boolean): void {
    this.converts.checked = converts;
    this.path.value = (converts ? 'js:' : '') + path.replace(/^js:/, '');
  }

  private asApl(): string {
    const left = this.left.value.trim();
    const derived = `(⌶${quote(this.path.value.trim())})`;
    return `${left && `(${left}) `}${derived} ${this.right.value.trim()}`;
  }

  private async run(): Promise<void> {
    this.setCalling(true);
    this.show({ lines: ['Calling…'], isError: false });
    const parameters = { path: this.path.value.trim(), left: this.left.value.trim() || undefined, right: this.right.value };
    this.show(await call(protocol.call, parameters).catch((error) => ({ lines: [messageOf(error)], isError: true })));
    this.setCalling(false);
  }

  private setCalling(isCalling: boolean): void {
    this.isCalling = isCalling;
    this.stop.hidden = !isCalling;
  }

  private show({ lines, isError }: protocol.CallResult): void {
    this.result.hidden = false;
    this.result.classList.toggle('modules-error', isError);
    this.result.textContent = lines.join('\n') || ' ';
  }
}
