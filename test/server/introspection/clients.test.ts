/** What each kind of client relies on, in statements written for these tests. test/interop runs the real programs. */
import type pg from 'pg';
import { serialize } from 'pg-protocol';
import { beforeAll, expect, test } from 'vitest';
import { POSTGRES_VERSION_NUMBER } from '../../../src/versions.js';
import { rowsOf, useServer } from '../../support/server.js';
import { bind, WireClient } from '../../support/wire-client.js';

const server = useServer();
const BOTH = ['spark', 'postgres'];

/** Runs each statement in turn on a new connection. Where values follow it, they are all that it must give. */
async function replay(database: string, steps: readonly (readonly [string, ...unknown[]])[]): Promise<pg.Client> {
  const client = await server.connect({ database });
  for (const [text, ...values] of steps) {
    const rows = await rowsOf(client, text).catch((error: Error) => [[`${text}: ${error.message}`]]);
    expect([text, ...(rows?.flat() ?? [])]).toEqual([text, ...values]);
  }
  return client;
}

beforeAll(() =>
  replay('spark', [
    [
      `CREATE TABLE Trips (id INT NOT NULL COMMENT 'Ticket', city STRING, fare DECIMAL(6, 2), at TIMESTAMP, extra STRUCT<seat: INT>)`,
    ],
    [
      `INSERT INTO trips VALUES (1, 'Oslo', 10.25, TIMESTAMP '2024-01-31 23:00', struct(4)), (2, 'Bern', 20.50, TIMESTAMP '2024-02-01 08:00', NULL),
      (3, 'Oslo', 30.00, TIMESTAMP '2024-02-10 12:00', NULL)`,
    ],
    ['CREATE VIEW dear AS SELECT id FROM trips WHERE fare > 20'],
  ]),
);

test.each(BOTH)('pgjdbc, in %s', async (database) => {
  const wire = await WireClient.logIn(server.port, { database, TimeZone: 'GMT-05:30' });
  const moment = serialize.query("SELECT '2024-01-01Z'::timestamptz FROM pg_am LIMIT 1");
  expect(await wire.exchange(moment)).toContain('dataRow "2024-01-01 05:30:00+05:30"');
  wire.close();
  const client = await replay(database, [
    ["SET application_name = 'PostgreSQL JDBC Driver'"],
    ['SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL REPEATABLE READ'],
    ['SHOW TRANSACTION ISOLATION LEVEL', 'repeatable read'],
    ['select current_catalog, current_schema', database, 'default'],
  ]);
  const [field] = (await client.query('SELECT id AS ticket FROM trips')).fields;
  const origin = `SELECT relname, attname, attnotnull FROM pg_catalog.pg_class c JOIN pg_catalog.pg_attribute a ON attrelid = c.oid
    JOIN (SELECT ${field?.tableID} AS oid, ${field?.columnID} AS attnum) wanted ON (wanted.oid, wanted.attnum) = (c.oid, a.attnum)`;
  expect(await rowsOf(client, origin)).toEqual([['Trips', 'id', 't']]);
});

test.each(BOTH)('DBeaver, in %s', async (database) => {
  const client = await replay(database, [
    ['SELECT current_schema(), session_user', 'default', 'tester'],
    ['SHOW search_path', database === 'spark' ? '"default"' : '"$user", public'],
    [
      'SELECT datallowconn, pg_database_size(db.oid) > 0 FROM pg_catalog.pg_database db WHERE datname = current_database()',
      't',
      't',
    ],
    ["SELECT setting FROM pg_catalog.pg_settings WHERE name = 'standard_conforming_strings'", 'on'],
    ["SELECT catcode FROM pg_catalog.pg_get_keywords() WHERE word = 'select'", 'R'],
    [
      `SELECT reltuples, pg_relation_size(c.oid) > 0, pg_get_expr(relpartbound, c.oid), pg_get_partkeydef(c.oid)
      FROM pg_class c WHERE relname = 'Trips'`,
      '3',
      't',
      null,
      null,
    ],
    ["SELECT pg_get_viewdef('dear'::regclass::oid, true)", 'SELECT id FROM trips WHERE fare > 20'],
    ['SELECT datname, state FROM pg_catalog.pg_stat_activity WHERE pid = pg_backend_pid()', database, 'active'],
  ]);
  await expect(client.query('SELECT pg_catalog.pg_terminate_backend(pg_backend_pid())')).rejects.toMatchObject({
    code: '57P01',
  });

  const wire = await WireClient.logIn(server.port, { database });
  const page = serialize.execute({ rows: 200 });
  const parse = serialize.parse({ text: 'SELECT oid FROM pg_proc ORDER BY 1 LIMIT 250' });
  const replies = await wire.exchange(parse, bind('', ''), page, page, serialize.sync());
  expect([replies[202], replies[253]]).toEqual(['portalSuspended', 'commandComplete SELECT 50']);
  wire.close();
});

