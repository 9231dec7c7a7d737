/**
 * Moments, correlation and regression. All are built on DuckDB's covariance, the one such aggregate that gives NaN for an
 * infinite value, as Spark does, where the others fail.
 */
import { lambda, type Sql, sql, structOf } from '../../engine/duckdb/sql.js';
import { BIGINT, DOUBLE } from '../../types/data-type.js';
import { sessionMode } from '../casts/context.js';
import { aggregate, type AggregateFunction, type AggregateLowering } from '../definition.js';
import { over } from './checks.js';
import { averageType, lowerAverage } from './sums.js';

type Call = Pick<AggregateLowering, 'aggregate'>;

/** DuckDB refuses the root of NaN. */
const root = (value: Sql): Sql => sql`CASE WHEN isnan(${value}) THEN ${value} ELSE sqrt(${value}) END`;

function ofOne(
  names: readonly [string, ...string[]],
  summary: string,
  result: string,
  lower: (x: Sql, call: Call) => Sql,
): AggregateFunction {
  const [name, ...aliases] = names;
  return aggregate({
    name,
    aliases,
    usage: 'value',
    summary,
    examples: [over('1, 1, 1, 5', `round(${name}(x), 3)`, result)],
    parameters: [DOUBLE],
    returns: DOUBLE,
    lower: ([x], call) => lower(x, call),
  });
}

const variance = (x: Sql, call: Call): Sql => call.aggregate(sql`covar_pop`, [x, x]);
const sampleVariance = (x: Sql, call: Call): Sql => call.aggregate(sql`covar_samp`, [x, x]);

/** The mean power of the distances from the mean, over that power of their deviation. Two passes keep it stable. */
function standardMoment(x: Sql, power: Sql, call: Call): Sql {
  const [values, mean, spread] = [call.aggregate(sql`list`, [x]), call.aggregate(sql`avg`, [x]), variance(x, call)];
  const moment = sql`list_avg(list_transform(${values}, ${lambda((each) => sql`pow(${each} - ${mean}, ${power})`)}))`;
  return sql`CASE WHEN ${spread} <> 0 THEN ${moment} / pow(${spread}, ${power} / 2) END`;
}

/** The statistics of the rows in which neither value is NULL. */
interface Pairs {
  readonly count: () => Sql;
  readonly mean: (value: Sql) => Sql;
  readonly covariance: (a: Sql, b: Sql) => Sql;
}

function ofTwo(
  name: string,
  summary: string,
  result: string,
  lower: (y: Sql, x: Sql, pairs: Pairs, call: Call) => Sql,
): AggregateFunction {
  return aggregate({
    name,
    usage: 'y, x',
    summary,
    examples: [over('(1, 3), (2, 5), (3, 10), (4, NULL)', `round(${name}(y, x), 3)`, result)],
    parameters: [DOUBLE, DOUBLE],
    returns: DOUBLE,
    lower: ([y, x], call) => {
      const filter = sql`${y} IS NOT NULL AND ${x} IS NOT NULL`;
      const pairs: Pairs = {
        count: () => call.aggregate(sql`regr_count`, [y, x]),
        mean: (value) => call.aggregate(sql`avg`, [value], { filter }),
        covariance: (a, b) => call.aggregate(sql`covar_pop`, [a, b], { filter }),
      };
      return lower(y, x, pairs, call);
    },
  });
}

const slope = (y: Sql, x: Sql, { covariance }: Pairs): Sql => sql`${covariance(y, x)} / nullif(${covariance(x, x)}, 0)`;

function correlation(y: Sql, x: Sql, { count, covariance }: Pairs): Sql {
  const [xx, yy] = [covariance(x, x), covariance(y, y)];
  return sql`CASE WHEN ${count()} > 1 AND ${xx} <> 0 AND ${yy} <> 0 THEN ${covariance(y, x)} / ${root(sql`(${xx} * ${yy})`)} END`;
}

function determination(y: Sql, x: Sql, { covariance }: Pairs): Sql {
  const [xx, yy, xy] = [covariance(x, x), covariance(y, y), covariance(y, x)];
  return sql`CASE WHEN ${xx} = 0 THEN NULL WHEN ${yy} = 0 THEN 1 ELSE ${xy} * ${xy} / (${xx} * ${yy}) END`;
}

