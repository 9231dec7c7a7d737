/** Functions on dates, times and intervals. */
import type { FunctionRecord } from '../definition.js';
import { datetimeOperations } from './datetime-operations.js';
import { intervalOperations, intervalSign } from './interval-operations.js';

export const datetimeFunctions: readonly FunctionRecord[] = [
  ...datetimeOperations,
  ...intervalOperations,
  intervalSign,
];
