/** Decimal and integer arithmetic agree with arithmetic on big integers, whichever path a type or value takes. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decimalResult } from '../../../src/types/decimal.js';
import { decimalTypes, type Fraction, inType, typeText, unscaledValues, written } from '../../support/exact-numbers.js';
import { rowsOf, useServer } from '../../support/server.js';

const server = useServer();
const RUNS = { seed: 20_311, numRuns: Number(process.env.RUNS ?? 40) };

const decimalCases = fc.tuple(decimalTypes, decimalTypes).chain(([left, right]) =>
  fc.record({
    left: fc.constant({ kind: 'decimal', ...left } as const),
    right: fc.constant({ kind: 'decimal', ...right } as const),
    pairs: fc.array(fc.tuple(unscaledValues(left), unscaledValues(right)), { minLength: 20, maxLength: 20 }),
  }),
);

test('decimal operators give the exact result, rounded half up', async () => {
  const client = await server.connect();
  const property = fc.asyncProperty(decimalCases, async ({ left, right, pairs }) => {
    const values = pairs.map(
      ([a, b]) =>
        `(CAST('${written(a, left.scale)}' AS ${typeText(left)}), CAST('${written(b, right.scale)}' AS ${typeText(right)}))`,
    );
    const [p, q] = [10n ** BigInt(left.scale), 10n ** BigInt(right.scale)];
    const expected = pairs.map(([a, b]) => {
      const exact: Record<Parameters<typeof decimalResult>[0], Fraction> = {
        '+': [a * q + b * p, p * q],
        '-': [a * q - b * p, p * q],
        '*': [a * b, p * q],
        '/': [a * q, b * p],
        '%': b === 0n ? [0n, 0n] : [(a * q) % (b * p), p * q],
      };
      return (['+', '-', '*', '/', '%'] as const).map((operator) =>
        inType(exact[operator], decimalResult(operator, left, right)),
      );
    });
    const query = `SELECT a + b, a - b, a * b, a / b, a % b FROM VALUES ${values.join()} AS t(a, b)`;
    expect(await rowsOf(client, query)).toEqual(expected);
  });
  await fc.assert(property, RUNS);
});

test.each([
  ['tinyint', 8],
  ['smallint', 16],
  ['int', 32],
  ['bigint', 64],
])('%s operators wrap round, and their try_ forms give NULL', async (type, bits) => {
  const numbers = fc
    .integer({ min: 1, max: bits - 1 })
    .chain((size) => fc.bigInt({ min: -(2n ** BigInt(size)), max: 2n ** BigInt(size) - 1n }));
  const pairs = fc.sample(fc.tuple(numbers, numbers), { ...RUNS, numRuns: RUNS.numRuns * 10 });
  const expected = pairs.map(([a, b]) => {
    const exact = [a + b, a - b, a * b, a * 1000n];
    const wrapped = exact.map((value, i) => BigInt.asIntN(i === 3 ? Math.max(bits, 32) : bits, value));
    return [...wrapped.map(String), ...exact.map((value, i) => (value === wrapped[i] ? String(value) : null))];
  });
  const values = pairs.map(([a, b]) => `(${type}('${a}'), ${type}('${b}'))`);
  const results =
    'a + b, a - b, a * b, a * 1000, try_add(a, b), try_subtract(a, b), try_multiply(a, b), try_multiply(a, 1000)';
  expect(await rowsOf(await server.connect(), `SELECT ${results} FROM VALUES ${values.join()} AS t(a, b)`)).toEqual(
    expected,
  );
});
