/** The Spark engine in front of a real cluster with two executor processes, reached with TLS and a token. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type pg from 'pg';
import Cursor from 'pg-cursor';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { SparkSession } from '../../../src/index.js';
import { useCertificate } from '../../support/certificate.js';
import { PATIENTLY } from '../../support/http.js';
import { rowsOf, startServer, type TestServer } from '../../support/server.js';
import { TcpProxy } from '../../support/tcp-proxy.js';
import { useCluster } from '../support/spark-cluster.js';

const TOKEN = 'harbour-light-9';
const ENDLESS = 'SELECT sum(hash(id)) FROM range(1000000000000)';

const certificate = await useCertificate();
const cluster = useCluster({ executorMemory: 1024, token: TOKEN });
const proxy = new TcpProxy(() => cluster.port, { cert: certificate.pem, key: readFileSync(certificate.keyFile) });
let server: TestServer;
let client: pg.Client;

const flags = (token = TOKEN) => ({
  args: ['--spark-connect', `sc://localhost:${proxy.port}`, '--spark-tls-ca', certificate.file, '--engine', 'spark'],
  env: { FLINTWIRE_SPARK_TOKEN: token },
});
const rows = (text, values?) => rowsOf(client, text, values);
const failure = (text) =>
  rows(text).then(
    (found) => expect.fail(`${text} gave ${found.length} rows`),
    (error) => error,
  );

async function embedded(text) {
  await client.query('SET engine = embedded');
  return rows(text).finally(() => client.query('SET engine = spark'));
}

/** Gives the rows, which both engines must agree on. */
async function onBoth(text) {
  const found = await rows(text);
  expect(found, text).toEqual(await embedded(text));
  return found;
}

const store = () => readdirSync(path.join(server.dataDir, 'warehouse/_files'), { recursive: true, encoding: 'utf8' });

/** Resolves once the executors have been given the statement's tasks. */
async function running(text) {
  const progress = async () => {
    const queries = await (await fetch(`http://127.0.0.1:${server.httpPort}/queries`)).json();
    return queries.find((query) => query.text === text && query.state === 'running')?.progress;
  };
  await expect.poll(progress, PATIENTLY).toEqual(expect.any(Number));
}

beforeAll(async () => {
  await proxy.open();
  server = await startServer(flags());
});
beforeEach(async () => {
  client = await server.connect();
  proxy.cutAfter = Infinity;
});
afterAll(async () => {
  await server.stop();
  proxy.close();
});

