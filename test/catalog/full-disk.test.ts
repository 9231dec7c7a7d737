/** A disk with no room fails the statement and loses nothing. A limit on the size of the server's files stands in for one. */
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { rowsOf, useServer } from '../support/server.js';
import { expectNoStrayFiles } from '../support/warehouse.js';

const server = useServer();
const canLimit = spawnSync('prlimit', ['--version']).status === 0;

function limitFileSize(bytes: number | 'unlimited'): void {
  expect(spawnSync('prlimit', ['--pid', String(server.pid), `--fsize=${bytes}:`]).status).toBe(0);
}

test.skipIf(!canLimit)('a write that finds no room, for its data or for its commit, changes nothing', async () => {
  let client = await server.connect();
  const total = async (): Promise<unknown> => (await rowsOf(client, 'SELECT sum(n) FROM t'))[0]?.[0];
  await client.query('CREATE TABLE t AS SELECT id AS n FROM range(4)');
  // This makes the metastore's log longer than a small data file, so that a limit between the two stops only the commit.
  await client.query(`COMMENT ON TABLE t IS '${'x'.repeat(20_000)}'`);

  for (const limit of [10_000, 100]) {
    limitFileSize(limit);
    for (const statement of [
      'INSERT OVERWRITE t SELECT hash(id) FROM range(100000)',
      'INSERT INTO t VALUES (9)',
      'DROP TABLE t',
    ]) {
      await expect(client.query(statement), statement).rejects.toMatchObject({ code: '53100' });
      expect(await total()).toBe('6');
    }
  }
  limitFileSize('unlimited');
  await client.query('INSERT INTO t VALUES (10)');
  await expectNoStrayFiles(client, server.dataDir, ['t']);

  await server.kill();
  await server.start();
  client = await server.connect();
  expect(await total()).toBe('16');
});
