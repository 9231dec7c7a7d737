/** The engine's fast paths for casts and rounding agree with exact arithmetic and with our own parsers and printers. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { doubleText, floatText, parseDecimal, parseDouble, parseIntegral } from '../../../src/types/number-text.js';
import { decimalTypes, type Fraction, inType, typeText, unscaledValues, written } from '../../support/exact-numbers.js';
import { rowsOf, useServer } from '../../support/server.js';

const server = useServer();
const RUNS = { seed: 50_917, numRuns: Number(process.env.RUNS ?? 25) };
const MANY = { ...RUNS, numRuns: RUNS.numRuns * 20 };

/** Evaluates the expressions over a column `v` that holds the texts, cast to the type. */
async function overColumn(expressions: string, type: string, texts: readonly string[]): Promise<unknown[][]> {
  const client = await server.connect();
  const values = texts.map((text) => `(CAST('${text}' AS ${type}))`);
  return rowsOf(client, `SELECT ${expressions} FROM VALUES ${values.join()} AS t(v)`).finally(() => client.end());
}

test('a decimal becomes another decimal, an integer or a double without a second rounding', async () => {
  const cases = decimalTypes.chain((from) =>
    fc.tuple(fc.constant(from), decimalTypes, fc.array(unscaledValues(from), { minLength: 20, maxLength: 20 })),
  );
  const property = fc.asyncProperty(cases, async ([from, to, values]) => {
    const unit = 10n ** BigInt(from.scale);
    const texts = values.map((value) => written(value, from.scale));
    const rows = await overColumn(`CAST(v AS ${typeText(to)}), int(v), double(v)`, typeText(from), texts);
    expect(rows.map(([decimal, whole, double]) => [decimal, whole, Number(double)])).toEqual(
      values.map((value, i) => [inType([value, unit], to), String(BigInt.asIntN(32, value / unit)), Number(texts[i])]),
    );
  });
  await fc.assert(property, RUNS);
});

test('a double is rounded by the digits that it prints as', async () => {
  const digits = fc.tuple(unscaledValues({ precision: 14, scale: 0 }), fc.constantFrom(0n, 4n, 5n, 5n, 6n));
  const numbers = fc.tuple(digits, fc.integer({ min: 0, max: 12 }));
  const cases = fc.tuple(decimalTypes, fc.array(numbers, { minLength: 30, maxLength: 30 }));
  const property = fc.asyncProperty(cases, async ([to, values]) => {
    const fractions = values.map(([[head, last], scale]): Fraction => [head * 10n + last, 10n ** BigInt(scale)]);
    const texts = values.map(([[head, last], scale]) => written(head * 10n + last, scale));
    const rows = await overColumn(`CAST(v AS ${typeText(to)}), round(v, ${to.scale})`, 'double', texts);
    expect(rows.map(([decimal, rounded]) => [decimal, Number(rounded)])).toEqual(
      fractions.map((exact) => [inType(exact, to), Number(inType(exact, { precision: 99, scale: to.scale }))]),
    );
  });
  await fc.assert(property, RUNS);
});

test('doubles and floats print the same in a column as in a literal', async () => {
  const dyadic = fc.tuple(fc.maxSafeInteger(), fc.integer({ min: 0, max: 52 }), fc.integer({ min: 0, max: 40 }));
  const numbers = fc.oneof(
    fc.double(),
    dyadic.map(([whole, dropped, places]) => Math.trunc(whole / 2 ** dropped) / 2 ** places),
  );
  const values = fc.sample(numbers, MANY);
  expect(await overColumn('string(v), string(float(v))', 'double', values.map(doubleText))).toEqual(
    values.map((value) => [doubleText(value), floatText(value)]),
  );
});

test('text is read the same in a column as in a literal', async () => {
  const characters = fc.constantFrom(...'0001234559999..--+eE _xd');
  const texts = fc.sample(
    fc.oneof(fc.string({ unit: characters, maxLength: 8 }), fc.stringMatching(/^-?\d{1,4}\.\d{1,6}$/)),
    MANY,
  );
  const type = { kind: 'decimal', precision: 5, scale: 2 } as const;
  const shown = <T>(value: T | undefined, show: (value: T) => string): string | null =>
    value === undefined ? null : show(value);
  expect(
    await overColumn(
      `smallint(v), try_cast(v AS bigint), string(double(v)), CAST(v AS ${typeText(type)})`,
      'string',
      texts,
    ),
  ).toEqual(
    texts.map((text) => [
      shown(parseIntegral(text, 'smallint', true), String),
      shown(parseIntegral(text, 'bigint', false), String),
      shown(parseDouble(text), doubleText),
      shown(parseDecimal(text, type), (unscaled) => written(unscaled, type.scale)),
    ]),
  );
});

test('every short text is read as a number the same with and without a leading tab, which takes it to our own parsers', async () => {
  const client = await server.connect();
  const differs = (cast: (text: string) => string): string =>
    `count_if(string(${cast('text')}) IS DISTINCT FROM string(${cast("'\\t' || text")}))`;
  const casts = ['tinyint', 'bigint', 'double', 'float'].map((type) => differs((text) => `CAST(${text} AS ${type})`));
  const [counts] = await rowsOf(
    client,
    `WITH letters AS (SELECT explode(split('|0|1|9|-|+|.|e|E|_| |x|b|d|f|,|\\n|\\0', '[|]')) AS c),
       texts AS (SELECT DISTINCT concat(a.c, b.c, c.c, d.c) AS text FROM letters a, letters b, letters c, letters d)
     SELECT ${casts.join()}, ${differs((text) => `try_cast(${text} AS int)`)}
     FROM (SELECT text FROM texts UNION ALL SELECT explode(array(
       '1e999', '-1e999', '1e-999', '4.9e-324', '2.4e-324', '1.7976931348623159e308', '3.5e38', '1e-46', '1e99999999999',
       '0e99999999999', '-nan', '-infinity', '1infinity', '9223372036854775807', '-9223372036854775808', '9223372036854775808',
       '+127', '-128', '+128', '1.5e+', '1e1_0', repeat('1', 400), '0.' || repeat('0', 400) || '1')))`,
  );
  expect(counts).toEqual(['0', '0', '0', '0', '0']);
});
