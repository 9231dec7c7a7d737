/** The types of the PostgreSQL dialect that Spark has no name for. */
import { errors } from '../../errors/index.js';
import { type DecimalType, MAX_DECIMAL_PRECISION, type StringType } from '../data-type.js';
import { digitCount, rescale } from '../decimal.js';
import { parseExactNumber } from '../number-text.js';

export const JSON_TEXT: StringType = { kind: 'string', json: 'json' };
export const JSONB_TEXT: StringType = { kind: 'string', json: 'jsonb' };

/** A `numeric` with no precision: 20 digits before the point and 18 after, where nothing tells more about the value. */
export const NUMERIC = unconstrained(18);

export function unconstrained(scale: number): DecimalType {
  return { kind: 'decimal', precision: MAX_DECIMAL_PRECISION, scale, unconstrained: true };
}

/** A number in the narrowest decimal that has its digits. Places past the 38th digit are dropped. */
export function readNumeric(text: string): { readonly type: DecimalType; readonly value: bigint } {
  const exact = parseExactNumber(text);
  if (!exact)
    throw /nan|inf/i.test(text) ? errors.numberDoesNotFit('numeric', text) : errors.invalidTextValue('numeric', text);
  const whole = Math.max(digitCount(exact.unscaled) - exact.scale, 0);
  if (whole > MAX_DECIMAL_PRECISION || exact.scale > 1000) throw errors.numberDoesNotFit('numeric', text);
  const scale = Math.min(Math.max(exact.scale, 0), MAX_DECIMAL_PRECISION - whole);
  const value = rescale(exact.unscaled, exact.scale, scale, 'down');
  return { type: { kind: 'decimal', precision: Math.max(whole + scale, 1), scale }, value };
}
