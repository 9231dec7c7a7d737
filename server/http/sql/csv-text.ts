/** Rows of text as CSV, for the server and the console alike. */
import type { ColumnSummary } from '../api.js';

export type TextRow = readonly (string | null)[];

/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF';

export function isNumeric({ type }: ColumnSummary): boolean {
  return /^(?:tinyint|smallint|int|bigint|float|double|decimal\(.*|numeric.*)$/.test(type);
}

/** RFC 4180. NULL is nothing, and the empty string is `""`. */
export class CsvText {
  readonly #isGuarded: readonly boolean[];

  /** For a spreadsheet, text that would be taken for a formula gets an apostrophe before it. */
  constructor(
    private readonly columns: readonly ColumnSummary[],
    private readonly isForSpreadsheet: boolean,
  ) {
    this.#isGuarded = columns.map((column) => isForSpreadsheet && !isNumeric(column));
  }

  get header(): string {
    if (this.columns.length === 0) return '';
    const names = this.columns.map(({ name }) => cellText(name, this.isForSpreadsheet));
    return `${this.isForSpreadsheet ? BYTE_ORDER_MARK : ''}${names.join(',')}\r\n`;
  }

  lines(rows: readonly TextRow[]): string {
    return rows
      .map((row) => `${row.map((cell, i) => cellText(cell, this.#isGuarded[i] === true)).join(',')}\r\n`)
      .join('');
  }
}

/** Semicolons and tabs are quoted too, since in some locales a spreadsheet splits cells there. */
function cellText(cell: string | null, isGuarded: boolean): string {
  if (cell === null) return '';
  const text = isGuarded && /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/.test(cell) ? `'${cell}` : cell;
  return text === '' || /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
