/** One session's view of the catalog: its open transaction, and what names mean in it. */
import { once } from 'node:events';
import {
  filesOf,
  GRANTS,
  isTemporary,
  type Partition,
  relationsOf,
  type Transaction,
  USERS,
  type Workspace,
} from '../../../catalog/index.js';
import type { NameScope, RelationDefinition, FunctionDefinition } from '../../analyzer/environment.js';
import type { CommandContext } from '../../commands/context.js';
import { neverAborted } from '../../engine/cancellation.js';
import type { Sql } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import type { Plan } from '../../plan/typed/plan.js';
import type { Name } from '../../plan/unresolved/expression.js';
import { Authority } from '../../rights/authority.js';
import type { Rights } from '../../rights/rights.js';
import { isRemoteFormat } from '../../sources/index.js';
import { jdbcSource } from '../../sources/jdbc/index.js';
import type { FileSource, MemorySource, TableSource } from '../../sources/source.js';
import type { Field } from '../../types/data-type.js';
import { DEFAULT_QUERY_SETTINGS } from '../../types/query-settings.js';
import { userFunctionDefinition } from '../../user-functions/stored.js';
import { isOnCluster } from '../cluster-catalog/names.js';
import { ClusterReader } from '../cluster-catalog/reader.js';
import type { Runtime } from '../runtime.js';
import type { SessionOptions } from '../session.js';
import type { Settings } from '../settings/settings.js';
import { canCompact, cheapGroups, FILES_WORTH_MERGING, mergeFiles, mergeOwnFiles } from './compaction.js';
import { type CatalogRelation, type Found, fullName, isStored, type Table, TEMPORARY_DATABASE } from './definitions.js';
import { Namespace } from './namespace.js';
import { discardPendingRows, writePendingRows } from './pending-rows.js';
import { functionDefinition, viewDefinition } from './stored-text.js';
import { fingerprintOf } from './table-cache.js';
import { listPartitions, removeFiles, scanOf } from './table-files.js';
import { type TableAccess, tableSource } from './table-source.js';

export * from './definitions.js';
export type { Namespace } from './namespace.js';
export { SharedTables } from './shared-tables.js';

/** What looking up a name may need of the running statement. */
export type StatementHooks = Pick<CommandContext, 'engine' | 'signal' | 'notify' | 'analyze'> & {
  readonly embeddedQuery: (plan: Plan) => Sql;
};

/** A point in a transaction to roll back to. */
export type Mark = number;

