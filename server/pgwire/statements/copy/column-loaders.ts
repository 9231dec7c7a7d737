/** Fills the vector of one column from the fields of a COPY, with no object for each value of the common types. */
import { isUtf8 } from 'node:buffer';
import { BATCH_ROWS, layoutOf, vectorOf } from '../../../../src/engine/batch-values.js';
import type { Vector } from '../../../../src/engine/batch.js';
import { errors } from '../../../../src/errors/index.js';
import type { DataType, StringType } from '../../../../src/types/data-type.js';
import { offsetForLocal, type Zone } from '../../../../src/types/datetime/zone.js';
import type { Value } from '../../../../src/types/value.js';
import type { Format } from '../../codec/frontend.js';
import { EPOCH_DAYS } from '../../kernel/contract.js';
import { EPOCH_MICROS } from '../../values/binary-writers.js';
import { readValue } from '../../values/read-value.js';
import { quickDate, quickDouble, quickScaled, quickTimestamp } from './quick-numbers.js';

const WORD = 2 ** 32;

/** It serves for one batch, whose fields all lie in one buffer. A row that is never loaded is NULL. */
export interface ColumnLoader {
  load(row: number, start: number, end: number): void;
  vector(rowCount: number, validity: Uint8Array | undefined): Vector;
}

/** Gives the number that a vector holds for the field, or NaN to leave it to the general reader. */
type QuickReader = (bytes: Buffer, start: number, end: number) => number;

export function columnLoader(bytes: Buffer, type: DataType, format: Format, zone: Zone): ColumnLoader {
  const read = (start: number, end: number): Value => readValue(bytes.subarray(start, end), format, type, zone);
  const quick = format === 'text' ? quickText(type, zone) : quickBinary(type);
  const layout = layoutOf(type);
  if (type.kind === 'string') return stringLoader(bytes, type);
  if (quick && layout.kind === 'number') {
    const values = new layout.array(BATCH_ROWS);
    return {
      load(row, start, end) {
        const value = quick(bytes, start, end);
        values[row] = Number.isNaN(value) ? Number(read(start, end)) : value;
      },
      vector: (rowCount, validity) => ({ layout: 'number', validity, values: values.subarray(0, rowCount) }),
    };
  }
  if (quick && layout.kind === 'words') return wordLoader(bytes, layout.wordsPerValue, quick, read);
  const values = Array<Value>(BATCH_ROWS).fill(null);
  return {
    load: (row, start, end) => void (values[row] = read(start, end)),
    vector: (rowCount) => vectorOf(type, values.slice(0, rowCount)),
  };
}

function stringLoader(bytes: Buffer, type: StringType): ColumnLoader {
  const bound = type.bound?.length ?? Infinity;
  const [starts, ends] = [new Uint32Array(BATCH_ROWS), new Uint32Array(BATCH_ROWS)];
  return {
    load(row, start, end) {
      let bits = 0;
      for (let at = start; at < end; at++) bits |= bytes[at] ?? 0;
      if (bits >= 0x80 && !isUtf8(bytes.subarray(start, end))) throw errors.invalidUtf8();
      if (end - start > bound && isTooLong(bytes.toString('utf8', start, end), bound)) throw errors.stringTooLong(type);
      starts[row] = start;
      ends[row] = end;
    },
    vector: (rowCount, validity) => ({
      layout: 'bytes',
      validity,
      bytes,
      starts: starts.subarray(0, rowCount),
      ends: ends.subarray(0, rowCount),
    }),
  };
}

/** The insert would find this too, but could not name the line. Spaces past the bound are cut off there. */
function isTooLong(text: string, bound: number): boolean {
  let count = 0;
  for (const character of text) if (++count > bound && character !== ' ') return true;
  return false;
}

