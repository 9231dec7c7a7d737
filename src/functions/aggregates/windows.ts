/** The functions that exist only over a window. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType } from '../../engine/duckdb/representation.js';
import { type Sql, sql, structField, structOf } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { literal, literalValue } from '../../plan/typed/expression.js';
import { implicitCastType } from '../../types/coercion.js';
import { type DataType, DOUBLE, INT, TIMESTAMP, TIMESTAMP_NTZ, VOID } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { aggregate, type AggregateFunction, type Example } from '../definition.js';
import { defaulted, one, optional, rest } from '../signature.js';
import { MAX_INT, numberWithin } from './checks.js';

/** The function's values for the rows 10, 20, 20 and 50, in that order. */
function inOrder(call: string, result: string): Example {
  const rows = `SELECT x, ${call} OVER (ORDER BY x) AS y FROM VALUES 10, 20, 20, 50 AS t(x)`;
  return { sql: `SELECT listagg(nvl(string(y), '-'), ' ') WITHIN GROUP (ORDER BY x, y) FROM (${rows})`, result };
}

function ranking(name: string, engineName: Sql, type: DataType, summary: string, result: string): AggregateFunction {
  const isRank = name.endsWith('rank');
  return aggregate({
    name,
    usage: '',
    summary,
    examples: [inOrder(`${name}()`, result)],
    // Spark lets the ranks take arguments, and ignores them.
    parameters: isRank ? [rest('any')] : [],
    coerce: () => [],
    windowOnly: 'unframed',
    frameLabel: name === 'cume_dist' ? () => 'RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW' : undefined,
    label: () => `${isRank ? name.toUpperCase() : name}()`,
    returns: type,
    nullable: false,
    lower: (_, call) => asType(call.aggregate(engineName, []), type),
  });
}

const ntile = aggregate({
  name: 'ntile',
  usage: 'buckets',
  summary: 'Splits the partition into so many buckets, as even as can be, and gives the number of the bucket from 1.',
  examples: [inOrder('ntile(3)', '1 1 2 3')],
  parameters: [defaulted(INT, literal(INT, 1), { constant: 'required' })],
  windowOnly: 'unframed',
  returns: ([buckets]) => {
    numberWithin(buckets, 'The number of buckets', 1, MAX_INT);
    return INT;
  },
  nullable: false,
  lower: (buckets, call) => asType(call.aggregate(sql`ntile`, buckets), INT),
});

function offsetFunction(name: string, engineName: Sql, direction: 1 | -1, result: string): AggregateFunction {
  return aggregate({
    name,
    usage: 'value[, offset[, default]]',
    summary: `The value so many rows ${direction > 0 ? 'after' : 'before'} this one, or the default where there is no such row.`,
    examples: [inOrder(`${name}(x, 2, 0)`, result)],
    parameters: [
      'any',
      defaulted(INT, literal(INT, 1), { constant: 'required' }),
      defaulted('any', literal(VOID, null)),
    ],
    windowOnly: 'unframed',
    nullTreatment: true,
    coerce: ([value, offset, otherwise], resolution) => {
      const type = value.type.kind === 'void' ? otherwise.type : value.type;
      if (!implicitCastType(otherwise.type, type, resolution.settings))
        throw errors.wrongArgumentType(name, 3, typeSql(type), otherwise.type);
      return [resolution.cast(value, type), offset, resolution.cast(otherwise, type)];
    },
    frameLabel: ([, offset]) => {
      const rows = direction * Number(literalValue(offset));
      return `ROWS BETWEEN ${rows} FOLLOWING AND ${rows} FOLLOWING`;
    },
    returns: ([value]) => value.type,
    lower: (args, call) => call.aggregate(engineName, args, { ignoreNulls: call.ignoreNulls }),
  });
}

const nthValue = aggregate({
  name: 'nth_value',
  usage: 'value, n',
  summary: 'The value in the nth row of the frame, counting from 1.',
  examples: [inOrder('nth_value(x, 2)', '- 20 20 20')],
  parameters: ['any', one(INT, { constant: 'required' })],
  windowOnly: 'framed',
  nullTreatment: true,
  label: ([value, n], { ignoreNulls }) => `nth_value(${value}, ${n})${ignoreNulls ? ' ignore nulls' : ''}`,
  returns: ([value, n]) => {
    numberWithin(n, 'The position', 1, MAX_INT);
    return value.type;
  },
  lower: (args, call) => call.aggregate(sql`nth_value`, args, { ignoreNulls: call.ignoreNulls }),
});

const counterDiff = aggregate({
  name: 'counter_diff',
  usage: 'counter[, startTime]',
  summary: 'How much a running counter has grown since the row before; NULL where it fell or its start time moved on.',
  examples: [inOrder('counter_diff(x)', '- 0 10 30')],
  parameters: ['numeric', optional([TIMESTAMP, TIMESTAMP_NTZ])],
  windowOnly: 'unframed',
  returns: ([counter]) => counter.type,
  lower: ([counter, start = sql`NULL`], call) => {
    const here = (value: Sql): Sql => call.aggregate(sql`lag`, [value, sql`0`]);
    const reading = sql`CASE WHEN ${counter} IS NOT NULL THEN ${structOf([counter, start])} END`;
    const [now, before] = [here(reading), call.aggregate(sql`lag`, [reading], { ignoreNulls: true })];
    const [count, since, earlierCount, earlierSince] = [
      structField(now, 0),
      structField(now, 1),
      structField(before, 0),
      structField(before, 1),
    ];
    return sql`CASE WHEN ${count} < 0 THEN ${raise((show) => errors.negativeCounter(show(count)))}
      WHEN ${since} < ${earlierSince} THEN ${raise(errors.counterStartDecreased())}
      WHEN ${since} > ${earlierSince} OR ${count} < ${earlierCount} THEN NULL
      ELSE ${asType(sql`${count} - ${earlierCount}`, call.type)} END`;
  },
});

export const windowFunctions = [
  ranking('row_number', sql`row_number`, INT, 'The number of the row in its partition, from 1.', '1 2 3 4'),
  ranking('rank', sql`rank`, INT, 'The rank of the row. Equal rows share one, and leave a gap after it.', '1 2 2 4'),
  ranking(
    'dense_rank',
    sql`dense_rank`,
    INT,
    'The rank of the row. Equal rows share one, and leave no gap.',
    '1 2 2 3',
  ),
  ranking(
    'percent_rank',
    sql`percent_rank`,
    DOUBLE,
    'The rank on a scale from 0 to 1.',
    '0.0 0.3333333333333333 0.3333333333333333 1.0',
  ),
  ranking(
    'cume_dist',
    sql`cume_dist`,
    DOUBLE,
    'The share of the rows that come no later than this one.',
    '0.25 0.75 0.75 1.0',
  ),
  ntile,
  offsetFunction('lag', sql`lag`, -1, '0 0 10 20'),
  offsetFunction('lead', sql`lead`, 1, '20 0 50 0'),
  nthValue,
  counterDiff,
];
