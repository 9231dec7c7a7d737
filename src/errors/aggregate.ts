/** Errors of aggregate and window functions. */
import { entry } from './sql-error.js';

export const aggregateErrors = {
  sumOverflow: entry(
    'ARITHMETIC_OVERFLOW',
    '22003',
    (type: string) => `The sum does not fit ${type}. Use try_sum to get NULL instead.`,
  ),
  intervalSumOverflow: entry('INTERVAL_ARITHMETIC_OVERFLOW', '22015', () => 'The sum of the intervals is too large.'),
  negativeFrequency: entry(
    'NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION',
    '22023',
    (value: string) => `A frequency cannot be ${value}.`,
  ),
  badWithinGroup: entry(
    'INVALID_WITHIN_GROUP_EXPRESSION',
    '42809',
    (name: string, fault: string) => `With WITHIN GROUP, ${name} ${fault}.`,
  ),
  negativeCounter: entry(
    'COUNTER_DIFF_NEGATIVE_COUNTER_VALUE',
    '22003',
    (value: string) => `A counter cannot be ${value}.`,
  ),
  counterStartDecreased: entry(
    'COUNTER_DIFF_START_TIME_DECREASED',
    '22023',
    () => 'The start time of a counter went back.',
  ),
  badBitmapPosition: entry(
    'INVALID_BITMAP_POSITION',
    '22003',
    (position: string, bits: number) => `A bitmap has ${bits} bits, so it has no position ${position}.`,
  ),
  vectorLengthsDiffer: entry(
    'VECTOR_DIMENSION_MISMATCH',
    '22000',
    (name: string) => `The vectors of ${name} differ in length.`,
  ),
};
