/** Rows as typed JavaScript values, transformed by JavaScript functions. */
import type { Backend } from './backend.js';
import type { DataFrame } from './dataframe.js';
import { localRows } from './from-javascript.js';
import { fieldsOf, type SchemaLike } from './schema.js';
import type { SparkSession } from './spark-session.js';

/** Starts the query, and gives its values a block at a time. */
type Source<T> = (backend: Backend) => Promise<AsyncIterable<readonly T[]>>;

/** It is lazy, as a DataFrame is. Its functions run in this process, on rows that stream through them. */
export class Dataset<T> implements AsyncIterable<T> {
  readonly #session: SparkSession;
  readonly #source: Source<T>;
  readonly #schemaSource: DataFrame | undefined;

  /**
   * `schemaSource` is the DataFrame whose columns the values still have.
   * @internal
   */
  constructor(session: SparkSession, source: Source<T>, schemaSource?: DataFrame) {
    this.#session = session;
    this.#source = source;
    this.#schemaSource = schemaSource;
  }

  map<U>(change: (value: T) => U): Dataset<U> {
    return this.#transform((block) => block.map((value) => change(value)));
  }

  flatMap<U>(expand: (value: T) => Iterable<U>): Dataset<U> {
    return this.#transform((block) => block.flatMap((value) => [...expand(value)]));
  }

  filter(keep: (value: T) => boolean): Dataset<T> {
    return this.#transform((block) => block.filter((value) => keep(value)), this.#schemaSource);
  }

  /** The way back. Without a schema, that of mapped values is inferred. Each action holds the values in memory. */
  toDF(schema?: SchemaLike | readonly string[]): DataFrame {
    return this.#session.frame(async (backend) => {
      const values = await gather(await this.#source(backend));
      if (schema !== undefined && !Array.isArray(schema))
        return localRows(values, { fields: fieldsOf(schema as SchemaLike) }, backend.zone);
      const fields = this.#schemaSource && (await backend.describe(await this.#schemaSource.plan(backend)));
      return localRows(values, { fields, names: schema }, backend.zone);
    });
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<T> {
    for await (const block of await this.#open()) yield* block;
  }

  async collect(): Promise<T[]> {
    return gather(await this.#open());
  }

  async take(count: number): Promise<T[]> {
    return (await gather(await this.#open(), count)).slice(0, count);
  }

  async count(): Promise<number> {
    let count = 0;
    for await (const block of await this.#open()) count += block.length;
    return count;
  }

  async foreach(visit: (value: T) => void): Promise<void> {
    for await (const block of await this.#open()) for (const value of block) visit(value);
  }

  /** Gives undefined where there are no values. */
  async reduce(combine: (a: T, b: T) => T): Promise<T | undefined> {
    let total: { value: T } | undefined;
    await this.foreach((value) => (total = { value: total ? combine(total.value, value) : value }));
    return total?.value;
  }

  #open(): Promise<AsyncIterable<readonly T[]>> {
    return this.#session.turns.take(this.#source);
  }

  #transform<U>(change: (block: readonly T[]) => readonly U[], schemaSource?: DataFrame): Dataset<U> {
    async function* changed(blocks: AsyncIterable<readonly T[]>): AsyncGenerator<readonly U[]> {
      for await (const block of blocks) yield change(block);
    }
    return new Dataset(this.#session, async (backend) => changed(await this.#source(backend)), schemaSource);
  }
}

async function gather<T>(blocks: AsyncIterable<readonly T[]>, enough = Infinity): Promise<T[]> {
  const values: T[] = [];
  for await (const block of blocks) {
    for (const value of block) values.push(value);
    if (values.length >= enough) break;
  }
  return values;
}
