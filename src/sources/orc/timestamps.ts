/**
 * ORC holds a timestamp as seconds since 2015 began on the writer's clocks, and nanoseconds. What it means is the time on
 * those clocks, which is taken here to be in UTC, as it is by Spark on a machine that keeps UTC.
 */
import { columnOf } from '../../engine/batch-values.js';
import { errors } from '../../errors/index.js';
import { containsType, type DataType, innerTypes } from '../../types/data-type.js';
import { dayOf, fitsLong, floorDivide, microsAt, MICROS_PER_SECOND, timeOfDay } from '../../types/datetime/calendar.js';
import { findZone, offsetForLocal, UTC, type Zone } from '../../types/datetime/zone.js';
import { isList, type Value } from '../../types/value.js';
import { fromJulianDays } from '../julian.js';
import { Damage } from './damage.js';
import { numberAt } from './runs.js';

const EPOCH = Date.UTC(2015, 0) / 1000;
/** Java's old calendar classes know no offsets before this, and use a zone's standard one of today. */
const FIRST_JAVA_OFFSET = Date.UTC(1900, 0) / 1000;
const WINTER_AND_SUMMER = [Date.UTC(2037, 0) / 1000, Date.UTC(2037, 6) / 1000];
/** Up to here, a number holds the microseconds exactly, and all calendars agree. */
const PLAIN_SECONDS = 9e9;
/** The low three bits of the nanoseconds count the zeros that were cut from their end. */
const ZEROS = [1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];

export interface Clock {
  /** Empty where the file names none. */
  readonly zone: string;
  readonly byJava: boolean;
  readonly julian: boolean;
}

/** Gives microseconds since 1970 for each pair of stored values. */
export function timestampDecoder(clock: Clock): (seconds: Int32Array, nanos: Int32Array) => (number | bigint)[] {
  const zone = clock.zone === '' ? UTC : findZone(clock.zone);
  if (!zone) throw errors.unsupported(`An ORC file that was written in the time zone ${clock.zone}`);
  const epoch = EPOCH - offsetForLocal(EPOCH, zone);
  const offsetAt = offsets(zone, clock.byJava);
  return (storedSeconds, storedNanos) => {
    const values: (number | bigint)[] = [];
    for (let i = 0; i < storedSeconds.length / 2; i++) {
      const packed = numberAt(storedNanos, i);
      const nanos = Math.floor(packed / 8) * (ZEROS[packed & 7] ?? 1);
      if (Math.abs(nanos) >= 1e9) throw new Damage('a timestamp has a fraction of more than a second');
      let instant = numberAt(storedSeconds, i) + epoch;
      // Writers divide milliseconds by 1000, which before 1970 rounds up.
      if (instant < 0 && nanos >= 1e6) instant--;
      const seconds = instant + offsetAt(instant);
      const micros = Math.floor(nanos / 1000);
      values.push(Math.abs(seconds) < PLAIN_SECONDS ? seconds * 1e6 + micros : distant(seconds, micros, clock));
    }
    return values;
  };
}

function offsets(zone: Zone, byJava: boolean): (instant: number) => number {
  const standard = Math.min(...WINTER_AND_SUMMER.map((instant) => zone.offsetAt(instant)));
  return (instant) => (byJava && instant < FIRST_JAVA_OFFSET ? standard : zone.offsetAt(instant));
}

function distant(seconds: number, micros: number, { julian }: Clock): bigint {
  const value = BigInt(seconds) * MICROS_PER_SECOND + BigInt(micros);
  const rebased = julian && fitsLong(value) ? microsAt(fromJulianDays(dayOf(value)), timeOfDay(value)) : value;
  if (!fitsLong(rebased)) throw new Damage('a timestamp is out of range');
  return rebased;
}

/** A zone to write in, and its seconds east of Greenwich. */
export interface WriterZone {
  readonly id: string;
  readonly offset: number;
}

/**
 * Readers do not round zero back down, so they take the last second of 1969 in Greenwich for the first of 1970. A stripe that
 * has such a time is written in another zone, where that second is an hour away.
 */
export const WRITER_ZONES = { usual: { id: 'GMT', offset: 0 }, shifted: { id: 'Etc/GMT-1', offset: 3600 } } as const;

export function hasLastSecond(values: readonly Value[], type: DataType): boolean {
  if (type.kind === 'timestamp')
    return values.some((value) => typeof value === 'bigint' && value < 0n && value >= -999_000n);
  return innerTypes(type).some((inner, i) => {
    if (!containsType(inner, ({ kind }) => kind === 'timestamp')) return false;
    const items = type.kind === 'struct' ? values : values.filter(isList).flat();
    return hasLastSecond(type.kind === 'array' ? items : columnOf(items, i), inner);
  });
}

/** The stored seconds and nanoseconds. */
export function encodeTimestamp(micros: bigint, { offset }: WriterZone): [seconds: number, nanos: number] {
  const whole = floorDivide(micros, MICROS_PER_SECOND);
  let [seconds, nanos] = [Number(whole), Number(micros - whole * MICROS_PER_SECOND) * 1000];
  if (seconds < offset && nanos >= 1e6) {
    seconds++;
    // Where even the zone does not help, only a negative fraction keeps the value. Spark refuses to read it.
    if (seconds === offset) nanos -= 1e9;
  }
  const zeros = nanos === 0 ? 0 : ZEROS.findLastIndex((power) => nanos % power === 0);
  return [seconds - EPOCH, (nanos / (ZEROS[zeros] ?? 1)) * 8 + zeros];
}
