/** Real Spark and pyarrow read our ORC files, and we read theirs: every type, codec, encoding and version. */
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type pg from 'pg';
import { beforeAll, expect, test } from 'vitest';
import { rowsOf, useServer } from '../../support/server.js';
import { runPython } from '../support/python.js';

const SCRIPT = fileURLToPath(new URL('exchange_orc.py', import.meta.url));

/** Shaped so that other writers use each kind of run. */
const PLAIN: Readonly<Record<string, string>> = {
  flag: 'id % 3 = 0',
  tiny: 'tinyint(id div 9 % 256 - 128)',
  repeats: 'smallint(id div 4 % 5 * -900)',
  rising: 'int(id * id)',
  outliers: 'if(id % 50 = 0, id * 98765432101, id * 7919 % 100 - 40)',
  wide: 'if(id % 2 = 0, 9223372036854775807 - id, id - 9223372036854775807 - 1)',
  single: 'float(id / 4)',
  real: 'id * -1.5E100',
  price: 'CAST(id * 0.25 - 99 AS DECIMAL(9, 2))',
  exact: 'CAST(id * -123456789012345678901.012345 AS DECIMAL(38, 10))',
  word: "concat('é😀', id % 5)",
  note: "concat('note ', id)",
  bytes: 'binary(string(id))',
  day: "date_add(DATE '1960-01-01', int(id * 7))",
  instant: 'make_timestamp(1950 + int(id % 100), 1 + int(id % 12), 20, 12, 0, CAST(id * 0.001001 AS DECIMAL(16, 6)))',
  list: "slice(array(named_struct('a b', id), NULL), 1, int(id % 3))",
  lookup: "map('k', array(id / 2))",
};
const SPARK_ONLY: Readonly<Record<string, string>> = {
  old_day: "date_add(DATE '1200-01-02', int(id))",
  old_instant: 'make_timestamp(1000 + int(id % 890), 5, 6, 7, 8, 9.5)',
  clock: "TIME '23:59:58.5'",
  wall: "TIMESTAMP_NTZ '2031-03-30 01:30:00'",
  months: "INTERVAL '1-2' YEAR TO MONTH",
  span: "INTERVAL '-1 02:03' DAY TO MINUTE",
};
const VALUES = Object.entries({ ...PLAIN, ...SPARK_ONLY }).map(
  ([name, value], i) => `CASE WHEN id % 97 != ${i + 2} THEN ${value} END AS ${name}`,
);
const QUERY = `SELECT id, ${VALUES.join()} FROM range(2100)`;

const CODECS = ['none', 'zlib', 'snappy', 'lz4', 'zstd'];

const VARIANTS = {
  'version-11': { compression: 'zlib', 'orc.write.format': '0.11', 'orc.compress.size': '1024' },
  'small-stripes': { compression: 'snappy', 'orc.stripe.row.count': '1000', 'orc.dictionary.key.threshold': '0' },
  lz4: { compression: 'lz4' },
};
const FILTERS = [
  'id > 2090',
  'flag',
  "note = 'note 2080'",
  "word > 'é'",
  'real < -3E103',
  'price = 400',
  'exact < -1',
  'list IS NULL',
  "day > DATE '2000-03-01'",
  "instant < TIMESTAMP '1951-01-01'",
  "old_day = DATE '1200-01-02'",
  'rising IS NULL',
];

/** Java's own writer turns it into the first second of 1970. */
const LAST_SECOND = '1969-12-31 23:59:59.25';

interface Table {
  readonly types: readonly (readonly [name: string, type: string])[];
  readonly rows: unknown[][];
}

interface Report extends Table {
  readonly read: Table;
  readonly byCodec: unknown[][];
  readonly counts: readonly (readonly [original: number, ours: number])[];
  readonly lastSecond: unknown;
  readonly arrowAgrees: boolean[];
  readonly arrowRow: unknown;
}

const server = useServer();
let client: pg.Client;
let report: Report;

const folder = (...names: string[]): string => path.join(server.files, ...names);

async function readBack(name: string): Promise<Table> {
  const from = `FROM orc.\`${folder('theirs', name)}\``;
  const types = (await rowsOf(client, `DESCRIBE QUERY SELECT * ${from}`)).map(
    ([column, type]) => [String(column), String(type)] as const,
  );
  const texts = types.map(([column]) => `CAST(${column} AS STRING) AS text_${column}`);
  return { types, rows: await rowsOf(client, `SELECT ${texts.join()} ${from} ORDER BY id`) };
}

beforeAll(async () => {
  client = await server.connect();
  for (const codec of CODECS) {
    const options = `compression '${codec}', orc.stripe.size '1', orc.compress.size '4096'`;
    await client.query(`INSERT OVERWRITE DIRECTORY '${folder(codec)}' USING orc OPTIONS (${options}) ${QUERY}`);
  }
  const lastSecond = folder('last-second');
  await client.query(
    `INSERT OVERWRITE DIRECTORY '${lastSecond}' USING orc SELECT 1 AS id, map(1, array(TIMESTAMP '${LAST_SECOND}')) AS at`,
  );
  const request = {
    lastSecond,
    query: QUERY,
    target: folder('theirs'),
    variants: VARIANTS,
    filters: FILTERS,
    folders: Object.fromEntries(CODECS.map((codec) => [codec, folder(codec)])),
    arrowColumns: ['id', ...Object.keys(PLAIN)],
  };
  report = JSON.parse(await runPython([SCRIPT, JSON.stringify(request)])) as Report;
});

test('Spark reads our file as it computes the query', () => {
  expect(report.read).toEqual({ types: report.types, rows: report.rows });
});

test('Spark reads every codec', () => {
  const note = report.types.findIndex(([name]) => name === 'note');
  expect(report.byCodec).toEqual(report.rows.flatMap((row) => CODECS.map(() => [row[0], row[note]])));
});

test("Spark's filters lose no row to our statistics, nor ours to Spark's", async () => {
  for (const [i, filter] of FILTERS.entries()) {
    const [[count] = []] = await rowsOf(
      client,
      `SELECT count(*) FROM orc.\`${folder('theirs', 'small-stripes')}\` WHERE ${filter}`,
    );
    const [expected, ours] = report.counts[i] ?? [];
    expect([filter, ours, Number(count)]).toEqual([filter, expected, expected]);
    expect(expected).toBeGreaterThan(0);
  }
});

test('Spark reads a time in the last second of 1969', () => {
  expect(report.lastSecond).toEqual([['1', `{1 -> [${LAST_SECOND}]}`]]);
});

test('pyarrow reads our files', () => {
  expect(report.arrowAgrees).toEqual(CODECS.map(() => true));
  expect(report.arrowRow).toMatchObject({
    exact: '-123456789012345678901.0123450000',
    word: 'é😀1',
    day: '1960-01-08',
    instant: '1951-02-20 12:00:00.001001',
    list: [{ 'a b': 1 }],
    lookup: [['k', [0.5]]],
  });
});

test.each([...Object.keys(VARIANTS), 'denver'])("we read Spark's %s file", async (name) => {
  expect(await readBack(name)).toEqual({ types: report.types, rows: report.rows });
});

test("we read pyarrow's copy of our file", async () => {
  const width = Object.keys(PLAIN).length + 1;
  expect(await readBack('arrow')).toEqual({
    types: report.types.slice(0, width),
    rows: report.rows.map((row) => row.slice(0, width)),
  });
});
