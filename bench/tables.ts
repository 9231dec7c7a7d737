/** Measures the catalog and small writes over the wire: `npm run bench:tables [-- catalog files commits batch]`. */
import { cpus } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { rowsOf, startServer, type TestServer } from '../test/support/server.js';
import { filesIn } from '../test/support/warehouse.js';

const RESTARTS = 9;

async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

function report(what: string, value: number, unit: string): void {
  console.log(`${what.padEnd(58)} ${value.toFixed(value < 100 ? 1 : 0).padStart(8)} ${unit}`);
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
    report(`${count} tables: start to first answer`, median(startUps), 'ms');
    report(`${count} tables: first look-up after a start`, median(firsts), 'ms');
    report(`${count} tables: look-up of a table not yet read`, median(others), 'ms');
  }
}

async function files(server: TestServer): Promise<void> {
  const create = 'CREATE TABLE many PARTITIONED BY (part) AS SELECT id, id % 5000 AS part FROM range(500000)';
  const writer = await server.connect();
  report('5,000 files: write', await milliseconds(() => writer.query(create)), 'ms');
  const { client } = await restart(server);
  const count = async (): Promise<void> => {
    if ((await rowsOf(client, 'SELECT count(*) FROM many'))[0]?.[0] !== '500000')
      throw new Error('The count is wrong.');
  };
  report('5,000 files: count(*) after a start', await milliseconds(count), 'ms');
  report('5,000 files: count(*) again', await milliseconds(count), 'ms');
  report(
    '5,000 files: one partition',
    await milliseconds(() => client.query('SELECT sum(id) FROM many WHERE part = 7')),
    'ms',
  );
}

const COLUMNS = '(id BIGINT NOT NULL, name VARCHAR(20), price DECIMAL(9,2), day DATE)';
const INSERT = 'INSERT INTO t VALUES ($1, $2, $3, $4)';
const rowOf = (id: number): string[] => [String(id), `item ${id}`, '12.50', '2030-01-02'];

async function commits(server: TestServer): Promise<void> {
  const rows = Number(process.env.FLINTWIRE_COMMITS ?? 10_000);
  const client = await server.connect();
  await client.query(`CREATE TABLE t ${COLUMNS}`);
  const time = await milliseconds(async () => {
    for (let id = 0; id < rows; id++) await client.query({ name: 'insert', text: INSERT, values: rowOf(id) });
  });
  report(`${rows} commits of one row`, (rows * 1000) / time, 'commits/s');
  await sleep(1000);
  report(
    '  files in the table a second later',
    filesIn(path.join(server.dataDir, 'warehouse', 'default.db')).length,
    '',
  );
}

/** Sends Bind and Execute for each row without waiting, and one Sync, as a JDBC batch does. */
async function batch(server: TestServer): Promise<void> {
  const rows = 100_000;
  const client = await server.connect();
  await client.query(`CREATE TABLE t ${COLUMNS}`);
  const send = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const submit = (connection: pg.Connection): void => {
        connection.stream.cork();
        connection.parse({ name: '', text: INSERT, types: [] }, true);
        for (let id = 0; id < rows; id++) {
          connection.bind({ values: rowOf(id) }, true);
          connection.execute({}, true);
        }
        connection.sync();
        connection.stream.uncork();
      };
      client.query({ submit, handleCommandComplete() {}, handleError: reject, handleReadyForQuery: resolve });
    });
  report(`A batch of ${rows} prepared inserts, with its commit`, (rows * 1000) / (await milliseconds(send)), 'rows/s');
}

const chosen = process.argv.slice(2);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const measure of [catalog, files, commits, batch]) {
  if (chosen.length > 0 && !chosen.includes(measure.name)) continue;
  const server = await startServer();
  await measure(server).finally(() => server.stop());
}
