/** A file metastore gives up the memory of its past statements, and goes on as before. */
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { catalogErrors } from '../../catalog/errors.js';
import { duckdbDriver } from '../../catalog/metastore/duckdb.js';

test('tidying frees what can be read again, keeps what cannot, and leaves room to work', async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'flintwire-tidying-'));
  const connection = await duckdbDriver(path.join(folder, 'store'), catalogErrors.diskFull).connect();
  onTestFinished(() => connection.close().then(() => rmSync(folder, { recursive: true })));
  const number = async (query: string) => Number((await connection.query(query))[0]?.[0]);
  const held = () => number('SELECT sum(memory_usage_bytes)::BIGINT FROM duckdb_memory()');
  const tidyWhenDue = async () => {
    for (let i = 0; i < 1000; i++) await connection.query('SELECT $1', [i]);
    await connection.tidy?.();
  };

  await connection.query('CREATE TABLE t AS SELECT md5(range::TEXT) AS key FROM range(50000); CHECKPOINT');
  expect(await number('SELECT count(DISTINCT key) FROM t')).toBe(50_000);
  await connection.tidy?.();
  expect(await held()).toBeGreaterThan(500_000);
  await tidyWhenDue();
  expect(await held()).toBeLessThan(100_000);

  await connection.query(`INSERT INTO t VALUES ('only in the log')`);
  await tidyWhenDue();
  expect(await number('SELECT count(DISTINCT key) FROM t')).toBe(50_001);
  expect(readdirSync(folder)).toEqual(['store', 'store.wal']);
});
