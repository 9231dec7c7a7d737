/**
 * Kills the server at seeded moments while it inserts, overwrites, deletes and compacts. FLINTWIRE_KILLS sets how often
 * (`npm run test:crash` makes it 200), and FLINTWIRE_SEED the seed.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import type pg from 'pg';
import { expect, test } from 'vitest';
import { rowsOf, useServer } from '../support/server.js';
import { expectNoStrayFiles } from '../support/warehouse.js';

const KILLS = Number(process.env.FLINTWIRE_KILLS ?? (process.env.npm_lifecycle_event === 'test:crash' ? 200 : 3));
const SEED = Number(process.env.FLINTWIRE_SEED ?? 5);

const server = useServer();

/** One connection's share of the rows: those with its number. A batch is whole when it has all three parts in both tables. */
interface Writer {
  readonly id: number;
  /** The batches that the last acknowledged commit left. */
  batches: readonly number[];
  /** What the commit that was under way would leave. */
  inDoubt?: readonly number[];
}

const TABLES = ['parted', 'flat'];
const ACTIONS = ['insert', 'insert', 'insert', 'insert', 'delete', 'overwrite', 'update', 'optimize'] as const;
let lastBatch = 0;

function nextStep({ id, batches }: Writer, action: (typeof ACTIONS)[number]): [sql: string, after: readonly number[]] {
  const batch = ++lastBatch;
  const [oldest = 0, ...newer] = batches;
  const values = `VALUES ${[1, 2, 3].map((part) => `(${batch}, ${part}, ${id})`).join(', ')}`;
  const onBoth = (statement: (table: string) => string): string => TABLES.map(statement).join('; ');
  switch (action) {
    case 'insert':
      return [onBoth((table) => `INSERT INTO ${table} ${values}`), [...batches, batch]];
    case 'delete':
      return [onBoth((table) => `DELETE FROM ${table} WHERE batch = ${oldest}`), newer];
    case 'update':
      return [
        onBoth((table) => `UPDATE ${table} SET batch = ${batch} WHERE batch = ${oldest}`),
        oldest ? [...newer, batch] : [],
      ];
    case 'overwrite':
      return [
        `INSERT OVERWRITE parted PARTITION (writer = ${id}) SELECT ${batch}, id FROM range(1, 4);
         INSERT INTO flat REPLACE WHERE writer = ${id} ${values}`,
        [batch],
      ];
    case 'optimize':
      return [onBoth((table) => `OPTIMIZE ${table}`), batches];
  }
}

/** Gives the number of commits that were acknowledged before the connection was lost. */
async function writeUntilKilled(client: pg.Client, writer: Writer, seed: number): Promise<number> {
  let commits = 0;
  for (const action of fc.sample(fc.constantFrom(...ACTIONS), { seed, numRuns: 1000 })) {
    const [sql, after] = nextStep(writer, action);
    writer.inDoubt = after;
    try {
      await client.query(sql);
      writer.batches = after;
      commits++;
    } catch (error) {
      const { severity, code } = error as pg.DatabaseError;
      if (severity === undefined) break;
      if (code !== '40001') throw error;
    }
    writer.inDoubt = undefined;
  }
  return commits;
}

async function checkRecovered(client: pg.Client, writers: readonly Writer[]): Promise<void> {
  const whole =
    'SELECT writer, batch, count(*), sum(part) FROM (TABLE parted UNION ALL TABLE flat) GROUP BY 1, 2 ORDER BY 2';
  const rows = await rowsOf(client, whole);
  expect(rows.filter(([, , count, sum]) => count !== '6' || sum !== '12')).toEqual([]);
  for (const writer of writers) {
    const found = rows.flatMap(([id, batch]) => (Number(id) === writer.id ? [Number(batch)] : []));
    expect([writer.batches, writer.inDoubt]).toContainEqual(found);
    writer.batches = found;
  }
  await expectNoStrayFiles(client, server.dataDir, TABLES);
}

test(
  `${KILLS} kills lose no commit, split none, and leave no stray file`,
  { timeout: 60_000 + KILLS * 20_000 },
  async () => {
    const writers: Writer[] = [0, 1, 2, 3].map((id) => ({ id, batches: [] }));
    const columns = '(batch INT, part INT, writer INT)';
    await (
      await server.connect()
    ).query(`CREATE TABLE parted ${columns} PARTITIONED BY (writer); CREATE TABLE flat ${columns}`);
    let commits = 0;
    for (const [round, delay] of fc.sample(fc.noBias(fc.nat(500)), { seed: SEED, numRuns: KILLS }).entries()) {
      const working = writers.map(async (writer) =>
        writeUntilKilled(await server.connect(), writer, SEED + round * 10 + writer.id),
      );
      const outcomes = Promise.all(working);
      const before = lastBatch;
      while (lastBatch < before + 2 * writers.length) await Promise.race([sleep(10), outcomes]);
      await sleep(delay);
      await server.kill();
      commits += (await outcomes).reduce((sum, count) => sum + count);
      await server.start();
      await checkRecovered(await server.connect(), writers);
    }
    expect(commits).toBeGreaterThan(0);
    expect(server.log).toBe('');
  },
);
