/** Reads the zone or offset that a pattern letter stands for, from the start of a text. */
import type { PatternField } from './pattern.js';
import { readZoneName } from './zone-names.js';
import { findZoneIgnoringCase, UTC, type Zone } from './zone.js';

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
/** Of the three-letter names, only those in the IANA database. */
const REGION = /^(?:[a-z]+(?:\/[\w+-]+)+|[a-z]{3}\d[a-z]{3}|[a-z]{4,}|[CEMW]ET)/i;
const UNIVERSAL = /^(?:UTC?|GMT|Z)/i;

function readShape(shape: RegExp | undefined, text: string): ZoneText | undefined {
  const written = shape?.exec(text)?.[0] ?? '';
  const zone = findZoneIgnoringCase(written);
  return zone && { zone, length: written.length };
}

export function readZoneField({ letter, count }: PatternField, text: string): ZoneText | undefined {
  if (letter === 'O' || (letter === 'Z' && count === 4)) return readShape(count === 4 ? LONG_GMT : SHORT_GMT, text);
  if ('Vzv'.includes(letter)) {
    const name = letter === 'V' ? undefined : readZoneName(text, count === 4);
    const id = readShape(PREFIXED_OFFSET, text) ?? readShape(REGION, text) ?? readShape(UNIVERSAL, text);
    return name && name.length >= (id?.length ?? 0) ? name : id;
  }
  if ((letter === 'X' || (letter === 'Z' && count === 5)) && /^z/i.test(text)) return { zone: UTC, length: 1 };
  return readShape(OFFSET_SHAPES[(letter === 'Z' && count < 4 ? 2 : count) - 1], text);
}
