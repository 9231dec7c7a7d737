/** `DESCRIBE EXTENDED … AS JSON`. */
import {
  CATALOG_NAME,
  type CatalogRelation,
  type Column,
  type Found,
  isStored,
  partitionColumns,
} from '../../session/catalog/index.js';
import type { DataType } from '../../types/data-type.js';
import { typeName } from '../../types/type-name.js';
import { type Details, type DetailValue, isNameList, shownProperties } from './details.js';

/** These have keys of their own at the start. */
const NAMING_LABELS = ['Catalog', 'Database', 'Table'];

function typeJson(type: DataType): object {
  switch (type.kind) {
    case 'string':
      return { name: 'string', collation: 'UTF8_BINARY' };
    case 'decimal':
      return { name: 'decimal', precision: type.precision, scale: type.scale };
    case 'timestamp':
      return { name: 'timestamp_ltz' };
    case 'year_month_interval':
    case 'day_time_interval':
      return { name: 'interval', start_unit: type.start, end_unit: type.end };
    case 'array':
      return { name: 'array', element_type: typeJson(type.element), element_nullable: type.containsNull };
    case 'map':
      return {
        name: 'map',
        key_type: typeJson(type.key),
        value_type: typeJson(type.value),
        value_nullable: type.valueContainsNull,
      };
    case 'struct':
      return { name: 'struct', fields: type.fields.map(columnJson) };
    default:
      return { name: typeName(type) };
  }
}

function columnJson(column: Column): object {
  const { name, type, nullable, comment } = column;
  return { name, type: typeJson(type), nullable, comment, default: column.default?.text };
}

function valueJson(value: DetailValue): unknown {
  if (value instanceof Date) return value.toISOString().replace(/\.\d+Z$/, 'Z');
  return typeof value === 'string' || isNameList(value) ? value : Object.fromEntries(shownProperties(value));
}

export function relationJson(
  { database, definition }: Found<CatalogRelation>,
  columns: readonly Column[],
  details: Details,
): string {
  const facts = details
    .filter(([label]) => !NAMING_LABELS.includes(label))
    .map(([label, value]) => [label.toLowerCase().replaceAll(' ', '_'), valueJson(value)] as const);
  const partitioning = definition.kind === 'table' ? partitionColumns(definition).map(({ name }) => name) : [];
  return JSON.stringify({
    table_name: definition.name,
    ...(isStored(database) && { catalog_name: CATALOG_NAME, namespace: [database.name], schema_name: database.name }),
    columns: columns.map(columnJson),
    ...Object.fromEntries(facts),
    partition_columns: partitioning.length > 0 ? partitioning : undefined,
  });
}
