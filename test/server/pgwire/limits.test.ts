/** The limits on a connection, just below and just above. */
import { setTimeout as sleep } from 'node:timers/promises';
import { serialize } from 'pg-protocol';
import { expect, onTestFinished, test, vi } from 'vitest';
import { describeColumns } from '../../../server/pgwire/values/describe-column.js';
import { LIMITS } from '../../../src/limits.js';
import { field, INT } from '../../../src/types/data-type.js';
import { useServer } from '../../support/server.js';
import { bind, cellsOf, describe, frame, int32, WireClient } from '../../support/wire-client.js';

const CONNECTIONS = 5;
const server = useServer({ env: { FLINTWIRE_MAX_CONNECTIONS: String(CONNECTIONS) } });

async function logIn(): Promise<WireClient> {
  const client = await vi.waitFor(() => WireClient.logIn(server.port), { timeout: 30_000 });
  onTestFinished(() => client.close());
  return client;
}

const times = (count: number, make: (i: number) => Buffer): Buffer[] =>
  Array.from({ length: count }, (_, i) => make(i));
const failures = (replies: string[]): string[] => replies.filter((reply) => reply.startsWith('error'));

test('connections', async () => {
  const clients = await Promise.all(Array.from({ length: CONNECTIONS }, logIn));
  await expect(server.connect()).rejects.toMatchObject({ severity: 'FATAL', code: '53300' });
  clients[0]?.close();
  await logIn();
});

test('the size of a message, which is judged before its body comes', async () => {
  const client = await logIn();
  expect(await client.exchange(frame('d', Buffer.alloc(LIMITS.messageBytes - 4)), serialize.sync())).toEqual([
    'readyForQuery I',
  ]);
  client.send(Buffer.from('Q'), int32(LIMITS.messageBytes + 1));
  expect((await client.until()).map(describe)).toEqual(['error FATAL 54000']);
});

test('prepared statements', async () => {
  const client = await logIn();
  const parse = (name: string): Buffer => serialize.parse({ name, text: '' });
  const most = times(LIMITS.preparedStatements, (i) => parse(`s${i}`));
  expect(failures(await client.exchange(...most, parse(''), serialize.sync()))).toEqual([]);
  expect(failures(await client.exchange(parse('more'), serialize.sync()))).toEqual(['error ERROR 54000']);
  expect(failures(await client.exchange(serialize.query('DEALLOCATE s1; PREPARE more AS SELECT 1')))).toEqual([]);
});

test('portals', async () => {
  const client = await logIn();
  const most = times(LIMITS.portals, (i) => bind(`p${i}`, ''));
  expect(
    failures(await client.exchange(serialize.parse({ text: '' }), bind('', ''), ...most, serialize.sync())),
  ).toEqual([]);
  expect(failures(await client.exchange(...most, bind('more', ''), serialize.sync()))).toEqual(['error ERROR 54000']);
});

test('the rows of a SCROLL cursor', async () => {
  const client = await logIn();
  const lastOf = (rows: number): Promise<string[]> =>
    client.exchange(
      serialize.query(
        `DECLARE c SCROLL CURSOR FOR SELECT id FROM range(${rows}); FETCH LAST FROM c; FETCH ABSOLUTE 5000 FROM c`,
      ),
    );
  expect(await lastOf(LIMITS.scrollRows)).toEqual(
    expect.arrayContaining([`dataRow "${LIMITS.scrollRows - 1}"`, 'dataRow "4999"']),
  );
  expect(failures(await lastOf(LIMITS.scrollRows + 1))).toEqual(['error ERROR 54000']);
});

test('the columns of a result', () => {
  const columns = Array.from({ length: LIMITS.resultColumns + 1 }, () => field('n', INT));
  expect(describeColumns(columns.slice(1))).toHaveLength(LIMITS.resultColumns);
  expect(() => describeColumns(columns)).toThrow('the columns of a result');
});

test('open cursors do not keep other queries waiting', async () => {
  const client = await logIn();
  const declare = (i: number): string => `DECLARE c${i} CURSOR FOR SELECT id FROM range(10000000); FETCH c${i};`;
  const text = Array.from({ length: LIMITS.runningQueries + 1 }, (_, i) => declare(i)).join(' ');
  expect((await client.exchange(serialize.query(`BEGIN; ${text} SELECT 7`))).slice(-3)).toContain('dataRow "7"');
});

test('a reader that falls behind gets every row once, in order', async () => {
  const client = await logIn();
  client.send(serialize.query("SELECT repeat(concat(id, ' '), 200) FROM range(20000)"));
  await client.until('T');
  client.socket.pause();
  await sleep(200);
  client.socket.resume();
  const rows = (await client.until('Z')).filter(({ type }) => type === 'D').map((row) => String(cellsOf(row)));
  expect([rows.length, rows.findIndex((text, id) => text !== `${id} `.repeat(200))]).toEqual([20_000, -1]);
});
