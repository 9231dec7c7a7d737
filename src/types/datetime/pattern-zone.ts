/** Reads the zone or offset that a pattern letter stands for, from the start of a text. */
import type { PatternField } from './pattern.js';
import { readZoneName } from './zone-names.js';
import { findZone, UTC, type Zone } from './zone.js';

interface ZoneText {
  readonly zone: Zone;
  readonly length: number;
}

/** By the number of `x` or `X`. */
const OFFSET_SHAPES = [
  /^[+-]\d\d(?:\d\d)?/,
  /^[+-]\d{4}/,
  /^[+-]\d\d:\d\d/,
  /^[+-]\d{4}(?:\d\d)?/,
  /^[+-]\d\d:\d\d(?::\d\d)?/,
];
const SHORT_GMT = /^GMT(?:[+-]\d\d?(?::\d\d){0,2})?/i;
const LONG_GMT = /^GMT(?:[+-]\d\d(?::\d\d){1,2})?/i;
const PREFIXED_OFFSET = /^(?:UTC?|GMT)?[+-]\d\d:\d\d(?::\d\d)?/i;
const REGION = /^(?:[A-Za-z]+(?:\/[\w+-]+)+|[A-Za-z]+(?:\d[A-Z]{3})?)/;
const UNIVERSAL = /^(?:UTC?|GMT|Z)/i;

function readShape(shape: RegExp | undefined, text: string, keepCase = false): ZoneText | undefined {
  const written = shape?.exec(text)?.[0];
  const zone = written === undefined ? undefined : findZone(keepCase ? written : written.toUpperCase());
  return zone && written ? { zone, length: written.length } : undefined;
}

export function readZoneField({ letter, count }: PatternField, text: string): ZoneText | undefined {
  if (letter === 'O' || (letter === 'Z' && count === 4)) return readShape(count === 4 ? LONG_GMT : SHORT_GMT, text);
  if ('Vzv'.includes(letter)) {
    const name = letter === 'V' ? undefined : readZoneName(text, count === 4);
    const id = readShape(PREFIXED_OFFSET, text) ?? readShape(REGION, text, true) ?? readShape(UNIVERSAL, text);
    return name && name.length >= (id?.length ?? 0) ? name : id;
  }
  if ((letter === 'X' || (letter === 'Z' && count === 5)) && /^z/i.test(text)) return { zone: UTC, length: 1 };
  return readShape(OFFSET_SHAPES[(letter === 'Z' && count < 4 ? 2 : count) - 1], text);
}
