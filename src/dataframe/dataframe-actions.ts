/** The half of DataFrame that runs its plan. Each action returns a promise, and runs in the order in which it was called. */
import type { Table as ArrowTable } from 'apache-arrow';
import type { Outcome } from '../commands/context.js';
import { rowBlocks } from '../engine/batch-stream.js';
import { errors } from '../errors/index.js';
import { parseName } from '../parser/index.js';
import type { Relation } from '../plan/unresolved/relation.js';
import type { CreateView, ViewLifetime } from '../plan/unresolved/statement.js';
import type { Zone } from '../types/datetime/zone.js';
import { type Backend, fetchRows, fetchTable } from './backend.js';
import { viewOver } from './caching.js';
import { call } from './column.js';
import { limit, select } from './relations.js';
import { schemaOf, type StructType } from './schema.js';
import { showText } from './show.js';
import type { SparkSession } from './spark-session.js';
import { type Row, rowConverter } from './to-javascript.js';

export type ExplainMode = 'simple' | 'extended' | 'formatted' | 'analyze';

const EXPLAIN_MODES: readonly string[] = ['simple', 'extended', 'formatted', 'analyze', 'cost', 'codegen'];
const SHOWN_ROWS = 20;
const SHOWN_CHARACTERS = 20;

type Result = Extract<Outcome, { kind: 'rows' }>;

export abstract class DataFrameActions implements AsyncIterable<Row> {
  readonly sparkSession: SparkSession;
  readonly #started: Promise<unknown> | undefined;

  /** @internal */
  constructor(sparkSession: SparkSession, started?: Promise<unknown>) {
    this.sparkSession = sparkSession;
    this.#started = started;
  }

  /**
   * A failed `sql()` whose DataFrame is never used is an unhandled rejection. Once it is used, an action reports it.
   * @internal
   */
  protected claim(): void {
    this.#started?.catch(() => undefined);
  }

  /** @internal */
  abstract plan(backend: Backend): Promise<Relation>;

  /** @internal */
  act<T>(work: (plan: Relation, backend: Backend) => Promise<T>): Promise<T> {
    this.claim();
    return this.sparkSession.turns.take(async (backend) => work(await this.plan(backend), backend));
  }

  schema(): Promise<StructType> {
    return this.act(async (plan, backend) => schemaOf(await backend.describe(plan)));
  }

  async columns(): Promise<string[]> {
    return (await this.schema()).fieldNames();
  }

  /** Each column's name and type. */
  async dtypes(): Promise<[name: string, type: string][]> {
    return (await this.schema()).fields.map(({ name, dataType }) => [name, dataType]);
  }

  async printSchema(): Promise<void> {
    console.log((await this.schema()).treeString());
  }

  /** Prints the plan. `true` is `extended`. */
  explain(mode: ExplainMode | boolean = 'simple'): Promise<void> {
    const word = typeof mode === 'string' ? mode : mode ? 'extended' : 'simple';
    return this.act(async (query, backend) => {
      if (!EXPLAIN_MODES.includes(word)) throw errors.invalidCall(`${word} is no mode of explain().`);
      const { rows } = await fetchTable(backend, { kind: 'explain', mode: word, statement: { kind: 'query', query } });
      console.log(rows.map(([line]) => line as string).join('\n'));
    });
  }

  /** Prints the first rows. `truncate` is the most characters in a cell; `true` is 20, and `false` any number. */
  show(truncate: boolean): Promise<void>;
  show(rowCount?: number, truncate?: boolean | number, vertical?: boolean): Promise<void>;
  show(first: number | boolean = SHOWN_ROWS, second: boolean | number = true, vertical = false): Promise<void> {
    const [count, cut] = typeof first === 'boolean' ? [SHOWN_ROWS, first] : [first, second];
    const rowCount = Math.max(0, Math.min(count, 2 ** 31 - 2));
    const options = { rowCount, truncate: cut === true ? SHOWN_CHARACTERS : Number(cut), vertical };
    return this.act(async (plan, backend) => {
      console.log(showText(await fetchRows(backend, limit(plan, rowCount + 1)), options, backend.zone));
    });
  }

  count(): Promise<number> {
    return this.act(async (plan, backend) =>
      Number((await fetchRows(backend, select(plan, [call('count', 1)]))).rows[0]?.[0]),
    );
  }

  async isEmpty(): Promise<boolean> {
    return (await this.take(1)).length === 0;
  }

  collect(): Promise<Row[]> {
    return this.#collect((plan) => plan);
  }

  take(count: number): Promise<Row[]> {
    return this.#collect((plan) => limit(plan, count));
  }

  /** The first row, or with a count the first rows. */
  head(): Promise<Row | undefined>;
  head(count: number): Promise<Row[]>;
  head(count?: number): Promise<Row | Row[] | undefined> {
    return count === undefined ? this.first() : this.take(count);
  }

  async first(): Promise<Row | undefined> {
    return (await this.take(1))[0];
  }

  async tail(count: number): Promise<Row[]> {
    let last: readonly Row[] = [];
    for await (const block of await this.act(openRows)) last = count > 0 ? [...last, ...block].slice(-count) : [];
    return [...last];
  }

  /** Streams the rows. Leaving the loop stops the query. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Row> {
    for await (const block of await this.act(openRows)) yield* block;
  }

  toLocalIterator(): AsyncGenerator<Row> {
    return this[Symbol.asyncIterator]();
  }

  /** The rows as an `apache-arrow` table, with every digit and microsecond. */
  toArrow(): Promise<ArrowTable> {
    return this.act(async (query, backend) => {
      const { arrowTableOf } = await import('./to-arrow.js');
      const { columns, batches } = await start(query, backend);
      return arrowTableOf(columns, batches);
    });
  }

  createTempView(name: string): Promise<void> {
    return this.#createView(name, 'temporary', 'create');
  }
  createOrReplaceTempView(name: string): Promise<void> {
    return this.#createView(name, 'temporary', 'or-replace');
  }
  /** Every session sees it, as `global_temp.name`. */
  createGlobalTempView(name: string): Promise<void> {
    return this.#createView(name, 'global', 'create');
  }
  createOrReplaceGlobalTempView(name: string): Promise<void> {
    return this.#createView(name, 'global', 'or-replace');
  }

  async #createView(name: string, lifetime: ViewLifetime, mode: CreateView['mode']): Promise<void> {
    await this.act((plan, backend) => backend.execute(viewOver(plan, parseName(name), lifetime, mode)));
  }

  #collect(change: (plan: Relation) => Relation): Promise<Row[]> {
    return this.act(async (plan, backend) => {
      const { fields, rows } = await fetchRows(backend, change(plan));
      return rows.map(rowConverter(fields, backend.zone));
    });
  }
}

async function start(query: Relation, backend: Backend): Promise<Result> {
  return (await backend.execute({ kind: 'query', query })) as Result;
}

/**
 * Starts the query. Its rows can be read after the session has gone on to other statements.
 * @internal
 */
export async function openRows(query: Relation, backend: Backend): Promise<AsyncIterable<Row[]>> {
  return converted(await start(query, backend), backend.zone);
}

async function* converted({ columns, batches }: Result, zone: Zone): AsyncGenerator<Row[]> {
  const convert = rowConverter(columns, zone);
  for await (const block of rowBlocks(batches)) yield block.map(convert);
}
