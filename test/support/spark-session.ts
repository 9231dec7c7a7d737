/** A library session on a data folder of its own, for the tests of one file. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { type DataFrame, SparkSession } from '../../src/index.js';

/** `folder` is empty, and holds the data folder. */
export async function useSpark(): Promise<{ spark: SparkSession; folder: string }> {
  const folder = mkdtempSync(path.join(tmpdir(), 'flintwire-library-'));
  const spark = await SparkSession.builder().config('dataDir', path.join(folder, 'data')).getOrCreate();
  afterAll(async () => {
    await spark.stop();
    rmSync(folder, { recursive: true });
  });
  return { spark, folder };
}

/** The rows as arrays. */
export async function tuples(frame: DataFrame): Promise<unknown[][]> {
  return (await frame.collect()).map((row) => Object.values(row));
}
