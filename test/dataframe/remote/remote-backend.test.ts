/** A remote session behaves as an embedded one does, under the server's users and limits. */
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { functions as F, SparkSession } from '../../../src/index.js';
import { LIMITS } from '../../../src/limits.js';
import { rowsOf, startServer, type TestServer, useServer } from '../../support/server.js';
import { tuples, useSpark } from '../../support/spark-session.js';

const { spark: embedded } = await useSpark();
const server = useServer();
const ENDLESS = 2 ** 50;

function open({ httpPort }: TestServer, login = ''): Promise<SparkSession> {
  return SparkSession.builder().remote(`http://${login}127.0.0.1:${httpPort}`).create();
}

let spark: SparkSession;
beforeAll(async () => void (spark = await open(server)));
afterAll(() => spark.stop());

const EVERY_TYPE = `SELECT NULL AS nothing, id, id, IF(id % 3 = 0, NULL, named_struct(
  'b', id % 2 = 0, 't', -1Y, 's', 2S, 'f', 1.5F, 'd', -0.0D, 'n', double('NaN'), 'd4', -1.25BD, 'd9', -12345.678BD,
  'd18', -1234567890.12345BD, 'd38', -1234567890123456789012345678.9BD, 'text', concat('é', id), 'bytes', X'00FF',
  'day', DATE'0001-02-03', 'at', TIMESTAMP'2031-02-03 04:05:06.789012', 'local', TIMESTAMP_NTZ'1901-02-03 04:05:06',
  'time', TIME'01:02:03', 'ym', INTERVAL '-1-2' YEAR TO MONTH, 'dt', INTERVAL '1 02' DAY TO HOUR,
  'long', make_interval(1, 2, 0, 3, 2000000000, 0, 0), 'v', parse_json('{"a":[1]}'), 'none', array(), 'empty', struct(),
  'list', array(array(id, NULL), NULL), 'map', map('k', array(id), 'j', NULL))) AS everything FROM range(10) ORDER BY 2`;

test('every type comes back as it does in this process', async () => {
  expect(await spark.sql(EVERY_TYPE).collect()).toEqual(await embedded.sql(EVERY_TYPE).collect());
  expect(await spark.sql(EVERY_TYPE).dtypes()).toEqual(await embedded.sql(EVERY_TYPE).dtypes());
  const arrow = await spark.sql("SELECT 1.25BD AS d, true AS b, 'x' AS s").toArrow();
  expect([String(arrow.get(0)?.d), arrow.get(0)?.b, arrow.get(0)?.s]).toEqual(['125', true, 'x']);
  expect(await spark.range(2).select().collect()).toEqual([{}, {}]);
});

test('values that JSON lacks go out unchanged', async () => {
  const row = [2n ** 63n - 1n, NaN, -0, -Infinity, Uint8Array.of(0, 255), 'a\n\0"$', new Map([['$', ['bigint', '1']]])];
  const schema = 'a BIGINT, b DOUBLE, c DOUBLE, d FLOAT, e BINARY, f STRING, g MAP<STRING, ARRAY<STRING>>';
  expect(await tuples(spark.createDataFrame([row], schema))).toEqual([row]);
  expect(await tuples(spark.sql('SELECT :n + 1', { n: 2n ** 60n }))).toEqual([[2n ** 60n + 1n]]);
});

test('a session keeps its own views, settings and transaction, and stop rolls back', async () => {
  const own = await spark.newSession();
  await own.conf.set('spark.sql.session.timeZone', 'Asia/Tokyo');
  await own.range(3).createTempView('mine');
  expect([await own.table('mine').count(), await spark.catalog.tableExists('mine')]).toEqual([3, false]);
  expect(await tuples(own.createDataFrame([['2030-01-01 09:00:00']], 't TIMESTAMP'))).toEqual([
    [new Date('2030-01-01T00:00:00Z')],
  ]);
  await own.sql('CREATE TABLE kept (n INT)');
  await own.sql('BEGIN');
  await own.sql('INSERT INTO kept VALUES (?)', [7]);
  expect(await own.catalog.tableExists('missing')).toBe(false);
  expect(await tuples(own.table('kept'))).toEqual([[7]]);
  await own.stop();
  expect(await spark.table('kept').count()).toBe(0);
  await expect(own.range(1).count()).rejects.toMatchObject({ condition: 'SESSION_CLOSED' });
});

test('errors keep their condition, before the first row and after it', async () => {
  await expect(spark.range(1).select('di').collect()).rejects.toMatchObject({
    name: 'SqlError',
    condition: 'UNRESOLVED_COLUMN.WITH_SUGGESTION',
    sqlState: '42703',
  });
  const late = spark.sql("SELECT IF(id < 50000, id, raise_error('late')) FROM range(60000)");
  await expect(late.collect()).rejects.toMatchObject({ condition: 'USER_RAISED_EXCEPTION' });
});

