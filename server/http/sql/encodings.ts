/** A result as JSON, CSV or Arrow, a batch at a time. */
import type { Schema as ArrowSchema } from 'apache-arrow';
import { rowsOf } from '../../../src/engine/batch-values.js';
import type { Batch } from '../../../src/engine/batch.js';
import { known } from '../../../src/errors/index.js';
import type { DataType, Field } from '../../../src/types/data-type.js';
import { formatTimestamp } from '../../../src/types/datetime/format.js';
import type { Zone } from '../../../src/types/datetime/zone.js';
import { decimalText, type Value } from '../../../src/types/value.js';
import { jsonText } from '../../pgwire/values/json-text.js';
import type { ResultEnd, ResultRequest } from '../api.js';
import { columnSummary } from '../summaries.js';
import { CsvText } from './csv-text.js';

export type Chunk = string | Uint8Array;

export interface Encoding {
  readonly mediaType: string;
  readonly start: Chunk;
  rows(batch: Batch): Chunk;
  end(summary: ResultEnd): Chunk;
}

export const ARROW_STREAM = 'application/vnd.apache.arrow.stream';
/** The marker that ends an Arrow stream. */
const ARROW_END_BYTES = 8;

export async function encodingOf(
  format: ResultRequest['format'],
  columns: readonly Field[],
  zone: Zone,
): Promise<Encoding> {
  switch (format) {
    case 'arrow':
      return arrowEncoding(columns);
    case 'csv':
    case 'spreadsheet':
      return csvEncoding(new CsvText(columns.map(columnSummary), format === 'spreadsheet'), zone);
    case 'json-text':
      return jsonEncoding(columns, (value, type) => JSON.stringify(valueText(value, type, zone)));
    default:
      return jsonEncoding(columns, (value, type) =>
        type.kind === 'decimal' ? (valueText(value, type, zone) ?? 'null') : jsonText(value, type, zone),
      );
  }
}

function cellsOf<T>(batch: Batch, cell: (value: Value, type: DataType) => T): T[][] {
  return rowsOf(batch).map((row) => row.map((value, i) => cell(value, known(batch.types[i]))));
}

function jsonEncoding(columns: readonly Field[], json: (value: Value, type: DataType) => string): Encoding {
  let rowCount = 0;
  return {
    mediaType: 'application/json; charset=utf-8',
    start: `{"columns":${JSON.stringify(columns.map(columnSummary))},"rows":[`,
    rows: (batch) =>
      cellsOf(batch, json)
        .map((cells) => `${rowCount++ > 0 ? ',' : ''}\n[${cells.join(',')}]`)
        .join(''),
    end: (summary) => `\n],${JSON.stringify(summary).slice(1)}\n`,
  };
}

function csvEncoding(csv: CsvText, zone: Zone): Encoding {
  return {
    mediaType: 'text/csv; charset=utf-8',
    start: csv.header,
    rows: (batch) => csv.lines(cellsOf(batch, (value, type) => valueText(value, type, zone))),
    end: () => '',
  };
}

/** Arrow's writer queues without bound, so each batch is written as a stream of its own, less its schema and its end. */
async function arrowEncoding(columns: readonly Field[]): Promise<Encoding> {
  const [{ RecordBatchStreamWriter, Schema }, { arrowField, recordBatchOf }] = await Promise.all([
    import('apache-arrow'),
    import('../../../src/dataframe/to-arrow.js'),
  ]);
  const emptyStream = (schema: ArrowSchema): Uint8Array =>
    new RecordBatchStreamWriter().reset(undefined, schema).finish().toUint8Array(true);
  // The library merges a batch's columns of one name. A batch's message holds no names, so there they go by position.
  const positional = new Schema(columns.map((column, i) => arrowField({ ...column, name: String(i) })));
  const schemaBytes = emptyStream(positional).length - ARROW_END_BYTES;
  const empty = emptyStream(new Schema(columns.map(arrowField)));
  return {
    mediaType: ARROW_STREAM,
    start: empty.subarray(0, -ARROW_END_BYTES),
    rows: (batch) =>
      RecordBatchStreamWriter.writeAll([recordBatchOf(positional, batch)])
        .toUint8Array(true)
        .subarray(schemaBytes, -ARROW_END_BYTES),
    end: () => empty.subarray(-ARROW_END_BYTES),
  };
}

/** A scalar as a person would write it, and a nested value as JSON. */
function valueText(value: Value, type: DataType, zone: Zone): string | null {
  if (value === null || typeof value === 'string') return value;
  if (type.kind === 'timestamp') return formatTimestamp(value as bigint, zone);
  if (type.kind === 'timestamp_ntz') return formatTimestamp(value as bigint);
  if (type.kind === 'decimal') {
    const digits = decimalText(value as bigint, type.scale);
    return type.unconstrained && type.scale > 0 ? digits.replace(/\.?0*$/, '') : digits;
  }
  const json = jsonText(value, type, zone);
  return json.startsWith('"') && type.kind !== 'variant' ? (JSON.parse(json) as string) : json;
}
