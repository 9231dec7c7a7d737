/** Values on their way between JavaScript, Arrow and SQL. */
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { rowsOfRecordBatch } from '../../src/dataframe/from-arrow.js';
import { arrowTableOf } from '../../src/dataframe/to-arrow.js';
import { streamOfRows } from '../../src/engine/batch-stream.js';
import { functions as F, StructField, StructType } from '../../src/index.js';
import { field } from '../../src/types/data-type.js';
import { arbitraryTable } from '../support/arbitrary-values.js';
import { tuples, useSpark } from '../support/spark-session.js';

const { spark } = await useSpark();

const EVERY_TYPE = `SELECT 9007199254740993L AS big, 12345678901234567890.123456789BD AS exact, 1.5F AS single, X'00ff' AS bytes,
  DATE'0099-02-03' AS day, TIMESTAMP'1969-12-31 23:59:59.5' AS instant, TIMESTAMP_NTZ'2024-05-06 07:08:09.000001' AS clock,
  INTERVAL '1-2' YEAR TO MONTH AS span, array(1, NULL) AS list, map(2, 'b') AS pairs, named_struct('__proto__', 1) AS record`;

describe('JavaScript', () => {
  test('no digit is lost on the way out, or back in', async () => {
    const frame = spark.sql(EVERY_TYPE);
    const rows = await frame.collect();
    expect(rows).toEqual([
      {
        big: 9007199254740993n,
        exact: '12345678901234567890.123456789',
        single: 1.5,
        bytes: Uint8Array.of(0, 255),
        day: '0099-02-03',
        instant: new Date(-500),
        clock: '2024-05-06 07:08:09.000001',
        span: "INTERVAL '1-2' YEAR TO MONTH",
        list: [1, null],
        pairs: new Map([[2, 'b']]),
        record: Object.fromEntries([['__proto__', 1]]),
      },
    ]);
    expect(await spark.createDataFrame(rows, await frame.schema()).collect()).toEqual(rows);
  });

  test('columns of one name each get a key', async () => {
    expect(await spark.sql('SELECT 1 AS a, 2 AS a, 3 AS a_2').collect()).toEqual([{ a: 1, a_3: 2, a_2: 3 }]);
  });

  test('types are inferred from all the rows', async () => {
    const frame = spark.createDataFrame([
      { whole: 1, real: 1, tags: [], nested: { on: new Date(0) } },
      { whole: 2n, real: 0.5, tags: ['x'], huge: 2n ** 70n },
    ]);
    expect((await frame.schema()).simpleString()).toBe(
      'struct<whole:bigint,real:double,tags:array<string>,nested:struct<on:timestamp>,huge:decimal(38,0)>',
    );
    expect(await spark.createDataFrame(new Set(['a'])).collect()).toEqual([{ value: 'a' }]);
    expect(await spark.createDataFrame([[true, 'b']]).columns()).toEqual(['_1', '_2']);
    expect(await spark.createDataFrame([[true, 'b']], ['p', 'q']).collect()).toEqual([{ p: true, q: 'b' }]);
  });

  test('a StructType gives types and nullability, also to no rows', async () => {
    const schema = new StructType([new StructField('id', 'smallint', false)]).add(
      'the place',
      new StructType().add('x', 'float'),
    );
    expect((await spark.createDataFrame([], schema).schema()).toDDL()).toBe(
      'id SMALLINT NOT NULL,`the place` STRUCT<x: FLOAT>',
    );
  });

  test('many rows keep their order', async () => {
    const numbers = Array.from({ length: 20_000 }, (_, i) => (i * 7919) % 20_011);
    expect((await tuples(spark.createDataFrame(numbers, 'n INT'))).flat()).toEqual(numbers);
  });

  test.each([
    [[[128]], 'n TINYINT', 'The column n is TINYINT, which cannot hold 128.'],
    [[[1.5]], 'n INT', 'cannot hold 1.5'],
    [[['1']], 'n INT', "cannot hold '1'"],
    [[['1000.0']], 'n DECIMAL(4,1)', 'cannot hold'],
    [[['soon']], 'd DATE', 'cannot hold'],
    [[[new Date(NaN)]], 't TIMESTAMP', 'cannot hold'],
    [[[[1, 'x']]], 'a ARRAY<INT>', 'An element of the column a'],
    [[[null]], 'n INT NOT NULL', 'FIELD_NOT_NULLABLE'],
    [[[1, 2]], 'n INT', 'FIELD_STRUCT_LENGTH_MISMATCH'],
    [[[1], ['x']], undefined, 'CANNOT_MERGE_TYPE'],
    [[[null]], undefined, 'CANNOT_DETERMINE_TYPE'],
    [[], undefined, 'CANNOT_DETERMINE_TYPE'],
  ])('%j as %s is refused', async (rows, schema, message) => {
    await expect(spark.createDataFrame(rows, schema).collect()).rejects.toThrow(message);
  });

  test('literals have the types that they would have in SQL', async () => {
    const frame = spark.range(1).select([1, 2 ** 40, 1n, 0.5, null, [1, 2]].map((value) => F.lit(value)));
    expect((await frame.dtypes()).map(([, type]) => type)).toEqual([
      'int',
      'bigint',
      'bigint',
      'double',
      'void',
      'array<int>',
    ]);
  });

  test('show writes nested values, bytes, control characters and wide letters as Spark does', async () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
    await spark
      .sql("SELECT '港\n' AS s, X'0aff' AS b, map('k', array(NULL, 1e10)) AS m, struct(1, 'x') AS r")
      .show(false);
    expect(log.mock.calls[0]?.[0].split('\n')[3]).toBe('|港\\n|[0A FF]|{k -> [NULL, 1.0E10]}|{1, x}|');
    log.mockRestore();
  });
});

