/** Sets of code points, as sorted ranges. Both RE2 and our matcher get explicit sets, so neither's tables matter. */
import { known } from '../../../errors/index.js';

/** The code points at which membership flips, in order: `[48, 58]` is the digits. */
export type CharacterSet = readonly number[];

const END = 0x110000;

export const NOTHING: CharacterSet = [];
export const EVERYTHING: CharacterSet = [0, END];

export function range(first: number, last = first): CharacterSet {
  return [first, last + 1];
}

export function has(set: CharacterSet, point: number): boolean {
  let low = 0;
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((set[middle] ?? END) <= point) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

/** Each range's first and last code point. */
export function rangesOf(set: CharacterSet): [number, number][] {
  return Array.from({ length: set.length / 2 }, (_, i) => [known(set[2 * i]), known(set[2 * i + 1]) - 1]);
}

export function union(sets: readonly CharacterSet[]): CharacterSet {
  const result: number[] = [];
  for (const [first, last] of sets.flatMap(rangesOf).sort(([a], [b]) => a - b)) {
    const end = result.at(-1) ?? -1;
    if (first > end) result.push(first, last + 1);
    else result[result.length - 1] = Math.max(end, last + 1);
  }
  return result;
}

export function complement(set: CharacterSet): CharacterSet {
  const started = set[0] === 0 ? set.slice(1) : [0, ...set];
  return started.at(-1) === END ? started.slice(0, -1) : [...started, END];
}

export function intersection(a: CharacterSet, b: CharacterSet): CharacterSet {
  return complement(union([complement(a), complement(b)]));
}

/** The one code point of a set that has just one. */
export function soleMember([first, end, more]: CharacterSet): number | undefined {
  return first !== undefined && end === first + 1 && more === undefined ? first : undefined;
}

const BLOCK = 1024;
const blockTexts = new Map<number, string>();

function blockText(start: number): string {
  let text = blockTexts.get(start);
  if (text === undefined) {
    const points = new Int32Array(BLOCK).map((_, i) => start + i);
    blockTexts.set(start, (text = String.fromCodePoint(...points)));
  }
  return text;
}

const scanned = new Map<string, CharacterSet>();

/** The members of a JavaScript character class, which is how Unicode's tables are read. `last` ends the search. */
export function setOf(members: string, last = END - 1): CharacterSet {
  const key = `${last} ${members}`;
  const cached = scanned.get(key);
  if (cached) return cached;
  const runs = new RegExp(`[${members}]+`, 'gu');
  const found: CharacterSet[] = [];
  // A block never holds both halves of a surrogate pair, which would join.
  for (let start = 0; start <= last; start += BLOCK) {
    for (const { 0: run, index } of blockText(start).matchAll(runs)) {
      const width = start > 0xffff ? 2 : 1;
      found.push([start + index / width, start + (index + run.length) / width]);
    }
  }
  const set = intersection(union(found), range(0, last));
  scanned.set(key, set);
  return set;
}

export function asciiSetOf(members: string): CharacterSet {
  return setOf(members, 0x7f);
}

export type Folding = 'none' | 'ascii' | 'unicode';

function simpleMapping(point: number, mapped: string): number {
  const first = mapped.codePointAt(0) ?? point;
  return String.fromCodePoint(first) === mapped ? first : point;
}

/** What Java compares when it ignores case: the lower case of the upper case, one character for one. */
export function foldCase(point: number, folding: Folding): number {
  if (folding === 'none' || (folding === 'ascii' && point > 0x7f)) return point;
  if (point === 0x130) return 0x69;
  const upper = simpleMapping(point, String.fromCodePoint(point).toUpperCase());
  return simpleMapping(upper, String.fromCodePoint(upper).toLowerCase());
}

const caseGroups = new Map<Folding, readonly (readonly number[])[]>();

/** The letters that are equal but for case. */
function caseGroupsOf(folding: Folding): readonly (readonly number[])[] {
  const cached = caseGroups.get(folding);
  if (cached) return cached;
  const byFold = new Map<number, number[]>();
  for (const [first, last] of rangesOf(folding === 'ascii' ? asciiSetOf('A-Za-z') : setOf('\\p{CWCM}'))) {
    for (let point = first; point <= last; point++) {
      const fold = foldCase(point, folding);
      byFold.set(fold, [...(byFold.get(fold) ?? []), point]);
    }
  }
  caseGroups.set(folding, [...byFold.values()]);
  return caseGroupsOf(folding);
}

export function withOtherCases(set: CharacterSet, folding: Folding): CharacterSet {
  if (folding === 'none') return set;
  const touched = caseGroupsOf(folding).filter((group) => group.some((point) => has(set, point)));
  return union([set, ...touched.flat().map((point) => range(point))]);
}
