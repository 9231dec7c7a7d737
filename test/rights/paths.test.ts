/** Not even an administrator's statement reaches outside the allowed folders, or the server's own files inside them. */
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { useCertificate } from '../support/certificate.js';
import { rowsOf, TestServer } from '../support/server.js';
import { DENIED } from '../support/team.js';

const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'flintwire-paths-')));
const [open, outside] = [`${root}/open`, `${root}/outside`];
let server: TestServer;
let client: pg.Client;
const certificate = await useCertificate();
const tls = path.dirname(certificate.file);

beforeAll(async () => {
  for (const folder of [`${open}/parts`, outside]) mkdirSync(folder, { recursive: true });
  writeFileSync(`${outside}/a.csv`, '1\n');
  symlinkSync(outside, `${open}/door`);
  symlinkSync(outside, `${open}/parts/p=linked`);
  const args = ['--data-dir', `${open}/data`, ...certificate.flags];
  server = await new TestServer({ allow: [open, tls], args }).start();
  client = await server.connect();
  await client.query(`CREATE TABLE kept AS SELECT 1 AS a;
    CREATE TABLE parts (a INT, p STRING) USING csv PARTITIONED BY (p) LOCATION '${open}/parts'`);
});

afterAll(async () => {
  await server.stop();
  rmSync(root, { recursive: true });
});

const PATHS = [outside, `${open}/../outside`, `${open}/door`, `${open}/data`, `${open}/data/warehouse/default.db`];

test.each([
  'SELECT * FROM csv.`PATH`',
  'SELECT * FROM text.`PATH/*`',
  "CREATE TEMPORARY VIEW v USING csv OPTIONS (path 'PATH')",
  "CREATE TABLE t (a INT) USING csv LOCATION 'PATH'",
  "CREATE DATABASE d LOCATION 'PATH'",
  "ALTER TABLE parts SET LOCATION 'PATH'",
  "ALTER TABLE parts ADD PARTITION (p = 'x') LOCATION 'PATH'",
  "INSERT OVERWRITE DIRECTORY 'PATH/new' USING csv SELECT 1",
  "REFRESH 'PATH'",
])('%s', async (text) => {
  for (const each of PATHS) await expect(client.query(text.replace('PATH', each)), each).rejects.toMatchObject(DENIED);
});

test('the TLS key can be neither read nor replaced', async () => {
  for (const text of [
    `SELECT * FROM text.\`${tls}/key.pem\``,
    `SELECT * FROM text.\`${tls}/*\``,
    `INSERT OVERWRITE DIRECTORY '${tls}/key.pem' USING csv SELECT 1`,
  ])
    await expect(client.query(text), text).rejects.toMatchObject(DENIED);
  expect(existsSync(`${tls}/key.pem`)).toBe(true);
});

test('a name or a partition value is never a path', async () => {
  const climb = `${'../'.repeat(20)}${outside}/escaped`;
  await client.query(`CREATE TABLE \`${climb}\` (a INT, p STRING) PARTITIONED BY (p)`);
  await client.query(`INSERT INTO \`${climb}\` VALUES (1, '${climb}'), (2, '..')`);
  expect(await rowsOf(client, `SELECT p FROM \`${climb}\` ORDER BY a`)).toEqual([[climb], ['..']]);
  await expect(client.query("INSERT INTO parts VALUES (1, 'linked')")).rejects.toMatchObject(DENIED);
  expect(readdirSync(outside)).toEqual(['a.csv']);
});
