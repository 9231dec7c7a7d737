/** Nested values as JSON: what Spark's `to_json` writes, but with null fields, and timestamps with six decimals. */
import type { DataType } from '../../../src/types/data-type.js';
import { dayOf, timeOfDay } from '../../../src/types/datetime/calendar.js';
import { formatDate, formatTime } from '../../../src/types/datetime/format.js';
import { formatDayTimeInterval, formatYearMonthInterval } from '../../../src/types/datetime/interval-format.js';
import { formatOffset, offsetAtInstant, toLocal, type Zone } from '../../../src/types/datetime/zone.js';
import { heldText } from '../../../src/types/json-string.js';
import type { Row, Value } from '../../../src/types/value.js';
import { variantText } from '../../../src/types/variant/json.js';

export function jsonText(value: Value, type: DataType, zone: Zone): string {
  if (value === null) return 'null';
  switch (type.kind) {
    case 'array':
      return `[${(value as Row).map((item) => jsonText(item, type.element, zone)).join(',')}]`;
    case 'struct':
      return objectText(
        type.fields.map((each, i) => [each.name, jsonText((value as Row)[i] ?? null, each.type, zone)]),
      );
    case 'map':
      return objectText(
        (value as readonly Row[]).map(([key = null, item = null]) => [
          heldText(key, type.key),
          jsonText(item, type.value, zone),
        ]),
      );
    case 'variant':
      return variantText(value as Uint8Array, zone);
    case 'float':
    case 'double':
      return Number.isFinite(value) ? heldText(value, type) : `"${heldText(value, type)}"`;
    case 'boolean':
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
    case 'decimal':
      return heldText(value, type);
    default:
      return JSON.stringify(quotedText(value, type, zone));
  }
}

function objectText(members: readonly (readonly [name: string, json: string])[]): string {
  return `{${members.map(([name, json]) => `${JSON.stringify(name)}:${json}`).join(',')}}`;
}

/** The text of a value that JSON holds as a string. */
function quotedText(value: Value, type: DataType, zone: Zone): string {
  switch (type.kind) {
    case 'date':
      return formatDate(value as number);
    case 'time':
      return formatTime(value as bigint);
    case 'timestamp_ntz':
      return localTimestampText(value as bigint);
    case 'timestamp': {
      const offset = offsetAtInstant(value as bigint, zone);
      return localTimestampText(toLocal(value as bigint, zone)) + (offset === 0 ? 'Z' : formatOffset(offset));
    }
    case 'year_month_interval':
      return formatYearMonthInterval(value as number, type);
    case 'day_time_interval':
      return formatDayTimeInterval(value as bigint, type);
    default:
      return heldText(value, type);
  }
}

function localTimestampText(local: bigint): string {
  const [clock, fraction = ''] = formatTime(timeOfDay(local)).split('.');
  return `${formatDate(dayOf(local))}T${clock}.${fraction.padEnd(6, '0')}`;
}
