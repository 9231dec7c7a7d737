/** What SQL scripts cannot show of writes: parameters, row counts, and which files a scan opens. */
import { truncateSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import type pg from 'pg';
import { beforeAll, expect, test } from 'vitest';
import { rowsOf, useServer } from '../support/server.js';
import { locationOf } from '../support/warehouse.js';

const server = useServer();
let client: pg.Client;
beforeAll(async () => {
  client = await server.connect();
});

test('a parameter takes the type of its column, and each statement counts its rows', async () => {
  await client.query('CREATE TABLE fares (id INT, cost DECIMAL(4,1), day DATE, code CHAR(2) DEFAULT "x")');
  const count = async (text: string, ...values: unknown[]): Promise<unknown> =>
    (await client.query(text, values)).rowCount;
  expect([
    await count('INSERT INTO fares VALUES ($1, $2, $3, $4)', 1, '1.25', '2030-01-02', 'a'),
    await count('INSERT INTO fares (day, id) VALUES ($1, $2), ($3, 3)', '2030-01-03', 2, null),
    await count('INSERT INTO fares (id, cost) SELECT $1, $2', 4, '4.4'),
    await count('UPDATE fares SET cost = $1 WHERE id IN ($2, 3)', '9.99', 2),
    await count(
      'MERGE INTO fares USING range(4, 6) r ON fares.id = r.id WHEN MATCHED THEN DELETE WHEN NOT MATCHED THEN INSERT (id, day) VALUES (r.id, $1)',
      '2031-01-01',
    ),
    await count(
      'WITH undated AS (SELECT id FROM fares WHERE day IS NULL) DELETE FROM fares WHERE id IN (TABLE undated) AND id > $1',
      0,
    ),
  ]).toEqual([1, 2, 1, 2, 2, 1]);
  expect(await rowsOf(client, 'SELECT * FROM fares ORDER BY id')).toEqual([
    ['1', '1.3', '2030-01-02', 'a '],
    ['2', '10.0', '2030-01-03', 'x '],
    ['5', null, '2031-01-01', 'x '],
  ]);
});

test('a prepared insert follows its name to another table', async () => {
  const insert = (n: number): Promise<unknown> =>
    client.query({ name: 'again', text: 'INSERT INTO moving VALUES ($1)', values: [n] });
  await client.query('CREATE DATABASE other; CREATE TABLE other.moving (n INT); CREATE TABLE moving (n INT); BEGIN');
  await insert(1);
  await client.query('USE other');
  await insert(2);
  await client.query('USE default; CREATE TEMPORARY TABLE moving (n INT)');
  await insert(3);
  await client.query('COMMIT');
  const each = 'SELECT (TABLE default.moving), (TABLE other.moving), (TABLE moving)';
  expect(await rowsOf(client, each)).toEqual([['1', '2', '3']]);
});

test('a literal is stored as the engine stores the same value from a column', async () => {
  const types = [
    'TINYINT',
    'BIGINT',
    'FLOAT',
    'DOUBLE',
    'DECIMAL(3,1)',
    'STRING',
    'CHAR(3)',
    'VARCHAR(2)',
    'DATE',
    'TIMESTAMP',
  ];
  const values = ['127', '128', '-2.55', '99.95', '1.9D', '1E19', "'𝄞𝄞'", "'ab  '", "'abcd'", 'true', 'NULL', "X'41'"];
  const outcome = async (type: string, rows: string): Promise<unknown> => {
    await client.query('BEGIN');
    const results = client
      .query(`CREATE TEMPORARY TABLE one (v ${type}); INSERT INTO one ${rows}`)
      .then(() => rowsOf(client, 'TABLE one'));
    return results.catch((error: pg.DatabaseError) => error.code).finally(() => client.query('ROLLBACK'));
  };
  const property = fc.asyncProperty(fc.constantFrom(...types), fc.constantFrom(...values), async (type, value) => {
    expect(await outcome(type, `VALUES (${value})`)).toEqual(await outcome(type, `SELECT ${value}`));
  });
  await fc.assert(property, { seed: 5, numRuns: 30 });
});

test('a scan does not open the files that partitions and bounds rule out', async () => {
  await client.query('CREATE TABLE spread (n INT, p INT) PARTITIONED BY (p)');
  for (const row of ['1, 1', '20, 1', '1, 2']) await client.query(`INSERT INTO spread VALUES (${row})`);
  const folder = await locationOf(client, 'spread');
  for (const [p, name] of await rowsOf(client, 'SELECT p, _metadata.file_name FROM spread WHERE n + p > 2')) {
    truncateSync(path.join(folder, `p=${String(p)}`, String(name)));
  }
  expect(await rowsOf(client, 'SELECT * FROM spread WHERE p = 1 AND n < 10')).toEqual([['1', '1']]);
  await expect(client.query('SELECT sum(n) FROM spread')).rejects.toThrow(/FAILED_READ_FILE/);
});
