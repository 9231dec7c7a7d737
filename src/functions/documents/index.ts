/** Functions on JSON, CSV, XML and VARIANT. */
import type { FunctionRecord } from '../definition.js';

export const documentFunctions: readonly FunctionRecord[] = [];
