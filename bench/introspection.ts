/** Queries of the system catalog, over the wire. */
import { readFileSync } from 'node:fs';
import type pg from 'pg';
import { findCatalogQueries } from '../server/introspection/index.js';
import { rowsOf, startServer } from '../test/support/server.js';
import { costOf, milliseconds, report, sum } from './support/measure.js';

const COLUMNS = Array.from({ length: 10 }, (_, i) => `c${i} ${i % 2 === 0 ? 'BIGINT' : 'STRING'}`);

/** The same joins and calls as psql's `\dt`. */
const LIST_TABLES = `
  SELECT nspname, relname, relkind, pg_get_userbyid(relowner)
  FROM pg_class LEFT JOIN pg_namespace ON pg_namespace.oid = relnamespace LEFT JOIN pg_am ON pg_am.oid = relam
  WHERE relkind IN ('r', 'p') AND nspname !~ '^(pg_|information_schema)' AND pg_table_is_visible(pg_class.oid) ORDER BY 1, 2`;
const LIST_COLUMNS = "SELECT * FROM information_schema.columns WHERE table_schema = 'default'";
const LIST_SIZES = 'SELECT pg_table_size(oid) FROM pg_class WHERE relnamespace = \'"default"\'::regnamespace';

function listing(client: pg.Client, text: string, expected: number): () => Promise<void> {
  return async () => {
    const { length } = await rowsOf(client, text);
    if (length !== expected) throw new Error(`Expected ${expected} rows, but got ${length}.`);
  };
}

/** The time that the main threads of the server and its children have run for, which other load changes little. Linux only. */
function processorTime(server: number): number {
  const read = (pid: number | string, file: string): string[] =>
    readFileSync(`/proc/${pid}/task/${pid}/${file}`, 'utf8').split(' ').filter(Boolean);
  return sum([server, ...read(server, 'children')].map((pid) => Number(read(pid, 'schedstat')[0]) / 1e6));
}

async function routeMany(): Promise<void> {
  const text = 'SELECT region, sum(amount) FROM sales WHERE day >= current_date - 7 GROUP BY region ORDER BY 2 DESC';
  for (let i = 0; i < 100_000; i++) findCatalogQueries(text, 'spark');
}

export async function introspection(): Promise<void> {
  const server = await startServer();
  const measure = async (what: string, runs: number, work: () => Promise<void>): Promise<void> => {
    const { elapsed, processor } = await costOf(runs, work, () => processorTime(server.pid));
    report(what, elapsed, processor);
  };
  report('Introspection, ms', 'elapsed', 'processor');
  let made = 0;
  for (const count of [10, 1000]) {
    const creates = Array.from({ length: count - made }, () => `CREATE TABLE t${made++} (${COLUMNS.join(', ')})`);
    // The catalog query waits for the image, in case this is the very first start.
    await (await server.connect()).query([...creates, 'TABLE pg_am'].join(';'));
    await server.kill('SIGTERM');
    const client = await (await server.start()).connect();
    await measure(`${count} tables: first list of tables after a start`, 1, listing(client, LIST_TABLES, count));
    await measure(`${count} tables: later lists`, 21, listing(client, LIST_TABLES, count));
    await measure(`${count} tables: all columns`, 3, listing(client, LIST_COLUMNS, count * COLUMNS.length));
    await measure(`${count} tables: all sizes, the first time`, 1, listing(client, LIST_SIZES, count));
  }
  await server.stop();
  report('Routing 100,000 ordinary statements', await milliseconds(routeMany));
}
