/** Names and places the files of one write. */
import { randomUUID } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import type { QuerySettings } from '../types/query-settings.js';
import type { Value } from '../types/value.js';
import type { FileWrite } from './format.js';
import { partitionFolder } from './partitions.js';

/** Gives the path for the next file of a partition, whose folder it makes. */
export type FileNamer = (partition: readonly Value[]) => Promise<string>;

export function fileNamer(write: Omit<FileWrite, 'query'>, extension: string, settings: QuerySettings): FileNamer {
  const fields = write.fields.slice(write.fields.length - write.partitionCount);
  const id = randomUUID();
  let count = 0;
  return async (partition) => {
    const name = `part-${String(count++).padStart(5, '0')}-${id}${extension}`;
    const folder = path.join(write.folder, partitionFolder(fields, partition, settings));
    if (fields.length > 0) await mkdir(folder, { recursive: true });
    return path.join(folder, name);
  };
}
