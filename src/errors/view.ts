/** Errors of views and SQL functions, and of SHOW and DESCRIBE. Names are given as they are to be shown. */
import { entry, SqlError } from './sql-error.js';

const definitionErrors = {
  viewExpected: entry(
    'EXPECT_VIEW_NOT_TABLE.NO_ALTERNATIVE',
    '42809',
    (name: string, operation: string) => `${operation} needs a view, and ${name} is a table.`,
  ),
  dropViewOfTable: entry(
    'WRONG_COMMAND_FOR_OBJECT_TYPE',
    '42809',
    (name: string) => `${name} is a table. Remove it with DROP TABLE.`,
  ),
  storedViewExpected: entry(
    'EXPECT_PERMANENT_VIEW_NOT_TEMP',
    '42809',
    (name: string, operation: string) => `${operation} needs a stored view, and ${name} is temporary.`,
  ),
  viewColumnCount: (name: string, named: number, given: number): SqlError =>
    new SqlError(
      `CREATE_VIEW_COLUMN_ARITY_MISMATCH.${given > named ? 'TOO_MANY' : 'NOT_ENOUGH'}_DATA_COLUMNS`,
      '42601',
      `The view ${name} names ${named} column(s), and its query gives ${given}.`,
    ),
  recursiveView: entry('RECURSIVE_VIEW', '42P17', (name: string) => `The view ${name} would read itself.`),
  temporaryInStoredDefinition: entry(
    'INVALID_TEMP_OBJ_REFERENCE',
    '42P16',
    (name: string, kind: string, used: string) =>
      `${name} would outlive the temporary ${kind} ${used} that it uses. Make both TEMPORARY, or neither.`,
  ),
  parameterInDefinition: entry(
    'UNSUPPORTED_FEATURE.PARAMETER_MARKER_IN_UNEXPECTED_STATEMENT',
    '0A000',
    (name: string) => `The definition of ${name} cannot hold a parameter marker.`,
  ),
  temporaryObjectQualified: entry(
    'INVALID_TEMP_OBJ_QUALIFIER',
    '42602',
    (name: string) => `A temporary view or function is in no database, so it cannot be named ${name}.`,
  ),
};

const functionErrors = {
  functionExists: entry(
    'ROUTINE_ALREADY_EXISTS',
    '42723',
    (name: string) => `A function is already named ${name}. Add OR REPLACE to change it.`,
  ),
  functionMissing: entry('ROUTINE_NOT_FOUND', '42883', (name: string) => `No function is named ${name}.`),
  builtInFunctionDropped: entry(
    'FORBIDDEN_OPERATION',
    '42809',
    (name: string) => `${name} is a built-in function, which cannot be dropped.`,
  ),
  storedFunctionExpected: entry(
    'EXPECT_PERSISTENT_FUNCTION_NOT_TEMP',
    '42809',
    (name: string) => `${name} is temporary. Remove it with DROP TEMPORARY FUNCTION.`,
  ),
  recursiveFunction: entry('CYCLIC_FUNCTION_REFERENCE', '42P17', (name: string) => `${name} would call itself.`),
  functionParameterRepeated: entry(
    'DUPLICATE_ROUTINE_PARAMETER_NAMES',
    '42P13',
    (parameter: string) => `Two parameters are named ${parameter}.`,
  ),
  functionColumnRepeated: entry(
    'DUPLICATE_ROUTINE_RETURNS_COLUMNS',
    '42P13',
    (column: string) => `The function returns two columns named ${column}.`,
  ),
  /** `variant` is Spark's sub-condition, such as `NOT_A_VALID_DEFAULT_EXPRESSION`. */
  invalidFunction: (variant: string, reason: string): SqlError =>
    new SqlError(`USER_DEFINED_FUNCTIONS.${variant}`, '42P13', reason),
  boundedStringInFunction: entry(
    'UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING',
    '0A000',
    () => 'A function cannot take or return CHAR or VARCHAR. Use STRING.',
  ),
  functionReadsData: entry(
    'INVALID_SQL_FUNCTION_DATA_ACCESS',
    '42P13',
    (name: string) => `${name} reads a table or view, so it must say READS SQL DATA and not CONTAINS SQL.`,
  ),
};

const inspectionErrors = {
  conflictingDatabases: entry(
    'SHOW_COLUMNS_WITH_CONFLICT_NAMESPACE',
    '42601',
    (first: string, second: string) => `SHOW COLUMNS names two databases: ${first} and ${second}.`,
  ),
  noPartitionsToShow: entry(
    'INVALID_PARTITION_OPERATION.PARTITION_SCHEMA_IS_EMPTY',
    '42809',
    (name: string) => `The table ${name} has no partition columns.`,
  ),
  partitionOfView: entry('FORBIDDEN_OPERATION', '42809', (name: string) => `${name} is a view, and has no partitions.`),
  jsonNeedsExtended: entry(
    'DESCRIBE_JSON_NOT_EXTENDED',
    '0A000',
    () => 'AS JSON needs DESCRIBE EXTENDED, and no column.',
  ),
};

export const viewErrors = { ...definitionErrors, ...functionErrors, ...inspectionErrors };
