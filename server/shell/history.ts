/** What was typed at the prompt, kept between runs in a file that only its owner can read. */
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { errorCode } from '../../src/sources/file-errors.js';

export const HISTORY_SIZE = 1000;
const SECRET = /password|secret|:\/\/[^/\s]*@/i;
/** Where a line break may be more than a space. */
const COMMENT_OR_BODY = /--|\$\w*\$/;

export class History {
  /** The latest is first. */
  readonly entries: string[] = [];

  constructor(private readonly file: string) {
    this.#withFile(() => {
      const lines = readFileSync(file, 'utf8').split('\n').filter(Boolean);
      const kept = lines.slice(-HISTORY_SIZE);
      this.entries.push(...kept.toReversed());
      if (lines.length > 2 * HISTORY_SIZE) writeFileSync(file, `${kept.join('\n')}\n`);
    });
  }

  /** The lines of a statement become one entry, unless joining them could change what it means. */
  add(lines: readonly string[]): void {
    const canJoin = lines.slice(0, -1).every((line) => !COMMENT_OR_BODY.test(line) && closesItsQuotes(line));
    const added = (canJoin ? [lines.map((line) => line.trim()).join(' ')] : lines).filter((line) => line.trim() !== '');
    if (added.length === 0 || (added.length === 1 && added[0] === this.entries[0])) return;
    this.entries.unshift(...added.toReversed());
    this.entries.splice(HISTORY_SIZE);
    const text = `${added.join('\n')}\n`;
    if (!SECRET.test(text)) this.#withFile(() => appendFileSync(this.file, text, { mode: 0o600 }));
  }

  /** A home folder that is missing or read-only must not stop the shell. */
  #withFile(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (errorCode(error) === undefined) throw error;
    }
  }
}

function closesItsQuotes(line: string): boolean {
  return !/['"`\\]/.test(line.replace(/'[^'\\]*'|"[^"\\]*"|`[^`]*`/g, ''));
}
