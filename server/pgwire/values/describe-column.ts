/** What RowDescription says of a column. */
import { errors } from '../../../src/errors/index.js';
import { LIMITS } from '../../../src/limits.js';
import type { ResultColumn } from '../../../src/plan/typed/plan.js';
import { oidOf, typeModifier, typeSizeOf, wireTypeOf } from '../../../src/types/postgres/wire-types.js';
import type { ColumnDescription } from '../codec/backend.js';

export function describeColumns(columns: readonly ResultColumn[]): ColumnDescription[] {
  if (columns.length > LIMITS.resultColumns)
    throw errors.limitExceeded('the columns of a result', LIMITS.resultColumns);
  return columns.map(describeColumn);
}

function describeColumn({ name, type, origin }: ResultColumn): ColumnDescription {
  const wireType = wireTypeOf(type);
  return {
    name,
    tableOid: origin?.oid ?? 0,
    columnNumber: origin?.position ?? 0,
    typeOid: oidOf(wireType),
    typeSize: typeSizeOf(wireType),
    typeModifier: typeModifier(type),
  };
}
