/** Common mistakes get a clear error, and the connection goes on. */
import { serialize } from 'pg-protocol';
import { expect, test } from 'vitest';
import { rowsOf, useServer } from '../../support/server.js';
import { bind, describe, frame, WireClient } from '../../support/wire-client.js';

const server = useServer();

test.each([
  ['a syntax error', () => 'SELECT 1 +* 2 FROM', { code: '42601', message: /^\[PARSE_SYNTAX_ERROR/ }],
  ['an unknown table', () => 'SELECT * FROM nowhere', { code: '42P01', message: /nowhere/ }],
  ['an unknown column', () => 'SELECT idd FROM range(1)', { code: '42703', message: /idd.*Did you mean id/ }],
  ['a missing file', () => `SELECT * FROM csv.\`${server.files}/no.csv\``, { code: '58P01', message: /no\.csv/ }],
  [
    'a file outside --allow-path',
    () => `SELECT * FROM text.\`${import.meta.filename}\``,
    { code: '42501', message: /--allow-path/ },
  ],
])('%s', async (_name, text, { code, message }) => {
  const client = await server.connect();
  await expect(client.query(text())).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  expect(await rowsOf(client, 'SELECT 1')).toEqual([['1']]);
});

test('a position counts characters from the start of the whole text', async () => {
  const client = await server.connect();
  await expect(client.query("SELECT '😀'; SELECT missing")).rejects.toMatchObject({ position: '20' });
  await expect(client.query('SELECT $1, missing', [1])).rejects.toMatchObject({ position: '12' });
});

test('a bad parameter is named', async () => {
  const client = await server.connect();
  await expect(client.query('SELECT $1, 1 + $2', ['a', 'b'])).rejects.toMatchObject({ where: 'parameter $2' });
});

test('a prepared statement whose columns have changed fails in the way that makes drivers prepare it again', async () => {
  const client = await server.connect();
  const query = { name: 'everything', text: 'SELECT * FROM widened' };
  await client.query('CREATE TABLE widened (a int)');
  await client.query(query);
  await client.query('ALTER TABLE widened ADD COLUMN b int');
  await expect(client.query(query)).rejects.toMatchObject({ code: '0A000', routine: 'RevalidateCachedQuery' });
});

test('a value that cannot be sent leaves no half of a row', async () => {
  const client = await WireClient.logIn(server.port);
  const text = "SELECT 1, CAST('-5877640-01-01' AS DATE)";
  const replies = await client.exchange(
    serialize.parse({ text }),
    bind('', '', [], [1]),
    serialize.execute(),
    serialize.sync(),
  );
  expect(replies.slice(2)).toEqual(['error ERROR 22008', 'readyForQuery I']);
});

test('a zero byte in a message cannot add fields to it', async () => {
  const client = await server.connect();
  const error = { message: expect.stringContaining('a\uFFFDHb'), hint: undefined };
  await expect(client.query('SELECT 1 + $1', ['a\0Hb'])).rejects.toMatchObject(error);
});

test('a message of no known type ends the connection', async () => {
  const client = await WireClient.logIn(server.port);
  client.send(frame('?'));
  expect((await client.until()).map(describe)).toEqual(['error FATAL 08P01']);
});

test('a function call is refused by name', async () => {
  const client = await WireClient.logIn(server.port);
  expect(await client.exchange(frame('F', Buffer.alloc(10)))).toEqual(['error ERROR 0A000', 'readyForQuery I']);
});
