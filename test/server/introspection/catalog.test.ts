/** Which statements reach the embedded PostgreSQL, and what its mirror shows. */
import type pg from 'pg';
import { serialize } from 'pg-protocol';
import { beforeAll, describe, expect, test } from 'vitest';
import { CATALOG_RELATION } from '../../../server/introspection/routing/catalog-names.js';
import { POSTGRES_VERSION } from '../../../src/versions.js';
import { rowsOf, useServer } from '../../support/server.js';
import { bind, int32, WireClient } from '../../support/wire-client.js';

const server = useServer();
let spark: pg.Client;
let postgres: pg.Client;

const column = async (client: pg.Client, text: string, values?: unknown[]): Promise<unknown[]> =>
  (await rowsOf(client, text, values)).map(([first]) => first);

async function rowsOfEach(client: pg.Client, text: string): Promise<unknown[]> {
  const results = (await client.query({ text, rowMode: 'array' })) as unknown as pg.QueryArrayResult[];
  return results.map(({ rows }) => rows.flat());
}

beforeAll(async () => {
  spark = await server.connect();
  postgres = await server.connect({ database: 'postgres' });
  await spark.query(`
    CREATE DATABASE farm COMMENT 'Fields and barns';
    CREATE TABLE farm.Crops (
      id INT NOT NULL COMMENT 'The key', name VARCHAR(12) DEFAULT 'rye', price DECIMAL(7, 2), tags ARRAY<STRING>,
      plot STRUCT<x: INT>, sown TIMESTAMP, year SMALLINT
    ) PARTITIONED BY (year) COMMENT 'What grows';
    INSERT INTO farm.crops (id, year) VALUES (1, 2023), (2, 2024), (3, 2024);
    CREATE VIEW halves AS SELECT id / 2 AS half FROM farm.crops;
    CREATE FUNCTION twice(x INT) RETURNS BIGINT RETURN x * 2;
    CREATE FUNCTION upto(n INT) RETURNS TABLE (step BIGINT) RETURN SELECT id FROM range(3) WHERE id < n;
    CREATE TABLE pg_notes AS SELECT 'pg_class' AS regclass`);
});

