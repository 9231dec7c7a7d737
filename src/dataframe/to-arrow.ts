/** Batches as Arrow record batches, in the types that Spark gives them. */
import * as arrow from 'apache-arrow';
import { layoutOf } from '../engine/batch-values.js';
import { type Batch, type BytesVector, isNull, type ListVector, type Vector } from '../engine/batch.js';
import type { BatchStream } from '../engine/engine.js';
import { errors, known } from '../errors/index.js';
import { type DataType, type Field, field } from '../types/data-type.js';

export async function arrowTableOf(fields: readonly Field[], batches: BatchStream): Promise<arrow.Table> {
  // The library would merge them.
  const repeated = fields.find(({ name }, i) => fields.findIndex((other) => other.name === name) < i);
  if (repeated) {
    batches.close();
    throw errors.unsupported(`toArrow of two columns named ${repeated.name}`);
  }
  const schema = new arrow.Schema(fields.map(arrowField));
  const records: arrow.RecordBatch[] = [];
  for (let batch = await batches.next(); batch; batch = await batches.next())
    records.push(recordBatchOf(schema, batch));
  return new arrow.Table(schema, records);
}

export function recordBatchOf(schema: arrow.Schema, { rowCount, types, vectors }: Batch): arrow.RecordBatch {
  const rows = new Uint32Array(rowCount);
  for (let row = 0; row < rowCount; row++) rows[row] = row;
  const children = schema.fields.map((each, i) =>
    dataOf(known(vectors[i]), known(types[i]), each.type as arrow.DataType, rows),
  );
  return new arrow.RecordBatch(
    schema,
    arrow.makeData({ type: new arrow.Struct(schema.fields), length: rowCount, children }),
  );
}

export function arrowField({ name, type, nullable }: Field): arrow.Field<arrow.DataType> {
  return new arrow.Field(name, arrowType(type), nullable);
}

function arrowType(type: DataType): arrow.DataType {
  switch (type.kind) {
    case 'void':
      return new arrow.Null();
    case 'boolean':
      return new arrow.Bool();
    case 'tinyint':
      return new arrow.Int8();
    case 'smallint':
      return new arrow.Int16();
    case 'int':
      return new arrow.Int32();
    case 'bigint':
      return new arrow.Int64();
    case 'float':
      return new arrow.Float32();
    case 'double':
      return new arrow.Float64();
    case 'decimal':
      return new arrow.Decimal(type.scale, type.precision, 128);
    case 'string':
      return new arrow.Utf8();
    case 'binary':
    case 'variant':
      return new arrow.Binary();
    case 'date':
      return new arrow.DateDay();
    case 'time':
      return new arrow.TimeMicrosecond();
    case 'timestamp':
      return new arrow.TimestampMicrosecond('UTC');
    case 'timestamp_ntz':
      return new arrow.TimestampMicrosecond();
    case 'year_month_interval':
      return new arrow.IntervalYearMonth();
    case 'day_time_interval':
      return new arrow.DurationMicrosecond();
    case 'calendar_interval':
      return new arrow.IntervalMonthDayNano();
    case 'array':
      return new arrow.List(arrowField(field('element', type.element, type.containsNull)));
    case 'map': {
      const parts = [field('key', type.key, false), field('value', type.value, type.valueContainsNull)];
      return new arrow.Map_(
        new arrow.Field('entries', new arrow.Struct<arrow.TypeMap>(parts.map(arrowField)) as never, false),
      );
    }
    case 'struct':
      return new arrow.Struct(type.fields.map(arrowField));
  }
}

