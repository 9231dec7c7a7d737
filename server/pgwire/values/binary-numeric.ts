/** Writes decimals as PostgreSQL's binary numerics: digits in base 10,000, lined up on the point, without zeros at either end. */
import type { Vector } from '../../../src/engine/batch.js';
import type { DataType } from '../../../src/types/data-type.js';
import { Output } from '../codec/output.js';
import { numbersOf, type Put, type ValueStyle } from './cells.js';
import { MINUS, narrowValue, POINT, unitOf, ZERO } from './digits.js';
import { textWriter } from './text-writers.js';

export const NUMERIC_NEGATIVE = 0x4000;
/** A fraction of this many digits, filled up to whole groups of four, is exact in a double. */
const NARROW_SCALE = 12;

/** The text of the decimal that is being written, where it is too wide for a double. */
const decimalText = new Output();
/** Its digits in base 10,000, least significant first. */
const groups = new Int32Array(12);

export function numericPut(vector: Vector, type: DataType, style: ValueStyle): Put {
  const writeText = textWriter(decimalText, vector, type, style);
  const putAny: Put = (view, at, row) => {
    decimalText.length = 0;
    writeText(row);
    return putFromText(view, at, decimalText);
  };
  if (type.kind !== 'decimal' || type.unconstrained || type.scale > NARROW_SCALE) return putAny;
  const { scale } = type;
  if (vector.layout !== 'words') {
    const values = numbersOf(vector);
    return (view, at, row) => putNarrow(view, at, values[row] ?? 0, scale);
  }
  const { words, wordsPerValue } = vector;
  return (view, at, row) => {
    const unscaled = narrowValue(words, row, wordsPerValue);
    return Number.isNaN(unscaled) ? putAny(view, at, row) : putNarrow(view, at, unscaled, scale);
  };
}

function putNarrow(view: DataView, at: number, unscaled: number, scale: number): number {
  const size = Math.abs(unscaled);
  const whole = Math.floor(size / unitOf(scale));
  const point = (scale + 3) >> 2;
  let fraction = (size - whole * unitOf(scale)) * unitOf(4 * point - scale);
  let count = 0;
  for (; count < point; count++) fraction = takeGroup(fraction, count);
  for (let rest = whole; rest > 0; count++) rest = takeGroup(rest, count);
  return putGroups(view, at, count, unscaled < 0, scale);
}

/** Keeps the last four digits as a group, and gives the rest. */
function takeGroup(value: number, index: number): number {
  const rest = Math.floor(value / 10_000);
  groups[index] = value - rest * 10_000;
  return rest;
}

function putFromText(view: DataView, at: number, { bytes, length }: Output): number {
  const first = Number(bytes[0] === MINUS);
  let point = first;
  while (point < length && bytes[point] !== POINT) point++;
  const scale = Math.max(length - point - 1, 0);
  const group = (start: number): number => {
    let value = 0;
    for (let i = start; i < start + 4; i++)
      value = value * 10 + (i >= first && i < length ? (bytes[i] ?? 0) - ZERO : 0);
    return value;
  };
  let count = 0;
  for (let start = point + 1 + ((scale - 1) & ~3); start > point; start -= 4) groups[count++] = group(start);
  for (let end = point; end > first; end -= 4) groups[count++] = group(end - 4);
  return putGroups(view, at, count, first === 1, scale);
}

function putGroups(view: DataView, at: number, count: number, negative: boolean, scale: number): number {
  let end = count;
  while (end > 0 && groups[end - 1] === 0) end--;
  let first = 0;
  while (first < end && groups[first] === 0) first++;
  view.setInt16(at, end - first);
  view.setInt16(at + 2, end === 0 ? 0 : end - 1 - ((scale + 3) >> 2));
  view.setInt16(at + 4, negative ? NUMERIC_NEGATIVE : 0);
  view.setInt16(at + 6, scale);
  for (let i = end - 1; i >= first; i--) view.setInt16(at + 6 + 2 * (end - i), groups[i] ?? 0);
  return at + 8 + 2 * (end - first);
}
