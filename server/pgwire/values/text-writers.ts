/** Writes the values of a vector in PostgreSQL's text format. */
import { valueReader } from '../../../src/engine/batch-values.js';
import { isNull, type ListVector, type Vector } from '../../../src/engine/batch.js';
import type { DataType, DecimalType } from '../../../src/types/data-type.js';
import { digitCount, rescale } from '../../../src/types/decimal.js';
import { intervalFields, intervalText, isoIntervalText } from '../../../src/types/postgres/interval-text.js';
import { wireTypeOf } from '../../../src/types/postgres/wire-types.js';
import { decimalText } from '../../../src/types/value.js';
import { type Output, viewOf } from '../codec/output.js';
import { type CellWriter, inLayout, numbersOf, type Put, shortWriter, type ValueStyle } from './cells.js';
import { putDate, putTime, putTimestamp } from './datetime-text.js';
import { narrowValue, putDecimal, putInteger, putWide, trimmedEnd } from './digits.js';
import { putDouble, putFloat, roundedText, SAFE_DIGITS } from './float-text.js';
import { jsonText } from './json-text.js';
import { BACKSLASH, byteSet, QUOTE, quoteFrom, wroteAnyOf } from './quoting.js';

export function textWriter(out: Output, vector: Vector, type: DataType, style: ValueStyle): CellWriter {
  switch (type.kind) {
    case 'void':
      return () => {};
    case 'boolean': {
      const values = numbersOf(vector);
      return shortWriter(out, (view, at, row) => {
        const letter = values[row] === 0 ? 'f' : 't';
        view.setUint8(at, letter.charCodeAt(0));
        return at + 1;
      });
    }
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return scaledWriter(out, vector, 0);
    case 'decimal':
      return type.unconstrained ? unconstrainedWriter(out, vector, type) : scaledWriter(out, vector, type.scale);
    case 'float':
    case 'double':
      return floatWriter(out, vector, type.kind, style);
    case 'string':
      return bytesWriter(out, vector);
    case 'binary':
      return byteaWriter(out, vector, style);
    case 'date': {
      const values = numbersOf(vector);
      return shortWriter(out, (view, at, row) => putDate(view, at, values[row] ?? 0));
    }
    case 'time':
    case 'timestamp':
    case 'timestamp_ntz':
      return shortWriter(out, clockPut(vector, type, style));
    case 'year_month_interval':
    case 'day_time_interval':
    case 'calendar_interval': {
      const [read, toText] = [
        valueReader(vector, type),
        style.intervalStyle === 'postgres' ? intervalText : isoIntervalText,
      ];
      return (row) => out.ascii(toText(intervalFields(read(row))));
    }
    case 'array':
    case 'map':
    case 'struct':
    case 'variant': {
      if (type.kind === 'array' && wireTypeOf(type).array) {
        return arrayWriter(out, inLayout(vector, 'list'), type.element, style);
      }
      const read = valueReader(vector, type);
      return (row) => out.text(jsonText(read(row), type, style.zone));
    }
  }
}

function scaledWriter(out: Output, vector: Vector, scale: number): CellWriter {
  return shortWriter(out, scaledPut(vector, scale));
}

/** Each case is a function of its own, which V8 then compiles for that case alone. */
function scaledPut(vector: Vector, scale: number): Put {
  if (vector.layout !== 'words') {
    const values = numbersOf(vector);
    if (scale === 0) return (view, at, row) => putInteger(view, at, values[row] ?? 0);
    return (view, at, row) => putDecimal(view, at, values[row] ?? 0, scale);
  }
  const { words, wordsPerValue } = vector;
  const wide: Put = (view, at, row) => putWide(view, at, words, row * wordsPerValue, wordsPerValue, scale);
  if (scale === 0) {
    return (view, at, row) => {
      const value = narrowValue(words, row, wordsPerValue);
      return Number.isNaN(value) ? wide(view, at, row) : putInteger(view, at, value);
    };
  }
  return (view, at, row) => {
    const value = narrowValue(words, row, wordsPerValue);
    return Number.isNaN(value) ? wide(view, at, row) : putDecimal(view, at, value, scale);
  };
}

/** What .NET's decimal holds, and so the most that Npgsql can read. */
const UNCONSTRAINED_DIGITS = 28;

