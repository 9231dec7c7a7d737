/** A real Hive metastore, read through Flintwire with pg, psql and DataFrames. The tests build on one another. */
import type pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SparkSession } from '../../../src/index.js';
import { PATIENTLY } from '../../support/http.js';
import { rowsOf, startServer, type TestServer } from '../../support/server.js';
import { tuples } from '../../support/spark-session.js';
import { TcpProxy } from '../../support/tcp-proxy.js';
import { DENIED, PASSWORD } from '../../support/team.js';
import { postgresProgram } from '../support/postgres.js';
import { run } from '../support/programs.js';
import { useCluster } from '../support/spark-cluster.js';

const cluster = useCluster({ hive: true });
const proxy = new TcpProxy(() => cluster.port);
let server: TestServer;
let admin: pg.Client;

const DROP = 'DROP DATABASE IF EXISTS hive_port CASCADE';
const SET_UP = [
  DROP,
  "CREATE DATABASE hive_port COMMENT 'The harbour'",
  `CREATE TABLE hive_port.ships (id INT COMMENT 'The hull', Name VARCHAR(9), tons DECIMAL(6, 1), flag STRING)
   USING parquet PARTITIONED BY (flag) COMMENT 'Afloat' TBLPROPERTIES ('feed.password' = 'hush')`,
  "INSERT INTO hive_port.ships VALUES (1, 'Tern', 12.5, '47'), (2, 'Skua', 80, 'covert')",
  'CREATE TABLE hive_port.tides STORED AS TEXTFILE AS SELECT 1 AS id, 4.5D AS height',
  'CREATE TABLE hive_port.calls USING parquet AS SELECT 1 AS id',
  'CREATE VIEW hive_port.heavy AS SELECT Name FROM hive_port.ships WHERE tons > 50',
  'CREATE VIEW hive_port.sunk AS SELECT 1 AS id',
  'CREATE VIEW hive_port.wreck AS SELECT id FROM hive_port.sunk',
  'DROP VIEW hive_port.sunk',
];

const logIn = (user: string, database = 'spark'): Promise<pg.Client> =>
  server.connect({ user, database, password: PASSWORD });

async function psql(user: string, command: string): Promise<string> {
  const env = { PGHOST: '127.0.0.1', PGPORT: String(server.port), PGUSER: user, PGPASSWORD: PASSWORD };
  return run(await postgresProgram('psql'), ['-XAt', '-v', 'ON_ERROR_STOP=1', '-c', command, 'spark'], { env });
}

beforeAll(async () => {
  for (const text of SET_UP) await cluster.sql(text);
  await proxy.open();
  const args = ['--spark-connect', `sc://127.0.0.1:${proxy.port}`, '--spark-catalog-name', 'lake'];
  server = await startServer({ args, env: { FLINTWIRE_ADMIN_PASSWORD: PASSWORD } });
  admin = await logIn('admin');
  await admin.query(`CREATE TABLE berths AS SELECT 1 AS id, 'north' AS quay; CREATE USER pilot PASSWORD '${PASSWORD}'`);
});

afterAll(async () => {
  await server.stop();
  proxy.close();
  await cluster.sql(DROP);
});

test('its tables and views are queried beside ours, in both dialects', async () => {
  const joined =
    'SELECT name, tons, height, quay FROM lake.hive_port.ships JOIN lake.hive_port.tides USING (id) JOIN berths USING (id)';
  expect(await rowsOf(admin, joined)).toEqual([['Tern', '12.5', '4.5', 'north']]);
  const postgres = await logIn('admin', 'postgres');
  await postgres.query('SET search_path = "lake.hive_port", public; CREATE TABLE public.copied AS TABLE heavy');
  expect(await rowsOf(postgres, 'TABLE copied')).toEqual([['Skua']]);
  const halved = 'SELECT "lake.hive_port"."ships"."id" / 2 FROM "lake.hive_port"."ships" WHERE "Name" = $1';
  expect(await rowsOf(postgres, halved, ['Tern'])).toEqual([['0']]);
});

