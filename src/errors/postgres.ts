/** Errors of the PostgreSQL dialect. */
import type { DataType } from '../types/data-type.js';
import { typeSql } from '../types/type-name.js';
import { entry } from './sql-error.js';

export const postgresErrors = {
  postgresSyntax: entry(
    'PARSE_SYNTAX_ERROR',
    '42601',
    (fault: string) => `${fault.charAt(0).toUpperCase()}${fault.slice(1)}.`,
  ),
  noSuchOperation: entry(
    'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE',
    '42883',
    (name: string, types: readonly DataType[]) =>
      `There is no ${name} for ${types.map(typeSql).join(' and ')}. Add a cast.`,
  ),
  unknownUnit: entry(
    'INVALID_EXTRACT_FIELD',
    '22023',
    (unit: string, type: DataType) => `${typeSql(type)} has no unit ${unit}.`,
  ),
  logarithmUndefined: entry(
    'INVALID_PARAMETER_VALUE.LOGARITHM',
    '2201E',
    () => 'Only a positive number has a logarithm.',
  ),
  powerUndefined: entry('INVALID_PARAMETER_VALUE.POWER', '2201F', () => 'This power or root is not a real number.'),
  outsideDomain: entry(
    'INVALID_PARAMETER_VALUE.DOUBLE',
    '22003',
    (name: string) => `The argument of ${name} is out of range.`,
  ),
  negativeLength: entry(
    'INVALID_PARAMETER_VALUE.LENGTH',
    '22011',
    () => 'The length of a substring cannot be negative.',
  ),
  badRegularExpression: entry(
    'INVALID_PARAMETER_VALUE.PATTERN',
    '2201B',
    (fault: string) => `The regular expression ${fault}.`,
  ),
  textAgainstTemplate: entry(
    'CANNOT_PARSE_TIMESTAMP',
    '22007',
    (text: string, field: string) => `'${text}' has no valid value for the ${field} of its template.`,
  ),
  templateFieldRange: entry(
    'DATETIME_FIELD_OUT_OF_BOUNDS',
    '22008',
    (text: string) => `A field of '${text}' is out of range.`,
  ),
};
