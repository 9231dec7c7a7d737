/** Time zones, named as Java names them: the offset at an instant, and the way from a wall clock back to an instant. */
import { errors } from '../../errors/index.js';
import { DAYS_PER_400_YEARS, floorDivide, MICROS_PER_SECOND, SECONDS_PER_DAY } from './calendar.js';

export interface Zone {
  /** Java's name for it, such as `Europe/Oslo`, `GMT+01:00` or `Z`. */
  readonly id: string;
  /** Seconds east of Greenwich, where the zone is known never to change. */
  readonly fixedOffset: number | undefined;
  /** Seconds east of Greenwich at an instant, which is given in seconds since 1970. */
  offsetAt(epochSecond: number): number;
  /** The seconds at which a new offset begins, after `from` and up to `to`. Both are between 1800 and 2100. */
  changesBetween(from: number, to: number): number[];
}

function fixedZone(id: string, offset: number): Zone {
  return { id, fixedOffset: offset, offsetAt: () => offset, changesBetween: () => [] };
}

export const UTC = fixedZone('UTC', 0);

/** No zone has changed its offset twice within this many seconds (six days). */
const SPAN = 2 ** 19;
/** Before 1800 every zone kept local mean time. */
const FIRST_CHANGE = Date.UTC(1800, 0) / 1000;
/** From 2100 only yearly rules apply, and those repeat with the calendar. */
const RULES_ONLY = Date.UTC(2100, 0) / 1000;
const CYCLE = DAYS_PER_400_YEARS * SECONDS_PER_DAY;

interface Span {
  readonly before: number;
  readonly change: number;
  readonly after: number;
}

/** A zone of the IANA database. Asking Intl takes microseconds, so each span of time is asked about once. */
class RegionZone implements Zone {
  readonly fixedOffset = undefined;
  readonly #spans = new Map<number, Span>();

  constructor(
    readonly id: string,
    private readonly format: Intl.DateTimeFormat,
  ) {}

  offsetAt(epochSecond: number): number {
    const second =
      epochSecond > RULES_ONLY
        ? RULES_ONLY + ((epochSecond - RULES_ONLY) % CYCLE)
        : Math.max(epochSecond, FIRST_CHANGE);
    const span = this.#span(Math.floor(second / SPAN));
    return second < span.change ? span.before : span.after;
  }

  changesBetween(from: number, to: number): number[] {
    const changes: number[] = [];
    for (let index = Math.floor(from / SPAN); index * SPAN < to; index++) {
      const { before, change, after } = this.#span(index);
      if (before !== after && change > from && change <= to) changes.push(change);
    }
    return changes;
  }

  #span(index: number): Span {
    return this.#spans.get(index) ?? this.#measure(index);
  }

  #measure(index: number): Span {
    let [low, change] = [index * SPAN, (index + 1) * SPAN];
    const [before, after] = [this.#spans.get(index - 1)?.after ?? this.#ask(low), this.#ask(change)];
    while (before !== after && change - low > 1) {
      const middle = (low + change) / 2;
      if (this.#ask(middle) === before) low = middle;
      else change = middle;
    }
    const span = { before, change, after };
    this.#spans.set(index, span);
    return span;
  }

  #ask(epochSecond: number): number {
    const written = this.format.format(epochSecond * 1000);
    return parseOffset(written.slice(written.indexOf('GMT') + 3).replace('\u2212', '-')) ?? 0;
  }
}

/** The three-letter names that Java maps to a zone. */
const SHORT_IDS: ReadonlyMap<string, string> = new Map(
  `ACT=Australia/Darwin AET=Australia/Sydney AGT=America/Argentina/Buenos_Aires ART=Africa/Cairo AST=America/Anchorage
   BET=America/Sao_Paulo BST=Asia/Dhaka CAT=Africa/Harare CNT=America/St_Johns CST=America/Chicago CTT=Asia/Shanghai
   EAT=Africa/Addis_Ababa ECT=Europe/Paris IET=America/Indiana/Indianapolis IST=Asia/Kolkata JST=Asia/Tokyo
   MIT=Pacific/Apia NET=Asia/Yerevan NST=Pacific/Auckland PLT=Asia/Karachi PNT=America/Phoenix PRT=America/Puerto_Rico
   PST=America/Los_Angeles SST=Pacific/Guadalcanal VST=Asia/Ho_Chi_Minh EST=-05:00 MST=-07:00 HST=-10:00`
    .split(/\s+/)
    .map((pair) => [pair.slice(0, 3), pair.slice(4)]),
);

const UTC_NAMES = /^(?:Z|UT|(?:Etc\/)?(?:UTC|UCT|GMT0?|Greenwich|Universal|Zulu)|Etc\/GMT[+-]0)$/;
const OFFSET = /^([+-])(?:(\d\d?)|(\d\d)(\d\d)(\d\d)?|(\d\d?):(\d\d?)|(\d\d?):(\d\d):(\d\d))$/;
const MAX_OFFSET = 18 * 3600;

