/** Sessions: transaction blocks, settings, descriptions and the plan cache. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { collectRows } from '../../src/engine/batch-stream.js';
import { errors } from '../../src/errors/index.js';
import { LIMITS } from '../../src/limits.js';
import { Runtime } from '../../src/session/runtime.js';
import type { Session, SessionOptions } from '../../src/session/session.js';
import { arrayType, BIGINT, type DataType, decimalType, DOUBLE, INT, STRING } from '../../src/types/data-type.js';
import { typeName } from '../../src/types/type-name.js';
import type { Row, TypedValue } from '../../src/types/value.js';
import { storeUsers } from '../support/users.js';

const dataDir = mkdtempSync(path.join(tmpdir(), 'flintwire-session-'));
const logged: string[] = [];
let runtime: Runtime;

beforeAll(async () => void (runtime = await Runtime.open({ dataDir, log: (message) => logged.push(message) })));

afterAll(async () => {
  await runtime.close();
  rmSync(dataDir, { recursive: true });
});

function open(options: Partial<SessionOptions> = {}): Promise<Session> {
  return runtime.openSession({ user: 'tester', database: 'spark', ...options });
}

/** Runs the text as one message of the simple protocol, and gives the last statement's rows. */
async function run(session: Session, text: string, signal?: AbortSignal): Promise<Row[]> {
  let rows: Row[] = [];
  try {
    for (const parsed of await session.parse(text)) {
      const outcome = await session.execute(parsed, { signal });
      rows = outcome.kind === 'rows' ? await collectRows(outcome.batches, signal) : [];
    }
    await session.sync();
    return rows;
  } catch (error) {
    await session.fail();
    throw error;
  }
}

const value = async (session: Session, text: string): Promise<unknown> => (await run(session, text))[0]?.[0];

describe('connecting', () => {
  test('the database name chooses the dialect and the first database', async () => {
    await run(await open(), 'CREATE DATABASE Harbour');
    const stateOf = async (database: string): Promise<unknown> => {
      const { settings } = await open({ database });
      return [settings.query.dialect, settings.query.ansi, settings.currentDatabase];
    };
    expect(await stateOf('tester')).toEqual(['spark', false, 'default']);
    expect(await stateOf('harbour')).toEqual(['spark', false, 'Harbour']);
    expect(await stateOf('postgres')).toEqual(['postgres', true, 'public']);
    await expect(stateOf('nowhere')).rejects.toMatchObject({
      sqlState: '3D000',
      hint: expect.stringContaining('"postgres"'),
    });
  });

  test('start-up values are what RESET goes back to, and bad ones are refused', async () => {
    const session = await open({ settings: { TimeZone: 'Asia/Tokyo' } });
    expect(await value(session, "SET TIME ZONE 'UTC'; RESET ALL; SHOW timezone")).toBe('Asia/Tokyo');
    await expect(open({ settings: { statement_timeout: 'soon' } })).rejects.toMatchObject({ sqlState: '22023' });
  });

  test('standard_conforming_strings can be off only in Spark SQL', async () => {
    const session = await open({ settings: { standard_conforming_strings: 'off' } });
    expect(await value(session, 'SHOW standard_conforming_strings')).toBe('off');
    session.settings.set('dialect', 'postgres');
    expect(session.settings.get('standard_conforming_strings')).toBe('on');
    expect(() => session.settings.set('standard_conforming_strings', 'off')).toThrow('UNSUPPORTED_FEATURE');
  });

  test('a closed session is gone from the list, and runs nothing', async () => {
    const session = await open();
    const outcome = await session.execute((await session.parse('SELECT * FROM range(1000000000)'))[0]!);
    await session.close();
    await expect(outcome.kind === 'rows' && outcome.batches.next()).rejects.toThrow('SESSION_CLOSED');
    expect(runtime.sessions.has(session.processId)).toBe(false);
    await expect(run(session, 'SELECT 1')).rejects.toThrow('SESSION_CLOSED');
  });
});

