/** What an operator sets and sees: the memory limit, idle time-outs, draining and the log. */
import { serialize } from 'pg-protocol';
import { describe as group, expect, onTestFinished, test, vi } from 'vitest';
import { logLine } from '../../server/log.js';
import { rowsOf, runCli, type ServerOptions, startServer, type TestServer, useServer } from '../support/server.js';
import { describe, WireClient } from '../support/wire-client.js';

async function ownServer(options: ServerOptions): Promise<TestServer> {
  const server = await startServer(options);
  onTestFinished(() => server.stop());
  return server;
}

function connect({ port }: TestServer): Promise<WireClient> {
  return WireClient.logIn(port);
}

group('with a memory limit of 64 MB', () => {
  const server = useServer({ args: ['--memory-limit', '64MB'] });
  const ROWS = 640_000;
  /** 500 bytes in each row, and so 320 MB. */
  const WIDE = `SELECT id, concat(string(1000000 + id), '${'x'.repeat(493)}') AS pad FROM range(${ROWS})`;

  test('a table of five times that is written and sorted', async () => {
    const client = await server.connect();
    await client.query(`CREATE TABLE wide AS ${WIDE}`);
    const sorted = `SELECT sum(length(pad)) FROM (TABLE wide ORDER BY id * 7919 % ${ROWS} OFFSET 1)`;
    expect(await rowsOf(client, sorted)).toEqual([[String((ROWS - 1) * 500)]]);
  });

  test('a join of five times that finishes', async () => {
    const joined = `SELECT count(*) FROM (${WIDE}) a JOIN (${WIDE}) b ON a.id = b.id AND a.pad = b.pad`;
    expect(await rowsOf(await server.connect(), joined)).toEqual([[String(ROWS)]]);
  });

  test('a query that cannot fit fails alone', async () => {
    const [greedy, bystander] = [await server.connect(), await server.connect()];
    await bystander.query('BEGIN; CREATE TABLE kept AS SELECT 1 AS a');
    await expect(greedy.query(`SELECT size(collect_list(pad)) FROM (${WIDE})`)).rejects.toMatchObject({
      code: '53200',
    });
    await bystander.query('COMMIT');
    expect(await rowsOf(greedy, 'TABLE kept')).toEqual([['1']]);
  });
});

// Each holds a megabyte until it is collected. Windows has no `ps`.
test.skipIf(process.platform === 'win32')('results that are closed unread do not pile up in memory', async () => {
  const server = await ownServer({});
  const client = await server.connect();
  const abandon = async (count: number): Promise<number> => {
    for (let i = 0; i < count; i++)
      await client.query('BEGIN; DECLARE c CURSOR FOR SELECT id FROM range(1000000); FETCH 3 FROM c; COMMIT');
    return server.residentMegabytes;
  };
  const before = await abandon(30);
  expect((await abandon(300)) - before).toBeLessThan(150);
});

group('idling', () => {
  test("a session's own time-out ends it", async () => {
    const client = await connect(await ownServer({}));
    await client.exchange(serialize.query("SET idle_session_timeout = '20ms'"));
    expect((await client.until()).map(describe)).toEqual(['error FATAL 57P05']);
  });

  test("the server's cannot be lifted", async () => {
    const client = await WireClient.open((await ownServer({ args: ['--idle-timeout', '20ms'] })).port);
    client.send(serialize.startup({ user: 'tester', database: 'spark', idle_session_timeout: '1h' }));
    expect((await client.until()).map(describe).at(-1)).toBe('error FATAL 57P05');
  });

  test('a time needs its unit', () => {
    expect(runCli(['serve', '--idle-timeout', '30']).stderr).toContain('a time with a unit');
  });
});

test('SIGTERM ends idle sessions at once, and lets a running statement finish and commit', async () => {
  const server = await ownServer({ args: ['--drain-timeout', '1h'] });
  const [loading, idle] = [await connect(server), await connect(server)];
  await idle.exchange(serialize.query('CREATE TABLE t (a INT); COMMIT; BEGIN; INSERT INTO t VALUES (1)'));
  loading.send(serialize.query('COPY t FROM STDIN'));
  await loading.until('G');
  const stopped = server.kill('SIGTERM');
  expect((await idle.until()).map(describe)).toEqual(['error FATAL 57P01']);
  loading.send(Buffer.concat([serialize.copyData(Buffer.from('2\n')), serialize.copyDone()]));
  expect((await loading.until()).map(describe).slice(-2)).toEqual(['readyForQuery I', 'error FATAL 57P01']);
  expect(await stopped).toBe(0);
  expect(await rowsOf(await (await server.start()).connect(), 'TABLE t')).toEqual([['2']]);
});

group('the log', () => {
  test('is JSON lines, with no password', async () => {
    const server = await ownServer({ args: ['--log-level', 'info'], env: { FLINTWIRE_ADMIN_PASSWORD: 'hush-1' } });
    await expect(server.connect({ user: 'admin', password: 'hush-2' })).rejects.toMatchObject({ code: '28P01' });
    await (await server.connect({ user: 'admin', password: 'hush-1' })).query("ALTER USER admin PASSWORD 'hush-3'");
    await server.kill('SIGTERM');
    await vi.waitFor(() => expect(server.log).toContain('stopped'));
    expect(
      server.log
        .trimEnd()
        .split('\n')
        .map((line): unknown => JSON.parse(line)),
    ).toMatchObject([
      { event: 'started', port: server.port },
      { event: 'login_failed', level: 'warning', user: 'admin', client: '127.0.0.1' },
      { event: 'connected', user: 'admin' },
      { event: 'stopping' },
      { event: 'disconnected' },
      { event: 'stopped' },
    ]);
    expect(server.log).not.toContain('hush');
  });

  test.each([
    'at postgres://ann:hush@db/x',
    'at db/x?user=ann&password=hush',
    "PASSWORD 'a hush'",
    '{"password":"hush"}',
  ])('hides the password in %s', (message) => expect(logLine('error', 'fault', { message })).not.toContain('hush'));
});
