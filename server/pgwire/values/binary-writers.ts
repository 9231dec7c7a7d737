/** Writes the values of a vector in PostgreSQL's binary format. */
import { valueReader } from '../../../src/engine/batch-values.js';
import { isNull, type ListVector, type Vector } from '../../../src/engine/batch.js';
import type { DataType } from '../../../src/types/data-type.js';
import { SECONDS_PER_DAY } from '../../../src/types/datetime/calendar.js';
import { intervalFields } from '../../../src/types/postgres/interval-text.js';
import { oidOf, wireTypeOf } from '../../../src/types/postgres/wire-types.js';
import type { Output } from '../codec/output.js';
import { EPOCH_DAYS, Form } from '../kernel/contract.js';
import { type CellWriter, inLayout, kernelWriter, type ValueStyle, writeWithLength } from './cells.js';
import { bytesWriter, textWriter } from './text-writers.js';

export const EPOCH_MICROS = EPOCH_DAYS * SECONDS_PER_DAY * 1e6;
export const JSONB_VERSION = 1;

export function binaryWriter(out: Output, vector: Vector, type: DataType, style: ValueStyle): CellWriter {
  const { scalar, array } = wireTypeOf(type);
  if (array && type.kind === 'array') return arrayWriter(out, inLayout(vector, 'list'), type.element, style);
  switch (scalar) {
    case 'bool':
    case 'int2':
    case 'int4':
    case 'int8':
    case 'float4':
    case 'float8':
    case 'time':
      return kernelWriter(out, Form.BigEndian, type.kind === 'tinyint' ? widened(vector) : vector);
    case 'date':
      return kernelWriter(out, Form.BinaryDate, vector);
    case 'timestamp':
    case 'timestamptz':
      return kernelWriter(out, Form.BinaryTimestamp, vector);
    case 'numeric': {
      const { scale = 0, unconstrained = false } = type.kind === 'decimal' ? type : {};
      return kernelWriter(out, unconstrained ? Form.BinaryUnconstrained : Form.BinaryScaled, vector, scale);
    }
    case 'interval':
      return intervalWriter(out, vector, type);
    case 'bytea':
      return bytesWriter(out, vector);
    case 'jsonb': {
      const writeText = bytesWriter(out, vector);
      return (row) => {
        out.byte(JSONB_VERSION);
        writeText(row);
      };
    }
    default:
      return textWriter(out, vector, type, style);
  }
}

/** PostgreSQL has no integer of one byte. */
function widened(vector: Vector): Vector {
  const bytes = inLayout(vector, 'number');
  return { ...bytes, values: new Int16Array(bytes.values) };
}

function intervalWriter(out: Output, vector: Vector, type: DataType): CellWriter {
  const read = valueReader(vector, type);
  return (row) => {
    const { months, days, micros } = intervalFields(read(row));
    out.length = out.reserve(8).writeBigInt64BE(micros, out.length);
    out.int32(days);
    out.int32(months);
  };
}

function arrayWriter(
  out: Output,
  { items, starts, ends }: ListVector,
  element: DataType,
  style: ValueStyle,
): CellWriter {
  const writeItem = binaryWriter(out, items, element, style);
  const elementOid = oidOf(wireTypeOf(element));
  return (row) => {
    const start = starts[row] ?? 0;
    const end = ends[row] ?? 0;
    out.int32(end > start ? 1 : 0); // Dimensions.
    const nullFlag = out.length;
    out.int32(0);
    out.int32(elementOid);
    if (end === start) return;
    out.int32(end - start);
    out.int32(1); // The first index.
    for (let item = start; item < end; item++) {
      if (isNull(items, item)) {
        out.int32(-1);
        out.setInt32(nullFlag, 1);
      } else writeWithLength(out, writeItem, item);
    }
  };
}
