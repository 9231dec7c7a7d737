/** Casts of literals that are done at once, which keeps filters pushable and long VALUES lists cheap. */
import { type CastMode, type Literal, literal } from '../../plan/typed/expression.js';
import { isTemporal } from '../../types/cast-rules.js';
import { containsType, type DataType, isFloating, isIntegral, isNumeric, sameType } from '../../types/data-type.js';
import { rescale } from '../../types/decimal.js';
import { fitsIntegral, integralValue } from '../../types/number-range.js';
import type { ExactNumber } from '../../types/number-digits.js';
import { doubleText, exactNumberOf, floatText, toDecimal } from '../../types/number-text.js';
import { decimalText, type Value } from '../../types/value.js';
import { foldTemporalCast } from '../datetime/casts.js';
import type { CastContext } from './context.js';
import { readText } from './from-text.js';

/** Undefined leaves the cast to the engine: it may fail, or it is not worth a second implementation. */
export function foldCast(operand: Literal, to: DataType, context: CastContext): Literal | undefined {
  const { type: from, value } = operand;
  if (value === null) return literal(to, null);
  if (context.mode === 'store' && containsType(to, (inner) => inner.kind === 'string' && inner.bound !== undefined)) {
    return undefined;
  }
  if (sameType(from, to)) return literal(to, value);
  if (isTemporal(from) || isTemporal(to)) return foldTemporalCast(operand, to, context);
  const folded = foldValue(value, from, to, context.mode);
  return folded === undefined ? undefined : literal(to, folded);
}

function foldValue(value: Value, from: DataType, to: DataType, mode: CastMode): Value | undefined {
  if (typeof value === 'string') {
    if (to.kind === 'binary') return Buffer.from(value);
    return isNumeric(to) || to.kind === 'boolean' ? readText(value, to, mode) : undefined;
  }
  if (typeof value === 'boolean') return to.kind === 'string' ? String(value) : undefined;
  if (typeof value === 'number' && isFloating(from)) return foldFloating(value, from, to);
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  return foldExact({ unscaled: BigInt(value), scale: from.kind === 'decimal' ? from.scale : 0 }, to);
}

function foldFloating(value: number, from: DataType, to: DataType): Value | undefined {
  if (to.kind === 'string') return from.kind === 'float' ? floatText(value) : doubleText(value);
  if (isFloating(to)) return from.kind === 'float' || to.kind === 'float' ? Math.fround(value) : value;
  if (!Number.isFinite(value)) return undefined;
  if (isIntegral(to)) return foldExact({ unscaled: BigInt(Math.trunc(value)), scale: 0 }, to);
  return to.kind === 'decimal' ? toDecimal(exactNumberOf(value), to) : undefined;
}

function foldExact(exact: ExactNumber, to: DataType): Value | undefined {
  const { unscaled, scale } = exact;
  if (isIntegral(to)) {
    const whole = rescale(unscaled, scale, 0, 'down');
    return fitsIntegral(whole, to.kind) ? integralValue(whole, to.kind) : undefined;
  }
  if (to.kind === 'decimal') return toDecimal(exact, to);
  if (to.kind === 'string') return scale === 0 ? unscaled.toString() : undefined;
  if (to.kind === 'boolean') return unscaled !== 0n;
  return isFloating(to) ? readText(decimalText(unscaled, scale), to, 'ansi') : undefined;
}