test("another's rows and columns show after REFRESH TABLE, and by themselves", async () => {
  const calls = (): Promise<unknown[][]> => rowsOf(admin, 'SELECT * FROM lake.hive_port.calls ORDER BY id');
  expect(await calls()).toEqual([['1']]);
  await cluster.sql('ALTER TABLE hive_port.calls ADD COLUMNS (note STRING)');
  await admin.query('REFRESH TABLE lake.hive_port.calls');
  expect(await calls()).toEqual([['1', null]]);
  await cluster.sql("INSERT INTO hive_port.calls VALUES (2, 'late')");
  await expect.poll(calls, { ...PATIENTLY, interval: 2000 }).toContainEqual(['2', 'late']);
});

test('a column whose type has just changed is never read as the old one', async () => {
  const others = `array(named_struct('A b', CAST('x' AS CHAR(2)))) AS list, map(1Y, 2S) AS pairs, NULL AS nothing, 1.5F AS f,
    INTERVAL '1' DAY AS days, INTERVAL '1-2' YEAR TO MONTH AS months, TIMESTAMP_NTZ '2024-01-01' AS ntz, now() AS ltz,
    current_date() AS today, X'01' AS bytes, parse_json('1') AS document, true AS flag, 1L AS big`;
  await cluster.sql(`CREATE VIEW hive_port.gauge AS SELECT 1 AS depth, ${others}`);
  expect((await rowsOf(admin, 'TABLE lake.hive_port.gauge'))[0]).toHaveLength(14);
  await cluster.sql('ALTER VIEW hive_port.gauge AS SELECT 2.75D AS depth');
  // Which of the two it is depends on whether the remembered columns have expired meanwhile.
  const outcome = await rowsOf(admin, 'SELECT depth FROM lake.hive_port.gauge').catch((error: unknown) => error);
  expect(String(outcome)).toMatch(/^2\.75$|SPARK_CLUSTER_TABLE_CHANGED/);
  await cluster.sql('DROP VIEW hive_port.gauge');
});

test('SHOW and DESCRIBE', async () => {
  const column = async (text: string, index = 0): Promise<unknown[]> =>
    (await rowsOf(admin, text)).map((row) => row[index]);
  expect(await column('SHOW DATABASES IN lake')).toContain('hive_port');
  expect(await column('SHOW TABLES IN lake.hive_port', 1)).toEqual(['calls', 'heavy', 'ships', 'tides', 'wreck']);
  expect(await column('SHOW VIEWS IN lake.hive_port', 1)).toEqual(['heavy', 'wreck']);
  expect(await column('SHOW PARTITIONS lake.hive_port.ships PARTITION (flag = 47)')).toEqual(['flag=47']);
  const described = await rowsOf(admin, 'DESCRIBE EXTENDED lake.hive_port.ships');
  expect(described).toContainEqual(['id', 'int', 'The hull']);
  expect(described).toContainEqual(['Catalog', 'lake', '']);
  const others = ['SHOW TBLPROPERTIES', 'SHOW CREATE TABLE'];
  for (const verb of others) described.push(...(await rowsOf(admin, `${verb} lake.hive_port.ships`)));
  expect(JSON.stringify(described).match(/feed\.password|hush/g)).toEqual(Array(3).fill('feed.password'));
  expect(await rowsOf(admin, 'DESCRIBE DATABASE lake.hive_port')).toContainEqual(['Comment', 'The harbour']);
  await expect(admin.query('TABLE lake.hive_port.wreck')).rejects.toThrow('sunk');
  await expect(admin.query('TABLE lake.hive_port.absent')).rejects.toMatchObject({ code: '42P01' });
  await expect(admin.query('SHOW TABLES IN lake.hive_absent')).rejects.toMatchObject({ code: '3F000' });
});

