/** What names on the cluster mean in statements, and who may use them. */
import path from 'node:path';
import type pg from 'pg';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { backUp } from '../../../catalog/index.js';
import { LIMITS } from '../../../src/limits.js';
import { rowsOf } from '../../support/server.js';
import { type NoticingClient, skipTime, useFrontDoor } from '../../support/stand-in-cluster.js';
import { DENIED } from '../../support/team.js';

const door = useFrontDoor();
const { cluster } = door;
let admin: NoticingClient;

const MISSING = { code: '42P01' };
const REFUSED = { code: '0A000' };

const column = async (client: pg.Client, text: string, index = 0): Promise<unknown[]> =>
  (await rowsOf(client, text)).map((row) => row[index]);
const columnsOf = (client: pg.Client, table: string): Promise<unknown[]> =>
  column(client, `DESCRIBE QUERY SELECT * FROM ${table}`);

beforeAll(async () => {
  await (
    await door.logIn()
  ).query('CREATE DATABASE port; CREATE TABLE port.ships (ours INT); CREATE TABLE docks (d INT)');
});

beforeEach(async () => {
  cluster.databases = {
    default: {},
    port: {
      ships: { columns: 'id INT, name STRING' },
      tugs: { columns: 'id INT', isView: true },
      wreck: { isView: true },
      charts: { columns: 'id INT', unreadable: [{ name: 'coast', type: 'GEOMETRY' }] },
    },
    customs: { seizures: { columns: 'informer STRING, worth INT' } },
    2024: {},
  };
  cluster.isDown = false;
  cluster.asked.length = 0;
  skipTime(LIMITS.clusterTableMilliseconds + 1);
  admin = await door.logIn();
});

