/** Saves a file that a client sends as a table. */
import { randomUUID } from 'node:crypto';
import { rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Imported, TableImport } from '../../src/commands/import/index.js';
import type { Upload } from '../../src/dataframe/remote/protocol.js';
import { SessionBackend } from '../../src/dataframe/session-backend.js';
import { errors, SqlError } from '../../src/errors/index.js';
import type { Session } from '../../src/session/session.js';
import { writeFailure } from '../../src/sources/file-errors.js';

/** The file waits among the spill files, under a name of ours that keeps only the endings that tell its format. */
export async function importUpload(
  upload: Upload & Pick<TableImport, 'onProgress'>,
  bytes: AsyncIterable<Buffer>,
  session: Session,
  signal: AbortSignal,
): Promise<Imported> {
  const endings = /(?:\.[a-z\d]{1,8}){0,3}$/i.exec(upload.fileName.slice(-30))?.[0] ?? '';
  const file = path.join(session.runtime.dataDir, 'spill', `upload-${randomUUID()}${endings}`);
  const backend = new SessionBackend(session, signal);
  // A user who could make no table of the file may not put it on the disk.
  await backend.requireCreate(upload.table);
  try {
    await writeFile(file, bytes, { mode: 0o600 }).catch((error: unknown) => {
      throw writeFailure(error);
    });
    if ((await stat(file)).size !== upload.size)
      throw errors.unreadableFile(file, 'it changed while it was being sent.');
    return await backend.importFile({ ...upload, path: file });
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    throw new SqlError(error.condition, error.sqlState, error.reason.split(file).join(upload.fileName));
  } finally {
    await rm(file, { force: true });
  }
}
