/** A Java regular expression as a tree. Its flags are already applied: case is folded into the sets. */
import type { CharacterSet, Folding } from './character-set.js';

export type Anchor =
  | { readonly at: 'start' | 'end' | 'previous-match' }
  /** `last-line-end` is `$` without `(?m)`: the end, or just before a line break that is the last thing in the text. */
  | { readonly at: 'line-start' | 'line-end' | 'last-line-end'; readonly unixLines: boolean }
  | { readonly at: 'word-boundary'; readonly negated: boolean; readonly unicodeClasses: boolean };

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Pattern;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
}

export interface Look {
  readonly kind: 'look';
  readonly body: Pattern;
  readonly behind: boolean;
  readonly negated: boolean;
}

export type Pattern =
  | { readonly kind: 'set'; readonly set: CharacterSet }
  | { readonly kind: 'sequence'; readonly items: readonly Pattern[] }
  | { readonly kind: 'choice'; readonly items: readonly Pattern[] }
  | { readonly kind: 'group'; readonly body: Pattern; readonly index: number }
  /** Once matched, it gives nothing back. A possessive repeat is one of these around a greedy one. */
  | { readonly kind: 'atomic'; readonly body: Pattern }
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'back-reference'; readonly index: number; readonly folding: Folding }
  | Repeat
  | Look;

export interface Regex {
  readonly source: string;
  readonly root: Pattern;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
}

export function contains(pattern: Pattern, test: (part: Pattern) => boolean): boolean {
  if (test(pattern)) return true;
  if ('items' in pattern) return pattern.items.some((item) => contains(item, test));
  return 'body' in pattern && contains(pattern.body, test);
}

type Bounds = readonly [number, number];

/** Every level of a pattern asks about those inside it, which would otherwise be quadratic. */
const measured = new WeakMap<Pattern, Bounds>();

/** The fewest and the most characters that a match can have. */
export function lengthBounds(pattern: Pattern): Bounds {
  const bounds = measured.get(pattern) ?? measure(pattern);
  measured.set(pattern, bounds);
  return bounds;
}

export function matchesEmpty(pattern: Pattern): boolean {
  return lengthBounds(pattern)[0] === 0;
}

function measure(pattern: Pattern): Bounds {
  switch (pattern.kind) {
    case 'set':
      return [1, 1];
    case 'anchor':
    case 'look':
      return [0, 0];
    case 'back-reference':
      return [0, Infinity];
    case 'group':
    case 'atomic':
      return lengthBounds(pattern.body);
    case 'sequence':
      return pattern.items.map(lengthBounds).reduce(([a, b], [c, d]) => [a + c, b + d], [0, 0]);
    case 'choice':
      return pattern.items.map(lengthBounds).reduce(([a, b], [c, d]) => [Math.min(a, c), Math.max(b, d)]);
    case 'repeat': {
      const [least, most] = lengthBounds(pattern.body);
      return [least * pattern.min, most && pattern.max && most * pattern.max];
    }
  }
}
