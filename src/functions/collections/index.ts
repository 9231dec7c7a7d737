/** Functions on arrays, maps and structs, and the generators. */
import type { FunctionRecord } from '../definition.js';

export const collectionFunctions: readonly FunctionRecord[] = [];
