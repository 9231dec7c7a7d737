/** Functions about the session and the server. */
import type { FunctionRecord } from '../definition.js';

export const systemFunctions: readonly FunctionRecord[] = [];
