/** Functions about the session and the server. */
import type { FunctionRecord } from '../definition.js';
import { assertionFunctions } from './assertions.js';
import { identityFunctions } from './identity.js';
import { leftOutFunctions } from './left-out.js';
import { rowIdentityFunctions } from './row-identity.js';
import { sessionControlFunctions } from './session-control.js';

export const systemFunctions: readonly FunctionRecord[] = [
  ...[...identityFunctions, ...sessionControlFunctions].map((record) => ({ ...record, aboutSession: true })),
  ...assertionFunctions,
  ...rowIdentityFunctions,
  ...leftOutFunctions,
];
