/** How the reader reports a file that breaks the format. Its parts do not know which file they work on. */
import { errors } from '../../errors/index.js';
import { readFailure } from '../file-errors.js';

/** The message completes "it is damaged: …". */
export class Damage extends Error {}

/** What to throw for an error met while reading a file. */
export function orcFailure(error: unknown, path: string): unknown {
  if (error instanceof Damage) return errors.unreadableFile(path, `it is damaged: ${error.message}.`);
  return readFailure(error, path);
}
