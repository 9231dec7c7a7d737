/** SHOW and DESCRIBE of what is in the catalog. In a pattern, `*` is any text and `|` parts alternatives. */
import type { Located, Name } from './expression.js';
import type { Relation } from './relation.js';
import type { PartitionSpec } from './statement-tables.js';

interface Listing extends Located {
  /** What follows FROM or IN. */
  readonly within?: Name;
  readonly pattern?: string;
}

export interface ShowCatalogs extends Listing {
  readonly kind: 'show-catalogs';
}

export interface ShowDatabases extends Listing {
  readonly kind: 'show-databases';
}

export interface ShowCurrentDatabase extends Located {
  readonly kind: 'show-current-database';
}

export interface ShowTables extends Listing {
  readonly kind: 'show-tables';
}

export interface ShowTableExtended extends Listing {
  readonly kind: 'show-table-extended';
  readonly partition?: PartitionSpec;
}

export interface ShowViews extends Listing {
  readonly kind: 'show-views';
}

export interface ShowFunctions extends Listing {
  readonly kind: 'show-functions';
  readonly scope: 'all' | 'user' | 'system';
}

export interface ShowColumns extends Located {
  readonly kind: 'show-columns';
  readonly name: Name;
  readonly within?: Name;
}

export interface ShowProperties extends Located {
  readonly kind: 'show-properties';
  readonly name: Name;
  readonly key?: string;
}

export interface ShowPartitions extends Located {
  readonly kind: 'show-partitions';
  readonly name: Name;
  readonly partition?: PartitionSpec;
}

export interface ShowCreateTable extends Located {
  readonly kind: 'show-create-table';
  readonly name: Name;
}

export interface DescribeDatabase extends Located {
  readonly kind: 'describe-database';
  readonly name: Name;
  readonly extended: boolean;
}

export interface DescribeTable extends Located {
  readonly kind: 'describe-table';
  readonly name: Name;
  readonly extended: boolean;
  readonly partition?: PartitionSpec;
  readonly column?: Name;
  /** `AS JSON`. */
  readonly json: boolean;
}

export interface DescribeFunction extends Located {
  readonly kind: 'describe-function';
  readonly name: Name;
  readonly extended: boolean;
}

export interface DescribeQuery extends Located {
  readonly kind: 'describe-query';
  readonly query: Relation;
}

export type InspectionStatement =
  | ShowCatalogs
  | ShowDatabases
  | ShowCurrentDatabase
  | ShowTables
  | ShowTableExtended
  | ShowViews
  | ShowFunctions
  | ShowColumns
  | ShowProperties
  | ShowPartitions
  | ShowCreateTable
  | DescribeDatabase
  | DescribeTable
  | DescribeFunction
  | DescribeQuery;
