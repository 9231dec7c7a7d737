/** PostgreSQL's aggregates and window functions, where their types differ from Spark's. */
import { isInterval } from '../datetime/arguments.js';
import { asType, constant } from '../../engine/duckdb/representation.js';
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { isExactNumeric } from '../../types/cast-rules.js';
import { arrayType, BIGINT, type DataType, DOUBLE, FLOAT, INT, VOID } from '../../types/data-type.js';
import { JSON_TEXT, NUMERIC } from '../../types/postgres/types.js';
import { numberWithin } from '../aggregates/checks.js';
import { aggregate, type AggregateFunction, type AggregateResolution } from '../definition.js';
import { one, rest } from '../signature.js';
import { callPostgres, inSpark, named, noSuchOperation, text, withOneInterval } from './meaning.js';
import { asDecimal } from './numeric.js';

type Expansion = (args: readonly Expression[], resolution: AggregateResolution) => Expression;

/** An aggregate that is always resolved to others, which get its DISTINCT, FILTER and OVER. */
function through(
  names: readonly [string, ...string[]],
  expand: Expansion,
  parts: Pick<AggregateFunction, 'windowOnly' | 'withinGroup'> = {},
): AggregateFunction {
  return aggregate({
    ...named(...names),
    ...parts,
    parameters: [rest('any')],
    expand: ([args], resolution) => expand(args, resolution),
    returns: VOID,
    lower: () => constant(VOID, null),
  });
}

function only(args: readonly Expression[], resolution: AggregateResolution): Expression {
  if (args.length !== 1 || args[0]?.type.kind === 'string') throw noSuchOperation(args, resolution);
  return withOneInterval(known(args[0]), resolution);
}

const sum = through(['sum'], (args, resolution) => {
  const [value, spark] = [only(args, resolution), inSpark(resolution)];
  const { type } = value;
  if (isInterval(type)) return callPostgres(resolution, 'interval sum', value);
  const total = spark.call('sum', type.kind === 'bigint' ? asDecimal(value, resolution) : value);
  if (type.kind === 'decimal' && type.unconstrained && total.type.kind === 'decimal')
    return spark.cast(total, { ...total.type, unconstrained: true });
  return type.kind === 'float' ? spark.cast(total, FLOAT) : total;
});

/** Each of an interval's three fields is added up apart. */
const intervalSum = aggregate({
  ...named('interval sum'),
  parameters: ['any'],
  returns: ([value]) => value.type,
  lower: ([value], call) => {
    if (call.distinct) throw errors.unsupported('DISTINCT in a sum of intervals');
    const [months, days] = [sql`(year(${value}) * 12 + month(${value}))`, sql`day(${value})`];
    const micros = sql`epoch_us(${value} - to_months(${asType(months, INT)}) - to_days(${asType(days, INT)}))`;
    const total = (part: Sql, type: DataType): Sql => asType(call.aggregate(sql`sum`, [part]), type);
    return sql`to_months(${total(months, INT)}) + to_days(${total(days, INT)}) + to_microseconds(${total(micros, BIGINT)})`;
  },
});

const avg = through(['avg'], (args, resolution) => {
  const value = only(args, resolution);
  if (!isExactNumeric(value.type) && !isInterval(value.type)) return inSpark(resolution).call('avg', value);
  const total = callPostgres(resolution, 'sum', value);
  const count = resolution.call('nullif', resolution.call('count', value), literal(BIGINT, 0n));
  return callPostgres(resolution, '/', isInterval(value.type) ? total : asDecimal(total, resolution), count);
});

function spread(name: string): AggregateFunction {
  return through([name], (args, resolution) => {
    const [value, spark] = [only(args, resolution), inSpark(resolution)];
    return isExactNumeric(value.type) ? spark.cast(spark.call(name, value), NUMERIC) : spark.call(name, value);
  });
}

function extreme(name: 'min' | 'max'): AggregateFunction {
  return aggregate({
    ...named(name),
    parameters: ['any'],
    expand: ([value], resolution) =>
      value.type.kind === 'calendar_interval' ? undefined : resolution.call(name, value),
    returns: ([value]) => value.type,
    lower: (args, call) => call.aggregate(name === 'min' ? sql`min` : sql`max`, args),
  });
}

/** It keeps NULLs, and is NULL where there are no rows. */
const arrayAgg = aggregate({
  ...named('array_agg'),
  parameters: ['any'],
  withinGroup: 'optional',
  returns: ([value]) => arrayType(value.type),
  lower: (args, call) => {
    const orderBy = call.orderBy.map((key) => key.sorted);
    return call.distinct && orderBy.length === 0
      ? sql`list_sort(${call.aggregate(sql`list`, args)}, 'ASC', 'NULLS LAST')`
      : call.aggregate(sql`list`, args, { orderBy });
  },
});

const percentileDisc = aggregate({
  ...named('percentile_disc'),
  parameters: [one(DOUBLE, { constant: 'required' })],
  withinGroup: 'required',
  returns: ([fraction], { orderBy }) => {
    numberWithin(fraction, 'A percentage', 0, 1);
    return known(orderBy[0]).value.type;
  },
  // DuckDB counts a negative fraction from the greatest value.
  lower: ([fraction], call) => {
    const { key, value } = known(call.orderBy[0]);
    if (!key.descending) return call.aggregate(sql`quantile_disc`, [value, fraction]);
    return literalValue(call.args[0]) === 0
      ? call.aggregate(sql`max`, [value])
      : call.aggregate(sql`quantile_disc`, [value, sql`-${fraction}`]);
  },
});

const jsonAgg = through(
  ['json_agg', 'jsonb_agg'],
  (args, resolution) => {
    const items = callPostgres(resolution, 'array_agg', callPostgres(resolution, 'to_json', ...args));
    return {
      ...resolution.call(
        'concat',
        text('['),
        resolution.call('array_join', items, text(', '), text('null')),
        text(']'),
      ),
      type: JSON_TEXT,
    };
  },
  { withinGroup: 'optional' },
);

function ranking(name: string): AggregateFunction {
  return through([name], (args, resolution) => inSpark(resolution).cast(resolution.call(name, ...args), BIGINT), {
    windowOnly: 'unframed',
  });
}

export const aggregateMeanings = [
  sum,
  intervalSum,
  avg,
  ...['stddev', 'stddev_samp', 'stddev_pop', 'variance', 'var_samp', 'var_pop'].map(spread),
  extreme('min'),
  extreme('max'),
  arrayAgg,
  through(['array of rows'], (args, resolution) => {
    const values = callPostgres(resolution, 'array_agg', ...args);
    return resolution.call('coalesce', values, literal(values.type, []));
  }),
  percentileDisc,
  jsonAgg,
  ...['row_number', 'rank', 'dense_rank'].map(ranking),
  ...['regr_avgx', 'regr_avgy'].map((name) =>
    through([name], (args, resolution) => resolution.call(name, ...args.map((arg) => resolution.cast(arg, DOUBLE)))),
  ),
];
