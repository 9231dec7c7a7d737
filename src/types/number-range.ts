/** The values that the integral types hold. */
import type { IntegralKind } from './data-type.js';

export const INTEGRAL_BITS: Readonly<Record<IntegralKind, number>> = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };

export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

export function integralRange(kind: IntegralKind): Range {
  const limit = 1n << BigInt(INTEGRAL_BITS[kind] - 1);
  return { min: -limit, max: limit - 1n };
}

export function fitsIntegral(value: bigint, kind: IntegralKind): boolean {
  return BigInt.asIntN(INTEGRAL_BITS[kind], value) === value;
}

/** A whole number as a `Value` of the type, wrapped round as Java's narrowing does. */
export function integralValue(value: bigint, kind: IntegralKind): number | bigint {
  const wrapped = BigInt.asIntN(INTEGRAL_BITS[kind], value);
  return kind === 'bigint' ? wrapped : Number(wrapped);
}