describe('names', () => {
  test.each([
    'cluster.port.ships',
    'CLUSTER.Port.SHIPS',
    '`cluster.port`.ships',
    '"cluster.port"."ships"',
    'spark.`cluster.port`.ships',
  ])('%s is a table of the cluster', async (name) => {
    expect(await columnsOf(admin, name)).toEqual(['id', 'name']);
    expect(cluster.asked).toEqual(['SELECT * FROM `spark_catalog`.`port`.`ships`']);
  });

  test('each spelling qualifies a column, in both dialects', async () => {
    const postgres = await door.logIn('admin', 'postgres');
    await postgres.query(`CREATE VIEW spelled AS
      SELECT cluster.port.ships.id, "cluster.port".ships.name, ships.id AS again FROM "cluster.port"."ships"`);
    expect(await columnsOf(admin, 'spelled')).toEqual(['id', 'name', 'again']);
    expect(
      await column(admin, 'DESCRIBE QUERY SELECT `cluster.port`.ships.*, port.ships.id FROM cluster.port.ships'),
    ).toEqual(['id', 'name', 'id']);
  });

  test.each([
    'cluster.parquet.`/tmp/x`',
    'cluster.delta.`s3://bucket/x`',
    'cluster.port.` ships`',
    'cluster.`port.ships`.history',
    'cluster.port.ships.history',
    'cluster.global_temp.scratch',
    'cluster.port.`a``b`',
    'cluster.scratch',
    '`cluster.`.ships',
  ])('%s is never sent', async (name) => {
    await expect(columnsOf(admin, name)).rejects.toMatchObject(MISSING);
    await expect(admin.query(`DESCRIBE ${name}`)).rejects.toBeDefined();
    expect(cluster.asked).toEqual([]);
  });

  test('a broken view is told from a missing table, which is found as soon as it is made', async () => {
    await expect(columnsOf(admin, 'cluster.port.wreck')).rejects.toThrow('The stand-in lacks a table');
    await expect(columnsOf(admin, 'cluster.dry.new')).rejects.toThrow(/cluster.+dry.+new/);
    cluster.databases.dry = { new: { columns: 'n INT' } };
    expect(await columnsOf(admin, 'cluster.dry.new')).toEqual(['n']);
  });

  test('a column of a type that we lack is left out, with a warning', async () => {
    expect(await columnsOf(admin, 'cluster.port.charts')).toEqual(['id']);
    expect(admin.notices.join()).toContain('coast (GEOMETRY)');
  });

  test('USE changes the catalog as in Spark', async () => {
    const where = 'SELECT current_catalog(), current_schema()';
    await admin.query('USE cluster.port');
    expect(await rowsOf(admin, where)).toEqual([['cluster', 'cluster.port']]);
    expect(await rowsOf(admin, 'SHOW CURRENT NAMESPACE')).toEqual([['cluster', 'port']]);
    expect(await columnsOf(admin, 'ships')).toEqual(['id', 'name']);
    expect(await columnsOf(admin, 'customs.seizures')).toEqual(['informer', 'worth']);
    expect(await columnsOf(admin, 'spark_catalog.port.ships')).toEqual(['ours']);
    expect(await column(admin, 'SHOW DATABASES')).toEqual(['`2024`', 'customs', 'default', 'port']);
    expect(await column(admin, "SHOW FUNCTIONS LIKE 'abs'")).toEqual(['abs']);
    expect(await rowsOf(admin, 'SELECT pg_catalog.version() = version()')).toEqual([['t']]);
    await admin.query('CREATE TEMPORARY VIEW ships AS SELECT 1 AS mine; USE customs');
    expect(await columnsOf(admin, 'ships, session.ships s, seizures')).toEqual(['mine', 'mine', 'informer', 'worth']);
    await expect(admin.query('USE nowhere')).rejects.toMatchObject({ code: '3F000' });
    await admin.query('USE spark_catalog');
    expect(await rowsOf(admin, where)).toEqual([['spark_catalog', 'default']]);
    await admin.query('SET CATALOG cluster');
    expect(await rowsOf(admin, where)).toEqual([['cluster', 'cluster.default']]);
  });

  test('search_path mixes schemas of both, and a view keeps it', async () => {
    const postgres = await door.logIn('admin', 'postgres');
    await postgres.query(`SET search_path = "cluster.port", public;
      CREATE VIEW public.mixed AS SELECT name, d, ours FROM ships, docks, port.ships own`);
    expect(await rowsOf(postgres, 'SELECT current_schema()')).toEqual([['cluster.port']]);
    expect(await columnsOf(admin, 'mixed')).toEqual(['name', 'd', 'ours']);
    await postgres.query('INSERT INTO docks VALUES (1)');
    for (const text of ['DROP TABLE ships', 'CREATE TABLE fresh (a int)', 'CREATE INDEX ON ships (id)'])
      await expect(postgres.query(text)).rejects.toMatchObject(REFUSED);
  });

  test('a kept plan does not outlast a table that comes to hide its own', async () => {
    await admin.query('SET search_path = "cluster.customs", default');
    await admin.query('SELECT d FROM docks');
    cluster.databases.customs = { docks: { columns: 'theirs INT' } };
    await expect(admin.query('SELECT d FROM docks')).rejects.toMatchObject({ code: '42703' });
  });

  test('columns are kept for their lifetime, or until REFRESH TABLE', async () => {
    await columnsOf(admin, 'cluster.port.ships');
    const { renewals } = cluster;
    cluster.databases.port = { ships: { columns: 'second INT' } };
    skipTime(LIMITS.clusterTableMilliseconds / 2);
    expect(await columnsOf(admin, 'cluster.port.ships')).toEqual(['id', 'name']);
    skipTime(LIMITS.clusterTableMilliseconds / 2);
    expect(await columnsOf(admin, 'cluster.port.ships')).toEqual(['second']);
    cluster.databases.port = { ships: { columns: 'third INT' } };
    await admin.query('REFRESH TABLE cluster.port.ships');
    expect(await columnsOf(admin, 'cluster.port.ships')).toEqual(['third']);
    expect(cluster.renewals).toBe(renewals + 2);
  });
});

describe('listings', () => {
  test('of catalogs, databases, tables, views and columns', async () => {
    expect(await column(admin, 'SHOW CATALOGS')).toEqual(['cluster', 'spark_catalog']);
    expect(await column(admin, "SHOW DATABASES IN cluster LIKE 'c*|p*'")).toEqual(['customs', 'port']);
    expect(await column(admin, 'SHOW DATABASES')).toEqual(['default', 'port']);
    expect(await column(admin, 'SHOW TABLES IN cluster.port', 1)).toEqual(['charts', 'ships', 'tugs', 'wreck']);
    expect(await rowsOf(admin, "SHOW VIEWS IN cluster.port LIKE 't*'")).toEqual([['port', 'tugs', 'f']]);
    expect(await column(admin, 'SHOW COLUMNS IN ships IN cluster.port')).toEqual(['id', 'name']);
    await expect(admin.query('SHOW TABLES IN cluster.nowhere')).rejects.toMatchObject({ code: '3F000' });
  });

  test("a user's text stays text in what the cluster is asked", async () => {
    const [asked] = await column(admin, "DESCRIBE cluster.port.ships PARTITION (`a``b` = 'x\\') y')", 1);
    expect(asked).toBe("DESCRIBE TABLE `spark_catalog`.`port`.`ships` PARTITION (`a``b` = 'x\\u0027) y')");
  });
});

