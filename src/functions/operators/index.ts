/** Arithmetic, comparison, logic and conditionals. */
import type { FunctionRecord } from '../definition.js';

export const operatorFunctions: readonly FunctionRecord[] = [];
