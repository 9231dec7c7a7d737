/** The type for a column of CSV or JSON in which numbers of two types have been seen. */
import { BIGINT, type DataType, decimalType, DOUBLE, MAX_DECIMAL_PRECISION } from '../../types/data-type.js';
import { decimalFor, wholeDigits } from '../../types/decimal.js';

/** DOUBLE takes over where a decimal would need more than 38 digits. */
export function widerNumber(a: DataType, b: DataType): DataType {
  if (a.kind === 'double' || b.kind === 'double') return DOUBLE;
  if (a.kind !== 'decimal' && b.kind !== 'decimal') return a.kind === b.kind ? a : BIGINT;
  const [first, second] = [decimalFor(a), decimalFor(b)];
  const scale = Math.max(first.scale, second.scale);
  const precision = Math.max(wholeDigits(first), wholeDigits(second)) + scale;
  return precision > MAX_DECIMAL_PRECISION ? DOUBLE : decimalType(precision, scale);
}