describe('Arrow', () => {
  test('values of every type survive its stream format', async () => {
    const asBuffers = (value: unknown): unknown =>
      value instanceof Uint8Array ? Buffer.from(value) : Array.isArray(value) ? value.map(asBuffers) : value;
    const property = fc.asyncProperty(arbitraryTable, async ({ types, rows }) => {
      const table = await arrowTableOf(
        types.map((type, i) => field(`c${i}`, type)),
        streamOfRows(types, rows),
      );
      expect(asBuffers(arrow.tableFromIPC(arrow.tableToIPC(table)).batches.flatMap(rowsOfRecordBatch))).toEqual(rows);
    });
    await fc.assert(property, { seed: 9, numRuns: 80 });
  });

  test('a result reads rightly with Arrow itself, and comes back the same', async () => {
    const frame = spark.sql(EVERY_TYPE).drop('record');
    const table = await frame.toArrow();
    const first = (name: string): unknown => table.getChild(name)?.get(0);
    expect([first('big'), String(first('exact')), first('instant')]).toEqual([
      9007199254740993n,
      '12345678901234567890123456789',
      -500,
    ]);
    expect(await spark.createDataFrame(table).collect()).toEqual(await frame.collect());
  });

  test('columns of one name are refused, as Arrow would merge them', async () => {
    await expect(spark.sql("SELECT 1 AS a, 'x' AS a").toArrow()).rejects.toThrow('toArrow of two columns named a');
  });

  test('a slice of a table with dictionaries and unsigned integers is read, and a schema casts it', async () => {
    const table = arrow
      .tableFromArrays({ port: ['Oslo', 'Cork', 'Oslo'], berths: Uint32Array.of(1, 2, 4_000_000_000) })
      .slice(1);
    expect(await tuples(spark.createDataFrame(table))).toEqual([
      ['Cork', 2n],
      ['Oslo', 4_000_000_000n],
    ]);
    expect(await spark.createDataFrame(table, 'name STRING, size DOUBLE').first()).toEqual({ name: 'Cork', size: 2 });
  });
});
