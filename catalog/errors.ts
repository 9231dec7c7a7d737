/** What the catalog can fail with. Each error has the condition and SQLSTATE that a user is to see. */

export class CatalogError extends Error {
  override readonly name = 'CatalogError';

  constructor(
    readonly condition: string,
    readonly sqlState: string,
    readonly reason: string,
  ) {
    super(`[${condition}] ${reason}`);
  }
}

function define<Args extends readonly unknown[]>(
  condition: string,
  sqlState: string,
  reason: (...args: Args) => string,
): (...args: Args) => CatalogError {
  return (...args) => new CatalogError(condition, sqlState, reason(...args));
}

export const catalogErrors = {
  conflict: define(
    'CONCURRENT_MODIFICATION',
    '40001',
    (what: string) => `Another transaction changed ${what} first, so this one was rolled back. Run it again.`,
  ),
  diskFull: define('DISK_FULL', '53100', () => 'There is no room left on the disk. Nothing was changed.'),
  storageFailed: define('STORAGE_FAILURE', '58030', (cause: string) => `The data folder cannot be used: ${cause}.`),
  metastoreFailed: define('METASTORE_UNAVAILABLE', '58000', (cause: string) => `The metastore failed: ${cause}.`),
  outcomeUnknown: define(
    'COMMIT_OUTCOME_UNKNOWN',
    '40003',
    () => 'The metastore was lost during the commit, which either took effect in full or not at all. Check which.',
  ),
  snapshotLost: define(
    'SNAPSHOT_LOST',
    '40001',
    () => 'This server was cut off from the metastore during the transaction. Run it again.',
  ),
  closing: define('SERVER_SHUTTING_DOWN', '57P01', () => 'The server is shutting down. Nothing was changed.'),
  deliveryDelayed: define(
    'EXTERNAL_WRITE_DELAYED',
    '58030',
    (cause: string) =>
      `The transaction is committed, but its files are not yet all in the external folder: ${cause}. Do not repeat it: the server keeps trying.`,
  ),
  folderInUse: define(
    'DATA_FOLDER_IN_USE',
    '55006',
    (folder: string, holder: string) =>
      `The data folder ${folder} is in use by ${holder}. Stop that one, connect to it, or choose another --data-dir.`,
  ),
  formatTooNew: define(
    'DATA_FORMAT_TOO_NEW',
    '55000',
    (what: string, found: number, newest: number) =>
      `${what} has format ${found}, and this release reads up to format ${newest}. It was left as it is. Upgrade Flintwire.`,
  ),
  wrongFolder: define('DATA_FOLDER_MISMATCH', '55000', (reason: string) => reason),
  backupUnanswered: define(
    'BACKUP_UNANSWERED',
    '55006',
    (folder: string) => `The process that holds ${folder} did not answer the request for a snapshot.`,
  ),
  backupTargetNotEmpty: define(
    'PATH_ALREADY_EXISTS',
    '58P02',
    (folder: string) => `A backup needs a new or empty folder outside the data folder, and ${folder} is not one.`,
  ),
};

/** The code of a failed system call, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error && 'code' in error ? String(error.code) : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Gives a failed system call its condition. Any other error is returned as it is. */
export function asStorageError(error: unknown): unknown {
  const code = systemCode(error);
  if (code === undefined) return error;
  const full = code === 'ENOSPC' || code === 'EDQUOT' || code === 'EFBIG';
  return full ? catalogErrors.diskFull() : catalogErrors.storageFailed(messageOf(error));
}
