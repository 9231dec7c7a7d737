/** What a format provides. Paths, partitions and hidden columns are the same for all, and are not its concern. */
import type { Sql } from '../engine/duckdb/sql.js';
import type { EmbeddedEngine } from '../engine/engine.js';
import type { Notice } from '../errors/index.js';
import type { Expression } from '../plan/typed/expression.js';
import type { Scan } from '../plan/typed/plan.js';
import type { Options, Read } from '../plan/unresolved/relation.js';
import type { DataType, Field } from '../types/data-type.js';
import type { QuerySettings } from '../types/query-settings.js';
import type { PathAccess } from './access.js';
import type { OptionNames } from './options.js';
import type { FileSource, RemoteSource, SourceFile } from './source.js';

export interface SourceContext {
  readonly engine: EmbeddedEngine;
  readonly settings: QuerySettings;
  readonly signal: AbortSignal;
  readonly access: PathAccess;
  notify(notice: Notice): void;
}

export interface Inspection {
  /** Never empty. */
  readonly files: readonly SourceFile[];
  readonly options: Options;
  /** The data columns, where the user gave them. */
  readonly schema?: readonly Field[];
  /** Whether the files are a table's. Its writes follow its options, so no option may be guessed for it. */
  readonly isTable: boolean;
}

/** The data columns, and whatever else the format learnt that its scans need. */
export type Findings = Pick<FileSource, 'fields'> & Partial<Pick<FileSource, 'files' | 'options' | 'regular'>>;

export interface FileScan {
  /** It has at least one file. */
  readonly source: FileSource;
  /** The data columns to read, by position in the source's fields. There may be none. */
  readonly columns: readonly number[];
  /** Whether `file_position` is needed: the place of the row's file in `source.files`, from 0. */
  readonly filePosition: boolean;
  /** Whether `row_position` is needed: the place of the row in its file, from 0, counting rows that are skipped. */
  readonly rowPosition: boolean;
  /** Conditions that are applied later anyway. `mayMatch` tests them against statistics. */
  readonly filters: readonly Expression[];
  /** The position in the source's fields of each column id that the filters use. */
  readonly positions: ReadonlyMap<number, number>;
  readonly settings: QuerySettings;
}

export interface FileWrite {
  /** A SELECT with a column for each field, by position. */
  readonly query: Sql;
  /** Partition columns come last. */
  readonly fields: readonly Field[];
  readonly partitionCount: number;
  readonly format: string;
  readonly options: Options;
  /** Where the files and their partition folders go. */
  readonly folder: string;
  /** Whether no rows give one empty file, from which the columns can be read back. Only without partition columns. */
  readonly keepsEmpty?: boolean;
  /** The most rows that the query gives, where that is known. It is a hint, which changes no value. */
  readonly mostRows?: number;
}

export interface FileFormat {
  readonly kind: 'files';
  readonly name: string;
  readonly optionNames: OptionNames;
  /** Whether `_metadata` has a `row_index`. */
  readonly indexesRows: boolean;
  /** The columns of a format whose files all have the same. */
  readonly fixedFields?: readonly Field[];
  /** Whether it can hold a type, leaving aside the types inside it. */
  holds(type: DataType): boolean;
  /** Throws where the options' values, or these data columns, cannot be used. */
  check(options: Options, fields: readonly Field[], settings: QuerySettings): void;
  inspect(inspection: Inspection, context: SourceContext): Promise<Findings>;
  /** A SELECT of `fieldName(i)` for each of `columns`, then the two BIGINT positions where needed. See `scanRows`. */
  scan(scan: FileScan): Sql;
  /** See `writeRows`. */
  write(write: FileWrite, context: SourceContext): Promise<SourceFile[]>;
}

export interface RemoteFormat {
  readonly kind: 'remote';
  readonly name: string;
  open(read: Read, context: SourceContext): Promise<RemoteSource>;
  /** A relation to put after FROM, with `fieldName(i)` for each of the scan's columns. It may apply the scan's filters. */
  scan(source: RemoteSource, scan: Scan): Sql;
}

export type Format = FileFormat | RemoteFormat;