describe('transaction blocks', () => {
  test('an error leaves the block failed until a rollback', async () => {
    const session = await open();
    await run(session, 'BEGIN; SAVEPOINT before');
    expect(session.transaction.status).toBe('T');
    await expect(run(session, 'SELECT missing')).rejects.toThrow('UNRESOLVED_COLUMN');
    expect(session.transaction.status).toBe('E');
    await expect(run(session, 'SELECT 1')).rejects.toMatchObject({ sqlState: '25P02' });
    await run(session, 'ROLLBACK TO before');
    expect(await value(session, 'SELECT 1')).toBe(1);
    await run(session, 'COMMIT');
    expect(session.transaction.status).toBe('I');
  });

  test('SET is undone with its transaction or savepoint, and the client is told', async () => {
    const changes: string[] = [];
    const session = await open({ onSettingChange: (name, text) => changes.push(`${name}=${text}`) });
    await run(session, 'BEGIN; SET application_name = a; SAVEPOINT s; SET application_name = b; ROLLBACK TO s; COMMIT');
    await expect(run(session, 'SET application_name = c; SELECT missing')).rejects.toThrow('UNRESOLVED_COLUMN');
    await run(session, 'BEGIN; SET LOCAL application_name = d; COMMIT');
    expect(changes.map((change) => change.replace('application_name=', ''))).toEqual([
      'a',
      'b',
      'a',
      'c',
      'a',
      'd',
      'a',
    ]);
  });

  test('a read-only transaction refuses to write, also through EXECUTE IMMEDIATE', async () => {
    const session = await open();
    for (const write of ['CREATE TABLE ro (a INT)', "EXECUTE IMMEDIATE 'CREATE TABLE ro (a INT)'"]) {
      await expect(run(session, `BEGIN READ ONLY; ${write}`)).rejects.toMatchObject({ sqlState: '25006' });
      await run(session, 'ROLLBACK');
    }
    expect(await value(session, 'SHOW transaction_read_only')).toBe('off');
  });

  test('the isolation level is fixed by the first query, and is kept by AND CHAIN', async () => {
    const session = await open();
    await run(session, 'BEGIN; SET TRANSACTION ISOLATION LEVEL SERIALIZABLE; SELECT 1; COMMIT AND CHAIN');
    expect(await value(session, 'SHOW transaction_isolation')).toBe('serializable');
    await expect(run(session, 'SELECT 1; SET TRANSACTION ISOLATION LEVEL READ COMMITTED')).rejects.toMatchObject({
      sqlState: '25001',
    });
  });

  test('a result keeps its rows after its transaction has ended and its table has gone', async () => {
    const session = await open();
    await run(session, 'CREATE TABLE held AS SELECT id FROM range(200000)');
    const [parsed] = await session.parse('SELECT id FROM held');
    const outcome = await session.execute(parsed!);
    await session.sync();
    await run(session, 'DROP TABLE held');
    expect(outcome.kind === 'rows' && (await collectRows(outcome.batches)).length).toBe(200_000);
  });
});

