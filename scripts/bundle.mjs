// Bundles the command, the library and each `*.worker.ts` into dist/. A few files load much faster than hundreds.
import { readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const workers = ['src', 'server']
  .flatMap((root) => readdirSync(root, { recursive: true }).map((file) => path.join(root, file)))
  .filter((file) => file.endsWith('.worker.ts'))
  .map((file) => [path.basename(file, '.ts'), file]);

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: { cli: 'server/cli/main.ts', index: 'src/index.ts', ...Object.fromEntries(workers) },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
  sourcemap: true,
  logLevel: 'warning',
});
