/** Aggregate and window functions. */
import type { FunctionRecord } from '../definition.js';

export const aggregateFunctions: readonly FunctionRecord[] = [];
