/** Mathematical and bitwise functions. */
import type { FunctionRecord } from '../definition.js';

export const mathFunctions: readonly FunctionRecord[] = [];
