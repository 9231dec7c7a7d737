/** Which data folders open, and which are refused. */
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { Catalog, DATABASES, readHolder } from '../../catalog/index.js';
import { duckdbDriver } from '../../catalog/metastore/duckdb.js';
import { catalogErrors } from '../../catalog/errors.js';
import { migrate, type Migration, MIGRATIONS } from '../../catalog/metastore/schema.js';
import { LIMITS } from '../../src/limits.js';
import { rowsOf, runCli, startServer } from '../support/server.js';
import { expectNoStrayFiles } from '../support/warehouse.js';

const FORMAT_1 = fileURLToPath(new URL('../fixtures/format-1', import.meta.url));

let dataDir: string;
beforeEach(() => {
  dataDir = mkdtempSync(path.join(tmpdir(), 'flintwire-folder-'));
  cpSync(FORMAT_1, dataDir, { recursive: true });
});
afterEach(() => rmSync(dataDir, { recursive: true, force: true }));

function changeTimes(): [string, number][] {
  const names = ['.', ...readdirSync(dataDir, { recursive: true, encoding: 'utf8' })];
  return names.map((name) => [name, statSync(path.join(dataDir, name)).mtimeMs]);
}

async function migrateWith(migrations: readonly Migration[]): Promise<void> {
  const { id } = JSON.parse(readFileSync(path.join(dataDir, 'flintwire.json'), 'utf8'));
  const connection = await duckdbDriver(path.join(dataDir, 'metastore.duckdb'), catalogErrors.closing).connect();
  await migrate(connection, false, { id, hasFiles: true }, migrations).finally(() => connection.close());
}

test('a folder of format 1 opens with all that it holds, takes writes, and is held against a second server', async () => {
  const server = await startServer({ args: ['--data-dir', dataDir] });
  try {
    const client = await server.connect({ user: 'keeper', password: 'format one', database: 'farm' });
    await client.query("SET TIME ZONE 'UTC'");
    expect(
      await rowsOf(
        client,
        'SELECT CAST(struct(*) AS STRING) FROM (SELECT * EXCEPT (bytes), hex(bytes) FROM every_type)',
      ),
    ).toEqual([
      [
        '{true, 1, 2, 3, 9007199254740993, 1.5, 2.5, 12345678901234567890.123, grün, 1999-12-31, 01:02:03.000004, ' +
          "2024-02-29 23:59:59.999999, 2024-01-01 00:00:00, INTERVAL '1-2' YEAR TO MONTH, " +
          "INTERVAL '3 04:05:06' DAY TO SECOND, [1, null], {k -> 1.5}, {1, [x]}, 00FF}",
      ],
    ]);
    await client.query("INSERT INTO harvest (crop, wet) VALUES ('flax', true)");
    await client.query("DELETE FROM harvest WHERE crop = 'pea' AND tons > 2");
    expect(await rowsOf(client, 'SELECT * FROM harvest ORDER BY tons')).toEqual([
      ['flax', '0.5', 't', null, null],
      ['rye ', '1.0', null, 'a/b', '2030-08-01'],
      ['oat ', '2.0', null, null, null],
    ]);
    expect(await rowsOf(client, 'SELECT half, halved(), note FROM total, default.notes')).toEqual([
      ['1.75', '0.5', 'a;b'],
    ]);
    expect(await rowsOf(client, "SHOW PARTITIONS harvest PARTITION (field = 'fallow')")).toEqual([
      ['field=fallow/day=2030-01-01'],
    ]);
    expect(await rowsOf(client, 'SHOW TBLPROPERTIES harvest')).toEqual([['keeper', 'none']]);
    await expectNoStrayFiles(client, dataDir, ['every_type', 'harvest', 'default.notes']);

    const longest = 'n'.repeat(LIMITS.nameLength);
    await client.query(`CREATE TABLE ${longest} AS SELECT 1`);
    await expect(client.query(`CREATE TABLE ${longest}n AS SELECT 1`)).rejects.toMatchObject({ code: '42602' });

    const second = runCli(['serve', '--data-dir', dataDir, '--port', '0', '--http-port', '0']);
    expect(second.stderr).toMatch(new RegExp(`in use by process ${server.pid} .*127.0.0.1:${server.port}`));
    expect(readHolder(dataDir)?.addresses).toMatchObject({ port: server.port, httpPort: server.httpPort });
  } finally {
    await server.stop();
  }
});

test('a folder of a newer format is refused untouched', () => {
  writeFileSync(path.join(dataDir, 'flintwire.json'), JSON.stringify({ format: MIGRATIONS.length + 1 }));
  const before = changeTimes();
  const { status, stderr } = runCli(['serve', '--data-dir', dataDir, '--port', '0', '--http-port', '0']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('DATA_FORMAT_TOO_NEW')]);
  expect(changeTimes()).toEqual(before);
});

test('a migration happens wholly or not at all, and then older releases are refused', async () => {
  const wipe: Migration = async (connection) => {
    await connection.query('DELETE FROM flintwire_entries');
  };
  await expect(migrateWith([...MIGRATIONS, wipe, () => Promise.reject(new Error('cut short'))])).rejects.toThrow(
    'cut short',
  );
  const catalog = await Catalog.open({ dataDir });
  expect(await catalog.transact((transaction) => transaction.list(DATABASES))).toHaveLength(2);
  await expect(Catalog.open({ dataDir })).rejects.toMatchObject({ condition: 'DATA_FOLDER_IN_USE' });
  await catalog.close();

  await migrateWith([...MIGRATIONS, wipe]);
  await expect(Catalog.open({ dataDir })).rejects.toMatchObject({ condition: 'DATA_FORMAT_TOO_NEW' });
});

test.each([
  ['is missing', (file: string) => rmSync(file), 'DATA_FOLDER_MISMATCH'],
  ['is damaged', (file: string) => writeFileSync(file, 'x'.repeat(20_000)), 'METASTORE_UNAVAILABLE'],
])('where the metastore %s, the folder is refused and its tables stay', async (_, harm, condition) => {
  const tables = (): unknown => readdirSync(path.join(dataDir, 'warehouse'), { recursive: true });
  const before = tables();
  harm(path.join(dataDir, 'metastore.duckdb'));
  await expect(Catalog.open({ dataDir })).rejects.toMatchObject({ condition });
  expect(tables()).toEqual(before);
});
