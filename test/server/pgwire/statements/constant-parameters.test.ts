/** A parameter may stand where Spark SQL needs a constant, even one that decides the columns. */
import { serialize } from 'pg-protocol';
import { expect, test } from 'vitest';
import { useServer } from '../../../support/server.js';
import { WireClient } from '../../../support/wire-client.js';

const server = useServer();

test.each([
  ['SELECT IDENTIFIER($1) FROM range(9) ORDER BY 1 DESC LIMIT $2', ['id', 1], [{ id: '8' }]],
  [
    'SELECT max(sum) AS m FROM (SELECT sum(id) OVER (ORDER BY id ROWS $1 PRECEDING) sum FROM range(5))',
    [1],
    [{ m: '7' }],
  ],
  ['SELECT percentile(id, $1) AS p FROM range(5)', [0.75], [{ p: '3' }]],
  [
    'SELECT from_json($1, $2).n AS n, to_json(named_struct($3, 1)) AS j',
    ['{"n":4}', 'n INT', 'k'],
    [{ n: '4', j: '{"k":1}' }],
  ],
  ["SELECT date_part($1, DATE '2031-07-09') AS part", ['month'], [{ part: '7' }]],
  [
    'SELECT * FROM (SELECT id, id % 2 odd FROM range(4)) PIVOT (sum(id) FOR odd IN ($1, $2))',
    [0, 1],
    [{ 0: '2', 1: '4' }],
  ],
  [
    'SELECT count(*) AS n FROM range(8) GROUP BY window(timestamp_seconds(id), $1)',
    ['4 seconds'],
    [{ n: '4' }, { n: '4' }],
  ],
])('%s', async (text, values, rows) => {
  const client = await server.connect();
  expect((await client.query(text, values)).rows).toEqual(rows);
});

test('one prepared statement reads the table that each run names, inside a transaction too', async () => {
  const client = await server.connect();
  await client.query("CREATE TABLE oaks AS SELECT 4 AS age; CREATE TABLE elms AS SELECT 'tall' AS shape; BEGIN");
  const read = (table: string) => client.query({ name: 'read', text: 'TABLE IDENTIFIER($1)', values: [table] });
  expect((await read('oaks')).rows).toEqual([{ age: '4' }]);
  await client.query('INSERT INTO IDENTIFIER($1) VALUES ($2)', ['elms', 'wide']);
  expect((await read('elms')).rows.map(({ shape }) => String(shape)).sort()).toEqual(['tall', 'wide']);
  await expect(read('oaks; DROP TABLE elms')).rejects.toMatchObject({ code: '42601' });
});

test('a mistake is still reported, with its place', async () => {
  const client = await server.connect();
  await expect(client.query('SELECT round(1.5, $1), missing', [1])).rejects.toMatchObject({ position: '24' });
  await expect(client.query('TABLE IDENTIFIER($1)', [null])).rejects.toThrow(/NOT_A_CONSTANT_STRING/);
});

test('columns that depend on an argument are not described before it is bound', async () => {
  const client = await WireClient.logIn(server.port);
  const replies = await client.exchange(
    serialize.parse({ text: 'TABLE IDENTIFIER($1)' }),
    serialize.describe({ type: 'S' }),
    serialize.sync(),
  );
  expect(replies.slice(1)).toEqual(['error ERROR 42601', 'readyForQuery I']);
});

test('an array takes its element type from what is looked for in it, and a sequence is of integers', async () => {
  const client = await server.connect();
  const text = 'SELECT col FROM explode(sequence($1, $2)) WHERE array_contains($3, col) ORDER BY col';
  expect((await client.query(text, [2, 5, [1, 3, 5]])).rows).toEqual([{ col: '3' }, { col: '5' }]);
});
