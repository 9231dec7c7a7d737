/** Functions that count: factorials, and the buckets of a histogram. */
import { asType, constant } from '../../engine/duckdb/representation.js';
import { bind, integer, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { isAnsiInterval } from '../../types/cast-rules.js';
import { BIGINT, DOUBLE, INT } from '../../types/data-type.js';
import { integralRange } from '../../types/number-range.js';
import { saturate, wrapToIntegral } from '../casts/numbers.js';
import { scalar } from '../definition.js';
import { one } from '../signature.js';

const factorial = scalar({
  name: 'factorial',
  usage: 'integer',
  summary: 'The product of the numbers from 1 to this one; NULL outside 0 to 20.',
  examples: [{ sql: 'factorial(6)', result: '720' }],
  parameters: [INT],
  returns: BIGINT,
  nullable: true,
  lower: ([n]) => sql`CASE WHEN ${n} BETWEEN 0 AND 20 THEN ${asType(sql`factorial(${n})`, BIGINT)} END`,
});

const MEASURE = one([DOUBLE, 'ansi-interval']);

function bucketOf(value: Sql, start: Sql, end: Sql, count: Sql): Sql {
  const usable = sql`${count} > 0 AND ${count} < ${integer(integralRange('bigint').max)} AND NOT isnan(${value}) AND isfinite(${start}) AND isfinite(${end}) AND ${start} <> ${end}`;
  const before = sql`CASE WHEN ${start} < ${end} THEN ${value} < ${start} ELSE ${value} > ${start} END`;
  const after = sql`CASE WHEN ${start} < ${end} THEN ${value} >= ${end} ELSE ${value} <= ${end} END`;
  const place = sql`${asType(count, DOUBLE)} * abs(${value} - ${start}) / abs(${end} - ${start})`;
  const inside = bind(place, (exact) =>
    wrapToIntegral(sql`(CAST(${saturate(exact, 'bigint')} AS HUGEINT) + 1)`, 'bigint'),
  );
  return sql`CASE WHEN ${usable} THEN CASE WHEN ${before} THEN ${constant(BIGINT, 0n)} WHEN ${after} THEN ${count} + 1 ELSE ${inside} END END`;
}

const widthBucket = scalar({
  name: 'width_bucket',
  usage: 'value, start, end, buckets',
  summary:
    'Which of so many equal buckets from `start` to `end` holds a value: 0 before them, and one more after them.',
  examples: [{ sql: 'width_bucket(47, 0, 100, 4)', result: '2' }],
  parameters: [MEASURE, MEASURE, MEASURE, BIGINT],
  coerce: (args, resolution) => {
    const [value, start, end] = args;
    const odd = [start, end].find(({ type }) => type.kind !== value.type.kind);
    if (!odd) return args;
    const expected = isAnsiInterval(value.type) ? 'an interval of the same kind as the value' : 'a number';
    throw errors.wrongArgumentType(resolution.name, args.indexOf(odd) + 1, expected, odd.type);
  },
  returns: BIGINT,
  nullable: true,
  lower: ([value, start, end, count]) =>
    bucketOf(asType(value, DOUBLE), asType(start, DOUBLE), asType(end, DOUBLE), count),
});

export const countingFunctions = [factorial, widthBucket];
