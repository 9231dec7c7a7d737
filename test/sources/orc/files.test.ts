/** Whole ORC files: ours come back as they were written, and those of other writers mean what the specification says. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Expression, literal } from '../../../src/plan/typed/expression.js';
import { PROLEPTIC_CALENDAR, STREAM, type TypeNode } from '../../../src/sources/orc/messages.js';
import { readFields } from '../../../src/sources/orc/reader.js';
import { writeSchema } from '../../../src/sources/orc/schema.js';
import * as types from '../../../src/types/data-type.js';
import { type DataType, field, structType } from '../../../src/types/data-type.js';
import { formatDate, formatTimestamp } from '../../../src/types/datetime/format.js';
import { DEFAULT_QUERY_SETTINGS as settings } from '../../../src/types/query-settings.js';
import type { Value } from '../../../src/types/value.js';
import { arbitraryTable } from '../../support/arbitrary-values.js';
import { assembleOrc, integerStream, type Parts, readOrc, writeOrc } from '../../support/orc.js';

const CODECS = ['none', 'zlib', 'snappy', 'lz4', 'zstd', 'brotli'] as const;
const one = (type: DataType): TypeNode[] => writeSchema(structType([field('x', type)]));
const valuesOf = async (parts: Parts): Promise<Value[]> => (await readOrc(assembleOrc(parts))).flat();

test('rows of every type come back, with every codec and over several stripes', async () => {
  const storable = arbitraryTable.filter((table) =>
    table.types.every((type) => !types.containsType(type, ({ kind }) => kind === 'calendar_interval')),
  );
  const property = fc.asyncProperty(
    storable,
    fc.constantFrom(...CODECS),
    fc.constantFrom(1, 1e6),
    async (table, codec, stripeSize) => {
      const fields = table.types.map((type, i) => field(`c${i}`, type));
      const file = await writeOrc(fields, [table.rows, table.rows.slice(0, 1), table.rows], { codec, stripeSize });
      expect(await readFields(file)).toEqual(fields);
      expect(await readOrc(file)).toEqual([...table.rows, ...table.rows.slice(0, 1), ...table.rows]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 120 });
});

test('timestamps around 1970 come back', async () => {
  const rows = [
    -2_000_001,
    -1_000_001,
    -1_000_000,
    -999_001,
    -999_000,
    -500_000,
    -1,
    0,
    1,
    1e6 + 5000,
    3599.5e6,
    3600.5e6,
  ].map((micros) => [BigInt(micros)]);
  expect(await readOrc(await writeOrc([field('t', types.TIMESTAMP)], [rows]))).toEqual(rows);
});

test('a stripe of several batches has its dictionary, NULLs and lists in step', async () => {
  const fields = [field('word', types.STRING), field('list', types.arrayType(types.INT))];
  const rows = Array.from({ length: 5000 }, (_, i) => [
    i % 7 === 0 ? null : `wörd ${i % 13}`,
    i % 5 === 0 ? null : [i, null].slice(i % 3),
  ]);
  expect(await readOrc(await writeOrc(fields, [rows], { codec: 'snappy' }))).toEqual(rows);
});

function compare(name: string, type: DataType, value: Value): Expression {
  const args: Expression[] = [{ kind: 'column', id: 0, type, nullable: true }, literal(type, value)];
  return { kind: 'call', name, args, type: types.BOOLEAN, nullable: true, settings };
}

test.each<[DataType, Value, Value]>([
  [types.INT, -5, 7],
  [types.BIGINT, 2n ** 62n, 2n ** 62n + 1n],
  [types.DOUBLE, -0.5, 1e300],
  [types.STRING, '\uffff', '😀'],
  [types.decimalType(30, 4), 99_999n, 100_000n],
  [types.DATE, 19_000, 19_001],
  [types.TIMESTAMP, 10n ** 15n + 999n, 2n * 10n ** 15n],
])('only the stripes that may match a filter on %j are read', async (type, low, high) => {
  const file = await writeOrc([field('x', type)], [[[low]], [[null]], [[high]], [[high], [low]]]);
  expect((await readOrc(file, { filters: [compare('=', type, low)] })).flat()).toEqual([low, high, low]);
  expect((await readOrc(file, { filters: [compare('>=', type, high)] })).flat()).toEqual([high, high, low]);
});

test('a stripe with NaN is not skipped for its other values', async () => {
  const file = await writeOrc([field('x', types.DOUBLE)], [[[1], [NaN]]]);
  expect(await readOrc(file, { filters: [compare('>', types.DOUBLE, 5)] })).toEqual([[1], [NaN]]);
});

test('a column that is not wanted is not decoded', async () => {
  const file = assembleOrc({
    types: writeSchema(structType([field('broken', types.INT), field('whole', types.INT)])),
    rowCount: 1,
    streams: [[2, STREAM.data, integerStream([8], true)]],
  });
  expect(await readOrc(file, { columns: [1] })).toEqual([[8]]);
  await expect(readOrc(file)).rejects.toThrow('a column has fewer values than it should');
});

test('a union is a struct of its tag and its variants', async () => {
  const [root, , ...variants] = one(structType([field('a', types.INT), field('b', types.STRING)]));
  const union = { kind: 13, children: [2, 3], names: [], attributes: [] };
  const streams = [
    [1, STREAM.data, Buffer.of(0xfd, 1, 0, 1)],
    [2, STREAM.data, integerStream([-4], true)],
    [3, STREAM.data, Buffer.from('ashelm')],
    [3, STREAM.length, integerStream([3, 3], false)],
  ] as const;
  expect(await valuesOf({ types: [root as TypeNode, union, ...variants], rowCount: 3, streams })).toEqual([
    [1, null, 'ash'],
    [0, -4, null],
    [1, null, 'elm'],
  ]);
});

test('a timestamp is the time on the clocks of its writer, in winter and in summer', async () => {
  // Half a year after midnight in winter, clocks that went forward show one o'clock.
  const streams = [
    [1, STREAM.data, integerStream([0, 181 * 86_400], true)],
    [1, STREAM.secondary, integerStream([25 * 8 + 6, 1999 * 8], false)],
  ] as const;
  const values = await valuesOf({ types: one(types.TIMESTAMP), rowCount: 2, streams, zone: 'Europe/Oslo' });
  expect(values.map((value) => formatTimestamp(value as bigint))).toEqual([
    '2015-01-01 00:00:00.25',
    '2015-07-01 01:00:00.000001',
  ]);
});

test.each([
  [0, '1582-10-04'],
  [PROLEPTIC_CALENDAR, '1582-10-14'],
])('the day before the Gregorian calendar began is, in calendar %i, %s', async (calendar, expected) => {
  const streams = [[1, STREAM.data, integerStream([-141_428], true)]] as const;
  const [day] = await valuesOf({ types: one(types.DATE), rowCount: 1, streams, footer: { calendar } });
  expect(formatDate(day as number)).toBe(expected);
});

test('a decimal is brought to the scale of its column, and is NULL where it does not fit', async () => {
  const streams = [
    [1, STREAM.data, Buffer.of(2 * 7, 2 * 55 - 1, 2 * 60)],
    [1, STREAM.secondary, integerStream([0, 3, -1], true)],
  ] as const;
  expect(await valuesOf({ types: one(types.decimalType(4, 2)), rowCount: 3, streams })).toEqual([700n, -6n, null]);
});

test('bytes that are not UTF-8 are replaced, also where two strings split a character', async () => {
  const streams = [
    [1, STREAM.data, Buffer.from('aéb')],
    [1, STREAM.length, integerStream([2, 2], false)],
  ] as const;
  expect(await valuesOf({ types: one(types.STRING), rowCount: 2, streams })).toEqual(['a\ufffd', '\ufffdb']);
});

test.each<[string, Partial<Parts>]>([
  ['LZO', { postscript: { compression: 3 } }],
  ['encrypted columns', { footer: { encryption: Buffer.of(8, 1) } }],
  ['Version 1.9999', { postscript: { version: [1, 9999] } }],
  ['time zone Mars/Olympus', { zone: 'Mars/Olympus' }],
])('a file with %s is refused by name', async (words, change) => {
  const reading = valuesOf({ types: one(types.TIMESTAMP), rowCount: 1, streams: [], ...change });
  await expect(reading).rejects.toMatchObject({ sqlState: '0A000', message: expect.stringContaining(words) });
});
