/** Every cast from or to a date, time, timestamp or interval, and the names of their literals. */
import { constant } from '../../engine/duckdb/representation.js';
import { bind, integer, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { type CastMode, literal, type Literal } from '../../plan/typed/expression.js';
import { isAnsiInterval, isDatetime, isTemporal } from '../../types/cast-rules.js';
import { type DataType, DATE, type TimeType } from '../../types/data-type.js';
import { dayOf, microsAt } from '../../types/datetime/calendar.js';
import { parseSpecialValue, systemTime } from '../../types/datetime/parse.js';
import { checkedTimestamp } from '../../types/datetime/shift.js';
import { toInstant, toLocal, zoneOf } from '../../types/datetime/zone.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { Value } from '../../types/value.js';
import { attempt, nullFails } from './failure.js';
import { countedUnit, lowerFromNumber, lowerToNumber } from './number-casts.js';
import { formatTemporal, lowerFromText, lowerToText, parseTemporal, timeResolution } from './text-casts.js';
import { fromMicros, instantAt, localValue, microsOf, sessionZone } from './wall-clock.js';

export interface TemporalCastContext {
  readonly mode: CastMode;
  readonly settings: QuerySettings;
  /** When the statement began, for `'today'` and its like. By default, the system's time. */
  readonly now?: bigint;
}

/** Whether text that is not a value of the type is an error. A calendar interval becomes NULL in every mode. */
function badTextFails(to: DataType, mode: CastMode): boolean {
  return mode !== 'legacy' && mode !== 'try' && to.kind !== 'calendar_interval';
}

function fromText(value: Sql, to: DataType, { mode, settings }: TemporalCastContext): Sql {
  const result = lowerFromText(value, to, settings, mode === 'try');
  const fails = badTextFails(to, mode) && !isAnsiInterval(to);
  return nullFails(result, [value], fails && ((show) => errors.invalidCastInput(show(value), to)));
}

/** Drops what is finer than `unit`, towards zero. */
export function truncateCount(count: Sql, unit: bigint): Sql {
  return unit === 1n ? count : sql`(${count} // ${integer(unit)} * ${integer(unit)})`;
}

function toTime(local: Sql, to: TimeType): Sql {
  const time = sql`CAST(${local} AS TIME)`;
  return to.precision >= 6 ? time : fromMicros(truncateCount(microsOf(time), timeResolution(to.precision)), to);
}

function betweenTemporals(value: Sql, from: DataType, to: DataType, context: TemporalCastContext): Sql {
  const { mode, settings, now = systemTime() } = context;
  if (isAnsiInterval(to)) {
    return to.kind === 'day_time_interval' && to.end === 'second' ? value : truncateCount(value, countedUnit(to));
  }
  if (to.kind === 'time') return toTime(localValue(value, from, settings), to);
  if (from.kind === to.kind) return value;
  const today = (): Sql => constant(DATE, dayOf(toLocal(now, zoneOf(settings.timeZone))));
  const local = from.kind === 'time' ? sql`(${today()} + ${value})` : localValue(value, from, settings);
  if (to.kind === 'date') return sql`CAST(${local} AS DATE)`;
  const clock = mode === 'try' ? sql`TRY_CAST(${local} AS TIMESTAMP)` : sql`CAST(${local} AS TIMESTAMP)`;
  return to.kind === 'timestamp' ? instantAt(clock, sessionZone(settings)) : clock;
}

/** The cast must be one that `canCast` allows. */
export function lowerTemporalCast(value: Sql, from: DataType, to: DataType, context: TemporalCastContext): Sql {
  if (from.kind === 'void') return constant(to, null);
  return bind(value, (operand) => {
    if (to.kind === 'string') return lowerToText(operand, from, context.settings);
    if (from.kind === 'string') return fromText(operand, to, context);
    if (!isTemporal(to)) return lowerToNumber(operand, from, to, context.mode);
    if (!isTemporal(from)) return lowerFromNumber(operand, from, to, context.mode);
    return betweenTemporals(operand, from, to, context);
  });
}

function foldText(written: string, to: DataType, context: TemporalCastContext): Value | undefined {
  const { mode, settings, now = systemTime() } = context;
  const { kind } = to;
  const hasSpecials = kind === 'date' || kind === 'timestamp' || kind === 'timestamp_ntz';
  const special = hasSpecials ? parseSpecialValue(written, kind, zoneOf(settings.timeZone), now) : undefined;
  return special ?? parseTemporal(written, to, settings.timeZone) ?? (badTextFails(to, mode) ? undefined : null);
}

function foldValue({ type: from, value }: Literal, to: DataType, context: TemporalCastContext): Value | undefined {
  const { timeZone } = context.settings;
  if (value === null) return null;
  if (to.kind === 'string') return formatTemporal(value, from, timeZone);
  if (typeof value === 'string') return foldText(value, to, context);
  if (from.kind === to.kind && (isDatetime(to) || (to.kind === 'day_time_interval' && to.end === 'second')))
    return value;
  if (from.kind === to.kind && isAnsiInterval(to)) {
    const count = BigInt(value as number | bigint);
    const kept = count - (count % countedUnit(to));
    return typeof value === 'number' ? Number(kept) : kept;
  }
  if (!isDatetime(from) || !isDatetime(to)) return undefined;
  const micros = typeof value === 'number' ? microsAt(value) : (value as bigint);
  const local = from.kind === 'timestamp' ? toLocal(micros, zoneOf(timeZone)) : micros;
  if (to.kind === 'date') return dayOf(local);
  return checkedTimestamp(to.kind === 'timestamp' ? toInstant(local, zoneOf(timeZone)) : local);
}

/** The cast of a literal as a literal. Undefined leaves it to run time, as for any cast that fails. */
export function foldTemporalCast(operand: Literal, to: DataType, context: TemporalCastContext): Literal | undefined {
  const value = attempt(() => foldValue(operand, to, context));
  return value === undefined ? undefined : literal(to, value);
}

/** The name that Spark gives a column of a temporal literal. */
export function temporalLiteralLabel(type: DataType, value: Value, settings: QuerySettings): string {
  if (value === null) return 'NULL';
  const written = formatTemporal(value, type, settings.timeZone);
  if (isAnsiInterval(type)) return written;
  return `${type.kind === 'calendar_interval' ? 'INTERVAL' : type.kind.toUpperCase()} '${written}'`;
}
