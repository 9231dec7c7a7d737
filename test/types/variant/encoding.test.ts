/** The binary form of a VARIANT. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { known, SqlError } from '../../../src/errors/index.js';
import { LIMITS } from '../../../src/limits.js';
import * as types from '../../../src/types/data-type.js';
import { decodeVariant, variantAt } from '../../../src/types/variant/decode.js';
import { encodeVariant } from '../../../src/types/variant/encode.js';
import {
  type Variant,
  variantArray,
  variantDecimal,
  variantObject,
  variantScalar,
} from '../../../src/types/variant/variant.js';

const RUNS = { seed: 5_113, numRuns: 300, endOnFailure: true };

const longs = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const texts = fc.string({ unit: 'grapheme', maxLength: 40, size: 'max' });
const scalars = fc.oneof(
  fc.constant(null),
  fc.boolean().map((value) => variantScalar(types.BOOLEAN, value)),
  fc.tuple(longs, fc.nat(63)).map(([value, shift]) => variantScalar(types.BIGINT, value >> BigInt(shift))),
  fc.double().map((value) => variantScalar(types.DOUBLE, value)),
  fc.float().map((value) => variantScalar(types.FLOAT, value)),
  texts.map((value) => variantScalar(types.STRING, value)),
  fc.uint8Array().map((value) => variantScalar(types.BINARY, Buffer.from(value))),
  fc.integer().map((value) => variantScalar(types.DATE, value)),
  longs.map((value) => variantScalar(types.TIMESTAMP, value)),
  longs.map((value) => variantScalar(types.TIMESTAMP_NTZ, value)),
  fc
    .tuple(fc.bigInt(1n - 10n ** 38n, 10n ** 38n - 1n), fc.nat(126), fc.nat(38))
    .map(([value, shift, scale]) => known(variantDecimal({ unscaled: value >> BigInt(shift), scale }))),
);

const { variants } = fc.letrec<{ variants: Variant }>((self) => ({
  variants: fc.oneof(
    { maxDepth: 3 },
    scalars,
    fc.array(self('variants'), { maxLength: 5 }).map(variantArray),
    fc.uniqueArray(fc.tuple(texts, self('variants')), { maxLength: 5, selector: ([key]) => key }).map(variantObject),
  ),
}));

test('the bytes are those that the Parquet specification gives', () => {
  const variant = variantObject([
    ['b', variantArray([null, variantScalar(types.STRING, 'x')])],
    ['a', variantScalar(types.BIGINT, 258n)],
  ]);
  const metadata = '01 02 000102 6162';
  const value = '02 02 0001 00030b 100201 03 02 000103 00 0578';
  expect(Buffer.from(encodeVariant(variant)).toString('hex')).toBe((metadata + value).replaceAll(' ', ''));
});

test('every variant reads back as itself', () => {
  fc.assert(
    fc.property(variants, (variant) => {
      expect(decodeVariant(encodeVariant(variant))).toEqual(variant);
    }),
    RUNS,
  );
});

test.each([255, 256, 20_000])('a path finds the last of %i members and items', (count) => {
  const numbers = Array.from({ length: count }, (_, i) => variantScalar(types.BIGINT, BigInt(i)));
  const members = variantObject(numbers.map((number, i) => [`k${i}`, number]));
  const bytes = encodeVariant(variantArray([members, variantArray(numbers)]));
  expect(variantAt(bytes, [0, `k${count - 1}`])).toEqual(numbers.at(-1));
  expect(variantAt(bytes, [1, count - 1])).toEqual(numbers.at(-1));
  expect(variantAt(bytes, [1, count])).toBeUndefined();
});

test('damaged bytes give a value or a clear error', () => {
  const outcome = (bytes: Uint8Array): string => {
    try {
      decodeVariant(bytes);
      return 'value';
    } catch (error) {
      return error instanceof SqlError ? error.condition : String(error);
    }
  };
  fc.assert(
    fc.property(variants, fc.nat(), fc.nat(255), (variant, place, byte) => {
      const bytes = encodeVariant(variant);
      expect(outcome(bytes.subarray(0, place % bytes.length))).toBe('MALFORMED_VARIANT');
      bytes[place % bytes.length] = byte;
      expect(['value', 'MALFORMED_VARIANT']).toContain(outcome(bytes));
    }),
    RUNS,
  );
});

test('nesting is taken up to its limit', () => {
  const nested = (depth: number): Variant => (depth === 0 ? null : variantArray([nested(depth - 1)]));
  expect(decodeVariant(encodeVariant(nested(LIMITS.documentDepth)))?.kind).toBe('array');
  expect(() => encodeVariant(nested(LIMITS.documentDepth + 1))).toThrow('LIMIT_EXCEEDED');
});
