/** The current date and time. They are those at which the statement began, so each is a literal. */
import { errors } from '../../errors/index.js';
import { literal, literalValue } from '../../plan/typed/expression.js';
import { DATE, INT, STRING, TIME, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.js';
import { dayOf, timeOfDay } from '../../types/datetime/calendar.js';
import { normalizeTimeZone, toLocal, zoneOf } from '../../types/datetime/zone.js';
import { derived, type Resolution } from '../definition.js';
import { defaulted } from '../signature.js';
import { labelAs } from './arguments.js';
import { timeResolution } from './text-casts.js';

function wallClock({ session, settings }: Resolution): bigint {
  return toLocal(session.now, zoneOf(settings.timeZone));
}

const currentDate = derived({
  name: 'current_date',
  aliases: ['curdate'],
  usage: '',
  summary: "Gives today's date in the session's time zone.",
  examples: [{ sql: 'current_date() = CAST(now() AS DATE)', result: 'true' }],
  parameters: [],
  label: labelAs('current_date'),
  expand: (_, resolution) => literal(DATE, dayOf(wallClock(resolution))),
});

const currentTimestamp = derived({
  name: 'current_timestamp',
  aliases: ['now'],
  usage: '',
  summary: 'Gives the instant at which the statement began.',
  examples: [{ sql: 'current_timestamp() = now()', result: 'true' }],
  parameters: [],
  expand: (_, { session }) => literal(TIMESTAMP, session.now),
});

const localTimestamp = derived({
  name: 'localtimestamp',
  usage: '',
  summary: "Gives what clocks in the session's time zone showed when the statement began, as a TIMESTAMP_NTZ.",
  examples: [{ sql: 'localtimestamp() = CAST(now() AS TIMESTAMP_NTZ)', result: 'true' }],
  parameters: [],
  expand: (_, resolution) => literal(TIMESTAMP_NTZ, wallClock(resolution)),
});

const currentTime = derived({
  name: 'current_time',
  aliases: ['localtime'],
  usage: '[precision]',
  summary: "Gives the time of day in the session's time zone, with up to six digits after the point.",
  examples: [{ sql: 'hour(current_time()) = hour(now())', result: 'true' }],
  parameters: [defaulted(INT, literal(INT, TIME.precision), { constant: 'required' })],
  label: labelAs('current_time'),
  expand: ([digits], resolution) => {
    const precision = literalValue(digits);
    if (typeof precision !== 'number' || precision < 0 || precision > 9) {
      throw errors.typeMismatch('VALUE_OUT_OF_RANGE', `The precision of a time is from 0 to ${TIME.precision}.`);
    }
    if (precision > TIME.precision) throw errors.unsupported('A time with nanoseconds');
    const micros = BigInt(timeOfDay(wallClock(resolution)));
    return literal({ kind: 'time', precision }, micros - (micros % timeResolution(precision)));
  },
});

const currentTimezone = derived({
  name: 'current_timezone',
  usage: '',
  summary: "Gives the name of the session's time zone.",
  examples: [{ sql: 'length(current_timezone()) > 0', result: 'true' }],
  parameters: [],
  expand: (_, { session, settings }) => {
    // Spark gives the name as it was set. A view may keep another zone than the session's.
    const written = session.setting('spark.sql.session.timeZone') ?? '';
    return literal(STRING, normalizeTimeZone(written) === settings.timeZone ? written : settings.timeZone);
  },
});

export const currentFunctions = [currentDate, currentTimestamp, localTimestamp, currentTime, currentTimezone];
