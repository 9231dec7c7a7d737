/**
 * Engine SQL for moving between instants, wall clocks and counts. DuckDB's own casts of TIMESTAMPTZ go through ICU, which
 * is slow and reads a repeated hour differently from Java, so a fixed offset is arithmetic, and a region is a table of
 * offsets with our own code for the years outside it.
 */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { bind, integer, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { type Expression, literalValue } from '../../plan/typed/expression.js';
import { type DataType, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.js';
import { SECONDS_PER_DAY } from '../../types/datetime/calendar.js';
import { checkedTimestamp } from '../../types/datetime/shift.js';
import { findZone, offsetAtInstant, toInstant, toLocal, type Zone, zoneOf } from '../../types/datetime/zone.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { type OffsetLookup, offsetTables, TABLE_END } from './offset-table.js';

/** A zone in engine SQL. */
export interface ZoneSql {
  readonly name: Sql;
  /** Seconds east of Greenwich, where that is known to be constant. */
  readonly fixedOffset: number | undefined;
  /** The zone itself, where the name is a valid constant. */
  readonly rules?: Zone;
}

export function namedZone(name: string): ZoneSql {
  const rules = findZone(name);
  return { name: text(name), fixedOffset: rules?.fixedOffset, rules };
}

export function sessionZone(settings: QuerySettings): ZoneSql {
  return namedZone(settings.timeZone);
}

/** The name of the zone in which a value of the type is read. Only a TIMESTAMP has one; UTC leaves the rest alone. */
export function zoneNameFor(type: DataType, settings: QuerySettings): string {
  return type.kind === 'timestamp' ? settings.timeZone : 'UTC';
}

export function zoneFor(type: DataType, settings: QuerySettings): ZoneSql {
  return namedZone(zoneNameFor(type, settings));
}

/** The zone that an argument names. */
export function zoneArgument(argument: Expression, name: Sql): ZoneSql {
  const written = literalValue(argument);
  return typeof written === 'string' ? namedZone(written) : { name, fixedOffset: undefined };
}

/** Microseconds since 1970, or since midnight for a TIME. */
export function microsOf(value: Sql): Sql {
  return sql`epoch_us(${value})`;
}

/** A TIMESTAMP, TIMESTAMP_NTZ or TIME from a BIGINT of microseconds. */
export function fromMicros(micros: Sql, { kind }: DataType): Sql {
  if (kind === 'timestamp') return sql`make_timestamptz(${micros})`;
  return kind === 'time' ? sql`CAST(make_timestamp(${micros}) AS TIME)` : sql`make_timestamp(${micros})`;
}

/** Days since 1970, as a BIGINT. */
export function daysOf(date: Sql): Sql {
  return sql`(${date} - DATE '1970-01-01')`;
}

export function bigint(value: number | bigint): Sql {
  return sql`CAST(${integer(value)} AS BIGINT)`;
}

/** Division that rounds down, by a positive divisor; DuckDB's rounds towards zero. */
export function floorQuotient(value: Sql, divisor: bigint): Sql {
  if (divisor === 1n) return value;
  const by = integer(divisor);
  return bind(value, (each) => sql`(${each} // ${by} - CAST(${each} % ${by} < 0 AS INTEGER))`);
}

function shifted(value: Sql, seconds: number): Sql {
  return seconds === 0 ? microsOf(value) : sql`${microsOf(value)} + ${bigint(seconds * 1e6)}`;
}

const regionWallClock = hostFunction({
  parameters: [TIMESTAMP, STRING],
  returns: TIMESTAMP_NTZ,
  run: (instant: bigint, zone: string) => checkedTimestamp(toLocal(instant, zoneOf(zone))),
});

const regionInstant = hostFunction({
  parameters: [TIMESTAMP_NTZ, STRING],
  returns: TIMESTAMP,
  run: (local: bigint, zone: string) => checkedTimestamp(toInstant(local, zoneOf(zone))),
});

const regionInstantLike = hostFunction({
  parameters: [TIMESTAMP_NTZ, STRING, TIMESTAMP],
  returns: TIMESTAMP,
  run: (local: bigint, name: string, like: bigint) =>
    checkedTimestamp(toInstant(local, zoneOf(name), offsetAtInstant(like, zoneOf(name)))),
});

function secondOf(value: Sql): Sql {
  return sql`(${microsOf(value)} // 1000000)`;
}

/** Whether a table of offsets covers the value and the day after it. */
function isInTable(value: Sql): Sql {
  return sql`${microsOf(value)} BETWEEN 0 AND ${bigint((TABLE_END - SECONDS_PER_DAY) * 1e6 - 1)}`;
}

/** Converts to a wall clock or an instant by a table of offsets, and by `general` where that does not reach. */
function convertByTable(value: Sql, to: DataType, lookup: OffsetLookup | undefined, general: (value: Sql) => Sql): Sql {
  if (!lookup) return general(value);
  return bind(value, (each) => {
    const micros = sql`${microsOf(each)} + ${lookup(secondOf(each))} * ${integer(to.kind === 'timestamp' ? -1e6 : 1e6)}`;
    return sql`CASE WHEN ${isInTable(each)} THEN ${fromMicros(micros, to)} ELSE ${general(each)} END`;
  });
}

/** What the zone's clocks show at an instant, as a TIMESTAMP_NTZ. */
export function wallClockAt(instant: Sql, { name, fixedOffset, rules }: ZoneSql): Sql {
  if (fixedOffset !== undefined) return fromMicros(shifted(instant, fixedOffset), TIMESTAMP_NTZ);
  const lookup = rules && offsetTables(rules).atInstant;
  return convertByTable(instant, TIMESTAMP_NTZ, lookup, (value) => regionWallClock(value, name));
}

/** When the zone's clocks show a time. Of two such instants it is the earlier. */
export function instantAt(local: Sql, { name, fixedOffset, rules }: ZoneSql): Sql {
  if (fixedOffset !== undefined) return fromMicros(shifted(local, -fixedOffset), TIMESTAMP);
  const lookup = rules && offsetTables(rules).atWallClock;
  return convertByTable(local, TIMESTAMP, lookup, (value) => regionInstant(value, name));
}

/** Changes what the zone's clocks show. Where they show the new time twice, the instant keeps its offset if it can. */
export function changeWallClock(instant: Sql, zone: ZoneSql, change: (local: Sql) => Sql): Sql {
  if (zone.fixedOffset !== undefined) return instantAt(change(wallClockAt(instant, zone)), zone);
  const lookup = zone.rules && offsetTables(zone.rules).atWallClock;
  return bind(instant, (start) =>
    bind(change(wallClockAt(start, zone)), (local) => {
      const general = regionInstantLike(local, zone.name, start);
      if (!lookup) return general;
      const [micros, second] = [microsOf(local), secondOf(local)];
      // A time is shown twice only just before the table changes.
      const isUnique = sql`${lookup(second)} = ${lookup(sql`(${second} + ${integer(SECONDS_PER_DAY)})`)}`;
      const unique = fromMicros(sql`${micros} - ${lookup(second)} * 1000000`, TIMESTAMP);
      return sql`CASE WHEN ${isInTable(local)} AND ${isUnique} THEN ${unique} ELSE ${general} END`;
    }),
  );
}

/** A value from which DuckDB's `year`, `hour` and the like read the fields that the session sees. */
export function localValue(value: Sql, type: DataType, settings: QuerySettings): Sql {
  return type.kind === 'timestamp' ? wallClockAt(value, sessionZone(settings)) : value;
}

/** The first instant of a date. */
export function startOfDay(date: Sql, zone: ZoneSql): Sql {
  return instantAt(sql`CAST(${date} AS TIMESTAMP)`, zone);
}
