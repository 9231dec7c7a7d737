/** Rows per second through each kind of user-defined function. */
import { reportRates, withLibrary } from './support/library.js';
import { report } from './support/measure.js';
import type { Options } from './support/side-by-side.js';

const CALLS = [
  ['sum(by_row(x))', 10_000_000],
  ['sum(by_vector(x))', 10_000_000],
  ['total(x)', 5_000_000],
  ['sum(boxed(x))', 300_000],
] as const;

const line = (x: number): number => x * 2 + 1;
const add = (a: number, b: number): number => a + b;

export function userFunctions({ runs }: Options): Promise<void> {
  return withLibrary(async (spark, { arrow_udf, udaf, udf }) => {
    spark.udf.register('by_row', udf(line, 'double'));
    spark.udf.register(
      'by_vector',
      arrow_udf((xs) => (xs.toArray() as Float64Array).map(line), 'double'),
    );
    spark.udf.register(
      'total',
      udaf({ zero: () => 0, reduce: add, merge: add, finish: (sum: number) => sum }, 'double'),
    );
    await spark.sql(
      'CREATE TEMPORARY FUNCTION boxed(x DOUBLE) RETURNS DOUBLE LANGUAGE JAVASCRIPT AS $$return x * 2 + 1$$',
    );
    report('User-defined functions, million rows/s', 'elapsed', 'processor');
    for (const [call, rows] of CALLS) {
      const query = spark.sql(`SELECT ${call} FROM (SELECT double(id) AS x FROM range(${rows}))`);
      await reportRates(call, rows, runs, () => query.collect());
    }
  });
}
