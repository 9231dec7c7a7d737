/**
 * An engine names partition folders in its own way, which long or odd values break. So it is given columns that spell a
 * partition value in a few safe characters, and the value is read back from those. Strings and bytes are spelt in hex,
 * dates, times and intervals as their counts, and all else as a cast to text gives it.
 */
import { known } from '../../errors/index.js';
import type { DataType, Field } from '../../types/data-type.js';
import { UTC } from '../../types/datetime/zone.js';
import type { Value } from '../../types/value.js';
import { storedPartitionValue } from '../partitions.js';
import { scalarParser } from '../records/scalar-text.js';

export interface PartitionKey {
  readonly type: DataType;
  /** Each is a column `key_<id>` that holds an `x`, and then `PART_LENGTH` characters of the spelling from `start`, counted from 1. */
  readonly parts: readonly { readonly id: number; readonly start: number }[];
  decode(texts: ReadonlyMap<string, string>): Value;
}

export const KEY_PREFIX = 'key_';
/** Three parts hold more than a folder's name can, so a value that is cut is then refused. */
export const PART_LENGTH = 200;

export function partitionKeys(fields: readonly Field[], dataCount: number): PartitionKey[] {
  const taken = new Set(fields.map(({ name }) => name.toLowerCase()));
  let lastId = 0;
  const freeId = (): number => (taken.has(`${KEY_PREFIX}${++lastId}`) ? freeId() : lastId);
  return fields.slice(dataCount).map(({ type }) => {
    const places = type.kind === 'string' || type.kind === 'binary' ? [0, 1, 2] : [0];
    const parts = places.map((place) => ({ id: freeId(), start: place * PART_LENGTH + 1 }));
    const decode = (texts: ReadonlyMap<string, string>): Value => {
      const whole = parts.map(({ id }) => known(texts.get(`${KEY_PREFIX}${id}`)).slice(1)).join('');
      return whole === '' ? null : storedPartitionValue(readSpelt(whole, type));
    };
    return { type, parts, decode };
  });
}

function readSpelt(spelt: string, type: DataType): Value {
  if (type.kind === 'binary') return Buffer.from(spelt, 'hex');
  if (type.kind === 'string') return Buffer.from(spelt, 'hex').toString();
  if (type.kind === 'date' || type.kind === 'year_month_interval') return Number(spelt);
  if (type.kind.startsWith('time') || type.kind === 'day_time_interval') return BigInt(spelt);
  return known(scalarParser(type, UTC)(spelt.replace('-nan', 'nan')), 'a partition value');
}
