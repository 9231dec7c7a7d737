/**
 * What names and operators mean in the PostgreSQL dialect, where that is not what they mean in Spark. In that dialect the
 * analyzer looks here first. docs/postgres-dialect.md lists them.
 */
import type { FunctionRecord } from '../definition.js';
import { aggregateMeanings } from './aggregates.js';
import { arithmeticMeanings } from './arithmetic.js';
import { arrayMeanings } from './arrays.js';
import { castRecords } from './casts.js';
import { comparisonMeanings } from './comparisons.js';
import { datetimeFieldMeanings } from './datetime-fields.js';
import { datetimeMeanings } from './datetimes.js';
import { formattingMeanings } from './formatting.js';
import { intervalRecords } from './intervals.js';
import { jsonMeanings } from './json.js';
import { mathMeanings } from './math.js';
import { patternMeanings } from './patterns.js';
import { seriesMeanings } from './series.js';
import { stringMeanings } from './strings.js';

export const postgresFunctions: readonly FunctionRecord[] = [
  ...aggregateMeanings,
  ...arithmeticMeanings,
  ...arrayMeanings,
  ...castRecords,
  ...comparisonMeanings,
  ...datetimeFieldMeanings,
  ...datetimeMeanings,
  ...formattingMeanings,
  ...intervalRecords,
  ...jsonMeanings,
  ...mathMeanings,
  ...patternMeanings,
  ...seriesMeanings,
  ...stringMeanings,
];
