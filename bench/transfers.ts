/** Moving rows out and in, and the smallest query, against PostgreSQL. */
import { serialize } from 'pg-protocol';
import { startPostgres } from '../test/interop/support/postgres.js';
import { startServer } from '../test/support/server.js';
import { median, mediansOf, report } from './support/measure.js';
import { RawClient } from './support/raw-client.js';
import type { Options } from './support/side-by-side.js';

const COPIED_ROWS = 1_000_000;
const BLOCK_ROWS = 500;
const TABLE =
  'CREATE TABLE mixed (id int, big bigint, price decimal(12, 2), ratio float8, name varchar(30), day date, moment timestamptz, flag boolean)';

function copyMessages(): Buffer[] {
  const line = (i: number): string => {
    const day = new Date(Date.UTC(2020, 0, i % 1500)).toISOString().slice(0, 10);
    const moment = `${day} 12:34:${10 + (i % 50)}.${i % 1000}`;
    return `${[i, i * 1_000_003, (i / 100).toFixed(2), i / 7, `customer ${i % 50_000}`, day, moment, i % 3 ? 't' : 'f'].join()}\n`;
  };
  const block = (_: unknown, index: number): string =>
    Array.from({ length: BLOCK_ROWS }, (__, i) => line(index * BLOCK_ROWS + i)).join('');
  return [
    ...Array.from({ length: COPIED_ROWS / BLOCK_ROWS }, block).map((text) => serialize.copyData(Buffer.from(text))),
    serialize.copyDone(),
  ];
}

export async function transfers({ runs }: Options): Promise<void> {
  const [server, postgres] = [await startServer(), await startPostgres()];
  const clients = [await RawClient.logIn(server.port, 'postgres'), await RawClient.logIn(postgres.port, 'postgres')];
  const rate = async (what: string, rows: number, works: readonly (() => Promise<unknown>)[]): Promise<void> => {
    const [ours = NaN, theirs = NaN] = (await mediansOf(runs, works)).map((time) => rows / 1000 / time);
    report(`${what}, million rows/s`, ours, theirs, ours / theirs);
  };
  const each = (sql: string, ...more: readonly Buffer[]) => clients.map((client) => () => client.query(sql, ...more));
  const data = copyMessages();
  report('Transfers of 8 mixed columns', 'flintwire', 'postgres', 'ratio');
  await rate(
    'COPY in, 1M rows of csv',
    COPIED_ROWS,
    each(`DROP TABLE IF EXISTS mixed; ${TABLE}; COPY mixed FROM STDIN CSV`, ...data),
  );
  for (const work of [...each('COPY mixed FROM STDIN CSV', ...data), ...each('SELECT count(*) FROM mixed')])
    await work();
  await rate('SELECT, 2M rows as text', 2 * COPIED_ROWS, each('SELECT * FROM mixed'));
  await rate(
    'SELECT, 2M rows as binary',
    2 * COPIED_ROWS,
    await Promise.all(clients.map((client) => client.prepare('all', 'SELECT * FROM mixed', true))),
  );
  await rate('COPY out, 2M rows of csv', 2 * COPIED_ROWS, each('COPY mixed TO STDOUT CSV'));
  const waits = [];
  for (let run = 0; run < runs; run++)
    waits.push(-performance.now() + ((await clients[0]?.query('SELECT * FROM mixed'))?.firstRowAt ?? NaN));
  report('Time to the first row, ms', median(waits));
  const [ours = NaN, theirs = NaN] = await mediansOf(
    20_000,
    await Promise.all(clients.map((client) => client.prepare('one', 'SELECT 1'))),
  );
  report('SELECT 1, prepared, ms', ours, theirs, ours / theirs);
  await Promise.all([server.stop(), postgres.stop()]);
}
