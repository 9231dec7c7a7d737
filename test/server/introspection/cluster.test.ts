/** The cluster's catalog in `pg_catalog`, `information_schema` and the HTTP catalog. */
import type pg from 'pg';
import { beforeAll, expect, test } from 'vitest';
import { LIMITS } from '../../../src/limits.js';
import { rowsOf } from '../../support/server.js';
import { type NoticingClient, skipTime, useFrontDoor } from '../../support/stand-in-cluster.js';
import { PASSWORD } from '../../support/team.js';

const door = useFrontDoor();
const { cluster } = door;
let admin: NoticingClient;
let pilot: NoticingClient;

const TABLES = `SELECT table_schema || ' ' || table_name FROM information_schema.tables
  WHERE table_schema NOT IN ('pg_catalog', 'information_schema') ORDER BY 1`;
const ALL_TABLES = ['cluster.customs seizures', 'cluster.port ships', 'cluster.port tugs', 'default docks'];

const column = async (client: pg.Client, text: string): Promise<unknown[]> =>
  (await rowsOf(client, text)).map(([first]) => first);

beforeAll(async () => {
  cluster.databases = {
    port: {
      ships: { columns: "id INT NOT NULL COMMENT 'The hull', name VARCHAR(9), crew ARRAY<STRING>" },
      tugs: { columns: 'id BIGINT', isView: true },
    },
    customs: { seizures: { columns: 'informer STRING' } },
  };
  admin = await door.logIn();
  await admin.query('CREATE TABLE docks (d INT)');
  pilot = await door.join('pilot', 'cluster.port.ships');
});

test('a query about something else asks the cluster nothing', async () => {
  cluster.asked.length = 0;
  await admin.query("SELECT oid FROM pg_type WHERE typname = 'int4'");
  const [oid] = await column(admin, "SELECT oid FROM pg_class WHERE relname = 'docks' AND pg_table_is_visible(oid)");
  expect(await column(admin, `SELECT attname FROM pg_attribute WHERE attrelid = '${String(oid)}'`)).toEqual(['d']);
  const ofSchema = 'SELECT column_name FROM information_schema.columns WHERE table_name = $1 AND table_schema LIKE $2';
  expect(await rowsOf(admin, `SELECT * FROM (${ofSchema}) listed`, ['docks', 'def%'])).toEqual([['d']]);
  expect(cluster.asked).toEqual([]);
});

test.each([
  "tables WHERE table_schema LIKE 'c%'",
  "tables WHERE table_schema LIKE '_luster%port'",
  "tables WHERE table_schema NOT IN ('default')",
  "tables WHERE table_schema NOT LIKE 'default'",
  "tables WHERE table_schema = 'default' OR table_name = 'ships'",
  "tables WHERE table_schema IN ('default', 'clus' || 'ter.port')",
  "schemata s, information_schema.tables WHERE s.schema_name = 'default'",
])('%s is not taken for one', async (rest) => {
  expect(await column(admin, `SELECT table_name FROM information_schema.${rest}`)).toContain('ships');
});

test('a query about one schema asks for the columns of no other', async () => {
  await admin.query("SELECT * FROM information_schema.columns WHERE table_schema = 'cluster.customs'");
  expect(cluster.asked.filter((text) => text.startsWith('SELECT'))).toEqual([expect.stringContaining('seizures')]);
});

test('databases are schemas, with their tables, views and columns', async () => {
  expect(await column(admin, `${TABLES} LIMIT 2147483647`)).toEqual(ALL_TABLES);
  const columns = `SELECT relname, relkind, attname, format_type(atttypid, atttypmod), attnotnull, col_description(c.oid, attnum)
    FROM pg_class c JOIN pg_attribute ON attrelid = c.oid WHERE relnamespace = $1::regnamespace ORDER BY 1, attnum`;
  expect(await rowsOf(admin, columns, ['"cluster.port"'])).toEqual([
    ['ships', 'r', 'id', 'integer', 't', 'The hull'],
    ['ships', 'r', 'name', 'character varying(9)', 'f', null],
    ['ships', 'r', 'crew', 'text[]', 'f', null],
    ['tugs', 'v', 'id', 'bigint', 'f', null],
  ]);
  expect(admin.notices).toEqual([]);
});

test('the search path makes them visible', async () => {
  const client = await door.logIn();
  await client.query('USE cluster.port');
  const visible =
    'SELECT current_schema(), relname FROM pg_class WHERE pg_table_is_visible(oid) AND oid > 1e6::int ORDER BY 2';
  expect(await rowsOf(client, visible)).toEqual([
    ['cluster.port', 'ships'],
    ['cluster.port', 'tugs'],
  ]);
});

test('a user is shown only what they may read, and the privilege functions follow the grants', async () => {
  const stranger = await door.join('stranger');
  const everything = `SELECT nspname FROM pg_namespace WHERE nspname ~ 'cluster'
    UNION ALL SELECT relname FROM pg_class WHERE oid >= 1000000000
    UNION ALL SELECT attname FROM pg_attribute WHERE attrelid >= 1000000000 ORDER BY 1`;
  expect(await column(pilot, everything)).toEqual(['cluster.port', 'crew', 'id', 'name', 'ships']);
  expect(await column(stranger, everything)).toEqual([]);
  const held = `SELECT has_table_privilege('pilot', '"cluster.port".ships', 'SELECT'),
    has_table_privilege('pilot', '"cluster.port".ships', 'INSERT'), has_table_privilege('pilot', '"cluster.port".tugs', 'SELECT'),
    has_schema_privilege('pilot', 'cluster.port', 'USAGE'), has_schema_privilege('pilot', 'cluster.port', 'CREATE')`;
  expect(await rowsOf(admin, held)).toEqual([['t', 'f', 'f', 't', 'f']]);
  await admin.query('GRANT SELECT ON CATALOG cluster TO stranger');
  expect(await column(stranger, TABLES)).toEqual(ALL_TABLES.slice(0, 3));
});

test('the HTTP catalog lists the same', async () => {
  const headers = { authorization: `Basic ${btoa(`pilot:${PASSWORD}`)}` };
  const listed = await (await fetch(`http://127.0.0.1:${door.httpPort}/catalog`, { headers })).json();
  const columns = [{ name: 'id', type: 'int', nullable: false }, { name: 'name' }, { name: 'crew' }];
  expect(listed).toMatchObject([
    { name: 'default', tables: [] },
    { name: 'cluster.port', onCluster: true, tables: [{ name: 'ships', kind: 'external', columns }] },
  ]);
});

test('a cluster that is down costs a notice, which gives its words only to an administrator', async () => {
  cluster.isDown = true;
  skipTime(LIMITS.clusterListMilliseconds + 1);
  expect(await column(admin, TABLES)).toEqual(ALL_TABLES);
  await pilot.query(TABLES);
  expect(admin.notices).toEqual([expect.stringMatching(/does not answer.*stand-in/)]);
  expect(pilot.notices).toEqual([expect.stringMatching(/does not answer.*known\.$/)]);
  cluster.isDown = false;
  delete cluster.databases.customs;
  skipTime(LIMITS.clusterRetryMilliseconds);
  await expect.poll(() => column(admin, TABLES), { timeout: 60_000 }).toEqual(ALL_TABLES.slice(1));
});