/** Seconds from `+h`, `+hhmm[ss]` or `+h:m[:ss]`. */
function parseOffset(text: string): number | undefined {
  const match = OFFSET.exec(text);
  if (!match) return undefined;
  const [hours = 0, minutes = 0, seconds = 0] = match.slice(2).filter(Boolean).map(Number);
  const total = hours * 3600 + minutes * 60 + seconds;
  if (minutes > 59 || seconds > 59 || total > MAX_OFFSET) return undefined;
  return match[1] === '-' ? 0 - total : total;
}

/** `+05:30`, with seconds only where there are some. */
export function formatOffset(offset: number): string {
  const size = Math.abs(offset);
  const parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60, ...(size % 60 === 0 ? [] : [size % 60])];
  return (offset < 0 ? '-' : '+') + parts.map((part) => String(part).padStart(2, '0')).join(':');
}

export function zoneAtOffset(offset: number, prefix = ''): Zone {
  return fixedZone(offset === 0 ? prefix || 'Z' : prefix + formatOffset(offset), offset);
}

interface Region {
  readonly format: Intl.DateTimeFormat;
  /** Intl's name, which for an alias is another zone's. */
  readonly canonical: string;
}

function findRegion(name: string): Region | undefined {
  if (!/^[A-Za-z][\w/+-]{1,40}$/.test(name)) return undefined;
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset', day: 'numeric' });
    return { format, canonical: format.resolvedOptions().timeZone };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function createZone(text: string): Zone | undefined {
  const name = SHORT_IDS.get(text) ?? text;
  if (UTC_NAMES.test(name)) return fixedZone(name, 0);
  const [, prefix, written] = /^(UTC|GMT|UT|)([+-].*)$/.exec(name) ?? [];
  if (written !== undefined) {
    const offset = parseOffset(written);
    return offset === undefined ? undefined : zoneAtOffset(offset, prefix);
  }
  // Intl ignores case and Java does not.
  const region = /(?:^|\/)[a-z]/.test(name) ? undefined : findRegion(name);
  if (!region || (region.canonical !== name && region.canonical.toLowerCase() === name.toLowerCase())) return undefined;
  return new RegionZone(name, region.format);
}

/** Names come from data, so the memory of them is emptied when it grows past any real need. */
const REMEMBERED_NAMES = 2000;
const zones = new Map<string, Zone | null>();

export function findZone(name: string): Zone | undefined {
  let zone = zones.get(name);
  if (zone === undefined) {
    if (zones.size >= REMEMBERED_NAMES) zones.clear();
    zone = createZone(name) ?? null;
    zones.set(name, zone);
  }
  return zone ?? undefined;
}

export function zoneOf(name: string): Zone {
  const zone = findZone(name);
  if (!zone) throw errors.invalidTimeZone(name);
  return zone;
}

export function findZoneIgnoringCase(name: string): Zone | undefined {
  return findZone(name) ?? findZone(name.toUpperCase()) ?? findZone(findRegion(name)?.canonical ?? name);
}

/** A session's zone as `QuerySettings` holds it, or undefined for no zone. As in PostgreSQL, case is forgiven. */
export function normalizeTimeZone(text: string): string | undefined {
  const zone = findZoneIgnoringCase(text.trim());
  if (zone?.fixedOffset === undefined) return zone?.id;
  return zone.fixedOffset === 0 ? 'UTC' : formatOffset(zone.fixedOffset);
}

/** Seconds east of Greenwich at an instant in microseconds. */
export function offsetAtInstant(instant: bigint, zone: Zone): number {
  return zone.fixedOffset ?? zone.offsetAt(Number(floorDivide(instant, MICROS_PER_SECOND)));
}

/** What the zone's clocks show at an instant, both in microseconds since 1970. */
export function toLocal(instant: bigint, zone: Zone): bigint {
  const offset = offsetAtInstant(instant, zone);
  return offset === 0 ? instant : instant + BigInt(offset * 1e6);
}

/**
 * When the zone's clocks show a time. One that they skip is read with the offset before the gap, and so moves forward.
 * One that they show twice is the earlier, unless `preferredOffset` is that of the later.
 */
export function toInstant(local: bigint, zone: Zone, preferredOffset?: number): bigint {
  const offset =
    zone.fixedOffset ?? offsetForLocal(Number(floorDivide(local, MICROS_PER_SECOND)), zone, preferredOffset);
  return offset === 0 ? local : local - BigInt(offset * 1e6);
}

/** The offset with which `toInstant` reads a wall clock that is given in seconds since 1970. */
export function offsetForLocal(second: number, zone: Zone, preferred?: number): number {
  const before = zone.offsetAt(second - SECONDS_PER_DAY);
  const after = zone.offsetAt(second + SECONDS_PER_DAY);
  if (before === after || zone.offsetAt(second - after) !== after) return before;
  return preferred !== after && zone.offsetAt(second - before) === before ? before : after;
}
