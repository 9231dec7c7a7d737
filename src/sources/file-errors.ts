/** Puts the failures of the file system and of decompression into our own words. */
import { errors } from '../errors/index.js';

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied.',
  EPERM: 'permission is denied.',
  ENOENT: 'it no longer exists.',
  ENOSPC: 'the disk is full.',
  EDQUOT: 'the disk quota is used up.',
  EFBIG: 'a file would be too large.',
  EROFS: 'the file system is read-only.',
  ENOTDIR: 'a part of the path is not a folder.',
  EEXIST: 'a file stands where a folder is needed.',
  ELOOP: 'its links form a loop.',
  ENAMETOOLONG: 'a name is too long.',
  EMFILE: 'too many files are open.',
  Z_DATA_ERROR: 'its compressed data is damaged.',
  Z_BUF_ERROR: 'its compressed data is cut short.',
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'errno' in error && 'code' in error ? String(error.code) : undefined;
}

function reasonOf(error: unknown): string | undefined {
  const code = errorCode(error);
  return code === undefined ? undefined : (REASONS[code] ?? `the system reports ${code}.`);
}

/** What to throw for an error met while reading. One that is not the system's is given back. */
export function readFailure(error: unknown, path: string): unknown {
  const reason = reasonOf(error);
  return reason === undefined ? error : errors.unreadableFile(path, reason);
}

export function writeFailure(error: unknown): unknown {
  const reason = reasonOf(error);
  return reason === undefined ? error : errors.writeFailed(reason);
}
