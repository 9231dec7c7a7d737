/**
 * The session's zone has two names. Under Spark's, `GMT+2` is east of Greenwich. Under PostgreSQL's it is west, as in POSIX,
 * and drivers flip the sign to suit. The value is kept in Spark's form.
 */
import { errors } from '../../errors/index.js';
import { formatOffset, normalizeTimeZone } from '../../types/datetime/zone.js';

export const SPARK_TIME_ZONE = 'spark.sql.session.timeZone';
export const POSTGRES_TIME_ZONE = 'TimeZone';

export function readSparkZone(text: string): string {
  const zone = normalizeTimeZone(text);
  if (zone === undefined) throw errors.invalidSettingZone(text);
  return zone.toLowerCase() === text.trim().toLowerCase() ? zone : text.trim();
}

export function zoneOfOffset(secondsEast: number): string {
  return readSparkZone(formatOffset(secondsEast));
}

export function readPostgresZone(text: string): string {
  if (/^\s*[+-]?\d+(\.\d+)?\s*$/.test(text)) return zoneOfOffset(Math.round(Number(text) * 3600));
  const posix = /^(?:[a-z]{3,}|<[^>]*>)?([+-]?)(\d\d?)(?::(\d\d))?(?::(\d\d))?$/i.exec(text.trim());
  if (!posix) return readSparkZone(text);
  const [, sign, hours, minutes = 0, seconds = 0] = posix;
  const west = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return zoneOfOffset(sign === '-' ? west : -west);
}

/** A fixed offset is spelt as PostgreSQL spells it: `<+05:30>-05:30`. */
export function showPostgresZone(value: string): string {
  const zone = normalizeTimeZone(value) ?? value;
  if (!/^[+-]/.test(zone)) return /^[A-Za-z/_]+$/.test(value) && zone === 'UTC' ? value : zone;
  const offset = zone.replace(/^(...):00$/, '$1');
  return `<${offset}>${offset.startsWith('+') ? '-' : '+'}${offset.slice(1)}`;
}
