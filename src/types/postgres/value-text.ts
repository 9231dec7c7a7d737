/** Writes one value as PostgreSQL's text: what a cast to text gives. */
import type { DataType } from '../data-type.js';
import { formatDate, formatTime, formatTimestamp } from '../datetime/format.js';
import { formatOffset, offsetAtInstant, type Zone } from '../datetime/zone.js';
import { printedDigits } from '../number-digits.js';
import { decimalText, isList, type Value } from '../value.js';
import { intervalFields, intervalText } from './interval-text.js';

export function valueText(value: Exclude<Value, null>, type: DataType, zone: Zone): string {
  if (isList(value)) return listText(value, type, zone);
  if (value instanceof Uint8Array) return `\\x${Buffer.from(value).toString('hex')}`;
  switch (type.kind) {
    case 'boolean':
      return value ? 't' : 'f';
    case 'float':
    case 'double':
      return floatingText(value as number, type.kind);
    case 'decimal': {
      const text = decimalText(value as bigint, type.scale);
      return type.unconstrained && type.scale > 0 ? text.replace(/\.?0*$/, '') : text;
    }
    case 'date':
      return formatDate(value as number);
    case 'time':
      return formatTime(value as bigint);
    case 'timestamp_ntz':
      return formatTimestamp(value as bigint);
    case 'timestamp':
      return formatTimestamp(value as bigint, zone) + offsetText(offsetAtInstant(value as bigint, zone));
    case 'year_month_interval':
    case 'day_time_interval':
    case 'calendar_interval':
      return intervalText(intervalFields(value));
    default:
      return String(value as string | number | bigint);
  }
}

/** `+05`, or `+05:30`. */
export function offsetText(seconds: number): string {
  return seconds === 0 ? '+00' : formatOffset(seconds).replace(/^(...):00$/, '$1');
}

/** The exponent from which each type is written in scientific form. */
const LARGEST_PLAIN = { float: 6, double: 15 };

function floatingText(value: number, kind: 'float' | 'double'): string {
  if (!Number.isFinite(value) || value === 0) return Object.is(value, -0) ? '-0' : String(value);
  const { unscaled, scale } = printedDigits(Math.abs(value), kind);
  const shortest = Number(`${value < 0 ? '-' : ''}${unscaled}e${-scale}`);
  const [digits = '', power = ''] = shortest.toExponential().split('e');
  const exponent = Number(power);
  if (exponent >= -4 && exponent < LARGEST_PLAIN[kind]) return String(shortest);
  return `${digits}e${power.charAt(0)}${power.slice(1).padStart(2, '0')}`;
}

function listText(items: readonly Value[], type: DataType, zone: Zone): string {
  if (type.kind === 'struct') {
    const fields = type.fields.map((field, i) => {
      const item = items[i] ?? null;
      const text = item === null ? '' : valueText(item, field.type, zone);
      return item !== null && /^$|[\s"\\(),]/.test(text) ? `"${text.replace(/["\\]/g, '$&$&')}"` : text;
    });
    return `(${fields.join(',')})`;
  }
  const element = type.kind === 'array' ? type.element : type;
  const texts = items.map((item) => {
    if (item === null) return 'NULL';
    const text = valueText(item, element, zone);
    return element.kind !== 'array' && /^(null)?$|[\s"\\{},]/i.test(text)
      ? `"${text.replace(/["\\]/g, '\\$&')}"`
      : text;
  });
  return `{${texts.join(',')}}`;
}
