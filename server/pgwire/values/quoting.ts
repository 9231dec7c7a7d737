/** Quotes a value in place, after it has been written: most need no quotes, and then nothing is copied. */
import type { Output } from '../codec/output.js';

export const QUOTE = 0x22;
export const BACKSLASH = 0x5c;

/** Nonzero at each byte of the set. */
export function byteSet(characters: string): Uint8Array {
  const set = new Uint8Array(256);
  for (const character of characters) set[character.charCodeAt(0)] = 1;
  return set;
}

/** Whether what was written from `start` on holds a byte of the set. */
export function wroteAnyOf({ bytes, length }: Output, start: number, set: Uint8Array): boolean {
  for (let at = start; at < length; at++) if (set[bytes[at] ?? 0] !== 0) return true;
  return false;
}

/** Puts quotes around what was written from `start` on, and `escape` before each quote or escape in it. */
export function quoteFrom(out: Output, start: number, quote: number, escape: number): void {
  const value = out.cut(start);
  out.byte(quote);
  for (const byte of value) {
    if (byte === quote || byte === escape) out.byte(escape);
    out.byte(byte);
  }
  out.byte(quote);
}
