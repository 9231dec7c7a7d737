/** Functions on dates, times and intervals. */
import type { FunctionRecord } from '../definition.js';
import { constructionFunctions } from './construction.js';
import { currentFunctions } from './current.js';
import { datetimeOperations } from './datetime-operations.js';
import { dayFunctions } from './days.js';
import { epochFunctions } from './epoch.js';
import { extract } from './extract.js';
import { fieldFunctions } from './fields.js';
import { formattingFunctions } from './formatting.js';
import { intervalConstructionFunctions } from './interval-construction.js';
import { intervalOperations, intervalSign } from './interval-operations.js';
import { parsingFunctions } from './parsing.js';
import { temporalSequence } from './sequence.js';
import { truncationFunctions } from './truncation.js';
import { unitFunctions } from './units.js';
import { timeWindows } from './windows.js';
import { zoneFunctions } from './zones.js';

export const datetimeFunctions: readonly FunctionRecord[] = [
  ...currentFunctions,
  ...constructionFunctions,
  ...intervalConstructionFunctions,
  ...fieldFunctions,
  extract,
  ...dayFunctions,
  ...unitFunctions,
  ...truncationFunctions,
  ...epochFunctions,
  ...zoneFunctions,
  ...formattingFunctions,
  ...parsingFunctions,
  ...datetimeOperations,
  ...intervalOperations,
  intervalSign,
  temporalSequence,
  timeWindows,
];
