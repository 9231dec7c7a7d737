/** Functions that move a timestamp from one zone's clocks to another's. */
import { known } from '../../errors/index.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import { STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.js';
import { scalar } from '../definition.js';
import { one, optional } from '../signature.js';
import { convertArguments } from './arguments.js';
import { instantAt, namedZone, wallClockAt, zoneArgument } from './wall-clock.js';

const ZONE = one(STRING, { constant: 'preferred' });

const fromUtcTimestamp = scalar({
  name: 'from_utc_timestamp',
  usage: 'timestamp, zone',
  summary: "Moves a timestamp forward by a zone's offset: from what clocks show in UTC to what they show there.",
  examples: [{ sql: "from_utc_timestamp('2031-08-14 12:00:00', 'Asia/Kathmandu')", result: '2031-08-14 17:45:00' }],
  parameters: [TIMESTAMP, ZONE],
  returns: TIMESTAMP,
  lower: ([instant, zone], { args }) => instantAt(wallClockAt(instant, zoneArgument(args[1], zone)), namedZone('UTC')),
});

const toUtcTimestamp = scalar({
  name: 'to_utc_timestamp',
  usage: 'timestamp, zone',
  summary: "Moves a timestamp back by a zone's offset: from what clocks show there to what they show in UTC.",
  examples: [{ sql: "to_utc_timestamp('2031-08-14 12:00:00', 'Europe/Oslo')", result: '2031-08-14 10:00:00' }],
  parameters: [TIMESTAMP, ZONE],
  returns: TIMESTAMP,
  lower: ([instant, zone], { args }) => instantAt(wallClockAt(instant, namedZone('UTC')), zoneArgument(args[1], zone)),
});

const convertTimezone = scalar({
  name: 'convert_timezone',
  usage: '[from_zone, ]to_zone, timestamp',
  summary:
    "Gives what clocks show in `to_zone` when those in `from_zone`, by default the session's, show a TIMESTAMP_NTZ.",
  examples: [
    {
      sql: "convert_timezone('Europe/Oslo', 'Asia/Tokyo', TIMESTAMP_NTZ '2031-01-14 20:00:00')",
      result: '2031-01-15 04:00:00',
    },
  ],
  parameters: [ZONE, 'any', optional('any')],
  coerce: ([first, second, third], resolution) => {
    const session: Expression = { ...literal(STRING, resolution.settings.timeZone), label: 'current_timezone()' };
    const args = third ? [first, second, third] : [session, first, second];
    return convertArguments(args, [STRING, STRING, TIMESTAMP_NTZ], resolution);
  },
  label: ([first, second, third]) =>
    `convert_timezone(${third === undefined ? 'current_timezone(), ' : ''}${[first, second, third ?? []].flat().join(', ')})`,
  returns: TIMESTAMP_NTZ,
  lower: ([from, to, local], { args }) =>
    wallClockAt(instantAt(known(local), zoneArgument(args[0], from)), zoneArgument(args[1], to)),
});

export const zoneFunctions = [fromUtcTimestamp, toUtcTimestamp, convertTimezone];
