/** Aggregates that count rows or test them. */
import { join, sql, structOf } from '../../engine/duckdb/sql.js';
import { BIGINT, BOOLEAN, DOUBLE } from '../../types/data-type.js';
import { errors } from '../../errors/index.js';
import { literalValue } from '../../plan/typed/expression.js';
import { aggregate } from '../definition.js';
import { optional, rest } from '../signature.js';
import { over } from './checks.js';

const count = aggregate({
  name: 'count',
  usage: '* | [DISTINCT] value, …',
  summary: 'Counts the rows, or those in which no argument is NULL.',
  examples: [over('4, NULL, 4', 'count(*)', '3'), over('4, NULL, 4', 'count(DISTINCT x)', '1')],
  parameters: [rest('any', 1)],
  returns: BIGINT,
  nullable: false,
  lower: ([values], call) => {
    const [first] = values;
    const countsRows = call.args[0].every((arg) => (literalValue(arg) ?? null) !== null);
    if (countsRows && !call.distinct) return call.aggregate(sql`count`, [sql`*`]);
    if (first && values.length === 1) return call.aggregate(sql`count`, [first]);
    const filter = join(
      values.map((value) => sql`${value} IS NOT NULL`),
      sql` AND `,
    );
    return call.aggregate(sql`count`, [structOf(values)], { filter });
  },
});

const countIf = aggregate({
  name: 'count_if',
  usage: 'condition',
  summary: 'Counts the rows for which the condition is true.',
  examples: [over('3, 8, NULL', 'count_if(x > 5)', '1')],
  parameters: [BOOLEAN],
  returns: BIGINT,
  nullable: false,
  lower: ([condition], call) => call.aggregate(sql`count`, [condition], { filter: condition }),
});

/** The largest relative error for which Spark's sketch has enough registers. */
const LARGEST_ERROR = 0.39;

const approxCountDistinct = aggregate({
  name: 'approx_count_distinct',
  usage: 'value[, relativeError]',
  summary: 'Counts the distinct values. The count is exact, so it is within any error that is asked for.',
  examples: [over('7, 7, 9', 'approx_count_distinct(x)', '2')],
  parameters: ['any', optional(DOUBLE, { constant: 'required' })],
  coerce: ([value, error]) => {
    if (Number(literalValue(error) ?? 0) > LARGEST_ERROR) {
      throw errors.invalidArgumentValue('DOUBLE', `The relative error must be at most ${LARGEST_ERROR}.`);
    }
    return [value];
  },
  label: ([value]) => `approx_count_distinct(${value})`,
  returns: BIGINT,
  nullable: false,
  lower: ([value], call) => call.aggregate(sql`count`, [value], { distinct: true }),
});

const boolAnd = aggregate({
  name: 'bool_and',
  aliases: ['every'],
  usage: 'condition',
  summary: 'Whether the condition is true in every row where it is not NULL.',
  examples: [over('3, 8, NULL', 'bool_and(x > 2)', 'true')],
  parameters: [BOOLEAN],
  returns: BOOLEAN,
  lower: (values, call) => call.aggregate(sql`bool_and`, values),
});

const boolOr = aggregate({
  name: 'bool_or',
  aliases: ['any', 'some'],
  usage: 'condition',
  summary: 'Whether the condition is true in some row.',
  examples: [over('3, 8, NULL', 'bool_or(x > 9)', 'false')],
  parameters: [BOOLEAN],
  returns: BOOLEAN,
  lower: (values, call) => call.aggregate(sql`bool_or`, values),
});

export const countingAggregates = [count, countIf, approxCountDistinct, boolAnd, boolOr];
