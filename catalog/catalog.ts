/** An open data folder with its metastore. */
import { setTimeout as sleep } from 'node:timers/promises';
import { type Lease, leaseFrom, LeaseServer } from './backup/lease.js';
import { type Addresses, DataFolder } from './data-folder.js';
import { TEMPORARY_DATABASE_ID } from './entries.js';
import { asStorageError, CatalogError } from './errors.js';
import { Housekeeper } from './housekeeper.js';
import { duckdbDriver } from './metastore/duckdb.js';
import { Ledger } from './metastore/ledger.js';
import { postgresDriver } from './metastore/postgres.js';
import { migrate } from './metastore/schema.js';
import type { Transaction } from './transactions/transaction.js';
import { type Storage, Workspace } from './transactions/workspace.js';
import { Warehouse } from './warehouse/warehouse.js';

/** Queries are right without recovery, so a start waits this long for it and no longer. */
const RECOVERY_WAIT_MILLISECONDS = 150;

export interface CatalogOptions {
  readonly dataDir: string;
  /** A `postgres://` address. Without it, the metastore is a file in the data folder, and one process holds both. */
  readonly metastore?: string;
  readonly log?: (message: string) => void;
}

export class Catalog implements Storage {
  readonly warehouse: Warehouse;
  readonly housekeeper: Housekeeper;
  /** Only a file metastore needs it: a backup reads one in PostgreSQL for itself. */
  private readonly leaseServer?: LeaseServer;
  private lastTemporaryId = TEMPORARY_DATABASE_ID;
  private closing?: Promise<void>;

  private constructor(
    readonly folder: DataFolder,
    readonly ledger: Ledger,
    log: (message: string) => void,
  ) {
    this.warehouse = new Warehouse(folder.warehouse);
    this.housekeeper = new Housekeeper(ledger, this.warehouse, () => this.workspace().begin(), log);
    if (!ledger.shared) this.leaseServer = new LeaseServer(folder.root, () => this.lease(), log);
  }

  static async open({ dataDir, metastore, log = () => undefined }: CatalogOptions): Promise<Catalog> {
    let folder: DataFolder | undefined;
    try {
      const remote = metastore === undefined ? undefined : postgresDriver(metastore);
      const opened = (folder = await DataFolder.open(dataDir, remote ? 'postgres' : 'file'));
      const driver = remote ?? duckdbDriver(opened.metastoreFile, () => opened.inUse());
      const ledger = await Ledger.open(driver, async ({ connection, shared }) => {
        await Promise.all([opened.label(), opened.recordFormat()]);
        await migrate(connection, shared, { id: opened.id, hasFiles: await opened.hasFiles() });
      });
      const catalog = new Catalog(opened, ledger, log);
      await Promise.race([catalog.housekeeper.tidy(), sleep(RECOVERY_WAIT_MILLISECONDS, undefined, { ref: false })]);
      return catalog;
    } catch (error) {
      await folder?.unlabel();
      if (error instanceof CatalogError && error.condition === 'DATA_FOLDER_MISMATCH') await folder?.disown();
      folder?.release();
      throw asStorageError(error);
    }
  }

  /** The newest version that this server knows of. Every commit raises it. */
  get version(): number {
    return this.ledger.version;
  }

  /** Records where this server listens, for whoever finds the folder in use. */
  announce(addresses: Addresses): Promise<void> {
    return this.folder.label(addresses);
  }

  /** One for each session. */
  workspace(): Workspace {
    return new Workspace(this);
  }

  /** Runs the work in a transaction of its own, and commits it unless the work fails. */
  async transact<T>(work: (transaction: Transaction) => T | Promise<T>): Promise<T> {
    const transaction = await this.workspace().begin();
    try {
      const result = await work(transaction);
      await transaction.commit();
      return result;
    } finally {
      transaction.rollback();
    }
  }

  /** All of the newest version, for a backup. */
  async lease(): Promise<Lease> {
    return leaseFrom(this.ledger, await this.workspace().begin());
  }

  newTemporaryId(): number {
    return ++this.lastTemporaryId;
  }

  /** Every transaction must have ended. */
  close(): Promise<void> {
    this.closing ??= (async () => {
      await this.leaseServer?.close();
      await this.housekeeper.close();
      await this.folder.unlabel();
      await this.ledger.close();
      this.folder.release();
    })();
    return this.closing;
  }
}
