/** Writes a Java regular expression for RE2, which DuckDB runs in linear time, where the two give the same answers. */
import { type CharacterSet, rangesOf, soleMember } from './character-set.js';
import { type Anchor, contains, matchesEmpty, type Pattern, type Regex, type Repeat } from './tree.js';

export interface Translation {
  readonly pattern: string;
  /** It holds only for ASCII text, since RE2's `\b` knows no other letters. */
  readonly needsAscii: boolean;
  /** It holds only for text that does not end with a line break, before which Java's `$` also matches. */
  readonly needsPlainEnd: boolean;
}

/** RE2 refuses counts that multiply to more than this, and programs far larger than this many ranges. */
const MOST_REPEATS = 1000;
const MOST_RANGES = 20_000;

function character(point: number): string {
  const plain = String.fromCodePoint(point);
  return /\w/.test(plain) ? plain : `\\x{${point.toString(16)}}`;
}

function characterClass(set: CharacterSet): string {
  const sole = soleMember(set);
  if (sole !== undefined) return character(sole);
  return `[${rangesOf(set)
    .map(([first, last]) => (first === last ? character(first) : `${character(first)}-${character(last)}`))
    .join('')}]`;
}

function anchorText(anchor: Anchor): string | undefined {
  if (anchor.at === 'word-boundary') return anchor.negated ? '\\B' : '\\b';
  if (anchor.at === 'start') return '\\A';
  return anchor.at === 'end' || anchor.at === 'last-line-end' ? '\\z' : undefined;
}

function countText({ min, max, lazy }: Repeat): string {
  return `{${min},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`;
}

function write(pattern: Pattern): string {
  switch (pattern.kind) {
    case 'set':
      return characterClass(pattern.set);
    case 'sequence':
      return pattern.items.map(write).join('');
    case 'choice':
      return `(?:${pattern.items.map(write).join('|')})`;
    case 'group':
      return `(${write(pattern.body)})`;
    case 'repeat':
      return `(?:${write(pattern.body)})${countText(pattern)}`;
    case 'anchor':
      return anchorText(pattern.anchor) ?? '';
    default:
      throw new Error(`RE2 has no ${pattern.kind}.`);
  }
}

/** The ranges in RE2's program, which holds a copy of a repeat's body for each count. Infinite where it has none. */
function programSize(pattern: Pattern, copies = 1): number {
  if (copies > MOST_REPEATS) return Infinity;
  switch (pattern.kind) {
    case 'set': {
      const sole = soleMember(pattern.set) ?? 0;
      return pattern.set.length === 0 || (sole >= 0xd800 && sole <= 0xdfff)
        ? Infinity
        : (copies * pattern.set.length) / 2;
    }
    case 'sequence':
    case 'choice':
      return pattern.items.reduce((size, item) => size + programSize(item, copies), copies);
    case 'group':
      return copies + programSize(pattern.body, copies);
    case 'repeat':
      return programSize(pattern.body, copies * Math.max(pattern.max === Infinity ? pattern.min : pattern.max, 1));
    case 'anchor':
      return anchorText(pattern.anchor) === undefined ? Infinity : copies;
    default:
      return Infinity;
  }
}

/** Java leaves a loop after a round that matched nothing, and RE2 does not, so they may end a match differently. */
export function repeatsEmpty({ root }: Regex): boolean {
  return contains(root, (part) => part.kind === 'repeat' && part.max > 1 && matchesEmpty(part.body));
}

export function toRe2({ root }: Regex): Translation | undefined {
  if (programSize(root) > MOST_RANGES) return undefined;
  const uses = (at: Anchor['at']): boolean => contains(root, (part) => part.kind === 'anchor' && part.anchor.at === at);
  return { pattern: write(root), needsAscii: uses('word-boundary'), needsPlainEnd: uses('last-line-end') };
}

/** The text that the expression stands for, if it is nothing but fixed characters. */
export function fixedText({ root }: Regex): string | undefined {
  const items = root.kind === 'sequence' ? root.items : [root];
  const points = items.map((item) => (item.kind === 'set' ? soleMember(item.set) : undefined));
  if (!points.every((point) => point !== undefined)) return undefined;
  const characters = points.map((point) => String.fromCodePoint(point));
  return characters.some((each) => /\p{Cs}/u.test(each)) ? undefined : characters.join('');
}
