/** Aggregators, held to the built-in aggregate that does the same. */
import { expect, test } from 'vitest';
import { udaf, Window } from '../../src/index.js';
import { tuples, useSpark } from '../support/spark-session.js';

const { spark } = await useSpark();

let reductions = 0;

/** As `sum`, with a state that it changes in place. */
const total = udaf(
  {
    zero: (): { sum: bigint | null } => ({ sum: null }),
    reduce(state, value: bigint | null) {
      reductions++;
      if (value !== null) state.sum = (state.sum ?? 0n) + value;
      return state;
    },
    merge: (left, right) => (right.sum === null ? left : { sum: (left.sum ?? 0n) + right.sum }),
    finish: ({ sum }) => sum,
  },
  'bigint',
);
spark.udf.register('total', total);
await spark.sql(`CREATE TEMPORARY VIEW t AS
  SELECT id, nullif(id % 4, 3) AS part, nullif(id * 7 % 50, 0) AS tied, nullif(id * 13 % 31, 5) AS v FROM range(300)`);

test.each([
  'SELECT @(v) FROM t',
  'SELECT @(v) FROM t WHERE id < 0',
  'SELECT @(id) FROM range(25000)',
  'SELECT part, @(v), @(DISTINCT v), @(v) FILTER (WHERE id > 298) FROM t GROUP BY ROLLUP (part) ORDER BY 1, 2',
  'SELECT tied FROM t GROUP BY tied HAVING @(v) > 90 ORDER BY @(id), 1',
  'SELECT * FROM (SELECT part, v FROM t) PIVOT (@(v) FOR part IN (0, 1, 9))',
  'SELECT id, (SELECT @(v) FROM t WHERE t.part = r.id) FROM range(5) r ORDER BY id',
  'SELECT r.id, s FROM range(3) r, LATERAL (SELECT @(v) OVER (ORDER BY t.id) s FROM t WHERE t.tied = r.id) ORDER BY 1, 2',
  'SELECT part, @(@(v)) OVER (ORDER BY part) FROM t GROUP BY part ORDER BY 1',
  'SELECT * FROM (SELECT id, part, @(v) OVER (PARTITION BY part) FROM t) WHERE part = 1 AND id > 200 ORDER BY id',
  ...[
    'OVER ()',
    'OVER (PARTITION BY part)',
    'OVER (PARTITION BY part, tied % 2 ORDER BY tied DESC)',
    'OVER (ORDER BY tied NULLS LAST RANGE BETWEEN 2 PRECEDING AND 1 FOLLOWING)',
    'OVER (PARTITION BY part ORDER BY id DESC ROWS BETWEEN 3 PRECEDING AND 2 PRECEDING)',
    'OVER (PARTITION BY part ORDER BY tied, id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING)',
    'FILTER (WHERE v > 20) OVER (PARTITION BY part ORDER BY id)',
  ].map((window) => `SELECT id, @(v) ${window}, @(id) OVER (PARTITION BY tied) FROM t ORDER BY id`),
])('%s', async (query) => {
  const run = (name: string): Promise<unknown[][]> => tuples(spark.sql(query.replaceAll('@', name)));
  expect(await run('total')).toEqual(await run('sum'));
});

test('a ROWS frame over ties holds exactly its number of rows', async () => {
  const counts = spark.sql('SELECT total(1L) OVER (ORDER BY part ROWS 2 PRECEDING) AS n FROM t');
  expect(await tuples(counts.groupBy('n').count().orderBy('n'))).toEqual([
    [1n, 1n],
    [2n, 1n],
    [3n, 298n],
  ]);
});

test('a whole partition is folded once, not once for each row', async () => {
  reductions = 0;
  const frame = spark.range(20_000).select(total('id').over(Window.partitionBy()).alias('sum'));
  expect(await tuples(frame.distinct())).toEqual([[199_990_000n]]);
  expect(reductions).toBe(20_000);
});

test('an aggregator may be an instance, take several columns, and fail', async () => {
  class Weighted {
    readonly start = 0;
    zero(): number {
      return this.start;
    }
    reduce(sum: number, value: number, weight: number): number {
      if (weight < 0) throw new Error('a negative weight');
      return sum + value * weight;
    }
    merge(left: number, right: number): number {
      return left + right;
    }
    finish(sum: number): number {
      return sum;
    }
  }
  const weighted = udaf(new Weighted(), 'double');
  const rows = spark.sql('SELECT * FROM VALUES (2, 3), (4, 5), (1, -1) AS t(value, weight)');
  expect(await rows.where('weight > 0').agg(weighted('value', 'weight')).collect()).toEqual([
    { 'udaf(value, weight)': 26 },
  ]);
  await expect(rows.agg(weighted('value', 'weight')).collect()).rejects.toThrow('udaf threw Error: a negative weight');
  expect(() => udaf({ zero: () => 0 } as never, 'int')).toThrow('zero, reduce, merge and finish');
});
