/**
 * A batch as an Arrow IPC stream, and back. Each column goes as the Arrow type whose buffers are laid out as its vector is,
 * so nothing is rounded and the client converts nothing. The real names and types are in the answer that comes first.
 */
import * as arrow from 'apache-arrow';
import { layoutOf } from '../../engine/batch-values.js';
import type { Batch, Vector } from '../../engine/batch.js';
import { known } from '../../errors/index.js';
import * as types from '../../types/data-type.js';
import type { DataType, Field } from '../../types/data-type.js';
import { arrowField, recordBatchOf } from '../to-arrow.js';

const INTEGERS: Readonly<Record<number, DataType>> = { 1: types.TINYINT, 2: types.SMALLINT, 4: types.INT };

function carrierOf(type: DataType): DataType {
  const layout = layoutOf(type);
  switch (layout.kind) {
    case 'number':
      return types.isFloating(type) ? type : known(INTEGERS[layout.array.BYTES_PER_ELEMENT]);
    case 'words':
      return layout.wordsPerValue === 2 ? types.BIGINT : types.decimalType(types.MAX_DECIMAL_PRECISION, 0);
    case 'bytes':
      return types.BINARY;
    case 'list':
      return types.arrayType(carrierOf(layout.item));
    case 'struct':
      return types.structType(carriersOf(layout.fields));
  }
}

function carriersOf(columns: readonly DataType[]): Field[] {
  return columns.map((type, i) => types.field(String(i), carrierOf(type)));
}

export function encodeBatch(batch: Batch): Uint8Array {
  const carriers = carriersOf(batch.types);
  const schema = new arrow.Schema(carriers.map(arrowField));
  const record = recordBatchOf(schema, { ...batch, types: carriers.map(({ type }) => type) });
  return arrow.RecordBatchStreamWriter.writeAll([record]).toUint8Array(true);
}

export function decodeBatch(bytes: Uint8Array, columns: readonly DataType[]): Batch {
  const { numRows, data } = known(arrow.RecordBatchReader.from(bytes).readAll()[0]);
  return {
    rowCount: numRows,
    types: columns,
    vectors: columns.map((type, i) => vectorOf(known(data.children[i]), type)),
  };
}

function vectorOf(data: arrow.Data, type: DataType): Vector {
  const layout = layoutOf(type);
  const validity = data.nullCount > 0 ? data.nullBitmap : undefined;
  if (layout.kind === 'struct') {
    return {
      layout: 'struct',
      validity,
      fields: layout.fields.map((each, i) => vectorOf(known(data.children[i]), each)),
    };
  }
  if (layout.kind === 'list') {
    return { layout: 'list', validity, items: vectorOf(known(data.children[0]), layout.item), ...extentsOf(data) };
  }
  const { buffer, byteOffset, byteLength } = data.values as ArrayBufferView<ArrayBuffer>;
  if (layout.kind === 'bytes') {
    return { layout: 'bytes', validity, bytes: Buffer.from(buffer, byteOffset, byteLength), ...extentsOf(data) };
  }
  if (layout.kind === 'number')
    return { layout: 'number', validity, values: new layout.array(buffer, byteOffset, data.length) };
  const { wordsPerValue } = layout;
  return {
    layout: 'words',
    validity,
    wordsPerValue,
    words: new Int32Array(buffer, byteOffset, data.length * wordsPerValue),
  };
}

function extentsOf({ valueOffsets, length }: arrow.Data): { starts: Uint32Array; ends: Uint32Array } {
  const offsets = Uint32Array.from(valueOffsets as Int32Array);
  return { starts: offsets.subarray(0, length), ends: offsets.subarray(1, length + 1) };
}
