/** How partition values and the bounds of a file's columns are spelt in the metastore. No setting changes the spelling. */
import type { ColumnBounds, PartitionValues } from '../../../catalog/index.js';
import type { ColumnStatistics } from '../../sources/source.js';
import type { DataType } from '../../types/data-type.js';
import type { Row, Value } from '../../types/value.js';
import { partitionColumns, type Table } from './definitions.js';

/** Longer bounds are not worth their room. */
const LONGEST_BOUND = 128;

/** Numbers, dates and times are the digits of their `Value`; bytes are hexadecimal. Nested values have no spelling. */
export function encodeValue(value: Value): string | null {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (Object.is(value, -0)) return '-0';
  return typeof value === 'object' ? null : String(value);
}

function decodeValue(text: string | null, type: DataType): Value {
  if (text === null) return null;
  switch (type.kind) {
    case 'string':
      return text;
    case 'binary':
      return Buffer.from(text, 'hex');
    case 'boolean':
      return text === 'true';
    case 'bigint':
    case 'decimal':
    case 'time':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'day_time_interval':
      return BigInt(text);
    default:
      return Number(text);
  }
}

export function decodePartition(table: Table, values: PartitionValues): Row {
  return partitionColumns(table).map(({ type }, i) => decodeValue(values[i] ?? null, type));
}

export function encodeBounds(statistics: ColumnStatistics | undefined): ColumnBounds | null {
  const bound = (value: Value | undefined): string | null => {
    const text = encodeValue(value ?? null);
    return text !== null && text.length <= LONGEST_BOUND ? text : null;
  };
  return statistics ? [bound(statistics.min), bound(statistics.max), statistics.nullCount ?? null] : null;
}

export function decodeBounds(bounds: ColumnBounds | null | undefined, type: DataType): ColumnStatistics | undefined {
  if (!bounds) return undefined;
  const [min, max, nullCount] = bounds;
  return {
    min: decodeValue(min, type) ?? undefined,
    max: decodeValue(max, type) ?? undefined,
    nullCount: nullCount ?? undefined,
  };
}
