import { beforeAll, describe, expect, test } from 'vitest';
import { analyzeQuery } from '../../src/analyzer/index.js';
import { lowerPlan } from '../../src/engine/duckdb/lower/index.js';
import { LIMITS } from '../../src/limits.js';
import { optimize } from '../../src/optimizer/index.js';
import { parseQuery } from '../../src/parser/index.js';
import { DEFAULT_QUERY_SETTINGS } from '../../src/types/query-settings.js';
import { rowsOf, useServer } from '../support/server.js';

const times = (count, make, separator = ', ') => Array.from({ length: count }, (_, i) => make(i)).join(separator);
const nested = (depth, wrap, core = 'id'): string =>
  Array.from({ length: depth }).reduce<string>((inner, _, i) => wrap(inner, i), core);

/** For each shape: its size, the query at a size, and the answer at the full size. */
const SHAPES = {
  'an IN list': [10_000, (n) => `SELECT count(*) FROM range(30000) WHERE id IN (${times(n, (i) => i * 2)})`, '10000'],
  'UNION branches': [
    1000,
    (n) => `SELECT sum(x) FROM (${times(n, (i) => `SELECT ${i} AS x`, ' UNION ALL ')})`,
    '499500',
  ],
  ORs: [1000, (n) => `SELECT count(*) FROM range(5000) WHERE ${times(n, (i) => `id + 1 = ${i * 3}`, ' OR ')}`, '999'],
  columns: [2000, (n) => `SELECT * FROM (SELECT ${times(n, (i) => `id + ${i} AS c${i}`)} FROM range(7, 8))`, '7'],
  'nested CASEs': [
    100,
    (n) => `SELECT ${nested(n, (inner, i) => `CASE WHEN id = ${i + 9} THEN 0 ELSE ${inner} END`)} FROM range(7, 8)`,
    '7',
  ],
  'nested calls': [100, (n) => `SELECT ${nested(n, (inner) => `pmod(${inner} , 1000)`)} FROM range(7, 8)`, '7'],
  'nested calls in a filter': [
    100,
    (n) => `SELECT id FROM range(9) WHERE ${nested(n, (inner) => `nullif(${inner}, 50)`)} = 7`,
    '7',
  ],
  'nested calls in a branch': [
    100,
    (n) => `SELECT if(id > 0, ${nested(n, (inner) => `substring(${inner}, int(id))`, "'flint'")}, '') FROM range(1, 2)`,
    'flint',
  ],
  'nested casts': [50, (n) => `SELECT ${nested(n, (inner) => `int(string(${inner}))`)} FROM range(7, 8)`, '7'],
  'stacked subqueries': [
    60,
    (n) =>
      `SELECT id FROM ${nested(n, (inner) => `(SELECT if(id > 8, id - id, id) AS id FROM ${inner})`, 'range(9)')} WHERE id = 7`,
    '7',
  ],
  'chained aliases': [
    100,
    (n) =>
      `SELECT a${n} FROM (SELECT id AS a0, ${times(n, (i) => `greatest(a${i}, a${i}) AS a${i + 1}`)} FROM range(7, 8))`,
    '7',
  ],
};

const environment = {
  scope: { searchPath: [], temporary: false, settings: DEFAULT_QUERY_SETTINGS },
  findFunction: () => Promise.resolve(undefined),
};

async function engineSqlLength(text) {
  const { plan } = await analyzeQuery(parseQuery(text), environment);
  return lowerPlan(optimize(plan)).text.length;
}

const server = useServer();
let client;
beforeAll(async () => {
  client = await server.connect();
});

describe.each(Object.entries(SHAPES))('%s', (_, [size, query, answer]) => {
  test('runs', async () => {
    expect((await rowsOf(client, query(size)))[0][0]).toBe(answer);
  });

  test('lowers to SQL that grows in step with the query', async () => {
    const [half, whole] = [await engineSqlLength(query(size / 2)), await engineSqlLength(query(size))];
    expect(whole / half).toBeLessThan(2.5);
  });
});

test('grouping sets stop at their limit', async () => {
  const cube = (keys) => `SELECT count(*) FROM range(1) GROUP BY CUBE (${times(keys, (i) => `id + ${i}`)})`;
  const most = Math.log2(LIMITS.groupingSets);
  await expect(engineSqlLength(cube(most))).resolves.toBeGreaterThan(0);
  await expect(engineSqlLength(cube(most + 1))).rejects.toThrow('grouping sets');
});

test('views stop nesting at their limit', async () => {
  await client.query('CREATE TEMPORARY VIEW v1 AS SELECT 7 AS x');
  const deeper = (depth) => client.query(`CREATE TEMPORARY VIEW v${depth} AS SELECT x FROM v${depth - 1}`);
  for (let depth = 2; depth <= LIMITS.expansionDepth + 1; depth++) await deeper(depth);
  expect(await rowsOf(client, `SELECT x FROM v${LIMITS.expansionDepth}`)).toEqual([['7']]);
  await expect(client.query(`SELECT x FROM v${LIMITS.expansionDepth + 1}`)).rejects.toThrow(
    'VIEW_EXCEED_MAX_NESTED_DEPTH',
  );
});

test('a misspelt name gets its position and the near names', async () => {
  const error = await client.query('SELECT 1, qty FROM VALUES (1, 2) AS t(Quantity, price)').catch((thrown) => thrown);
  expect([error.code, error.position]).toEqual(['42703', '11']);
  expect(error.message).toBe('[UNRESOLVED_COLUMN.WITH_SUGGESTION] No column is named qty. Did you mean Quantity?');
});