test('an endless result streams, other statements run meanwhile, and leaving the loop frees it', async () => {
  for await (const { id } of spark.range(ENDLESS)) {
    if (id !== 5000n) continue;
    expect(await spark.range(4).count()).toBe(4);
    break;
  }
  expect(await spark.range(5).count()).toBe(5);
});

test('statement_timeout stops a query, and idle_in_transaction_session_timeout a session', async () => {
  const own = await spark.newSession();
  await own.conf.set('statement_timeout', 500);
  await expect(own.range(ENDLESS).agg(F.max('id')).collect()).rejects.toMatchObject({ sqlState: '57014' });
  await own.conf.set('idle_in_transaction_session_timeout', 1);
  await own.sql('BEGIN');
  const condition = (): Promise<unknown> =>
    own
      .range(1)
      .count()
      .catch((error) => error.condition);
  await expect.poll(condition, { timeout: 60_000 }).toBe('INVALID_HANDLE.SESSION_NOT_FOUND');
  await own.stop();
});

test('a function of this program is refused by name, and the session goes on', async () => {
  const doubled = spark.range(2).select(F.udf((id: bigint) => id * 2n, 'bigint')('id'));
  await expect(doubled.collect()).rejects.toMatchObject({
    sqlState: '0A000',
    reason: expect.stringContaining('LANGUAGE JAVASCRIPT'),
  });
  await spark.sql('CREATE TEMPORARY FUNCTION twice(n INT) RETURNS INT LANGUAGE JAVASCRIPT AS $$ return n * 2; $$');
  expect(await tuples(spark.sql('SELECT twice(4)'))).toEqual([[8]]);
});

test('paths are held to --allow-path', async () => {
  const outside = path.join(server.files, '..', 'outside');
  for (const action of [
    () => spark.read.text(outside).count(),
    () => spark.range(1).write.json(outside),
    () => spark.range(1).write.option('path', outside).saveAsTable('elsewhere'),
  ]) {
    await expect(action()).rejects.toMatchObject({ sqlState: '42501' });
  }
});

test("a global view's query stays on the server", async () => {
  await spark.range(2).createGlobalTempView('shared');
  const backend = await spark.turns.take((each) => Promise.resolve(each));
  const table = { kind: 'table', name: ['global_temp', 'shared'] } as const;
  expect(await backend.pin(table)).toEqual(table);
  expect(await spark.table('global_temp.shared').count()).toBe(2);
});

test('a long chain of steps runs, and one past the limit is refused', async () => {
  const chain = (length: number): Promise<number> =>
    Array.from({ length })
      .reduce<ReturnType<typeof spark.range>>((frame) => frame.alias('a'), spark.range(1))
      .count();
  expect(await chain(300)).toBe(1);
  await expect(chain(LIMITS.planDepth)).rejects.toMatchObject({ sqlState: '54001' });
});

test('a wrong address is refused without being repeated', () => {
  expect(() => SparkSession.builder().remote('sc://ann:hush@localhost')).toThrow(/^(?!.*hush).*HTTP port/);
  return expect(
    SparkSession.builder().remote(`http://127.0.0.1:${server.httpPort}`).config('dataDir', 'x').create(),
  ).rejects.toThrow('takes no dataDir');
});

describe('with users', () => {
  test('the login is checked, and a server that dies is an error and not the end of the rows', async () => {
    const guarded = await startServer({ env: { FLINTWIRE_ADMIN_PASSWORD: 'p@ss:é' } });
    onTestFinished(() => guarded.stop());
    await expect(open(guarded, 'admin:wrong@')).rejects.toMatchObject({ sqlState: '28P01' });
    await rowsOf(await guarded.connect({ user: 'admin', password: 'p@ss:é' }), "CREATE USER ann PASSWORD 'hers'");
    const ann = await open(guarded, 'ann:hers@');
    expect(await tuples(ann.sql('SELECT current_user()'))).toEqual([['ann']]);
    await expect(ann.sql("CREATE USER bob PASSWORD 'his'")).rejects.toMatchObject({ sqlState: '42501' });

    const admin = await open(guarded, `admin:${encodeURIComponent('p@ss:é')}@`);
    const reading = async (): Promise<void> => {
      for await (const { id } of admin.range(ENDLESS)) if (id === 0n) await guarded.kill();
    };
    await expect(reading()).rejects.toMatchObject({ condition: 'CONNECTION_LOST' });
    await Promise.all([ann.stop(), admin.stop()]);
  });
});
