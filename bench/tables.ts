/** The catalog and small writes over the wire: many tables, many files, single-row commits and a JDBC batch. */
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type pg from 'pg';
import { mavenJar, PGJDBC, run } from '../test/interop/support/programs.js';
import { rowsOf, startServer, type TestServer } from '../test/support/server.js';
import { filesIn } from '../test/support/warehouse.js';
import { median, milliseconds, report } from './support/measure.js';

const RESTARTS = 9;
const COMMITS = 10_000;
const BATCH_ROWS = 100_000;

async function checkCount(client: pg.Client, table: string, expected: number): Promise<void> {
  const count = Number((await rowsOf(client, `SELECT count(*) FROM ${table}`))[0]?.[0]);
  if (count !== expected) throw new Error(`${table} has ${count} rows, and not ${expected}.`);
}

async function restart(server: TestServer): Promise<{ client: pg.Client; startUp: number }> {
  await server.kill('SIGTERM');
  const start = performance.now();
  const client = await (await server.start()).connect();
  await client.query('SELECT 1');
  return { client, startUp: performance.now() - start };
}

async function catalog(server: TestServer): Promise<void> {
  let made = 0;
  for (const count of [10, 10_000]) {
    const client = await server.connect();
    const statements = Array.from({ length: count - made }, () => `CREATE TABLE t${made++} (id BIGINT, name STRING)`);
    await client.query(statements.join(';'));
    const [startUps, firsts, others]: [number[], number[], number[]] = [[], [], []];
    for (let round = 0; round < RESTARTS; round++) {
      const { client: fresh, startUp } = await restart(server);
      startUps.push(startUp);
      for (let table = 0; table < 10; table++) {
        const time = await milliseconds(() => fresh.query(`SELECT * FROM t${(table * count) / 10}`));
        (table === 0 ? firsts : others).push(time);
      }
    }
    report(`${count} tables: start to first answer, ms`, median(startUps));
    report(`${count} tables: first look-up after a start, ms`, median(firsts));
    report(`${count} tables: look-up of a table not yet read, ms`, median(others));
  }
}

async function files(server: TestServer): Promise<void> {
  const create = 'CREATE TABLE many PARTITIONED BY (part) AS SELECT id, id % 5000 AS part FROM range(500000)';
  const writer = await server.connect();
  report('5,000 files: write, ms', await milliseconds(() => writer.query(create)));
  const { client } = await restart(server);
  const count = (): Promise<void> => checkCount(client, 'many', 500_000);
  report('5,000 files: count(*) after a start, ms', await milliseconds(count));
  report('5,000 files: count(*) again, ms', await milliseconds(count));
  report(
    '5,000 files: one partition, ms',
    await milliseconds(() => client.query('SELECT sum(id) FROM many WHERE part = 7')),
  );
}

const CREATE = 'CREATE TABLE t (id BIGINT NOT NULL, name VARCHAR(20), price DECIMAL(9,2), day DATE)';

async function commits(server: TestServer): Promise<void> {
  const client = await server.connect();
  await client.query(CREATE);
  const insert = { name: 'insert', text: 'INSERT INTO t VALUES ($1, $2, $3, $4)' };
  const time = await milliseconds(async () => {
    for (let id = 0; id < COMMITS; id++)
      await client.query({ ...insert, values: [id, `item ${id}`, '12.50', '2030-01-02'] });
  });
  report(`${COMMITS} commits of one row, commits/s`, (COMMITS * 1000) / time);
  await sleep(1000);
  report(
    '  files in the table a second later',
    String(filesIn(path.join(server.dataDir, 'warehouse', 'default.db')).length),
  );
  await checkCount(client, 't', COMMITS);
}

async function batch(server: TestServer): Promise<void> {
  const client = await server.connect();
  await client.query(CREATE);
  const program = fileURLToPath(new URL('peers/JdbcBatch.java', import.meta.url));
  const url = `jdbc:postgresql://127.0.0.1:${server.port}/spark?user=tester`;
  const time = Number(await run('java', ['-cp', await mavenJar(PGJDBC), program, url, String(BATCH_ROWS)]));
  report(`A pgjdbc batch of ${BATCH_ROWS} inserts and its commit, rows/s`, (BATCH_ROWS * 1000) / time);
  await checkCount(client, 't', BATCH_ROWS);
}

export async function tables(): Promise<void> {
  for (const measure of [commits, batch, catalog, files]) {
    const server = await startServer();
    await measure(server).finally(() => server.stop());
  }
}
