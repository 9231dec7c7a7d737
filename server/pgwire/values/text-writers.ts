/** Writes the values of a vector in PostgreSQL's text format. */
import { valueReader } from '../../../src/engine/batch-values.js';
import { isNull, type ListVector, type Vector } from '../../../src/engine/batch.js';
import type { DataType } from '../../../src/types/data-type.js';
import { intervalFields, intervalText, isoIntervalText } from '../../../src/types/postgres/interval-text.js';
import { wireTypeOf } from '../../../src/types/postgres/wire-types.js';
import { type Output, viewOf } from '../codec/output.js';
import { Form } from '../kernel/contract.js';
import { type CellWriter, inLayout, kernelWriter, type ValueStyle } from './cells.js';
import { roundedText, SAFE_DIGITS } from './float-text.js';
import { jsonText } from './json-text.js';
import { BACKSLASH, byteSet, QUOTE, quoteFrom, wroteAnyOf } from './quoting.js';

export function textWriter(out: Output, vector: Vector, type: DataType, style: ValueStyle): CellWriter {
  switch (type.kind) {
    case 'void':
      return () => {};
    case 'boolean':
      return kernelWriter(out, Form.Boolean, vector);
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return kernelWriter(out, Form.Scaled, vector);
    case 'decimal':
      return kernelWriter(out, type.unconstrained ? Form.Unconstrained : Form.Scaled, vector, type.scale);
    case 'float':
    case 'double':
      return floatWriter(out, vector, type.kind, style);
    case 'string':
      return bytesWriter(out, vector);
    case 'binary':
      return byteaWriter(out, vector, style);
    case 'date':
      return kernelWriter(out, Form.Date, vector);
    case 'time':
      return kernelWriter(out, Form.Time, vector);
    case 'timestamp_ntz':
      return kernelWriter(out, Form.TimestampWithoutZone, vector);
    case 'timestamp': {
      const { zone } = style;
      const form = zone.fixedOffset === undefined ? Form.TimestampInZone : Form.TimestampAtOffset;
      return kernelWriter(out, form, vector, zone.fixedOffset, zone);
    }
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

export function bytesWriter(out: Output, vector: Vector): CellWriter {
  const inKernel = { form: Form.Bytes, vector: inLayout(vector, 'bytes') };
  const { bytes, starts, ends } = inKernel.vector;
  const [source, lastWord] = [viewOf(bytes), bytes.length - 8];
  const write = (row: number): void => {
    const start = starts[row] ?? 0;
    const end = ends[row] ?? 0;
    if (end > lastWord) out.copy(bytes, start, end);
    else out.copyWords(source, start, end);
  };
  write.inKernel = inKernel;
  return write;
}

function floatWriter(out: Output, vector: Vector, kind: 'float' | 'double', style: ValueStyle): CellWriter {
  if (style.extraFloatDigits > 0) return kernelWriter(out, kind === 'float' ? Form.Float : Form.Double, vector);
  const { values } = inLayout(vector, 'number');
  const digits = Math.max(1, SAFE_DIGITS[kind] + style.extraFloatDigits);
  return (row) => out.ascii(roundedText(values[row] ?? 0, digits));
}

function byteaWriter(out: Output, vector: Vector, { byteaOutput }: ValueStyle): CellWriter {
  const { bytes, starts, ends } = inLayout(vector, 'bytes');
  if (byteaOutput === 'hex') return (row) => out.text(`\\x${bytes.toString('hex', starts[row], ends[row])}`);
  const escape = (character: string): string =>
    character === '\\' ? '\\\\' : `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return (row) => out.text(bytes.toString('latin1', starts[row], ends[row]).replace(/[^ -~]|\\/g, escape));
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
