/** Writes values in another database's SQL. */
import { type DataType, TIMESTAMP_NTZ } from '../../types/data-type.js';
import { toLocal, type Zone } from '../../types/datetime/zone.js';
import type { Value } from '../../types/value.js';
import type { Dialect, RemoteColumn } from './dialect.js';

/** For a value that goes into a column, or is compared with it. A column of wall-clock times is in the session's zone. */
export function literalFor(value: Value, type: DataType, column: RemoteColumn, dialect: Dialect, zone: Zone): string {
  if (value === null) return 'NULL';
  if (type.kind !== 'timestamp' || column.zoned) return dialect.literal(value, type);
  return dialect.literal(toLocal(value as bigint, zone), TIMESTAMP_NTZ);
}
