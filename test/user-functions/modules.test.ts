/** Functions from the operator's modules. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { rowsOf, useServer } from '../support/server.js';
import { useSpark } from '../support/spark-session.js';

const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'flintwire-modules-')));
const folder = path.join(root, 'functions');
const write = (file: string, text: string): void => writeFileSync(path.resolve(folder, file), text);
mkdirSync(folder);
write(
  'garden.mjs',
  `export const shout = (text) => text.toUpperCase();
   export const area = { parameters: ['double', 'double'], returns: 'double', evaluate: (a, b) => a * b };
   export const sizes = { vectorized: true, returns: 'int', evaluate: (texts) => [...texts].map((text) => text.length) };
   export const product = { returns: 'int', zero: () => 1, reduce: (a, b) => a * b, merge: (a, b) => a * b, finish: (a) => a };
   export const mistyped = { returns: 'integre', evaluate: () => 1 };
   export const seven = 7;`,
);
write('broken.mjs', 'throw new Error("no soil");');
write('notes.txt', 'export const f = () => 1;');
write('../outside.mjs', 'export const f = () => "escaped";');
symlinkSync(path.join(root, 'outside.mjs'), path.join(folder, 'link.mjs'));
symlinkSync(root, path.join(folder, 'up'));

const { spark } = await useSpark();
const server = useServer({ args: ['--functions-dir', folder], allow: [root] });
let client: pg.Client;

beforeAll(async () => void (client = await server.connect()));
afterAll(() => rmSync(root, { recursive: true }));

const create = (name: string, file = 'garden.mjs'): Promise<unknown> =>
  client.query(`CREATE OR REPLACE FUNCTION ${name} AS '${name}' USING FILE '${file}'`);

test('scalar, vectorized and aggregate exports work, also after a restart', async () => {
  for (const name of ['shout', 'area', 'sizes', 'product']) await create(name);
  await server.kill();
  await server.start();
  client = await server.connect();
  const query = "SELECT shout('fig'), area(1.5, '4'), sizes('plum'), product(n) FROM VALUES 2, 3, 4 AS t(n)";
  expect(await rowsOf(client, query)).toEqual([['FIG', '6', '4', '24']]);
  expect((await rowsOf(client, 'DESCRIBE FUNCTION product')).flat()).toEqual([
    'Function: spark_catalog.default.product',
    'Type:     AGGREGATE',
    'Language: JAVASCRIPT',
    'File:     garden.mjs',
    'Export:   product',
    'Input:    (…)',
    'Returns:  INT',
  ]);
});

test('OR REPLACE loads a changed file, and a function whose file is gone can be dropped', async () => {
  for (const word of ['bud', 'blossom']) {
    write('stage.mjs', `export const stage = () => '${word}';`);
    await create('stage', 'stage.mjs');
    expect(await rowsOf(client, 'SELECT stage()')).toEqual([[word]]);
  }
  rmSync(path.join(folder, 'stage.mjs'));
  await client.query('DROP FUNCTION stage');
  await expect(client.query('SELECT stage()')).rejects.toMatchObject({ code: '42883' });
});

test.each(['../outside.mjs', '../absent.mjs', path.join(root, 'outside.mjs'), 'link.mjs', 'up/outside.mjs'])(
  '%s is outside the folder',
  (file) => expect(create('f', file)).rejects.toMatchObject({ code: '42501' }),
);

test.each([
  ['f', 'absent.mjs', 'has no file absent.mjs'],
  ['f', 'notes.txt', 'must end in .js'],
  ['f', 'broken.mjs', 'threw Error: no soil'],
  ['f', 'garden.mjs', 'no export named f'],
  ['seven', 'garden.mjs', 'must be a function'],
  ['mistyped', 'garden.mjs', 'not the name of a type'],
])('%s of %s is refused', (name, file, words) => expect(create(name, file)).rejects.toThrow(words));

test('no statement writes into the folder, though it lies in an allowed one', async () => {
  const writing = client.query(`INSERT OVERWRITE DIRECTORY '${folder}/new' USING text SELECT 'text'`);
  await expect(writing).rejects.toThrow('would change the folder of function modules');
});

test('with no folder set, no module is loaded', async () => {
  const statement = `CREATE TEMPORARY FUNCTION f AS 'shout' USING FILE '${folder}/garden.mjs'`;
  await expect(spark.sql(statement)).rejects.toThrow('No folder of function modules is set');
});
