/**
 * A region's offsets from 1970 to 2038 as two constant lists, so that DuckDB finds an offset with two look-ups a row, on
 * its own threads, from the same rules as our code.
 *
 * Time is cut into buckets of 2^n seconds that each hold at most one change. A bucket's entry is chosen so that adding the
 * second to it carries into bit n exactly at the change; the bits from n up then number the offset in force.
 */
import { integer, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { known } from '../../errors/index.js';
import { SECONDS_PER_DAY } from '../../types/datetime/calendar.js';
import type { Zone } from '../../types/datetime/zone.js';

/** The tables cover the seconds from 0 up to this. */
export const TABLE_END = 2 ** 31;

/** A table with smaller buckets than 2^21 seconds (24 days) would be too long to send with each statement. */
const BUCKET_BITS = [31, 28, 26, 24, 23, 22, 21];

/** Gives the offset in seconds for a count of seconds within the table, which it repeats. */
export type OffsetLookup = (second: Sql) => Sql;

function list(numbers: readonly number[]): Sql {
  return sql`CAST(${text(`[${numbers.join(',')}]`)} AS BIGINT[])`;
}

/** `offsets` has one more item than `changes`: that before the first. */
function lookupOf(changes: readonly number[], offsets: readonly number[]): OffsetLookup | undefined {
  const bits = BUCKET_BITS.find(
    (each) => new Set(changes.map((at) => Math.floor(at / 2 ** each))).size === changes.length,
  );
  if (bits === undefined) return undefined;
  const size = 2 ** bits;
  const entries = Array.from({ length: TABLE_END / size }, (_, bucket) => {
    const [start, end] = [bucket * size, (bucket + 1) * size];
    const passed = changes.filter((at) => at < start).length;
    return (passed + 2) * size - Math.min(changes[passed] ?? end, end);
  });
  const [entryList, offsetList, shift] = [list(entries), list(offsets), integer(bits)];
  return (second) => sql`(${offsetList})[((${entryList})[(${second} >> ${shift}) + 1] + ${second}) >> ${shift}]`;
}

/** Each is undefined for a zone whose changes are too close together. */
export interface OffsetTables {
  readonly atInstant: OffsetLookup | undefined;
  /** The old offset holds through a gap, and through the first of two equal hours. */
  readonly atWallClock: OffsetLookup | undefined;
}

const tables = new WeakMap<Zone, OffsetTables>();

export function offsetTables(zone: Zone): OffsetTables {
  const remembered = tables.get(zone);
  if (remembered) return remembered;
  const changes = zone.changesBetween(-SECONDS_PER_DAY, TABLE_END + SECONDS_PER_DAY);
  const offsets = [-SECONDS_PER_DAY, ...changes].map((second) => zone.offsetAt(second));
  const localChanges = changes.map((at, i) => at + Math.max(known(offsets[i]), known(offsets[i + 1])));
  const made = { atInstant: lookupOf(changes, offsets), atWallClock: lookupOf(localChanges, offsets) };
  tables.set(zone, made);
  return made;
}
