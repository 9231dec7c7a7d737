/** The jdbc format against a real PostgreSQL. */
import { readFileSync } from 'node:fs';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { useCertificate } from '../../support/certificate.js';
import { type RemoteDatabase, testReads, testWrites } from '../../support/jdbc.js';
import { usePostgres } from '../../support/postgres.js';
import { tuples, useSpark } from '../../support/spark-session.js';

const postgres = usePostgres();
const certificate = await useCertificate();
const { spark } = await useSpark();

const remote: RemoteDatabase = {
  url: () => `jdbc:postgresql://127.0.0.1:${postgres.port}/postgres`,
  login: { user: 'forester', password: 'heartwood42' },
  query: (text) => postgres.query(text),
  caselessText: 'TEXT COLLATE caseless',
  sleep: 'SELECT 1 AS n FROM pg_sleep(60)',
  sleepers: "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'",
};

const read = (query: string, options = {}) =>
  spark.read.format('jdbc').load([], { url: remote.url(), ...remote.login, query, ...options });

beforeAll(async () => {
  await postgres.query(
    `SET scram_iterations = 16; CREATE ROLE forester SUPERUSER LOGIN PASSWORD '${remote.login.password}'`,
  );
  await postgres.query("CREATE COLLATION caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false)");
  const [[file] = []] = await postgres.query('SHOW hba_file');
  await postgres.query(
    `COPY (VALUES ('host all forester all scram-sha-256'), ('host all all all trust')) TO '${String(file)}'`,
  );
  await postgres.query('SELECT pg_reload_conf()');
});

testReads(spark, remote);
testWrites(spark, remote);

test.each([
  ['1::int2', 'smallint', '1'],
  ["'NaN'::float4", 'float', 'NaN'],
  ["'-Infinity'::float8", 'double', '-Infinity'],
  ['2.5::numeric', 'decimal(38,18)', '2.500000000000000000'],
  ['1234::numeric(3, -2)', 'decimal(5,0)', '1200'],
  ['1.5::numeric(50, 20)', 'decimal(38,8)', '1.50000000'],
  ['1234.5::money', 'double', '1234.5'],
  ["'a'::char(3)", 'string', 'a  '],
  ["B'1'::bit(1)", 'boolean', 'true'],
  ["B'101'::bit(3)", 'binary', '101'],
  ["'infinity'::date", 'date', '9999-12-31'],
  ["'0044-03-15 BC'::date", 'date', '-0043-03-15'],
  ["'10:20:30.5'::time", 'timestamp', '1970-01-01 10:20:30.5'],
  ["'2031-01-01 00:00+02'::timestamptz", 'timestamp', '2030-12-31 22:00:00'],
  ["'1 day'::interval", 'string', '1 day'],
  ['\'{"a": 1}\'::jsonb', 'string', '{"a": 1}'],
  ["ARRAY['a,\"b', NULL, 'NULL']", 'array<string>', '[a,"b, null, NULL]'],
  ['ARRAY[1.5]::numeric(3, 1)[]', 'array<decimal(3,1)>', '[1.5]'],
  ["ARRAY['::1'::inet]", 'array<string>', '[::1]'],
])('%s is read as %s', async (value, type, text) => {
  const frame = read(`SELECT ${value} AS x`);
  expect([await frame.dtypes(), await tuples(frame.selectExpr('string(x)'))]).toEqual([[['x', type]], [[text]]]);
});

test("a timestamp without a zone is on the session's clocks, in both directions", async () => {
  await spark.sql("SET TIME ZONE 'Asia/Tokyo'");
  onTestFinished(async () => {
    await spark.sql("SET TIME ZONE 'UTC'");
  });
  await postgres.query('CREATE TABLE clocks (wall timestamp, instant timestamptz)');
  const frame = await spark.sql(
    "SELECT TIMESTAMP '2031-01-01 09:00:00' AS wall, TIMESTAMP '2031-01-01 09:00:00' AS instant",
  );
  await frame.write.mode('append').jdbc(remote.url(), 'clocks', remote.login);
  expect(await postgres.query("SELECT wall::text, (instant AT TIME ZONE 'UTC')::text FROM clocks")).toEqual([
    ['2031-01-01 09:00:00', '2031-01-01 00:00:00'],
  ]);
  expect(await tuples(read('SELECT * FROM clocks').where("wall = TIMESTAMP '2031-01-01 09:00:00'"))).toEqual(
    await tuples(frame),
  );
  expect(await read('SELECT wall FROM clocks', { preferTimestampNTZ: true }).dtypes()).toEqual([
    ['wall', 'timestamp_ntz'],
  ]);
});

test('arrays are written, and a string with a NUL is refused', async () => {
  const write = async (query: string): Promise<void> =>
    (await spark.sql(query)).write.mode('append').jdbc(remote.url(), 'lists', remote.login);
  await write("SELECT array('a\"\\\\', NULL, '') AS words, array(1L) AS numbers");
  expect(await postgres.query('SELECT * FROM lists')).toEqual([[['a"\\', null, ''], ['1']]]);
  await expect(write('SELECT array(char(0)) AS words')).rejects.toThrow('holds a NUL');
});

test('a session is prepared as the options say', async () => {
  const options = {
    sessionInitStatement: 'CREATE TEMP TABLE seed AS SELECT 2 AS n',
    prepareQuery: 'WITH twice AS (SELECT 2 * n AS n FROM seed)',
    currentSchema: 'pg_catalog',
  };
  expect(await tuples(read('SELECT n, current_schema AS s FROM twice', options))).toEqual([[4, 'pg_catalog']]);
});

test("this process's own PGPASSWORD is never sent", async () => {
  vi.stubEnv('PGPASSWORD', remote.login.password);
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(read('SELECT 1', { password: '' }).collect()).rejects.toThrow('Set the option password');
});

test('TLS is used once the server has it, and is checked or required as asked', async () => {
  await expect(read('SELECT 1', { sslmode: 'require' }).collect()).rejects.toMatchObject({ sqlState: '08001' });
  const pem = readFileSync(certificate.keyFile, 'utf8') + certificate.pem;
  await postgres.query(
    `COPY (SELECT regexp_split_to_table('${pem}', '[\\r\\n]+')) TO PROGRAM 'umask 077; tee server.key > server.crt'`,
  );
  await postgres.query('ALTER SYSTEM SET ssl = on');
  await postgres.query('SELECT pg_reload_conf()');
  const encrypted = (options = {}) => tuples(read('SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()', options));
  await expect.poll(encrypted, { timeout: 30_000 }).toEqual([[true]]);
  expect(await encrypted({ sslmode: 'disable' })).toEqual([[false]]);
  await expect(encrypted({ ssl: true })).rejects.toThrow('self-signed');
});

test('a connection that is lost half way fails the read', async () => {
  const query =
    'SELECT n, CASE WHEN n = 5000 THEN pg_terminate_backend(pg_backend_pid()) END AS ends FROM generate_series(1, 9000) n';
  await expect(read(query).collect()).rejects.toThrow('FAILED_JDBC');
});

test('no connection is left open', async () => {
  const count = () => postgres.query("SELECT count(*)::int FROM pg_stat_activity WHERE usename = 'forester'");
  await expect.poll(count, { timeout: 30_000 }).toEqual([[0]]);
});
