/** The built library, in this process, for the benchmarks that need no server. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type * as Library from '../../src/index.js';
import { costOf, report } from './measure.js';

export async function withLibrary(
  work: (spark: Library.SparkSession, library: typeof Library) => Promise<void>,
): Promise<void> {
  const library = (await import(new URL('../../dist/index.js', import.meta.url).href)) as typeof Library;
  const dataDir = mkdtempSync(path.join(tmpdir(), 'flintwire-bench-'));
  const spark = await library.SparkSession.builder().config('dataDir', dataDir).create();
  try {
    await work(spark, library);
  } finally {
    await spark.stop();
    rmSync(dataDir, { recursive: true });
  }
}

/** Millions of rows a second, by the clock and by all threads' processor time, which other load changes little. */
export async function reportRates(
  what: string,
  rows: number,
  runs: number,
  work: () => Promise<unknown>,
): Promise<void> {
  const { elapsed, processor } = await costOf(runs, work);
  report(what, rows / 1000 / elapsed, rows / 1000 / processor);
}