/** The given rows of the vector. Arrow wants them side by side, and the items of a batch's lists need not be. */
function dataOf(vector: Vector, type: DataType, target: arrow.DataType, rows: Uint32Array): arrow.Data {
  const nullBitmap = vector.validity && bitmapOf(rows, (row) => !isNull(vector, row));
  const make = (parts: object): arrow.Data =>
    arrow.makeData({ type: target, length: rows.length, nullBitmap, ...parts } as Parameters<typeof arrow.makeData>[0]);
  const childType = (i: number): arrow.DataType => known(target.children[i]).type as arrow.DataType;
  const layout = layoutOf(type);
  if (vector.layout === 'bytes') return make(gatherBytes(vector, rows));
  if (vector.layout === 'list' && layout.kind === 'list') {
    const valueOffsets = offsetsOf(vector, rows);
    return make({
      valueOffsets,
      child: dataOf(vector.items, layout.item, childType(0), itemsOf(vector, rows, valueOffsets)),
    });
  }
  if (vector.layout === 'struct' && layout.kind === 'struct') {
    return make({
      children: layout.fields.map((each, i) => dataOf(known(vector.fields[i]), each, childType(i), rows)),
    });
  }
  if (vector.layout === 'words') return make({ data: gatherWords(vector.words, vector.wordsPerValue, type, rows) });
  if (vector.layout !== 'number') throw new Error(`A ${vector.layout} vector does not hold a ${type.kind}.`);
  const { values } = vector;
  if (type.kind === 'boolean') return make({ data: bitmapOf(rows, (row) => values[row] !== 0) });
  if (type.kind === 'decimal') return make({ data: gatherWords(Int32Array.from(values), 1, type, rows) });
  const gathered = layout.kind === 'number' ? new layout.array(rows.length) : [];
  for (let i = 0; i < rows.length; i++) gathered[i] = values[rows[i] ?? 0] ?? 0;
  return make({ data: gathered });
}

function bitmapOf(rows: Uint32Array, isSet: (row: number) => boolean): Uint8Array {
  const bitmap = new Uint8Array(Math.ceil(rows.length / 64) * 8);
  rows.forEach((row, i) => {
    if (isSet(row)) bitmap[i >> 3] = (bitmap[i >> 3] ?? 0) | (1 << (i & 7));
  });
  return bitmap;
}

/** Every decimal is widened to 128 bits, and an interval's microseconds become nanoseconds. */
function gatherWords(words: Int32Array, width: number, { kind }: DataType, rows: Uint32Array): ArrayBufferView {
  const targetWidth = kind === 'decimal' ? 4 : width;
  const gathered = new Int32Array(rows.length * targetWidth);
  rows.forEach((row, i) => {
    const sign = (words[(row + 1) * width - 1] ?? 0) >> 31;
    for (let word = 0; word < targetWidth; word++)
      gathered[i * targetWidth + word] = word < width ? (words[row * width + word] ?? 0) : sign;
  });
  if (kind === 'decimal') return new Uint32Array(gathered.buffer);
  const wide = new BigInt64Array(gathered.buffer);
  if (kind !== 'calendar_interval') return wide;
  for (let i = 1; i < wide.length; i += 2) wide[i] = (wide[i] ?? 0n) * 1000n;
  return gathered;
}

function offsetsOf(vector: BytesVector | ListVector, rows: Uint32Array): Int32Array {
  const offsets = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => (offsets[i + 1] = (offsets[i] ?? 0) + (vector.ends[row] ?? 0) - (vector.starts[row] ?? 0)));
  return offsets;
}

function gatherBytes(vector: BytesVector, rows: Uint32Array): { valueOffsets: Int32Array; data: Uint8Array } {
  const valueOffsets = offsetsOf(vector, rows);
  const data = new Uint8Array(valueOffsets.at(-1) ?? 0);
  rows.forEach((row, i) => vector.bytes.copy(data, valueOffsets[i], vector.starts[row], vector.ends[row]));
  return { valueOffsets, data };
}

function itemsOf({ starts, ends }: ListVector, rows: Uint32Array, offsets: Int32Array): Uint32Array {
  const items = new Uint32Array(offsets.at(-1) ?? 0);
  let next = 0;
  for (const row of rows) for (let item = starts[row] ?? 0; item < (ends[row] ?? 0); item++) items[next++] = item;
  return items;
}
