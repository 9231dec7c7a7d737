/** Single values as the text that a cast to and from STRING gives and takes. */
import { SqlError } from '../../errors/index.js';
import type { DataType } from '../../types/data-type.js';
import { formatDate, formatTime, formatTimestamp } from '../../types/datetime/format.js';
import {
  formatCalendarInterval,
  formatDayTimeInterval,
  formatYearMonthInterval,
} from '../../types/datetime/interval-format.js';
import {
  parseCalendarInterval,
  parseDayTimeInterval,
  parseYearMonthInterval,
} from '../../types/datetime/interval-parse.js';
import { parseDate, parseTime, parseTimestamp, parseTimestampNtz } from '../../types/datetime/parse.js';
import type { Zone } from '../../types/datetime/zone.js';
import { integralValue } from '../../types/number-range.js';
import * as numbers from '../../types/number-text.js';
import { type CalendarInterval, decimalText, type Value } from '../../types/value.js';
import { variantText } from '../../types/variant/json.js';

/** Gives undefined for text that is not a value of the type. */
export type TextParser = (text: string) => Value | undefined;
/** Is never given NULL. */
export type TextPrinter = (value: Value) => string;

export function scalarParser(type: DataType, zone: Zone): TextParser {
  switch (type.kind) {
    case 'string':
      return (text) => text;
    case 'binary':
      return (text) => Buffer.from(text);
    case 'void':
      return () => null;
    case 'boolean':
      return numbers.parseBoolean;
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return (text) => {
        const whole = numbers.parseIntegral(text, type.kind, false);
        return whole === undefined ? undefined : integralValue(whole, type.kind);
      };
    case 'float':
      return numbers.parseFloat32;
    case 'double':
      return numbers.parseDouble;
    case 'decimal':
      return (text) => numbers.parseDecimal(text, type);
    case 'date':
      return parseDate;
    case 'time':
      return (text) => {
        const micros = parseTime(text);
        return micros === undefined ? undefined : micros - (micros % 10n ** BigInt(6 - type.precision));
      };
    case 'timestamp':
      return (text) => parseTimestamp(text, zone);
    case 'timestamp_ntz':
      return (text) => parseTimestampNtz(text);
    case 'year_month_interval':
      return forgiving((text) => parseYearMonthInterval(text, type));
    case 'day_time_interval':
      return forgiving((text) => parseDayTimeInterval(text, type));
    case 'calendar_interval':
      return parseCalendarInterval;
    default:
      return () => undefined;
  }
}

function forgiving(parse: (text: string) => Value): TextParser {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      if (error instanceof SqlError) return undefined;
      throw error;
    }
  };
}

export function scalarPrinter(type: DataType, zone: Zone): TextPrinter {
  switch (type.kind) {
    case 'binary':
      return (value) => Buffer.from(value as Uint8Array).toString();
    case 'variant':
      return (value) => variantText(value as Uint8Array, zone);
    case 'float':
      return (value) => numbers.floatText(value as number);
    case 'double':
      return (value) => numbers.doubleText(value as number);
    case 'decimal':
      return (value) => decimalText(value as bigint, type.scale);
    case 'date':
      return (value) => formatDate(value as number);
    case 'time':
      return (value) => formatTime(value as bigint);
    case 'timestamp':
      return (value) => formatTimestamp(value as bigint, zone);
    case 'timestamp_ntz':
      return (value) => formatTimestamp(value as bigint);
    case 'year_month_interval':
      return (value) => formatYearMonthInterval(value as number, type);
    case 'day_time_interval':
      return (value) => formatDayTimeInterval(value as bigint, type);
    case 'calendar_interval':
      return (value) => formatCalendarInterval(value as CalendarInterval);
    default:
      return String;
  }
}
