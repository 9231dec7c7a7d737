/** What POST /dataframe does with requests that the library would not send. */
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { type Event, eventsIn, MEDIA_TYPE } from '../../../../src/dataframe/remote/protocol.js';
import { LIMITS } from '../../../../src/limits.js';
import { useServer } from '../../../support/server.js';

const server = useServer();

function post(body: string, type = MEDIA_TYPE): Promise<Response> {
  return fetch(`http://127.0.0.1:${server.httpPort}/dataframe`, {
    method: 'POST',
    body,
    headers: { 'content-type': type },
  });
}

/** The answer, or the error's condition. The response is read a byte at a time. */
async function outcomeOf(body: string): Promise<unknown> {
  const bytes = Buffer.from(await (await post(body)).arrayBuffer());
  const events: Event[] = [];
  for await (const event of eventsIn(Readable.from(Array.from(bytes, (byte) => Buffer.of(byte))))) events.push(event);
  return events.flatMap((event) =>
    event.kind === 'error' ? [event.error.condition] : event.kind === 'answer' ? [event.value] : [],
  )[0];
}

const message = (call: object, session?: unknown): string => JSON.stringify({ version: 1, id: 1, session, call });
const OPEN = message({ kind: 'open', user: 'ann', settings: {} });

test('a type that a page of another site may send is refused', async () => {
  for (const type of ['text/plain', 'application/x-www-form-urlencoded'])
    expect((await post(OPEN, type)).status).toBe(415);
});

test('a malformed message, an unknown session and an oversized message each get their error', async () => {
  expect(await outcomeOf('')).toBe('PROTOCOL_VIOLATION');
  expect(await outcomeOf(message({ kind: 'ping' }, 'guess'))).toBe('INVALID_HANDLE.SESSION_NOT_FOUND');
  expect(await outcomeOf(OPEN.padEnd(LIMITS.messageBytes))).toMatch(/^[\w-]{32}$/);
  expect(await outcomeOf(OPEN.padEnd(LIMITS.messageBytes + 1))).toBe('LIMIT_EXCEEDED');
  expect(server.log).toBe('');
});

test("an upload's name is no path, one that is cut short saves nothing, and no copy stays", async () => {
  const session = await outcomeOf(OPEN);
  const upload = { fileName: '../../x.csv', size: 4, table: ['sent'], replace: false, conventions: [] };
  const line = message({ kind: 'import', upload }, session);
  expect(await outcomeOf(`${line}\nn\n1`)).toMatch(/^FAILED_READ_FILE/);
  expect(await outcomeOf(`${line}\nn\n1\n`)).toMatchObject({ rowCount: 1 });
  expect(
    readdirSync(path.dirname(server.dataDir), { recursive: true }).filter((name) => String(name).endsWith('.csv')),
  ).toEqual([]);
});
