/** The kernel gives what plain bigint arithmetic and JavaScript's own formatting give. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BIGINT, DATE, decimalType, DOUBLE, FLOAT, TIMESTAMP_NTZ } from '../../../../src/types/data-type.js';
import { decimalText } from '../../../../src/types/value.js';
import { encoded } from '../../../support/encoded-values.js';

const around = (value: bigint): bigint[] => [value - 1n, value, value + 1n].flatMap((each) => [each, -each]);
const EDGES = [
  ...Array.from({ length: 39 }, (_, power) => 10n ** BigInt(power)),
  ...[31n, 32n, 52n, 53n, 63n, 64n, 96n].map((power) => 2n ** power),
].flatMap(around);

function numericWords(unscaled: bigint, scale: number): number[] {
  const fractionGroups = Math.ceil(scale / 4);
  const groups = [];
  const aligned = (unscaled < 0n ? -unscaled : unscaled) * 10n ** BigInt(4 * fractionGroups - scale);
  for (let rest = aligned; rest > 0n; rest /= 10_000n) groups.unshift(Number(rest % 10_000n));
  const weight = groups.length === 0 ? 0 : groups.length - 1 - fractionGroups;
  while (groups.at(-1) === 0) groups.pop();
  return [groups.length, weight, unscaled < 0n ? 0x4000 : 0, scale, ...groups];
}

test.each([4, 9, 18, 38])('decimals of %i digits, at every scale', (precision) => {
  const limit = 10n ** BigInt(precision);
  const random = fc.sample(fc.bigInt(1n - limit, limit - 1n), { seed: precision, numRuns: 60 });
  const shortened = random.map((value, i) => value / 10n ** BigInt(i % precision));
  const values = [...EDGES, ...shortened].filter((value) => -limit < value && value < limit);
  for (let scale = 0; scale <= precision; scale++) {
    const type = decimalType(precision, scale);
    expect(encoded(type, values, 'text').map(String)).toEqual(values.map((value) => decimalText(value, scale)));
    const words = (encoded(type, values, 'binary') as Buffer[]).map((bytes) =>
      Array.from({ length: bytes.length / 2 }, (_, i) => bytes.readInt16BE(2 * i)),
    );
    expect(words).toEqual(values.map((value) => numericWords(value, scale)));
  }
});

test('bigints', () => {
  const values = EDGES.filter((value) => BigInt.asIntN(64, value) === value);
  expect(encoded(BIGINT, values, 'text').map(String)).toEqual(values.map(String));
});

test('doubles beside the powers of two and ten', () => {
  const powers = Array.from({ length: 63 }, (_, i) => [2 ** (i - 13), 10 ** ((i % 19) - 4), 3 * 10 ** (i % 15)]).flat();
  const values = powers
    .flatMap((power) => [-3, -2, -1, 0, 2, 4, 6].map((steps) => power * (1 + steps * 2 ** -53)))
    .filter((value) => value >= 1e-4 && value < 1e15)
    .flatMap((value) => [value, -value]);
  expect(encoded(DOUBLE, values, 'text').map(String)).toEqual(values.map(String));
});

test('timestamps on either side of a second, also where a double cannot hold their microseconds', () => {
  const seconds = fc.sample(fc.noBias(fc.bigInt(-62_135_596_799n, 8_000_000_000_000n)), { seed: 3, numRuns: 200 });
  const cases = [0n, -1n, 86_400n, ...seconds, ...seconds.map((second) => second / 5000n)].flatMap((second) =>
    [0n, 1n, 499_999n, 500_000n, 999_999n].map((micros) => ({ second, micros })),
  );
  const expected = cases.map(({ second, micros }) => {
    const whole = new Date(Number(second) * 1000).toISOString().replace(/^\+0?|\.000Z/g, '');
    return whole.replace('T', ' ') + `.${String(micros).padStart(6, '0')}`.replace(/\.?0*$/, '');
  });
  const values = cases.map(({ second, micros }) => second * 1_000_000n + micros);
  expect(encoded(TIMESTAMP_NTZ, values, 'text').map(String)).toEqual(expected);
});

test('dates on both sides of the year 1, and those that share a slot of its cache', () => {
  const days = [...Array.from({ length: 1500 }, (_, i) => -719_900 + i), 0, 4096, 0, -4096, 2_932_897, 99_999_999];
  const expected = days.map((day) => {
    const date = new Date(day * 86_400_000);
    const year = date.getUTCFullYear();
    return `${String(year > 0 ? year : 1 - year).padStart(4, '0')}${date.toISOString().slice(-20, -14)}${year > 0 ? '' : ' BC'}`;
  });
  expect(encoded(DATE, days, 'text').map(String)).toEqual(expected);
});

test('floats have the fewest digits, from six on, that give them back', () => {
  const random = fc.sample(fc.noBias(fc.float({ min: 2 ** -13, max: 999_999, noNaN: true })), {
    seed: 5,
    numRuns: 3000,
  });
  encoded(FLOAT, random, 'text').forEach((bytes, i) => {
    const value = random[i] ?? NaN;
    const digits = [6, 7, 8, 9].find((count) => Math.fround(Number(value.toPrecision(count))) === value);
    expect(Math.fround(Number(String(bytes)))).toBe(value);
    expect(String(bytes).length).toBe(String(Number(value.toPrecision(digits))).length);
  });
  expect(encoded(FLOAT, [0, -0, 100, Math.fround(0.1)], 'text').map(String)).toEqual(['0', '-0', '100', '0.1']);
});
