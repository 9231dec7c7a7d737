/** What one session keeps between its transactions: its temporary objects, and files that it may still be reading. */
import { type Collection, collectionId } from '../entries.js';
import type { Housekeeper } from '../housekeeper.js';
import type { Ledger } from '../metastore/ledger.js';
import type { Warehouse } from '../warehouse/warehouse.js';
import type { CollectionChanges } from './changes.js';
import { Transaction } from './transaction.js';

/** The parts of an open catalog that transactions work with. */
export interface Storage {
  readonly ledger: Ledger;
  readonly warehouse: Warehouse;
  readonly housekeeper: Housekeeper;
  newTemporaryId(): number;
}

const EMPTY: ReadonlyMap<string, never> = new Map<string, never>();

export class Workspace {
  /** Differs whenever the temporary objects do. */
  revision = 0;
  private readonly temporary = new Map<string, { readonly kind: string; readonly values: Map<string, unknown> }>();
  private unwantedFiles: string[] = [];
  private holds = 0;

  constructor(readonly storage: Storage) {}

  /** Starts a transaction at the newest version. A session has one at a time. */
  async begin(): Promise<Transaction> {
    await this.storage.ledger.refresh();
    return new Transaction(this);
  }

  /** Drops every temporary object. */
  close(): void {
    for (const { kind, values } of this.temporary.values()) if (kind === 'file') this.discard(values.keys());
    this.temporary.clear();
    this.revision++;
  }

  temporaryValues<Value>(collection: Collection<Value>): ReadonlyMap<string, Value> {
    return (this.temporary.get(collectionId(collection))?.values ?? EMPTY) as ReadonlyMap<string, Value>;
  }

  applyTemporary({ collection, writes }: CollectionChanges): void {
    const id = collectionId(collection);
    const values = this.temporary.get(id)?.values ?? new Map<string, unknown>();
    for (const [key, value] of writes) {
      if (value !== undefined) values.set(key, value);
      else if (!values.delete(key)) continue;
      else if (collection.kind === 'file') this.discard([key]);
      this.revision++;
    }
    if (values.size > 0) this.temporary.set(id, { kind: collection.kind, values });
    else this.temporary.delete(id);
  }

  /** Deletes files that no other session ever saw, as soon as this one reads nothing. */
  discard(keys: Iterable<string>): void {
    for (const key of keys) this.unwantedFiles.push(key);
    if (this.holds > 0 || this.unwantedFiles.length === 0) return;
    this.storage.housekeeper.discard(this.unwantedFiles);
    this.unwantedFiles = [];
  }

  hold(): void {
    this.holds++;
  }

  letGo(): void {
    this.holds--;
    this.discard([]);
  }
}
