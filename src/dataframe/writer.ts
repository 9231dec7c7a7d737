/** `DataFrame.write`: saves rows as a table or as files. */
import type { FolderSave } from '../commands/directory/save.js';
import { takeOption } from '../commands/writes/options.js';
import { errors } from '../errors/index.js';
import { parseName } from '../parser/index.js';
import type { Name } from '../plan/unresolved/expression.js';
import type { Options, Relation } from '../plan/unresolved/relation.js';
import type { CreateTable } from '../plan/unresolved/statement.js';
import { type Backend, readSetting } from './backend.js';
import type { DataFrame } from './dataframe.js';
import { DEFAULT_FORMAT, type SourceOptions, withOptions } from './source-options.js';
import { describeTable, storedName, tableExists } from './table-facts.js';

/** What to do where the table or folder exists. */
export type SaveMode = 'error' | 'errorifexists' | 'append' | 'overwrite' | 'ignore';

interface Choices {
  readonly mode: FolderSave['mode'];
  readonly format?: string;
  readonly options: Options;
  readonly partitionBy: readonly string[];
}

const TABLE_MODES = { error: 'create', append: 'create', overwrite: 'or-replace', ignore: 'if-not-exists' } as const;

export class DataFrameWriter {
  readonly #frame: DataFrame;
  #choices: Choices = { mode: 'error', options: {}, partitionBy: [] };

  /** @internal */
  constructor(frame: DataFrame) {
    this.#frame = frame;
  }

  mode(mode: SaveMode): this {
    const word = mode.toLowerCase().replace(/^(errorifexists|default)$/, 'error');
    if (!Object.hasOwn(TABLE_MODES, word))
      throw errors.invalidCall(`${mode} is no save mode. Give error, append, overwrite or ignore.`);
    return this.#choose({ mode: word as Choices['mode'] });
  }

  format(name: string): this {
    return this.#choose({ format: name });
  }

  option(name: string, value: string | number | boolean): this {
    return this.options({ [name]: value });
  }

  options(options: SourceOptions): this {
    return this.#choose({ options: withOptions(this.#choices.options, options) });
  }

  partitionBy(...columns: readonly (string | readonly string[])[]): this {
    return this.#choose({ partitionBy: columns.flat() });
  }

  /** `append` matches columns by name, and makes the table where there is none. `overwrite` replaces its definition too. */
  saveAsTable(tableName: string): Promise<void> {
    const choices = this.#choices;
    return this.#frame.act(async (query, backend) => {
      const name = await storedName(parseName(tableName), backend);
      if (choices.mode === 'append' && (await tableExists(name, backend))) {
        await checkLayout(name, choices, backend);
        await backend.execute({ kind: 'insert', table: name, overwrite: false, byName: true, query });
      } else await backend.execute(createTable(name, query, choices));
    });
  }

  /** Matches columns by position, in a table that exists. It appends unless the mode is `overwrite`. */
  insertInto(tableName: string, overwrite = this.#choices.mode === 'overwrite'): Promise<void> {
    const { partitionBy, options } = this.#choices;
    return this.#frame.act(async (query, backend) => {
      if (partitionBy.length > 0)
        throw errors.invalidCall('insertInto() takes no partitionBy(): the table has its own partitions.');
      await backend.execute({ kind: 'insert', table: parseName(tableName), overwrite, options, query });
    });
  }

  /** Writes a folder of files, which changes only once all are complete. */
  save(path?: string, options: SourceOptions = {}): Promise<void> {
    const choices = this.options(options).#choices;
    return this.#frame.act(async (query, backend) => {
      const format = choices.format ?? (await readSetting(backend, DEFAULT_FORMAT));
      const { value: pathOption, others } = takeOption(choices.options, 'path');
      if (path !== undefined && pathOption !== undefined)
        throw errors.invalidCall('Give the path once: to save(), or as an option.');
      if (!path && !pathOption && !/jdbc$/i.test(format)) throw errors.invalidCall('save() needs a path.');
      await backend.save({ ...choices, format, query, options: others, path: path ?? pathOption ?? '' });
    });
  }

  csv(path: string, options?: SourceOptions): Promise<void> {
    return this.format('csv').save(path, options);
  }
  json(path: string, options?: SourceOptions): Promise<void> {
    return this.format('json').save(path, options);
  }
  text(path: string, options?: SourceOptions): Promise<void> {
    return this.format('text').save(path, options);
  }
  parquet(path: string, options?: SourceOptions): Promise<void> {
    return this.format('parquet').save(path, options);
  }
  orc(path: string, options?: SourceOptions): Promise<void> {
    return this.format('orc').save(path, options);
  }
  jdbc(url: string, table: string, properties: SourceOptions = {}): Promise<void> {
    return this.format('jdbc').save(undefined, { ...properties, url, dbtable: table });
  }

  #choose(choices: Partial<Choices>): this {
    this.#choices = { ...this.#choices, ...choices };
    return this;
  }
}

function createTable(name: Name, query: Relation, { mode, format, options, partitionBy }: Choices): CreateTable {
  const storage = { format: format?.toLowerCase(), options, properties: {}, partitionedBy: partitionBy };
  return { kind: 'create-table', name, mode: TABLE_MODES[mode], temporary: false, external: false, query, ...storage };
}

/** Rows that are appended go in the table's own format and partitions, so asking for others is a mistake. */
async function checkLayout(name: Name, { format, partitionBy }: Choices, backend: Backend): Promise<void> {
  if (format === undefined && partitionBy.length === 0) return;
  const { facts, partitionColumns } = await describeTable(name, backend);
  const differ = (a: string, b: string): boolean => a.toLowerCase() !== b.toLowerCase();
  const provider = facts.get('Provider') ?? '';
  if (format !== undefined && differ(format, provider))
    throw errors.invalidCall(`The table is stored as ${provider}, not as ${format}.`);
  if (partitionBy.length > 0 && differ(partitionBy.join(), partitionColumns.join())) {
    throw errors.invalidCall(
      `The table is partitioned by (${partitionColumns.join(', ')}), not by (${partitionBy.join(', ')}).`,
    );
  }
}
