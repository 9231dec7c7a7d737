/** Reads ORC files: their columns, and the rows that a scan may want, as batches. */
import { setImmediate } from 'node:timers/promises';
import { BATCH_ROWS } from '../../engine/batch-values.js';
import type { Batch } from '../../engine/batch.js';
import { errors, known } from '../../errors/index.js';
import { type DataType, type Field, sameType } from '../../types/data-type.js';
import type { FileScan } from '../format.js';
import { mayMatch } from '../prune.js';
import { type ColumnStatistics, dataFields, type SourceFile } from '../source.js';
import { type ColumnPlan, planColumn } from './column-readers.js';
import { orcFailure } from './damage.js';
import { OrcFile } from './file.js';
import { decodeMessage, PROLEPTIC_CALENDAR, type Stripe } from './messages.js';
import { type Column, fieldPosition, topColumns } from './schema.js';
import { columnStatistics } from './statistics.js';
import { StripeStreams } from './stripe-streams.js';
import { readMarked } from './vectors.js';

/** Other sessions get their turn after this many milliseconds of decoding. */
const TURN_MILLISECONDS = 8;
/** A batch has fewer rows where they are large, so that it comes to about this many values, or as many words of text. */
const BATCH_VALUES = 256 * 1024;

export async function readFields(path: string): Promise<readonly Field[]> {
  const file = await OrcFile.open(path);
  await file.close();
  return topColumns(file.root).fields;
}

/** Those of each column over the whole file. */
export async function readStatistics(path: string): Promise<(ColumnStatistics | undefined)[]> {
  const file = await OrcFile.open(path);
  await file.close();
  const { statistics, rowCount } = file.footer;
  return topColumns(file.root).columns.map(({ id, type }) => columnStatistics(statistics[id], type, rowCount, file));
}

export interface PlacedBatch extends Batch {
  /** The place of its first row in the file, from 0. */
  readonly firstRow: number;
}

/** The batches have the scan's columns. A stripe whose statistics rule out the filters is not read. */
export async function* readBatches(source: SourceFile, scan: FileScan): AsyncGenerator<PlacedBatch> {
  const file = await OrcFile.open(source.path);
  try {
    const reading = new FileReading(file, source, scan);
    const { stripes } = file.footer;
    const statistics = scan.filters.length > 0 ? await file.stripeStatistics() : [];
    let [firstRow, turnEnds] = [0, 0];
    for (const [index, stripe] of stripes.entries()) {
      if (stripe.rowCount === 0 || !reading.mayMatch(stripe, statistics[index])) {
        firstRow += stripe.rowCount;
        continue;
      }
      for (const batch of await reading.batches(stripe)) {
        yield { ...batch, firstRow };
        firstRow += batch.rowCount;
        if (performance.now() < turnEnds) continue;
        await setImmediate();
        turnEnds = performance.now() + TURN_MILLISECONDS;
      }
    }
  } catch (error) {
    throw orcFailure(error, source.path);
  } finally {
    await file.close();
  }
}

class FileReading {
  /** The file's column for each of the source's data columns. */
  readonly #stored: readonly (Column | undefined)[];
  readonly #types: readonly DataType[];
  readonly #plans: readonly ColumnPlan[];
  readonly #ids = new Set<number>();
  readonly #batchRows: number;

  constructor(
    private readonly file: OrcFile,
    source: SourceFile,
    private readonly scan: FileScan,
  ) {
    this.#stored = matchColumns(file.root, source, scan);
    this.#types = scan.columns.map((position) => known(scan.source.fields[position]).type);
    this.#plans = scan.columns.map((position) => {
      const { name, type } = known(scan.source.fields[position]);
      const mismatch = (from: DataType, to: DataType): never => {
        throw errors.orcTypeMismatch(source.path, name, from, to);
      };
      return planColumn(this.#stored[position], type, { ids: this.#ids, mismatch });
    });
    this.#batchRows = this.#chooseBatchRows();
    if (this.#ids.size > 0) this.#ids.add(file.root.id);
  }

  mayMatch({ rowCount }: Stripe, statistics: readonly Uint8Array[] | undefined): boolean {
    const { filters, positions, source } = this.scan;
    const column = (id: number): ColumnStatistics | undefined => {
      const position = positions.get(id) ?? -1;
      const stored = this.#stored[position];
      if (!stored || !sameType(stored.type, known(source.fields[position]).type)) return undefined;
      return columnStatistics(statistics?.[stored.id], stored.type, rowCount, this.file);
    };
    return mayMatch(filters, { rowCount, column });
  }

  async batches(stripe: Stripe): Promise<Iterable<Batch>> {
    const { calendar, writer } = this.file.footer;
    const data = await this.file.readStripe(stripe, this.#ids);
    const clock = { zone: data.zone, byJava: writer === 0, julian: calendar !== PROLEPTIC_CALENDAR };
    return this.#decode(new StripeStreams(data, clock), stripe.rowCount);
  }

  *#decode(streams: StripeStreams, total: number): Generator<Batch> {
    const { root } = this.file;
    const readers = this.#plans.map((plan) => {
      streams.startBatch();
      return plan(streams);
    });
    // A whole row can be NULL, and its columns then hold nothing for it.
    const presence = root.kind === 'struct' ? streams.presence(root) : undefined;
    for (let done = 0; done < total; done += this.#batchRows) {
      const rowCount = Math.min(this.#batchRows, total - done);
      const marks = presence?.read(rowCount);
      streams.startBatch();
      const vectors = readers.map((read) => (marks ? readMarked(marks, 1, read) : read(rowCount)));
      yield { rowCount, types: this.#types, vectors };
    }
  }

  #chooseBatchRows(): number {
    const { statistics, rowCount } = this.file.footer;
    let values = 1;
    for (const id of this.#ids) {
      const { valueCount = 0, strings, binaries } = decodeMessage('Statistics', statistics[id] ?? new Uint8Array());
      values += Math.abs(Number(valueCount)) + Math.abs(Number(strings?.sum ?? binaries?.sum ?? 0)) / 8;
    }
    return Math.max(1, Math.min(BATCH_ROWS, Math.floor((BATCH_VALUES * rowCount) / values)));
  }
}

/** Columns are matched by name. Old versions of Hive named them `_col0`, `_col1` …, and those are matched by position. */
function matchColumns(root: Column, { columnNames }: SourceFile, { source }: FileScan): (Column | undefined)[] {
  const { fields, columns } = topColumns(root);
  const isNumbered = fields.every(({ name }, i) => name === `_col${i}`);
  return dataFields(source).map(({ name }, position) => {
    const nameInFile = columnNames ? columnNames[position] : name;
    if (typeof nameInFile !== 'string') return undefined;
    return columns[isNumbered && !source.fileFields ? position : fieldPosition(fields, nameInFile)];
  });
}
