/** Every value reads back as it was written, and no bytes make a reader fail with anything but a clear error. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quickDouble } from '../../../../server/pgwire/statements/copy/quick-numbers.js';
import { readBinary } from '../../../../server/pgwire/values/binary-readers.js';
import { readArgument, readValue } from '../../../../server/pgwire/values/read-value.js';
import { wireTypeOf } from '../../../../src/types/postgres/wire-types.js';
import { SqlError } from '../../../../src/errors/index.js';
import * as spark from '../../../../src/types/data-type.js';
import { UTC, zoneOf } from '../../../../src/types/datetime/zone.js';
import { parseExactNumber } from '../../../../src/types/number-text.js';
import { typeName } from '../../../../src/types/type-name.js';
import { encoded } from '../../../support/encoded-values.js';
import { anyTypes, columnsOf } from '../../../support/wire-values.js';

const formats = fc.constantFrom('text' as const, 'binary' as const);
const zones = fc.constantFrom('UTC', '+05:45', 'America/St_Johns').map(zoneOf);

test('a value reads back as it was', () => {
  const property = fc.property(columnsOf(anyTypes), formats, zones, ({ type, values }, format, zone) => {
    const read = encoded(type, values, format, zone).map((bytes) => bytes && readValue(bytes, format, type, zone));
    expect(read).toEqual(values);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});

test('damaged bytes give a value or a clear error', () => {
  const damage = fc.tuple(
    fc.nat(),
    fc.nat(3),
    fc.oneof(
      fc.uint8Array({ maxLength: 3 }),
      fc.string().map((text) => Buffer.from(text)),
    ),
  );
  const property = fc.property(
    columnsOf(anyTypes),
    formats,
    damage,
    ({ type, values }, format, [place, lost, added]) => {
      for (const whole of encoded(type, values, format).filter((each) => each !== null)) {
        const at = place % (whole.length + 1);
        const bytes = Buffer.concat([whole.subarray(0, at), added, whole.subarray(at + lost)]);
        try {
          const read = readArgument({ bytes, format }, { type, wireType: wireTypeOf(type) }, UTC);
          expect(encoded(read.type, [read.value], 'text')).toHaveLength(1);
        } catch (error) {
          expect(error).toBeInstanceOf(SqlError);
          expect((error as SqlError).sqlState).toMatch(/^(22|0A|08P01)/);
        }
      }
    },
  );
  fc.assert(property, { seed: 2, numRuns: 600 });
});

const decimal = spark.decimalType(10, 2);

test.each([
  ['1.005', decimal, 'decimal(4,3)'],
  ['0', decimal, 'decimal(1,0)'],
  ['1e3', decimal, 'decimal(4,0)'],
  [`1.5${'0'.repeat(50)}`, decimal, 'decimal(38,37)'],
  ['{100,0.25}', spark.arrayType(decimal), 'array<decimal(5,2)>'],
  ['127', spark.TINYINT, 'tinyint'],
  ['128', spark.TINYINT, 'smallint'],
  ['1 mon', spark.DAY_TIME_INTERVAL, 'interval year to month'],
  ['1 mon 1 day', spark.DAY_TIME_INTERVAL, 'interval'],
  ['0', spark.YEAR_MONTH_INTERVAL, 'interval year to month'],
])('the argument %s keeps its exact value', (text, type, expected) => {
  const read = readArgument({ bytes: Buffer.from(text), format: 'text' }, { type, wireType: wireTypeOf(type) }, UTC);
  expect(typeName(read.type)).toBe(expected);
});

test.each([
  ['NaN', decimal, '22003'],
  ['1e38', decimal, '22003'],
  ['1e-39', decimal, '22003'],
  ['1e2000000000', decimal, '22003'],
  ['infinity', spark.DATE, '22008'],
  ['{{1},{2}}', spark.arrayType(spark.INT), '0A000'],
  ['{"b": 1}', spark.structType([spark.field('a', spark.INT)]), '22P02'],
])('the argument %s, which Spark cannot hold, is refused', (text, type, sqlState) => {
  const read = (): unknown =>
    readArgument({ bytes: Buffer.from(text), format: 'text' }, { type, wireType: wireTypeOf(type) }, UTC);
  expect(read).toThrow(expect.objectContaining({ sqlState }));
});

test('nested values are JSON, with null fields and six decimals', () => {
  const types = [spark.TIMESTAMP, spark.DOUBLE, spark.BINARY, spark.INT, spark.mapType(spark.DATE, spark.FLOAT)];
  const type = spark.structType(types.map((each, i) => spark.field(`"${i}`, each)));
  const [json] = encoded(type, [[1000n, 1e10, Buffer.from('hi'), null, [[3, NaN]]]], 'text', zoneOf('+01:00'));
  expect(String(json)).toBe(
    String.raw`{"\"0":"1970-01-01T01:00:00.001000+01:00","\"1":1.0E10,"\"2":"aGk=","\"3":null,"\"4":{"3":"NaN"}}`,
  );
});

test('a double has the digits that JavaScript gives it, and reads back the same', () => {
  const [fractions, exponents] = [fc.integer(), fc.integer({ min: -4, max: 14 })];
  const samples = fc.sample(fc.tuple(fc.noBias(fractions), fc.noBias(exponents)), { seed: 10, numRuns: 10_000 });
  const nearPowers = [-4, 0, 3, 14].flatMap((power) =>
    [1, 1 + 2 ** -52, 10 - 2 ** -49].map((lead) => lead * 10 ** power),
  );
  const values = [
    ...samples.map(([digits, power]) => (5.5 + (digits / 2 ** 31) * 4.4) * 10 ** power),
    ...nearPowers,
  ].filter((value) => value >= 1e-4 && value < 1e15);
  const texts = encoded(spark.DOUBLE, values, 'text') as Buffer[];
  expect(texts.filter((text, i) => String(text) !== String(values[i]))).toEqual([]);
  const read = texts.map((text) => quickDouble(text, 0, text.length));
  expect(read.filter((value, i) => value !== values[i] && !Number.isNaN(value))).toEqual([]);
  expect(read.filter(Number.isNaN).length).toBeLessThan(values.length / 100);
});

test.each([
  [1500n, 3, '1.5'],
  [-100_000n, 3, '-100'],
  [0n, 3, '0'],
  [-4n, 38, '0'],
  [-(10n ** 38n / 3n), 38, `-0.${'3'.repeat(28)}`],
  [(2n * 10n ** 37n) / 3n, 30, `6666666.${'6'.repeat(20)}7`],
  [10n ** 38n - 1n, 37, '10'],
  [(2n * 10n ** 30n) / 3n, 30, `0.${'6'.repeat(27)}7`],
  [10n ** 35n + 5n, 1, `1${'0'.repeat(33)}1`],
])('a numeric with no precision, %i at scale %i, is %s', (unscaled, scale, text) => {
  const type = { ...spark.decimalType(38, scale), unconstrained: true };
  const [binary] = encoded(type, [unscaled], 'binary') as Buffer[];
  expect(String(encoded(type, [unscaled], 'text'))).toBe(text);
  expect(readBinary(binary, wireTypeOf(type))).toEqual(parseExactNumber(text));
});

test('JSON that is held as text stays as it is, after a version in binary jsonb', () => {
  const type = { ...spark.STRING, json: 'jsonb' as const };
  expect(encoded(type, ['[1]'], 'binary').map(String)).toEqual(['\x01[1]']);
  expect(readValue(Buffer.from('[ 1 ]'), 'text', { ...type, json: 'json' }, UTC)).toBe('[ 1 ]');
});

test.each([
  ['digits', '7'.repeat(5_000_000), decimal, '22003'],
  ['quotes', '\\"'.repeat(500_000), spark.structType([]), '22P02'],
  ['spaces', `{a${' '.repeat(1_000_000)}`, spark.arrayType(spark.STRING), '22P02'],
])('a flood of %s is refused', (_name, text, type, sqlState) => {
  expect(() => readValue(Buffer.from(text), 'text', type, UTC)).toThrow(expect.objectContaining({ sqlState }));
});
