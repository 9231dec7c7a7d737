/** The prompt's completion and history. The prompt itself is driven at a terminal in test/interop/shell. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { complete } from '../../../server/shell/completion.js';
import { History, HISTORY_SIZE } from '../../../server/shell/history.js';
import { useSpark } from '../../support/spark-session.js';

const { spark, folder } = await useSpark();

async function offered(text: string): Promise<string[]> {
  const [before = '', after = ''] = text.split('|');
  return (await spark.turns.take((backend) => complete(before, after, backend, 'spark')))[0];
}

test('completion offers what fits the place, and leaves a transaction usable', async () => {
  await spark.sql('CREATE DATABASE orchard');
  await spark.sql('CREATE TABLE orchard.pears (Ripeness INT, `odd name` INT)');
  await spark.sql('CREATE TABLE orders (ripe_on DATE)');
  await spark.sql('BEGIN');
  expect(await offered('SELE|')).toEqual(['SELECT']);
  expect(await offered('select regexp_cou|')).toEqual(['regexp_count(']);
  expect(await offered('select * from or|')).toEqual(['orchard.', 'orders']);
  expect(await offered('select * from orchard.|')).toEqual(['pears']);
  expect(await offered('select rip| from orders, orchard.pears, missing')).toEqual(['ripe_on', 'ripeness']);
  expect(await offered('select p.| from orchard.pears p')).toEqual(['Ripeness', '`odd name`']);
  expect(await offered('select * from nowhere.|')).toEqual([]);
  expect(await spark.table('orders').count()).toBe(0);
  await spark.sql('ROLLBACK');
});

test('history joins a statement where that is safe, and keeps passwords off the disk', () => {
  const file = path.join(folder, 'history');
  const history = new History(file);
  history.add(["SELECT 'a',", '  2;']);
  history.add(['SELECT 1 -- one', ';']);
  history.add(["SELECT 'a", " b';"]);
  history.add(["ALTER USER ann PASSWORD 'hush';"]);
  expect(history.entries[0]).toContain('hush');
  expect(new History(file).entries).toEqual([" b';", "SELECT 'a", ';', 'SELECT 1 -- one', "SELECT 'a', 2;"]);

  for (let i = 0; i < 2 * HISTORY_SIZE; i++) history.add([`SELECT ${i};`]);
  expect(new History(file).entries).toHaveLength(HISTORY_SIZE);
  expect(readFileSync(file, 'utf8').split('\n')).toHaveLength(HISTORY_SIZE + 1);
});
