/** The calendar and the zones, against JavaScript's Date and against their own inverses. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { civilFromDays, daysFromCivil, isValidDate, weekdayOf } from '../../../src/types/datetime/calendar.js';
import {
  findZone,
  normalizeTimeZone,
  offsetAtInstant,
  toInstant,
  toLocal,
  zoneOf,
} from '../../../src/types/datetime/zone.js';

const SEEDED = { seed: 20310814, numRuns: 1000 };

test('every day of a 400-year cycle has the fields that Date gives it', () => {
  const wrong: number[] = [];
  for (let days = -73_000; days <= 74_000; days++) {
    const [date, { year, month, day }] = [new Date(days * 86_400_000), civilFromDays(days)];
    const agrees = year === date.getUTCFullYear() && month === date.getUTCMonth() + 1 && day === date.getUTCDate();
    if (!agrees || (weekdayOf(days) + 1) % 7 !== date.getUTCDay()) wrong.push(days);
  }
  expect(wrong).toEqual([]);
});

test('any day is a valid date that leads back to it', () => {
  fc.assert(
    fc.property(fc.integer(), (days) => {
      const { year, month, day } = civilFromDays(days);
      expect([isValidDate(year, month, day), daysFromCivil(year, month, day)]).toEqual([true, days]);
    }),
    SEEDED,
  );
});

test('a region shows the clock that Intl shows, and the clock leads back to the instant', () => {
  const regions = ['Europe/Oslo', 'Australia/Lord_Howe', 'Africa/Casablanca', 'Pacific/Apia'].map((timeZone) => ({
    zone: zoneOf(timeZone),
    clock: new Intl.DateTimeFormat('en-GB', { timeZone, timeStyle: 'medium' }),
  }));
  const seconds = fc.oneof(fc.integer(), fc.integer({ min: -1e11, max: 1e11 }));
  fc.assert(
    fc.property(fc.constantFrom(...regions), seconds, ({ zone, clock }, second) => {
      const instant = BigInt(second) * 1_000_000n;
      const local = toLocal(instant, zone);
      expect(new Date(Number(local / 1000n)).toISOString().slice(-13, -5)).toBe(clock.format(second * 1000));
      expect(toInstant(local, zone, offsetAtInstant(instant, zone))).toBe(instant);
    }),
    SEEDED,
  );
});

test('a skipped time moves forward, and a repeated time is the earlier', () => {
  const micros = (iso: string): bigint => BigInt(Date.parse(`${iso}Z`)) * 1000n;
  expect(toInstant(micros('2031-03-30T02:30'), zoneOf('Europe/Oslo'))).toBe(micros('2031-03-30T01:30'));
  expect(toInstant(micros('2031-10-26T02:30'), zoneOf('Europe/Oslo'))).toBe(micros('2031-10-26T00:30'));
  expect(toInstant(micros('2011-12-30T12:00'), zoneOf('Pacific/Apia'))).toBe(micros('2011-12-30T22:00'));
});

test.each([
  ['utc', 'UTC'],
  ['Etc/UTC', 'UTC'],
  ['GMT+1', '+01:00'],
  ['-3:30', '-03:30'],
  ['+18:00', '+18:00'],
  ['+18:01', undefined],
  ['JST', 'Asia/Tokyo'],
  ['Asia/Kolkata', 'Asia/Kolkata'],
  ['europe/oslo', 'Europe/Oslo'],
  ['Mars/Olympus', undefined],
  ['', undefined],
])('the session zone %j is %j', (text, normal) => {
  expect(normalizeTimeZone(text)).toBe(normal);
});

test('in data, the name of a zone keeps its case', () => {
  expect(findZone('EUROPE/OSLO')).toBeUndefined();
});
