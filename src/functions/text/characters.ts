/** How the functions of this family count and hold characters and bytes, in SQL and in our own code. */
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import type { Expression } from '../../plan/typed/expression.js';
import { BINARY, STRING } from '../../types/data-type.js';
import type { Resolution } from '../definition.js';
import { orOnHost } from '../fallback.js';

export const TEXT_OR_BYTES = [STRING, BINARY] as const;

export const MAX_INT = 2 ** 31 - 1;

export function isBinary(value: Expression): boolean {
  return value.type.kind === 'binary';
}

/** Arguments stay binary only where all of them are. */
export function allBinaryOrText(values: readonly Expression[], resolution: Resolution): readonly Expression[] {
  return values.every(isBinary) ? values : values.map((value) => resolution.cast(value, STRING));
}

/** Whether every character is one byte, for which DuckDB's and Java's rules mostly agree. */
export function isAscii(value: Sql): Sql {
  return sql`strlen(${value}) = length(${value})`;
}

/** DuckDB's function for ASCII text, and the host's for the rest. */
export function whereAscii(value: Sql, native: Sql, host: Sql): Sql {
  return orOnHost([{ when: isAscii(value), gives: native }], host, value);
}

/** The length of a string in characters, or of a binary value in bytes. */
export function sizeOf(value: Sql, argument: Expression): Sql {
  return isBinary(argument) ? sql`octet_length(${value})` : sql`length(${value})`;
}

/** The same memory, with a Buffer's methods. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Spark counts code points, where JavaScript and Java's regular expressions count UTF-16 units. */
export function codePoints(value: string): string[] {
  return Array.from(value);
}

/** Where Java cuts a surrogate pair in two, as an empty match can, Spark gives a question mark for each half. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, '?');
}
