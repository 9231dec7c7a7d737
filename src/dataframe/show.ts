/** Draws rows as Spark's `show` does. */
import { scalarPrinter } from '../sources/records/scalar-text.js';
import { type DataType, VOID } from '../types/data-type.js';
import type { Zone } from '../types/datetime/zone.js';
import type { Value } from '../types/value.js';
import type { Table } from './backend.js';

export interface ShowOptions {
  readonly rowCount: number;
  /** The most characters in a cell. With 0, cells are whole and are aligned to the left. */
  readonly truncate: number;
  readonly vertical: boolean;
}

const NARROWEST_COLUMN = 3;
/** The characters that Spark takes to be two columns wide. */
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;
const ESCAPES: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\f': '\\f',
  '\b': '\\b',
  '\v': '\\v',
  '\x07': '\\a',
};

/** The table has one row more than is shown, where there are more. */
export function showText({ fields, rows }: Table, { rowCount, truncate, vertical }: ShowOptions, zone: Zone): string {
  const header = fields.map(({ name }) => escaped(name));
  const cells = rows
    .slice(0, rowCount)
    .map((row) => fields.map(({ type }, i) => shortened(escaped(cellText(row[i] ?? null, type, zone)), truncate)));
  const lines = vertical ? recordLines(header, cells) : gridLines(header, cells, truncate > 0);
  if (vertical && cells.length === 0) return '(0 rows)';
  if (rows.length > rowCount)
    return [...lines, `only showing top ${rowCount} ${rowCount === 1 ? 'row' : 'rows'}`].join('\n');
  return `${lines.join('\n')}\n`;
}

export function cellText(value: Value, type: DataType, zone: Zone): string {
  if (value === null) return 'NULL';
  const items = value as readonly Value[];
  switch (type.kind) {
    case 'binary':
      return `[${Array.from(value as Uint8Array, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ')}]`;
    case 'array':
      return `[${items.map((item) => cellText(item, type.element, zone)).join(', ')}]`;
    case 'struct':
      return `{${items.map((item, i) => cellText(item, type.fields[i]?.type ?? VOID, zone)).join(', ')}}`;
    case 'map': {
      const entry = ([key = null, item = null]: readonly Value[]): string =>
        `${cellText(key, type.key, zone)} -> ${cellText(item, type.value, zone)}`;
      return `{${(value as readonly (readonly Value[])[]).map(entry).join(', ')}}`;
    }
    default:
      return scalarPrinter(type, zone)(value);
  }
}

function escaped(text: string): string {
  return text.replace(/[\x07-\r]/g, (character) => ESCAPES[character] ?? character);
}

function shortened(text: string, most: number): string {
  if (most <= 0 || text.length <= most) return text;
  return most < 4 ? text.slice(0, most) : `${text.slice(0, most - 3)}...`;
}

export function widthOf(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}

function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), NARROWEST_COLUMN);
}

function padded(text: string, width: number, toRight = false): string {
  const padding = ' '.repeat(width - widthOf(text));
  return toRight ? padding + text : text + padding;
}

function gridLines(header: readonly string[], cells: readonly (readonly string[])[], toRight: boolean): string[] {
  const widths = header.map((name, i) => widest([name, ...cells.map((row) => row[i] ?? '')]));
  const rule = `+${widths.map((width) => '-'.repeat(width)).join('+')}+`;
  const line = (row: readonly string[]): string =>
    `|${widths.map((width, i) => padded(row[i] ?? '', width, toRight)).join('|')}|`;
  return [rule, line(header), rule, ...cells.map(line), rule];
}

function recordLines(header: readonly string[], cells: readonly (readonly string[])[]): string[] {
  const nameWidth = widest(header);
  const valueWidth = widest(cells.flat());
  return cells.flatMap((row, index) => [
    `-RECORD ${index}`.padEnd(nameWidth + valueWidth + 5, '-'),
    ...row.map((cell, i) => ` ${padded(header[i] ?? '', nameWidth)} | ${padded(cell, valueWidth)} `),
  ]);
}
