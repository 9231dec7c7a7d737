/** Errors of reading and writing data sources. */
import type { DataType } from '../types/data-type.js';
import { typeSql } from '../types/type-name.js';
import { entry } from './sql-error.js';

export const sourceErrors = {
  formatNotFound: entry(
    'DATA_SOURCE_NOT_FOUND',
    '42704',
    (name: string, formats: readonly string[]) => `No format is named ${name}. Use one of ${formats.join(', ')}.`,
  ),
  invalidOption: entry(
    'INVALID_OPTIONS.VALUE',
    '22023',
    (name: string, value: string, expected: string) => `The option ${name} must be ${expected}, but it is '${value}'.`,
  ),
  conflictingOptions: entry('INVALID_OPTIONS.CONFLICT', '22023', (reason: string) => reason),
  codecNotAvailable: entry(
    'CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION',
    '0A000',
    (codec: string, codecs: readonly string[]) =>
      `The compression ${codec} is not available. Use ${codecs.join(', ')}.`,
  ),

  pathNotFound: entry('PATH_NOT_FOUND', '58P01', (path: string) => `No file or folder is at ${path}.`),
  invalidPath: entry('INVALID_PATH', '22023', (path: string, reason: string) => `The path '${path}' ${reason}.`),
  pathNotAllowed: entry(
    'PATH_NOT_ALLOWED',
    '42501',
    (path: string) => `${path} is outside the folders that this server may use. Start it with --allow-path FOLDER.`,
  ),
  pathInDataFolder: entry(
    'PATH_NOT_ALLOWED',
    '42501',
    (path: string) => `${path} is, holds or lies in the server's data folder. Use another folder.`,
  ),
  pathExists: entry('PATH_ALREADY_EXISTS', '58P02', (path: string) => `${path} exists. Overwrite it, or append to it.`),
  folderWriteInTransaction: entry(
    'ACTIVE_TRANSACTION',
    '25001',
    () => 'A write to a folder cannot be rolled back, so it cannot follow BEGIN. Commit first, or turn autocommit on.',
  ),
  partitionColumnMissing: entry(
    'PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA',
    '42703',
    (name: string) => `The rows have no column ${name} to partition by.`,
  ),
  conflictingPartitions: entry(
    'CONFLICTING_PARTITION_COLUMN_NAMES',
    '22000',
    (first: string, second: string) =>
      `${first} and ${second} lie under different partition columns. Read them apart, or set recursiveFileLookup.`,
  ),
  invalidPartitionValue: entry(
    'INVALID_PARTITION_VALUE',
    '22P02',
    (value: string, column: string, type: DataType) =>
      `A folder gives the partition column ${column} the value '${value}', which is not a valid ${typeSql(type)}.`,
  ),
  partitionValueTooLong: entry(
    'INVALID_PARTITION_VALUE',
    '22001',
    (column: string, limit: number) =>
      `A value of the partition column ${column} is too long: the name of its folder may have ${limit} bytes.`,
  ),
  unpartitionableType: entry(
    'INVALID_PARTITION_COLUMN_DATA_TYPE',
    '0A000',
    (column: string, type: DataType) => `${column} is ${typeSql(type)}, which a folder's name cannot hold.`,
  ),

  schemaNotInferred: entry(
    'UNABLE_TO_INFER_SCHEMA',
    '42P16',
    (format: string) => `There is no ${format} data to find the columns from. Check the path, or list the columns.`,
  ),
  schemasNotMerged: entry(
    'CANNOT_MERGE_SCHEMAS',
    '42804',
    (column: string, first: DataType, second: DataType) =>
      `${column} is ${typeSql(first)} in one file and ${typeSql(second)} in another, so their schemas do not merge.`,
  ),
  repeatedFileColumn: entry(
    'COLUMN_ALREADY_EXISTS',
    '42701',
    (name: string) => `A file cannot have two columns or fields named ${name}. Rename one of them.`,
  ),
  typeNotStorable: entry(
    'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    '0A000',
    (format: string, column: string, type: DataType) =>
      `The ${format} format cannot hold the column ${column}, which is ${typeSql(type)}.`,
  ),
  emptySchemaNotStorable: entry(
    'EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE',
    '0A000',
    (format: string) => `A ${format} file needs at least one column, and each of its structs at least one field.`,
  ),

  unreadableFile: entry(
    'FAILED_READ_FILE.NO_HINT',
    '22P04',
    (path: string, reason: string) => `Cannot read ${path}: ${reason}`,
  ),
  malformedRecord: entry(
    'FAILED_READ_FILE.NO_HINT',
    '22P04',
    (place: string, fault: string) =>
      `The record at ${place} is malformed: ${fault}. The mode is FAILFAST; PERMISSIVE gives NULL instead.`,
  ),
  malformedWhileInferring: entry(
    'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION',
    '22P04',
    (place: string) => `The record at ${place} is not a JSON object. The mode is FAILFAST; PERMISSIVE reads on.`,
  ),
  corruptColumnType: entry(
    'INVALID_CORRUPT_RECORD_TYPE',
    '42804',
    (name: string, type: DataType) => `${name} holds malformed records, so it must be STRING, not ${typeSql(type)}.`,
  ),
  recordTooLong: entry(
    'LIMIT_EXCEEDED',
    '54000',
    (path: string, limit: number) =>
      `${path} has a line or record of more than ${limit} characters, which is the limit.`,
  ),
  unknownEncoding: entry(
    'FAILED_READ_FILE.NO_HINT',
    '22021',
    (path: string, offset: number) =>
      `Cannot read ${path}: byte ${offset + 1} is not UTF-8, and no other encoding is evident. Set the option encoding.`,
  ),
  unencodable: entry(
    'MALFORMED_CHARACTER_CODING',
    '22P05',
    (character: string, encoding: string) => `${encoding} has no character ${character}. Write in another encoding.`,
  ),
  separatorNeeded: entry(
    'INVALID_OPTIONS.MISSING',
    '22023',
    (path: string, separator: string) =>
      `The values in ${path} seem to be separated by '${separator}'. Set the option sep to that, or to ','.`,
  ),
  storedTypeMismatch: entry(
    'FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH',
    '42804',
    (path: string, column: string, stored: DataType, wanted: DataType) =>
      `Cannot read ${path}: it holds ${column} as ${typeSql(stored)}, which cannot be read as ${typeSql(wanted)}.`,
  ),
  nothingToImport: entry('UNABLE_TO_INFER_SCHEMA', '42P16', (path: string) => `${path} is empty: it has no columns.`),
  noHeaderAt: entry('INVALID_OPTIONS.VALUE', '22023', (line: number) => `No row with values starts on line ${line}.`),
  rowTooWide: entry(
    'FAILED_READ_FILE.NO_HINT',
    '22P04',
    (path: string, line: number, count: number, width: number) =>
      `Line ${line} of ${path} has ${count} values, but the table has ${width} columns. ` +
      'Put quotes around a value that holds the separator, or check --separator and --header.',
  ),
  ambiguousColumn: entry(
    'AMBIGUOUS_IMPORT_COLUMN',
    '22007',
    (column: string, example: string, readings: readonly string[], flags: string) =>
      `The column ${column} is ambiguous: ${example} may be ${readings.join(' or ')}, and no value shows which. Give ${flags}.`,
  ),
  writeFailed: entry('TASK_WRITE_FAILED', '58030', (reason: string) => `Cannot write the files: ${reason}`),
};
