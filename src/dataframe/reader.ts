/** `SparkSession.read`: a DataFrame over files or a remote table. */
import { errors } from '../errors/index.js';
import type { Options, Read } from '../plan/unresolved/relation.js';
import { readSetting } from './backend.js';
import type { DataFrame } from './dataframe.js';
import { fieldsOf, type SchemaLike } from './schema.js';
import { DEFAULT_FORMAT, type SourceOptions, withOptions } from './source-options.js';
import type { SparkSession } from './spark-session.js';

export type Paths = string | readonly string[];

export class DataFrameReader {
  readonly #session: SparkSession;
  #format: string | undefined;
  #schema: Read['schema'];
  #options: Options = {};

  /** @internal */
  constructor(session: SparkSession) {
    this.#session = session;
  }

  format(name: string): this {
    this.#format = name;
    return this;
  }

  option(name: string, value: string | number | boolean): this {
    return this.options({ [name]: value });
  }

  options(options: SourceOptions): this {
    this.#options = withOptions(this.#options, options);
    return this;
  }

  schema(schema: SchemaLike): this {
    this.#schema = fieldsOf(schema);
    return this;
  }

  /** A path is a file, a folder or a glob. The files are listed again for each action. */
  load(paths: Paths = [], options: SourceOptions = {}): DataFrame {
    const format = this.#format;
    const read = {
      kind: 'read',
      paths: [paths].flat(),
      options: withOptions(this.#options, options),
      schema: this.#schema,
    } as const;
    return this.#session.frame(async (backend) => ({
      ...read,
      format: format ?? (await readSetting(backend, DEFAULT_FORMAT)),
    }));
  }

  csv(paths: Paths, options?: SourceOptions): DataFrame {
    return this.format('csv').load(paths, options);
  }
  json(paths: Paths, options?: SourceOptions): DataFrame {
    return this.format('json').load(paths, options);
  }
  text(paths: Paths, options?: SourceOptions): DataFrame {
    return this.format('text').load(paths, options);
  }
  parquet(paths: Paths, options?: SourceOptions): DataFrame {
    return this.format('parquet').load(paths, options);
  }
  orc(paths: Paths, options?: SourceOptions): DataFrame {
    return this.format('orc').load(paths, options);
  }

  /** With predicates, which are in the database's own SQL, the rows of each one after the other. */
  jdbc(url: string, table: string, properties?: SourceOptions): DataFrame;
  jdbc(url: string, table: string, predicates: readonly string[], properties?: SourceOptions): DataFrame;
  jdbc(
    url: string,
    table: string,
    third: SourceOptions | readonly string[] = {},
    fourth: SourceOptions = {},
  ): DataFrame {
    const [predicates, properties] = Array.isArray(third)
      ? [third as readonly string[], fourth]
      : [[], third as SourceOptions];
    const read = (dbtable: string): DataFrame => this.format('jdbc').load([], { ...properties, url, dbtable });
    if (predicates.length === 0) return read(table);
    return predicates
      .map((predicate) => read(`(SELECT * FROM ${table} WHERE ${predicate}) AS part`))
      .reduce((all, part) => all.union(part));
  }

  table(name: string): DataFrame {
    if (this.#schema || Object.keys(this.#options).length > 0)
      throw errors.invalidCall('table() takes no schema and no options.');
    return this.#session.table(name);
  }
}
