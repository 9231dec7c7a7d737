/** The HTTP routes, and who may reach them. The tests build on one another. */
import { once } from 'node:events';
import { type IncomingMessage, request, type RequestOptions } from 'node:http';
import { json } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { SparkSession } from '../../../src/index.js';
import { HttpClient } from '../../support/http.js';
import { useServer } from '../../support/server.js';

const server = useServer();

async function call(path: string, options: RequestOptions = {}): Promise<{ status?: number; body: unknown }> {
  const sent = request({ host: '127.0.0.1', port: server.httpPort, path, ...options }).end();
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  return { status: response.statusCode, body: await json(response) };
}

test('/health', async () => {
  expect(await call('/health')).toEqual({ status: 200, body: { status: 'ok' } });
});

test('/tables lists what is committed, and /connections what each client is doing', async () => {
  const client = await server.connect({ application_name: '<b>report</b>' });
  await client.query(
    'CREATE TABLE b AS SELECT * FROM range(3); CREATE VIEW a AS SELECT 1; CREATE TEMPORARY VIEW c AS SELECT 1',
  );
  await client.query('BEGIN; CREATE TABLE d (n int)');
  expect((await call('/tables')).body).toEqual([
    { database: 'default', name: 'a', kind: 'view' },
    {
      database: 'default',
      name: 'b',
      kind: 'managed',
      format: 'parquet',
      files: 1,
      rows: 3,
      bytes: expect.any(Number),
    },
  ]);
  expect((await call('/connections')).body).toMatchObject([
    {
      user: 'tester',
      database: 'spark',
      applicationName: '<b>report</b>',
      clientAddress: '127.0.0.1',
      state: 'idle in transaction',
    },
  ]);
});

test('/connections lists HTTP and DataFrame sessions while they are open', async () => {
  const others = async (): Promise<unknown[]> =>
    ((await call('/connections')).body as { protocol: string }[]).filter(({ protocol }) => protocol !== 'postgres');
  const http = await new HttpClient(server).inNewSession();
  await http.rows('BEGIN');
  const spark = await SparkSession.builder().remote(`http://127.0.0.1:${server.httpPort}`).create();
  expect(await others()).toMatchObject([
    { protocol: 'http', user: 'anonymous', state: 'idle in transaction', clientAddress: '127.0.0.1', tls: false },
    { protocol: 'dataframe', state: 'idle' },
  ]);
  await Promise.all([spark.stop(), http.fetch('/session', undefined, { method: 'DELETE' })]);
  expect(await others()).toEqual([]);
});

test('nothing else is served', async () => {
  expect((await call('/nowhere')).status).toBe(404);
  expect((await call('/tables', { method: 'DELETE' })).status).toBe(404);
});

test.each([
  ['localhost:8433', 200],
  ['[::1]:8433', 200],
  ['site.example', 403],
  ['localhost.site.example:8433', 403],
])('the Host %s gets %i', async (host, status) => {
  expect((await call('/tables', { headers: { host } })).status).toBe(status);
});

test.each([
  [{ origin: 'http://localhost:8433', 'sec-fetch-site': 'same-origin' }, 200],
  [{ origin: 'http://site.example' }, 403],
  [{ origin: 'http://localhost:3000' }, 403],
  [{ origin: 'null' }, 403],
  [{ 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' }, 403],
  [{ 'sec-fetch-site': 'same-site' }, 403],
])('a request with %j gets %i', async (headers, status) => {
  expect((await call('/session', { method: 'POST', headers: { host: 'localhost:8433', ...headers } })).status).toBe(
    status,
  );
});

test('once there are users, the lists need a password, and show others only to an administrator', async () => {
  await (await server.connect()).query("CREATE USER ann PASSWORD 'a:b'; CREATE USER bo PASSWORD 'two'");
  await server.connect({ user: 'bo', password: 'two' });
  for (const auth of [undefined, 'ann:two', 'nobody:two', 'ann'])
    expect((await call('/tables', { auth })).status).toBe(401);
  expect((await call('/log-out', { method: 'POST', auth: 'ann:a:b' })).status).toBe(401);
  expect((await call('/tables', { auth: 'logged-out:logged-out' })).status).toBe(401);
  expect((await call('/health')).status).toBe(200);
  expect((await call('/connections', { auth: 'ann:a:b' })).body).toMatchObject(
    ['tester', 'anonymous', 'tester', 'bo'].map((user) => ({ user })),
  );
  expect((await call('/connections', { auth: 'bo:two' })).body).toMatchObject([{ user: 'bo' }]);
});
