/**
 * Bounds work that can grow faster than its input. Our own code runs on the main thread, a batch of rows at a time, and
 * nothing else is served, not even a request to cancel, until the batch is done.
 */
import { LIMITS } from '../../limits.js';

/** Work in proportion to the input is never refused. */
const STEPS_PER_CHARACTER = 16;

let remaining: number | undefined;

/** Adds a value's share to the steps that the current batch may take. */
export function allowFor(characters: number): void {
  // A batch runs without a break, so a microtask runs exactly when it has ended.
  if (remaining === undefined) queueMicrotask(() => (remaining = undefined));
  remaining = (remaining ?? LIMITS.matchingSteps) + (characters + 1) * STEPS_PER_CHARACTER;
}

/** False once the steps have run out. */
export function spend(steps: number): boolean {
  if (remaining === undefined) allowFor(0);
  remaining = (remaining ?? 0) - steps;
  return remaining >= 0;
}
