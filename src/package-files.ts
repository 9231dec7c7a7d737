/** Finds the package's own files, whether this code runs from the bundle or from source under the tests. */
import { createRequire } from 'node:module';
import path from 'node:path';

export function builtFile(name: string): string {
  const manifest = createRequire(import.meta.url).resolve('flintwire/package.json');
  return path.join(path.dirname(manifest), 'dist', name);
}

/** The built form of a `NAME.worker.ts`, to give to `new Worker` or `fork`. */
export function workerFile(name: string): string {
  return builtFile(`${name}.worker.js`);
}
