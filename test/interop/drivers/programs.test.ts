/** The drivers that are not JavaScript. Each runs the checks in the file beside this one, in its own language. */
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { postgresProgram } from '../support/postgres.js';
import { aptPackages, CACHE, mavenJar, PGJDBC, run } from '../support/programs.js';
import { runPython, sparkHome } from '../support/python.js';
import { type Address, useSamples } from './samples.js';

const { server, addressFor } = await useSamples();
const here = (name: string): string => path.join(import.meta.dirname, name);

function jdbcUrl({ PGHOST, PGPORT, PGDATABASE, PGSSLROOTCERT }: Address): string {
  return `jdbc:postgresql://${PGHOST}:${PGPORT}/${PGDATABASE}?sslmode=verify-full&sslrootcert=${PGSSLROOTCERT}`;
}

async function pythonChecks(driver: string): Promise<void> {
  await expect(runPython([here(`check_${driver}.py`)], { env: await addressFor(driver) })).resolves.toBe('');
}

test.each(['psycopg', 'psycopg2', 'asyncpg', 'adbc'])('%s', pythonChecks);

test('psqlODBC', async () => {
  await aptPackages('unixodbc', 'odbc-postgresql');
  await pythonChecks('odbc');
});

test('pgjdbc', async () => {
  const env = await addressFor('jdbc');
  const args = ['-Duser.timezone=Asia/Kolkata', '-cp', await mavenJar(PGJDBC), here('CheckJdbc.java'), jdbcUrl(env)];
  await expect(run('java', args, { env })).resolves.toBe('');
});

test("Spark's Beeline over pgjdbc", async () => {
  const env = await addressFor('beeline');
  const classPath = `${await sparkHome()}/jars/*${path.delimiter}${await mavenJar(PGJDBC)}`;
  const login = ['-d', 'org.postgresql.Driver', '-u', jdbcUrl(env), '-n', env.PGUSER, '-p', env.PGPASSWORD];
  const statements = [
    '-e',
    "INSERT INTO entries (id, name) VALUES (7, 'seven')",
    '-e',
    'SELECT id / 2 AS half, name FROM entries',
  ];
  const java = [`-Duser.home=${server.files}`, '-cp', classPath, 'org.apache.hive.beeline.BeeLine'];
  const printed = await run('java', [...java, ...login, '--outputformat=csv2', ...statements], { cwd: server.files });
  expect(printed).toContain('half,name\n3.5,seven\n');
});

test('pgx', async () => {
  const env = { ...(await addressFor('pgx')), GOMODCACHE: path.join(CACHE, 'go'), GOFLAGS: '-modcacherw' };
  expect(await run('go', ['test', '-count=1', '-vet=off'], { cwd: here('pgx'), env })).toContain('PASS');
});

test('psql', async () => {
  const env = { ...(await addressFor('psql')), PGCHANNELBINDING: 'require', PGCLIENTENCODING: 'UTF8' };
  const psql = await postgresProgram('psql');
  const script = (input: string): Promise<string> =>
    run(psql, ['-XAqt', '-v', 'ON_ERROR_STOP=1'], { cwd: server.files, env, input });

  expect(await script('TABLE samples')).toBe(
    't|-8|300|-70000|9007199254740993|1.5|0.1|-12345678901234.5678|naïve "text"|\\x00ff|2024-02-29|09:30:00.25|' +
      '2024-02-29 09:30:00.25+00|2024-02-29 09:30:00.25|1 day 02:03:04.5|2 mons|{"a b",NULL}|{"a":1,"b":null}|{"k":2}|\n',
  );
  expect(await script('\\set FETCH_COUNT 2\nSELECT id FROM range(5);')).toBe('0\n1\n2\n3\n4\n');
  expect(await script("PREPARE p (date) AS SELECT year($1); EXECUTE p ('2024-02-29');")).toBe('2024\n');

  const csv = 'id,name,amount,day\n1,"a, ""b""",1.50,2024-02-29\n2,,,\n';
  writeFileSync(path.join(server.files, 'in.csv'), csv);
  await script("\\copy entries FROM 'in.csv' CSV HEADER\nBEGIN; DELETE FROM entries; ROLLBACK;");
  await script("\\copy (SELECT * FROM entries ORDER BY id) TO 'out.csv' CSV HEADER");
  expect(readFileSync(path.join(server.files, 'out.csv'), 'utf8')).toBe(csv);
  await expect(script('COPY entries (id) FROM STDIN;\n3\nx\n\\.')).rejects.toThrow('COPY entries, line 2, column id');

  const interrupted = run('timeout', ['--signal=INT', '3', psql, '-X', '-c', 'TABLE endless'], { env });
  await expect(interrupted).rejects.toThrow('due to user request');
});
