/** Operators, conditionals and conversions. */
import type { FunctionRecord } from '../definition.js';
import { arithmeticOperators } from './arithmetic.js';
import { comparisonOperators } from './comparisons.js';
import { conditionalFunctions } from './conditionals.js';
import { conversionFunctions } from './conversions.js';
import { logicOperators } from './logic.js';
import { signFunctions } from './signs.js';

export const operatorFunctions: readonly FunctionRecord[] = [
  ...arithmeticOperators,
  ...signFunctions,
  ...comparisonOperators,
  ...logicOperators,
  ...conditionalFunctions,
  ...conversionFunctions,
];
