/** A result as text, a block of rows at a time. */
import { cellText } from '../../src/dataframe/show.js';
import { distinctNames } from '../../src/dataframe/to-javascript.js';
import { known } from '../../src/errors/index.js';
import { scalarPrinter, type TextPrinter } from '../../src/sources/records/scalar-text.js';
import { type DataType, type Field, isNested, isNumeric, structType } from '../../src/types/data-type.js';
import type { Zone } from '../../src/types/datetime/zone.js';
import type { Row } from '../../src/types/value.js';
import { jsonText } from '../pgwire/values/json-text.js';
import { displayWidth, visible, visibleLines } from './terminal-text.js';

export interface ResultStyle {
  readonly zone: Zone;
  readonly toTerminal: boolean;
}

/** Nothing is given before the first block has come, so a query that fails at once prints nothing. */
type Format = (
  columns: readonly Field[],
  blocks: AsyncIterable<readonly Row[]>,
  style: ResultStyle,
) => AsyncGenerator<string>;

export const FORMATS = { table, csv, json } satisfies Record<string, Format>;
export type FormatName = keyof typeof FORMATS;

/** A table's columns fit this many of its first rows. A later cell that is wider widens its column from there on. */
const MEASURED_ROWS = 1000;
/** A longer cell is shown whole, but the other rows are not padded to match it. */
const WIDEST_COLUMN = 500;

async function* table(
  columns: readonly Field[],
  blocks: AsyncIterable<readonly Row[]>,
  { zone }: ResultStyle,
): AsyncGenerator<string> {
  const grid = new Grid(columns);
  let held: string[][] = [];
  for await (const block of blocks) {
    for (const row of block) {
      const cells = columns.map(({ type }, i) => cellText(row[i] ?? null, type, zone));
      for (const line of linesOf(cells)) held.push(line);
    }
    if (held.length < MEASURED_ROWS) continue;
    yield grid.draw(held);
    held = [];
  }
  yield grid.draw(held) + grid.rule();
}

/** A lone column, as in EXPLAIN and SHOW CREATE TABLE, keeps its line breaks. Beside others they would hide where a row ends. */
function linesOf(cells: readonly string[]): string[][] {
  return cells.length === 1
    ? known(cells[0])
        .split('\n')
        .map((line) => [visible(line)])
    : [cells.map(visible)];
}

class Grid {
  readonly #header: readonly string[];
  readonly #toRight: readonly boolean[];
  #widths: readonly number[];
  #hasBegun = false;

  constructor(columns: readonly Field[]) {
    this.#header = columns.map(({ name }) => visible(name));
    this.#toRight = columns.map(({ type }) => isNumeric(type));
    this.#widths = this.#header.map(displayWidth);
  }

  draw(rows: readonly (readonly string[])[]): string {
    this.#widths = this.#widths.map((width, i) =>
      Math.min(
        WIDEST_COLUMN,
        rows.reduce((most, row) => Math.max(most, displayWidth(known(row[i]))), width),
      ),
    );
    const heading = this.#hasBegun ? '' : this.rule() + this.#line(this.#header) + this.rule();
    this.#hasBegun = true;
    return heading + rows.map((row) => this.#line(row)).join('');
  }

  rule(): string {
    return `+${this.#widths.map((width) => '-'.repeat(width + 2)).join('+')}+\n`;
  }

  #line(cells: readonly string[]): string {
    const padded = cells.map((cell, i) => {
      const padding = ' '.repeat(Math.max(0, known(this.#widths[i]) - displayWidth(cell)));
      return this.#toRight[i] ? padding + cell : cell + padding;
    });
    return `| ${padded.join(' | ')} |\n`;
  }
}

/** A file or a pipe gets every character as it is. */
async function* csv(
  columns: readonly Field[],
  blocks: AsyncIterable<readonly Row[]>,
  { zone, toTerminal }: ResultStyle,
): AsyncGenerator<string> {
  const printers = columns.map(({ type }) => csvPrinter(type, zone));
  const line = (row: Row): string =>
    `${row.map((value, i) => (value === null ? '' : quoted(known(printers[i])(value)))).join(',')}\n`;
  const shown = (text: string): string => (toTerminal ? visibleLines(text) : text);
  let header = `${columns.map(({ name }) => quoted(name)).join(',')}\n`;
  for await (const block of blocks) {
    yield shown(header + block.map(line).join(''));
    header = '';
  }
  yield shown(header);
}

function csvPrinter(type: DataType, zone: Zone): TextPrinter {
  if (isNested(type)) return (value) => jsonText(value, type, zone);
  if (type.kind === 'binary') return (value) => `\\x${Buffer.from(value as Uint8Array).toString('hex')}`;
  return scalarPrinter(type, zone);
}

/** The empty string is quoted, which tells it from NULL. */
function quoted(text: string): string {
  return text === '' || /[",\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** An array with an object on each line. */
async function* json(
  columns: readonly Field[],
  blocks: AsyncIterable<readonly Row[]>,
  { zone }: ResultStyle,
): AsyncGenerator<string> {
  const names = distinctNames(columns);
  const rowType = structType(columns.map((column, i) => ({ ...column, name: known(names[i]) })));
  let hasBegun = false;
  for await (const block of blocks) {
    yield (hasBegun ? ',\n' : '[\n') + block.map((row) => visible(jsonText(row, rowType, zone))).join(',\n');
    hasBegun = true;
  }
  yield hasBegun ? '\n]\n' : '[]\n';
}
