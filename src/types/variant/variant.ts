/**
 * A VARIANT as a tree, and the facts of its binary form. The engine holds one as a single BLOB: the metadata of
 * Parquet's variant encoding, which lists the keys and states its own length, and then the value.
 */
import { errors } from '../../errors/index.js';
import { type DataType, decimalType, MAX_DECIMAL_PRECISION } from '../data-type.js';
import { digitCount } from '../decimal.js';
import type { ExactNumber } from '../number-digits.js';
import type { Value } from '../value.js';

/** Every whole number is a BIGINT, and a decimal has the smallest type that holds it. */
export interface VariantScalar {
  readonly kind: 'scalar';
  readonly type: DataType;
  readonly value: Value;
}

export interface VariantArray {
  readonly kind: 'array';
  readonly items: readonly Variant[];
}

export interface VariantObject {
  readonly kind: 'object';
  /** In any order. Encoding sorts them by key. */
  readonly members: ReadonlyMap<string, Variant>;
}

/** `null` is the variant's own null, which is not SQL's NULL. */
export type Variant = null | VariantScalar | VariantArray | VariantObject;

export function variantScalar(type: DataType, value: Value): VariantScalar {
  return { kind: 'scalar', type, value };
}

/** Drops the zeros that end the fraction. Undefined where no DECIMAL holds the number. */
export function variantDecimal({ unscaled, scale }: ExactNumber): VariantScalar | undefined {
  if (Math.abs(scale) > MAX_DECIMAL_PRECISION) return undefined;
  for (; scale < 0; scale++) unscaled *= 10n;
  if (digitCount(unscaled) > MAX_DECIMAL_PRECISION) return undefined;
  for (; scale > 0 && unscaled % 10n === 0n; scale--) unscaled /= 10n;
  return variantScalar(decimalType(Math.max(digitCount(unscaled), scale, 1), scale), unscaled);
}

export function variantArray(items: readonly Variant[]): VariantArray {
  return { kind: 'array', items };
}

export function variantObject(entries: Iterable<readonly [key: string, value: Variant]>): VariantObject {
  const members = new Map<string, Variant>();
  for (const [key, value] of entries) {
    if (members.has(key)) throw errors.variantKeyRepeats(key);
    members.set(key, value);
  }
  return { kind: 'object', members };
}

export const VERSION = 1;

/** The low two bits of a value's first byte. The other six say more about it. */
export const BASIC = { primitive: 0, shortString: 1, object: 2, array: 3 } as const;

export const PRIMITIVE = {
  null: 0,
  true: 1,
  false: 2,
  int8: 3,
  int16: 4,
  int32: 5,
  int64: 6,
  double: 7,
  decimal4: 8,
  decimal8: 9,
  decimal16: 10,
  date: 11,
  timestamp: 12,
  timestampNtz: 13,
  float: 14,
  binary: 15,
  string: 16,
} as const;
