/** Timing, and the table that the benchmarks print. */
import { readFileSync } from 'node:fs';

export async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function percentile(values: readonly number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(Math.floor(values.length * fraction), values.length - 1)] ?? NaN;
}

export const median = (values: readonly number[]): number => percentile(values, 0.5);
export const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export async function timesOf(runs: number, work: () => Promise<unknown>): Promise<number[]> {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await milliseconds(work));
  return times;
}

/** The median time of each piece of work. They take turns, so that a slow moment of the machine's falls on all alike. */
export async function mediansOf(runs: number, works: readonly (() => Promise<unknown>)[]): Promise<number[]> {
  const times = works.map((): number[] => []);
  for (let run = 0; run < runs; run++)
    for (const [i, work] of works.entries()) times[i]?.push(await milliseconds(work));
  return times.map(median);
}

function ownProcessorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The median elapsed time of the work, and its mean processor time, by default in this process. */
export async function costOf(
  runs: number,
  work: () => Promise<unknown>,
  processorTime = ownProcessorTime,
): Promise<{ elapsed: number; processor: number }> {
  const before = processorTime();
  const elapsed = median(await timesOf(runs, work));
  return { elapsed, processor: (processorTime() - before) / runs };
}

/** `VmRSS` is the process's memory now and `VmHWM` its peak. Linux only. */
export function megabytes(pid: number, field: 'VmRSS' | 'VmHWM'): number {
  return Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;
}

export function report(what: string, ...cells: readonly (number | string)[]): void {
  const shown = (cell: number | string): string =>
    typeof cell === 'string' ? cell : cell.toFixed(cell < 1 ? 3 : cell < 100 ? 2 : 0);
  console.log(what.slice(0, 62).padEnd(62) + cells.map((cell) => shown(cell).padStart(12)).join(''));
}
