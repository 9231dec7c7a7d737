// Bundles the command, the library, each `*.worker.ts` and the console into dist/, beside the kernel. A few files load much
// faster than hundreds.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { buildKernel } from './kernel.mjs';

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
  // It writes constants in place, where a bundle would make variables of them. Names and lines stay readable.
  minifySyntax: true,
  sourcemap: true,
  logLevel: 'warning',
});

await buildKernel('dist/kernel.wasm');

const { metafile } = await build({
  entryPoints: ['main.ts', 'index.html', 'icon.svg'].map((file) => `server/console/${file}`),
  outdir: 'dist/console',
  loader: { '.html': 'copy', '.svg': 'copy' },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  metafile: true,
  logLevel: 'warning',
});

// The console holds copies of other packages, whose licences must go with them.
const copied = Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
const licences = [...new Set(copied)].map(
  (folder) => `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/LICENSE`, 'utf8')}`,
);
writeFileSync('dist/console/LICENSES.txt', licences.join('\n\n'));
