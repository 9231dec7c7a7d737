/** Real Spark and pyarrow read our table folders, and we read Spark's, with every type. */
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type pg from 'pg';
import { beforeAll, expect, test } from 'vitest';
import { rowsOf, useServer } from '../../support/server.js';
import { runPython } from '../support/python.js';

const SCRIPT = fileURLToPath(new URL('read_folders.py', import.meta.url));

/** A value of each type, and the type that pyarrow should find. */
const COLUMNS: Readonly<Record<string, readonly [value: string, arrowType: string]>> = {
  flag: ['true', 'bool'],
  tiny: ['-128Y', 'int8'],
  small: ['300S', 'int16'],
  big: ['9007199254740993L', 'int64'],
  single: ['1.5F', 'float'],
  real: ['-1.0E-300D', 'double'],
  price: ['-12.50BD', 'decimal128(4, 2)'],
  exact: ['1234567890123456789012345678.9012345678BD', 'decimal128(38, 10)'],
  Text: ["'é😀'", 'string'],
  bytes: ["X'4142'", 'binary'],
  day: ["DATE '1200-01-02'", 'date32[day]'],
  clock: ["TIME '23:59:58.5'", 'time64[us]'],
  instant: ["TIMESTAMP '1969-12-31 23:59:59.123'", 'timestamp[us, tz=UTC]'],
  wall: ["TIMESTAMP_NTZ '2031-03-30 01:30:00'", 'timestamp[us]'],
  months: ["INTERVAL '1-2' YEAR TO MONTH", 'int32'],
  span: ["INTERVAL '-1 02:03' DAY TO MINUTE", 'int64'],
  list: ["array(named_struct('a b', 1), NULL)", 'list<element: struct<a b: int32>>'],
  lookup: ["map('k', array(1.5D))", "map<string, list<element: double> ('lookup')>"],
};
const PLACES = ['a/b=c%20: "é"', '..', null];

const VALUES = Object.entries(COLUMNS).map(([name, [value]]) => `CASE WHEN id = 0 THEN ${value} END AS ${name}`);
const PLACE = `array(${PLACES.map((place) => (place === null ? 'NULL' : `'${place}'`)).join()})[int(id)]`;
const QUERY = `SELECT id, ${VALUES.join()}, ${PLACE} AS place, date_add(DATE '2031-05-06', int(id)) AS since FROM range(3)`;

interface Described {
  readonly types: readonly (readonly [name: string, type: string])[];
  readonly rows: unknown[][];
}

type Report = Record<'original' | 'plain' | 'partitioned' | 'json' | 'variants', Described> &
  Record<'arrowTypes' | 'arrowRow' | 'arrowPartitions', unknown>;

const server = useServer();
let client: pg.Client;
let report: Report;

async function tableFolder(name: string, clauses: string, query = QUERY): Promise<string> {
  await client.query(`CREATE TABLE ${name} ${clauses} AS ${query}`);
  const details = await rowsOf(client, `DESCRIBE EXTENDED ${name}`);
  return String(details.find(([label]) => label === 'Location')?.[1]).replace(/^file:/, '');
}

beforeAll(async () => {
  client = await server.connect();
  const request = {
    query: QUERY,
    target: path.join(server.files, 'from-spark'),
    plain: await tableFolder('plain', 'USING parquet'),
    partitioned: await tableFolder('partitioned', 'USING parquet PARTITIONED BY (place, since)'),
    json: await tableFolder('lines', 'USING json'),
    variants: await tableFolder('variants', 'USING parquet', `SELECT parse_json('{"b":1,"a":[null]}') AS v`),
  };
  report = JSON.parse(await runPython([SCRIPT, JSON.stringify(request)])) as Report;
});

test.each(['plain', 'partitioned', 'json'] as const)('Spark reads the %s table as it computes the query', (table) => {
  expect(report[table]).toEqual(report.original);
});

test('Spark reads a VARIANT', () => {
  expect(report.variants).toEqual({ types: [['v', 'variant']], rows: [['{"a":[null],"b":1}']] });
});

test('pyarrow reads the names, types, values and partitions', () => {
  expect(report.arrowTypes).toMatchObject(
    Object.fromEntries(Object.entries(COLUMNS).map(([name, [, type]]) => [name, type])),
  );
  expect(report.arrowRow).toMatchObject({
    exact: '1234567890123456789012345678.9012345678',
    day: '1200-01-02',
    instant: '1969-12-31 23:59:59.123000+00:00',
    list: [{ 'a b': 1 }, null],
    lookup: [['k', [1.5]]],
  });
  expect(report.arrowPartitions).toEqual(PLACES.map((place, id) => ({ id, place })));
});

test('we read what Spark wrote', async () => {
  const { types, rows } = report.original;
  const from = `FROM parquet.\`${path.join(server.files, 'from-spark')}\``;
  expect((await rowsOf(client, `DESCRIBE QUERY SELECT * ${from}`)).map((row) => row.slice(0, 2))).toEqual(types);
  const texts = types.map(([name]) => `CAST(${name} AS STRING)`);
  expect(await rowsOf(client, `SELECT ${texts.join()} ${from} ORDER BY 1`)).toEqual(rows);
});
