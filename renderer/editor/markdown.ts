// Users' text inside the Markdown that Monaco's hovers take.

/** Shows the text as it is, but for code in backticks. */
export function literal(text: string): string {
  return text.replace(/(`[^`]+`)|[!-/:-@[-`{-~]/g, (found, code?: string) => code ?? `\\${found}`);
}

export function codeBlock(lines: readonly string[], language = 'plaintext'): string {
  const text = lines.join('\n');
  const fence = '`'.repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), 3));
  return `${fence}${language}\n${text}\n${fence}`;
}
