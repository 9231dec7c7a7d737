/** Translates the common datetime patterns to DuckDB's `strftime` and `strptime`, where those give Java's answer. */
import { type PatternItem, readPattern } from '../../types/datetime/pattern.js';
import { attempt } from './failure.js';

const WRITERS: ReadonlyMap<string, string> = new Map(
  `uuuu=%Y uu=%y M=%-m MM=%m MMM=%b MMMM=%B d=%-d dd=%d D=%-j DDD=%j E=%a EE=%a EEE=%a EEEE=%A
   H=%-H HH=%H h=%-I hh=%I m=%-M mm=%M s=%-S ss=%S a=%p SSS=%g SSSSSS=%f`
    .split(/\s+/)
    .map((pair) => pair.split('=') as [string, string]),
);

function specifierOf(item: PatternItem): string | undefined {
  if (item.kind === 'text') return item.text.includes('\0') ? undefined : item.text.replaceAll('%', '%%');
  return item.kind === 'field' ? WRITERS.get(item.letter.repeat(item.count)) : undefined;
}

/** A format for `strftime`, exact for the years 1 to 9999. */
export function nativeFormat(pattern: string): string | undefined {
  const specifiers = attempt(() => readPattern(pattern, 'format'))?.map(specifierOf);
  return specifiers?.length && !specifiers.includes(undefined) ? specifiers.join('') : undefined;
}

/** `strptime` is the more lenient, so it reads only text that matches `shape`. */
export interface NativeParser {
  readonly shape: string;
  readonly format: string;
}

const NUMBER_FORMATS: Readonly<Record<string, string>> = { M: '%m', d: '%d', H: '%H', h: '%I', m: '%M', s: '%S' };

/** `isolated` says that no other field touches this one, so it may have any width. */
function fieldParser(letter: string, count: number, isolated: boolean): NativeParser | undefined {
  if (letter === 'u' && count === 4) return { shape: String.raw`\d{4}`, format: '%Y' };
  // From 69, `strptime` takes a year to be in the 1900s.
  if (letter === 'u' && count === 2) return { shape: String.raw`([0-5]\d|6[0-8])`, format: '%y' };
  if (letter === 'a') return { shape: '[AaPp][Mm]', format: '%p' };
  if (letter === 'M' && count === 3) return { shape: '[A-Za-z]{3}', format: '%b' };
  if (letter === 'S') return isolated && count <= 6 ? { shape: String.raw`\d{1,${count}}`, format: '%f' } : undefined;
  const format = NUMBER_FORMATS[letter];
  if (!format || count > 2 || (count === 1 && !isolated)) return undefined;
  return { shape: String.raw`\d{${count},2}`, format };
}

function itemParser(item: PatternItem, index: number, items: readonly PatternItem[]): NativeParser | undefined {
  if (item.kind === 'optional') return undefined;
  if (item.kind === 'field') {
    const isolated = items[index - 1]?.kind !== 'field' && items[index + 1]?.kind !== 'field';
    return fieldParser(item.letter, item.count, isolated);
  }
  return /^[-/:.,_ TZ]+$/.test(item.text) ? { shape: item.text.replaceAll('.', '[.]'), format: item.text } : undefined;
}

export function nativeParser(pattern: string): NativeParser | undefined {
  const items = attempt(() => readPattern(pattern, 'parse')) ?? [];
  const letters = items.flatMap((item) => (item.kind === 'field' ? [item.letter] : []));
  const has = (letter: string): boolean => letters.includes(letter);
  // The two differ in the year that they assume, and in what they make of fields that say the same thing.
  const isPlain =
    has('u') && new Set(letters).size === letters.length && has('h') === has('a') && !(has('h') && has('H'));
  const parts = items.flatMap((item, index) => itemParser(item, index, items) ?? []);
  if (!isPlain || parts.length < items.length) return undefined;
  return { shape: parts.map(({ shape }) => shape).join(''), format: parts.map(({ format }) => format).join('') };
}
