/** Functions on strings and bytes. */
import type { FunctionRecord } from '../definition.js';

export const textFunctions: readonly FunctionRecord[] = [];
