/** `SparkSession.catalog`: what exists, and what is cached. */
import { parseName } from '../parser/index.js';
import type { Name } from '../plan/unresolved/expression.js';
import type { Statement } from '../plan/unresolved/statement.js';
import { typeName } from '../types/type-name.js';
import { type Backend, fetchTable, type Turns } from './backend.js';
import { currentDatabase, describeTable, findsItsObject, tableExists } from './table-facts.js';

export interface DatabaseInfo {
  readonly name: string;
  readonly description: string;
  readonly locationUri: string;
}

export interface TableInfo {
  readonly name: string;
  /** Null for a temporary view. */
  readonly database: string | null;
  readonly description: string | null;
  /** MANAGED, EXTERNAL, VIEW or TEMPORARY. */
  readonly tableType: string;
  readonly isTemporary: boolean;
}

export interface ColumnInfo {
  readonly name: string;
  readonly description: string | null;
  readonly dataType: string;
  readonly nullable: boolean;
  readonly isPartition: boolean;
}

export interface FunctionInfo {
  readonly name: string;
}

/** In a pattern, `*` is any text and `|` parts alternatives. */
export class Catalog {
  readonly #turns: Turns;

  /** @internal */
  constructor(turns: Turns) {
    this.#turns = turns;
  }

  currentDatabase(): Promise<string> {
    return this.#turns.take(currentDatabase);
  }

  setCurrentDatabase(name: string): Promise<void> {
    return this.#run(() => ({ kind: 'use', name: parseName(name), only: 'database' }));
  }

  listDatabases(pattern?: string): Promise<DatabaseInfo[]> {
    return this.#turns.take(async (backend) => {
      const { rows } = await fetchTable(backend, { kind: 'show-databases', pattern });
      return inTurn(rows, ([name]) => databaseInfo(parseName(name as string), backend));
    });
  }

  /** Tables and views, temporary ones included. */
  listTables(database?: string, pattern?: string): Promise<TableInfo[]> {
    return this.#turns.take(async (backend) => {
      const within = database === undefined ? undefined : parseName(database);
      const { rows } = await fetchTable(backend, { kind: 'show-tables', within, pattern });
      return inTurn(rows, ([owner, name, isTemporary]) =>
        tableInfo(owner as string, name as string, isTemporary === true, backend, within),
      );
    });
  }

  listColumns(tableName: string): Promise<ColumnInfo[]> {
    return this.#turns.take(async (backend) => {
      const table = parseName(tableName);
      const fields = await backend.describe({ kind: 'table', name: table });
      const { partitionColumns } = await describeTable(table, backend);
      return fields.map(({ name, type, nullable, comment = null }) => {
        return {
          name,
          description: comment,
          dataType: typeName(type),
          nullable,
          isPartition: partitionColumns.includes(name),
        };
      });
    });
  }

  listFunctions(database?: string, pattern?: string): Promise<FunctionInfo[]> {
    return this.#turns.take(async (backend) => {
      const within = database === undefined ? undefined : parseName(database);
      const { rows } = await fetchTable(backend, { kind: 'show-functions', scope: 'all', within, pattern });
      return rows.map(([name]) => ({ name: name as string }));
    });
  }

  databaseExists(name: string): Promise<boolean> {
    return this.#succeeds(() => ({ kind: 'describe-database', name: parseName(name), extended: false }));
  }

  tableExists(name: string): Promise<boolean> {
    return this.#turns.take((backend) => tableExists(parseName(name), backend));
  }

  functionExists(name: string): Promise<boolean> {
    return this.#succeeds(() => ({ kind: 'describe-function', name: parseName(name), extended: false }));
  }

  /** Gives whether there was such a view. */
  dropTempView(name: string): Promise<boolean> {
    return this.#succeeds(() => ({
      kind: 'drop-view',
      names: [['pg_temp', ...parseName(name)]],
      ifExists: false,
      cascade: false,
    }));
  }

  dropGlobalTempView(name: string): Promise<boolean> {
    return this.#succeeds(() => ({
      kind: 'drop-view',
      names: [['global_temp', ...parseName(name)]],
      ifExists: false,
      cascade: false,
    }));
  }

  /** The rows are loaded by the first query that reads them. */
  cacheTable(name: string): Promise<void> {
    return this.#run(() => ({ kind: 'cache-table', name: parseName(name), lazy: true, options: {} }));
  }

  uncacheTable(name: string): Promise<void> {
    return this.#run(() => ({ kind: 'uncache-table', name: parseName(name), ifExists: false }));
  }

  isCached(name: string): Promise<boolean> {
    return this.#turns.take((backend) => backend.isCached(parseName(name)));
  }

  clearCache(): Promise<void> {
    return this.#run(() => ({ kind: 'clear-cache' }));
  }

  refreshTable(name: string): Promise<void> {
    return this.#run(() => ({ kind: 'refresh-table', name: parseName(name) }));
  }

  async #run(statement: () => Statement): Promise<void> {
    await this.#turns.take((backend) => fetchTable(backend, statement()));
  }

  #succeeds(statement: () => Statement): Promise<boolean> {
    return this.#turns.take((backend) => findsItsObject(statement(), backend));
  }
}

/** A session runs one statement at a time. */
async function inTurn<Item, Result>(items: readonly Item[], work: (item: Item) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}

async function databaseInfo(name: Name, backend: Backend): Promise<DatabaseInfo> {
  const { rows } = await fetchTable(backend, { kind: 'describe-database', name, extended: false });
  const fact = (label: string): string => (rows.find(([each]) => each === label)?.[1] as string | undefined) ?? '';
  return { name: name.join('.'), description: fact('Comment'), locationUri: fact('Location') };
}

async function tableInfo(
  database: string,
  name: string,
  isTemporary: boolean,
  backend: Backend,
  within: Name = [database],
): Promise<TableInfo> {
  if (isTemporary) return { name, database: database || null, description: null, tableType: 'TEMPORARY', isTemporary };
  const { facts } = await describeTable([...within, name], backend);
  return { name, database, description: facts.get('Comment') ?? null, tableType: facts.get('Type') ?? '', isTemporary };
}
