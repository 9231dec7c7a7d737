/** What the analyzer builds `window` and `session_window` from. */
import { bind, lambda, type Sql, sql, structOf } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { arrayType, BIGINT, type DataType, field, isIntegral, structType } from '../../types/data-type.js';
import { microsAt } from '../../types/datetime/calendar.js';
import { parseCalendarInterval } from '../../types/datetime/interval-parse.js';
import { magnitude } from '../../types/decimal.js';
import { scalar } from '../definition.js';
import { one, optional } from '../signature.js';
import { bigint, floorQuotient, fromMicros, microsOf } from './wall-clock.js';

/** A duration is text such as `'10 minutes'`, or a number of microseconds. */
function durationOf(argument: Expression): bigint {
  const value = literalValue(argument);
  if (isIntegral(argument.type) && value !== null) return BigInt(value as number | bigint);
  if (typeof value !== 'string') throw errors.invalidWindowDuration('of this type');
  const interval = parseCalendarInterval(value);
  if (interval?.months !== 0) throw errors.invalidWindowDuration(`'${value}'`);
  return microsAt(interval.days) + interval.micros;
}

function checkWindow(length: bigint, slide: bigint, offset: bigint): void {
  if (length <= 0n || slide <= 0n)
    throw errors.typeMismatch('VALUE_OUT_OF_RANGE', 'A window must last and slide for some time.');
  if (slide > length || magnitude(offset) >= slide) {
    const reason = 'A window slides by no more than its length, and its offset is less than its slide.';
    throw errors.typeMismatch('PARAMETER_CONSTRAINT_VIOLATION', reason);
  }
  if (length > slide * BigInt(LIMITS.temporalSequenceItems)) {
    throw errors.limitExceeded('windows that overlap', LIMITS.temporalSequenceItems);
  }
}

function windowType(timestamp: DataType): DataType {
  return structType([field('start', timestamp), field('end', timestamp)]);
}

const CONSTANT = { constant: 'required' } as const;

/** Takes the arguments of `window` as they were written. Windows are counted from 1970-01-01 UTC in every zone. */
export const timeWindows = scalar({
  name: 'time windows',
  internal: true,
  usage: 'timestamp, length[, slide[, offset]]',
  summary: 'Lists the windows that hold a timestamp, the latest first.',
  examples: [],
  parameters: ['any-timestamp', one('any', CONSTANT), optional('any', CONSTANT), optional('any', CONSTANT)],
  coerce: ([timestamp, length, slide = length, offset = literal(BIGINT, 0n)]) => {
    const durations = [durationOf(length), durationOf(slide), durationOf(offset)] as const;
    checkWindow(...durations);
    return [timestamp, ...durations.map((duration) => literal(BIGINT, duration))];
  },
  returns: ([timestamp]) => arrayType(windowType(timestamp.type), false),
  lower: ([timestamp], { args }) => {
    const [length, slide, offset] = [durationOf(args[1]), durationOf(known(args[2])), durationOf(known(args[3]))];
    const { type } = args[0];
    const windowFrom = (start: Sql): Sql =>
      structOf([fromMicros(start, type), fromMicros(sql`${start} + ${bigint(length)}`, type)]);
    const micros = microsOf(timestamp);
    const latest = sql`${floorQuotient(sql`${micros} - ${bigint(offset)}`, slide)} * ${bigint(slide)} + ${bigint(offset)}`;
    if (length === slide) return sql`CASE WHEN ${timestamp} IS NOT NULL THEN [${bind(latest, windowFrom)}] END`;
    const starts = sql`range(${latest}, ${micros} - ${bigint(length)}, ${bigint(-slide)})`;
    return sql`list_transform(${starts}, ${lambda(windowFrom)})`;
  },
});
