/** Errors of databases, tables and writes. Names are given as they are to be shown. */
import type { DataType } from '../types/data-type.js';
import { typeSql } from '../types/type-name.js';
import { entry, SqlError } from './sql-error.js';

const list = (names: readonly string[]): string => names.join(', ');

const objectErrors = {
  catalogNotFound: entry(
    'CATALOG_NOT_FOUND',
    '3D000',
    (name: string) => `No catalog is named ${name}. The only one is spark_catalog.`,
  ),
  databaseNotFound: entry('SCHEMA_NOT_FOUND', '3F000', (name: string) => `No database is named ${name}.`),
  databaseExists: entry('SCHEMA_ALREADY_EXISTS', '42P06', (name: string) => `The database ${name} exists already.`),
  databaseNotEmpty: entry(
    'SCHEMA_NOT_EMPTY',
    '2BP01',
    (name: string) => `The database ${name} is not empty. Add CASCADE to drop all that is in it.`,
  ),
  dependentViewExists: entry(
    'DEPENDENT_OBJECTS_EXIST',
    '2BP01',
    (view: string) => `The view ${view} reads what is being dropped. Add CASCADE to drop it too.`,
  ),
  databaseNameReserved: entry('RESERVED_DATABASE_NAME', '42939', (name: string) => `The name ${name} is reserved.`),
  defaultDatabaseDropped: entry(
    'UNSUPPORTED_FEATURE.DROP_DATABASE',
    '0A000',
    () => 'The default database always stays.',
  ),
  nameHasTooManyParts: entry(
    'REQUIRES_SINGLE_PART_NAMESPACE',
    '42601',
    (name: string) => `${name} has too many parts: a name is at most spark_catalog.database.object.`,
  ),
  invalidObjectName: entry(
    'INVALID_SCHEMA_OR_RELATION_NAME',
    '42602',
    (limit: number) => `A name must have from 1 to ${limit} characters, and no NUL among them.`,
  ),
  relationMissing: entry('TABLE_OR_VIEW_NOT_FOUND', '42P01', (name: string) => `No table or view is named ${name}.`),
  relationExists: entry(
    'TABLE_OR_VIEW_ALREADY_EXISTS',
    '42P07',
    (name: string) => `A table or view is already named ${name}.`,
  ),
  temporaryRelationExists: entry(
    'TEMP_TABLE_OR_VIEW_ALREADY_EXISTS',
    '42P07',
    (name: string) => `A temporary table or view is already named ${name}.`,
  ),
  temporaryNameQualified: entry(
    'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS',
    '42P16',
    (name: string) => `A temporary table or view is in no database, so it cannot be named ${name}.`,
  ),
  tableExpected: entry(
    'EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE',
    '42809',
    (name: string, operation: string) => `${operation} needs a table, and ${name} is a view.`,
  ),
  alterViewExpected: entry(
    'EXPECT_TABLE_NOT_VIEW.USE_ALTER_VIEW',
    '42809',
    (name: string) => `${name} is a view. Change it with ALTER VIEW.`,
  ),
  renameAcrossDatabases: entry(
    'RENAME_TABLE_SOURCE_DESTINATION_DATABASE_MISMATCH',
    '3F000',
    (from: string, to: string) => `A rename cannot move anything from the database ${from} to ${to}.`,
  ),
  reservedProperty: (owner: 'TABLE' | 'NAMESPACE', key: string): SqlError =>
    new SqlError(`UNSUPPORTED_FEATURE.SET_${owner}_PROPERTY`, '0A000', `The property ${key} is reserved.`),
};

const definitionErrors = {
  tableOperationUnsupported: entry(
    'UNSUPPORTED_FEATURE.TABLE_OPERATION',
    '0A000',
    (operation: string, table: string) => `${operation} is not supported for ${table}.`,
  ),
  tableColumnRepeated: entry(
    'COLUMN_ALREADY_EXISTS',
    '42701',
    (name: string) => `There is already a column named ${name}.`,
  ),
  tableColumnMissing: entry(
    'UNRESOLVED_COLUMN.WITH_SUGGESTION',
    '42703',
    (name: string, columns: readonly string[]) => `No column is named ${name}. There are: ${list(columns)}.`,
  ),
  tableFieldMissing: entry(
    'FIELD_NOT_FOUND',
    '42703',
    (name: string, parent: string) => `${parent} has no field ${name}.`,
  ),
  analyzedColumnMissing: entry('COLUMN_NOT_FOUND', '42703', (name: string) => `No column is named ${name}.`),
  tableWithoutColumns: entry(
    'UNABLE_TO_INFER_SCHEMA',
    '42P16',
    () => 'A table needs columns: list them, or give a query or a LOCATION that has files.',
  ),
  columnTypeFixed: entry(
    'NOT_SUPPORTED_CHANGE_COLUMN',
    '0A000',
    (name: string, from: DataType, to: DataType) =>
      `The column ${name} cannot change from ${typeSql(from)} to ${typeSql(to)}. Use CREATE OR REPLACE TABLE … AS SELECT.`,
  ),
  /** `variant` is Spark's sub-condition, such as `NOT_CONSTANT`. */
  invalidColumnDefault: (variant: string, column: string, fault: string): SqlError =>
    new SqlError(`INVALID_DEFAULT_VALUE.${variant}`, '42P16', `The default of ${column} ${fault}.`),
  externalTableWithoutLocation: entry(
    'CREATE_EXTERNAL_TABLE_WITHOUT_LOCATION',
    '42601',
    () => 'An external table needs a LOCATION.',
  ),
  tableLocationRepeated: entry(
    'DUPLICATE_CLAUSES',
    '42601',
    () => 'Give the folder as LOCATION or as the option path, not both.',
  ),
  tableLocationNotEmpty: entry(
    'CREATE_TABLE_AS_SELECT_NON_EMPTY_DIRECTORY',
    '42P16',
    (folder: string) => `${folder} already has files, which the new table would replace. Choose an empty folder.`,
  ),
  externalTableTruncated: entry(
    'CANNOT_TRUNCATE_EXTERNAL_TABLE',
    '0A000',
    (name: string) => `${name} is an external table, whose files TRUNCATE does not delete.`,
  ),
  invalidCacheOption: entry(
    'INVALID_PARAMETER_VALUE.STORAGE_LEVEL',
    '22023',
    (level: string) => `${level} is not a storage level.`,
  ),
};

