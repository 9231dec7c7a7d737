/** What a scan reads, as plain data: found before analysis, so that analysis and lowering do no I/O. */
import type { Options } from '../plan/unresolved/relation.js';
import type { DataType, Field } from '../types/data-type.js';
import type { Value } from '../types/value.js';

interface Source {
  /** The columns that `*` gives. Partition columns come last. */
  readonly fields: readonly Field[];
  /** Columns that are there only when named, such as `_metadata`. */
  readonly hidden: readonly Field[];
}

/** Bounds on a column in one file. A bound that is left out is unknown. */
export interface ColumnStatistics {
  readonly min?: Value;
  readonly max?: Value;
  readonly nullCount?: number;
}

/** A column of a Parquet file, or a part of one, as the engine's reader presents it. */
export interface StoredColumn {
  readonly name: string;
  /** What Spark takes it for, going by the Parquet types alone. */
  readonly type: DataType;
  /** Whether the reader gives it in another representation than that of `type`, as it does unsigned integers. */
  readonly foreign: boolean;
  /** Whether its dates before 1582 are in the Julian calendar. It is then also foreign. */
  readonly julian?: boolean;
  /** An array's element, a map's key and value, or a struct's fields. */
  readonly parts: readonly StoredColumn[];
}

export interface SourceFile {
  /** Absolute. */
  readonly path: string;
  /** Where users know the file to be, if it is read under another name. */
  readonly shownPath?: string;
  readonly size: number;
  /** In milliseconds since 1970. */
  readonly modified?: number;
  /** A value for each partition column. */
  readonly partition: readonly Value[];
  readonly rowCount?: number;
  /** By position in the source's fields. */
  readonly statistics?: readonly (ColumnStatistics | undefined)[];
  /**
   * The name that each data column has in this file, or null where the file lacks it. It is left out where the file has
   * all the source's data columns under their own names.
   */
  readonly columnNames?: readonly (string | null)[];
  /** The columns of a Parquet file that others wrote. Files with equal columns share one array. */
  readonly stored?: readonly StoredColumn[];
}

/** What was learnt about text files whose every line the engine's own reader takes as Spark does. */
export interface RegularLines {
  /** For each data column of timestamps, whether its values state their offset from UTC. */
  readonly zoned: readonly boolean[];
  /** Whether some lines of CSV are not regular after all, but few and harmless enough to be read around. */
  readonly hasStrays?: boolean;
}

export interface FileSource extends Source {
  readonly kind: 'files';
  readonly format: string;
  readonly options: Options;
  /** How many of the last fields are partition columns. */
  readonly partitionCount: number;
  readonly files: readonly SourceFile[];
  /** The files' own columns, where some of them are also partition columns and so are not among the data columns. */
  readonly fileFields?: readonly Field[];
  readonly regular?: RegularLines;
}

/** A table in the engine's memory, whose columns are named as struct fields are: `fieldName(i)`. */
export interface MemorySource extends Source {
  readonly kind: 'memory';
  /** Its name is `generatedName('memory_', id)`. */
  readonly id: number;
}

/** A table or query in another system, which the options name. */
export interface RemoteSource extends Source {
  readonly kind: 'remote';
  readonly format: string;
  readonly options: Options;
}

/** A table or view in the Spark cluster's own catalog. Only the cluster can scan it. */
export interface ClusterSource extends Source {
  readonly kind: 'cluster';
  /** As the cluster knows it. */
  readonly name: readonly string[];
}

export type TableSource = FileSource | MemorySource | RemoteSource | ClusterSource;

/** The columns that the files themselves hold. */
export function dataFields({ fields, partitionCount }: Pick<FileSource, 'fields' | 'partitionCount'>): Field[] {
  return fields.slice(0, fields.length - partitionCount);
}
