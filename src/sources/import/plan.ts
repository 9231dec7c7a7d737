/** What importing a file is given, and what examining it gives. */
import { fieldName, type Sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import type { Field } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { Value } from '../../types/value.js';
import type { SourceContext } from '../format.js';
import { readBytes } from '../lines/compression.js';
import { decodeText } from '../lines/decoding.js';
import { lowerScan } from '../scan.js';
import type { TableSource } from '../source.js';
import type { ColumnPlan } from './column-guess.js';
import type { Convention } from './spellings.js';

export interface ImportRequest {
  /** A real path. */
  readonly path: string;
  readonly size: number;
  readonly format?: string | undefined;
  readonly encoding?: string | undefined;
  readonly separator?: string | undefined;
  /** The line of the column names, from 1, or 0 where there are none. */
  readonly headerLine?: number | undefined;
  readonly conventions: readonly Convention[];
  /** `share` is from 0 to 1, where it is known. */
  onProgress(step: 'Checking' | 'Writing', share?: number): void;
}

export interface ImportPlan {
  readonly fields: readonly Field[];
  /** A SELECT with a column for each field. */
  readonly rows: Sql;
  /** What was decided, a sentence each. */
  readonly notes: readonly string[];
}

/** One pass over the file's text, which reports its progress. */
export function importedText(
  request: ImportRequest,
  step: 'Checking' | 'Writing',
  context: Pick<SourceContext, 'signal' | 'notify'>,
): AsyncGenerator<string> {
  const { path, size, encoding } = request;
  const bytes = readBytes(path, context.signal, (read) => request.onProgress(step, read / size));
  return decodeText(bytes, path, encoding, context);
}

/** What opens or closes a block of code in Markdown, which comes along when a file is copied from a page. */
export function isCodeFence(line: string): boolean {
  return line.startsWith('```') && /^```\w*\s*$/.test(line);
}

/** Every text has been seen by the first pass, so one that does not fit was not there then. */
export function converted(plan: ColumnPlan, text: string | undefined, { path }: ImportRequest): Value {
  const value = plan.convert(text ?? '');
  if (value === undefined) throw errors.unreadableFile(path, 'it changed while it was being imported.');
  return value;
}

/** All the source's columns, named `fieldName(i)`. */
export function wholeScan(source: TableSource, settings: QuerySettings): Sql {
  const columns = source.fields.map((field, id) => ({ ...field, id }));
  const names = columns.map(({ id }) => fieldName(id));
  return lowerScan({ kind: 'scan', name: 'import', source, columns, filters: [], settings }, names);
}
