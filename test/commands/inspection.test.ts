/** What SHOW and DESCRIBE say that depends on the server, and so cannot be recorded from Spark. */
import { readdirSync } from 'node:fs';
import type pg from 'pg';
import { beforeAll, describe, expect, it } from 'vitest';
import { rowsOf, useServer } from '../support/server.js';

const server = useServer();
let client: pg.Client;

beforeAll(async () => {
  client = await server.connect();
});

async function onlyText(statement: string): Promise<string> {
  return String((await rowsOf(client, statement))[0]?.at(-1));
}

async function details(statement: string): Promise<Record<string, unknown>> {
  return Object.fromEntries((await rowsOf(client, statement)).map(([label, value]) => [String(label), value]));
}

describe('SHOW CREATE TABLE', () => {
  const table = [
    'CREATE TABLE spark_catalog.default.`odd name` (',
    "  id BIGINT NOT NULL COMMENT 'it\\'s a \\\\ and $\\{x}',",
    "  `a``b` ARRAY<STRUCT<x: CHAR(2) COMMENT 'inner', `y z`: MAP<STRING, DECIMAL(5,1)>>>,",
    "  note STRING DEFAULT 'none' || '!',",
    '  day DATE)',
    'USING parquet',
    'OPTIONS (',
    "  'compression' = 'gzip')",
    'PARTITIONED BY (day)',
    'CLUSTERED BY (id)',
    'SORTED BY (note)',
    'INTO 4 BUCKETS',
    "COMMENT 'all of it'",
    'TBLPROPERTIES (',
    "  'a.b' = 'c')",
    '',
  ].join('\n');

  it('gives back the statement that made a table', async () => {
    await client.query(table);
    expect(await onlyText('SHOW CREATE TABLE `odd name`')).toBe(table);
  });

  it('gives back the place of an external table', async () => {
    const external = `CREATE TABLE spark_catalog.default.outside (\n  a INT)\nUSING csv\nLOCATION 'file:${server.files}/a b'\n`;
    await client.query(external);
    expect(await onlyText('SHOW CREATE TABLE outside')).toBe(external);
  });
});

describe('DESCRIBE EXTENDED', () => {
  beforeAll(async () => {
    await client.query("CREATE TABLE tides (cm INT, port STRING) PARTITIONED BY (port) TBLPROPERTIES (password = 'x')");
    await client.query("INSERT INTO tides VALUES (410, 'Leith'), (380, 'Leith'), (NULL, 'Oban')");
  });

  it('names the folder of a table and of a partition', async () => {
    const { Location: location, ...others } = await details('DESCRIBE EXTENDED tides');
    expect(others).toMatchObject({
      Type: 'MANAGED',
      Provider: 'parquet',
      'Table Properties': '[password=*********(redacted)]',
    });
    expect(readdirSync(String(location).replace(/^file:/, '')).sort()).toEqual(['port=Leith', 'port=Oban']);
    expect(await onlyText("SHOW TABLE EXTENDED LIKE 'tides' PARTITION (port = 'Oban')")).toBe(
      `Partition Values: [port=Oban]\nLocation: ${String(location)}/port=Oban\n`,
    );
  });

  it('gives what ANALYZE found', async () => {
    await client.query('ANALYZE TABLE tides COMPUTE STATISTICS FOR COLUMNS cm');
    expect(await details('DESCRIBE EXTENDED tides cm')).toMatchObject({ min: '380', max: '410', num_nulls: '1' });
  });

  it('gives JSON', async () => {
    expect(JSON.parse(await onlyText('DESCRIBE EXTENDED tides AS JSON'))).toMatchObject({
      table_name: 'tides',
      columns: [{ name: 'cm', type: { name: 'int' }, nullable: true }, { name: 'port' }],
      partition_columns: ['port'],
      table_properties: { password: '*********(redacted)' },
    });
  });

  it('draws the schema in SHOW TABLE EXTENDED', async () => {
    await client.query("CREATE TEMPORARY VIEW drawn AS SELECT map('a', array(1L)) AS m");
    expect((await onlyText("SHOW TABLE EXTENDED LIKE 'drawn'")).split('Schema: ')[1]?.split('\n')).toEqual([
      'root',
      ' |-- m: map (nullable = false)',
      ' |    |-- key: string',
      ' |    |-- value: array (valueContainsNull = false)',
      ' |    |    |-- element: long (containsNull = false)',
      '',
      '',
    ]);
  });
});

describe('DESCRIBE FUNCTION', () => {
  it('gives the help of a built-in function under the name asked for', async () => {
    const [name, , usage, examples] = (await rowsOf(client, 'DESCRIBE FUNCTION EXTENDED UCASE')).flat();
    expect(name).toBe('Function: ucase');
    expect(usage).toMatch(/^Usage: ucase\(.+\) - \w/);
    expect(examples).toContain('> SELECT upper(');
  });
});

describe('a temporary view', () => {
  it('is seen by other connections only if it is global', async () => {
    await client.query(
      'CREATE TEMPORARY VIEW mine AS SELECT 1 AS a; CREATE GLOBAL TEMPORARY VIEW ours AS SELECT 2 AS a',
    );
    const other = await server.connect();
    expect(await rowsOf(other, 'SHOW VIEWS IN global_temp')).toEqual([['global_temp', 'ours', 't']]);
    await expect(other.query('TABLE mine')).rejects.toMatchObject({ code: '42P01' });
  });

  it('cannot keep a parameter', async () => {
    await expect(client.query('CREATE TEMPORARY VIEW bound AS SELECT $1 AS a', ['x'])).rejects.toMatchObject({
      code: '0A000',
    });
  });
});
