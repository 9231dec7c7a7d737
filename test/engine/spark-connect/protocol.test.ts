/** Sessions, reattachment and errors, against a stand-in for the server. */
import grpc from '@grpc/grpc-js';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { parseAddress } from '../../../src/engine/spark-connect/address.js';
import { SparkCluster } from '../../../src/engine/spark-connect/cluster.js';
import { spark } from '../../../src/engine/spark-connect/spark-sql.js';
import { collectRows } from '../../../src/engine/batch-stream.js';
import { LIMITS } from '../../../src/limits.js';
import { ConnectServer, responsesFor, sparkError } from '../../support/connect-server.js';

const ROWS = [[1], [2], [3]];
const PLAN = { root: { sql: { text: 'SELECT n' } } };
const BROKEN = { code: grpc.status.UNAVAILABLE, details: 'Connection dropped' };

let server: ConnectServer;
let cluster: SparkCluster;
const query = (signal = new AbortController().signal) => cluster.rows(spark`SELECT n`, signal);

beforeEach(async () => {
  server = await new ConnectServer().start();
  const address = parseAddress(`sc://127.0.0.1:${server.port}/;token=a%2Fb;x-route=west;user_id=boat`);
  cluster = new SparkCluster({ address, catalogName: 'cluster' });
});
afterEach(async () => {
  await cluster.close();
  server.stop();
});

test('shares a session, sends the token and headers, and releases each result', async () => {
  expect([await query(), await query()]).toEqual([ROWS, ROWS]);
  expect(server.requests('Config')).toMatchObject([{ user: { id: 'boat' } }]);
  for (const { headers } of server.calls)
    expect(headers.getMap()).toMatchObject({ authorization: 'Bearer a/b', 'x-route': 'west' });
  await expect.poll(() => server.requests('ReleaseExecute')).toHaveLength(2);
  expect(server.requests('Interrupt')).toEqual([]);
});

test.each([0, 1, 2, 3, 4, 5])('attaches again where a call ends or breaks before response %i', async (position) => {
  for (const fault of ['end', BROKEN] as const) {
    server.faults.set(position, fault);
    expect(await query()).toEqual(ROWS);
  }
  expect(server.requests('ExecutePlan')).toHaveLength(2);
  expect(server.requests('ReattachExecute')).toHaveLength(2);
});

test('opens a new session, with the same settings, where the server has lost one', async () => {
  await query();
  server.forget();
  expect(await query()).toEqual(ROWS);
  const [first, second] = server.requests('Config');
  expect(second.sessionId).not.toBe(first.sessionId);
  expect(second.operation).toEqual(first.operation);
});

test('fails, and does not start over, where the server loses a result that has begun', async () => {
  server.faults.set(3, 'end');
  const result = cluster.execute(PLAN, {});
  expect((await result.next())?.rowCount).toBe(2);
  server.forget();
  await expect(result.next()).rejects.toThrow(/^\[SPARK_CLUSTER_LOST_RESULT\]/);
  expect(server.requests('ExecutePlan')).toHaveLength(1);
});

test.each([
  ['a batch', [0, 3, 4, 5]],
  ['a chunk', [0, 1, 3, 4, 5]],
  ['the last chunk', [0, 1, 2, 3, 5]],
  ['its place', [0, 1, 2, 1, 2, 3, 4, 5]],
])('fails where the stream has lost %s', async (_, positions) => {
  server.responses = positions.map((i) => responsesFor([[1, 2], [3]])[i]!);
  await expect(query()).rejects.toThrow(/^\[SPARK_CLUSTER_LOST_RESULT\]/);
});

test('interrupts the operation when the statement is aborted', async () => {
  server.faults.set(0, 'hang');
  const aborter = new AbortController();
  const answer = query(aborter.signal);
  await expect.poll(() => server.requests('ExecutePlan')).toHaveLength(1);
  aborter.abort(new Error('Enough'));
  await expect(answer).rejects.toThrow('Enough');
  const [{ operationId }] = server.requests('ExecutePlan');
  await expect.poll(() => server.requests('ReleaseExecute')).toMatchObject([{ operationId }]);
  expect(server.requests('Interrupt')).toMatchObject([{ operationId }]);
});

test('says that the cluster is down, and finds it again', async () => {
  await query();
  server.stop();
  server.forget();
  await expect(query()).rejects.toMatchObject({ condition: 'SPARK_CLUSTER_UNAVAILABLE', sqlState: '58000' });
  await server.start();
  expect(await query()).toEqual(ROWS);
});

test.each([
  ['CAST_INVALID_INPUT', '22018', '22P02'],
  ['SOMETHING_NEW.IN_DETAIL', '42K09', '42000'],
  ['SOMETHING_NEW', '22008', '22008'],
  ['INTERNAL_ERROR', 'XX000', '58000'],
])("keeps Spark's condition %s, and gives a code that clients know", async (condition, sparks, sqlState) => {
  server.faults.set(
    1,
    sparkError(condition, `It went wrong. SQLSTATE: ${sparks}\n== SQL (line 1) ==\nSELECT c1`, sparks),
  );
  await expect(query()).rejects.toMatchObject({ message: `[${condition}] It went wrong.`, sqlState });
});

test('ends the sessions beyond the limit that were used longest ago', async () => {
  const under = (i) => collectRows(cluster.execute(PLAN, { setting: String(i) }));
  for (let i = 0; i < LIMITS.clusterSessions; i++) await under(i);
  expect(server.requests('ReleaseSession')).toEqual([]);
  await under('one more');
  await expect
    .poll(() => server.requests('ReleaseSession'))
    .toMatchObject([{ sessionId: server.requests('Config')[0].sessionId }]);
});
