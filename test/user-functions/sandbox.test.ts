/** Functions that clients send: what they cannot reach, their limits, and how long they last. */
import type pg from 'pg';
import { beforeAll, expect, test } from 'vitest';
import { LIMITS } from '../../src/limits.js';
import { rowsOf, useServer } from '../support/server.js';

const MEGABYTE = 1024 * 1024;
const server = useServer();
let client: pg.Client;

beforeAll(async () => void (client = await server.connect()));

async function define(body: string, returns = 'STRING', on = client): Promise<void> {
  await on.query(`CREATE OR REPLACE TEMPORARY FUNCTION f(x INT) RETURNS ${returns} LANGUAGE JAVASCRIPT AS $$${body}$$`);
}

async function evaluate(body: string, returns?: string): Promise<unknown> {
  await define(body, returns);
  return (await rowsOf(client, 'SELECT f(1)'))[0]?.[0];
}

test('a function sees nothing of the host', async () => {
  const names = ['process', 'require', 'fetch', 'console', 'std', 'os', 'setTimeout', 'WebAssembly'];
  const body = `const global = (() => {}).constructor('return this')();
    return ${JSON.stringify(names)}.filter((name) => name in global).join()`;
  expect(await evaluate(body)).toBe('');
});

test('globals do not outlast their statement', async () => {
  await define('return (globalThis.calls = (globalThis.calls ?? 0) + 1)', 'INT');
  for (let run = 0; run < 2; run++) expect(await rowsOf(client, 'SELECT max(f(1)) FROM range(3)')).toEqual([['3']]);
});

test('results of the wrong type are NULL, with one warning', async () => {
  const own = await server.connect();
  const notices: unknown[] = [];
  own.on('notice', ({ message }) => notices.push(message));
  await define('return x % 2 ? "odd" : x', 'INT', own);
  expect(await rowsOf(own, 'SELECT count(f(int(id))) FROM range(5000)')).toEqual([['2500']]);
  expect(notices).toEqual(["The function f gave 'odd', which is no INT. Such results are NULL."]);
});

test('memory is capped', async () => {
  const allocating = (bytes: number): string => `return new Uint8Array(${bytes}).length`;
  const below = LIMITS.sandboxMemoryBytes - 16 * MEGABYTE;
  expect(await evaluate(allocating(below), 'INT')).toBe(String(below));
  await expect(evaluate(allocating(LIMITS.sandboxMemoryBytes), 'INT')).rejects.toMatchObject({ code: '53200' });
});

test.each([
  ['const all = []; for (;;) all.push(new ArrayBuffer(1e7))', '53200', 'memory'],
  ['return "x".repeat(1e9)', '53200', 'memory'],
  ['const down = () => down() + 1; return down()', '38000', 'stack overflow'],
  ['return eval("[".repeat(1e6))', '38000', 'stack overflow'],
  ['const ring = []; ring.push(ring); return ring', '38000', 'stack overflow'],
  ['throw { toString() { throw 1 } }', '38000', 'cannot be shown'],
  ['Array.prototype.toJSON = () => 5; return "a"', '38000', 'cannot be read'],
])('%s fails its statement alone', async (body, code, words) => {
  await expect(evaluate(body)).rejects.toMatchObject({ code, message: expect.stringContaining(words) as string });
  expect(await evaluate('return "well"')).toBe('well');
});

test('an endless loop leaves the server free, and can be cancelled', async () => {
  const looping = await server.connect();
  const [[processId] = []] = await rowsOf(looping, 'SELECT pg_backend_pid()');
  await define('for (;;);', 'INT', looping);
  await define('return "beside it"');
  const outcome = looping.query('SELECT f(1)').catch((error: unknown) => error);

  expect(await rowsOf(client, 'SELECT f(1)')).toEqual([['beside it']]);
  expect((await fetch(`http://127.0.0.1:${server.httpPort}/health`)).status).toBe(200);
  await client.query(`SELECT pg_cancel_backend(${String(processId)})`);
  expect(await outcome).toMatchObject({ code: '57014' });
  expect(await rowsOf(looping, 'SELECT 1 + 1')).toEqual([['2']]);
});

test('more statements than threads each get their turn', async () => {
  const clients = await Promise.all(Array.from({ length: LIMITS.sandboxThreads + 1 }, () => server.connect()));
  const answers = clients.map(async (each, i) => {
    await define(`return x + ${i}`, 'INT', each);
    return (await rowsOf(each, 'SELECT max(f(int(id))) FROM range(3000)'))[0]?.[0];
  });
  expect(await Promise.all(answers)).toEqual(clients.map((_, i) => String(2999 + i)));
});

test('a temporary function is private, and a stored one outlives a crash', async () => {
  await define('return "mine"');
  await client.query('CREATE FUNCTION kept(x INT) RETURNS INT STRICT LANGUAGE JAVASCRIPT AS $$return x + 1$$');
  await expect((await server.connect()).query('SELECT f(1)')).rejects.toMatchObject({ code: '42883' });
  await server.kill();
  await server.start();
  client = await server.connect();
  expect(await rowsOf(client, 'SELECT kept(1), kept(NULL)')).toEqual([['2', null]]);
  expect(await rowsOf(client, 'SHOW USER FUNCTIONS')).toEqual([['spark_catalog.default.kept']]);
});
