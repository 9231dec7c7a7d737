/** Aggregate and window functions. */
import type { FunctionRecord } from '../definition.js';
import { bitAggregates } from './bits.js';
import { collectingAggregates } from './collecting.js';
import { countingAggregates } from './counting.js';
import { groupingFunctions, timeWindowFunctions } from './grouping.js';
import { histogramAggregates } from './histograms.js';
import { percentileAggregates } from './percentiles.js';
import { pickingAggregates } from './picking.js';
import { statisticalAggregates } from './statistics.js';
import { summingAggregates } from './sums.js';
import { windowFunctions } from './windows.js';

export const aggregateFunctions: readonly FunctionRecord[] = [
  ...countingAggregates,
  ...summingAggregates,
  ...pickingAggregates,
  ...statisticalAggregates,
  ...percentileAggregates,
  ...collectingAggregates,
  ...histogramAggregates,
  ...bitAggregates,
  ...groupingFunctions,
  ...timeWindowFunctions,
  ...windowFunctions,
];
