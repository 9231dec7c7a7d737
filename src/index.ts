/** The public library: Spark's DataFrame API, running in this process. docs/dataframes.md is its manual. */
export type { SparkSessionBuilder } from './dataframe/builder.js';
export type { Catalog, ColumnInfo, DatabaseInfo, FunctionInfo, TableInfo } from './dataframe/catalog.js';
export { Column, type ColumnOrLiteral, type ColumnOrName, type Literal } from './dataframe/column.js';
export type { RuntimeConfig } from './dataframe/config.js';
export { DataFrame } from './dataframe/dataframe.js';
export type { Dataset } from './dataframe/dataset.js';
export { functions } from './dataframe/functions.js';
export type { GroupedData } from './dataframe/grouped-data.js';
export type { DataFrameNaFunctions } from './dataframe/missing-values.js';
export type { DataFrameReader } from './dataframe/reader.js';
export { StructField, StructType } from './dataframe/schema.js';
export { SparkSession } from './dataframe/spark-session.js';
export type { DataFrameStatFunctions } from './dataframe/statistics.js';
export type { Row } from './dataframe/to-javascript.js';
export {
  type Aggregator,
  arrow_udf,
  udaf,
  udf,
  type UDFRegistration,
  type UserDefinedFunction,
} from './dataframe/user-functions.js';
export { Window, type WindowSpec } from './dataframe/window.js';
export type { DataFrameWriter, SaveMode } from './dataframe/writer.js';
export { SqlError } from './errors/index.js';
