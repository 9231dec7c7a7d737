/** `sequence` over dates and timestamps. */
import { genericHostFunction } from '../../engine/duckdb/host-call.js';
import { constant } from '../../engine/duckdb/representation.js';
import { integer, lambda, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { type Expression, literalValue } from '../../plan/typed/expression.js';
import { isDatetime } from '../../types/cast-rules.js';
import { commonTypeWithoutStringPromotion } from '../../types/coercion.js';
import { arrayType, BOOLEAN, CALENDAR_INTERVAL, type DataType, STRING } from '../../types/data-type.js';
import { dayOf, MICROS_PER_DAY, microsAt } from '../../types/datetime/calendar.js';
import { dayTimeSpan, monthSpan, shiftTimestamp } from '../../types/datetime/shift.js';
import { toInstant, toLocal, UTC, type Zone, zoneOf } from '../../types/datetime/zone.js';
import { magnitude } from '../../types/decimal.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { CalendarInterval } from '../../types/value.js';
import { type Resolution, scalar } from '../definition.js';
import { optional } from '../signature.js';
import { isInterval } from './arguments.js';
import { bigint, daysOf, fromMicros, microsOf, zoneFor } from './wall-clock.js';

type Bound = number | bigint;
type Step = number | bigint | CalendarInterval;

const ONE_DAY: CalendarInterval = { months: 0, days: 1, micros: 0n };

function times({ months, days, micros }: CalendarInterval, count: number): CalendarInterval {
  return { months: months * count, days: days * count, micros: micros * BigInt(count) };
}

/** Each item is counted from the start, so that a short month does not pull the later ones back. */
function instants(start: bigint, stop: bigint, step: CalendarInterval, zone: Zone): bigint[] {
  const shortest = BigInt(step.months * 28 + step.days) * MICROS_PER_DAY + step.micros;
  if (start === stop) return [start];
  if (shortest === 0n || stop > start !== shortest > 0n) throw errors.sequenceNeverEnds();
  const itemAt = (index: number): bigint => shiftTimestamp(start, times(step, index), zone);
  const isWithin = (item: bigint): boolean =>
    shortest > 0n ? item <= stop && item >= start : item >= stop && item <= start;
  const most = LIMITS.temporalSequenceItems;
  if (isWithin(itemAt(most))) throw errors.limitExceeded('dates or timestamps in a sequence', most);
  const items: bigint[] = [];
  for (let item = start; isWithin(item) && items.length < most; item = itemAt(items.length)) items.push(item);
  return items;
}

function dates(start: number, stop: number, step: CalendarInterval, sessionZone: Zone): number[] {
  if (step.months === 0 && step.days === 0) throw errors.sequenceStepBelowDay();
  const zone = step.micros === 0n ? UTC : sessionZone;
  const [first, last] = [toInstant(microsAt(start), zone), toInstant(microsAt(stop), zone)];
  return instants(first, last, step, zone).map((instant) => dayOf(toLocal(instant, zone)));
}

const generate = genericHostFunction({
  run: (start: Bound, stop: Bound, given: Step, eitherWay: boolean, zone: string) => {
    const span = typeof given === 'number' ? monthSpan(given) : typeof given === 'bigint' ? dayTimeSpan(given) : given;
    const step = eitherWay && stop < start ? times(span, -1) : span;
    return typeof start === 'number'
      ? dates(start, Number(stop), step, zoneOf(zone))
      : instants(start, BigInt(stop), step, zoneOf(zone));
  },
});

function coerce(
  [start, stop, step]: readonly [Expression, Expression, Expression | undefined],
  resolution: Resolution,
): Expression[] {
  const type = commonTypeWithoutStringPromotion([start.type, stop.type], resolution.settings);
  if (!type || !isDatetime(type) || (step && !isInterval(step.type))) {
    const reason = 'sequence takes integers with an integer step, or dates or timestamps with an interval.';
    throw errors.typeMismatch('SEQUENCE_WRONG_INPUT_TYPES', reason);
  }
  return [resolution.cast(start, type), resolution.cast(stop, type), ...(step ? [step] : [])];
}

/** The step in days for dates, or else in microseconds, where it is a constant and every step is as long. */
function evenStep(bound: DataType, step: Expression | undefined, settings: QuerySettings): bigint | undefined {
  const micros = step ? literalValue(step) : MICROS_PER_DAY;
  if (typeof micros !== 'bigint' || micros === 0n) return undefined;
  if (bound.kind === 'date') return micros % MICROS_PER_DAY === 0n ? micros / MICROS_PER_DAY : undefined;
  return magnitude(micros) < MICROS_PER_DAY || zoneFor(bound, settings).fixedOffset !== undefined ? micros : undefined;
}

/** A WHEN clause for the rows whose sequence DuckDB can count out. */
function whenEven(start: Sql, stop: Sql, step: bigint, bound: DataType): Sql {
  const countOf = bound.kind === 'date' ? daysOf : microsOf;
  const valueOf = (count: Sql): Sql =>
    bound.kind === 'date' ? sql`make_date(CAST(${count} AS INTEGER))` : fromMicros(count, bound);
  const distance = sql`(CAST(${countOf(stop)} AS HUGEINT) - ${countOf(start)}) * ${integer(step > 0n ? 1 : -1)}`;
  const farthest = magnitude(step) * BigInt(LIMITS.temporalSequenceItems) - 1n;
  const counts = sql`generate_series(${countOf(start)}, ${countOf(stop)}, ${bigint(step)})`;
  return sql`WHEN ${distance} BETWEEN 0 AND ${integer(farthest)} THEN list_transform(${counts}, ${lambda(valueOf)})`;
}

/** What `sequence` resolves to when a bound is a date or timestamp. */
export const temporalSequence = scalar({
  name: 'temporal sequence',
  internal: true,
  usage: 'start, stop[, step]',
  summary: 'Lists the dates or timestamps from one to another, by default a day apart.',
  examples: [],
  parameters: ['any', 'any', optional('any')],
  coerce,
  returns: ([start]) => arrayType(start.type, false),
  lower: ([start, stop, step], { args, type, settings }) => {
    const bound = args[0].type;
    const signature = {
      parameters: [bound, bound, args[2]?.type ?? CALENDAR_INTERVAL, BOOLEAN, STRING],
      returns: type,
    };
    const zone = text(bound.kind === 'timestamp_ntz' ? 'UTC' : settings.timeZone);
    const even = evenStep(bound, args[2], settings);
    const general = generate(
      signature,
      start,
      stop,
      step ?? constant(CALENDAR_INTERVAL, ONE_DAY),
      constant(BOOLEAN, !step),
      zone,
    );
    return even === undefined ? general : sql`CASE ${whenEven(start, stop, even, bound)} ELSE ${general} END`;
  },
});
