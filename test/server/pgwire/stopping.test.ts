/** Every way to stop a query, and that the server stays responsive meanwhile. A query here would run for hours. */
import { serialize } from 'pg-protocol';
import { expect, test, vi } from 'vitest';
import { rowsOf, useServer } from '../../support/server.js';
import { decode, describe, WireClient } from '../../support/wire-client.js';

const server = useServer({ args: ['--drain-timeout', '100ms'] });
const ENDLESS = 'SELECT max(id % 7) AS m FROM range(100000000000000)';
const FLOOD = 'SELECT id FROM range(100000000000000)';

interface Running {
  readonly client: WireClient;
  readonly processId: number;
  readonly cancel: (secretOffset?: number) => Promise<void>;
}

async function stateOf(processId: number): Promise<string | undefined> {
  const response = await fetch(`http://127.0.0.1:${server.httpPort}/connections`);
  const connections = (await response.json()) as { processId: number; state: string }[];
  return connections.find((each) => each.processId === processId)?.state;
}

function reaches(processId: number, state: string | undefined): Promise<void> {
  return vi.waitFor(async () => expect(await stateOf(processId)).toBe(state), { timeout: 60_000, interval: 10 });
}

async function connect(): Promise<Running> {
  const client = await WireClient.open(server.port);
  client.send(serialize.startup({ user: 'tester', database: 'spark' }));
  const key = (await client.until('Z')).map(decode).find(({ name }) => name === 'backendKeyData');
  const { processID: processId, secretKey } = key as { processID: number; secretKey: number };
  async function cancel(secretOffset = 0): Promise<void> {
    const canceller = await WireClient.open(server.port);
    expect(await canceller.exchange(serialize.cancel(processId, secretKey ^ secretOffset))).toEqual([]);
  }
  return { client, processId, cancel };
}

async function start(text: string): Promise<Running> {
  const running = await connect();
  running.client.send(serialize.query(text));
  await reaches(running.processId, 'active');
  return running;
}

const ending = async (client: WireClient): Promise<string[]> => (await client.until('Z')).slice(-2).map(describe);

test('a cancel needs the right key, and leaves the connection usable', async () => {
  const { client, processId, cancel } = await start(ENDLESS);
  await cancel(1);
  expect(await stateOf(processId)).toBe('active');
  await cancel();
  expect(await ending(client)).toEqual(['error ERROR 57014', 'readyForQuery I']);
  await cancel();
  expect(await client.exchange(serialize.query('SELECT 1'))).toContain('dataRow "1"');
});

test('a cancel stops a result that the client is not reading', async () => {
  const { client, processId, cancel } = await connect();
  client.send(serialize.query(FLOOD));
  await client.until('D');
  client.socket.pause();
  await cancel();
  await reaches(processId, 'idle');
  client.close();
});

test('a cancel stops a COPY that waits for data', async () => {
  const { client, cancel } = await start('CREATE TABLE awaited (n int); COPY awaited FROM STDIN');
  await client.until('G');
  await cancel();
  expect(await ending(client)).toEqual(['error ERROR 57014', 'readyForQuery I']);
});

test('a held cursor whose query was stopped does not pass for an empty one', async () => {
  const { client, processId, cancel } = await connect();
  await client.exchange(serialize.query(`DECLARE c CURSOR WITH HOLD FOR ${FLOOD}`));
  client.send(serialize.query('MOVE ALL IN c'));
  await reaches(processId, 'active');
  await cancel();
  expect(await ending(client)).toEqual(['error ERROR 57014', 'readyForQuery I']);
  expect(await client.exchange(serialize.query('FETCH c'))).toContain('error ERROR 55000');
});

test('statement_timeout stops a query under either protocol', async () => {
  const client = await server.connect({ statement_timeout: 50 });
  const timedOut = { code: '57014', message: expect.stringContaining('statement timeout') };
  await expect(client.query(ENDLESS)).rejects.toMatchObject(timedOut);
  await expect(client.query(`${ENDLESS} WHERE id > $1`, [0])).rejects.toMatchObject(timedOut);
});

test('a client that goes away stops its query, and its transaction is undone', async () => {
  const { client, processId } = await start(`BEGIN; CREATE TABLE abandoned (n int); ${ENDLESS}`);
  client.close();
  await reaches(processId, undefined);
  await expect((await server.connect()).query('TABLE abandoned')).rejects.toMatchObject({ code: '42P01' });
});

test('pg_cancel_backend and pg_terminate_backend reach another connection', async () => {
  const other = await server.connect();
  const { client, processId } = await start(ENDLESS);
  await other.query(`SELECT pg_cancel_backend(${processId})`);
  expect(await ending(client)).toEqual(['error ERROR 57014', 'readyForQuery I']);
  await other.query(`SELECT pg_terminate_backend(${processId})`);
  expect((await client.until()).map(describe)).toEqual(['error FATAL 57P01']);
});

test('a connection that is ended commits nothing that it had sent ahead', async () => {
  const client = await WireClient.logIn(server.port);
  await client.exchange(serialize.query('CREATE TABLE ended (n int); SELECT pg_terminate_backend(pg_backend_pid())'));
  await expect((await server.connect()).query('TABLE ended')).rejects.toMatchObject({ code: '42P01' });
});

test('a transaction that stays idle too long is ended', async () => {
  const client = await WireClient.logIn(server.port, { idle_in_transaction_session_timeout: '20' });
  await client.exchange(serialize.query('BEGIN'));
  expect((await client.until()).map(describe)).toEqual(['error FATAL 25P03']);
});

test('with 16 long queries running, /health, a new connection and a cancel are all answered', async () => {
  const running = await Promise.all(Array.from({ length: 16 }, () => start(ENDLESS)));
  expect((await fetch(`http://127.0.0.1:${server.httpPort}/health`)).status).toBe(200);
  expect(await rowsOf(await server.connect(), 'SELECT 1')).toEqual([['1']]);
  await Promise.all(running.map(({ cancel }) => cancel()));
  for (const { client } of running) expect(await ending(client)).toEqual(['error ERROR 57014', 'readyForQuery I']);
});

test('SIGTERM tells every client, stops its query, and exits cleanly', async () => {
  const clients = [await start(ENDLESS), await connect()];
  await WireClient.open(server.port);
  expect(await server.kill('SIGTERM')).toBe(0);
  for (const { client } of clients) expect((await client.until()).map(describe).at(-1)).toBe('error FATAL 57P01');
  expect(server.log).toBe('');
});
