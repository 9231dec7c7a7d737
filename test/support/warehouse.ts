/** Looks at a server's warehouse from outside, as Spark or an operator would. */
import { readdirSync } from 'node:fs';
import path from 'node:path';
import type pg from 'pg';
import { expect } from 'vitest';
import { rowsOf } from './server.js';

/** Long enough for background work on a busy machine. A test goes on as soon as its condition holds. */
export const EVENTUALLY = { timeout: 30_000, interval: 25 };

/** The names of the files at any depth in a folder, in order. */
export function filesIn(folder: string): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.flatMap((entry) => (entry.isFile() ? [entry.name] : [])).sort();
}

export async function locationOf(client: pg.Client, table: string): Promise<string> {
  const rows = await rowsOf(client, `DESCRIBE EXTENDED ${table}`);
  return String(rows.find(([name]) => name === 'Location')?.[1]).replace(/^file:/, '');
}

/** The names of the files that a query of the table reads. */
export async function liveFiles(client: pg.Client, table: string): Promise<string[]> {
  return (await rowsOf(client, `SELECT DISTINCT _metadata.file_name FROM ${table}`)).flat().map(String).sort();
}

/** Waits until the warehouse has each live file of the tables twice, in the store and in its table's folder, and no other. */
export async function expectNoStrayFiles(client: pg.Client, dataDir: string, tables: readonly string[]): Promise<void> {
  const differences = async (): Promise<string[]> => {
    const wanted: string[] = [];
    for (const table of tables) wanted.push(...(await liveFiles(client, table)));
    const found = filesIn(path.join(dataDir, 'warehouse'));
    const misplaced = (name: string): boolean => found.filter((other) => other === name).length !== 2;
    const strays = found.filter((name) => !wanted.includes(name));
    return [...strays.map((name) => `stray ${name}`), ...wanted.filter(misplaced).map((name) => `misplaced ${name}`)];
  };
  await expect.poll(differences, EVENTUALLY).toEqual([]);
}
