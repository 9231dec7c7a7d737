/** node-postgres and postgres.js. */
import { once } from 'node:events';
import pg from 'pg';
import postgres from 'postgres';
import { beforeAll, describe, expect, test } from 'vitest';
import { rowsOf } from '../../support/server.js';
import { type Address, useSamples } from './samples.js';

const { server, ssl, addressFor } = await useSamples();

const SCALARS = {
  flag: true,
  tiny: -8,
  small: 300,
  whole: -70000,
  big: '9007199254740993',
  single: 1.5,
  wide: 0.1,
  exact: '-12345678901234.5678',
  words: 'naïve "text"',
  bytes: Buffer.from([0, 255]),
  clock: '09:30:00.25',
  moment: new Date('2024-02-29T09:30:00.25Z'),
  record: { a: 1, b: null },
};
const OTHERS = { local: new Date(2024, 1, 29, 9, 30, 0, 250), pairs: { k: 2 }, nothing: null };
const IDS = Array.from({ length: 5000 }, (_, id) => String(id));

function configOf({ PGHOST, PGPORT, PGUSER, PGPASSWORD, PGDATABASE }: Address) {
  return { host: PGHOST, port: Number(PGPORT), user: PGUSER, password: PGPASSWORD, database: PGDATABASE, ssl };
}

describe('node-postgres', () => {
  let config: ReturnType<typeof configOf>;
  let client: pg.Client;
  beforeAll(async () => {
    config = configOf(await addressFor('node_postgres'));
    client = await server.connect({ ...config, types: pg.types });
  });
  const values = { ...SCALARS, day: new Date(2024, 1, 29), local: OTHERS.local, names: ['a b', null] };

  test('results', async () => {
    const intervals = { span: { days: 1, hours: 2, minutes: 3, seconds: 4, milliseconds: 500 }, months: { months: 2 } };
    expect((await client.query('TABLE samples')).rows).toEqual([{ ...values, ...OTHERS, ...intervals }]);
  });

  test.each(Object.entries({ ...values, span: '26:03:04.5', months: 'P2M' }))(
    'the parameter %s',
    async (name, value) => {
      expect(await rowsOf(client, `SELECT count(*) FROM samples WHERE ${name} = $1`, [value])).toEqual([['1']]);
    },
  );

  test('a named statement in a transaction', async () => {
    await client.query('BEGIN');
    for (const id of [1, 2, 3])
      await client.query({ name: 'add', text: 'INSERT INTO entries (id) VALUES ($1)', values: [id] });
    await client.query('SAVEPOINT s; DELETE FROM entries; ROLLBACK TO s; COMMIT');
    expect(await rowsOf(client, 'SELECT sum(id) FROM entries')).toEqual([['6']]);
  });

  test('paging', async () => {
    const { rows } = await client.query({ text: 'SELECT id FROM range(5000)', rows: 700 } as pg.QueryConfig);
    expect(rows.map(({ id }) => id)).toEqual(IDS);
  });

  test('cancel', async () => {
    const query = client.query(new pg.Query('TABLE endless'));
    type Canceller = { cancel(client: pg.Client, query: pg.Query): void };
    const timer = setInterval(
      () => (new pg.Client({ ...config, ssl: false }) as unknown as Canceller).cancel(client, query),
      100,
    );
    const [error] = await once(query, 'error').finally(() => clearInterval(timer));
    expect(error.code).toBe('57014');
  });
});

describe('postgres.js', () => {
  let sql: postgres.Sql;
  beforeAll(async () => {
    sql = postgres({ ...configOf(await addressFor('postgres_js')), max: 1 });
    return () => sql.end();
  });
  const values = { ...SCALARS, day: new Date('2024-02-29'), span: '1 day 02:03:04.5', months: '2 mons' };

  test('results', async () => {
    expect([...(await sql`SELECT * EXCEPT (names) FROM samples`)]).toEqual([{ ...values, ...OTHERS }]);
    expect([...(await sql`SELECT array(1, 2) AS a, array('a b') AS b`)]).toEqual([{ a: [1, 2], b: ['a b'] }]);
  });

  test.each(Object.entries(values))('the parameter %s', async (name, value) => {
    const [row] = await sql`SELECT count(*) AS n FROM samples WHERE ${sql.unsafe(name)} = ${value as string}`;
    expect(row).toEqual({ n: '1' });
  });

  test('a pipelined batch, and a savepoint', async () => {
    await sql.begin(async (inside) => {
      await Promise.all([1, 2, 3].map((id) => inside`INSERT INTO entries ${inside({ id, name: "it's" })}`));
      await expect(inside.savepoint((nested) => [nested`DELETE FROM entries`, nested`SELECT missing`])).rejects.toThrow(
        'missing',
      );
    });
    expect([...(await sql`SELECT sum(id) AS total FROM entries`)]).toEqual([{ total: '6' }]);
  });

  test('paging', async () => {
    const ids: unknown[] = [];
    for await (const page of sql`SELECT id FROM range(5000)`.cursor(700)) ids.push(...page.map(({ id }) => id));
    expect(ids).toEqual(IDS);
  });

  test('cancel', async () => {
    const query = sql`TABLE endless`.execute();
    setTimeout(() => query.cancel(), 1000);
    await expect(query).rejects.toMatchObject({ code: '57014' });
  });
});
