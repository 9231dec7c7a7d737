/** The engine forgets the footers of files that are gone, and no statement notices. */
import { linkSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import duckdb from '@duckdb/node-bindings';
import { afterAll, expect, test } from 'vitest';
import { neverAborted } from '../../src/engine/cancellation.js';
import { Execution } from '../../src/engine/duckdb/execution.js';
import { Instance } from '../../src/engine/duckdb/instance.js';
import { numbersOf } from '../../src/engine/duckdb/memory-budget.js';
import { type Sql, sql, text } from '../../src/engine/duckdb/sql.js';

const folder = mkdtempSync(path.join(tmpdir(), 'flintwire-footers-'));
const instance = await Instance.open({ spillFolder: path.join(folder, 'spill'), memoryLimit: '256MiB' });
afterAll(async () => {
  await instance.close();
  rmSync(folder, { recursive: true });
});

const begin = (): Execution => new Execution(instance, sql``, neverAborted(), () => undefined);

async function using<T>(work: (connection: duckdb.Connection) => Promise<T>): Promise<T> {
  const execution = begin();
  return execution.call(work).finally(() => execution.abandon());
}

async function numberOf(item: Sql, from?: Sql): Promise<number | undefined> {
  return (await using((connection) => numbersOf(connection, [item], from)))[0];
}

const cachedBytes = (): Promise<number | undefined> =>
  numberOf(sql`memory_usage_bytes`, sql`FROM duckdb_memory() WHERE tag = 'OBJECT_CACHE'`);

async function readNewFiles(prefix: string, count: number): Promise<void> {
  const first = path.join(folder, `${prefix}-0`);
  await using((connection) =>
    duckdb.query(connection, sql`COPY (SELECT 1 AS n) TO ${text(first)} (FORMAT parquet)`.text),
  );
  for (let i = 1; i < count; i++) linkSync(first, path.join(folder, `${prefix}-${i}`));
  expect(await numberOf(sql`sum(n)`, sql`FROM read_parquet(${text(path.join(folder, `${prefix}-*`))})`)).toBe(count);
}

test('a few footers stay, and many go once no statement is running', async () => {
  await using((connection) => duckdb.query(connection, 'CREATE TABLE kept AS FROM range(100000)'));
  await readNewFiles('few', 10);
  await instance.tend();
  expect(await cachedBytes()).toBeGreaterThan(0);

  await readNewFiles('many', 800);
  const running = begin();
  await instance.tend();
  expect(await cachedBytes()).toBeGreaterThan(2_000_000);
  await running.abandon();

  const tending = instance.tend();
  const lengths = [1, 2, 3, 4].map(() => numberOf(sql`len(list(range))`, sql`FROM range(1000000)`));
  await tending;
  expect(await Promise.all(lengths)).toEqual(lengths.map(() => 1_000_000));
  await instance.tend();
  expect(await cachedBytes()).toBe(0);
  expect(await numberOf(sql`count(DISTINCT range)`, sql`FROM kept`)).toBe(100_000);
  expect(await numberOf(sql`parse_formatted_bytes(current_setting('memory_limit'))`)).toBe(256 * 1024 * 1024);
});
