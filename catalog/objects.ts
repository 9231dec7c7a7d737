/** Making and dropping databases, tables and views, with all that belongs to each and the conflicts that each implies. */
import { isTemporary } from './entries.js';
import {
  anchorOf,
  type Database,
  DATABASES,
  filesOf,
  functionsOf,
  nameKey,
  overwritesOf,
  partitionsOf,
  type PartitionValues,
  type Relation,
  relationsOf,
  type SqlFunction,
  type Table,
} from './records.js';
import type { Transaction } from './transactions/transaction.js';

type AnyTable = Table<unknown>;

export function createDatabase(transaction: Transaction, database: Database): void {
  transaction.put(DATABASES, nameKey(database.name), database);
  transaction.put(anchorOf(database.id), '', { folder: database.folder });
}

/** Drops all that is in it too. */
export async function dropDatabase(transaction: Transaction, database: Database): Promise<void> {
  for (const relation of await transaction.list(relationsOf(database.id)))
    dropRelation(transaction, database, relation);
  for (const contents of [relationsOf(database.id), functionsOf(database.id)]) {
    transaction.describe(contents, `the database ${database.name}`);
    transaction.requireUnchanged(contents);
    transaction.clear(contents);
  }
  transaction.remove(anchorOf(database.id), '');
  transaction.remove(DATABASES, nameKey(database.name));
}

/** Adds a table or view, or stores a new definition under the same name. */
export function putRelation(transaction: Transaction, database: Database, relation: Relation<unknown>): void {
  relyOn(transaction, database.id, `the database ${database.name}`);
  transaction.put(relationsOf(database.id), nameKey(relation.name), relation);
}

export function putFunction(transaction: Transaction, database: Database, definition: SqlFunction<unknown>): void {
  relyOn(transaction, database.id, `the database ${database.name}`);
  transaction.put(functionsOf(database.id), nameKey(definition.name), definition);
}

export function dropRelation(transaction: Transaction, database: Database, relation: Relation<unknown>): void {
  transaction.remove(relationsOf(database.id), nameKey(relation.name));
  if (relation.kind === 'view') return;
  transaction.describe(anchorOf(relation.id), subjectOf(relation));
  transaction.remove(anchorOf(relation.id), '');
  transaction.clear(filesOf(relation.id));
  transaction.clear(partitionsOf(relation.id));
}

/** Called for a new table, and for one whose files must from now on look different: it stops concurrent writers. */
export function anchorTable(transaction: Transaction, table: AnyTable): void {
  transaction.describe(anchorOf(table.id), subjectOf(table));
  transaction.put(anchorOf(table.id), '', { folder: table.external ? undefined : table.folder });
}

/** Called before a table's files or partitions are changed. */
export function beginWrite(transaction: Transaction, table: AnyTable): void {
  relyOn(transaction, table.id, subjectOf(table));
  transaction.describe(filesOf(table.id), subjectOf(table));
}

/** Makes the commit fail if another is first to overwrite a partition that starts with these values; with none, any. */
export function claimOverwrite(transaction: Transaction, table: AnyTable, leading: PartitionValues = []): void {
  if (isTemporary(table.id)) return;
  transaction.describe(overwritesOf(table.id), subjectOf(table));
  transaction.put(overwritesOf(table.id), leading.map((value) => `${JSON.stringify(value)},`).join(''), null);
}

function relyOn(transaction: Transaction, id: number, subject: string): void {
  transaction.describe(anchorOf(id), subject);
  transaction.requireUnchanged(anchorOf(id), '');
}

function subjectOf(table: AnyTable): string {
  return `the table ${table.name}`;
}