test("psql lists them, and a result's OID is that of the catalog", async () => {
  expect(await psql('admin', '\\dn lake*')).toMatch(/^lake\.hive_port\|/m);
  expect((await psql('admin', '\\dtv "lake.hive_port".*')).match(/\w+\|(table|view)/g)).toEqual([
    'calls|table',
    'heavy|view',
    'ships|table',
    'tides|table',
    'wreck|view',
  ]);
  expect(await psql('admin', '\\d+ "lake.hive_port".ships')).toMatch(
    /^id\|integer\|.*The hull\nName\|character varying\(9\)\|.*\ntons\|numeric\(6,1\)\|/,
  );
  const [field] = (await admin.query('SELECT tons FROM lake.hive_port.ships LIMIT 0')).fields;
  const lookUp =
    'SELECT attrelid::regclass, attname, atttypid::int FROM pg_attribute WHERE attrelid = $1 AND attnum = $2';
  expect(await rowsOf(admin, lookUp, [field?.tableID, field?.columnID])).toEqual([
    ['"lake.hive_port".ships', 'tons', String(field?.dataTypeID)],
  ]);
});

test('DataFrames read them, and `catalog` lists them', async () => {
  const spark = await SparkSession.builder().remote(`http://admin:${PASSWORD}@127.0.0.1:${server.httpPort}`).create();
  expect(await tuples(spark.table('lake.hive_port.heavy'))).toEqual([['Skua']]);
  expect(await spark.catalog.listTables('lake.hive_port', 'ships')).toEqual([
    { name: 'ships', database: 'hive_port', description: 'Afloat', tableType: 'MANAGED', isTemporary: false },
  ]);
  await spark.catalog.setCurrentDatabase('lake.hive_port');
  expect((await spark.catalog.listColumns('ships')).map(({ isPartition }) => isPartition)).toEqual([
    false,
    false,
    false,
    true,
  ]);
  expect(await spark.catalog.listDatabases('hive_port')).toMatchObject([{ description: 'The harbour' }]);
  expect([await spark.catalog.tableExists('tides'), await spark.catalog.tableExists('absent')]).toEqual([true, false]);
  for (const mode of ['append', 'overwrite'] as const)
    await expect(spark.range(1).write.mode(mode).saveAsTable('calls')).rejects.toMatchObject({ sqlState: '0A000' });
  await spark.stop();
});

test("a view shows part of a table, and its reader's conditions never meet the rest", async () => {
  await admin.query(`CREATE VIEW light AS SELECT name, flag FROM lake.hive_port.ships WHERE tons < 50;
    GRANT SELECT ON light TO pilot`);
  const pilot = await logIn('pilot', 'postgres');
  expect(await rowsOf(pilot, 'SELECT name FROM light WHERE flag::int > 0')).toEqual([['Tern']]);
  await expect(pilot.query('TABLE lake.hive_port.ships')).rejects.toMatchObject(DENIED);
  expect(await psql('pilot', '\\dn')).not.toContain('lake');
  await admin.query('GRANT SELECT ON lake.hive_port.heavy TO pilot');
  expect(await rowsOf(pilot, 'TABLE lake.hive_port.heavy')).toEqual([['Skua']]);
  expect(await psql('pilot', '\\dtv lake*.*')).toMatch(/^lake\.hive_port\|heavy\|view\|\w+\n$/);
});

test('a server that starts while the cluster is down lists its own tables, and then recovers', async () => {
  const tables = "SELECT relname FROM pg_class WHERE relname IN ('berths', 'ships') ORDER BY 1";
  const oid = `SELECT '"lake.hive_port".ships'::regclass::oid`;
  const before = await rowsOf(admin, oid);
  proxy.close();
  await server.kill();
  await server.start();
  admin = await logIn('admin');
  const notices: unknown[] = [];
  admin.on('notice', ({ message }) => notices.push(message));
  expect(await rowsOf(admin, tables)).toEqual([['berths']]);
  expect(notices).toEqual([expect.stringContaining('may be incomplete')]);
  await expect(admin.query('TABLE lake.hive_port.ships')).rejects.toThrow('SPARK_CLUSTER_UNAVAILABLE');
  await proxy.open();
  await expect.poll(() => rowsOf(admin, tables), PATIENTLY).toEqual([['berths'], ['ships']]);
  expect(await rowsOf(admin, oid)).toEqual(before);
});
