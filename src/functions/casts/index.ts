/** The cast matrix: chooses how a value of one type becomes a value of another. */
import { asType } from '../../engine/duckdb/representation.js';
import { bind, integer, type Sql, sql } from '../../engine/duckdb/sql.js';
import { known } from '../../errors/index.js';
import { isTemporal } from '../../types/cast-rules.js';
import { type DataType, innerTypes, isIntegral, isNested, sameType, STRING } from '../../types/data-type.js';
import { INTEGRAL_BITS } from '../../types/number-range.js';
import { lowerTemporalCast } from '../datetime/casts.js';
import { lowerVariantCast, variantAsJson } from '../documents/variant-casts.js';
import type { CastContext, InnerCast } from './context.js';
import { castFromText } from './from-text.js';
import { castNested } from './nested.js';
import { castNumber, widensNatively } from './numbers.js';
import { castToText, fitLength, nestedToText } from './to-text.js';

export type { CastContext } from './context.js';
export { foldCast } from './fold.js';
export { literalLabel } from './literal-label.js';

/** The value may be used any number of times, so the caller binds it. Only `store` heeds a CHAR or VARCHAR's length. */
export function lowerCast(value: Sql, from: DataType, to: DataType, context: CastContext): Sql {
  const inner: InnerCast = (item, source, target) => bind(item, (bound) => lowerCast(bound, source, target, context));
  const shown: InnerCast = (item, source, target) =>
    source.kind === 'variant' ? variantAsJson(item, context.settings) : inner(item, source, target);
  if (isNative(from, to, context)) return sameType(from, to) ? value : asType(value, to);
  if (to.kind === 'string' && to.bound && context.mode === 'store') {
    return bind(lowerCast(value, from, STRING, context), (written) => fitLength(written, to));
  }
  if (from.kind === 'variant' || to.kind === 'variant') return lowerVariantCast(value, from, to, context);
  if (isTemporal(from) || isTemporal(to)) return lowerTemporalCast(value, from, to, context);
  if (isNested(from))
    return to.kind === 'string' ? nestedToText(value, from, shown) : castNested(value, from, to, inner);
  if (to.kind === 'string') return castToText(value, from, context.mode);
  if (to.kind === 'binary') return toBinary(value, from);
  return from.kind === 'string' ? castFromText(value, to, context.mode) : castNumber(value, from, to, context.mode);
}

/** Whether DuckDB's own cast does all that is needed, at every depth. */
function isNative(from: DataType, to: DataType, context: CastContext): boolean {
  if (to.kind === 'string' && to.bound && context.mode === 'store') return false;
  if (!isNested(from) || from.kind !== to.kind)
    return from.kind === 'void' || sameType(from, to) || widensNatively(from, to);
  const targets = innerTypes(to);
  return innerTypes(from).every((type, i) => isNative(type, known(targets[i]), context));
}

/** Text gives its UTF-8, and an integer its bytes with the most significant first. */
function toBinary(value: Sql, from: DataType): Sql {
  if (!isIntegral(from)) return sql`encode(${value})`;
  return sql`from_hex(right(lpad(hex(CAST(${value} AS BIGINT)), 16, '0'), ${integer(INTEGRAL_BITS[from.kind] / 4)}))`;
}
