// Compiles server/pgwire/kernel/ to WebAssembly. The compiler takes seconds to load, so the result is kept until a source changes.
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

const FOLDER = 'server/pgwire/kernel';
const CACHE = 'node_modules/.cache/flintwire';
const FLAGS = '-O3 --runtime stub --importMemory --noExportMemory --zeroFilledMemory --use abort='.split(' ');
/** V8 does not inline WebAssembly, and a call costs as much as writing a number. */
const LARGEST_INLINED = 200;

async function compile(file) {
  const { default: compiler } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const { error } = await compiler.main([`${FOLDER}/rows.ts`, ...FLAGS, '--outFile', file], process);
  if (error) throw error;
  const { BulkMemory, BulkMemoryOpt, NontrappingFPToInt, SignExt } = binaryen.Features;
  const module = binaryen.readBinary(readFileSync(file));
  module.setFeatures(BulkMemory | BulkMemoryOpt | NontrappingFPToInt | SignExt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(LARGEST_INLINED);
  module.optimize();
  writeFileSync(file, module.emitBinary());
}

export async function buildKernel(target) {
  const sources = readdirSync(FOLDER).map((file) => `${FOLDER}/${file}`);
  const hash = createHash('sha256');
  for (const file of ['scripts/kernel.mjs', 'package-lock.json', ...sources]) hash.update(readFileSync(file));
  const built = `${CACHE}/${hash.digest('hex')}.wasm`;
  if (!existsSync(built)) {
    const unfinished = `${CACHE}/${process.pid}.wasm`;
    mkdirSync(CACHE, { recursive: true });
    await compile(unfinished);
    renameSync(unfinished, built);
  }
  copyFileSync(built, target);
}
