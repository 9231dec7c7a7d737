/** Scalar and vectorized functions of the calling program. */
import * as arrow from 'apache-arrow';
import { describe, expect, onTestFinished, test } from 'vitest';
import { arrow_udf, functions as F, udf } from '../../src/index.js';
import { tuples, useSpark } from '../support/spark-session.js';

const { spark } = await useSpark();

function watchWarnings(): string[] {
  const messages: string[] = [];
  const listener = ({ message }: Error): number => messages.push(message);
  process.on('warning', listener);
  onTestFinished(() => void process.off('warning', listener));
  return messages;
}

const EVERY_TYPE = {
  boolean: 'true',
  tinyint: '-128Y',
  int: '2147483647',
  bigint: '9007199254740993L',
  float: '1.5F',
  double: "double('-inf')",
  'decimal(38,2)': '123456789012345678901234567890123456.78',
  string: "'a long enough string, with ü'",
  binary: "X'00ff'",
  date: "DATE'1500-03-01'",
  timestamp: "TIMESTAMP'2024-02-29 23:59:59.123'",
  timestamp_ntz: "TIMESTAMP_NTZ'2024-02-29 23:59:59.123456'",
  'interval day to second': "INTERVAL '1 02:03:04.5' DAY TO SECOND",
  'array<int>': 'array(1, NULL)',
  'map<string,array<bigint>>': "map('k', array(1L))",
  'struct<a:int,b:string>': "named_struct('a', 1, 'b', string(NULL))",
};

describe.each([
  ['udf', udf],
  ['arrow_udf', arrow_udf],
])('%s', (_, define) => {
  test.each(Object.entries(EVERY_TYPE))('gives a %s and its NULL back unchanged', async (type, literal) => {
    const same = define((value: unknown) => value, type);
    const values = spark.sql(`SELECT if(id = 0, ${literal}, NULL) AS v FROM range(2)`);
    expect(await tuples(values.select(same('v')))).toEqual(await tuples(values));
  });
});

describe('udf', () => {
  const twice = udf(function twice(value: bigint) {
    return value * 2n;
  }, 'bigint');

  test('is named after its function, and gives a STRING by default', async () => {
    const frame = spark.range(1).select(twice('id'), udf(() => 'x')(), twice.withName('explode')('id'));
    expect(await frame.dtypes()).toEqual([
      ['twice(id)', 'bigint'],
      ['udf()', 'string'],
      ['explode(id)', 'bigint'],
    ]);
    expect(await tuples(frame)).toEqual([[0n, 'x', 0n]]);
  });

  test('works in filters, groups, joins, sorts, aggregates and lambdas', async () => {
    const parity = udf((id: bigint) => Number(id % 2n), 'int');
    const groups = spark.range(5000).where(twice('id').geq(10)).groupBy(parity('id').alias('odd'));
    expect(await tuples(groups.agg(F.sum(twice('id'))).orderBy('odd'))).toEqual([
      [0, 12_494_988n],
      [1, 12_499_992n],
    ]);
    const pairs = spark
      .range(3)
      .toDF('a')
      .join(spark.range(4).toDF('b'), twice('a').equalTo(F.col('b')), 'left');
    expect(await tuples(pairs.orderBy(twice('a').desc()))).toEqual([
      [2n, null],
      [1n, 2n],
      [0n, 0n],
    ]);
    const mapped = spark.range(2, 3).select(F.transform(F.array('id', twice('id')), (each) => twice(each)));
    expect(await tuples(mapped)).toEqual([[[4n, 8n]]]);
  });

  test('is called once for each row, even with no arguments', async () => {
    let calls = 0;
    const next = udf(() => ++calls, 'int').asNondeterministic();
    const numbered = spark.range(5000).select(next().cast('string').cast('int').alias('n'));
    expect(await tuples(numbered.agg(F.countDistinct('n')))).toEqual([[5000n]]);
    expect(calls).toBe(5000);
  });

  test('takes and gives a VARIANT as JSON', async () => {
    const wrapped = udf((json: string) => `[${json}]`, 'variant');
    expect(await tuples(spark.range(1).select(F.to_json(wrapped(F.expr(`parse_json('{"a":1}')`)))))).toEqual([
      ['[{"a":1}]'],
    ]);
  });

  test('tells apart two functions of one name', async () => {
    const [one, two] = [udf(() => 1, 'int'), udf(() => 2, 'int')];
    expect(await tuples(spark.range(1).agg(F.sum(one()), F.sum(two())))).toEqual([[1n, 2n]]);
  });

  test.each([
    ['int', 'seven'],
    ['int', 1.5],
    ['int', 2 ** 31],
    ['bigint', 2n ** 63n],
    ['double', '1.5'],
    ['string', 7],
    ['date', 'someday'],
    ['decimal(3,1)', 100],
    ['array<int>', ['one']],
    [
      'map<int,int>',
      new Map<unknown, number>([
        [1, 1],
        [1n, 2],
      ]),
    ],
    ['boolean', Promise.resolve(true)],
  ])('gives NULL and one warning where a %s is %o', async (type, result) => {
    const warnings = watchWarnings();
    const odd = udf(() => result, type).withName('odd');
    expect(await tuples(spark.range(2100).agg(F.count(odd())))).toEqual([[0n]]);
    await new Promise(setImmediate);
    expect(warnings).toEqual([expect.stringMatching(/^The function odd gave .* Such results are NULL\.$/s)]);
  });

  test('fails its statement with what it threw, however late, and is not run again to find that out', async () => {
    const cause = new RangeError('too far');
    let failures = 0;
    const picky = udf(function picky(id: bigint) {
      if (id !== 400_000n) return id;
      failures++;
      throw cause;
    }, 'bigint');
    await expect(spark.range(500_000).select(picky('id')).toArrow()).rejects.toMatchObject({
      sqlState: '38000',
      message: '[FAILED_EXECUTE_UDF] The function picky threw RangeError: too far',
      cause,
    });
    expect(failures).toBe(1);
  });

  test('writes tables and fills caches', async () => {
    const doubled = spark.range(3).select(twice('id').alias('n'));
    await doubled.write.saveAsTable('doubled');
    expect(await tuples(spark.table('doubled').union(doubled.cache()).agg(F.sum('n')))).toEqual([[12n]]);
  });
});

