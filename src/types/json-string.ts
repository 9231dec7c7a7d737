/** The strings of JSON as Spark writes them: their escapes, and the text of a map's keys. */
import { type DataType, innerTypes, VOID } from './data-type.js';
import { formatCalendarInterval } from './datetime/interval-format.js';
import { doubleText, floatText, scientificDecimalText } from './number-text.js';
import { isCalendarInterval, isList, type Value } from './value.js';

const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

export function escapeCodeUnit(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

export function jsonString(text: string, asciiOnly = false): string {
  return `"${text.replace(asciiOnly ? /["\\\0-\x1f\x80-\uffff]/g : /["\\\0-\x1f]/g, escapeCodeUnit)}"`;
}

/** A value as it is held, which is how Spark writes a map's key: a date is its count of days. */
export function heldText(value: Value, type: DataType): string {
  if (isList(value)) {
    const types = type.kind === 'map' ? [] : innerTypes(type);
    return `[${value.map((item, i) => heldText(item, types[type.kind === 'array' ? 0 : i] ?? VOID)).join(',')}]`;
  }
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
  if (isCalendarInterval(value)) return formatCalendarInterval(value);
  if (typeof value === 'bigint' && type.kind === 'decimal') return scientificDecimalText(value, type.scale);
  if (typeof value === 'number' && type.kind === 'double') return doubleText(value);
  return typeof value === 'number' && type.kind === 'float' ? floatText(value) : String(value);
}
