/** Casts to and from VARIANT. One from it follows ANSI mode's rules whatever the session's mode. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import type { Sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { literal } from '../../plan/typed/expression.js';
import { canCast, isTemporal } from '../../types/cast-rules.js';
import * as types from '../../types/data-type.js';
import type { DataType } from '../../types/data-type.js';
import { floorDivide, MICROS_PER_SECOND } from '../../types/datetime/calendar.js';
import { MAX_TIMESTAMP, MIN_TIMESTAMP } from '../../types/datetime/shift.js';
import { zoneOf } from '../../types/datetime/zone.js';
import { rescale } from '../../types/decimal.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { decimalText, type Value } from '../../types/value.js';
import { decodeVariant, valueStart } from '../../types/variant/decode.js';
import { encodeVariant } from '../../types/variant/encode.js';
import { variantOf } from '../../types/variant/from-value.js';
import { variantJson, variantText } from '../../types/variant/json.js';
import { type Variant, type VariantScalar, variantScalar } from '../../types/variant/variant.js';
import type { CastContext } from '../casts/context.js';
import { foldCast } from '../casts/fold.js';
import { attempt } from '../datetime/failure.js';
import { parseTemporal } from '../datetime/text-casts.js';
import { type Recipe, specialized } from './specialized.js';

const SECONDS = types.decimalType(19, 6);

function secondsAsTimestamp({ type, value }: VariantScalar): bigint | undefined {
  const scaled = typeof value === 'number' ? Math.trunc(value * 1e6) : 0;
  if (!Number.isFinite(scaled)) return undefined;
  const micros =
    typeof value === 'bigint' ? rescale(value, type.kind === 'decimal' ? type.scale : 0, 6, 'down') : BigInt(scaled);
  return micros >= MIN_TIMESTAMP && micros <= MAX_TIMESTAMP ? micros : undefined;
}

/** The number that a boolean or a timestamp counts as. */
function asNumber(scalar: VariantScalar, to: DataType): VariantScalar {
  const { type, value } = scalar;
  if (type.kind === 'boolean') return variantScalar(types.BIGINT, value ? 1n : 0n);
  if (type.kind !== 'timestamp') return scalar;
  if (!types.isIntegral(to)) return variantScalar(SECONDS, value);
  return variantScalar(types.BIGINT, floorDivide(value as bigint, MICROS_PER_SECOND));
}

/** What `try_cast` gives, with undefined for its NULL. */
function castScalar(scalar: VariantScalar, to: DataType, settings: QuerySettings): Value | undefined {
  const { type: from, value: held } = scalar;
  if (from.kind === to.kind && to.kind !== 'decimal') return held;
  if (!canCast(from, to, 'ansi')) return undefined;
  if (to.kind === 'string' && from.kind === 'binary') return Buffer.from(held as Uint8Array).toString();
  if (to.kind === 'string' && from.kind === 'decimal') return decimalText(held as bigint, from.scale);
  if (to.kind === 'boolean' && typeof held === 'number') return held !== 0;
  if (to.kind === 'timestamp' && types.isNumeric(from)) return secondsAsTimestamp(scalar);
  // A folded cast would also take words such as `today`.
  if (typeof held === 'string' && isTemporal(to))
    return attempt(() => parseTemporal(held, to, settings.timeZone)) ?? undefined;
  const { type, value } = types.isNumeric(to) ? asNumber(scalar, to) : scalar;
  return foldCast(literal(type, value), to, { mode: 'try', settings })?.value ?? undefined;
}

/** With `forgives`, a part that does not fit becomes NULL. A key that is absent always does. */
export function castVariant(variant: Variant, to: DataType, settings: QuerySettings, forgives: boolean): Value {
  if (to.kind === 'variant') return encodeVariant(variant);
  if (variant === null) return null;
  const cast = (part: Variant | undefined, type: DataType): Value =>
    part === undefined ? null : castVariant(part, type, settings, forgives);
  if (variant.kind === 'scalar') {
    const value = castScalar(variant, to, settings);
    if (value !== undefined) return value;
  } else if (to.kind === 'string') return variantJson(variant, zoneOf(settings.timeZone));
  else if (variant.kind === 'array') {
    if (to.kind === 'array') return variant.items.map((item) => cast(item, to.element));
  } else if (to.kind === 'map') return Array.from(variant.members, ([key, item]) => [key, cast(item, to.value)]);
  else if (to.kind === 'struct') return to.fields.map(({ name, type }) => cast(variant.members.get(name), type));
  if (forgives) return null;
  throw errors.invalidVariantCast(variantJson(variant, zoneOf(settings.timeZone)), to);
}

function reader(forgives: boolean): (recipe: Recipe) => (bytes: Uint8Array) => Value {
  return ({ to, settings }) =>
    (bytes) =>
      castVariant(decodeVariant(bytes), to, settings, forgives);
}

const castFrom = specialized(reader(false));
const tryCastFrom = specialized(reader(true));
const castTo = specialized(
  ({ from }) =>
    (value: Value) =>
      encodeVariant(variantOf(value, from)),
);

export function lowerVariantCast(value: Sql, from: DataType, to: DataType, { mode, settings }: CastContext): Sql {
  const cast = to.kind === 'variant' ? castTo : mode === 'try' ? tryCastFrom : castFrom;
  return cast({ from, to, settings, options: {} }, value);
}

const writeJson = specialized(
  ({ settings }) =>
    (bytes: Uint8Array) =>
      variantText(bytes, zoneOf(settings.timeZone)),
);

/** How a VARIANT shows inside the text of a nested value: as JSON, so a string keeps its quotes. */
export function variantAsJson(value: Sql, settings: QuerySettings): Sql {
  return writeJson({ from: types.VARIANT, to: types.STRING, settings, options: {} }, value);
}

/** A struct of a VARIANT's two parts, as Parquet files keep them. Joined, metadata first, they are the VARIANT again. */
export const splitVariant = hostFunction({
  parameters: [types.VARIANT],
  returns: types.structType([types.field('value', types.BINARY), types.field('metadata', types.BINARY)]),
  run: (bytes: Uint8Array) => {
    const start = valueStart(bytes);
    return [bytes.subarray(start), bytes.subarray(0, start)];
  },
});
