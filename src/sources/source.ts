/** What a scan reads, as plain data: found before analysis, so that analysis and lowering do no I/O. */
import type { Options } from '../plan/unresolved/relation.js';
import type { Field } from '../types/data-type.js';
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

export interface SourceFile {
  /** Absolute. */
  readonly path: string;
  readonly size: number;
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
}

export interface FileSource extends Source {
  readonly kind: 'files';
  readonly format: string;
  readonly options: Options;
  /** How many of the last fields are partition columns. */
  readonly partitionCount: number;
  readonly files: readonly SourceFile[];
}

/** A table in the engine's memory, whose columns are named as struct fields are: `fieldName(i)`. */
export interface MemorySource extends Source {
  readonly kind: 'memory';
  /** Its name is `generatedName('memory_', id)`. */
  readonly id: number;
}

export type TableSource = FileSource | MemorySource;
