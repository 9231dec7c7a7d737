/** Where in a text Java's anchors hold. Positions are in UTF-16 units. */
import { has } from './character-set.js';
import { LINE_ENDS, shorthandClass } from './named-classes.js';
import type { Anchor } from './tree.js';

/** The position one code point earlier. */
export function stepBack(text: string, position: number): number {
  return position - ((text.codePointAt(position - 2) ?? 0) > 0xffff ? 2 : 1);
}

/** A longer run of accents is on no real letter, and walking it at each position would take quadratic time. */
const MOST_ACCENTS = 32;

/** An accent counts as a part of the word whose letter it sits on. */
function isWordAt(text: string, position: number, unicodeClasses: boolean): boolean {
  const point = text.codePointAt(position);
  if (point === undefined) return false;
  if (unicodeClasses) return has(shorthandClass('w', { unicodeClasses, ignoreCase: false }) ?? [], point);
  const character = String.fromCodePoint(point);
  if (!/\p{Mn}/u.test(character)) return /[\p{L}\p{Nd}_]/u.test(character);
  return /[\p{L}\p{Nd}]\p{Mn}*$/u.test(text.slice(Math.max(position - MOST_ACCENTS, 0), position));
}

function isLineEndAt(text: string, position: number, unixLines: boolean): boolean {
  return unixLines ? text[position] === '\n' : has(LINE_ENDS, text.codePointAt(position) ?? 0);
}

export function holdsAt(anchor: Anchor, text: string, position: number, previousEnd: number): boolean {
  switch (anchor.at) {
    case 'start':
      return position === 0;
    case 'end':
      return position === text.length;
    case 'previous-match':
      return position === previousEnd;
    case 'word-boundary': {
      const before = isWordAt(text, stepBack(text, position), anchor.unicodeClasses);
      return (before !== isWordAt(text, position, anchor.unicodeClasses)) !== anchor.negated;
    }
    default:
      return holdsAtLine(anchor, text, position);
  }
}

function holdsAtLine(
  { at, unixLines }: Extract<Anchor, { unixLines: boolean }>,
  text: string,
  position: number,
): boolean {
  if (position === text.length) return at !== 'line-start';
  // Unless only \n ends a line, \r\n is one line break, with no line starting or ending inside it.
  if (!unixLines && text[position - 1] === '\r' && text[position] === '\n') return false;
  if (at === 'line-start') return position === 0 || isLineEndAt(text, position - 1, unixLines);
  const breakLength = !unixLines && text.startsWith('\r\n', position) ? 2 : 1;
  return isLineEndAt(text, position, unixLines) && (at === 'line-end' || position + breakLength === text.length);
}
