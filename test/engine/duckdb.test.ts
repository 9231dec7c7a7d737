/** The embedded engine on its own: values, streams, host code, cancellation and errors. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { collectRows } from '../../src/engine/batch-stream.js';
import { batchFromRows, rowsOf, valueAt } from '../../src/engine/batch-values.js';
import { Admission } from '../../src/engine/duckdb/admission.js';
import { DuckDbEngine } from '../../src/engine/duckdb/engine.js';
import { genericHostFunction, hostFunction, hostTable } from '../../src/engine/duckdb/host-call.js';
import { raise } from '../../src/engine/duckdb/raise.js';
import { constant } from '../../src/engine/duckdb/representation.js';
import { fieldName, generatedName, integer, join, type Sql, sql, text } from '../../src/engine/duckdb/sql.js';
import type { Block } from '../../src/engine/host.js';
import { errors, type Notice } from '../../src/errors/index.js';
import { LIMITS } from '../../src/limits.js';
import { arrayType, BIGINT, type DataType, decimalType, field, INT, STRING } from '../../src/types/data-type.js';
import type { Row, Value } from '../../src/types/value.js';
import { arbitraryTable } from '../support/arbitrary-values.js';

const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'flintwire-engine-')));
const allowed = path.join(root, 'allowed');
const ENDLESS = sql`SELECT count(*) FROM range(1000000000000000) t(i) WHERE i % 7 = 3`;
const RUNS = { seed: 20, numRuns: 60 };
let engine: DuckDbEngine;

beforeAll(async () => {
  mkdirSync(allowed);
  engine = await DuckDbEngine.open({ spillFolder: path.join(root, 'spill'), folders: [allowed], memoryLimit: '60MB' });
});

afterAll(async () => {
  await engine.close();
  rmSync(root, { recursive: true });
});

const signal = (): AbortSignal => new AbortController().signal;
const streamed = async (query: Sql, types: readonly DataType[]): Promise<Row[]> =>
  collectRows(await engine.stream(query, types, signal()));

function tableOf(types: readonly DataType[], ...blocks: Block[]): Sql {
  return hostTable(types, async function* () {
    yield* blocks;
  });
}

describe('values of every type', () => {
  test('go into a batch and out again', () => {
    fc.assert(
      fc.property(arbitraryTable, ({ types, rows }) => {
        expect(rowsOf(batchFromRows(types, rows))).toEqual(rows);
      }),
      RUNS,
    );
  });

  test('are read as the constants that they were written as', async () => {
    const property = fc.asyncProperty(arbitraryTable, async ({ types, rows: [row] }) => {
      if (!row) return;
      expect(
        await engine.rows(sql`SELECT ${join(types.map((type, i) => constant(type, row[i] ?? null)))}`, types, signal()),
      ).toEqual([row]);
    });
    await fc.assert(property, RUNS);
  });

  test('pass through host tables, as rows and as batches, and through host functions', async () => {
    const identity = genericHostFunction({ run: (value: Value) => value });
    const property = fc.asyncProperty(arbitraryTable, async ({ types, rows }) => {
      const columns = types.map((type, i) => identity({ parameters: [type], returns: type }, fieldName(i)));
      const query = sql`SELECT ${join(columns)} FROM ${tableOf(types, rows, batchFromRows(types, rows))}`;
      expect(await streamed(query, types)).toEqual([...rows, ...rows]);
    });
    await fc.assert(property, RUNS);
  });

  test('pass through memory tables', async () => {
    const property = fc.asyncProperty(arbitraryTable, async ({ types, rows }) => {
      const table = await engine.createMemoryTable(types.map((type) => field('x', type)));
      await engine.appendRows(table, rows);
      expect(await streamed(sql`SELECT * FROM ${generatedName('memory_', table.id)}`, types)).toEqual(rows);
      await engine.dropMemoryTable(table);
    });
    await fc.assert(property, { ...RUNS, numRuns: 25 });
  });

  test('reach a host function right when a filter has left holes in their lists', async () => {
    const joined = hostFunction({
      parameters: [arrayType(STRING)],
      returns: STRING,
      run: (items: string[]) => items.join('|'),
    });
    const lists = sql`SELECT i, [repeat('a', 20) || i, repeat('b', 30) || i] AS list FROM range(5000) t(i) OFFSET 0`;
    const rows = await streamed(sql`SELECT i, ${joined(sql`list`)} FROM (${lists}) WHERE i % 999 = 998`, [
      BIGINT,
      STRING,
    ]);
    expect(rows).toEqual(
      [998, 1997, 2996, 3995, 4994].map((i) => [BigInt(i), `${'a'.repeat(20)}${i}|${'b'.repeat(30)}${i}`]),
    );
  });

  test.each([
    [sql`1::BIGINT`, INT],
    [sql`1.5::DECIMAL(9,1)`, decimalType(9, 2)],
    [sql`[1]`, arrayType(BIGINT)],
  ])('are never read as another type', async (value, type) => {
    await expect(engine.rows(sql`SELECT ${value}`, [type], signal())).rejects.toThrow(/Column 1 is .*, but came as/);
  });
});

describe('streams', () => {
  test('many are open at once, and each goes on where it was', async () => {
    const streams = await Promise.all(
      Array.from({ length: 8 }, () => engine.stream(sql`SELECT * FROM range(1000000000000)`, [BIGINT], signal())),
    );
    for (const start of [0n, 2048n]) {
      for (const stream of streams) expect(rowsOf((await stream.next())!)[0]).toEqual([start]);
    }
    for (const stream of streams) stream.close();
    expect(await streams[0]?.next()).toBeUndefined();
  });

  test('batches that were read ahead come in order, before a late error', async () => {
    const failing = sql`CASE WHEN i = 900000 THEN ${raise(errors.userRaised('late'))} ELSE i END`;
    const stream = await engine.stream(sql`SELECT ${failing} FROM range(1000000) t(i)`, [BIGINT], signal());
    let count = 0;
    const read = async (): Promise<void> => {
      for (let batch = await stream.next(); batch; batch = await stream.next()) {
        expect(valueAt(batch.vectors[0]!, BIGINT, 0)).toBe(BigInt(count));
        count += batch.rowCount;
        if (count % 2 ** 16 === 0) await sleep(5);
      }
    };
    await expect(read()).rejects.toThrow('late');
    expect(count).toBeGreaterThan(500_000);
    expect(await stream.next()).toBeUndefined();
  });

  test('an abort closes a stream that has batches ready', async () => {
    const stream = await engine.stream(sql`SELECT * FROM range(50000)`, [BIGINT], signal());
    for (let i = 0; i < 5; i++) await stream.next();
    await sleep(20);
    await expect(stream.next(AbortSignal.abort(errors.canceledByUser()))).rejects.toThrow(errors.canceledByUser());
    expect(await stream.next()).toBeUndefined();
  });

  test('an error after the first rows is raised, and does not look like the end', async () => {
    const failing = sql`CASE WHEN i = 290000 THEN ${raise(errors.userRaised('late'))} ELSE i END`;
    const stream = await engine.stream(sql`SELECT ${failing} FROM range(300000) t(i)`, [BIGINT], signal());
    expect(await stream.next()).toBeDefined();
    await expect(collectRows(stream)).rejects.toThrow('[USER_RAISED_EXCEPTION] late');
  });

  test('an error that does not come again still fails the stream', async () => {
    let failures = 0;
    const flaky = hostFunction({
      parameters: [BIGINT],
      returns: BIGINT,
      run(i: bigint) {
        if (i === 290_000n && failures++ === 0) throw errors.userRaised('once');
        return i;
      },
    });
    await expect(streamed(sql`SELECT ${flaky(sql`i`)} FROM range(300000) t(i)`, [BIGINT])).rejects.toThrow(
      'RESULT_CUT_SHORT',
    );
  });

  test('a stream whose host function is busy can be closed', async () => {
    const same = hostFunction({ parameters: [BIGINT], returns: BIGINT, run: (i: bigint) => i });
    for (let round = 0; round < 2; round++) {
      (await engine.stream(sql`SELECT ${same(sql`i`)} FROM range(1000000000000) t(i)`, [BIGINT], signal())).close();
    }
    expect(await engine.rows(sql`SELECT 7`, [INT], signal())).toEqual([[7]]);
  });
});

describe('cancellation', () => {
  test.each([0, 30])('stops running and waiting statements after %i ms, with the reason given', async (delay) => {
    const controller = new AbortController();
    const running = Array.from({ length: 6 }, () =>
      engine.execute(ENDLESS, controller.signal).catch((error: Error) => error.message),
    );
    await sleep(delay);
    controller.abort(errors.statementTimedOut());
    expect(new Set(await Promise.all(running))).toEqual(new Set([errors.statementTimedOut().message]));
    expect(await engine.rows(sql`SELECT 1`, [INT], signal())).toEqual([[1]]);
  });

  test.each([0, 30])('closing the engine after %i ms stops what is running', async (delay) => {
    const other = await DuckDbEngine.open({ spillFolder: path.join(root, 'other') });
    const running = other.execute(ENDLESS, signal()).catch((error: Error) => error.message);
    if (delay > 0) await sleep(delay);
    await other.close();
    expect(await running).toMatch(/QUERY_CANCELED|SERVER_SHUTTING_DOWN/);
    await expect(other.execute(ENDLESS, signal())).rejects.toThrow('SERVER_SHUTTING_DOWN');
  });

  test('the queue takes statements up to its limit, not counting those that were abandoned', () => {
    const admission = new Admission(0);
    let isAbandoned = false;
    for (let waiting = 0; waiting < LIMITS.waitingQueries; waiting++) {
      admission.requireRoom();
      void admission.run(
        () => Promise.resolve(),
        () => isAbandoned,
      );
    }
    expect(() => admission.requireRoom()).toThrow('TOO_MANY_QUERIES');
    isAbandoned = true;
    expect(() => admission.requireRoom()).not.toThrow();
  });

  test('admission lets in as many as it has places, and the rest in order', async () => {
    const admission = new Admission(2);
    const started: number[] = [];
    const finishers: (() => void)[] = [];
    for (const id of [1, 2, 3, 4])
      void admission.run(() => new Promise<void>((finish) => started.push(id) && finishers.push(finish)));
    expect(started).toEqual([1, 2]);
    finishers[1]?.();
    await vi.waitFor(() => expect(started).toEqual([1, 2, 3]));
  });
});

describe('host tables', () => {
  test('an endless one is read only as far as the query needs, and is then stopped', async () => {
    let blocks = 0;
    let isStopped = false;
    const endless = hostTable([INT], async function* () {
      try {
        for (; ; blocks++) yield Array.from({ length: 2048 }, () => [blocks]);
      } finally {
        isStopped = true;
      }
    });
    expect(await streamed(sql`SELECT f0 FROM ${endless} LIMIT 2`, [INT])).toEqual([[0], [0]]);
    await vi.waitFor(() => expect(isStopped).toBe(true));
    expect(blocks).toBeLessThan(100);
  });

  test("a slow one keeps its order, and the query's conditions see only real rows", async () => {
    const slow = hostTable([INT], async function* () {
      for (const value of [3, 1, 2]) yield await sleep(15, [[value]]);
    });
    const guard = sql`CASE WHEN f0 IS NULL THEN error('saw a placeholder') ELSE TRUE END`;
    expect(await streamed(sql`SELECT f0 FROM ${slow} WHERE ${guard}`, [INT])).toEqual([[3], [1], [2]]);
    expect(await streamed(sql`SELECT count(*) FROM ${slow} a, ${slow} b`, [BIGINT])).toEqual([[9n]]);
  });

  test("a reader's notices and errors arrive whole", async () => {
    const notices: Notice[] = [];
    const failing = hostTable([INT], async function* (_, notify) {
      notify({ severity: 'NOTICE', message: 'nearly there' });
      yield [[1]];
      throw errors.userRaised('torn').withHint('Mend it.');
    });
    const result = engine
      .notifying((notice) => notices.push(notice))
      .rows(sql`SELECT * FROM ${failing}`, [INT], signal());
    await expect(result).rejects.toMatchObject({ reason: 'torn', hint: 'Mend it.' });
    expect(notices).toEqual([{ severity: 'NOTICE', message: 'nearly there' }]);
  });

  test('readers can run queries of their own while every place is taken', async () => {
    const nested = hostTable([INT], async function* (readerSignal) {
      yield await engine.rows(sql`SELECT 5`, [INT], readerSignal);
    });
    const results = await Promise.all(
      Array.from({ length: 6 }, () => engine.rows(sql`SELECT * FROM ${nested}`, [INT], signal())),
    );
    expect(results.flat(2)).toEqual([5, 5, 5, 5, 5, 5]);
  });
});

describe('errors', () => {
  const parquet = (...parts: string[]): Sql => sql`SELECT * FROM read_parquet(${text(path.join(...parts))})`;

  test.each([
    ['ARITHMETIC_OVERFLOW', sql`SELECT 2147483647 + i::INT FROM range(3) t(i)`],
    ['BINARY_ARITHMETIC_OVERFLOW', sql`SELECT 127::TINYINT + i::TINYINT FROM range(3) t(i)`],
    ['DATETIME_OVERFLOW', sql`SELECT DATE '5000000-01-01'::TIMESTAMP`],
    ['SCALAR_SUBQUERY_TOO_MANY_ROWS', sql`SELECT (SELECT i FROM range(3) t(i))`],
    ['UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY', sql`SELECT (SELECT 1 FROM range(3) LIMIT i) FROM range(3) t(i)`],
    ['OUT_OF_MEMORY', sql`SELECT len(list(i)) FROM range(100000000) t(i)`],
    ['LIMIT_EXCEEDED', sql`SELECT repeat('x', 5000000000)`],
    ['FAILED_READ_FILE.*no longer exists', parquet(allowed, 'gone.parquet')],
    ['FAILED_READ_FILE.*damaged', parquet(allowed, 'torn.parquet')],
    ['FAILED_READ_FILE.*outside the allowed', parquet(root, 'outside.parquet')],
  ])('%s', async (condition, query) => {
    writeFileSync(path.join(allowed, 'torn.parquet'), 'not the bytes of a Parquet file');
    await expect(engine.execute(query, signal())).rejects.toThrow(new RegExp(`^\\[${condition}`));
  });

  test('SQL that only mentions an error of ours does not raise it', async () => {
    const query = sql`SELECT ${raise(errors.userRaised('unused'))}, no_such_column`;
    await expect(engine.execute(query, signal())).rejects.toThrow(/^Binder error in DuckDB/);
  });

  test('a statement past the limit on its size is refused', async () => {
    const padded = (length: number): Sql => sql`SELECT ${integer(1)} --${text('x'.repeat(length - 13))}`;
    expect(padded(LIMITS.engineSqlLength).text).toHaveLength(LIMITS.engineSqlLength);
    await expect(engine.execute(padded(LIMITS.engineSqlLength + 1), signal())).rejects.toThrow('LIMIT_EXCEEDED');
  });
});
