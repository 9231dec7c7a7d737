/** Writes a query's rows as files of a format, in partition folders. */
import { mkdir } from 'node:fs/promises';
import { checkStorable } from './checks.js';
import { writeFailure } from './file-errors.js';
import type { FileWrite, SourceContext } from './format.js';
import { findFileFormat } from './formats.js';
import type { SourceFile } from './source.js';

/**
 * Gives the new files, whose names no other write has; none where there are no rows. The caller syncs them, and removes
 * the folder after a failure.
 */
export async function writeFiles(write: FileWrite, context: SourceContext): Promise<SourceFile[]> {
  checkStorable(write.format, write.options, write.fields, write.partitionCount);
  try {
    await mkdir(write.folder, { recursive: true });
    return await findFileFormat(write.format).write(write, context);
  } catch (error) {
    throw writeFailure(error);
  }
}