describe('every change is refused by name', () => {
  const TABLE = 'cluster.port.ships';
  let reader: pg.Client;
  beforeAll(async () => void (reader = await door.join('changer', 'CATALOG cluster')));

  test.each([
    `INSERT INTO ${TABLE} VALUES (1, 'a')`,
    `INSERT OVERWRITE \`cluster.port\`.ships VALUES (1, 'a')`,
    `UPDATE ${TABLE} SET id = 1`,
    `DELETE FROM ${TABLE}`,
    `MERGE INTO ${TABLE} USING docks ON id = d WHEN MATCHED THEN DELETE`,
    `TRUNCATE TABLE ${TABLE}`,
    `COPY ${TABLE} FROM STDIN`,
    `OPTIMIZE ${TABLE}`,
    `ANALYZE TABLE ${TABLE} COMPUTE STATISTICS`,
    `MSCK REPAIR TABLE ${TABLE}`,
    `ALTER TABLE ${TABLE} ADD COLUMN c INT`,
    `COMMENT ON TABLE ${TABLE} IS 'x'`,
    `CACHE TABLE ${TABLE}`,
    `CREATE TEMPORARY TABLE twin LIKE ${TABLE}`,
    'DROP TABLE IF EXISTS cluster.port.absent',
    'DROP VIEW cluster.port.tugs',
    'CREATE TABLE cluster.port.fresh (a INT)',
    'CREATE TABLE `cluster.port`.fresh AS SELECT 1 AS a',
    'CREATE VIEW cluster.port.fresh AS SELECT 1 AS a',
    'CREATE FUNCTION cluster.port.f() RETURN 1',
    'DROP DATABASE IF EXISTS cluster.port CASCADE',
    "ALTER DATABASE cluster.port SET DBPROPERTIES ('a' = 'b')",
    'SELECT cluster.port.f()',
  ])('%s', async (text) => {
    for (const client of [admin, reader]) await expect(client.query(text)).rejects.toMatchObject(REFUSED);
    expect(cluster.asked).toEqual([]);
  });

  test.each([
    'CREATE DATABASE cluster.fresh',
    'CREATE DATABASE `cluster.fresh`',
    'USE cluster.port; CREATE DATABASE fresh',
    'ALTER TABLE docks RENAME TO cluster.port.docks',
    `ALTER TABLE ${TABLE} OWNER TO admin`,
    `GRANT INSERT ON ${TABLE} TO changer`,
    'GRANT SELECT ON CATALOG spark_catalog TO changer',
  ])('%s', async (text) => {
    await expect(admin.query(text)).rejects.toMatchObject(REFUSED);
  });
});

