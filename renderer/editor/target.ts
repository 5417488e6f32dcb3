import type { Intent } from '../../common/protocol/editor';

const INTENTS: Readonly<Record<string, Intent>> = {
  '∇': 'function',
  '⍟': 'namespace',
  '⋄': 'array',
  '→': 'vector',
  '∊': 'lines',
  '-': 'matrix',
};

/** Reads `name`, `name[line]` or `-name`, as )ED takes them. */
export function parseTarget(written: string): { name: string; intent?: Intent; line?: number } {
  if (/^\s*[○∘]/.test(written)) throw new Error('Classes and interfaces are not supported.');
  const [, prefix, name, line] = /^\s*([∇⍟⋄→∊-]?)\s*(.*?)(?:\[(\d+)\])?\s*$/s.exec(written)!;
  return { name, intent: INTENTS[prefix], line: line ? Number(line) : undefined };
}
