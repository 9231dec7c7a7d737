/** Errors of arrays, maps, structs and generators. */
import { entry } from './sql-error.js';

export const collectionErrors = {
  arrayIndexOutOfBounds: entry(
    'INVALID_ARRAY_INDEX',
    '2202E',
    (index: string, length: string) =>
      `An array of ${length} element(s) has no index ${index}. Use get to have NULL instead.`,
  ),
  arrayPositionOutOfBounds: entry(
    'INVALID_ARRAY_INDEX_IN_ELEMENT_AT',
    '2202E',
    (position: string, length: string) =>
      `An array of ${length} element(s) has no position ${position}. Use try_element_at to have NULL instead.`,
  ),
  arrayPositionZero: entry(
    'INVALID_INDEX_OF_ZERO',
    '2202E',
    () => 'Positions count from 1, or back from -1; there is no position 0.',
  ),
  arrayTooLong: entry(
    'COLLECTION_SIZE_LIMIT_EXCEEDED',
    '54000',
    (name: string, limit: number) => `${name} would build an array of more than ${limit} elements.`,
  ),
  sequenceStepAway: entry(
    'ILLEGAL_SEQUENCE_BOUNDARIES',
    '22023',
    () => 'The step of sequence does not lead from its start to its stop.',
  ),
  comparatorGaveNull: entry(
    'COMPARATOR_RETURNS_NULL',
    '22004',
    () => 'The comparator of array_sort gave NULL. It must give a number.',
  ),
  nullMapKey: entry('NULL_MAP_KEY', '22004', () => 'A key of a map cannot be NULL.'),
  repeatedMapKey: entry(
    'DUPLICATED_MAP_KEY',
    '22023',
    () => 'A map has the same key twice. SET spark.sql.mapKeyDedupPolicy = LAST_WIN keeps the last value.',
  ),
  mapSidesDiffer: entry(
    'MAP_KEY_VALUE_DIFF_SIZES',
    '2202E',
    () => 'The keys and the values of a map differ in number.',
  ),
};