describe('routing', () => {
  test('each statement of a text keeps its own language', async () => {
    const text = "SELECT 7 / 2, 'é😀'; SELECT 7 / 2 FROM pg_am WHERE amname ~ '^heap$'; SELECT 'a\\tb' RLIKE 'b'";
    expect(await rowsOfEach(spark, text)).toEqual([['3.5', 'é😀'], ['3'], ['t']]);
    expect(await rowsOfEach(postgres, "SELECT 'é😀'; SELECT 'int4'::regtype; SELECT 1")).toEqual([
      ['é😀'],
      ['integer'],
      ['1'],
    ]);
  });

  test("Spark SQL's quoting, and PostgreSQL's", async () => {
    expect(
      await column(spark, 'SELECT `table_name` FROM `information_schema`.`views` WHERE table_schema = $1', ['default']),
    ).toEqual(['halves']);
    expect(await column(spark, `SELECT relname FROM "pg_class" WHERE relname LIKE 'pg\\_am' ESCAPE '\\'`)).toEqual([
      'pg_am',
    ]);
  });

  test('dollar quotes, and pg_typeof with and without a table', async () => {
    expect(await column(spark, 'SELECT $$a;b$$ FROM pg_am LIMIT 1')).toEqual(['a;b']);
    expect(await column(spark, 'SELECT pg_typeof(7 / 2)')).toEqual(['double precision']);
    expect(await column(postgres, 'SELECT pg_typeof(7 / 2)::oid')).toEqual(['23']);
    expect(await column(postgres, 'SELECT DISTINCT pg_typeof(tags) FROM farm.crops')).toEqual(['text[]']);
  });

  test('strings, columns, CTEs and tables that only look like the catalog stay ours', async () => {
    expect(await column(spark, "SELECT 'x\\' ~ amname FROM pg_am --'")).toEqual(["x' ~ amname FROM pg_am --"]);
    for (const client of [spark, postgres]) {
      expect(await column(client, 'SELECT regclass FROM pg_notes')).toEqual(['pg_class']);
      expect(await column(client, 'WITH pg_class AS (SELECT * FROM pg_notes) SELECT * FROM pg_class')).toEqual([
        'pg_class',
      ]);
    }
  });

  test('routing knows every relation of pg_catalog, and the version is the real one', async () => {
    const names = await column(spark, "SELECT relname FROM pg_class WHERE relnamespace = 11 AND relkind IN ('r', 'v')");
    expect(names.filter((name) => !CATALOG_RELATION.test(String(name)))).toEqual(['pg_flintwire_storage']);
    const real =
      "SELECT character_value FROM information_schema.sql_implementation_info WHERE implementation_info_name = 'DBMS VERSION'";
    expect(
      String((await column(spark, real))[0])
        .split('.')
        .slice(0, 2)
        .map(Number)
        .join('.'),
    ).toBe(POSTGRES_VERSION);
  });

  test.each([
    ['SELECT * FROM pg_class JOIN halves ON true', 'CATALOG_WITH_TABLES'],
    ['WITH halves AS (SELECT * FROM halves) SELECT * FROM halves, pg_am', 'CATALOG_WITH_TABLES'],
    ["SELECT pg_table_size('halves') FROM halves", 'CATALOG_WITH_TABLES'],
    ['SELECT twice(2) FROM pg_am', 'CATALOG_WITH_TABLES'],
    ['CREATE TABLE copied AS SELECT relname FROM pg_class', 'CATALOG_OPERATION'],
    ['DELETE FROM pg_class', 'CATALOG_OPERATION'],
    ['WITH gone AS (DELETE FROM pg_class RETURNING 1) SELECT * FROM gone', 'CATALOG_OPERATION'],
    ["SELECT query_to_xml('TABLE halves', true, true, '')", 'query_to_xml'],
    ["SELECT table_to_xml('halves', true, true, '')", 'table_to_xml'],
    ["SELECT pg_read_file('PG_VERSION')", 'pg_read_file'],
    ['SELECT pg_advisory_lock(1)', 'pg_advisory_lock'],
  ])('%s is refused', async (text, words) => {
    for (const client of [spark, postgres]) {
      await expect(client.query(text)).rejects.toMatchObject({
        code: '0A000',
        message: expect.stringContaining(words),
      });
    }
  });

  test('an error has its place in the whole text, and fails the transaction', async () => {
    const client = await server.connect();
    await expect(client.query("BEGIN; SELECT '😀', nope FROM pg_am")).rejects.toMatchObject({
      code: '42703',
      position: '20',
    });
    await expect(client.query('TABLE pg_am')).rejects.toMatchObject({ code: '25P02' });
    await expect(spark.query("SELECT 1; SELECT * FROM pg_am WHERE amname RLIKE 'a'")).rejects.toMatchObject({
      code: '42601',
      position: '44',
      hint: expect.stringContaining('PostgreSQL'),
    });
  });

  test.each(['spark', 'postgres'])('cursors, PREPARE and COPY in %s', async (database) => {
    const client = await server.connect({ database });
    const text = `
      DECLARE c SCROLL CURSOR FOR SELECT oid::regtype FROM pg_type WHERE oid IN (16, 20, 23) ORDER BY pg_type.oid;
      FETCH 2 FROM c; FETCH PRIOR FROM c; SELECT name, is_scrollable FROM pg_cursors;
      PREPARE p (int) AS SELECT format_type($1, NULL); EXECUTE p (701);
      SELECT statement, parameter_types, from_sql FROM pg_prepared_statements`;
    expect((await rowsOfEach(client, text)).flat()).toEqual([
      'boolean',
      'bigint',
      'boolean',
      'c',
      't',
      'double precision',
      'SELECT format_type($1, NULL)',
      '{integer}',
      't',
    ]);
    const wire = await WireClient.logIn(server.port, { database });
    const copied = (copy: string): Promise<string[]> => wire.exchange(serialize.query(copy));
    expect(await copied("COPY (SELECT 'int4'::regtype, NULL) TO STDOUT (FORMAT csv)")).toContain(
      'copyData "integer,\\n"',
    );
    expect(await copied('COPY pg_am (amname) TO STDOUT')).toContain('copyData "btree\\n"');
    expect((await copied("COPY (SELECT 'int4'::regtype) TO STDOUT (FORMAT binary)"))[1]).toMatch(
      /00010000000400000017$/,
    );
    wire.close();
  });

  test('parameters and results in either format', async () => {
    const wire = await WireClient.logIn(server.port);
    const parse = serialize.parse({
      text: 'SELECT oid, typlen, typdefault FROM pg_type WHERE oid = $1 AND typname = $2',
    });
    const described = await wire.exchange(parse, serialize.describe({ type: 'S' }), serialize.sync());
    expect(described).toContain('parameterDescription 26 19');
    const replies = await wire.exchange(
      bind('', '', [int32(23), 'int4'], [1, 0, 1]),
      serialize.execute(),
      serialize.sync(),
    );
    expect(replies).toContain('dataRow 0x00000017 "4" null');
    wire.close();
  });
});

