/** Writes the values of a vector in PostgreSQL's text format. */
import { valueReader } from '../../../src/engine/batch-values.js';
import { isNull, type ListVector, type Vector } from '../../../src/engine/batch.js';
import type { DataType } from '../../../src/types/data-type.js';
import type { Output } from '../codec/output.js';
import { type CellWriter, inLayout, microsAfter, numbersOf, secondsAt, type ValueStyle } from './cells.js';
import { intervalFields, intervalText, isoIntervalText } from '../../../src/types/postgres/interval-text.js';
import { writeDate, writeTime, writeTimestamp } from './datetime-text.js';
import { SAFE_DIGITS, writeDouble, writeFloat, writeRounded, writeScaled, writeScaledWords } from './digits.js';
import { jsonText } from './json-text.js';
import { BACKSLASH, byteSet, QUOTE, quoteFrom, wroteAnyOf } from './quoting.js';
import { wireTypeOf } from '../../../src/types/postgres/wire-types.js';

export function textWriter(out: Output, vector: Vector, type: DataType, style: ValueStyle): CellWriter {
  switch (type.kind) {
    case 'void':
      return () => {};
    case 'boolean': {
      const values = numbersOf(vector);
      return (row) => out.ascii(values[row] === 0 ? 'f' : 't');
    }
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return scaledWriter(out, vector, 0);
    case 'decimal':
      return scaledWriter(out, vector, type.scale);
    case 'float':
    case 'double':
      return floatWriter(out, vector, type.kind, style);
    case 'string':
      return bytesWriter(out, vector);
    case 'binary':
      return byteaWriter(out, vector, style);
    case 'date': {
      const values = numbersOf(vector);
      return (row) => writeDate(out, values[row] ?? 0);
    }
    case 'time':
    case 'timestamp':
    case 'timestamp_ntz':
      return clockWriter(out, vector, type, style);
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

export function scaledWriter(out: Output, vector: Vector, scale: number): CellWriter {
  if (vector.layout === 'words') {
    const { words, wordsPerValue } = vector;
    return (row) => writeScaledWords(out, words, row * wordsPerValue, wordsPerValue, scale);
  }
  const values = numbersOf(vector);
  return (row) => writeScaled(out, values[row] ?? 0, scale);
}

export function bytesWriter(out: Output, vector: Vector): CellWriter {
  const { bytes, starts, ends } = inLayout(vector, 'bytes');
  return (row) => out.copy(bytes, starts[row], ends[row]);
}

function floatWriter(out: Output, vector: Vector, kind: 'float' | 'double', style: ValueStyle): CellWriter {
  const values = numbersOf(vector);
  if (style.extraFloatDigits <= 0) {
    const digits = Math.max(1, SAFE_DIGITS[kind] + style.extraFloatDigits);
    return (row) => writeRounded(out, values[row] ?? 0, digits);
  }
  return kind === 'float' ? (row) => writeFloat(out, values[row] ?? 0) : (row) => writeDouble(out, values[row] ?? 0);
}

function byteaWriter(out: Output, vector: Vector, { byteaOutput }: ValueStyle): CellWriter {
  const { bytes, starts, ends } = inLayout(vector, 'bytes');
  if (byteaOutput === 'hex') return (row) => out.text(`\\x${bytes.toString('hex', starts[row], ends[row])}`);
  const escape = (character: string): string =>
    character === '\\' ? '\\\\' : `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return (row) => out.text(bytes.toString('latin1', starts[row], ends[row]).replace(/[^ -~]|\\/g, escape));
}

function clockWriter(out: Output, vector: Vector, { kind }: DataType, style: ValueStyle): CellWriter {
  const { words } = inLayout(vector, 'words');
  const zone = kind === 'timestamp' ? style.zone : undefined;
  return (row) => {
    const seconds = secondsAt(words, row * 2);
    const micros = microsAfter(seconds, words, row * 2);
    if (kind === 'time') writeTime(out, seconds, micros);
    else writeTimestamp(out, seconds, micros, zone);
  };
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
