/** The jdbc format against a real MariaDB. */
import { beforeAll, expect, test } from 'vitest';
import { useCertificate } from '../../support/certificate.js';
import { type RemoteDatabase, testReads, testWrites } from '../../support/jdbc.js';
import { tuples, useSpark } from '../../support/spark-session.js';
import { useMariadb } from '../support/mariadb.js';

const certificate = await useCertificate();
const mariadb = useMariadb(`--ssl-cert=${certificate.file}`, `--ssl-key=${certificate.keyFile}`);
const withoutTls = useMariadb();
const { spark } = await useSpark();

const remote: RemoteDatabase = {
  url: () => `jdbc:mysql://127.0.0.1:${mariadb.port}/woods`,
  login: { user: 'forester', password: 'heartwood42' },
  query: (text) => mariadb.query(text, 'woods'),
  caselessText: 'VARCHAR(20) COLLATE utf8mb4_general_ci',
  sleep: 'SELECT SLEEP(60) AS n FROM trees',
  sleepers: "SELECT count(*) FROM information_schema.processlist WHERE state = 'User sleep'",
};

const read = (table: string, options = {}) => spark.read.jdbc(remote.url(), table, { ...remote.login, ...options });

beforeAll(async () => {
  await mariadb.query('CREATE DATABASE woods');
  await mariadb.query(`GRANT ALL ON *.* TO forester IDENTIFIED BY '${remote.login.password}'`);
  // The hardest setting: values that do not fit are cut, a backslash is plain, and the zone is not UTC.
  await mariadb.query("SET GLOBAL sql_mode = 'NO_BACKSLASH_ESCAPES', GLOBAL time_zone = '+05:00'");
});

testReads(spark, remote);
testWrites(spark, remote);

test.each([
  ['BOOLEAN', '2', 'boolean', 'true'],
  ['BIT(8)', "b'1000001'", 'binary', 'A'],
  ['TINYINT', '-128', 'tinyint', '-128'],
  ['TINYINT UNSIGNED', '255', 'smallint', '255'],
  ['MEDIUMINT UNSIGNED', '16777215', 'int', '16777215'],
  ['INT UNSIGNED ZEROFILL', '8', 'bigint', '8'],
  ['BIGINT UNSIGNED', '18446744073709551615', 'decimal(20,0)', '18446744073709551615'],
  ['DECIMAL(5, 2) UNSIGNED', '1.5', 'decimal(5,2)', '1.50'],
  ['DECIMAL(50, 20)', '1.5', 'decimal(38,8)', '1.50000000'],
  ['VARCHAR(5) CHARACTER SET latin1', "'é'", 'string', 'é'],
  ['VARCHAR(5) COLLATE utf8mb4_bin', "'é'", 'string', 'é'],
  ['VARBINARY(5)', "'ab'", 'binary', 'ab'],
  ["ENUM('oak', 'ash')", "'ash'", 'string', 'ash'],
  ['JSON', "'[1]'", 'string', '[1]'],
  ['YEAR', '2031', 'date', '2031-01-01'],
  ['TIME(1)', "'10:20:30.5'", 'timestamp', '1970-01-01 10:20:30.5'],
  ['DATETIME', "'2031-01-01 05:00:00'", 'timestamp', '2031-01-01 05:00:00'],
  ['TIMESTAMP', "'2031-01-01 05:00:00'", 'timestamp', '2031-01-01 00:00:00'],
])('%s is read as Spark reads it', async (declared, value, type, text) => {
  await remote.query(`CREATE OR REPLACE TABLE sample (x ${declared}) AS SELECT ${value} AS x`);
  expect([await read('sample').dtypes(), await tuples(read('sample').selectExpr('string(x)'))]).toEqual([
    [['x', type]],
    [[text]],
  ]);
});

test('a date of zeros is an error, unless it is read as text', async () => {
  await remote.query("CREATE TABLE zeros (day DATE) AS SELECT '0000-00-00' AS day");
  await expect(read('zeros').collect()).rejects.toThrow('customSchema');
  expect(await tuples(read('zeros', { customSchema: 'day STRING' }))).toEqual([['0000-00-00']]);
});

test('TLS is used where the server has it, and is checked or required as asked', async () => {
  const table =
    "(SELECT variable_value <> '' AS tls FROM information_schema.session_status WHERE variable_name = 'SSL_CIPHER') t";
  const plain = (options: object) =>
    spark.read.jdbc(`jdbc:mysql://127.0.0.1:${withoutTls.port}`, table, { user: 'root', ...options });
  expect(await tuples(read(table))).toEqual([[1]]);
  expect(await tuples(read(table, { useSSL: false }))).toEqual([[0]]);
  expect(await tuples(plain({}))).toEqual([[0]]);
  await expect(plain({ sslMode: 'REQUIRED' }).collect()).rejects.toMatchObject({ sqlState: '08001' });
  await expect(read(table, { sslMode: 'VERIFY_CA' }).collect()).rejects.toThrow('self-signed');
});

test('NaN is refused', async () => {
  const frame = await spark.sql("SELECT double('NaN') AS x");
  await expect(frame.write.jdbc(remote.url(), 'woods.numbers', remote.login)).rejects.toThrow('MySQL cannot store NaN');
});

test('a connection that is lost half way fails the read', async () => {
  const reading = expect(read(`(${remote.sleep}) AS slow`).collect()).rejects.toThrow('FAILED_JDBC');
  const sleeping = "SELECT id FROM information_schema.processlist WHERE state = 'User sleep'";
  await expect.poll(() => remote.query(sleeping), { timeout: 30_000 }).toHaveLength(1);
  await remote.query(`KILL ${String((await remote.query(sleeping))[0]?.[0])}`);
  await reading;
});

test('no connection is left open', async () => {
  const list = () => remote.query("SELECT info FROM information_schema.processlist WHERE user = 'forester'");
  await expect.poll(list, { timeout: 30_000 }).toEqual([]);
});
