import { DISPLAY_COMMANDS } from '../../display';
import { domainError, syntaxError } from '../../runtime/errors';
import { printLines } from '../../session/output';
import { extensions } from '../extensions';
import { WORKSPACE_COMMANDS } from '../workspace';
import type { Command } from './command';
import { NAME_COMMANDS } from './names';
import { STATE_COMMANDS } from './state';

const HELP: Command = {
  name: ')help',
  summary: 'List the commands',
  run(argumentText) {
    const topic = argumentText.trim();
    if (topic !== '') return runCommand(`]doc ${topic}`);
    const commands = listedCommands();
    const width = Math.max(...commands.map(({ name }) => name.length));
    printLines(commands.map(({ name, summary }) => `${name.padEnd(width)}  ${summary}`));
  },
};

export function allCommands(): Command[] {
  const added = extensions().flatMap((extension) => extension.commands?.() ?? []);
  return [...NAME_COMMANDS, ...STATE_COMMANDS, ...WORKSPACE_COMMANDS, ...DISPLAY_COMMANDS, HELP, ...added];
}

/** In order, and spelt as the manual spells them. */
export function listedCommands(): Pick<Command, 'name' | 'summary'>[] {
  return allCommands()
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ name, summary }) => ({ name: name[0] === ')' ? name.toUpperCase() : name, summary }));
}

export function runCommand(line: string): void {
  const [, mark, word, argumentText] = /^\s*([)\]])\s*([\w.]*)(.*)$/s.exec(line)!;
  if (word === '') throw syntaxError(`${mark} closes nothing, and no command follows it`);
  const command = allCommands().find(({ name }) => name === mark + word.toLowerCase());
  if (!command) throw domainError(`there is no command ${mark}${word}: )HELP lists them`);
  // A comment may follow a command, but ⍝ may also be its whole argument, as in `]doc ⍝`.
  command.run(argumentText.trim().replace(/^((?:[^'"⍝]|'[^']*'|"[^"]*")+?)\s+⍝.*$|^⍝\s.+$/s, '$1'));
}
