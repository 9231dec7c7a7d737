/** What exists and where its files are. docs/storage.md describes the format and the commit protocol. */
export { backUp, type BackupSummary } from './backup/backup.js';
export { Catalog, type CatalogOptions } from './catalog.js';
export { type Addresses, type Holder, readHolder } from './data-folder.js';
export { type Collection, DEFAULT_DATABASE_ID, isTemporary, TEMPORARY_DATABASE_ID } from './entries.js';
export { CatalogError } from './errors.js';
export * from './objects.js';
export * from './records.js';
export type { Transaction } from './transactions/transaction.js';
export type { Workspace } from './transactions/workspace.js';
export { folderName } from './warehouse/warehouse.js';
