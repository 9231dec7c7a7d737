/**
 * The kernel that writes rows of numbers, dates, times and strings. AssemblyScript compiles this folder to WebAssembly, where
 * a value takes a fraction of the instructions that V8 spends on it in JavaScript. It allocates nothing: its host lays out all memory.
 */
import { COLUMN_WORDS, Form, NEWLINE, UNMARKED, WITH_LENGTH } from './contract';
import { putBinaryDate, putBinaryTimestamp, putDate, putTime, putTimestamp, zoneOffset } from './datetimes';
import { NUMERIC_TEXT, putDecimal, putNumeric, putUnconstrained } from './decimals';
import { putDouble, putFloat } from './floats';

/** A vector that the host has copied in. The host writes these fields in this order. */
@unmanaged
class Column {
  form!: Form;
  parameter!: i32;
  /** Zero where no value is NULL. */
  validity!: usize;
  /** For strings, their starts. */
  values!: usize;
  /** The bytes that each of those takes. */
  width!: i32;
  ends!: usize;
  bytes!: usize;
}

const LETTER_F: u8 = 0x66;
const LETTER_T: u8 = 0x74;

/** The first address that the host may use. */
export function freeMemory(): usize {
  return __heap_base;
}

/**
 * Writes the rows from `row` up to `end`, or until it has passed `full`, and gives the first that it has not written.
 *
 * @param delimiter The byte after each value, or `WITH_LENGTH`, or `UNMARKED`.
 * @param messageType Unless it is zero, each row is a whole message: a DataRow's body, or a line.
 * @param bounds Holds where to start writing, and is then given where each row ends.
 */
export function writeRows(
  columns: usize,
  columnCount: i32,
  row: i32,
  end: i32,
  delimiter: i32,
  nullBytes: usize,
  nullLength: i32,
  messageType: i32,
  bounds: usize,
  full: usize,
): i32 {
  const columnsEnd = columns + 4 * COLUMN_WORDS * columnCount;
  const headLength = messageType === 0 ? 0 : delimiter === WITH_LENGTH ? 7 : 5;
  const gap = delimiter === WITH_LENGTH ? 4 : 0;
  let at = load<usize>(bounds);
  for (; row < end && at < full; row++) {
    const head = at;
    at += headLength;
    for (let address = columns; address < columnsEnd; address += 4 * COLUMN_WORDS) {
      const column = changetype<Column>(address);
      if (isNull(column, row)) {
        at = putBytes(at, nullBytes, nullLength);
        continue;
      }
      const start = at + gap;
      at = putValue(start, column, row);
      if (delimiter === WITH_LENGTH) store<u32>(start - 4, bswap(u32(at - start)));
      else if (delimiter !== UNMARKED) store<u8>(at++, delimiter);
    }
    if (messageType !== 0) {
      store<u8>(head, messageType);
      store<u32>(head + 1, bswap(u32(at - head - 1)));
      if (delimiter === WITH_LENGTH) store<u16>(head + 5, bswap(u16(columnCount)));
      else store<u8>(at - 1, NEWLINE);
    }
    store<usize>((bounds += 4), at);
  }
  return row;
}

function isNull(column: Column, row: i32): bool {
  return column.validity !== 0 && (load<u8>(column.validity + (row >> 3)) & (1 << (row & 7))) === 0;
}

function putValue(at: usize, column: Column, row: i32): usize {
  const width = column.width;
  const source = column.values + row * width;
  switch (column.form) {
    case Form.Bytes:
      return putBytes(at, column.bytes + load<u32>(source), load<u32>(column.ends + 4 * row) - load<u32>(source));
    case Form.Boolean:
      store<u8>(at, select(LETTER_T, LETTER_F, load<u8>(source) !== 0));
      return at + 1;
    case Form.Scaled:
      return putDecimal(at, source, width, column.parameter);
    case Form.Unconstrained:
      return putUnconstrained(at, source, width, column.parameter);
    case Form.Float:
      return putFloat(at, load<f32>(source));
    case Form.Double:
      return putDouble(at, load<f64>(source));
    case Form.Date:
      return putDate(at, load<i32>(source));
    case Form.Time:
      return putTime(at, load<i64>(source));
    case Form.TimestampWithoutZone:
      return putTimestamp(at, load<i64>(source), 0, false);
    case Form.TimestampAtOffset:
      return putTimestamp(at, load<i64>(source), column.parameter, true);
    case Form.TimestampInZone:
      return putTimestamp(at, load<i64>(source), zoneOffset(load<i64>(source)), true);
    case Form.BigEndian:
      store<u64>(at, bswap(load<u64>(source) << u64(64 - 8 * width)));
      return at + width;
    case Form.BinaryDate:
      return putBinaryDate(at, load<i32>(source));
    case Form.BinaryTimestamp:
      return putBinaryTimestamp(at, load<i64>(source));
    case Form.BinaryScaled:
      return putNumeric(at, putDecimal(NUMERIC_TEXT, source, width, column.parameter));
    case Form.BinaryUnconstrained:
      return putNumeric(at, putUnconstrained(NUMERIC_TEXT, source, width, column.parameter));
    default:
      return unreachable();
  }
}

/** Up to this many bytes, a loop is faster than a call out of WebAssembly. */
const SHORT_RUN: u32 = 128;

function putBytes(at: usize, source: usize, length: u32): usize {
  if (length > SHORT_RUN) memory.copy(at, source, length);
  else for (let done: u32 = 0; done < length; done += 8) store<u64>(at + done, load<u64>(source + done));
  return at + length;
}

/** Whether one of the strings holds a byte of the set, which is nonzero at each, or is `length` bytes long. */
export function holdsAny(address: usize, row: i32, end: i32, set: usize, length: u32): bool {
  const column = changetype<Column>(address);
  for (; row < end; row++) {
    if (isNull(column, row)) continue;
    const start = column.bytes + load<u32>(column.values + 4 * row);
    const stop = column.bytes + load<u32>(column.ends + 4 * row);
    let found = u8(stop - start === length);
    for (let at = start; at < stop; at++) found |= load<u8>(set + load<u8>(at));
    if (found !== 0) return true;
  }
  return false;
}