describe('rights', () => {
  test('a user without a grant learns nothing, not even what exists', async () => {
    const stranger = await door.join('stranger');
    const ofTables = [
      'TABLE',
      'DESCRIBE',
      'SHOW COLUMNS IN',
      'SHOW CREATE TABLE',
      'SHOW PARTITIONS',
      'SHOW TBLPROPERTIES',
      'REFRESH TABLE',
    ];
    const texts = [
      ...ofTables.flatMap((verb) => [`${verb} cluster.port.ships`, `${verb} cluster.port.absent`]),
      ...['USE', 'SHOW TABLES IN', 'DESCRIBE DATABASE'].flatMap((verb) => [
        `${verb} cluster.port`,
        `${verb} cluster.absent`,
      ]),
      'SHOW DATABASES IN cluster',
      'USE cluster',
      'GRANT SELECT ON CATALOG cluster TO stranger',
    ];
    for (const text of texts) await expect(stranger.query(text), text).rejects.toMatchObject(DENIED);
    expect(await column(stranger, 'SHOW CATALOGS')).toEqual(['spark_catalog']);
    await stranger.query('SET search_path = "cluster.port"');
    await expect(stranger.query('TABLE ships')).rejects.toMatchObject(MISSING);
    expect(cluster.asked).toEqual([]);
  });

  test('a grant covers its database or table, and nothing beside it', async () => {
    const pilot = await door.join('pilot', 'cluster.port.ships', 'DATABASE cluster.`2024`');
    expect(await column(pilot, 'SHOW DATABASES IN cluster')).toEqual(['`2024`', 'port']);
    expect(await column(pilot, 'SHOW TABLES IN cluster.port', 1)).toEqual(['ships']);
    expect(await columnsOf(pilot, 'cluster.port.ships')).toEqual(['id', 'name']);
    for (const text of [
      'TABLE cluster.port.tugs',
      'TABLE cluster.customs.seizures',
      'GRANT SELECT ON cluster.port.ships TO public',
    ])
      await expect(pilot.query(text)).rejects.toMatchObject(DENIED);
    await pilot.query('USE cluster.port');
    await expect(pilot.query('TABLE shipz')).rejects.toThrow(/ships/);
    await expect(pilot.query('TABLE tugz')).rejects.not.toThrow(/tugs/);
  });

  test('GRANT checks the name; REVOKE needs no cluster, holds at once and warns of a wider grant', async () => {
    const clerk = await door.join('clerk', 'CATALOG cluster', 'DATABASE cluster.port', 'cluster.port.ships');
    await expect(admin.query('GRANT SELECT ON cluster.port.shipz TO clerk')).rejects.toMatchObject(MISSING);
    await expect(admin.query('GRANT SELECT ON SCHEMA cluster.prot TO clerk')).rejects.toMatchObject({ code: '3F000' });
    expect(await rowsOf(clerk, 'SHOW GRANTS')).toEqual([
      ['clerk', 'SELECT', 'CATALOG', 'cluster'],
      ['clerk', 'SELECT', 'DATABASE', 'cluster.port'],
      ['clerk', 'SELECT', 'TABLE', 'cluster.port.ships'],
    ]);
    expect(await column(admin, 'SHOW GRANTS ON DATABASE cluster.port TO clerk', 2)).toEqual(['CATALOG', 'DATABASE']);
    await clerk.query('BEGIN; DESCRIBE QUERY TABLE cluster.port.ships');
    cluster.isDown = true;
    const postgres = await door.logIn('admin', 'postgres');
    await postgres.query('REVOKE ALL ON "cluster.port".ships FROM clerk; REVOKE SELECT ON CATALOG cluster FROM clerk');
    await postgres.query('REVOKE SELECT ON DATABASE cluster.port FROM clerk');
    expect(postgres.notices).toEqual([expect.stringContaining('cluster.port.ships is still held')]);
    await expect(columnsOf(clerk, 'cluster.port.ships')).rejects.toMatchObject(DENIED);
  });

  test('a table of ours may be named catalog', async () => {
    const postgres = await door.logIn('admin', 'postgres');
    await postgres.query('CREATE TABLE catalog (a int); GRANT SELECT ON catalog TO admin');
    expect(await column(admin, 'SHOW GRANTS ON catalog TO admin', 3)).toContain('default.catalog');
  });

  test("a view or function shows part of a table, with its owner's rights", async () => {
    await admin.query(`CREATE DATABASE open;
      CREATE VIEW open.takings AS SELECT worth FROM cluster.customs.seizures WHERE worth > 0;
      CREATE FUNCTION open.largest() RETURN SELECT max(worth) FROM cluster.customs.seizures`);
    const reporter = await door.join('reporter', 'DATABASE open');
    expect(await columnsOf(reporter, 'open.takings, (SELECT open.largest() AS most)')).toEqual(['worth', 'most']);
    await expect(reporter.query('EXPLAIN TABLE open.takings')).rejects.toMatchObject(DENIED);
    cluster.databases.customs = { seizures: { columns: 'informer STRING' } };
    skipTime(LIMITS.clusterTableMilliseconds + 1);
    await expect(columnsOf(reporter, 'open.takings')).rejects.toThrow('a column that no longer exists');
    await admin.query('ALTER VIEW open.takings OWNER TO reporter');
    await expect(columnsOf(reporter, 'open.takings')).rejects.toMatchObject(DENIED);
  });

  test('grants outlast a restart and a backup, and belong to the name of the catalog', async () => {
    await door.join('keeper', 'DATABASE cluster.port');
    await door.stop();
    await backUp({ dataDir: path.join(door.root, 'data') }, path.join(door.root, 'copy'));
    await door.start('cluster', 'copy');
    expect(await columnsOf(await door.logIn('keeper'), 'cluster.port.tugs')).toEqual(['id']);
    await door.stop();
    await door.start('lake');
    await expect(columnsOf(await door.logIn('keeper'), 'lake.port.tugs')).rejects.toMatchObject(DENIED);
  });
});

test('with no cluster the name is like any other, and a database of ours keeps its name when one is added', async () => {
  await door.stop();
  await door.start(null);
  admin = await door.logIn();
  await expect(columnsOf(admin, 'cluster.port.ships')).rejects.toMatchObject(MISSING);
  expect(await column(admin, 'SHOW CATALOGS')).toEqual(['spark_catalog']);
  await admin.query(`CREATE DATABASE cluster; CREATE TABLE cluster.t (a INT);
    CREATE DATABASE \`cluster.port\`; CREATE TABLE \`cluster.port\`.ships (b INT)`);
  await door.stop();
  await door.start();
  admin = await door.logIn();
  expect(await columnsOf(admin, 'cluster.t, `cluster.port`.ships, cluster.port.tugs')).toEqual(['a', 'b', 'id']);
  await expect(admin.query('USE cluster.port')).rejects.toMatchObject(REFUSED);
});