test('Npgsql and Power BI', async () => {
  const wire = await WireClient.logIn(server.port, { database: 'postgres', ssl_renegotiation_limit: '0' });
  const inBinary = (text: string): Promise<string[]> =>
    wire.exchange(serialize.parse({ text }), bind('', '', [], [1]), serialize.execute(), serialize.sync());
  const types = `SELECT t.oid, typtype, proname FROM pg_type t JOIN pg_proc p ON p.oid = t.typreceive WHERE typname = '_int4'`;
  expect(await inBinary(types)).toContain('dataRow 0x000003ef "b" "array_recv"');
  // Two digits to the base 10,000, 60 and 7500.
  const total =
    'select "_"."a" from (select sum(cast("_"."fare" as decimal)) as "a" from (select * from "public"."Trips" "_") "_") "_"';
  expect((await inBinary(total))[2]).toMatch(/^dataRow 0x000200000000....003c1d4c$/);
  const reset = 'SET SESSION AUTHORIZATION DEFAULT; RESET ALL; CLOSE ALL; UNLISTEN *; SELECT pg_advisory_unlock_all()';
  expect(await wire.exchange(serialize.query(reset))).toContain('commandComplete SELECT 1');
  expect(await wire.exchange(serialize.query('DISCARD ALL'))).toContain('commandComplete DISCARD ALL');
  wire.close();
});

test.each(BOTH)('psqlODBC and Excel, in %s', async (database) => {
  const client = await replay(database, [
    ["select oid, typbasetype from pg_type where typname = 'lo'"],
    ['show transaction_isolation', 'read committed'],
    ['show max_identifier_length', '63'],
    ['BEGIN'],
    ['SAVEPOINT _EXEC_SVP_1'],
    [
      `declare "SQL_CUR1" cursor with hold for select relname, c.relhasoids from pg_catalog.pg_class c where relname = 'Trips'`,
    ],
    ['RELEASE _EXEC_SVP_1'],
    ['COMMIT'],
    ['fetch 2048 in "SQL_CUR1"', 'Trips', 'f'],
    ['close "SQL_CUR1"'],
  ]);
  expect((await client.query('SHOW DateStyle')).rows).toEqual([{ DateStyle: 'ISO, MDY' }]);
});

test('Metabase', () =>
  replay('postgres', [
    [
      `SELECT tablename FROM pg_catalog.pg_tables WHERE schemaname !~ '^(pg_|information_)'
        AND has_schema_privilege(current_user, schemaname, 'usage')
        AND has_any_column_privilege(current_user, format('%I.%I', schemaname, tablename), 'select')
        AND has_table_privilege(current_user, format('%I.%I', schemaname, tablename), 'delete')`,
      'Trips',
    ],
    ["SELECT n_live_tup FROM pg_stat_user_tables WHERE relname = 'Trips'", '3'],
    [
      `SELECT col_description(format('%I.%I', table_schema, table_name)::regclass, ordinal_position::int)
      FROM information_schema.columns WHERE table_name = 'Trips' AND column_name = 'id'`,
      'Ticket',
    ],
    [
      `SELECT CAST(date_trunc('month', "default"."Trips"."at") AS date) AS "at", count(*) / 2 FROM "default"."Trips"
      GROUP BY CAST(date_trunc('month', "default"."Trips"."at") AS date) ORDER BY 1`,
      '2024-01-01',
      '0',
      '2024-02-01',
      '1',
    ],
    [
      'SELECT CAST(extract(dow FROM max(at)) AS integer), percentile_cont(0.5) WITHIN GROUP (ORDER BY fare) FROM trips',
      '6',
      '20.5',
    ],
    [`SELECT ("Trips"."extra" #>> array['seat']::text[])::bigint FROM "Trips" WHERE id = 1`, '4'],
  ]));

test('Tableau', () =>
  replay('postgres', [
    ['CREATE LOCAL TEMPORARY TABLE "#Tableau_1" ("COL" INTEGER) ON COMMIT PRESERVE ROWS'],
    ['INSERT INTO "#Tableau_1" VALUES (5)'],
    ['SELECT "COL" INTO TEMPORARY TABLE "#Tableau_2" FROM (SELECT * FROM "#Tableau_1") "probe" LIMIT 1'],
    [`SELECT relname FROM pg_class WHERE relnamespace = pg_my_temp_schema() ORDER BY 1`, '#Tableau_1', '#Tableau_2'],
    ['DROP TABLE "#Tableau_2"'],
    ['show lc_collate', 'C'],
    [
      `SELECT TO_CHAR(at + id * INTERVAL '1 DAY', 'FMMonth YYYY'), TO_DATE('03/2024', 'MM/YYYY'),
        ROUND(CAST(fare AS NUMERIC), 1)::float8, city ~ '^O', 2 ^ 3, LOG(100::float8) FROM trips WHERE id = 1`,
      'February 2024',
      '2024-03-01',
      '10.3',
      't',
      '8',
      '2',
    ],
  ]));

