/** The embedded engine: runs plans and SQL on a DuckDB instance in this process. */
import duckdb from '@duckdb/node-bindings';
import type { Notice } from '../../errors/index.js';
import type { Plan } from '../../plan/typed/plan.js';
import type { MemorySource } from '../../sources/source.js';
import { type DataType, type Field, STRING } from '../../types/data-type.js';
import type { Row } from '../../types/value.js';
import { counting, streamOfBatches, streamOfRows } from '../batch-stream.js';
import { BATCH_ROWS, batchFromRows, layoutOf, rowsOf } from '../batch-values.js';
import { neverAborted } from '../cancellation.js';
import type { BatchStream, CompiledQuery, EmbeddedEngine, MeasureRequest, PhysicalOperator } from '../engine.js';
import type { Block } from '../host.js';
import { Execution } from './execution.js';
import { Instance, type InstanceOptions } from './instance.js';
import { logicalType } from './logical-type.js';
import { lowerPlan } from './lower/index.js';
import { readPhysicalPlan } from './physical-plan.js';
import { engineType } from './representation.js';
import { openStream, readWhole } from './result-stream.js';
import { isRepeatable, literalRows, rowBound } from './small-plans.js';
import { fieldName, generatedName, join, type Sql, sql } from './sql.js';
import { chunksOf, writeChunk } from './write-chunk.js';

let lastMemoryTableId = 0;

export class DuckDbEngine implements EmbeddedEngine {
  /** Weak, so that an idle session holds nothing of its last statement. */
  #latest: WeakRef<Execution> | undefined;
  #measuring: MeasureRequest | undefined;

  private constructor(
    private readonly instance: Instance,
    private readonly notify: (notice: Notice) => void,
  ) {}

  static async open(options: InstanceOptions): Promise<DuckDbEngine> {
    return new DuckDbEngine(await Instance.open(options), () => undefined);
  }

  notifying(notify: (notice: Notice) => void): DuckDbEngine {
    return new DuckDbEngine(this.instance, notify);
  }

  /** Measuring costs each statement a little, so it starts when someone first wants it. */
  measureProgress(): void {
    this.instance.measuresProgress = true;
  }

  progress(): number | undefined {
    return this.#latest?.deref()?.progress;
  }

  measure(request: MeasureRequest | undefined): void {
    this.#measuring = request;
  }

  get bytesPerThread(): number {
    return this.instance.budget.bytesPerThread;
  }

  /** Stops every statement that is still running. */
  close(): Promise<void> {
    return this.instance.close();
  }

  compile(plan: Plan): CompiledQuery {
    const types = plan.columns.map((column) => column.type);
    const literals = literalRows(plan);
    // Runs share the batch, so it must hold no bytes that a caller could be handed and change.
    const isShared = literals?.length === 1 && types.every((type) => layoutOf(type).kind === 'number');
    const lone = isShared ? batchFromRows(types, literals) : undefined;
    let isSmall = rowBound(plan) <= BATCH_ROWS;
    let wasBrief = false;
    let lowered: Sql | undefined;
    const run = async (signal: AbortSignal): Promise<BatchStream> => {
      if (literals) return lone ? streamOfBatches([lone]) : streamOfRows(types, literals);
      const execution = this.#begin((lowered ??= lowerPlan(plan)), signal);
      if (isSmall) {
        const batches = await execution.await(readWhole(execution, types, wasBrief), signal);
        wasBrief = execution.isBrief;
        return streamOfBatches(batches);
      }
      const stream = await execution.await(openStream(execution, types), signal);
      // A plan names its files, so a result that was small once will be small again.
      return isRepeatable(lowered) ? counting(stream, (rowCount) => (isSmall = rowCount <= BATCH_ROWS)) : stream;
    };
    return { run, explain: (measure, signal) => this.#explain(plan, measure, signal) };
  }

  async stream(query: Sql, types: readonly DataType[], signal: AbortSignal): Promise<BatchStream> {
    const execution = this.#begin(query, signal);
    return execution.await(openStream(execution, types), signal);
  }

  async rows(query: Sql, types: readonly DataType[], signal: AbortSignal): Promise<Row[]> {
    const batches = await this.#toEnd(query, signal, (execution) => readWhole(execution, types));
    return batches.flatMap(rowsOf);
  }

  execute(statement: Sql, signal: AbortSignal): Promise<number> {
    return this.#toEnd(statement, signal, async (execution) =>
      duckdb.rows_changed(await execution.call((connection) => duckdb.query(connection, statement.text))),
    );
  }

  async createMemoryTable(fields: readonly Field[], query?: Sql, signal = neverAborted()): Promise<MemorySource> {
    const table: MemorySource = { kind: 'memory', id: ++lastMemoryTableId, fields, hidden: [] };
    const columns = fields.map(({ type }, i) => sql`${fieldName(i)} ${engineType(type)}`);
    try {
      await this.execute(sql`CREATE TABLE ${tableName(table)} (${join(columns)})`, signal);
      if (query) await this.execute(sql`INSERT INTO ${tableName(table)} SELECT * FROM (${query})`, signal);
    } catch (error) {
      await this.dropMemoryTable(table);
      throw error;
    }
    return table;
  }

  appendRows(table: MemorySource, ...blocks: readonly Block[]): Promise<void> {
    const types = table.fields.map((field) => field.type);
    const append = (connection: duckdb.Connection): Promise<void> => {
      const appender = duckdb.appender_create(connection, null, tableName(table).text);
      const chunk = duckdb.create_data_chunk(types.map(logicalType));
      for (const block of blocks.flatMap(chunksOf)) {
        duckdb.data_chunk_reset(chunk);
        writeChunk(chunk, types, block);
        duckdb.append_data_chunk(appender, chunk);
      }
      duckdb.appender_close_sync(appender);
      return Promise.resolve();
    };
    return this.#toEnd(sql`INSERT INTO ${tableName(table)}`, neverAborted(), (execution) => execution.call(append));
  }

  async dropMemoryTable(table: MemorySource): Promise<void> {
    await this.execute(sql`DROP TABLE IF EXISTS ${tableName(table)}`, neverAborted());
  }

  async #explain(plan: Plan, measure: boolean, signal: AbortSignal): Promise<PhysicalOperator> {
    const options = measure ? sql`ANALYZE, FORMAT json` : sql`FORMAT json`;
    const [row] = await this.rows(sql`EXPLAIN (${options}) ${lowerPlan(plan)}`, [STRING, STRING], signal);
    return readPhysicalPlan(row?.[1] as string, plan);
  }

  #begin(statement: Sql, signal: AbortSignal): Execution {
    const request = this.#measuring;
    const onProfile = request && ((json: string): void => request.onMeasured(readPhysicalPlan(json, request.plan)));
    const execution = new Execution(this.instance, statement, signal, this.notify, onProfile);
    if (this.instance.measuresProgress) this.#latest = new WeakRef(execution);
    return execution;
  }

  /** The statement may write files, so after a failure this waits until it has really stopped. */
  async #toEnd<T>(statement: Sql, signal: AbortSignal, work: (execution: Execution) => Promise<T>): Promise<T> {
    const execution = this.#begin(statement, signal);
    try {
      const result = await execution.await(work(execution), signal);
      execution.complete();
      return result;
    } catch (error) {
      await execution.abandon();
      throw error;
    }
  }
}

function tableName({ id }: MemorySource): Sql {
  return generatedName('memory_', id);
}
