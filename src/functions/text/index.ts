/** Functions on strings and bytes. */
import type { FunctionRecord } from '../definition.js';
import { concatenationFunctions } from './concatenation.js';
import { letterCaseFunctions } from './letter-case.js';
import { likeFunctions } from './like.js';
import { measureFunctions } from './measures.js';
import { paddingFunctions } from './padding.js';
import { searchFunctions } from './search.js';
import { sliceFunctions } from './slices.js';

export const textFunctions: readonly FunctionRecord[] = [
  ...concatenationFunctions,
  ...letterCaseFunctions,
  ...likeFunctions,
  ...measureFunctions,
  ...paddingFunctions,
  ...searchFunctions,
  ...sliceFunctions,
];
