/** Real Spark and pyarrow read table folders as they are, while the server runs and has work that is not committed. */
import { fileURLToPath } from 'node:url';
import type pg from 'pg';
import { beforeAll, expect, test } from 'vitest';
import { rowsOf, useServer } from '../../support/server.js';
import { locationOf } from '../../support/warehouse.js';
import { runPython } from '../support/python.js';

const SCRIPT = fileURLToPath(new URL('read_folders.py', import.meta.url));

/** Each type with a value of it, and how Python prints what pyarrow makes of that. */
const VALUES = [
  ['true', 'True'],
  ['-128Y', '-128'],
  ['32767S', '32767'],
  ['-7', '-7'],
  ['9007199254740993L', '9007199254740993'],
  ['1.5F', '1.5'],
  ["double('-inf')", '-inf'],
  ['-1.25BD', '-1.25'],
  ['123456789012.345BD', '123456789012.345'],
  ['12345678901234567890.123456789BD', '12345678901234567890.123456789'],
  ["'größe 𝄞'", 'größe 𝄞'],
  ["X'4142'", "b'AB'"],
  ["DATE '1500-03-01'", '1500-03-01'],
  ["TIME '01:02:03.000004'", '01:02:03.000004'],
  ["TIMESTAMP '2024-02-29 23:59:59.999999'", '2024-02-29 23:59:59.999999+00:00'],
  ["TIMESTAMP_NTZ '1899-01-01 00:00:00'", '1899-01-01 00:00:00'],
  ["INTERVAL '1-2' YEAR TO MONTH", '14'],
  ["INTERVAL '0 00:00:06' DAY TO SECOND", '6000000'],
  ['array(array(1, NULL), NULL)', '[[1, None], None]'],
  ["map('k', named_struct('Inner', 1.5D))", "[('k', {'Inner': 1.5})]"],
  ["named_struct('a b', 1, 'c', array('x'))", "{'a b': 1, 'c': ['x']}"],
] as const;

/** A few rows of these types are encoded without the engine. */
const FLAT_VALUES = VALUES.filter(([sql]) => !/^(?:TIME |array|map|named_struct)/.test(sql));
const TABLES = ['every_type', 'flat', 'parted', 'changed'];

const SET_UP = `
  SET TIME ZONE 'UTC';
  CREATE TABLE every_type AS SELECT ${VALUES.map(([sql], i) => `${sql} AS c${i}`).join(', ')};
  INSERT INTO every_type (c0) VALUES (NULL);
  CREATE TABLE flat AS SELECT ${FLAT_VALUES.map(([sql], i) => `${sql} AS c${i}`).join(', ')};
  CREATE TABLE parted PARTITIONED BY (year, town) AS
    VALUES (1, 2030, 'a/b=c'), (2, 2030, '100% 서울'), (3, NULL, '..'), (4, 2031, NULL) AS v(n, year, town);
  CREATE TABLE changed (n INT, old STRING, gone INT);
  INSERT INTO changed VALUES (1, 'a', 0), (2, 'b', 0), (3, 'c', 0)`;

const CHANGES = [
  `INSERT INTO flat VALUES (${FLAT_VALUES.map(([sql]) => sql).join(', ')}), (${FLAT_VALUES.map(() => 'NULL').join(', ')})`,
  "UPDATE changed SET old = 'z' WHERE n = 2",
  'DELETE FROM changed WHERE n = 3',
  'ALTER TABLE changed RENAME COLUMN old TO new',
  'ALTER TABLE changed DROP COLUMN gone',
  'ALTER TABLE changed ADD COLUMN added INT DEFAULT 7',
];

const server = useServer();
let client: pg.Client;
let found: Record<string, { columns: string[][]; spark: string[]; pyarrow: string[] }>;

beforeAll(async () => {
  client = await server.connect();
  await client.query(SET_UP);
  // An old snapshot keeps every dead file on disk, and its own rows are written but not committed.
  await (await server.connect()).query("BEGIN; INSERT INTO parted SELECT 9, 2030, 'open'");
  for (const change of CHANGES) await client.query(change);
  const folders: Record<string, string> = {};
  for (const table of TABLES) folders[table] = await locationOf(client, table);
  found = JSON.parse((await runPython([SCRIPT, JSON.stringify(folders)])).trim().split('\n').at(-1) ?? '');
});

test.each(TABLES)('Spark finds the columns and rows of %s', async (table) => {
  const columns = await rowsOf(client, `DESCRIBE QUERY SELECT * FROM ${table}`);
  expect(found[table]?.columns).toEqual(columns.map(([name, type]) => [name, type]));
  const rows = await rowsOf(client, `SELECT CAST(struct(*) AS STRING) AS line FROM ${table} ORDER BY line`);
  expect(found[table]?.spark).toEqual(rows.flat());
});

test('pyarrow finds the same rows', () => {
  const everyType = [VALUES.map(() => 'None'), VALUES.map(([, printed]) => printed)];
  expect(found.every_type?.pyarrow).toEqual(everyType.map((row) => row.join(' | ')));
  const flat = FLAT_VALUES.map(([, printed]) => printed).join(' | ');
  expect(found.flat?.pyarrow).toEqual([FLAT_VALUES.map(() => 'None').join(' | '), flat, flat]);
  expect(found.parted?.pyarrow).toEqual([
    '1 | 2030 | a/b=c',
    '2 | 2030 | 100% 서울',
    '3 | None | ..',
    '4 | 2031 | None',
  ]);
  expect(found.changed?.pyarrow).toEqual(['1 | a | 7', '2 | z | 7']);
});
