/** Functions on dates, times and intervals. */
import type { FunctionRecord } from '../definition.js';

export const datetimeFunctions: readonly FunctionRecord[] = [];