function wordLoader(
  bytes: Buffer,
  wordsPerValue: 2 | 4,
  quick: QuickReader,
  read: (start: number, end: number) => Value,
): ColumnLoader {
  const words = new Int32Array(BATCH_ROWS * wordsPerValue);
  return {
    load(row, start, end) {
      const first = row * wordsPerValue;
      const value = quick(bytes, start, end);
      if (Number.isSafeInteger(value)) {
        words[first] = value;
        words[first + 1] = Math.floor(value / WORD);
        if (wordsPerValue === 4 && value < 0) words.fill(-1, first + 2, first + 4);
        return;
      }
      const wide = read(start, end) as bigint;
      for (let i = 0; i < wordsPerValue; i++) words[first + i] = Number(BigInt.asIntN(32, wide >> BigInt(32 * i)));
    },
    vector: (rowCount, validity) => ({
      layout: 'words',
      validity,
      wordsPerValue,
      words: words.subarray(0, rowCount * wordsPerValue),
    }),
  };
}

function scaledBelow(bound: number, scale: number): QuickReader {
  return (bytes, start, end) => {
    const value = quickScaled(bytes, start, end, scale);
    return Math.abs(value) < bound ? value : NaN;
  };
}

const TRUTH = Array.from({ length: 256 }, (_, byte) => 'ft'.indexOf(String.fromCharCode(byte))).map((at) =>
  at < 0 ? NaN : at,
);

function quickText(type: DataType, zone: Zone): QuickReader | undefined {
  switch (type.kind) {
    case 'boolean':
      return (bytes, start, end) => (end - start === 1 ? (TRUTH[bytes[start] ?? 0] ?? NaN) : NaN);
    case 'tinyint':
      return scaledBelow(2 ** 7, 0);
    case 'smallint':
      return scaledBelow(2 ** 15, 0);
    case 'int':
      return scaledBelow(2 ** 31, 0);
    case 'bigint':
      return scaledBelow(2 ** 53, 0);
    case 'decimal':
      return scaledBelow(Number(`1e${type.precision}`), type.scale);
    case 'float':
    case 'double':
      return quickDouble;
    case 'date':
      return quickDate;
    case 'timestamp':
    case 'timestamp_ntz': {
      const offsetOf = (written: number | undefined, clock: number): number =>
        type.kind === 'timestamp' ? (written ?? zone.fixedOffset ?? offsetForLocal(clock, zone, undefined)) : 0;
      return (bytes, start, end) => quickTimestamp(bytes, start, end, offsetOf);
    }
    default:
      return undefined;
  }
}

function quickBinary({ kind }: DataType): QuickReader | undefined {
  // Within 2^52, adding the epoch stays exact.
  const int64: QuickReader = (bytes, start, end) => {
    const high = end - start === 8 ? bytes.readInt32BE(start) : NaN;
    return Math.abs(high) < 2 ** 20 ? high * WORD + bytes.readUInt32BE(start + 4) : NaN;
  };
  switch (kind) {
    case 'boolean':
      return (bytes, start, end) => (end - start === 1 ? Math.sign(bytes[start] ?? 0) : NaN);
    case 'smallint':
      return (bytes, start, end) => (end - start === 2 ? bytes.readInt16BE(start) : NaN);
    case 'int':
      return (bytes, start, end) => (end - start === 4 ? bytes.readInt32BE(start) : NaN);
    case 'bigint':
      return int64;
    case 'float':
      return (bytes, start, end) => (end - start === 4 ? bytes.readFloatBE(start) : NaN);
    case 'double':
      return (bytes, start, end) => (end - start === 8 ? bytes.readDoubleBE(start) : NaN);
    case 'date':
      return (bytes, start, end) => {
        const days = end - start === 4 ? bytes.readInt32BE(start) : NaN;
        return Math.abs(days) < 2 ** 30 ? days + EPOCH_DAYS : NaN;
      };
    case 'timestamp':
    case 'timestamp_ntz':
      return (bytes, start, end) => int64(bytes, start, end) + EPOCH_MICROS;
    default:
      return undefined;
  }
}
