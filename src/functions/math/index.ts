/** Mathematical and bitwise functions. */
import type { FunctionRecord } from '../definition.js';
import { baseFunctions } from './bases.js';
import { bitwiseFunctions } from './bitwise.js';
import { countingFunctions } from './counting.js';
import { realFunctions } from './real.js';
import { roundingFunctions } from './rounding.js';

export const mathFunctions: readonly FunctionRecord[] = [
  ...realFunctions,
  ...roundingFunctions,
  ...countingFunctions,
  ...bitwiseFunctions,
  ...baseFunctions,
];
