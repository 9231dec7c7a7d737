/** Turns a typed value into a VARIANT. */
import { known } from '../../errors/index.js';
import { BIGINT, type DataType, isIntegral } from '../data-type.js';
import type { Row, Value } from '../value.js';
import { decodeVariant } from './decode.js';
import { type Variant, variantArray, variantDecimal, variantObject, variantScalar } from './variant.js';

/** The type must be one that a VARIANT holds; a struct or a map with string keys becomes an object. */
export function variantOf(value: Value, type: DataType): Variant {
  if (value === null) return null;
  switch (type.kind) {
    case 'variant':
      return decodeVariant(value as Uint8Array);
    case 'array':
      return variantArray((value as Row).map((item) => variantOf(item, type.element)));
    case 'map':
      return variantObject((value as Row[]).map(([key, item = null]) => [key as string, variantOf(item, type.value)]));
    case 'struct':
      return variantObject(
        type.fields.map((field, i) => [field.name, variantOf((value as Row)[i] ?? null, field.type)]),
      );
    case 'decimal':
      return known(variantDecimal({ unscaled: value as bigint, scale: type.scale }));
    default:
      return isIntegral(type) ? variantScalar(BIGINT, BigInt(value as number | bigint)) : variantScalar(type, value);
  }
}
