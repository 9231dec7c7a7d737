/** A parameter with no stated type takes the one that its operator or function needs. */
import { expect, test } from 'vitest';
import { rowsOf, useServer } from '../../support/server.js';

const server = useServer();

test.each([
  ['id + $1', ['4'], '7'],
  ['id IN ($1, $2)', ['1', '3'], 't'],
  ['id BETWEEN $1 AND $2', ['4', '9'], 'f'],
  ['CASE WHEN $1 THEN id END', ['true'], '3'],
  ['id > 1 AND $1', ['false'], 'f'],
  ['ceil(id / 2.0, $1)', ['0'], '2'],
  ['round(id / 7, $1)', ['2'], '0.43'],
  ['round(rand($1), 4)', ['7'], '0.2819'],
])('%s', async (expression, values, expected) => {
  const client = await server.connect();
  expect(await rowsOf(client, `SELECT ${expression} FROM range(3, 4)`, values)).toEqual([[expected]]);
});
