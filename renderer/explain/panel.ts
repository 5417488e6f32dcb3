// The Explain panel: a line to edit, and its explanation.
import * as protocol from '../../common/protocol/explain';
import { messageOf } from '../../common/wire';
import { call } from '../bridge';
import { pickedDepth } from '../debugger';
import { button, element, keyLabelOf, type PanelContent, type PanelHandle, runCommand } from '../shell';
import { Viewer } from './viewer';

const EXAMPLES = ['(+/÷≢)2×⍳4', "{⍺,≢⍵}⌸'mississippi'", '(2 3⍴⍳6)+10 20 30'];
/** A quicker answer replaces the last one with no flicker. */
const PATIENCE_MILLISECONDS = 200;

export class ExplainPanel implements PanelContent {
  private readonly input = element('input', { class: 'field code', 'aria-label': 'Line to explain', spellcheck: 'false' });
  private readonly body = element('div', { class: 'explain-body' });
  private viewer: Viewer | undefined;
  /** The function that the line came from. */
  private path: string | undefined;
  private turn = 0;

  constructor(
    panel: PanelHandle,
    private readonly onDispose: () => void,
  ) {
    const submit = (): void => void (this.input.value.trim() && this.run(this.input.value, this.path, false));
    this.input.addEventListener('keydown', (event) => {
      if (event.key === 'Enter' && !event.isComposing) submit();
    });
    panel.element.append(element('div', { class: 'toolbar explain-input' }, this.input, button('Explain', submit)), this.body);
    const key = keyLabelOf('explain.atCursor');
    const examples = EXAMPLES.map((line) => button(line, () => void this.run(line)));
    for (const example of examples) example.classList.add('code');
    this.say(
      `See every value inside a line. Type one above${key ? `, or press ${key} on one in the session or an editor` : ''}.`,
      element('div', { class: 'explain-examples' }, ...examples),
    );
  }

  /** A line that is being edited in the field keeps the focus there. */
  async run(line: string, path?: string, focusesSteps = true): Promise<void> {
    const turn = ++this.turn;
    this.path = path;
    this.input.value = line;
    const wait = (): void =>
      this.say(
        'Waiting for the interpreter…',
        button('Interrupt', () => void runCommand('session.interrupt')),
      );
    const timer = setTimeout(() => turn === this.turn && wait(), PATIENCE_MILLISECONDS);
    try {
      const explained = await call(protocol.run, { line, path, depth: pickedDepth() });
      const hasFocus = this.body.parentElement!.contains(document.activeElement);
      if (turn === this.turn) this.show(explained, path);
      if ((hasFocus && focusesSteps) || document.activeElement === document.body) this.focus();
    } catch (error) {
      if (turn === this.turn) this.say(messageOf(error));
    } finally {
      clearTimeout(timer);
    }
  }

  /** Offers the body of a dfn as a call, with the cursor where its argument goes. */
  askForArguments(body: string, path: string | undefined): void {
    this.turn++;
    this.path = path;
    this.input.value = `{${body}} `;
    this.say('This line needs arguments. Type a value for ⍵ after the braces, any ⍺ before them, and press Enter.');
    this.input.focus();
  }

  show(explained: protocol.Explained, path?: string): void {
    this.turn++;
    this.path = path;
    // A field holds one line.
    this.input.value = explained.explanation.texts[0].replace(/\s*\n\s*/g, ' ⋄ ');
    this.viewer = new Viewer(explained);
    this.body.replaceChildren(this.viewer.element);
    this.viewer.resize();
  }

  focus(): void {
    (this.viewer ?? this.input).focus();
  }

  resize(): void {
    this.viewer?.resize();
  }

  dispose(): void {
    this.turn++;
    // If this fails, the interpreter has gone, and the values with it.
    if (this.viewer) call(protocol.forget, { id: this.viewer.explained.id }).catch(() => undefined);
    this.onDispose();
  }

  private say(message: string, ...more: HTMLElement[]): void {
    this.viewer = undefined;
    this.body.replaceChildren(element('div', { class: 'empty-state' }, element('p', {}, message), ...more));
  }
}
