/** Asks the cluster what its catalog holds, and remembers the answers for all sessions. It knows nothing of rights. */
import type { Cluster } from '../../engine/spark-connect/cluster.js';
import type { ClusterFields } from '../../engine/spark-connect/remote-types.js';
import { identifier, join, spark, type SparkSql, text } from '../../engine/spark-connect/spark-sql.js';
import { SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import type { Row } from '../../types/value.js';
import { Background } from './background.js';
import { Memory, Remembered } from './memory.js';
import {
  canExist,
  type ClusterDatabase,
  type ClusterName,
  type ClusterTable,
  nameOnCluster,
  partsOf,
  tableIn,
} from './names.js';
import { ClusterOids } from './oids.js';

export type CatalogClient = Pick<Cluster, 'catalogName' | 'rows' | 'fields' | 'forgetTables'>;

export interface ClusterRelation extends ClusterTable {
  readonly isView: boolean;
}

/** There is room for users who are shown different parts of a large catalog. */
const LISTINGS_KEPT = 4;

export function nameInSql(name: ClusterName): SparkSql {
  if (!canExist(name)) throw new Error('A name that cannot exist was about to be sent to the cluster.');
  return join(nameOnCluster(name).map(identifier), spark`.`);
}

export class ClusterCatalog {
  readonly name: string;
  readonly oids = new ClusterOids();
  readonly background = new Background();
  readonly knownDatabases = new Remembered<readonly ClusterDatabase[]>();
  readonly #relations = new Memory<readonly ClusterRelation[] | undefined>(LISTINGS_KEPT * LIMITS.clusterDatabases);
  readonly #columns = new Memory<ClusterFields | undefined>(LISTINGS_KEPT * LIMITS.clusterTables);
  #renewedAt = performance.now();

  constructor(private readonly client: CatalogClient) {
    this.name = client.catalogName;
  }

  knownRelations({ database }: ClusterDatabase): Remembered<readonly ClusterRelation[] | undefined> {
    return this.#relations.at(database);
  }

  knownColumns(table: ClusterTable): Remembered<ClusterFields | undefined> {
    return this.#columns.at(partsOf(table).join('.'));
  }

  /** In order of name. */
  databases(signal: AbortSignal): Promise<readonly ClusterDatabase[]> {
    return this.knownDatabases.learn(async () => {
      const rows = await this.rows(spark`SHOW DATABASES IN ${nameInSql({ catalog: this.name })}`, signal);
      // A name such as `2024` comes in backquotes.
      const names = rows.map(([name]) => (name as string).replace(/^`(.*)`$/, '$1').toLowerCase());
      return names
        .sort()
        .map((database) => ({ catalog: this.name, database }))
        .filter(canExist);
    });
  }

  /** In order of name. Undefined where there is no such database. */
  async relations(database: ClusterDatabase, signal: AbortSignal): Promise<readonly ClusterRelation[] | undefined> {
    if (!canExist(database)) return undefined;
    return this.knownRelations(database).learn(async () => {
      const names = await this.#listed(spark`SHOW TABLES IN ${nameInSql(database)}`, signal);
      const views = new Set(
        names?.length ? await this.#listed(spark`SHOW VIEWS IN ${nameInSql(database)}`, signal) : [],
      );
      return names?.map((name) => ({ ...tableIn(database, name), isView: views.has(name) })).filter(canExist);
    });
  }

  /** It is true of a broken table too. */
  async exists(table: ClusterTable, signal: AbortSignal): Promise<boolean> {
    if (!canExist(table)) return false;
    if (this.#currentColumns(table)) return true;
    const database = nameInSql({ ...table, table: undefined });
    const names = await this.#listed(spark`SHOW TABLES IN ${database} LIKE ${text(table.table)}`, signal);
    return names?.includes(table.table) ?? false;
  }

  /** Undefined where there is no such table, which is asked anew each time, so that a new table is found at once. */
  async columns(table: ClusterTable, signal: AbortSignal): Promise<ClusterFields | undefined> {
    if (!canExist(table)) return undefined;
    return this.#currentColumns(table) ?? this.knownColumns(table).learn(() => this.#analyze(table, signal));
  }

  rows(query: SparkSql, signal: AbortSignal): Promise<Row[]> {
    this.#renewIfOld();
    return this.client.rows(query, signal);
  }

  /** Has the table, its database and the list of databases read anew. */
  refresh(table: ClusterTable): void {
    this.#renew();
    for (const known of [this.knownColumns(table), this.knownRelations(table), this.knownDatabases]) known.expire();
  }

  close(): void {
    this.background.close();
  }

  /** Only those that the cluster gave since it last forgot its tables, so that they are what a query there will find. */
  #currentColumns(table: ClusterTable): ClusterFields | undefined {
    this.#renewIfOld();
    const { value, failure, askedAt } = this.knownColumns(table);
    return failure === undefined && askedAt >= this.#renewedAt ? value : undefined;
  }

  async #analyze(table: ClusterTable, signal: AbortSignal): Promise<ClusterFields | undefined> {
    try {
      const columns = await this.client.fields(spark`SELECT * FROM ${nameInSql(table)}`, signal);
      this.#noteExistence(table);
      return columns;
    } catch (error) {
      // A view whose table has been dropped fails with the same condition as a table that is not there.
      if (isNotFound(error) && !(await this.exists(table, signal))) return undefined;
      throw error;
    }
  }

  /** A driver looks a result's table up in `pg_class` straight away, so a list that lacks it must not last. */
  #noteExistence({ catalog, database, table }: ClusterTable): void {
    const relations = this.knownRelations({ catalog, database });
    if (!relations.value?.some((each) => each.table === table)) relations.expire();
    if (!this.knownDatabases.value?.some((each) => each.database === database)) this.knownDatabases.expire();
  }

  /** Leaves out the cluster's temporary views. */
  async #listed(listing: SparkSql, signal: AbortSignal): Promise<string[] | undefined> {
    try {
      const rows = await this.rows(listing, signal);
      return rows.flatMap(([, name, isTemporary]) => (isTemporary ? [] : [(name as string).toLowerCase()])).sort();
    } catch (error) {
      if (isNotFound(error)) return undefined;
      throw error;
    }
  }

  #renewIfOld(): void {
    if (performance.now() - this.#renewedAt > LIMITS.clusterTableMilliseconds) this.#renew();
  }

  /** A Spark session keeps the columns and the list of files of each table that it has read, whoever writes to it later. */
  #renew(): void {
    this.client.forgetTables();
    this.#renewedAt = performance.now();
    if (this.oids.size > LISTINGS_KEPT * LIMITS.clusterTables) this.oids.clear();
  }
}

function isNotFound(error: unknown): boolean {
  return error instanceof SqlError && ['TABLE_OR_VIEW_NOT_FOUND', 'SCHEMA_NOT_FOUND'].includes(error.condition);
}