const regrCount = aggregate({
  name: 'regr_count',
  usage: 'y, x',
  summary: 'Counts the rows in which neither value is NULL.',
  examples: [over('(1, 3), (4, NULL)', 'regr_count(y, x)', '1')],
  parameters: ['numeric', 'numeric'],
  returns: BIGINT,
  nullable: false,
  lower: ([y, x], call) =>
    call.aggregate(sql`count`, [structOf([y, x])], { filter: sql`${y} IS NOT NULL AND ${x} IS NOT NULL` }),
});

function pairedMean(name: string, which: 'x' | 'y', result: string): AggregateFunction {
  return aggregate({
    name,
    usage: 'y, x',
    summary: `The mean of ${which} over the rows in which neither value is NULL.`,
    examples: [over('(1, 3), (2, 5), (4, NULL)', `${name}(y, x)`, result)],
    parameters: ['numeric', 'numeric'],
    returns: ([y, x]) => averageType((which === 'x' ? x : y).type),
    lower: ([y, x], call) => {
      const filter = sql`${y} IS NOT NULL AND ${x} IS NOT NULL`;
      const paired = {
        type: call.type,
        aggregate: (of: Sql, args: readonly Sql[]) => call.aggregate(of, args, { filter }),
      };
      return lowerAverage(
        which === 'x' ? x : y,
        call.args[which === 'x' ? 1 : 0].type,
        sessionMode(call.settings),
        paired,
      );
    },
  });
}

export const statisticalAggregates = [
  ofOne(['var_samp', 'variance'], 'The variance of a sample.', '4.0', sampleVariance),
  ofOne(['var_pop'], 'The variance of a whole population.', '3.0', variance),
  ofOne(['stddev_samp', 'stddev', 'std'], 'The standard deviation of a sample.', '2.0', (x, call) =>
    root(sampleVariance(x, call)),
  ),
  ofOne(['stddev_pop'], 'The standard deviation of a whole population.', '1.732', (x, call) => root(variance(x, call))),
  ofOne(['skewness'], 'The skewness of a whole population.', '1.155', (x, call) => standardMoment(x, sql`3`, call)),
  ofOne(
    ['kurtosis'],
    'The excess kurtosis of a whole population.',
    '-0.667',
    (x, call) => sql`${standardMoment(x, sql`4`, call)} - 3`,
  ),
  ofTwo('covar_pop', 'The covariance of a whole population.', '2.333', (y, x, pairs) => pairs.covariance(y, x)),
  ofTwo('covar_samp', 'The covariance of a sample.', '3.5', (y, x, _, call) => call.aggregate(sql`covar_samp`, [y, x])),
  ofTwo('corr', "Pearson's correlation coefficient.", '0.971', correlation),
  ofTwo('regr_slope', 'The slope of the least-squares line of y on x.', '3.5', slope),
  ofTwo(
    'regr_intercept',
    'Where the least-squares line of y on x crosses x = 0.',
    '-1.0',
    (y, x, pairs) => sql`${pairs.mean(y)} - ${slope(y, x, pairs)} * ${pairs.mean(x)}`,
  ),
  ofTwo('regr_r2', 'The share of the variance of y that the least-squares line explains.', '0.942', determination),
  ofTwo(
    'regr_sxx',
    'The sum of the squared deviations of x.',
    '2.0',
    (_, x, pairs) => sql`${pairs.count()} * ${pairs.covariance(x, x)}`,
  ),
  ofTwo(
    'regr_syy',
    'The sum of the squared deviations of y.',
    '26.0',
    (y, _, pairs) => sql`${pairs.count()} * ${pairs.covariance(y, y)}`,
  ),
  ofTwo(
    'regr_sxy',
    'The sum of the products of the deviations of x and y.',
    '7.0',
    (y, x, pairs) => sql`${pairs.count()} * ${pairs.covariance(y, x)}`,
  ),
  regrCount,
  pairedMean('regr_avgx', 'x', '1.5'),
  pairedMean('regr_avgy', 'y', '4.0'),
];
