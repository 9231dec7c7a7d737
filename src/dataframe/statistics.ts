/** `DataFrame.stat`: statistics of one or two columns. */
import { errors } from '../errors/index.js';
import { isList, type Row } from '../types/value.js';
import { fetchRows } from './backend.js';
import { call, type Column, columnOf, type Literal, literal, named, operator } from './column.js';
import type { DataFrame } from './dataframe.js';
import { select } from './relations.js';

const MOST_ACCURATE = 2 ** 31 - 1;

export class DataFrameStatFunctions {
  readonly #frame: DataFrame;

  /** @internal */
  constructor(frame: DataFrame) {
    this.#frame = frame;
  }

  /** Pearson's correlation. As in Spark, a NULL counts as 0. */
  async corr(first: string, second: string, method: 'pearson' = 'pearson'): Promise<number> {
    if (method !== 'pearson') throw errors.unsupported(`The correlation method ${String(method)}`);
    const [x, y] = [orZero(first), orZero(second)];
    // A constant column has no correlation, where the aggregate of that name would fail in ANSI mode.
    const spread = call('stddev_pop', x).multiply(call('stddev_pop', y));
    const [value] = await this.#oneRow([call('try_divide', call('covar_pop', x, y), spread)]);
    return typeof value === 'number' ? value : NaN;
  }

  /** The sample covariance. As in Spark, a NULL counts as 0. */
  async cov(first: string, second: string): Promise<number> {
    const [value] = await this.#oneRow([call('covar_samp', orZero(first), orZero(second))]);
    return Number(value);
  }

  /** A value for each probability, whose rank is within the relative error. NULL and NaN are left out. */
  approxQuantile(column: string, probabilities: readonly number[], relativeError: number): Promise<number[]>;
  approxQuantile(
    columns: readonly string[],
    probabilities: readonly number[],
    relativeError: number,
  ): Promise<number[][]>;
  async approxQuantile(
    columns: string | readonly string[],
    probabilities: readonly number[],
    relativeError: number,
  ): Promise<unknown> {
    if (!(relativeError >= 0)) throw errors.invalidCall('The relative error cannot be negative.');
    const accuracy = Math.min(Math.ceil(1 / relativeError), MOST_ACCURATE);
    const fractions = literal(probabilities).cast('array<double>');
    const quantiles = [columns].flat().map((name) => {
      const value = call('nanvl', columnOf(name).cast('double'), literal(null).cast('double'));
      return call('approx_percentile', value, fractions, accuracy);
    });
    const lists = (await this.#oneRow(quantiles)).map((list) => (isList(list) ? [...list] : []));
    return typeof columns === 'string' ? lists[0] : lists;
  }

  /** Counts each pair of values: a row for each value of the first column, and a column for each of the second. */
  crosstab(first: string, second: string): DataFrame {
    const asText = (name: string): Column => call('coalesce', columnOf(name).cast('string'), 'null');
    return this.#frame
      .groupBy(asText(first).alias(`${first}_${second}`))
      .pivot(call('replace', asText(second), '`', ''))
      .count()
      .na.fill(0);
  }

  /** One row, with an array for each column of exactly the values that more than `support` of the rows have. */
  freqItems(columns: readonly string[], support = 0.01): DataFrame {
    if (!(support >= 1e-4 && support <= 1)) throw errors.invalidCall('The support must be from 0.0001 to 1.');
    if (columns.length === 0) throw errors.invalidCall('freqItems() needs at least one column.');
    const frequent = (name: string): DataFrame =>
      this.#frame
        .groupBy(columnOf(name).alias('item'))
        .count()
        .withColumn('total', call('sum', named('count')).over())
        .where(named('count').gt(named('total').multiply(support)))
        // An array of structs keeps a frequent NULL, which collect_list alone would drop.
        .selectExpr('collect_list(struct(item)) AS items')
        .select(columnOf('items.item').alias(`${name}_freqItems`));
    return columns.map(frequent).reduce((left, right) => left.crossJoin(right));
  }

  /** Samples each stratum at its own rate. A value that is not listed is left out. */
  sampleBy(column: string, fractions: ReadonlyMap<Literal, number>, seed?: number): DataFrame {
    const branches = [...fractions].flatMap(([value, fraction]) => [columnOf(column).eqNullSafe(value), fraction]);
    const random = seed === undefined ? call('rand') : call('rand', seed);
    return this.#frame.where(random.lt(branches.length > 0 ? operator('when', ...branches, 0) : 0));
  }

  #oneRow(aggregates: readonly Column[]): Promise<Row> {
    return this.#frame.act(async (plan, backend) => (await fetchRows(backend, select(plan, aggregates))).rows[0] ?? []);
  }
}

function orZero(name: string): Column {
  return call('coalesce', columnOf(name).cast('double'), 0);
}
