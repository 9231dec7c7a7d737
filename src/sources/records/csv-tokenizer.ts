/** Cuts CSV records into cells as Spark does, also where their quotes are not well formed. */
import type { CsvSyntax } from './csv-options.js';

const SPACE = 0x20;

export class CsvTokenizer {
  /** Quoted cells in which a quote was neither escaped nor the last character. */
  strayQuotes = 0;
  /** Records that ended inside quotes. */
  unclosedQuotes = 0;

  readonly #plain: boolean;
  #line = '';
  #at = 0;
  #cells: string[] = [];
  /** The text so far of a quoted cell whose line ended first. */
  #open: string | undefined;

  constructor(readonly syntax: CsvSyntax) {
    this.#plain = !syntax.trimsStart && !syntax.trimsEnd && syntax.nullValue === '';
  }

  /** The cells of a whole record. */
  split(record: string): string[] {
    const cells = this.feed(record, '');
    if (cells) return cells;
    // A quote by itself at the end is a value, as in a column of ditto marks.
    if (this.#open === '') this.#open = this.syntax.quote;
    return this.finish() ?? [];
  }

  /**
   * Takes the next line, and gives its record's cells unless it ends inside quotes. The cell then goes on in the next
   * line, after `lineBreak`.
   */
  feed(line: string, lineBreak: string): string[] | undefined {
    const { separator, quote } = this.syntax;
    if (this.#open === undefined && this.#plain && (quote === '' || !line.includes(quote)))
      return line.split(separator);
    this.#line = line;
    this.#at = 0;
    let cell = this.#open === undefined ? this.#cell() : this.#quoted(this.#open + lineBreak);
    while (cell !== undefined) {
      this.#cells.push(cell);
      if (this.#at >= line.length) return this.#take();
      this.#at += separator.length;
      cell = this.#cell();
    }
    return undefined;
  }

  /** The cells of a record that the input ended in the middle of. */
  finish(): string[] | undefined {
    if (this.#open === undefined) return undefined;
    this.unclosedQuotes++;
    this.#cells.push(this.#open === '' ? this.syntax.emptyValue : this.#open);
    return this.#take();
  }

  #take(): string[] {
    const cells = this.#cells;
    this.#cells = [];
    this.#open = undefined;
    return cells;
  }

  /** Each of these leaves the position on the separator after the cell, or at the end of the line. */
  #cell(): string | undefined {
    const { quote, trimsStart, nullValue } = this.syntax;
    if (trimsStart) this.#at = this.#afterBlanks(this.#at);
    if (quote !== '' && this.#line[this.#at] === quote) {
      this.#at++;
      return this.#quoted('');
    }
    return this.#untilSeparator(this.#at) || nullValue;
  }

  #untilSeparator(from: number): string {
    const found = this.#line.indexOf(this.syntax.separator, from);
    let end = (this.#at = found < 0 ? this.#line.length : found);
    while (this.syntax.trimsEnd && end > from && this.#line.charCodeAt(end - 1) <= SPACE) end--;
    return this.#line.slice(from, end);
  }

  #afterBlanks(from: number): number {
    let at = from;
    while (this.#line.charCodeAt(at) <= SPACE && !this.#endsCell(at)) at++;
    return at;
  }

  #endsCell(at: number): boolean {
    return at >= this.#line.length || this.#line.startsWith(this.syntax.separator, at);
  }

  #quoted(before: string): string | undefined {
    const { quote, escape, emptyValue, strayQuote } = this.syntax;
    const line = this.#line;
    let text = before;
    let copied = this.#at;
    for (let at = copied; at < line.length; at++) {
      const character = line[at];
      if (character !== quote && character !== escape) continue;
      const next = line[at + 1];
      if (character === escape && (next === quote || next === escape)) {
        text += line.slice(copied, at);
        copied = ++at;
      } else if (character === quote && next !== quote) {
        const after = this.#afterBlanks(at + 1);
        if (this.#endsCell(after)) {
          this.#at = after;
          return text + line.slice(copied, at) || emptyValue;
        }
        this.strayQuotes++;
        if (strayQuote === 'STOP_AT_CLOSING_QUOTE') continue;
        // The cell turns out not to be quoted, so it gets its opening quote back.
        return quote + text + line.slice(copied, after + 1) + this.#untilSeparator(after + 1);
      }
    }
    this.#open = text + line.slice(copied);
    return undefined;
  }
}
