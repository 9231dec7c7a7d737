/** However a row is divided between the kernel and JavaScript, its message is that of its values written one by one. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Output } from '../../../server/pgwire/codec/output.js';
import { rowEncoder, type RowLayout } from '../../../server/pgwire/row-encoder.js';
import { lineLayout } from '../../../server/pgwire/statements/copy/line-layout.js';
import { readCopyOptions } from '../../../server/pgwire/statements/copy/options.js';
import { vectorOf } from '../../../src/engine/batch-values.js';
import { arrayType, BIGINT, DATE, type DataType, INT, STRING } from '../../../src/types/data-type.js';
import { zoneOf } from '../../../src/types/datetime/zone.js';
import type { Value } from '../../../src/types/value.js';
import { encoded, writerOf } from '../../support/encoded-values.js';
import { anyTypes, columnsOf } from '../../support/wire-values.js';

type Column = { type: DataType; values: Value[] };
type Format = 'text' | 'binary';

const zone = zoneOf('America/St_Johns');
const DATA_ROWS = { messageType: 'D' };

function messages(columns: Column[], format: Format, layout: RowLayout, start: number, end: number): Buffer {
  const out = new Output();
  const writers = columns.map(({ type, values }) => {
    const vector = vectorOf(type, values);
    return { validity: vector.validity, write: writerOf(out, vector, type, format, zone) };
  });
  const encode = rowEncoder(out, writers, { start, end }, layout);
  for (let row = start; row < end;) row = encode(row, out.length + 100);
  return out.written;
}

function oneByOne(
  columns: Column[],
  format: Format,
  { messageType, line }: RowLayout,
  start: number,
  end: number,
): Buffer {
  const out = new Output();
  const cells = columns.map(({ type, values }) => encoded(type, values, format, zone));
  for (let row = start; row < end; row++) {
    const mark = out.beginMessage(messageType);
    if (!line) out.int16(columns.length);
    cells.forEach((column, index) => {
      const cell = column[row];
      if (!line) out.int32(cell?.length ?? -1);
      else if (index > 0) out.byte(line.delimiter);
      const first = out.length;
      out.copy(cell ?? line?.nullText ?? Buffer.alloc(0));
      if (cell) line?.protect(out, first, index);
    });
    if (line) out.ascii('\n');
    out.endMessage(mark);
  }
  return out.written;
}

function expectSame(...args: Parameters<typeof messages>): void {
  expect(messages(...args).equals(oneByOne(...args))).toBe(true);
}

function linesOf(options: Record<string, string>, alwaysQuoted: boolean[]): RowLayout {
  const list = Object.entries(options).map(([name, value]) => ({ name, value }));
  return { messageType: 'd', line: lineLayout(readCopyOptions(list, 'to'), alwaysQuoted) };
}

const column = (type: DataType, length: number, valueAt: (row: number) => Value): Column => ({
  type,
  values: Array.from({ length }, (_, row) => valueAt(row)),
});

const ROWS = 40;
const tables = fc
  .array(columnsOf(anyTypes), { maxLength: 5 })
  .map((all) => all.map(({ type, values }) => column(type, ROWS, (row) => values[row % values.length] ?? null)));
const ranges = fc
  .tuple(fc.nat(ROWS - 1), fc.nat(ROWS - 1))
  .map(([a, b]) => [Math.min(a, b), Math.max(a, b) + 1] as const);

test('any columns, in either format, from any row', () => {
  const property = fc.property(tables, fc.constantFrom('text', 'binary'), ranges, (columns, format, range) =>
    expectSame(columns, format, DATA_ROWS, ...range),
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

const LINE_OPTIONS = [
  {},
  { delimiter: '-' },
  { null: 'n'.repeat(100) },
  { format: 'csv' },
  { format: 'csv', delimiter: ':', null: '0' },
  { format: 'csv', quote: '1', null: 'none' },
] as Record<string, string>[];

test.each(LINE_OPTIONS)('lines with the options %j', (options) => {
  const property = fc.property(tables, fc.nat(10), ranges, (columns, quoted, range) =>
    expectSame(
      columns,
      'text',
      linesOf(
        options,
        columns.map((_, i) => 'format' in options && i === quoted),
      ),
      ...range,
    ),
  );
  fc.assert(property, { seed: 2, numRuns: 60 });
  for (const text of ['', 'none', '0', '\\.', 'a,b', 'a\tb', 'a\nb', '"']) {
    expectSame([column(STRING, 20, (row) => (row === 13 ? text : 'plain'))], 'text', linesOf(options, [false]), 0, 20);
  }
});

test('more rows, more columns and longer values than the kernel holds at once', () => {
  const numbers = (length: number) => column(BIGINT, length, (row) => (row % 7 ? BigInt(row) ** 5n : null));
  const texts = (length: number, size: number) => column(STRING, length, (row) => String(row).padEnd(size, 'x'));
  expectSame([numbers(5000), texts(5000, 30)], 'text', DATA_ROWS, 3, 5000);
  expectSame(Array(300).fill(numbers(2048)), 'text', DATA_ROWS, 0, 2048);
  expectSame(Array(32_767).fill(numbers(2)), 'binary', DATA_ROWS, 0, 2);
  expectSame([column(arrayType(INT), 2, () => column(INT, 10_000, (item) => item).values)], 'text', DATA_ROWS, 0, 2);
  for (const size of [130, 600, 174_000, 175_000, 3_000_000]) {
    expectSame([numbers(3), texts(3, size), texts(3, size), texts(3, size), numbers(3)], 'text', DATA_ROWS, 0, 3);
  }
  expectSame([texts(1, 524_000), texts(1, 524_000)], 'text', DATA_ROWS, 0, 1);
});

test('a value that the binary format cannot hold is refused, and the next rows are written as usual', () => {
  expect(() => messages([column(DATE, 1, () => -(2 ** 31))], 'binary', DATA_ROWS, 0, 1)).toThrow(/date/);
  expect(messages([column(DATE, 1, () => 10_958)], 'binary', DATA_ROWS, 0, 1).toString('hex')).toBe(
    ['44', '0000000e', '0001', '00000004', '00000001'].join(''),
  );
});
