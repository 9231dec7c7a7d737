/** Reads values in PostgreSQL's binary format. */
import { errors } from '../../../src/errors/index.js';
import { fitsInt, fitsLong, MICROS_PER_DAY } from '../../../src/types/datetime/calendar.js';
import { rescale } from '../../../src/types/decimal.js';
import type { ExactNumber } from '../../../src/types/number-digits.js';
import { decodeUtf8, Input } from '../codec/input.js';
import { EPOCH_DAYS, NUMERIC_NEGATIVE } from '../kernel/contract.js';
import { EPOCH_MICROS, JSONB_VERSION } from './binary-writers.js';
import type { Decoded } from '../../../src/types/postgres/decoded.js';
import { oidOf, type ScalarName, type WireType } from '../../../src/types/postgres/wire-types.js';

/** Far more base-10,000 digits than a decimal holds, and few enough to be read at once. */
const MOST_NUMERIC_DIGITS = 1000;

export function readBinary(bytes: Buffer, { scalar, array }: WireType): Decoded {
  const input = new Input(bytes);
  const value = array ? readArray(input, scalar) : readScalar(input, scalar);
  if (input.remaining > 0) throw errors.invalidBinaryValue(array ? `${scalar}[]` : scalar);
  return value;
}

function readScalar(input: Input, scalar: ScalarName): Decoded {
  switch (scalar) {
    case 'bool':
      return input.byte() !== 0;
    case 'int2':
      return input.int16();
    case 'int4':
      return input.int32();
    case 'oid':
      return BigInt(input.uint32());
    case 'int8':
      return input.int64();
    case 'float4':
      return input.bytes(4).readFloatBE();
    case 'float8':
      return input.bytes(8).readDoubleBE();
    case 'numeric':
      return readNumeric(input);
    case 'bytea':
      return Buffer.from(input.bytes(input.remaining));
    case 'date':
    case 'time':
    case 'timestamp':
    case 'timestamptz':
      return readDatetime(input, scalar);
    case 'interval':
      return { micros: input.int64(), days: input.int32(), months: input.int32() };
    case 'uuid':
      return input
        .bytes(16)
        .toString('hex')
        .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
    default:
      if (scalar === 'jsonb' && input.byte() !== JSONB_VERSION) throw errors.invalidBinaryValue(scalar);
      return decodeUtf8(input.bytes(input.remaining));
  }
}

/** The least and the greatest number stand for the infinities, which Spark lacks. */
function readDatetime(input: Input, scalar: 'date' | 'time' | 'timestamp' | 'timestamptz'): Decoded {
  if (scalar === 'date') {
    const days = input.int32();
    if (fitsInt(days - 1) && fitsInt(days + EPOCH_DAYS)) return days + EPOCH_DAYS;
  } else if (scalar === 'time') {
    const micros = input.int64();
    if (micros >= 0n && micros < MICROS_PER_DAY) return micros;
  } else {
    const micros = input.int64();
    if (fitsLong(micros - 1n) && fitsLong(micros + BigInt(EPOCH_MICROS))) return micros + BigInt(EPOCH_MICROS);
  }
  throw errors.datetimeDoesNotFit(scalar);
}

function readNumeric(input: Input): ExactNumber {
  const [count, weight, sign, scale] = [input.uint16(), input.int16(), input.uint16(), input.uint16()];
  if (sign !== 0 && sign !== NUMERIC_NEGATIVE) throw errors.numberDoesNotFit('DECIMAL', 'NaN or Infinity');
  if (Math.max(count, Math.abs(weight), scale / 4) > MOST_NUMERIC_DIGITS) {
    throw errors.numberDoesNotFit('DECIMAL', 'thousands of digits');
  }
  let digits = 0n;
  for (let i = 0; i < count; i++) {
    const digit = input.uint16();
    if (digit > 9999) throw errors.invalidBinaryValue('numeric');
    digits = digits * 10_000n + BigInt(digit);
  }
  return { unscaled: rescale(sign === 0 ? digits : -digits, 4 * (count - 1 - weight), scale, 'down'), scale };
}

function readArray(input: Input, scalar: ScalarName): Decoded[] {
  const element = { scalar, array: false };
  const [dimensions, , elementOid] = [input.int32(), input.int32(), input.uint32()];
  if (dimensions < 0 || elementOid !== oidOf(element)) throw errors.invalidBinaryValue(`${scalar}[]`);
  if (dimensions > 1) throw errors.unsupported('An array of several dimensions as input');
  const items: Decoded[] = [];
  const [length] = dimensions === 0 ? [0] : [input.uint32(), input.int32()];
  while (items.length < length) {
    const bytes = input.value();
    items.push(bytes && readBinary(bytes, element));
  }
  return items;
}