describe('statements', () => {
  test('describing one infers the types of parameters, and runs nothing', async () => {
    const session = await open();
    const [parsed] = await session.parse("SELECT raise_error('ran'), $3 FROM range(9) WHERE id > $1 AND $2 > 0");
    const { parameterTypes, columns } = await session.describe(parsed!, [undefined, INT]);
    expect(parameterTypes).toEqual([BIGINT, INT, STRING]);
    expect(columns).toHaveLength(2);
  });

  test('one that was described earlier sees what has been committed since', async () => {
    const [session, other] = [await open(), await open()];
    await run(other, 'CREATE TABLE later (n INT)');
    await session.describe((await session.parse('SELECT count(*) FROM later'))[0]!);
    await run(other, 'INSERT INTO later VALUES (1)');
    expect(await value(session, 'SELECT count(*) FROM later')).toBe(1n);
  });

  test('a repeated query follows its table, the settings and the variables', async () => {
    const [session, other] = [await open(), await open()];
    await run(session, 'CREATE TABLE again AS SELECT 1 AS n; DECLARE bonus = 0');
    const query = 'SELECT sum(n) + hour(CAST(0 AS TIMESTAMP)) FROM again';
    for (let round = 0; round < 3; round++) expect(await value(session, query)).toBe(1n);
    await run(other, 'INSERT INTO again VALUES (10)');
    expect(await value(session, query)).toBe(11n);
    await run(session, "SET TIME ZONE '+02:00'");
    expect(await value(session, query)).toBe(13n);
    expect(await value(session, 'SELECT bonus')).toBe(0);
    await run(session, 'SET VAR bonus = 5');
    expect(await value(session, 'SELECT bonus')).toBe(5);
  });

  test('a repeated query gives new random values', async () => {
    const session = await open();
    const values = new Set<unknown>();
    for (let round = 0; round < 4; round++) values.add(await value(session, 'SELECT uuid()'));
    expect(values.size).toBe(4);
  });

  test('a repeated query with a seed gives the same random values', async () => {
    const session = await open();
    const query = 'SELECT rand(4), uuid(4) FROM range(3)';
    const first = await run(session, query);
    for (let round = 0; round < 3; round++) expect(await run(session, query)).toEqual(first);
  });

  test('pg_sleep can be cancelled', async () => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(errors.statementTimedOut()), 30);
    await expect(run(await open(), 'SELECT pg_sleep(3600)', controller.signal)).rejects.toMatchObject({
      sqlState: '57014',
    });
  });

  test("a session can signal those of its own user, and not another's", async () => {
    const onCancel = vi.fn();
    await storeUsers(runtime, 1, 2);
    const target = await open({ userId: 1, onCancel });
    const query = `SELECT pg_cancel_backend(${target.processId})`;
    await expect(run(await open({ userId: 2 }), query)).rejects.toMatchObject({ sqlState: '42501' });
    expect(onCancel).not.toHaveBeenCalled();
    expect(await value(await open({ userId: 1 }), query)).toBe(true);
    expect(onCancel).toHaveBeenCalledOnce();
  });

  test('an unforeseen error is logged, and its words are kept from the user', () => {
    const shown = runtime.toSqlError(new Error('SELECT c12 FROM secret'));
    expect([shown.sqlState, shown.message.includes('c12'), logged.at(-1)?.includes('c12')]).toEqual([
      'XX000',
      false,
      true,
    ]);
  });
});

