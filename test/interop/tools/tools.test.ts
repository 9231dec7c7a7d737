/** The real programs that browse the catalog, or write PostgreSQL for their users. */
import { cpSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { rowsOf, useServer } from '../../support/server.js';
import { postgresProgram } from '../support/postgres.js';
import { mavenJar, PGJDBC, run } from '../support/programs.js';
import { python, runPython } from '../support/python.js';

const server = useServer();
const here = (name: string): string => path.join(import.meta.dirname, name);
const address = (database: string): Record<string, string> => ({
  PGHOST: '127.0.0.1',
  PGPORT: String(server.port),
  PGUSER: 'tester',
  PGDATABASE: database,
});

beforeAll(async () => {
  const client = await server.connect();
  await client.query(`
    CREATE DATABASE farm;
    CREATE TABLE farm.crops (
      id INT NOT NULL COMMENT 'The key', name VARCHAR(12) DEFAULT 'rye', price DECIMAL(7, 2), sown DATE, tags ARRAY<STRING>
    ) COMMENT 'What grows';
    INSERT INTO farm.crops VALUES (1, 'rye', 2.50, DATE '2024-03-01', array('winter')), (2, 'oats', 7.25, NULL, NULL);
    CREATE VIEW farm.dear AS SELECT name FROM farm.crops WHERE price > 5;
    CREATE FUNCTION farm.twice(x INT) RETURNS BIGINT RETURN x * 2`);
});

test.each(['spark', 'postgres'])("psql's commands and tab completion, in %s", async (database) => {
  const psql = await postgresProgram('psql');
  const env = { ...address(database), PGOPTIONS: '-c search_path=farm' };
  const shown = (command: string): Promise<string> =>
    run(psql, ['-XA', '-v', 'ON_ERROR_STOP=1', '-c', command], { env });
  const expected = {
    '\\l': /^farm\|tester\|UTF8\|[^]*^postgres\|[^]*^spark\|/m,
    '\\dn': /^default\|[^]*^farm\|tester$/m,
    '\\dt': /^farm\|crops\|table\|tester\n\(1 row\)/m,
    '\\dv': /^farm\|dear\|view\|tester\n\(1 row\)/m,
    '\\d': /^farm\|crops\|.*\nfarm\|dear\|.*\n\(2 rows\)/m,
    '\\d crops': /^id\|integer\|\|not null\|\nname\|character varying\(12\)\|\|\|'rye'\nprice\|numeric\(7,2\)/m,
    '\\d+ crops': /^id\|.*\|The key$/m,
    '\\d+ dear': /^name\|character varying\(12\)/m,
    '\\sv dear': /^SELECT name FROM farm.crops WHERE price > 5$/m,
    '\\dt+': /\|parquet\|\d{3,4} bytes\|What grows$/m,
    '\\df': /^farm\|twice\|bigint\|x integer\|func$/m,
    '\\du': /^tester\|Superuser/m,
  };
  for (const [command, pattern] of Object.entries(expected)) expect(await shown(command), command).toMatch(pattern);

  const typed = ['SELECT * FROM cro', 'SELECT * FROM crops WHERE pri', '\\dv farm.d'];
  expect(await runPython([here('complete_in_psql.py'), psql, ...typed], { env })).toBe(
    'SELECT * FROM crops\nSELECT * FROM crops WHERE price\n\\dv farm.dear\n',
  );
});

test.each([
  ['psycopg2', 'postgres'],
  ['psycopg', 'postgres'],
  ['psycopg2', 'spark'],
])('SQLAlchemy and pandas over %s, in %s', async (driver, database) => {
  const env = { URL: `postgresql+${driver}://tester@127.0.0.1:${server.port}/${database}` };
  await expect(runPython([here('check_sqlalchemy.py')], { env })).resolves.toBe('');
});

test('dbt builds a project, and builds it again after its source has changed', async () => {
  const cwd = path.join(server.files, 'dbt');
  cpSync(here('dbt'), cwd, { recursive: true });
  const dbt = path.join(path.dirname(await python()), 'dbt');
  const build = (): Promise<string> => run(dbt, ['build', '--no-use-colors'], { cwd, env: address('postgres') });
  const client = await server.connect();
  await client.query(`CREATE DATABASE field;
    CREATE TABLE field.picks AS SELECT * FROM VALUES (1, 1, 10), (2, 2, 20) AS t(id, tree, kilos)`);
  expect(await build()).toContain('PASS=7 WARN=0 ERROR=0');
  await client.query('UPDATE field.picks SET kilos = kilos + 1; INSERT INTO field.picks VALUES (3, 1, 30)');
  expect(await build()).toContain('PASS=7 WARN=0 ERROR=0');

  const values = async (text: string): Promise<string> => (await rowsOf(client, text)).join(' ');
  expect(await values('SELECT id, kilos FROM orchard.ledger ORDER BY id')).toBe('1,10 2,21 3,30');
  expect(await values('SELECT * FROM orchard.totals ORDER BY fruit')).toBe('apple,41 pear,21');
  expect(await values('SELECT * FROM orchard.latest ORDER BY fruit')).toBe('apple,41 pear,21');
  expect(
    await values(
      "SELECT relname, obj_description(oid) FROM pg_class WHERE relnamespace = 'orchard'::regnamespace ORDER BY 1",
    ),
  ).toBe("latest, ledger, picked,Each day's picking totals,By fruit trees,");
});

test("Spark's JDBC source", async () => {
  const url = `jdbc:postgresql://127.0.0.1:${server.port}/postgres`;
  expect(JSON.parse(await runPython([here('read_with_spark.py'), await mavenJar(PGJDBC), url]))).toEqual({
    types: Object.entries({ id: 'int', name: 'string', price: 'decimal(7,2)', sown: 'date', tags: 'array<string>' }),
    count: 2,
    rows: [[1, 'rye', '2.50', '2024-03-01', ['winter']]],
    total: expect.stringMatching(/^9\.750*$/),
  });
});
