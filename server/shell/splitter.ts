/** Cuts text into statements as it arrives, so that each runs before the next is read and may change the dialect. */
import type { Dialect } from '../../src/types/query-settings.js';

export interface StatementText {
  /** From its first token, without the semicolon. */
  readonly text: string;
  /** The line of the input that it starts on, from 1. */
  readonly line: number;
}

/** The start of a comment or of anything quoted, a word, or any other character but a space. */
const TOKEN = /--|\/\*|[RE]?['"]|\$(?:[\p{L}_][\p{L}\d_]*)?\$|[\p{L}\d_]+|\S/giu;
const LINE_COMMENT_END = { spark: /(?<!\\)\n|\r/g, postgres: /[\n\r]/g };
/** In Spark SQL a hint inside a comment opens nothing. */
const COMMENT_MARK = { spark: /\/\*(?!\+)|\*\//g, postgres: /\/\*|\*\//g };
const COPY_OPTIONS = /^copy\b[^]*\bstd(?:in|out)\b/i;

export class Splitter {
  #text = '';
  /** How much of the text has been scanned, up to the end of a token. */
  #scanned = 0;
  /** Where the first token of the statement is. */
  #start: number | undefined;
  #line = 1;

  /** Whether a statement or a comment has been begun, once `next` has given undefined. */
  get isPending(): boolean {
    return this.#start !== undefined || this.#scanned < this.#text.length;
  }

  get pending(): string {
    return this.#text;
  }

  /** Takes whole lines, so that no token but a quoted one or a comment is ever cut. */
  push(lines: string): void {
    this.#text += lines;
  }

  /** The next statement whose semicolon has come. Empty ones are passed over. */
  next(dialect: Dialect): StatementText | undefined {
    for (;;) {
      TOKEN.lastIndex = this.#scanned;
      const match = TOKEN.exec(this.#text);
      this.#scanned = match?.index ?? this.#text.length;
      if (!match) return undefined;
      const [token] = match;
      if (token === ';') {
        const statement = this.#take(match.index);
        if (statement) return statement;
        continue;
      }
      if (token !== '--' && token !== '/*') this.#start ??= match.index;
      const end = this.#endOf(token, match.index + token.length, dialect);
      if (end === undefined) return undefined;
      this.#scanned = end;
    }
  }

  /** What is left when the input ends. A comment that never closes is given too, for the parser to report. */
  rest(): StatementText | undefined {
    if (this.#text.startsWith('/*', this.#scanned)) this.#start ??= this.#scanned;
    return this.#take(this.#text.length);
  }

  #take(end: number): StatementText | undefined {
    const start = this.#start ?? end;
    const line = this.#line + lineBreaks(this.#text.slice(0, start));
    const text = this.#text.slice(start, end);
    this.#line = line + lineBreaks(text);
    this.#text = this.#text.slice(end + 1);
    this.#scanned = 0;
    this.#start = undefined;
    return text === '' ? undefined : { text: text.trimEnd(), line };
  }

  /** Where what the token opens is closed, or undefined if it is still open. */
  #endOf(token: string, from: number, dialect: Dialect): number | undefined {
    const text = this.#text;
    if (token === '--') return endOfMatch(LINE_COMMENT_END[dialect], text, from);
    if (token === '/*') return endOfComment(COMMENT_MARK[dialect], text, from);
    if (token.length > 1 && token.startsWith('$')) return endOfText(token, text, from);
    if (token === '`' && dialect === 'spark') return endOfText(token, text, from);
    const quote = token.slice(-1);
    if (quote !== "'" && quote !== '"') return from;
    const isSparkString =
      dialect === 'spark' && !/^r/i.test(token) && !COPY_OPTIONS.test(text.slice(this.#start, from));
    return isSparkString || /^e'/i.test(token) ? endOfEscaped(quote, text, from) : endOfText(quote, text, from);
  }
}

export function lineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

function endOfMatch(pattern: RegExp, text: string, from: number): number | undefined {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

function endOfText(closing: string, text: string, from: number): number | undefined {
  const at = text.indexOf(closing, from);
  return at < 0 ? undefined : at + closing.length;
}

function endOfComment(marks: RegExp, text: string, from: number): number | undefined {
  marks.lastIndex = from;
  for (let depth = 1; depth > 0;) {
    const mark = marks.exec(text);
    if (!mark) return undefined;
    depth += mark[0] === '/*' ? 1 : -1;
  }
  return marks.lastIndex;
}

function endOfEscaped(quote: string, text: string, from: number): number | undefined {
  for (let at = from; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === quote && text[++at] !== quote) return at;
  }
  return undefined;
}
