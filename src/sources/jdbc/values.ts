/** Reads the values that another database sends as text. MySQL's forms are among those that PostgreSQL reads. */
import { errors, SqlError } from '../../errors/index.js';
import {
  type DataType,
  decimalType,
  type Field,
  isIntegral,
  MAX_DECIMAL_PRECISION,
  sameType,
} from '../../types/data-type.js';
import { UTC, type Zone } from '../../types/datetime/zone.js';
import { fit } from '../../types/postgres/decoded.js';
import { readText } from '../../types/postgres/text-readers.js';
import { wireTypeOf } from '../../types/postgres/wire-types.js';
import type { Value } from '../../types/value.js';
import type { Cell, RemoteColumn } from './dialect.js';

/** Past 38 digits, a decimal gives up those after the point. Its values are then rounded, and compare differently. */
export function decimalColumn(declaredPrecision: number, declaredScale: number): Omit<RemoteColumn, 'name'> {
  const whole = Math.max(declaredPrecision - declaredScale, 0);
  const scale = Math.max(Math.min(declaredScale, MAX_DECIMAL_PRECISION - whole), 0);
  const precision = Math.max(Math.min(whole + scale, MAX_DECIMAL_PRECISION), 1);
  return { type: decimalType(precision, scale), comparable: scale >= declaredScale };
}

/** Spark has no infinite dates, and reads PostgreSQL's as these. */
const INFINITIES: ReadonlyMap<string, string> = new Map([
  ['infinity', '9999-12-31 23:59:59.999'],
  ['-infinity', '0001-01-01 00:00:00'],
]);

/** Reads a column as the field's type, which need not be its own. A time without an offset is in the session's zone. */
export function cellReader(column: RemoteColumn, { name, type }: Field, sessionZone: Zone): (cell: Cell) => Value {
  const read = textReader(column, type, column.zoned ? UTC : sessionZone);
  return (cell) => {
    if (cell === null || (type.kind === 'binary' && typeof cell !== 'string')) return cell;
    try {
      return read(cell.toString());
    } catch (error) {
      throw error instanceof SqlError ? errors.jdbcValueUnreadable(name, type, error.reason) : error;
    }
  };
}

function textReader(column: RemoteColumn, type: DataType, zone: Zone): (text: string) => Value {
  if (type.kind === 'string') return (text) => text;
  if (sameType(column.type, type)) {
    if (type.kind === 'bigint') return BigInt;
    if (isIntegral(type) || type.kind === 'double') return Number;
  }
  const wireType = wireTypeOf(type);
  const isDated = type.kind === 'date' || type.kind.startsWith('timestamp');
  return (text) => fit(readText((isDated && INFINITIES.get(text)) || text, wireType, zone), type);
}

/** Whether values of the type can be read from text, as the option `customSchema` may ask. */
export function isReadable(type: DataType): boolean {
  return wireTypeOf(type).scalar !== 'json' && type.kind !== 'void';
}