/** PostgreSQL's bare `numeric`: no trailing zeros, and a fraction that is rounded to fit. Whole digits are all kept. */
function unconstrainedWriter(out: Output, vector: Vector, type: DecimalType): CellWriter {
  const [writeExact, read] = [scaledWriter(out, vector, type.scale), valueReader(vector, type)];
  if (type.scale === 0) return writeExact;
  return (row) => {
    const start = out.length;
    writeExact(row);
    out.length = trimmedEnd(out.view, out.length);
    if (out.length - start <= UNCONSTRAINED_DIGITS) return;
    const unscaled = read(row) as bigint;
    const whole = Math.max(digitCount(unscaled) - type.scale, 0);
    const scale = Math.min(Math.max(UNCONSTRAINED_DIGITS - whole, 0), type.scale);
    out.length = start;
    out.ascii(decimalText(rescale(unscaled, type.scale, scale), scale));
    if (scale > 0) out.length = trimmedEnd(out.view, out.length);
  };
}

/** Up to this many bytes, copying whole words is faster than a call into Node. */
const SHORT_VALUE = 128;

export function bytesWriter(out: Output, vector: Vector): CellWriter {
  const { bytes, starts, ends } = inLayout(vector, 'bytes');
  const [source, lastWord] = [viewOf(bytes), bytes.length - 4];
  return (row) => {
    const start = starts[row] ?? 0;
    const size = (ends[row] ?? 0) - start;
    if (size > SHORT_VALUE || start + size > lastWord) return out.copy(bytes, start, start + size);
    out.reserve(size + 4);
    const { view, length } = out;
    for (let at = 0; at < size; at += 4) view.setInt32(length + at, source.getInt32(start + at, true), true);
    out.length = length + size;
  };
}

function floatWriter(out: Output, vector: Vector, kind: 'float' | 'double', style: ValueStyle): CellWriter {
  const values = numbersOf(vector);
  if (style.extraFloatDigits <= 0) {
    const digits = Math.max(1, SAFE_DIGITS[kind] + style.extraFloatDigits);
    return (row) => out.ascii(roundedText(values[row] ?? 0, digits));
  }
  if (kind === 'float') return shortWriter(out, (view, at, row) => putFloat(view, at, values[row] ?? 0));
  return shortWriter(out, (view, at, row) => putDouble(view, at, values[row] ?? 0));
}

function byteaWriter(out: Output, vector: Vector, { byteaOutput }: ValueStyle): CellWriter {
  const { bytes, starts, ends } = inLayout(vector, 'bytes');
  if (byteaOutput === 'hex') return (row) => out.text(`\\x${bytes.toString('hex', starts[row], ends[row])}`);
  const escape = (character: string): string =>
    character === '\\' ? '\\\\' : `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return (row) => out.text(bytes.toString('latin1', starts[row], ends[row]).replace(/[^ -~]|\\/g, escape));
}

function clockPut(vector: Vector, { kind }: DataType, style: ValueStyle): Put {
  const { words } = inLayout(vector, 'words');
  const zone = kind === 'timestamp' ? style.zone : undefined;
  if (kind === 'time') return (view, at, row) => putTime(view, at, words[row * 2 + 1] ?? 0, words[row * 2] ?? 0);
  return (view, at, row) => putTimestamp(view, at, words[row * 2 + 1] ?? 0, words[row * 2] ?? 0, zone);
}

const SPECIAL_IN_ARRAY = byteSet('{},"\\ \t\n\r\v\f');

function arrayWriter(
  out: Output,
  { items, starts, ends }: ListVector,
  element: DataType,
  style: ValueStyle,
): CellWriter {
  const writeItem = textWriter(out, items, element, style);
  const readsAsNull = (start: number): boolean =>
    element.kind === 'string' &&
    out.length - start === 4 &&
    /null/i.test(out.bytes.toString('latin1', start, out.length));
  return (row) => {
    out.ascii('{');
    for (let item = starts[row] ?? 0, end = ends[row] ?? 0; item < end; item++) {
      const start = out.length;
      if (isNull(items, item)) out.ascii('NULL');
      else {
        writeItem(item);
        const needsQuotes = out.length === start || wroteAnyOf(out, start, SPECIAL_IN_ARRAY) || readsAsNull(start);
        if (needsQuotes) quoteFrom(out, start, QUOTE, BACKSLASH);
      }
      if (item + 1 < end) out.ascii(',');
    }
    out.ascii('}');
  };
}
