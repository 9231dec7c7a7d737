/** Finds the package's own files, whether this code runs from the bundle or from source under the tests. */
import { createRequire } from 'node:module';
import path from 'node:path';

/** The built form of a `NAME.worker.ts`, to give to `new Worker` or `fork`. */
export function workerFile(name: string): string {
  const manifest = createRequire(import.meta.url).resolve('flintwire/package.json');
  return path.join(path.dirname(manifest), 'dist', `${name}.worker.js`);
}
