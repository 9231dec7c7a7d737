/** The library's way in: a session that makes DataFrames and runs SQL. */
import type { Table as ArrowTable } from 'apache-arrow';
import { parseName } from '../parser/index.js';
import type { Relation } from '../plan/unresolved/relation.js';
import { SPARK_VERSION } from '../versions.js';
import { type Arguments, type Backend, fetchTable, type LazyPlan, once, Turns } from './backend.js';
import { SparkSessionBuilder } from './builder.js';
import { Catalog } from './catalog.js';
import { type Literal, operand } from './column.js';
import { RuntimeConfig } from './config.js';
import { DataFrame } from './dataframe.js';
import { localRows, typedValue } from './from-javascript.js';
import { DataFrameReader } from './reader.js';
import { rewrite } from './rewrite.js';
import { fieldsOf, type SchemaLike } from './schema.js';
import { UDFRegistration } from './user-functions.js';

/** Values for `?` or `$1` by position, or for `:name` by name. */
export type SqlArguments = readonly Literal[] | Readonly<Record<string, Literal>>;

export class SparkSession {
  /** The release of Spark whose answers are followed. */
  readonly version: string = SPARK_VERSION;
  readonly conf: RuntimeConfig;
  readonly catalog: Catalog;
  readonly udf: UDFRegistration;
  /** @internal */
  readonly turns: Turns;
  /** @internal */
  isStopped = false;

  /** @internal */
  constructor(backend: Backend) {
    this.turns = new Turns(backend);
    this.conf = new RuntimeConfig(this.turns);
    this.catalog = new Catalog(this.turns);
    this.udf = new UDFRegistration(this.turns);
  }

  static builder(): SparkSessionBuilder {
    return new SparkSessionBuilder((backend) => new SparkSession(backend));
  }

  get read(): DataFrameReader {
    return new DataFrameReader(this);
  }

  /**
   * A query is lazy, as any DataFrame is. Any other statement starts at once, and its DataFrame holds its answer. Either can be
   * awaited, which waits for the statement, or checks the query's names and types.
   */
  sql(text: string, args: SqlArguments = []): DataFrame & PromiseLike<DataFrame> {
    const entries = Array.isArray(args) ? args.map((value, i) => [i + 1, value] as const) : Object.entries(args);
    const values: Arguments = new Map<number | string, ReturnType<typeof typedValue>>(
      entries.map(([key, value]) => [key, typedValue(value)]),
    );
    const started = this.turns.take((backend) => startStatement(text, values, backend));
    const checked = async (): Promise<DataFrame> => {
      const plan = await started;
      if (plan.kind !== 'local') await this.turns.take((backend) => backend.describe(plan));
      return this.frame(() => plan);
    };
    const then: PromiseLike<DataFrame>['then'] = (resolved, rejected) => checked().then(resolved, rejected);
    // oxlint-disable-next-line unicorn/no-thenable
    return Object.assign(this.#frameOf(started), { then });
  }

  table(name: string): DataFrame {
    const table: Relation = { kind: 'table', name: parseName(name) };
    // What is wrong with the table is for the first action to report.
    return this.#frameOf(this.turns.take((backend) => backend.pin(table)).catch(() => table));
  }

  /** One BIGINT column, `id`, that counts up to the end and leaves it out. */
  range(end: number | bigint): DataFrame;
  range(start: number | bigint, end: number | bigint, step?: number | bigint): DataFrame;
  range(first: number | bigint, second?: number | bigint, step: number | bigint = 1): DataFrame {
    const args = (second === undefined ? [0, first, step] : [first, second, step]).map(operand);
    return this.frame(() => ({ kind: 'table-function', name: ['range'], args }));
  }

  /**
   * Each item is an object, an array of a row's values, or a lone value. The schema may be only the columns' names; without
   * types, they are inferred from all the items.
   */
  createDataFrame(data: Iterable<unknown> | ArrowTable, schema?: SchemaLike | readonly string[]): DataFrame {
    const given = Array.isArray(schema)
      ? { names: schema }
      : { fields: schema === undefined ? undefined : fieldsOf(schema as SchemaLike) };
    if (isArrowTable(data)) {
      return this.frame(once(async () => (await import('./from-arrow.js')).relationOfArrow(data, given)));
    }
    const items = [...data];
    return this.frame(once((backend) => localRows(items, given, backend.zone)));
  }

  /** Another session on the same data, with settings and temporary views of its own. */
  async newSession(): Promise<SparkSession> {
    return new SparkSession(await this.turns.take((backend) => backend.newSession()));
  }

  /** Waits for the actions that have been called. The data folder is let go when its last session stops. */
  stop(): Promise<void> {
    this.isStopped = true;
    return this.turns.take((backend) => backend.close());
  }

  /** @internal */
  frame(plan: LazyPlan): DataFrame {
    return new DataFrame(this, plan);
  }

  /** The promise has had its turn by the time that any action has its own. */
  #frameOf(plan: Promise<Relation>): DataFrame {
    return new DataFrame(this, () => plan, plan);
  }
}

async function startStatement(text: string, args: Arguments, backend: Backend): Promise<Relation> {
  const statement = await backend.parse(text, args);
  if (statement.kind !== 'query') return { kind: 'local', ...(await fetchTable(backend, statement, args)) };
  const bound = rewrite(statement.query, (node) => {
    const value = node.kind === 'parameter' ? args.get(node.key) : undefined;
    return value && { kind: 'literal', ...value, span: node.span };
  });
  return backend.pin(bound);
}

/** Told by its shape, so that the Arrow library is loaded only by those who use it. */
function isArrowTable(data: object): data is ArrowTable {
  return 'schema' in data && 'batches' in data;
}
