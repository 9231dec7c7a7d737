/** Turns the data of a COPY, in pieces that may end anywhere, into batches. An error names its line and column. */
import { BATCH_ROWS } from '../../../../src/engine/batch-values.js';
import type { Batch } from '../../../../src/engine/batch.js';
import { errors, known, SqlError } from '../../../../src/errors/index.js';
import { LIMITS } from '../../../../src/limits.js';
import { type Field, withoutBounds } from '../../../../src/types/data-type.js';
import type { Zone } from '../../../../src/types/datetime/zone.js';
import { BinaryRecords } from './binary-records.js';
import { type ColumnLoader, columnLoader } from './column-loaders.js';
import { chosen, type CopyOptions } from './options.js';
import { INCOMPLETE, NULL_FIELD, type RecordReader } from './records.js';
import { CsvRecords, TextRecords } from './text-records.js';

export interface CopyTarget {
  readonly table: string;
  readonly fields: readonly Field[];
  readonly options: CopyOptions;
  readonly zone: Zone;
}

interface Column {
  readonly field: Field;
  readonly loader: ColumnLoader;
  validity: Uint8Array | undefined;
}

function recordReader({ fields, options }: CopyTarget): RecordReader {
  if (options.format === 'binary') return new BinaryRecords(fields.length);
  if (options.format === 'text') return new TextRecords(fields.length, options);
  return new CsvRecords(options, chosen(options.forceNotNull, fields), chosen(options.forceNull, fields));
}

export class BatchLoader {
  private readonly records: RecordReader;
  /** The data so far, of which all before `position` has been read. */
  private bytes = Buffer.alloc(0);
  private position = 0;
  private headerDue: boolean;
  /** Where the reading is, for an error. */
  private line = 0;
  private field: Field | undefined;

  constructor(private readonly target: CopyTarget) {
    this.records = recordReader(target);
    this.headerDue = target.options.header !== false;
  }

  /** The bytes of a record that is not yet whole. */
  get unread(): number {
    return this.bytes.length - this.position;
  }

  /** The batches that these further pieces complete. `last` says that the data ends with them. */
  load(pieces: readonly Buffer[], last: boolean): Batch[] {
    if (this.records.finished) return [];
    this.bytes = Buffer.concat([this.bytes.subarray(this.position), ...pieces]);
    this.position = 0;
    try {
      const batches: Batch[] = [];
      for (let batch = this.nextBatch(last); batch.rowCount > 0; batch = this.nextBatch(last)) batches.push(batch);
      if (this.unread > LIMITS.messageBytes) throw errors.limitExceeded('the bytes in a row', LIMITS.messageBytes);
      if (last) this.records.finish();
      return batches;
    } catch (error) {
      throw error instanceof SqlError ? this.placed(error) : error;
    }
  }

  private nextBatch(last: boolean): Batch {
    const { records, bytes } = this;
    const { fields, options, zone } = this.target;
    const format = options.format === 'binary' ? 'binary' : 'text';
    const columns = fields.map((field): Column => ({
      field,
      loader: columnLoader(bytes, field.type, format, zone),
      validity: undefined,
    }));
    let rowCount = 0;
    while (rowCount < BATCH_ROWS && this.position < bytes.length && !records.finished) {
      this.line = records.lines + 1;
      const next = records.read(bytes, this.position, last);
      if (next === INCOMPLETE) break;
      this.position = next;
      if (records.count === 0) continue;
      if (this.headerDue) this.readHeader();
      else this.loadRow(columns, rowCount++);
    }
    const vectors = columns.map(({ loader, validity }) => loader.vector(rowCount, validity));
    return { rowCount, types: fields.map(({ type }) => withoutBounds(type)), vectors };
  }

  private readHeader(): void {
    this.headerDue = false;
    if (this.target.options.header !== 'match') return;
    this.checkCount();
    const { starts, ends } = this.records;
    this.target.fields.forEach(({ name }, i) => {
      const written = starts[i] === NULL_FIELD ? '' : this.bytes.toString('utf8', starts[i], ends[i]);
      if (written !== name)
        throw errors.malformedCopyData(`The header has "${written}" where the column is "${name}".`);
    });
  }

  private checkCount(): void {
    const { count } = this.records;
    const { fields } = this.target;
    if (count > fields.length)
      throw errors.malformedCopyData(`The row has ${count} fields for ${fields.length} column(s).`);
    if (count < fields.length) throw errors.malformedCopyData(`The row has no field for ${known(fields[count]).name}.`);
  }

  private loadRow(columns: readonly Column[], row: number): void {
    this.checkCount();
    const { starts, ends } = this.records;
    let index = 0;
    for (const column of columns) {
      const start = starts[index] ?? 0;
      const end = ends[index++] ?? 0;
      this.field = column.field;
      if (start === NULL_FIELD) setNull(column, row);
      else column.loader.load(row, start, end);
    }
    this.field = undefined;
  }

  /** Drivers show the context apart from the message, or not at all, so the place is in both. */
  private placed({ condition, sqlState, reason }: SqlError): SqlError {
    const place = `line ${this.line}${this.field ? `, column ${this.field.name}` : ''}`;
    const error = new SqlError(condition, sqlState, `At ${place}: ${reason}`);
    error.where = `COPY ${this.target.table}, ${place}`;
    return error;
  }
}

function setNull(column: Column, row: number): void {
  if (!column.field.nullable) throw errors.nullInNotNullColumn(column.field.name);
  const validity = (column.validity ??= new Uint8Array(BATCH_ROWS / 8).fill(0xff));
  validity[row >> 3] = (validity[row >> 3] ?? 0) & ~(1 << (row & 7));
}
