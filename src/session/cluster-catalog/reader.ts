/** The cluster's catalog as one statement reads it. Rights are checked first, so a refusal does not tell what exists. */
import type { NameScope, TableDefinition } from '../../analyzer/environment.js';
import type { SparkSql } from '../../engine/spark-connect/spark-sql.js';
import { errors, type Notice } from '../../errors/index.js';
import type { Rights } from '../../rights/rights.js';
import type { Row } from '../../types/value.js';
import { type ClusterCatalog, type ClusterRelation, nameInSql } from './catalog.js';
import {
  type ClusterDatabase,
  type ClusterName,
  type ClusterTable,
  nameOnCluster,
  partsOf,
  shownClusterName,
} from './names.js';

export interface ReadingStatement {
  readonly signal: AbortSignal;
  notify(notice: Notice): void;
  /** Called where a name's meaning has depended on the cluster, which may change it at any time. */
  noteDependence(): void;
}

export class ClusterReader {
  readonly name: string;

  constructor(
    private readonly catalog: ClusterCatalog,
    private readonly rights: Rights,
    private readonly statement: ReadingStatement,
  ) {
    this.name = catalog.name;
  }

  /** Those that the user may be shown. */
  async databases(): Promise<ClusterDatabase[]> {
    this.requireSight({ catalog: this.name });
    return (await this.catalog.databases(this.statement.signal)).filter((each) => this.rights.seesOnCluster(each));
  }

  async relations(database: ClusterDatabase): Promise<ClusterRelation[]> {
    this.requireSight(database);
    const relations = await this.catalog.relations(database, this.statement.signal);
    if (!relations) throw errors.databaseNotFound(shownClusterName(database));
    return relations.filter((each) => this.rights.readsOnCluster(each));
  }

  /** To suggest for a misspelt name, which is not worth a question to the cluster. */
  rememberedNames(database: ClusterDatabase): string[] {
    const relations = this.catalog.knownRelations(database).value ?? [];
    return relations.filter((each) => this.rights.readsOnCluster(each)).map(({ table }) => table);
  }

  requireSight(name: ClusterName): void {
    if (!this.rights.seesOnCluster(name)) this.rights.requireOnCluster(name);
  }

  async requireDatabase(wanted: ClusterDatabase): Promise<void> {
    this.requireSight(wanted);
    if (!(await this.databases()).some(({ database }) => database === wanted.database))
      throw errors.databaseNotFound(shownClusterName(wanted));
  }

  async requireTable(table: ClusterTable): Promise<void> {
    this.rights.requireOnCluster(table);
    if (!(await this.catalog.exists(table, this.statement.signal)))
      throw errors.relationMissing(shownClusterName(table));
  }

  /** Whether a search of the path stops at this table. As in PostgreSQL, it passes over what may not be used. */
  async offers(table: ClusterTable, { definer }: NameScope): Promise<boolean> {
    if (!this.rights.as(definer).readsOnCluster(table)) return false;
    this.statement.noteDependence();
    return this.catalog.exists(table, this.statement.signal);
  }

  async definition(table: ClusterTable, { definer }: NameScope): Promise<TableDefinition | undefined> {
    this.rights.as(definer).requireOnCluster(table);
    this.statement.noteDependence();
    const columns = await this.catalog.columns(table, this.statement.signal);
    if (!columns) return undefined;
    const { fields, unreadable } = columns;
    const concealed = !this.rights.readsOnCluster(table);
    if (unreadable.length > 0 && !concealed) {
      const listed = unreadable.map(({ name, type }) => `${name} (${type})`).join(', ');
      const message = `${shownClusterName(table)} is read without the columns whose types are not supported: ${listed}.`;
      this.statement.notify({ severity: 'WARNING', sqlState: '01000', message });
    }
    const source = { kind: 'cluster', name: nameOnCluster(table), fields, hidden: [] } as const;
    return {
      kind: 'table',
      name: partsOf(table),
      temporary: false,
      concealed,
      oid: this.catalog.oids.of(table),
      source,
    };
  }

  /** The cluster's own answer to a SHOW or DESCRIBE of the table. */
  async inspectTable(table: ClusterTable, statement: (name: SparkSql) => SparkSql): Promise<Row[]> {
    await this.requireTable(table);
    return this.catalog.rows(statement(nameInSql(table)), this.statement.signal);
  }

  async inspectDatabase(database: ClusterDatabase, statement: (name: SparkSql) => SparkSql): Promise<Row[]> {
    await this.requireDatabase(database);
    return this.catalog.rows(statement(nameInSql(database)), this.statement.signal);
  }

  async refresh(table: ClusterTable): Promise<void> {
    this.rights.requireOnCluster(table);
    this.catalog.refresh(table);
    await this.requireTable(table);
  }
}
