/** The columns that every file source has without showing them. */
import { BIGINT, type Field, field, STRING, structType, TIMESTAMP } from '../types/data-type.js';
import { findFileFormat } from './formats.js';

/** The `path` of the row's file. With `ROW_INDEX` it identifies a row. No file column can have either name. */
export const ROW_FILE = field('\0file', STRING, false);
/** The place of the row in its file, from 0. */
export const ROW_INDEX = field('\0row', BIGINT, false);

const FILE_FACTS = [
  field('file_path', STRING, false),
  field('file_name', STRING, false),
  field('file_size', BIGINT, false),
  field('file_block_start', BIGINT, false),
  field('file_block_length', BIGINT, false),
  field('file_modification_time', TIMESTAMP, false),
];

export function hiddenFields(format: string): Field[] {
  const facts = findFileFormat(format).indexesRows ? [...FILE_FACTS, field('row_index', BIGINT, false)] : FILE_FACTS;
  return [field('_metadata', structType(facts), false), ROW_FILE, ROW_INDEX];
}