const partitionErrors = {
  onlyPartitionColumns: entry(
    'ALL_PARTITION_COLUMNS_NOT_ALLOWED',
    '42P16',
    () => 'A table needs a column that is not a partition column.',
  ),
  partitionColumnUndefined: entry(
    'COLUMN_NOT_DEFINED_IN_TABLE',
    '42703',
    (name: string) => `The table has no column ${name} to be partitioned by.`,
  ),
  partitionColumnTypeInvalid: entry(
    'INVALID_PARTITION_COLUMN_DATA_TYPE',
    '0A000',
    (name: string, type: DataType) => `${name} is ${typeSql(type)}, which a partition column cannot be.`,
  ),
  partitionColumnAltered: entry(
    'CANNOT_ALTER_PARTITION_COLUMN',
    '42P16',
    (name: string) => `${name} is a partition column, which cannot be changed this way.`,
  ),
  notPartitioned: entry(
    'NOT_A_PARTITIONED_TABLE',
    '42809',
    (name: string) => `The table ${name} has no partition columns.`,
  ),
  notPartitionColumn: entry(
    'PARTITIONS_NOT_FOUND',
    '42703',
    (column: string, table: string) => `${column} is not a partition column of ${table}.`,
  ),
  partitionColumnRepeated: entry('DUPLICATE_KEY', '42701', (column: string) => `PARTITION names ${column} twice.`),
  partitionIncomplete: entry(
    'INVALID_PARTITION_OPERATION.INCOMPLETE_SPECIFICATION',
    '42601',
    (columns: readonly string[]) => `PARTITION must give a value for each of ${list(columns)}.`,
  ),
  partitionMissing: entry(
    'PARTITIONS_NOT_FOUND',
    '42704',
    (partition: string, table: string) => `The table ${table} has no partition ${partition}.`,
  ),
  partitionExists: entry(
    'PARTITIONS_ALREADY_EXIST',
    '42710',
    (partition: string, table: string) => `The table ${table} already has the partition ${partition}.`,
  ),
  optimizeByDataColumn: entry(
    'INVALID_PARTITION_OPERATION.NOT_A_PARTITION_PREDICATE',
    '42P10',
    () => 'The WHERE of OPTIMIZE may read only partition columns.',
  ),
};

const writeErrors = {
  insertArityMismatch: (table: string, expected: readonly string[], given: number): SqlError =>
    new SqlError(
      `INSERT_COLUMN_ARITY_MISMATCH.${given > expected.length ? 'TOO_MANY' : 'NOT_ENOUGH'}_DATA_COLUMNS`,
      '42601',
      `The rows have ${given} column(s), and ${table} expects ${expected.length}: ${list(expected)}.`,
    ),
  /** `variant` is Spark's sub-condition, such as `EXTRA_COLUMNS`. */
  incompatibleData: (variant: string, table: string, fault: string): SqlError =>
    new SqlError(`INCOMPATIBLE_DATA_FOR_TABLE.${variant}`, '42804', `The rows do not fit ${table}: ${fault}.`),
  nullInNotNullColumn: entry(
    'NOT_NULL_ASSERT_VIOLATION',
    '23502',
    (column: string) => `The column ${column} cannot hold NULL.`,
  ),
  assignmentRepeated: entry(
    'DATATYPE_MISMATCH.INVALID_ROW_LEVEL_OPERATION_ASSIGNMENTS',
    '42601',
    (column: string) => `${column} is assigned more than once.`,
  ),
  folderNotWritable: entry(
    'CANNOT_WRITE_TO_LOCATION',
    '58030',
    (folder: string) => `${folder} is not a folder that can be written in.`,
  ),
  mergeMatchesTwice: entry(
    'MERGE_CARDINALITY_VIOLATION',
    '21000',
    () => 'A row of the table matches several rows of the source. Remove the duplicates from the source.',
  ),
};

export const tableErrors = { ...objectErrors, ...definitionErrors, ...partitionErrors, ...writeErrors };
