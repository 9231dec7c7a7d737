/** The server's remote sessions: whose they are, how many there may be, and when they are freed. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest';
import { type RemoteSession, RemoteSessions } from '../../../../server/http/dataframe/sessions.js';
import { untilAborted } from '../../../../src/engine/cancellation.js';
import { errors } from '../../../../src/errors/index.js';
import { LIMITS } from '../../../../src/limits.js';
import { Runtime } from '../../../../src/session/runtime.js';
import { storeUsers } from '../../../support/users.js';

const dataDir = mkdtempSync(path.join(tmpdir(), 'flintwire-remote-'));
const runtime = await Runtime.open({ dataDir });
await storeUsers(runtime, 1);
const sessions = new RemoteSessions(runtime);
const open = (): Promise<RemoteSession> => sessions.open(ANN, { protocol: 'http', clientAddress: '::1', tls: false });
const ANN = { user: 'ann', userId: 1 };

const endless = (signal: AbortSignal): Promise<void> => untilAborted(new Promise(() => undefined), signal);
const caller = (closed = new AbortController().signal): { closed: AbortSignal; send: () => void } => ({
  closed,
  send: () => undefined,
});

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(async () => {
  vi.useRealTimers();
  await sessions.close();
  expect(runtime.sessions.size).toBe(0);
});
afterAll(async () => {
  await runtime.close();
  rmSync(dataDir, { recursive: true });
});

test("another user's token finds nothing", async () => {
  const remote = await open();
  expect(sessions.find(remote.token, 1)).toBe(remote);
  for (const userId of [2, undefined]) expect(() => sessions.find(remote.token, userId)).toThrow('SESSION_NOT_FOUND');
});

test('a session is freed at the idle limit, which a sign of life puts off', async () => {
  const remote = await open();
  vi.advanceTimersByTime(LIMITS.remoteIdleMilliseconds - 1);
  sessions.find(remote.token, 1).keepAlive();
  vi.advanceTimersByTime(LIMITS.remoteIdleMilliseconds - 1);
  expect(sessions.find(remote.token, 1)).toBe(remote);
  vi.advanceTimersByTime(1);
  expect(() => sessions.find(remote.token, 1)).toThrow('SESSION_NOT_FOUND');
  await vi.waitFor(() => expect(runtime.sessions.size).toBe(0));
});

test('a running call is not idle, and the loss of its client stops it', async () => {
  const remote = await open();
  const client = new AbortController();
  const running = remote.serve(1, caller(client.signal), endless);
  vi.advanceTimersByTime(2 * LIMITS.remoteIdleMilliseconds);
  expect(sessions.find(remote.token, 1)).toBe(remote);
  client.abort(errors.connectionLost());
  await expect(running).rejects.toThrow('CONNECTION_LOST');
});

test('the limit on calls, of which a cancel stops only the one that it names', async () => {
  const remote = await open();
  const calls = Array.from({ length: LIMITS.remoteCalls }, (_, id) =>
    remote.serve(id, caller(), endless).catch((error) => error.sqlState),
  );
  await expect(remote.serve(-1, caller(), endless)).rejects.toThrow('LIMIT_EXCEEDED');
  remote.cancel(0);
  await remote.close();
  expect(await Promise.all(calls)).toEqual(calls.map((_, id) => (id === 0 ? '57014' : '57P01')));
});

test('the limit on sessions', async () => {
  for (let i = 0; i < LIMITS.remoteSessions; i++) await open();
  await expect(open()).rejects.toThrow('TOO_MANY_CONNECTIONS');
});
