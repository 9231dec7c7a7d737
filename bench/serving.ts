/** The server as a whole: start-up, memory, short queries, and how it answers while it is busy. */
import { readdirSync } from 'node:fs';
import { connect } from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { serialize } from 'pg-protocol';
import { startServer, type TestServer } from '../test/support/server.js';
import { duckDb } from './peers/peer.js';
import { median, mediansOf, megabytes, milliseconds, percentile, report, timesOf } from './support/measure.js';
import { RawClient } from './support/raw-client.js';

const SLOW_ROWS = 20_000_000;
const SHORT_QUERY = 'SELECT kind, count(*), sum(amount) FROM small WHERE amount > 250 GROUP BY kind';
const LONG_QUERY = 'SELECT max(id % 7) FROM range(100000000000000)';

const logIn = ({ port }: TestServer): Promise<RawClient> => RawClient.logIn(port, 'spark');

async function startUp(server: TestServer): Promise<void> {
  const times = [];
  for (let run = 0; run < 9; run++) {
    await server.kill('SIGTERM');
    times.push(await milliseconds(async () => (await logIn(await server.start())).query('SELECT 1')));
  }
  report('Start to first answer, ms', median(times));
  await fetch(`http://127.0.0.1:${server.httpPort}/health`);
  await sleep(1000);
  report('Idle memory, MB', megabytes(server.pid, 'VmRSS'));
  const idle = [];
  for (let i = 0; i < 500; i++) idle.push(await logIn(server));
  report('With 500 idle connections, MB', megabytes(server.pid, 'VmRSS'));
  for (const client of idle) client.socket.destroy();
}

/** It reads nothing for five seconds, and then at most one chunk a millisecond. */
async function slowReader(server: TestServer): Promise<void> {
  const client = await logIn(server);
  const result = client.query(`SELECT id, id / 3, concat('row ', id) FROM range(${SLOW_ROWS})`);
  client.socket.pause();
  await sleep(5000);
  client.rests = true;
  client.socket.resume();
  report(`Peak memory, ${(await result).rows / 1e6}M rows to a slow reader, MB`, megabytes(server.pid, 'VmHWM'));
}

async function shortQueries(server: TestServer): Promise<void> {
  const client = await logIn(server);
  await client.query(
    'CREATE TABLE small AS SELECT id, int(id % 10) AS kind, id * 37 % 1000 AS amount FROM range(100000)',
  );
  const file =
    readdirSync(server.dataDir, { recursive: true, encoding: 'utf8' }).find((name) => name.endsWith('.parquet')) ?? '';
  const engine = await duckDb('4GB');
  await engine.attach('small', path.join(server.dataDir, file));
  const [ours = NaN, theirs = NaN] = await mediansOf(1000, [
    () => client.query(SHORT_QUERY),
    () => engine.run(SHORT_QUERY),
  ]);
  report('Filtered aggregate of 100,000 rows, ms: Flintwire, DuckDB', ours, theirs);
  const prepared = await client.prepare('short', SHORT_QUERY.replace('250', '$1'));
  let run = 0;
  const withParameter = await mediansOf(1000, [
    () => prepared('250'),
    () => prepared(String(200 + (run++ % 100))),
    () => engine.run(SHORT_QUERY),
  ]);
  await engine.close();
  report('The same with a parameter, ms: same value, new value, DuckDB', ...withParameter);
  const throughput = async (connections: number): Promise<number> => {
    const clients = await Promise.all(Array.from({ length: connections }, () => logIn(server)));
    const each = 3200 / connections;
    return (
      3200e3 /
      (await milliseconds(() => Promise.all(clients.map((one) => timesOf(each, () => one.query(SHORT_QUERY))))))
    );
  };
  const [one, many] = [await throughput(1), await throughput(32)];
  report('The same, queries/s: 1 connection, 32, ratio', one, many, many / one);
}

/** Runs the work while so many endless queries do. It is given what cancels the next of them. */
async function whileBusy(
  server: TestServer,
  count: number,
  work: (cancel: () => Promise<unknown>) => Promise<void>,
): Promise<void> {
  const clients = await Promise.all(Array.from({ length: count }, () => logIn(server)));
  const running = clients.map((client) => ({ client, ended: client.query(LONG_QUERY).catch(() => {}) }));
  const cancel = async (): Promise<void> => {
    const { client, ended } = running.pop()!;
    connect(server.port, '127.0.0.1').write(serialize.cancel(...client.key));
    await ended;
  };
  await sleep(1000);
  await work(cancel);
  while (running.length > 0) await cancel();
}

export async function serving(): Promise<void> {
  const server = await startServer();
  await startUp(server);
  await slowReader(server);
  await shortQueries(server);
  const client = await logIn(server);
  await whileBusy(server, 2, async () =>
    report(
      'The same beside 2 long queries, 99th percentile, ms',
      percentile(await timesOf(500, () => client.query(SHORT_QUERY)), 0.99),
    ),
  );
  await whileBusy(server, 16, async (cancel) => {
    const health = await milliseconds(() => fetch(`http://127.0.0.1:${server.httpPort}/health`));
    const connecting = await milliseconds(async () => (await logIn(server)).query('SELECT 1'));
    report('Beside 16 long queries, ms: /health, connect, cancel', health, connecting, await milliseconds(cancel));
  });
  await server.stop();
}
