/** Mathematical and bitwise functions. */
import type { FunctionRecord } from '../definition.js';
import { baseFunctions } from './bases.js';
import { bitmapFunctions } from './bitmaps.js';
import { bitwiseFunctions } from './bitwise.js';
import { countingFunctions } from './counting.js';
import { randomFunctions } from './random.js';
import { realFunctions } from './real.js';
import { roundingFunctions } from './rounding.js';
import { vectorFunctions } from './vectors.js';

export const mathFunctions: readonly FunctionRecord[] = [
  ...realFunctions,
  ...roundingFunctions,
  ...countingFunctions,
  ...bitwiseFunctions,
  ...bitmapFunctions,
  ...baseFunctions,
  ...randomFunctions,
  ...vectorFunctions,
];
