/** Seeing and stopping sessions through the catalog, and surviving a catalog query that goes wrong. */
import type pg from 'pg';
import { beforeAll, expect, test, vi } from 'vitest';
import { rowsOf, useServer } from '../../support/server.js';

const password = 'river-stone';
const server = useServer({ env: { FLINTWIRE_ADMIN_PASSWORD: password } });
const RUNAWAY = 'SELECT count(*) FROM pg_class a, pg_class b, pg_class c, pg_class d, pg_class e';
let admin: pg.Client;

async function connect(user: string): Promise<{ client: pg.Client; pid: unknown }> {
  const client = await server.connect({ user, password });
  return { client, pid: (await rowsOf(client, 'SELECT pg_backend_pid()'))[0]?.[0] };
}

const activity = (client: pg.Client, pid: unknown): Promise<unknown[][]> =>
  rowsOf(client, 'SELECT usename, state, query FROM pg_stat_activity WHERE pid = $1', [pid]);

/** Gives the SQLSTATE that the statement will fail with, once it is running. */
async function start(client: pg.Client, pid: unknown, text: string): Promise<{ code: Promise<unknown> }> {
  const code = client.query(text).catch((error: pg.DatabaseError) => error.code);
  await vi.waitFor(async () => expect((await activity(admin, pid))[0]?.[1]).toBe('active'), { timeout: 30_000 });
  return { code };
}

beforeAll(async () => {
  admin = (await connect('admin')).client;
  await admin.query(`CREATE USER ann PASSWORD '${password}'; CREATE USER bob PASSWORD '${password}'`);
});

test('users are roles, without their passwords', async () => {
  const roles = "SELECT rolname, rolsuper, rolpassword FROM pg_authid WHERE rolname !~ '^pg_' ORDER BY 1";
  expect(await rowsOf(admin, roles)).toEqual([
    ['admin', 't', null],
    ['ann', 'f', null],
    ['bob', 'f', null],
  ]);
  const { client } = await connect('ann');
  await expect(client.query(roles)).rejects.toMatchObject({ code: '42501' });
  await admin.query('CREATE TABLE shared (x INT); GRANT SELECT ON shared TO ann');
  const privileges = "SELECT has_table_privilege('shared', 'SELECT'), has_table_privilege('shared', 'INSERT')";
  expect(await rowsOf(client, privileges)).toEqual([['t', 'f']]);
});

test('a statement is shown to its own user and to an administrator, up to any password', async () => {
  const [ann, annAgain, bob] = [await connect('ann'), await connect('ann'), await connect('bob')];
  await ann.client.query(`BEGIN; ALTER USER ann PASSWORD '${password}'`);
  const shown = [['ann', 'idle in transaction', 'BEGIN; ALTER USER ann PASSWORD…']];
  expect(await activity(admin, ann.pid)).toEqual(shown);
  expect(await activity(annAgain.client, ann.pid)).toEqual(shown);
  expect(await activity(bob.client, ann.pid)).toEqual([['ann', null, '<insufficient privilege>']]);
  await ann.client.query('ROLLBACK');
});

test('only the same user or an administrator stops a session', async () => {
  const [ann, annAgain, bob] = [await connect('ann'), await connect('ann'), await connect('bob')];
  const through = (name: string): string => `SELECT ${name}(pid) FROM pg_stat_activity WHERE pid = ${String(ann.pid)}`;
  const first = await start(ann.client, ann.pid, 'SELECT pg_sleep(600)');
  await expect(bob.client.query(through('pg_terminate_backend'))).rejects.toMatchObject({ code: '42501' });
  expect(await rowsOf(annAgain.client, through('pg_cancel_backend'))).toEqual([['t']]);
  expect(await first.code).toBe('57014');
  const second = await start(ann.client, ann.pid, 'SELECT pg_sleep(600)');
  expect(await rowsOf(admin, through('pg_terminate_backend'))).toEqual([['t']]);
  expect(await second.code).toBe('57P01');
  expect(await rowsOf(admin, 'SELECT pg_cancel_backend(-1) FROM pg_am LIMIT 1')).toEqual([['f']]);
});

test('a cancel or a time-out stops a runaway catalog query', async () => {
  const { client, pid } = await connect('ann');
  const timer = setInterval(() => void admin.query('SELECT pg_cancel_backend($1)', [pid]), 300);
  await expect(client.query(RUNAWAY).finally(() => clearInterval(timer))).rejects.toThrow('user request');
  await admin.query('SELECT 1'); // Waits for any cancel that is still on its way.
  await expect(client.query(`SET statement_timeout = 100; ${RUNAWAY}`)).rejects.toMatchObject({ code: '57014' });
  expect(await rowsOf(client, "SELECT 'shared'::regclass")).toEqual([['shared']]);
});

test('a query that recurses without end fails alone', async () => {
  const deep = "SELECT repeat('[', 1000000)::json FROM pg_am";
  await expect(admin.query(deep)).rejects.toMatchObject({ code: expect.stringMatching(/^(54001|58000)$/) });
  expect(await rowsOf(admin, "SELECT 'shared'::regclass")).toEqual([['shared']]);
});
