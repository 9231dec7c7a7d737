/** An error as the shell shows it, with the place in the statement where it has one. */
import type { SqlError } from '../../src/errors/index.js';
import { lineBreaks, type StatementText } from './splitter.js';
import { displayWidth, visible, visibleLines } from './terminal-text.js';

/** Characters of a long line that are shown on each side of the error's start. */
const CONTEXT = 50;

export function errorText({ message, detail, hint, span }: SqlError, statement?: StatementText): string {
  const words = [message, detail, hint].filter((part) => part !== undefined).map(visibleLines);
  return [...words, ...(span && statement ? excerpt(statement, span.start, span.end) : [])].join('\n');
}

function excerpt({ text, line }: StatementText, start: number, end: number): string[] {
  const lineStart = text.slice(0, start).lastIndexOf('\n') + 1;
  const before = text.slice(lineStart, start);
  const after = /^.*/.exec(text.slice(start))?.[0] ?? '';
  const shown = (part: string): string => visible(part.replaceAll('\t', ' '));
  const lead = `Line ${line + lineBreaks(text.slice(0, lineStart))}: ${before.length > CONTEXT ? '…' : ''}${shown(before.slice(-CONTEXT))}`;
  const marks = displayWidth(shown(after.slice(0, Math.min(end - start, CONTEXT))));
  return [
    `${lead}${shown(after.slice(0, CONTEXT))}${after.length > CONTEXT ? '…' : ''}`,
    ' '.repeat(displayWidth(lead)) + '^'.repeat(Math.max(marks, 1)),
  ];
}
