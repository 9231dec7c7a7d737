/** What a file's statistics say for certain about a column, in a stripe or in the whole file. */
import { isUtf8 } from 'node:buffer';
import type { DataType } from '../../types/data-type.js';
import { daysFromCivil, MICROS_PER_SECOND } from '../../types/datetime/calendar.js';
import { parseDecimal } from '../../types/number-text.js';
import type { Value } from '../../types/value.js';
import type { ColumnStatistics } from '../source.js';
import type { OrcFile } from './file.js';
import { type Bounds, decodeMessage, type Statistics } from './messages.js';

/** The version of the Java writer from which a kind of bound is right. Other writers started with all of them right. */
const SOUND_FROM = { any: 1, timestamps: 6, decimals: 7 } as const;
/** Before it, bounds and values may be counted in different calendars, or with different offsets. */
const FIRST_PLAIN_DAY = daysFromCivil(1901, 1, 1);

/** For a column that is not inside another, among so many rows. */
export function columnStatistics(
  encoded: Uint8Array | undefined,
  type: DataType,
  rowCount: number,
  { footer, postscript }: OrcFile,
): ColumnStatistics | undefined {
  const version = footer.writer === 0 ? postscript.writerVersion : Infinity;
  if (!encoded || version < SOUND_FROM.any) return undefined;
  const statistics = decodeMessage('Statistics', encoded);
  const nullCount = rowCount - Number(statistics.valueCount);
  const isConsistent = nullCount >= 0 && statistics.hasNull === nullCount > 0;
  return isConsistent ? { nullCount, ...boundsOf(statistics, type, version) } : undefined;
}

function convert<T>(bounds: Bounds<T> | undefined, read: (bound: T, side: -1 | 1) => Value | undefined): Bounds<Value> {
  if (bounds?.min === undefined || bounds.max === undefined) return {};
  const [min, max] = [read(bounds.min, -1), read(bounds.max, 1)];
  return min === undefined || max === undefined ? {} : { min, max };
}

function boundsOf(statistics: Statistics, type: DataType, version: number): Bounds<Value> {
  switch (type.kind) {
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'year_month_interval':
      return convert(statistics.integers, (digits) => Number(digits));
    case 'bigint':
    case 'timestamp_ntz':
    case 'day_time_interval':
      return convert(statistics.integers, (digits) => BigInt(digits));
    case 'float':
    case 'double':
      // Writers leave NaN out of the bounds, though Spark takes it to be above all else. Only the sum shows it.
      return Number.isFinite(statistics.doubles?.sum) ? convert(statistics.doubles, (bound) => bound) : {};
    case 'string':
      return convert(statistics.strings, (bytes) => (isUtf8(bytes) ? Buffer.from(bytes).toString() : undefined));
    case 'decimal':
      return version < SOUND_FROM.decimals ? {} : convert(statistics.decimals, (text) => parseDecimal(text, type));
    case 'date':
      return convert(statistics.dates, (days) => (days < FIRST_PLAIN_DAY ? undefined : days));
    case 'timestamp':
      return version < SOUND_FROM.timestamps ? {} : convert(statistics.timestamps, timestampBound);
    default:
      return {};
  }
}

/** A bound has only milliseconds, and near 1970 writers are out by up to a second. */
function timestampBound(millis: string, side: -1 | 1): bigint | undefined {
  if (Number(millis) < FIRST_PLAIN_DAY * 86_400_000 || Number(millis) > Date.UTC(9999, 0)) return undefined;
  return BigInt(millis) * 1000n + BigInt(side) * 2n * MICROS_PER_SECOND;
}
