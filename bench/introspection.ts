/** Measures queries of the system catalog over the wire: `npm run bench:introspection`. */
import { cpus } from 'node:os';
import type pg from 'pg';
import { findCatalogQueries } from '../server/introspection/index.js';
import { rowsOf, startServer } from '../test/support/server.js';
import { median, milliseconds, report, timesOf } from './support/measure.js';

const RESTARTS = 3;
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

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}; milliseconds`);
const server = await startServer();

async function restart(): Promise<pg.Client> {
  await server.kill('SIGTERM');
  return (await server.start()).connect();
}

try {
  let made = 0;
  for (const count of [10, 1000]) {
    let client = await server.connect();
    const creates = Array.from({ length: count - made }, () => `CREATE TABLE t${made++} (${COLUMNS.join(', ')})`);
    await client.query(creates.join(';'));
    await listing(client, LIST_TABLES, count)();
    const firsts: number[] = [];
    for (let round = 0; round < RESTARTS; round++) {
      client = await restart();
      firsts.push(await milliseconds(listing(client, LIST_TABLES, count)));
    }
    const later = async (text: string, rows: number, runs: number): Promise<number> =>
      median(await timesOf(runs, listing(client, text, rows)));
    report(`${count} tables: first list of tables after a start`, median(firsts));
    report(`${count} tables: later lists`, await later(LIST_TABLES, count, 21));
    report(`${count} tables: all columns`, await later(LIST_COLUMNS, count * COLUMNS.length, 3));
    report(`${count} tables: all sizes, the first time`, await later(LIST_SIZES, count, 1));
  }
} finally {
  await server.stop();
}

const ordinary = 'SELECT region, sum(amount) FROM sales WHERE day >= current_date - 7 GROUP BY region ORDER BY 2 DESC';
const routeMany = async (): Promise<void> => {
  for (let i = 0; i < 100_000; i++) findCatalogQueries(ordinary, 'spark');
};
report('Routing 100,000 ordinary statements', await milliseconds(routeMany));