export class SessionCatalog {
  private readonly workspace: Workspace;
  private open?: Transaction;
  private hooks?: StatementHooks;
  private ownRights?: Rights;
  /** The tables that the open transaction has added files or rows to. */
  private readonly written = new Map<number, Found<Table>>();
  private readonly endings: (() => void)[] = [];
  /** The cached views whose own queries are being analyzed. */
  private readonly expanding = new Set<number>();
  /** Rises whenever an answer was given that no version describes, such as the listing of an external table. */
  private epoch = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly settings: Settings,
    private readonly login: Pick<SessionOptions, 'user' | 'userId'>,
  ) {
    this.workspace = runtime.catalog.workspace();
  }

  get transaction(): Transaction {
    return known(this.open, 'an open transaction');
  }

  get hasChanges(): boolean {
    return this.open !== undefined && this.open.revision > 0;
  }

  /** As of the start of the current statement. */
  get rights(): Rights {
    return known(this.ownRights, "the session's rights");
  }

  /** Looks names up as the session's own statements do. It is good for the current statement. */
  get names(): Namespace {
    const { searchPath, query } = this.settings;
    return new Namespace(
      this.transaction,
      { searchPath, temporary: true, settings: query },
      this.rights,
      this.runtime.tables,
      (table) => this.settleRows(table),
      this.runtime.tables.cluster && this.cluster,
    );
  }

  /** For a name that `names` has found to be the cluster's. It is good for the current statement. */
  get cluster(): ClusterReader {
    const { signal = neverAborted(), notify = () => undefined } = this.hooks ?? {};
    const statement = { signal, notify, noteDependence: () => this.epoch++ };
    return new ClusterReader(known(this.runtime.tables.cluster, 'a cluster'), this.rights, statement);
  }

  get access(): TableAccess {
    const { engine, catalog } = this.runtime;
    const { hooks } = this;
    const sources = {
      engine: hooks?.engine ?? engine,
      access: this.runtime,
      settings: this.settings.query,
      signal: hooks?.signal ?? neverAborted(),
      notify: hooks?.notify.bind(hooks) ?? (() => undefined),
    };
    return { transaction: this.transaction, warehouse: catalog.warehouse, sources };
  }

  /** A plan may be used again while this is what it was just before the plan was analyzed. */
  get version(): string {
    const { version = this.runtime.catalog.version, revision = 0, serializable = false } = this.open ?? {};
    // A serializable transaction has to see each read.
    if (serializable) this.epoch++;
    const { runtime, workspace, rights, epoch } = this;
    return `${version}.${revision}.${workspace.revision}.${runtime.tables.revision}.${rights.authority.revision}.${epoch}`;
  }

  /** Takes a snapshot, unless a transaction is open. */
  async beginStatement(hooks?: StatementHooks): Promise<void> {
    this.hooks = hooks;
    // Another server may have revoked something since the snapshot.
    if (this.open && this.login.userId !== undefined) await this.runtime.catalog.ledger.refresh();
    this.open ??= await this.workspace.begin();
    await this.renewRights();
  }

  async renewRights(): Promise<void> {
    const { user, userId } = this.login;
    const authority = await this.runtime.authority.get();
    if (authority !== this.ownRights?.authority) this.ownRights = authority.rightsOf(user, userId);
    this.settings.noteAdministrator(this.rights.administrator);
    if (this.rights.standing === 'dropped') throw errors.userDropped(user);
  }

  /** The users and grants to list: the newest, unless this transaction has changed them itself. */
  async shownAuthority(): Promise<Authority> {
    const { transaction } = this;
    const hasChanged = transaction.written(GRANTS).length + transaction.written(USERS).length > 0;
    return hasChanged ? Authority.read(transaction) : this.rights.authority;
  }

  /** If it fails, the transaction is rolled back. Either way it is over. */
  async commit(): Promise<void> {
    if (!this.open) return;
    // A commit is not cancelled half way.
    this.hooks = undefined;
    try {
      if (this.open.revision > 0) await this.prepareCommit();
      await this.open.commit();
      for (const table of this.written.values())
        if (isStored(table.database)) this.runtime.tables.compactor.consider(table);
    } finally {
      this.rollback();
    }
  }

  rollback(): void {
    if (this.open?.revision) this.epoch++;
    this.open?.rollback();
    this.open = undefined;
    this.written.clear();
    for (const ending of this.endings.splice(0)) ending();
  }

  /** Before the first statement it is the start of the transaction to come. */
  mark(): Mark {
    return this.open ? this.open.mark() + 1 : 0;
  }

  rollbackTo(mark: Mark): void {
    if (mark === 0) this.rollback();
    else this.transaction.rollbackTo(mark - 1);
  }

  /** For when the last savepoint is released. */
  forgetMarks(): void {
    this.open?.forgetMarks();
  }

  /** Keeps the files that the current statement reads, also past the end of the transaction, until the function is called. */
  retain(): () => void {
    return this.open?.retain() ?? (() => undefined);
  }

  /**
   * Lets a statement that is a transaction of its own wait for others like it that rewrite the same table, and start from
   * what they committed. Without this all but one would fail with 40001, after doing their work.
   */
  async awaitTurn(table: Table): Promise<void> {
    if (this.transaction.revision > 0 || this.endings.length > 0) return;
    const { signal } = this.access.sources;
    const { ready, leave } = this.runtime.tables.queueFor(table.id);
    const { serializable } = this.transaction;
    this.endings.push(leave);
    signal.throwIfAborted();
    const waited = new AbortController();
    await Promise.race([ready, once(signal, 'abort', { signal: waited.signal })]).finally(() => waited.abort());
    signal.throwIfAborted();
    const fresh = await this.workspace.begin();
    this.transaction.rollback();
    this.open = Object.assign(fresh, { serializable });
    await this.renewRights();
  }

  /** Has a table's new files merged at the commit, and the table compacted after it. */
  noteWrite(table: Found<Table>): void {
    this.written.set(table.definition.id, table);
  }

  async findRelation(name: Name, scope: NameScope): Promise<RelationDefinition | undefined> {
    const found = await this.names.locate(name, scope);
    if (!found) return undefined;
    if (isOnCluster(found)) return this.cluster.definition(found, scope);
    this.rights.as(scope.definer).require('select', found);
    const concealed = !this.rights.has('select', found);
    const { database, definition } = found;
    const temporary = !isStored(database);
    const named = {
      name: fullName(database, definition.name),
      temporary,
      concealed,
      oid: definition.kind === 'temporary-view' ? undefined : definition.id,
    };
    // A view's copy is found by analyzing the view as the session, which a concealed one does not allow.
    const usesCopy = this.runtime.tables.cache.isCached(definition.id) && (!concealed || definition.kind === 'table');
    const copy = usesCopy ? await this.cachedCopy(found) : undefined;
    if (copy) return { kind: 'table', ...named, source: copy };
    if (definition.kind !== 'table') return { ...viewDefinition({ database, definition }, scope), concealed };
    return { kind: 'table', ...named, source: await this.scannedSource(definition) };
  }

  async relationNames(scope: NameScope): Promise<readonly string[]> {
    const { names } = this;
    const lists = await Promise.all(
      (await names.searched([], scope)).map(async (database) =>
        isOnCluster(database)
          ? this.cluster.rememberedNames(database)
          : (await names.visibleRelations(database)).map(({ name }) => name),
      ),
    );
    return lists.flat();
  }

  async findFunction(name: Name, scope: NameScope): Promise<FunctionDefinition | undefined> {
    const found = await this.names.findFunction(name, scope);
    if (found && found.definition.language !== 'sql') return userFunctionDefinition(found, this.runtime.functionsDir);
    return found && { ...functionDefinition(found), concealed: !this.rights.sees(found) };
  }

  /** The table's files as the transaction sees them, each with its size and, if the table is managed, its row count. */
  async sourceOf(table: Table): Promise<FileSource> {
    if (table.external) this.epoch++;
    await writePendingRows(this.access, table);
    return tableSource(this.access, table);
  }

  /** In the order of their folders, which are as SHOW PARTITIONS spells them. */
  async partitions(table: Table): Promise<Partition[]> {
    await writePendingRows(this.access, table);
    return listPartitions(this.access, table);
  }

  /** The absolute path of a table's or database's folder. A temporary table has none. */
  location({ folder }: { readonly folder?: string }): string | undefined {
    return folder === undefined ? undefined : this.runtime.catalog.warehouse.folderPath(folder);
  }

  /** The relation's rows in the engine's memory, unless this transaction sees other rows than the next one will. */
  async cachedCopy(found: Found<CatalogRelation>): Promise<MemorySource | undefined> {
    const { id } = found.definition;
    // The cluster reads the files faster than we could send it the copy.
    if (this.expanding.has(id) || !this.hooks || this.settings.get('engine') === 'spark') return undefined;
    this.epoch++;
    const { plan, fields } = await this.uncachedPlan(found, this.hooks);
    const { engine, catalog, tables } = this.runtime;
    const { signal, embeddedQuery } = this.hooks;
    let loadedHere = false;
    const load = (): Promise<MemorySource> => {
      loadedHere = true;
      return engine.createMemoryTable(fields, embeddedQuery(plan), signal);
    };
    const copy = tables.cache.borrow(
      id,
      fingerprintOf(plan),
      this.transaction.version === catalog.version ? load : undefined,
    );
    if (!copy) return undefined;
    this.endings.push(copy.release);
    // Another session's load may have been cancelled, which is no reason for this statement to fail.
    return loadedHere ? copy.source : copy.source.catch(() => undefined);
  }

  /** Drops the session's temporary tables, views and functions, as part of the open transaction. */
  async dropTemporary(): Promise<void> {
    const { names } = this;
    const database = TEMPORARY_DATABASE;
    for (const definition of await names.relations(database)) await names.dropRelation({ database, definition });
    for (const definition of await names.functions(database)) names.dropFunction({ database, definition });
  }

  close(): void {
    this.rollback();
    for (const { id } of this.workspace.temporaryValues(relationsOf(TEMPORARY_DATABASE.id)).values())
      this.runtime.tables.cache.uncache(id);
    this.workspace.close();
  }

  /** A table in another database has no files. */
  private async scannedSource(table: Table): Promise<TableSource> {
    const source = await this.sourceOf(table);
    return isRemoteFormat(table.format) ? jdbcSource(table.options, source.fields) : source;
  }

  /** The waiting rows of a table that is being dropped go with it, unless its files outlive it. */
  private async settleRows(table: Table): Promise<void> {
    if (table.external) await writePendingRows(this.access, table);
    else discardPendingRows(this.transaction, table);
  }

  private async uncachedPlan(
    { database, definition }: Found<CatalogRelation>,
    hooks: StatementHooks,
  ): Promise<{ plan: Plan; fields: readonly Field[] }> {
    if (definition.kind === 'table') {
      const source = await this.scannedSource(definition);
      const settings = definition.format === 'parquet' ? DEFAULT_QUERY_SETTINGS : this.settings.query;
      return { plan: scanOf(source, settings), fields: source.fields };
    }
    this.expanding.add(definition.id);
    try {
      const { plan } = await hooks.analyze({ kind: 'table', name: fullName(database, definition.name) });
      return { plan, fields: plan.columns };
    } finally {
      this.expanding.delete(definition.id);
    }
  }

  private async prepareCommit(): Promise<void> {
    const { access, names } = this;
    for (const definition of await names.relations(TEMPORARY_DATABASE)) {
      if (definition.kind !== 'table' || !definition.onCommit) continue;
      await writePendingRows(access, definition);
      if (definition.onCommit === 'drop') await names.dropRelation({ database: TEMPORARY_DATABASE, definition });
      else await removeFiles(access, definition, () => true);
    }
    await writePendingRows(access);
    for (const { database, definition } of this.written.values()) {
      // It may have been altered, renamed or dropped since, or have gone with a savepoint.
      const table = await names.relationAt({ database, name: definition.name });
      if (table?.kind !== 'table' || !canCompact(table)) continue;
      await mergeOwnFiles(access, table);
      // The background compactor cannot see a temporary table.
      const files = isTemporary(table.id) ? await access.transaction.list(filesOf(table.id)) : [];
      for (const group of cheapGroups(files, FILES_WORTH_MERGING)) await mergeFiles(access, table, group);
    }
  }
}
