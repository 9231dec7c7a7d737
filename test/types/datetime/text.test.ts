/** What is written for a temporal value reads back as that value, and no text makes a reader fail by accident. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attempt } from '../../../src/functions/datetime/failure.js';
import { formatTemporal, parseTemporal } from '../../../src/functions/datetime/text-casts.js';
import { LIMITS } from '../../../src/limits.js';
import * as types from '../../../src/types/data-type.js';
import { instantOf } from '../../../src/types/datetime/parse.js';
import { patternFormatter } from '../../../src/types/datetime/pattern-format.js';
import { patternParser } from '../../../src/types/datetime/pattern-parse.js';
import { MAX_DAYS, MAX_TIMESTAMP, MIN_TIMESTAMP } from '../../../src/types/datetime/shift.js';
import { UTC, zoneOf } from '../../../src/types/datetime/zone.js';
import type { Value } from '../../../src/types/value.js';

const SEEDED = { seed: 20310814, numRuns: 400 };
const long = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const timestamp = fc.bigInt(MIN_TIMESTAMP, MAX_TIMESTAMP);

const VALUES: readonly (readonly [types.DataType, fc.Arbitrary<Value>])[] = [
  [types.DATE, fc.integer({ min: -MAX_DAYS, max: MAX_DAYS })],
  [types.TIME, fc.bigInt(0n, 86_399_999_999n)],
  [types.TIMESTAMP, timestamp],
  [types.TIMESTAMP_NTZ, timestamp],
  [types.YEAR_MONTH_INTERVAL, fc.integer()],
  [types.DAY_TIME_INTERVAL, long],
  [{ kind: 'day_time_interval', start: 'minute', end: 'second' }, long],
  [types.CALENDAR_INTERVAL, fc.record({ months: fc.integer(), days: fc.integer(), micros: long })],
];

test.each(VALUES)('a value of %j survives a cast to text and back', (type, values) => {
  fc.assert(
    fc.property(values, (value) => {
      expect(parseTemporal(formatTemporal(value, type, '+05:45'), type, '+05:45')).toEqual(value);
    }),
    SEEDED,
  );
});

test.each(['yyyy-MM-dd HH:mm:ss.SSSSSSXXXXX', 'G y MMMM d h:m:s.SSSSSS a xxxx', 'y DDD kkmmss.SSSSSSSSS ZZZZ'])(
  'an instant survives the pattern %s',
  (pattern) => {
    fc.assert(
      fc.property(timestamp, (instant) => {
        const read = patternParser(pattern)(patternFormatter(pattern)(instant, zoneOf('America/St_Johns')));
        expect(read && instantOf(read, UTC)).toBe(instant);
      }),
      SEEDED,
    );
  },
);

test('any pattern and text give a value, nothing, or an error of the catalog', () => {
  const from = (characters: string): fc.Arbitrary<string> =>
    fc.string({ unit: fc.constantFrom(...characters), maxLength: 8 });
  fc.assert(
    fc.property(from("yyMMdDHhaSgGQEzVOXZ[]'- "), from('0011229-+:. TZ'), (pattern, text) => {
      expect(attempt(() => patternFormatter(pattern)(0n)) ?? '').not.toMatch(/undefined|NaN/);
      expect(attempt(() => patternParser(pattern)(text))?.days ?? 0).not.toBeNaN();
      for (const [type] of VALUES) expect(attempt(() => parseTemporal(text, type, 'UTC'))).not.toBeNaN();
    }),
    SEEDED,
  );
});

test('optional parts of a pattern nest up to the limit', () => {
  expect(patternFormatter(`${'['.repeat(LIMITS.nestingDepth)}yyyy`)(0n)).toBe('1970');
  expect(() => patternFormatter(`${'['.repeat(LIMITS.nestingDepth + 1)}yyyy`)).toThrow('LIMIT_EXCEEDED');
});
