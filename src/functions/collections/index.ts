/** Functions on arrays, maps and structs, and the generators. */
import type { FunctionRecord } from '../definition.js';
import { accessFunctions } from './access.js';
import { arrayBuilders } from './array-builders.js';
import { arrayEdits } from './array-edits.js';
import { arraySearches } from './array-searches.js';
import { arraySorts } from './array-sorts.js';
import { generators } from './generators.js';
import { higherOrderFunctions } from './higher-order.js';
import { mapLambdas } from './map-lambdas.js';
import { mapFunctions } from './maps.js';
import { structFunctions } from './structs.js';

export const collectionFunctions: readonly FunctionRecord[] = [
  ...accessFunctions,
  ...arrayBuilders,
  ...arrayEdits,
  ...arraySearches,
  ...arraySorts,
  ...higherOrderFunctions,
  ...mapFunctions,
  ...mapLambdas,
  ...structFunctions,
  ...generators,
];