test.each(BOTH)('Superset and SQLAlchemy, in %s', async (database) => {
  const running = await server.connect({ database });
  const [[pid] = []] = await rowsOf(running, 'SELECT pg_backend_pid()');
  const stopped = running.query('SELECT pg_sleep(600)').catch((error: unknown) => error);
  await replay(database, [
    ['select pg_catalog.version()', expect.stringMatching(/^PostgreSQL \d+\.\d+ /)],
    ['show standard_conforming_strings', 'on'],
    [
      `SELECT relname FROM pg_catalog.pg_class WHERE relkind = ANY (ARRAY['r', 'v']) AND relnamespace <> 11
        AND pg_catalog.pg_table_is_visible(pg_catalog.pg_class.oid) ORDER BY 1`,
      'Trips',
      'dear',
    ],
    [`SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE pid='${String(pid)}'`, 't'],
  ]);
  expect(await stopped).toMatchObject({ code: '57P01' });
});

test('Grafana', () =>
  replay('postgres', [
    ["SELECT current_setting('server_version_num')::int/100", POSTGRES_VERSION_NUMBER.slice(0, -2)],
    ["SELECT extversion FROM pg_extension WHERE extname = 'timescaledb'"],
    [
      `SELECT quote_ident(table_name) FROM information_schema.tables WHERE quote_ident(table_schema) IN (
        SELECT trim(entry) FROM unnest(string_to_array(current_setting('search_path'), ',')) AS entry) ORDER BY 1`,
      '"Trips"',
      'dear',
    ],
    ["SELECT id FROM trips WHERE at BETWEEN '2024-02-01T07:00:00Z' AND '2024-02-01T10:00:00.5+01:00'", '2'],
  ]));

test('dbt', () =>
  replay('postgres', [
    ['BEGIN'],
    ['create schema if not exists "marts"'],
    ['create table "postgres"."marts"."m" as (select 1 as id)'],
    ['create view "postgres"."marts"."on_m" as (select * from "postgres"."marts"."m")'],
    [
      `select distinct dependent.relname, used.relname from pg_rewrite rule
        join pg_class dependent on dependent.oid = rule.ev_class join pg_depend link on link.objid = rule.oid
        join pg_class used on used.oid = link.refobjid and used.oid <> dependent.oid
      where link.deptype = 'n' and dependent.relname = 'on_m'`,
      'on_m',
      'm',
    ],
    ['create table "postgres"."marts"."m__dbt_tmp" as (select 2 as id)'],
    ['alter table "postgres"."marts"."m" rename to "m__dbt_backup"'],
    ['alter table "postgres"."marts"."m__dbt_tmp" rename to "m"'],
    [`comment on table "postgres"."marts"."m" is $note$It's new$note$`],
    ['drop table if exists "postgres"."marts"."m__dbt_backup" cascade'],
    [`select relname, obj_description(oid) from pg_class where relnamespace = 'marts'::regnamespace`, 'm', "It's new"],
    ['create temporary table "m__dbt_tmp123" as (select id from "postgres"."marts"."m")'],
    [
      `select column_name, data_type from "postgres".INFORMATION_SCHEMA.columns where table_name = 'm__dbt_tmp123'`,
      'id',
      'integer',
    ],
    ['ROLLBACK'],
  ]));

test.each(BOTH)('asyncpg, in %s', async (database) => {
  const client = await replay(database, [
    ["SELECT current_setting('jit'), set_config('jit', 'off', false)", 'off', 'off'],
  ]);
  const elements = `WITH RECURSIVE tree AS (SELECT oid, typelem FROM pg_catalog.pg_type WHERE oid = ANY ($1::oid[])
    UNION ALL SELECT t.oid, t.typelem FROM pg_catalog.pg_type t JOIN tree ON t.oid = tree.typelem) SELECT oid::regtype::text FROM tree`;
  expect(await rowsOf(client, elements, [[1007]])).toEqual([['integer[]'], ['integer']]);
  expect(await client.query('SELECT pg_advisory_unlock_all(); CLOSE ALL; UNLISTEN *; RESET ALL;')).toHaveLength(4);
});
