/** The columns that every file source has without showing them. */
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { BIGINT, type DataType, type Field, field, STRING, structType, TIMESTAMP } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { findFileFormat } from './formats.js';
import type { SourceFile } from './source.js';

/** The `path` of the row's file. With `ROW_INDEX` it identifies a row. No file column can have either name. */
export const ROW_FILE = field('\0file', STRING, false);
/** The place of the row in its file, from 0. */
export const ROW_INDEX = field('\0row', BIGINT, false);

/** Something that is the same for all the rows of a file. */
export interface FileFact {
  readonly type: DataType;
  readonly of: (file: SourceFile) => Value;
}

const urlPath = (file: SourceFile): string => pathToFileURL(file.shownPath ?? file.path).pathname;

/** The first fields of `_metadata`. */
export const FILE_FACTS: readonly (FileFact & { readonly name: string })[] = [
  { name: 'file_path', type: STRING, of: (file) => `file:${urlPath(file)}` },
  { name: 'file_name', type: STRING, of: (file) => path.posix.basename(urlPath(file)) },
  { name: 'file_size', type: BIGINT, of: (file) => BigInt(file.size) },
  { name: 'file_block_start', type: BIGINT, of: () => 0n },
  { name: 'file_block_length', type: BIGINT, of: (file) => BigInt(file.size) },
  {
    name: 'file_modification_time',
    type: TIMESTAMP,
    of: ({ modified }) => (modified === undefined ? null : BigInt(Math.floor(modified)) * 1000n),
  },
];

export function hiddenFields(format: string): Field[] {
  const facts = FILE_FACTS.map(({ name, type }) => field(name, type, false));
  if (findFileFormat(format).indexesRows) facts.push(field('row_index', BIGINT, false));
  return [field('_metadata', structType(facts), false), ROW_FILE, ROW_INDEX];
}