describe('EXPLAIN', () => {
  const explain = async (mode: string): Promise<string> => {
    const session = await open();
    await run(
      session,
      'CREATE TABLE IF NOT EXISTS crates PARTITIONED BY (dock) AS SELECT id, id % 9 AS kilos, id % 3 AS dock, id AS unused FROM range(90)',
    );
    return (await value(
      session,
      `EXPLAIN ${mode} SELECT kilos, count(id) FROM crates WHERE dock = 1 AND kilos > 2 GROUP BY kilos`,
    )) as string;
  };

  test('shows pruned files and columns and pushed filters, and none of the generated SQL', async () => {
    const text = await explain('');
    expect(text).toMatch(
      /^== Physical Plan ==\n[^]*HashAggregate[^]*Scan spark_catalog.default.crates Format: parquet, Files: 1/,
    );
    expect(text).toMatch(
      /PushedFilters: \[.*\(kilos#\d+ > 2\).*ReadSchema: struct<id:bigint,kilos:bigint,dock:bigint>/,
    );
    expect(text).not.toMatch(/\bc\d+\b|read_parquet|__internal/i);
  });

  test('EXTENDED has the four plans, FORMATTED numbers the operators, and ANALYZE counts rows', async () => {
    expect((await explain('EXTENDED')).match(/(?<=^== )\w+/gm)).toEqual([
      'Parsed',
      'Analyzed',
      'Optimized',
      'Physical',
    ]);
    expect(await explain('FORMATTED')).toContain('(1) Scan spark_catalog.default.crates\nFormat: parquet');
    expect(await explain('ANALYZE')).toMatch(/HashAggregate \(rows=2, time=[\d.]+ ms\)[^]*\(rows=20, [^]*Total time/);
  });
});

describe('limits', () => {
  test('on variables', async () => {
    const session = await open();
    await run(session, `DECLARE ${Array.from({ length: LIMITS.variables }, (_, i) => `v${i}`).join()} INT`);
    await expect(run(session, 'DECLARE one_more INT')).rejects.toThrow('LIMIT_EXCEEDED');
  });

  test('on savepoints', async () => {
    const { transaction } = await open();
    transaction.begin();
    for (let i = 0; i < LIMITS.savepoints; i++) transaction.savepoint('s');
    expect(() => transaction.savepoint('s')).toThrow('LIMIT_EXCEEDED');
  });

  test('on settings', async () => {
    const { settings } = await open();
    const entries = Array.from(
      { length: LIMITS.settings - 1 },
      (_, i) => [`a.b${i}`, { name: `a.b${i}`, value: '' }] as const,
    );
    settings.restore({ session: new Map(entries), local: new Map() });
    settings.set('a.last', '');
    expect(() => settings.set('a.more', '')).toThrow('LIMIT_EXCEEDED');
  });

  test('on cached plans: the oldest text is parsed again', async () => {
    const session = await open();
    const parseOthers = async (count: number): Promise<void> => {
      for (let i = 0; i < count; i++) await session.parse(`SELECT ${count}, ${i}`);
    };
    const first = await session.parse('SELECT 0');
    await parseOthers(LIMITS.cachedPlans - 1);
    expect(await session.parse('SELECT 0')).toBe(first);
    await parseOthers(LIMITS.cachedPlans);
    expect(await session.parse('SELECT 0')).not.toBe(first);
  });
});

test('a query that is run again gives all its rows, whether they were few or many, and sees later writes', async () => {
  const session = await open();
  const count = async (): Promise<number> => (await run(session, 'SELECT id FROM growing')).length;
  await run(session, 'CREATE TABLE growing AS SELECT id FROM range(3)');
  expect([await count(), await count(), await count()]).toEqual([3, 3, 3]);
  await run(session, 'INSERT INTO growing SELECT id FROM range(5000)');
  expect([await count(), await count(), await count()]).toEqual([5003, 5003, 5003]);
});

describe('a query with parameters', () => {
  async function runWith(session: Session, text: string, ...parameters: TypedValue[]): Promise<unknown> {
    const [parsed] = await session.parse(text);
    try {
      const outcome = await session.execute(parsed!, { parameters });
      if (outcome.kind !== 'rows') throw new Error('It gave no rows.');
      return [outcome.columns.map(({ type }) => typeName(type)), await collectRows(outcome.batches)];
    } catch (error) {
      return String(error);
    } finally {
      await session.fail();
    }
  }

  test('gives for each value, however often it comes, what a session that has cached nothing gives', async () => {
    const [session, fresh] = [await open(), await open()];
    await run(session, 'CREATE TABLE pens PARTITIONED BY (shed) AS SELECT id, id % 3 AS shed FROM range(9)');
    const values: TypedValue[] = [
      ...[0, 1, -1, null].map((number) => ({ type: INT, value: number })),
      ...[0, -0, NaN].map((number) => ({ type: DOUBLE, value: number })),
      ...['1', 'null', 'undefined', 'yyyy', 'x'.repeat(300), `${'x'.repeat(299)}y`, null].map((text) => ({
        type: STRING,
        value: text,
      })),
      ...[1, 2].map((scale) => ({ type: decimalType(5, scale), value: 10n })),
      ...[[1], [2]].map((items) => ({ type: arrayType(INT), value: items })),
    ];
    const queries = [
      'SELECT $1, string($1)',
      'SELECT id FROM pens WHERE shed = $1 ORDER BY id',
      "SELECT round(1.256, $1), date_format(DATE '2024-02-03', $1)",
      'SELECT id FROM pens ORDER BY id LIMIT $1',
    ];
    for (const text of queries) {
      const expected = [];
      for (const each of values) {
        fresh.cache.clear();
        expected.push(await runWith(fresh, text, each));
      }
      const answers = [];
      for (const each of [...values, ...values]) answers.push(await runWith(session, text, each));
      expect(answers).toEqual([...expected, ...expected]);
    }
  });

  test('sees later writes, and is described anew when its types or its table change', async () => {
    const session = await open();
    const text = 'SELECT *, $1 AS given FROM hens WHERE id > 0';
    const described = async (type: DataType): Promise<unknown> => {
      const { columns = [] } = await session.describe((await session.parse(text))[0]!, [type]);
      return columns.map((column) => typeName(column.type));
    };
    await run(session, 'CREATE TABLE hens AS SELECT 1 AS id');
    expect(await runWith(session, text, { type: INT, value: 5 })).toEqual([['int', 'int'], [[1, 5]]]);
    expect([await described(INT), await described(STRING)]).toEqual([
      ['int', 'int'],
      ['int', 'string'],
    ]);
    await run(session, "ALTER TABLE hens ADD COLUMN name STRING; UPDATE hens SET name = 'Dot'");
    expect(await described(INT)).toEqual(['int', 'string', 'int']);
    expect(await runWith(session, text, { type: INT, value: 5 })).toEqual([['int', 'string', 'int'], [[1, 'Dot', 5]]]);
  });

  test('is planned again only once the limit of other values has come between', async () => {
    const session = await open();
    const compile = vi.spyOn(session.engine, 'compile');
    const isPlannedAfter = async (others: number): Promise<boolean> => {
      for (let i = 0; i <= others; i++) await runWith(session, 'SELECT $1', { type: INT, value: i * others });
      compile.mockClear();
      await runWith(session, 'SELECT $1', { type: INT, value: 0 });
      return compile.mock.calls.length > 0;
    };
    expect(await isPlannedAfter(LIMITS.cachedParameterPlans - 1)).toBe(false);
    expect(await isPlannedAfter(LIMITS.cachedParameterPlans)).toBe(true);
  });
});

test('the plan of a query of a path is used again only while the same files are there', async () => {
  const session = await open();
  const folder = mkdtempSync(path.join(tmpdir(), 'flintwire-paths-'));
  const compile = vi.spyOn(session.engine, 'compile');
  const read = (): Promise<Row[]> => run(session, `SELECT * FROM json.\`${folder}\` ORDER BY 1`);
  writeFileSync(path.join(folder, 'a.json'), '{"n": 1}');
  expect([await read(), await read(), await read()]).toEqual([[[1n]], [[1n]], [[1n]]]);
  expect(compile).toHaveBeenCalledTimes(1);
  writeFileSync(path.join(folder, 'b.json'), '{"n": 2}');
  expect(await read()).toEqual([[1n], [2n]]);
  writeFileSync(path.join(folder, 'b.json'), '{"n": "two"}');
  expect(await read()).toEqual([['1'], ['two']]);
  rmSync(folder, { recursive: true });
  await expect(read()).rejects.toThrow('PATH_NOT_FOUND');
});

test.each([
  ["DATE '2031-05-06'", 1],
  ["TIMESTAMP '2031-05-06 07:08:09'", 1],
  ["DATE 'today'", 2],
  ["TIMESTAMP '12:00'", 2],
])('two runs of SELECT %s are planned %i time(s)', async (literal, count) => {
  const session = await open();
  const compile = vi.spyOn(session.engine, 'compile');
  await run(session, `SELECT ${literal}`);
  await run(session, `SELECT ${literal}`);
  expect(compile).toHaveBeenCalledTimes(count);
});