describe('arrow_udf', () => {
  test('takes vectors, and gives a typed array, an array or a vector of another type', async () => {
    const product = arrow_udf((a: arrow.Vector<arrow.Float64>, b: arrow.Vector<arrow.Float64>) => {
      const right = b.toArray();
      return a.toArray().map((value, i) => value * (right[i] ?? 0));
    }, 'double');
    const texts = arrow_udf((ids: arrow.Vector) => [...ids].map(String), 'string');
    const ones = arrow_udf(({ length }: arrow.Vector) => arrow.makeVector(new Int32Array(length).fill(1)), 'bigint');
    const sums = [F.sum(product(F.col('id').cast('double'), F.lit(0.5))), F.max(texts('id')), F.sum(ones('id'))];
    expect(await tuples(spark.range(5000).select(sums))).toEqual([[6_248_750, '999', 5000n]]);
  });

  test.each([[[1]], [7], [undefined]])('refuses %o for three rows', async (result) => {
    const frame = spark.range(3).select(arrow_udf(() => result, 'int')('id'));
    await expect(frame.collect()).rejects.toMatchObject({ condition: 'RESULT_ROWS_MISMATCH' });
  });
});

describe('register', () => {
  test('names a function for the SQL of one session, until it is replaced or dropped', async () => {
    const sql = 'SELECT bump(id) FROM range(1, 2) GROUP BY session.BUMP(id)';
    const bump = spark.udf.register('bump', (id: bigint) => id + 1n, 'bigint');
    expect(await spark.sql(sql).collect()).toEqual([{ 'bump(id)': 2n }]);
    expect(await spark.range(1).select(bump('id')).collect()).toEqual([{ 'bump(id)': 1n }]);
    expect(await spark.catalog.functionExists('bump')).toBe(true);

    const other = await spark.newSession();
    await expect(other.sql(sql).collect()).rejects.toMatchObject({ condition: 'UNRESOLVED_ROUTINE' });
    await other.stop();

    spark.udf.register(
      'bump',
      udf((id: bigint) => `${id}!`),
    );
    expect(await tuples(spark.sql(sql))).toEqual([['1!']]);
    await expect(spark.sql('CREATE VIEW bumped AS SELECT bump(1L) AS n')).rejects.toThrow('INVALID_TEMP_OBJ_REFERENCE');
    await spark.sql('DROP TEMPORARY FUNCTION bump');
    expect(await spark.catalog.functionExists('bump')).toBe(false);
  });

  test('warns that a built-in keeps its name', async () => {
    const warnings = watchWarnings();
    spark.udf.register('upper', () => 'mine');
    expect(await tuples(spark.sql("SELECT upper('a'), session.upper('a')"))).toEqual([['A', 'mine']]);
    expect(warnings).toEqual([expect.stringContaining('means the built-in function')]);
  });

  test('refuses what is not a function, a name in a database, and a second type', () => {
    expect(() => spark.udf.register('f', 'text' as never)).toThrow('must be made from a function');
    expect(() => spark.udf.register('sales.f', () => 1)).toThrow('sales.f');
    expect(() => spark.udf.register('f', udf(String), 'int')).toThrow('has a return type already');
  });
});