describe('queries', () => {
  test('gives every type as the embedded engine does, NULLs included, over several batches', async () => {
    const values = [
      'id % 3 = 0',
      ...['TINYINT', 'SMALLINT', 'INT', 'FLOAT', 'DECIMAL(4,1)', 'DECIMAL(9,2)', 'DECIMAL(18,3)', 'DECIMAL(38,10)'].map(
        (type) => `CAST(id % 200 - 100 AS ${type})`,
      ),
      'id / 7',
      "concat('søk ', id)",
      'unhex(hex(id))',
      'date_from_unix_date(int(id) - 9000)',
      'timestamp_micros(id * 1234567891)',
      'CAST(timestamp_micros(-id * 987654321) AS TIMESTAMP_NTZ)',
      'make_time(int(id % 24), 5, 6.75)',
      'make_ym_interval(0, int(id))',
      'make_dt_interval(0, 0, 0, -id / 8)',
      'make_interval(0, int(id), 0, 2, 30)',
      'array(id, NULL)',
      "map('k', array(string(id)))",
      "named_struct('a', id, 'b', named_struct('c', 1.5))",
      "parse_json(concat('{\"n\":', id, '}'))",
    ];
    const items = values.map((value, i) => `IF(id % 5 = ${i % 5}, NULL, ${value})`);
    expect(await onBoth(`SELECT id, NULL, ${items.join(', ')} FROM range(9000) ORDER BY id`)).toHaveLength(9000);
  });

  test('runs views, SQL functions and parameters, and keeps text as text', async () => {
    await client.query('CREATE FUNCTION doubled(n BIGINT) RETURNS BIGINT RETURN n * 2');
    await client.query('CREATE VIEW evens AS SELECT doubled(id) AS n FROM range(5)');
    const text = "it's \\ ${env:HOME} `x` :name ? \u{1f41f}\n";
    expect(await rows('SELECT n, $2 FROM evens WHERE n > $1 ORDER BY n', [5, text])).toEqual([
      ['6', text],
      ['8', text],
    ]);
    expect(await rows("SELECT to_json(named_struct('a`b $' || '{x}', id)) FROM range(1)")).toEqual([
      ['{"a`b ${x}":0}'],
    ]);
  });

  test('runs DataFrames', async () => {
    const spark = await SparkSession.builder().remote(`http://127.0.0.1:${server.httpPort}`).getOrCreate();
    try {
      const many = spark.createDataFrame(
        Array.from({ length: 3000 }, (_, n) => [n, `k${n % 2}`]),
        'n INT, key STRING',
      );
      const counts = many.groupBy('key').count().orderBy('key');
      expect((await counts.collect()).map((row) => Number(row.count))).toEqual([1500, 1500]);
      await counts.write.saveAsTable('frame_counts');
    } finally {
      await spark.stop();
    }
    expect(await embedded('SELECT * FROM frame_counts ORDER BY key')).toEqual([
      ['k0', '1500'],
      ['k1', '1500'],
    ]);
  });

  test('reads files whose names look like patterns or partitions', async () => {
    const file = path.join(server.files, 'a=[1] {b}%20.csv');
    writeFileSync(file, 'town;size\nBodø;3\nHamar;\n');
    await client.query(
      `CREATE TEMPORARY VIEW towns USING csv OPTIONS (path '${server.files}', header true, sep ';', inferSchema true)`,
    );
    expect(await onBoth('SELECT * FROM towns ORDER BY town')).toEqual([
      ['Bodø', '3'],
      ['Hamar', null],
    ]);
  });

  test("passes on Spark's condition, and none of the SQL that was sent", async () => {
    await client.query('SET spark.sql.ansi.enabled = true');
    const error = await failure('SELECT 1 / (id - 1) FROM range(3)');
    expect(error).toMatchObject({ code: '22012', where: 'on the Spark cluster' });
    expect(error.message).toMatch(/^\[DIVIDE_BY_ZERO\] /);
    expect(error.message).not.toMatch(/CAST|c\d/);
  });

  test('explains the plan that the cluster runs, in the names of the query', async () => {
    const query = 'SELECT id % 3 AS third, count(*) FROM range(90) GROUP BY 1 ORDER BY third';
    expect((await rows(`EXPLAIN ${query}`))[0]?.[0]).toMatch(/SparkCluster[^]*Sort.*third ASC[^]*HashAggregate/);
    expect((await rows(`EXPLAIN ANALYZE ${query}`))[0]?.[0]).toMatch(/HashAggregate \(rows=\d,[^]*Range \(rows=90,/);
  });

  test('refuses a wrong token, without showing it', async () => {
    const stranger = await startServer(flags('wrong-token-1'));
    try {
      await expect(rowsOf(await stranger.connect(), 'SELECT 1')).rejects.toThrow(/SPARK_CLUSTER_REFUSES_LOGIN/);
      expect(stranger.log).not.toContain('wrong-token');
    } finally {
      await stranger.stop();
    }
  });
});

describe('tables', () => {
  test('commits what the cluster wrote, with partitions and statistics that the embedded engine can use', async () => {
    await client.query(`CREATE TABLE catches PARTITIONED BY (port, day) AS SELECT id, IF(id = 7, double('NaN'), id / 2) AS weight,
      CAST(id AS DECIMAL(20,2)) AS price, timestamp_seconds(id) AS landed, concat('ø', id) AS tag, named_struct('n', array(id)) AS nets,
      parse_json(string(id)) AS extra, array('Å/1', 'b=%', NULL, '')[int(id % 4)] AS port, date_from_unix_date(int(id % 5)) AS day FROM range(200)`);
    expect(
      (
        await client.query(
          'INSERT INTO catches SELECT id + 200, weight, price, landed, tag, nets, extra, port, day FROM catches WHERE id < 10',
        )
      ).rowCount,
    ).toBe(10);
    expect(await onBoth('SELECT * FROM catches ORDER BY id')).toHaveLength(210);
    expect(await onBoth("SELECT count(*) FROM catches WHERE port = 'Å/1' AND day = date'1970-01-01'")).toEqual([
      ['11'],
    ]);
    for (const [condition, count] of [
      ['weight > 1e9', '2'],
      ["tag = 'ø199'", '1'],
      ['price >= 199', '1'],
      ['landed <= timestamp_seconds(0)', '2'],
      ['id > 208', '1'],
    ])
      expect(await embedded(`SELECT count(*) FROM catches WHERE ${condition}`), condition).toEqual([[count]]);
    expect(await rows('SHOW PARTITIONS catches')).toHaveLength(15);
    await onBoth('SELECT id, _metadata.file_name, _metadata.row_index FROM catches ORDER BY id');
    expect(store().filter((name) => /staging|crc|SUCCESS/.test(name))).toEqual([]);
  });

  test("reads exactly the statement's snapshot, with the transaction's own writes", async () => {
    await client.query('CREATE TABLE tides AS SELECT id FROM range(4)');
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ');
    await client.query('INSERT INTO tides VALUES (100)');
    await (await server.connect()).query('INSERT OVERWRITE tides SELECT id + 1000 FROM range(2)');
    expect(await rows('SELECT sum(id) FROM tides')).toEqual([['106']]);
    await client.query('ROLLBACK');
    await client.query('ALTER TABLE tides ADD COLUMN height DOUBLE');
    await client.query('UPDATE tides SET height = 1.5 WHERE id = 1001');
    expect(await onBoth('SELECT * FROM tides ORDER BY id')).toEqual([
      ['1000', null],
      ['1001', '1.5'],
    ]);
  });

  test('reads what the embedded engine wrote, in small files and large', async () => {
    const columns = "IF(id = 1, double('NaN'), id) AS x, timestamp_seconds(id) AS at, parse_json(string(id)) AS extra";
    await embedded(`CREATE TABLE gauges AS SELECT ${columns} FROM range(3)`);
    await client.query(
      "INSERT INTO gauges VALUES (double('NaN'), timestamp'1500-01-01 00:00:00', NULL), (7, NULL, NULL)",
    );
    expect(await onBoth('SELECT * FROM gauges WHERE x > 100 ORDER BY at')).toHaveLength(2);
  });

  test("keeps nothing of a write that breaks a column's rules", async () => {
    await client.query('CREATE TABLE buoys (n TINYINT NOT NULL, code VARCHAR(2))');
    expect(await failure("INSERT INTO buoys SELECT id, 'a' FROM range(200)")).toMatchObject({ code: '22003' });
    expect(await failure("INSERT INTO buoys SELECT nullif(id, 3), 'a' FROM range(5)")).toMatchObject({ code: '23502' });
    expect(await failure('INSERT INTO buoys SELECT id, string(id) FROM range(101)')).toMatchObject({ code: '22001' });
    expect(await embedded('SELECT count(*) FROM buoys')).toEqual([['0']]);
  });

  test("writes other formats from the cluster's rows", async () => {
    await client.query('CREATE TABLE logs USING csv AS SELECT id, string(id) AS line FROM range(3)');
    expect(await onBoth('SELECT * FROM logs ORDER BY id')).toEqual([
      ['0', '0'],
      ['1', '1'],
      ['2', '2'],
    ]);
  });
});

describe('streams', () => {
  const WIDE = 'SELECT id, repeat(md5(string(id)), 8) FROM range(300000)';

  test('holds the cluster back while the client does not read', async () => {
    const before = proxy.received;
    const cursor = client.query(new Cursor(WIDE));
    expect(await cursor.read(10)).toHaveLength(10);
    await rowsOf(await server.connect(), `SELECT count(*) FROM (${WIDE})`);
    expect(proxy.received - before).toBeLessThan(25e6);
    await cursor.close();
  });

  test('gives every row once though the connection breaks again and again', async () => {
    const before = proxy.connections;
    proxy.cutAfter = 8e6;
    proxy.cut();
    const found = await rows(WIDE);
    expect(found.findIndex(([id], i) => id !== String(i))).toBe(-1);
    expect(found).toHaveLength(300_000);
    expect(proxy.connections - before).toBeGreaterThan(5);
  });

  // The endless query takes both executors' only cores, so the next one runs only if its job was stopped.
  test('stops the job on a time-out, a cancel and a dropped client', async () => {
    await client.query("SET statement_timeout = '2s'");
    expect(
      await failure(`CREATE TABLE never AS ${ENDLESS.replace('sum(hash(id))', 'sum(hash(id)) AS n')}`),
    ).toMatchObject({ code: '57014' });
    await client.query('RESET statement_timeout');
    const [[pid]] = (await rows('SELECT pg_backend_pid()')) as [[string]];
    const canceled = failure(ENDLESS);
    await running(ENDLESS);
    await rowsOf(await server.connect(), `SELECT pg_cancel_backend(${pid})`);
    expect(await canceled).toMatchObject({ code: '57014' });
    const leaving = await server.connect();
    const dropped = leaving.query(ENDLESS).catch(() => {});
    await running(ENDLESS);
    leaving.connection.stream.destroy();
    await dropped;
    expect(await rows('SELECT count(*) FROM range(1000)')).toEqual([['1000']]);
  });
});

describe('failures', () => {
  test('finishes a write, with each row once, when an executor dies', async () => {
    const slow = 'CREATE TABLE survived AS SELECT id, sha2(repeat(string(id), 3000), 512) AS digest FROM range(60000)';
    const written = client.query(slow);
    await running(slow);
    const executors = await cluster.executors();
    expect(executors).toHaveLength(2);
    process.kill(executors[0]!, 'SIGKILL');
    await written;
    expect(await embedded('SELECT count(*), count(DISTINCT id) FROM survived')).toEqual([['60000', '60000']]);
  });

  test('fails cleanly when the server dies, goes on without it, and finds it again', async () => {
    await client.query("SET TIME ZONE 'Asia/Kathmandu'");
    const local = 'SELECT string(timestamp_seconds(id)) FROM range(1)';
    expect(await rows(local)).toEqual([['1970-01-01 05:30:00']]);
    const reader = await server.connect();
    const cursor = reader.query(new Cursor('SELECT id, md5(string(id)) FROM range(2000000)'));
    await cursor.read(1);
    const endless = failure(ENDLESS);
    await running(ENDLESS);
    await cluster.kill();
    const rest = cursor.read(2_000_000).catch((error) => error);
    expect((await endless).message).toMatch(/^\[SPARK_CLUSTER_UNAVAILABLE\] The Spark cluster at localhost:/);
    expect((await rest).message).toMatch(/^\[SPARK_CLUSTER_UNAVAILABLE\]/);
    expect((await failure('SELECT 1')).message).toMatch(/^\[SPARK_CLUSTER_UNAVAILABLE\]/);
    expect(await embedded('SELECT count(*) FROM survived')).toEqual([['60000']]);

    await cluster.start();
    expect(await rows(local)).toEqual([['1970-01-01 05:30:00']]);
    expect(server.log).not.toContain('Internal error');
  });
});
