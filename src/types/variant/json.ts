/** A VARIANT as JSON, which is how it is shown everywhere. */
import { formatDate, formatTimestamp } from '../datetime/format.js';
import { formatOffset, offsetAtInstant, type Zone } from '../datetime/zone.js';
import { jsonString } from '../json-string.js';
import { doubleText, floatText } from '../number-text.js';
import { decimalText } from '../value.js';
import { decodeVariant } from './decode.js';
import type { Variant, VariantScalar } from './variant.js';

/** Takes the value as the engine holds it. */
export function variantText(bytes: Uint8Array, zone: Zone): string {
  return variantJson(decodeVariant(bytes), zone);
}

export function variantJson(variant: Variant, zone: Zone): string {
  if (variant === null) return 'null';
  if (variant.kind === 'scalar') return scalarJson(variant, zone);
  if (variant.kind === 'array') return `[${variant.items.map((item) => variantJson(item, zone)).join(',')}]`;
  return `{${Array.from(variant.members, ([key, item]) => `${jsonString(key)}:${variantJson(item, zone)}`).join(',')}}`;
}

function scalarJson({ type, value }: VariantScalar, zone: Zone): string {
  switch (type.kind) {
    case 'string':
      return jsonString(value as string);
    case 'decimal':
      return decimalText(value as bigint, type.scale);
    case 'float':
    case 'double': {
      const text = (type.kind === 'float' ? floatText : doubleText)(value as number);
      return Number.isFinite(value) ? text : `"${text}"`;
    }
    case 'binary':
      return `"${Buffer.from(value as Uint8Array).toString('base64')}"`;
    case 'date':
      return `"${formatDate(value as number)}"`;
    case 'timestamp':
      return `"${formatTimestamp(value as bigint, zone)}${formatOffset(offsetAtInstant(value as bigint, zone))}"`;
    case 'timestamp_ntz':
      return `"${formatTimestamp(value as bigint)}"`;
    default:
      return (value as boolean | bigint).toString();
  }
}
