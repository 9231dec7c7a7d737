/** Regular expressions (RE2) for the spellings of values that the engine's readers take exactly as Spark does. */
import type { DataType } from '../../types/data-type.js';
import { integralRange } from '../../types/number-range.js';

export function literalPattern(text: string): string {
  return text.replace(/[^\w\u0080-\uffff]/g, (character) => `\\x{${character.charCodeAt(0).toString(16)}}`);
}

/** The numbers from 0 to `max`, with no leading zero. */
function upTo(max: bigint): string {
  const digits = [...max.toString()].map(Number);
  const asLong = digits.flatMap((digit, i) => {
    const lowest = i === 0 ? 1 : 0;
    return digit > lowest
      ? [`${digits.slice(0, i).join('')}[${lowest}-${digit - 1}]\\d{${digits.length - i - 1}}`]
      : [];
  });
  return `(?:0|[1-9]\\d{0,${digits.length - 2}}|${[...asLong, max].join('|')})`;
}

const LEAP_YEAR = String.raw`(?:[1-9]\d(?:0[48]|[2468][048]|[13579][26])|(?:[2468][048]|[13579][26])00)`;
const MONTH_AND_DAY = String.raw`(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`;
const DATE = String.raw`(?:[1-9]\d{3}-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)`;
const MINUTES = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const SECONDS = String.raw`:[0-5]\d(?:\.\d{1,6})?`;
const OFFSET = String.raw`(?:Z|[+-](?:0\d|1[0-4]):[0-5]\d)`;

export function hasOffset(timestamp: string): boolean {
  return /:.*(?:Z|[+-]\d\d:\d\d)$/.test(timestamp);
}

/** Undefined for a type that is left to our own readers. The numbers' spellings are valid in both CSV and JSON. */
export function valuePattern(type: DataType, zoned: boolean): string | undefined {
  switch (type.kind) {
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return `-?${upTo(integralRange(type.kind).max)}`;
    case 'float':
      return String.raw`-?(?:0|[1-9]\d{0,6})(?:\.\d{1,7})?`;
    case 'double':
      return String.raw`-?(?:0|[1-9]\d{0,17})(?:\.\d+)?(?:[eE][+-]?\d\d?)?`;
    case 'decimal': {
      const whole = type.precision > type.scale ? `(?:0|[1-9]\\d{0,${type.precision - type.scale - 1}})` : '0';
      return `-?${whole}${type.scale > 0 ? `(?:\\.\\d{1,${type.scale}})?` : ''}`;
    }
    case 'date':
      return DATE;
    case 'timestamp':
    case 'timestamp_ntz':
      return zoned && type.kind === 'timestamp'
        ? `${DATE}[ T]${MINUTES}${SECONDS}${OFFSET}`
        : `${DATE}(?:[ T]${MINUTES}(?:${SECONDS})?)?`;
    default:
      return undefined;
  }
}
