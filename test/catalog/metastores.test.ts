/** Transactions and files as clients see them. The same tests run on a file metastore and on one in PostgreSQL. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import type pg from 'pg';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { usePostgres } from '../support/postgres.js';
import { rowsOf, runCli, startServer, type TestServer } from '../support/server.js';
import { EVENTUALLY, expectNoStrayFiles, filesIn, liveFiles, locationOf } from '../support/warehouse.js';

const postgres = usePostgres();

const numbers = async (client: pg.Client, query = 'SELECT n FROM t'): Promise<number[]> =>
  (await rowsOf(client, query))
    .flat()
    .map(Number)
    .sort((a, b) => a - b);

describe.each(['file', 'postgres'])('on a %s metastore', (kind) => {
  let server: TestServer;
  let storage: string[];
  let a: pg.Client;
  let b: pg.Client;

  async function connect(): Promise<void> {
    [a, b] = await Promise.all([server.connect({ database: 'work' }), server.connect({ database: 'work' })]);
  }

  beforeAll(async () => {
    storage = kind === 'postgres' ? ['--metastore', await postgres.newDatabase()] : [];
    server = await startServer({ args: storage });
  });
  afterAll(() => server.stop());
  beforeEach(async () => {
    const client = await server.connect();
    await client.query(`DROP DATABASE IF EXISTS work CASCADE; CREATE DATABASE work;
      CREATE TABLE work.t PARTITIONED BY (p) AS VALUES (1, 'x'), (2, 'y') AS v(n, p)`);
    await client.end();
    await connect();
  });
  afterEach(() => Promise.all([a.end(), b.end()]));

  test('a transaction sees its snapshot and its own writes, and others see all or nothing', async () => {
    await a.query("BEGIN; INSERT INTO t VALUES (3, 'x'); CREATE TABLE u AS SELECT 7 AS n");
    await b.query("INSERT INTO t VALUES (4, 'y'); CREATE TABLE later (n INT)");
    expect(await numbers(a)).toEqual([1, 2, 3]);
    expect(await numbers(b)).toEqual([1, 2, 4]);
    await expect(b.query('SELECT * FROM u')).rejects.toMatchObject({ code: '42P01' });
    expect((await rowsOf(a, 'SHOW TABLES')).map((row) => row[1])).toEqual(['t', 'u']);
    await a.query('COMMIT');
    expect(await numbers(b, 'SELECT n FROM t UNION ALL SELECT n FROM u')).toEqual([1, 2, 3, 4, 7]);
  });

  test('a table folder shows just the committed rows, while an old snapshot still reads its own', async () => {
    const folder = await locationOf(a, 't');
    const before = filesIn(folder);
    await a.query('BEGIN; SELECT 1');
    await b.query("BEGIN; INSERT OVERWRITE t VALUES (9, 'z')");
    expect(filesIn(folder)).toEqual(before);
    await b.query('COMMIT');
    expect(filesIn(folder)).toEqual(await liveFiles(b, 't'));
    await b.query('DROP TABLE t');
    expect(existsSync(folder)).toBe(false);
    expect(await numbers(a)).toEqual([1, 2]);
    await a.query('COMMIT');
    await expectNoStrayFiles(a, server.dataDir, []);
  });

  test.each([
    ['UPDATE t SET n = 5 WHERE n = 1', 'DELETE FROM t WHERE n = 1'],
    ['TRUNCATE TABLE t', 'UPDATE t SET n = 5 WHERE n = 2'],
    ["INSERT OVERWRITE t PARTITION (p = 'new') VALUES (5)", "INSERT OVERWRITE t PARTITION (p = 'new') VALUES (6)"],
    ["INSERT OVERWRITE t PARTITION (p = 'new') VALUES (5)", "INSERT OVERWRITE t VALUES (6, 'new')"],
    ['DROP TABLE t', "INSERT INTO t VALUES (5, 'x')"],
    ['ALTER TABLE t RENAME COLUMN n TO m', "INSERT INTO t VALUES (5, 'x')"],
    ["INSERT INTO t VALUES (5, 'x')", 'ALTER TABLE t RENAME COLUMN n TO m'],
    ["INSERT INTO t VALUES (NULL, 'x')", 'ALTER TABLE t ALTER COLUMN n SET NOT NULL'],
    ['CREATE TABLE u (n INT)', 'CREATE VIEW U AS SELECT 1'],
    ['DROP DATABASE work CASCADE', 'CREATE TABLE u AS SELECT 1 AS n'],
    ['CREATE TABLE u (n INT)', 'DROP DATABASE work CASCADE'],
    Array(2).fill("MERGE INTO t USING (SELECT 5 AS n, 'x' AS p) s ON t.n = s.n WHEN NOT MATCHED THEN INSERT *"),
  ])('after %s commits, a concurrent %s fails with 40001', async (first, second) => {
    await b.query(`BEGIN; ${second}`);
    await a.query(first);
    await expect(b.query('COMMIT')).rejects.toMatchObject({ code: '40001' });
    expect(await rowsOf(b, 'SELECT 1')).toEqual([['1']]);
  });

  test.each([
    ['UPDATE t SET n = 5 WHERE n = 1', 'UPDATE t SET n = 6 WHERE n = 2', [5, 6]],
    ["INSERT INTO t VALUES (3, 'x')", 'INSERT OVERWRITE t SELECT n * 10, p FROM t', [3, 10, 20]],
    ['DELETE FROM t', "INSERT INTO t VALUES (3, 'x')", [3]],
    [
      "INSERT OVERWRITE t PARTITION (p = 'x') VALUES (5)",
      "INSERT OVERWRITE t PARTITION (p = 'xx') VALUES (6)",
      [2, 5, 6],
    ],
    ["ALTER TABLE t ADD COLUMN more INT; COMMENT ON TABLE t IS 'wider'", "INSERT INTO t VALUES (3, 'x')", [1, 2, 3]],
  ])('%s and a concurrent %s both commit', async (first, second, expected) => {
    await b.query(`BEGIN; ${second}`);
    await a.query(first);
    await b.query('COMMIT');
    expect(await numbers(a)).toEqual(expected);
    await expectNoStrayFiles(a, server.dataDir, ['t']);
  });

  test('a drop takes with it the files that came after its snapshot', async () => {
    await b.query('BEGIN; DROP TABLE t');
    await a.query("INSERT INTO t VALUES (3, 'z')");
    await b.query('COMMIT');
    await expectNoStrayFiles(a, server.dataDir, []);
  });

  test('compaction, even of its own output, never fails a transaction', async () => {
    await a.query("INSERT INTO t VALUES (3, 'x')");
    await b.query('BEGIN; DELETE FROM t WHERE n = 1');
    for (const n of [4, 5]) {
      await a.query(`INSERT INTO t VALUES (${n}, 'x')`);
      await a.query('OPTIMIZE t');
    }
    expect(await liveFiles(a, 't')).toHaveLength(2);
    await b.query('COMMIT');
    expect(await numbers(a)).toEqual([2, 3, 4, 5]);
    await expectNoStrayFiles(a, server.dataDir, ['t']);
  });

  test('a change to compacted rows is still a conflict', async () => {
    await a.query("INSERT INTO t VALUES (3, 'x')");
    await b.query('BEGIN; DELETE FROM t WHERE n = 1');
    await a.query('OPTIMIZE t');
    await a.query('UPDATE t SET n = 8 WHERE n = 1');
    await expect(b.query('COMMIT')).rejects.toMatchObject({ code: '40001' });
    expect(await numbers(a)).toEqual([2, 3, 8]);
  });

  test('SERIALIZABLE refuses the write skew that a snapshot allows', async () => {
    await a.query("BEGIN ISOLATION LEVEL SERIALIZABLE; INSERT INTO t SELECT sum(n), 'x' FROM t");
    await b.query("BEGIN ISOLATION LEVEL SERIALIZABLE; INSERT INTO t SELECT sum(n), 'y' FROM t");
    await a.query('COMMIT');
    await expect(b.query('COMMIT')).rejects.toMatchObject({ code: '40001' });
    expect(await numbers(b)).toEqual([1, 2, 3]);
  });

  test('concurrent appends and updates outside BEGIN all succeed, and leave few files', async () => {
    const clients = await Promise.all([0, 1, 2, 3].map(() => server.connect({ database: 'work' })));
    const work = async (client: pg.Client): Promise<void> => {
      for (let round = 0; round < 8; round++) {
        await client.query('INSERT INTO t VALUES ($1, $2)', [1, 'x']);
        if (round % 4 === 0) await client.query("UPDATE t SET n = n + 1 WHERE p = 'y'");
      }
    };
    await Promise.all(clients.map(work));
    expect(await numbers(a, 'SELECT sum(n) FROM t GROUP BY p')).toEqual([10, 33]);
    await expect.poll(async () => (await liveFiles(a, 't')).length, EVENTUALLY).toBeLessThanOrEqual(6);
    await expectNoStrayFiles(a, server.dataDir, ['t']);
  });

  test('the inserts of one transaction share a file, and those rolled back leave none', async () => {
    await a.query('CREATE TABLE u (n INT); BEGIN');
    for (let n = 0; n < 4; n++) await a.query(`INSERT INTO u VALUES (${n}); INSERT INTO u SELECT id FROM range(1)`);
    await a.query('SAVEPOINT s; INSERT INTO u SELECT 9; ROLLBACK TO s; COMMIT');
    expect(await liveFiles(a, 'u')).toHaveLength(1);
    expect(await numbers(a, 'SELECT n FROM u')).toEqual([0, 0, 0, 0, 0, 1, 2, 3]);
    await a.query('BEGIN; CREATE TABLE never AS SELECT * FROM u; ROLLBACK');
    await expectNoStrayFiles(a, server.dataDir, ['t', 'u']);
  });

  test('an update writes again only the files that it changes', async () => {
    const before = await liveFiles(a, 't');
    expect((await a.query('UPDATE t SET n = 0 WHERE n = 2')).rowCount).toBe(1);
    expect((await liveFiles(a, 't')).filter((name) => before.includes(name))).toHaveLength(1);
  });

  test('a temporary table is private, and goes with its connection', async () => {
    await a.query('CREATE TEMPORARY TABLE t AS SELECT 5 AS n');
    expect([await numbers(a), await numbers(b)]).toEqual([[5], [1, 2]]);
    await a.end();
    await expectNoStrayFiles(b, server.dataDir, ['t']);
  });

  test('a cached table is not stale for any session', async () => {
    await a.query('CACHE TABLE t; COMMIT; BEGIN; SELECT 1');
    await b.query("INSERT INTO t VALUES (3, 'x')");
    expect([await numbers(b), await numbers(a), await numbers(b)]).toEqual([
      [1, 2, 3],
      [1, 2],
      [1, 2, 3],
    ]);
  });

  test('a backup of a running server opens as a data folder, with no open transaction in it', async () => {
    await a.query(`CREATE DATABASE far LOCATION '${server.files}/far'; CREATE TABLE far.u AS SELECT 7 AS n`);
    await b.query('BEGIN; DELETE FROM t');
    const copy = path.join(server.files, 'copy');
    expect(runCli(['backup', copy, '--data-dir', server.dataDir, ...storage]).stdout).toMatch(/^Copied 2 table/);
    expect(runCli(['backup', copy, '--data-dir', server.dataDir, ...storage]).stderr).toMatch(/new or empty/);
    await b.query('COMMIT; DROP DATABASE far CASCADE');
    await expectNoStrayFiles(a, server.dataDir, []);

    const restored = await startServer({ args: ['--data-dir', copy] });
    try {
      const client = await restored.connect({ database: 'work' });
      await client.query('INSERT INTO far.u VALUES (8)');
      expect(await numbers(client, 'SELECT n FROM t UNION ALL SELECT n FROM far.u')).toEqual([1, 2, 7, 8]);
      await expectNoStrayFiles(client, copy, ['t', 'far.u']);
    } finally {
      await restored.stop();
    }
  });

  test('the current database follows what exists, whoever makes or drops it', async () => {
    const current = async () => (await rowsOf(a, 'SELECT current_schema()')).join();
    await a.query('SET search_path = soon, work');
    expect(await current()).toBe('work');
    await a.query('BEGIN; CREATE DATABASE soon');
    expect(await current()).toBe('soon');
    await a.query('ROLLBACK');
    expect(await current()).toBe('work');
    await b.query('CREATE DATABASE soon');
    expect(await current()).toBe('soon');
    await b.query('DROP DATABASE soon');
    expect(await current()).toBe('work');
  });

  test('a commit that ends few files or many ends just those, also after a restart', async () => {
    await a.query('CREATE TABLE u PARTITIONED BY (p) AS SELECT id AS n, id AS p FROM range(70)');
    await a.query('DELETE FROM u WHERE p < 3');
    await a.query('DELETE FROM u WHERE p < 68');
    await server.kill();
    await server.start();
    await connect();
    expect(await numbers(a, 'SELECT n FROM u')).toEqual([68, 69]);
  });

  test('a crash keeps what was committed and nothing else', async () => {
    await a.query("INSERT INTO t VALUES (3, 'x'); CREATE TEMPORARY TABLE scratch AS SELECT 1");
    await b.query("BEGIN; INSERT OVERWRITE t SELECT 4, 'x'");
    await server.kill();
    await server.start();
    await connect();
    expect(await numbers(a)).toEqual([1, 2, 3]);
    await expectNoStrayFiles(a, server.dataDir, ['t']);
  });
});

describe('servers that share a metastore', () => {
  let metastore: string;
  let first: TestServer;
  let second: TestServer;
  let a: pg.Client;
  let b: pg.Client;

  beforeAll(async () => {
    metastore = await postgres.newDatabase();
    first = await startServer({ args: ['--metastore', metastore] });
    second = await startServer({ args: ['--metastore', metastore, '--data-dir', first.dataDir] });
    [a, b] = await Promise.all([first.connect(), second.connect()]);
  });
  afterAll(() => second.stop().then(() => first.stop()));
  beforeEach(() => a.query('CREATE OR REPLACE TABLE t AS SELECT 1 AS n'));

  test("see each other's commits at once, and conflict as sessions do", async () => {
    await b.query('CACHE TABLE t');
    await Promise.all([a, b, a, b].map((client, n) => client.query(`INSERT INTO t VALUES (${n + 2})`)));
    expect(await numbers(b)).toEqual([1, 2, 3, 4, 5]);
    await b.query('BEGIN; DELETE FROM t WHERE n = 1');
    await a.query('UPDATE t SET n = 0 WHERE n = 1');
    await expect(b.query('COMMIT')).rejects.toMatchObject({ code: '40001' });
  });

  test("keep the files of each other's snapshots", async () => {
    await b.query('BEGIN; SELECT 1');
    await a.query('DROP TABLE t');
    // Once the first server's lease has passed the drop, it has had its chance to collect.
    const leased = 'SELECT count(*)::int FROM flintwire_runs, flintwire_state WHERE oldest_snapshot = version';
    await expect.poll(() => postgres.query(leased, metastore), EVENTUALLY).toEqual([[1]]);
    expect(await numbers(b)).toEqual([1]);
    await b.query('COMMIT');
    await expectNoStrayFiles(a, first.dataDir, []);
  });

  test('must share the data folder too', () => {
    const { stderr } = runCli(['user', 'list', '--metastore', metastore, '--data-dir', second.files]);
    expect(stderr).toMatch(/belongs to another data folder/);
    expect(runCli(['user', 'list', '--data-dir', first.dataDir]).stderr).toMatch(/--metastore/);
  });

  test('clear up after one that crashes', async () => {
    await b.query('BEGIN; INSERT INTO t SELECT id FROM range(5)');
    await second.kill();
    await expectNoStrayFiles(a, first.dataDir, ['t']);
    expect(await numbers(a)).toEqual([1]);
    b = await (await second.start()).connect();
  });

  test('fail statements while it is down, and go on when it is back', async () => {
    await postgres.halt();
    await expect(a.query('INSERT INTO t VALUES (2)')).rejects.toMatchObject({ code: '58000' });
    await postgres.start();
    // A statement may join an attempt to connect that began while PostgreSQL was still starting.
    await vi.waitFor(() => Promise.all([numbers(a), numbers(b)]), 30_000);
    await a.query('INSERT INTO t VALUES (3)');
    expect(await numbers(b)).toEqual([1, 3]);
  });
});
