/** Errors that only ORC files give. */
import type { DataType } from '../types/data-type.js';
import { typeSql } from '../types/type-name.js';
import { entry } from './sql-error.js';

export const orcErrors = {
  orcTypeMismatch: entry(
    'FAILED_READ_FILE.NO_HINT',
    '42804',
    (path: string, column: string, stored: DataType, wanted: DataType) =>
      `Cannot read ${path}: ${column} has ${typeSql(stored)} values, which ORC does not convert to ${typeSql(wanted)}.`,
  ),
};
