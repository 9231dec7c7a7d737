/** Reads a text file as lines, or whole. */
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import type { Options } from '../../plan/unresolved/relation.js';
import { OptionReader } from '../options.js';
import type { ReadContext } from '../row-files.js';
import { readBytes } from './compression.js';
import { decodeText } from './decoding.js';

export interface LineOptions {
  /** Undefined where it is to be found. */
  readonly encoding: string | undefined;
  /** Undefined for any of `\n`, `\r\n` and `\r`. */
  readonly lineSep: string | undefined;
}

export function lineOptions(given: Options): LineOptions {
  const options = new OptionReader(given);
  const lineSep = options.text('lineSep');
  if (lineSep === '') throw errors.invalidOption('lineSep', lineSep, 'at least one character');
  return { encoding: options.text('encoding', 'charset'), lineSep };
}

export function readText(path: string, { encoding }: LineOptions, context: ReadContext): AsyncGenerator<string> {
  return decodeText(readBytes(path, context.signal), path, encoding, context);
}

export function checkRecordLength(length: number, path: string): void {
  if (length > LIMITS.recordBytes) throw errors.recordTooLong(path, LIMITS.recordBytes);
}

export async function readWhole(path: string, options: LineOptions, context: ReadContext): Promise<string> {
  let whole = '';
  for await (const text of readText(path, options, context)) checkRecordLength((whole += text).length, path);
  return whole;
}

export function readLines(path: string, options: LineOptions, context: ReadContext): AsyncGenerator<string[]> {
  return splitLines(readText(path, options, context), options.lineSep, path);
}

/** Yields blocks of lines, without their ends. Nothing after the last line's end counts as a line. */
export async function* splitLines(
  texts: AsyncIterable<string> | readonly string[],
  lineSep: string | undefined,
  path: string,
): AsyncGenerator<string[]> {
  // What may be the first part of a line's end is held back from the line, and looked at again with the next text.
  let [line, held] = ['', ''];
  for await (const piece of texts) {
    const text = held + piece;
    const waits = lineSep === undefined && text.endsWith('\r');
    const lines = (waits ? text.slice(0, -1) : text).split(lineSep ?? (text.includes('\r') ? /\r\n?|\n/ : '\n'));
    const last = lines.pop() ?? '';
    const kept = Math.max(last.length - ((lineSep?.length ?? 1) - 1), 0);
    held = waits ? '\r' : last.slice(kept);
    if (lines.length > 0) [lines[0], line] = [line + (lines[0] ?? ''), ''];
    line += last.slice(0, kept);
    checkRecordLength(Math.max(line.length, lines[0]?.length ?? 0), path);
    if (lines.length > 0) yield lines;
  }
  if (line + held !== '') yield [lineSep === undefined ? line : line + held];
}
