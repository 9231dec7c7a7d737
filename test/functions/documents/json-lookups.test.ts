/** The engine's shortcuts for JSON text against our own reader, which takes every row when the path is a column. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rowsOf, useServer } from '../../support/server.js';

const server = useServer();

const numbers = fc.oneof(
  fc.double({ noNaN: true }).map(String),
  fc
    .tuple(fc.integer(), fc.nat(99_999), fc.constantFrom('', '0', 'e2', 'E-7'))
    .map(([whole, part, end]) => `${whole % 1000}.${part}${end}`),
  fc.bigInt(-(10n ** 21n), 10n ** 21n).map(String),
  fc.constantFrom('0', '-0', '-0.0', '0.001', '0.00099', '9999999.5', '1e7', '01', '1.', 'NaN', '-inf', '+1'),
);
const words = fc.constantFrom(
  'null',
  'true',
  '""',
  '"a"',
  "'b'",
  '"é🌲"',
  '"\\u0001\\/"',
  '"\\ud83c\\udf32"',
  '"\t"',
  '"\u007f"',
);
const keys = fc.constantFrom('"a"', '"a"', '"b"', '"A"', '"\\u0061"');
const commas = fc.constantFrom(',', ', ', '\n,');
const endings = fc.constantFrom('', '', '', '', '', '', ' ', ',');

const { documents } = fc.letrec<{ documents: string; values: string }>((self) => ({
  values: fc.oneof({ maxDepth: 3 }, numbers, words, self('documents')),
  documents: fc
    .tuple(fc.array(fc.tuple(keys, self('values')), { maxLength: 3 }), commas, endings, fc.nat(2))
    .map(([members, comma, end, shape]) =>
      shape === 0
        ? `[${members.map(([, value]) => value).join(comma)}${end}]`
        : `{${members.map((member) => member.join(':')).join(comma)}${end}}`,
    ),
}));

test.each(['$', '$.a', '$.a.b', '$[0]', '$.a[1]', '$[0].a'])('get_json_object at %s', async (path) => {
  const client = await server.connect();
  const rows = await rowsOf(
    client,
    `SELECT j, get_json_object(j, '${path}'), get_json_object(j, if(j IS NULL, '', '${path}'))
     FROM (SELECT explode(CAST($1 AS ARRAY<STRING>)) AS j)`,
    [fc.sample(documents, { seed: 9_241, numRuns: 3000 })],
  );
  expect(rows.filter(([, , own]) => own !== null).length).toBeGreaterThan(20);
  expect(rows.filter(([, native, own]) => native !== own)).toEqual([]);
});
