/** PostgreSQL's functions that write and read values by a template. */
import { genericHostFunction, hostFunction } from '../../engine/duckdb/host-call.js';
import { integer, text as quoted } from '../../engine/duckdb/sql.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import { BIGINT, CALENDAR_INTERVAL, DATE, DOUBLE, INT, isNumeric, STRING, TIMESTAMP } from '../../types/data-type.js';
import { dayOf } from '../../types/datetime/calendar.js';
import { toInstant, zoneAtOffset, zoneOf } from '../../types/datetime/zone.js';
import { exactNumberOf } from '../../types/number-text.js';
import { formatIntervalAs, formatTimestampAs } from '../../types/postgres/datetime-format.js';
import { scanByTemplate } from '../../types/postgres/datetime-scan.js';
import { formatNumberAs, scanNumberAs } from '../../types/postgres/number-template.js';
import { NUMERIC } from '../../types/postgres/types.js';
import type { CalendarInterval } from '../../types/value.js';
import { microsOf } from '../datetime/wall-clock.js';
import { derived, type Resolution, scalar } from '../definition.js';
import { optional } from '../signature.js';
import { asTimestamp } from './datetime-fields.js';
import { callPostgres, inSpark, named, noSuchOperation } from './meaning.js';

const timestampText = hostFunction<[bigint, string, string]>({
  parameters: [BIGINT, STRING, STRING],
  returns: STRING,
  run: (micros, template, zone) => formatTimestampAs(template, micros, zone === '' ? undefined : zoneOf(zone)),
});

const intervalText = hostFunction<[CalendarInterval, string]>({
  parameters: [CALENDAR_INTERVAL, STRING],
  returns: STRING,
  run: (interval, template) => formatIntervalAs(template, interval),
});

const numberText = genericHostFunction<[number | bigint, number, string]>({
  run: (value, scale, template) => {
    if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
    return formatNumberAs(template, typeof value === 'bigint' ? { unscaled: value, scale } : exactNumberOf(value));
  },
});

const toChar = scalar({
  ...named('to_char'),
  parameters: ['any', STRING],
  coerce: ([value, template], resolution) => [asTimestamp(value, resolution), template],
  returns: (args, resolution) => {
    if (!isNumeric(args[0].type) && !/^(time|calendar)/.test(args[0].type.kind))
      throw noSuchOperation(args, resolution);
    return STRING;
  },
  lower: ([value, template], { args: [{ type }], settings }) => {
    if (type.kind === 'calendar_interval') return intervalText(value, template);
    if (!isNumeric(type))
      return timestampText(microsOf(value), template, quoted(type.kind === 'timestamp' ? settings.timeZone : ''));
    return numberText(
      { parameters: [type, INT, STRING], returns: STRING },
      value,
      integer(type.kind === 'decimal' ? type.scale : 0),
      template,
    );
  },
});

const scannedDate = hostFunction<[string, string]>({
  parameters: [STRING, STRING],
  returns: DATE,
  run: (text, template) => dayOf(scanByTemplate(text, template).wallClock),
});

const scannedInstant = hostFunction<[string, string, string]>({
  parameters: [STRING, STRING, STRING],
  returns: TIMESTAMP,
  run: (text, template, zone) => {
    const { wallClock, offset } = scanByTemplate(text, template);
    return toInstant(wallClock, offset === undefined ? zoneOf(zone) : zoneAtOffset(offset));
  },
});

const toDate = scalar({
  ...named('to_date'),
  parameters: [STRING, STRING],
  returns: DATE,
  lower: (args) => scannedDate(...args),
});

function fromEpoch(seconds: Expression, resolution: Resolution): Expression {
  const micros = resolution.call('*', resolution.cast(seconds, DOUBLE), literal(DOUBLE, 1e6));
  return resolution.call('timestamp_micros', resolution.cast(micros, BIGINT));
}

const toTimestamp = scalar({
  ...named('to_timestamp'),
  parameters: ['any', optional(STRING)],
  expand: ([value, template], resolution) => (template ? undefined : fromEpoch(value, resolution)),
  coerce: ([value, template], resolution) => (template ? [resolution.cast(value, STRING), template] : [value]),
  returns: TIMESTAMP,
  lower: ([value, template = value], { settings }) => scannedInstant(value, template, quoted(settings.timeZone)),
});

const numberDigits = hostFunction<[string, string]>({
  parameters: [STRING, STRING],
  returns: STRING,
  run: (text, template) => scanNumberAs(template, text),
});

export const formattingMeanings = [
  toChar,
  toDate,
  toTimestamp,
  scalar({
    ...named('number digits'),
    parameters: [STRING, STRING],
    returns: STRING,
    lower: (args) => numberDigits(...args),
  }),
  derived({
    ...named('to_number'),
    parameters: [STRING, STRING],
    expand: (args, resolution) => inSpark(resolution).cast(callPostgres(resolution, 'number digits', ...args), NUMERIC),
  }),
];