describe('the mirror', () => {
  test('columns, with the OIDs and types of RowDescription', async () => {
    const { fields } = await spark.query('SELECT * FROM farm.crops');
    const attributes = await rowsOf(
      postgres,
      `
      SELECT attrelid, attnum, attname, atttypid, atttypmod FROM pg_attribute
      WHERE attrelid = 'farm."Crops"'::regclass ORDER BY attnum`,
    );
    expect(attributes).toEqual(
      fields.map((each) =>
        [each.tableID, each.columnID, each.name, each.dataTypeID, each.dataTypeModifier].map(String),
      ),
    );
    const described = await rowsOf(
      spark,
      `
      SELECT data_type, is_nullable, column_default, col_description('farm."Crops"'::regclass, ordinal_position)
      FROM information_schema.columns WHERE table_name = 'Crops' AND ordinal_position < 3 ORDER BY ordinal_position`,
    );
    expect(described).toEqual([
      ['integer', 'NO', null, 'The key'],
      ['character varying', 'YES', "'rye'", null],
    ]);
  });

  test('schemas, databases, views and functions', async () => {
    expect(await column(spark, "SELECT obj_description('farm'::regnamespace, 'pg_namespace')")).toEqual([
      'Fields and barns',
    ]);
    expect(await column(spark, 'SELECT datname FROM pg_database ORDER BY 1')).toEqual([
      'default',
      'farm',
      'postgres',
      'spark',
    ]);
    expect(await column(spark, "SELECT definition FROM pg_views WHERE viewname = 'halves'")).toEqual([
      'SELECT id / 2 AS half FROM farm.crops',
    ]);
    expect(
      await column(spark, "SELECT table_name FROM information_schema.view_table_usage WHERE view_name = 'halves'"),
    ).toEqual(['Crops']);
    const functions = `SELECT oid::regprocedure, pg_get_function_result(oid) FROM pg_proc
                       WHERE pronamespace = '"default"'::regnamespace ORDER BY proname`;
    expect(await rowsOf(spark, functions)).toEqual([
      ['twice(integer)', 'bigint'],
      ['upto(integer)', 'TABLE(step bigint)'],
    ]);
  });

  test('default answers to public, until a database has that name', async () => {
    const inPublic = 'SELECT tablename FROM pg_tables WHERE schemaname = $1';
    expect(await column(postgres, inPublic, ['public'])).toEqual(['pg_notes']);
    expect(await column(postgres, inPublic, ['default'])).toEqual(['pg_notes']);
    expect(await column(postgres, "SELECT 'public.halves'::regclass")).toEqual(['halves']);
    await spark.query('BEGIN; CREATE DATABASE public');
    expect(await column(spark, inPublic, ['public'])).toEqual([]);
    await spark.query('ROLLBACK');
  });

  test("the caller's name, database, search path and settings", async () => {
    const client = await server.connect({ user: 'Ann Lee', database: 'farm' });
    await client.query("SET TIME ZONE 'Asia/Tokyo'; SET report.title = Harvest");
    const state = `SELECT current_user, session_user, current_database(), current_schemas(false), to_regclass('halves'),
      '2024-01-01Z'::timestamptz, current_setting('report.title'), current_setting('report.none', true),
      (SELECT setting FROM pg_settings WHERE name = 'dialect')`;
    expect(await rowsOf(client, state)).toEqual([
      ['Ann Lee', 'Ann Lee', 'farm', '{farm}', null, '2024-01-01 09:00:00+09', 'Harvest', null, 'spark'],
    ]);
    const own = 'SELECT version(), pg_backend_pid()';
    expect(await rowsOf(client, `${own} FROM pg_am LIMIT 1`)).toEqual(await rowsOf(client, own));
    await client.query("SELECT set_config('report.title', amname, false) FROM pg_am WHERE oid = 2");
    expect(await column(client, 'SHOW report.title')).toEqual(['heap']);
    const inZone = (zone: string): Promise<unknown> =>
      rowsOfEach(client, `SET TIME ZONE '${zone}'; SELECT '2024-01-01Z'::timestamptz FROM pg_am LIMIT 1`);
    expect(await inZone('Z')).toContainEqual(['2024-01-01 00:00:00+00']);
    await expect(inZone('+01:00:30')).rejects.toMatchObject({ code: '22023' });
  });

  test('temporary and uncommitted objects are seen by their session alone, and a change shows at once', async () => {
    const listed = (client: pg.Client): Promise<unknown[]> =>
      column(
        client,
        "SELECT table_name || ' ' || table_type FROM information_schema.tables WHERE table_name ~ '^new_' ORDER BY 1",
      );
    await postgres.query('BEGIN; CREATE TABLE new_a (x int); CREATE TEMPORARY TABLE new_b (x int)');
    expect([await listed(postgres), await listed(spark)]).toEqual([['new_a BASE TABLE', 'new_b LOCAL TEMPORARY'], []]);
    const temporary = "SELECT nspname FROM pg_namespace WHERE nspname ~ 'temp'";
    expect([await column(postgres, temporary), await column(spark, temporary)]).toEqual([['pg_temp_0'], []]);
    expect(await column(postgres, 'SELECT count(*) FROM pg_temp_0.new_b')).toEqual(['0']);
    const oid = await column(postgres, "SELECT 'new_a'::regclass::oid");
    await postgres.query('COMMIT; ALTER TABLE new_a RENAME TO new_c');
    expect(await listed(spark)).toEqual(['new_c BASE TABLE']);
    expect(await column(spark, "SELECT 'new_c'::regclass::oid")).toEqual(oid);
    await postgres.query('DROP TABLE new_b, new_c');
    expect(await listed(postgres)).toEqual([]);
  });

  test('row counts and sizes follow the transaction', async () => {
    const measure = async (client: pg.Client): Promise<number[]> => {
      const text = "SELECT reltuples, pg_total_relation_size(oid) FROM pg_class WHERE relname = 'Crops'";
      return (await rowsOf(client, text)).flat().map(Number);
    };
    const before = await measure(spark);
    await spark.query('BEGIN; INSERT INTO farm.crops (id, year) VALUES (4, 2025)');
    const during = await measure(spark);
    expect([before[0], during[0], await measure(postgres)]).toEqual([3, 4, before]);
    expect(during[1]).toBeGreaterThan(Number(before[1]));
    await spark.query('ROLLBACK');
  });

  test('names that PostgreSQL cannot hold, and text that it cannot store', async () => {
    const long = 'é'.repeat(31);
    await spark.query(`BEGIN; CREATE DATABASE pg_toast;
      CREATE TABLE \`${long}éa\` (ctid INT, \`${long}é1\` INT, \`${long}é2\` INT) COMMENT 'a\\u0000"b\\\\u0000';
      CREATE TABLE \`${long}éb\` (x INT); CREATE TABLE \`o'"; --\` (x INT)`);
    const tables = await column(spark, "SELECT relname FROM pg_class WHERE relname ~ '^(é|o)' ORDER BY oid");
    expect(tables).toEqual([long, expect.stringMatching(/^é+~\d+$/), `o'"; --`]);
    const details = `SELECT array_agg(attname ORDER BY attnum), obj_description(attrelid, 'pg_class') FROM pg_attribute
                     WHERE attrelid = $1::regclass GROUP BY attrelid`;
    expect(await rowsOf(spark, details, [`"${long}éa"`])).toEqual([
      [`{ctid,${long},${long.slice(1)}~3}`, 'a\uFFFD"b\\u0000'],
    ]);
    await spark.query('ROLLBACK');
  });

  test('hundreds of tables come and go', async () => {
    const count = "SELECT count(*) FROM information_schema.columns WHERE table_name ~ '^many_'";
    const creates = Array.from({ length: 600 }, (_, i) => `CREATE TABLE many_${i} (a INT DEFAULT 1, b STRING)`);
    await spark.query(['BEGIN', ...creates].join(';'));
    expect([await column(spark, count), await column(postgres, count)]).toEqual([['1200'], ['0']]);
    expect(await column(postgres, 'SELECT count(*) FROM pg_stats')).toEqual(['0']);
    await spark.query('ROLLBACK');
  });
});
