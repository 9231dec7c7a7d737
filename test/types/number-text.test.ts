/** Java's way of writing doubles and floats. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { doubleText, floatText, parseDecimal, parseDouble, parseFloat32 } from '../../src/types/number-text.js';

const RUNS = { seed: 7_401, numRuns: 2000 };

test('every double reads back as itself', () => {
  fc.assert(
    fc.property(fc.double(), (value) => Object.is(parseDouble(doubleText(value)), value)),
    RUNS,
  );
});

test('every float reads back as itself', () => {
  fc.assert(
    fc.property(fc.float(), (value) => Object.is(parseFloat32(floatText(value)), value)),
    RUNS,
  );
});

test('digits past those that a decimal holds only round it', () => {
  const type = { kind: 'decimal', precision: 38, scale: 37 } as const;
  expect(parseDecimal(`000.${'6'.repeat(1_000_000)}e1`, type)).toBe(BigInt(`${'6'.repeat(37)}7`));
  expect(parseDecimal('1'.repeat(1_000_000), type)).toBeUndefined();
});

test('an exponent is written from ten million up, and below a thousandth', () => {
  expect([9_999_999, 1e7, 0.001, 0.0009, -0].map(doubleText)).toEqual([
    '9999999.0',
    '1.0E7',
    '0.001',
    '9.0E-4',
    '-0.0',
  ]);
});
