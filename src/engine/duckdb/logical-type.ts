/** The representation of each of Spark's types as the binding describes it; `engineType` is the same in SQL. */
import duckdb from '@duckdb/node-bindings';
import { type DataType, innerTypes, type TypeKind, VOID } from '../../types/data-type.js';
import { typeName } from '../../types/type-name.js';
import { fieldName } from './sql.js';

const { Type } = duckdb;

const TYPE_IDS: Readonly<Record<TypeKind, duckdb.Type>> = {
  void: Type.INTEGER,
  boolean: Type.BOOLEAN,
  tinyint: Type.TINYINT,
  smallint: Type.SMALLINT,
  int: Type.INTEGER,
  bigint: Type.BIGINT,
  float: Type.FLOAT,
  double: Type.DOUBLE,
  decimal: Type.DECIMAL,
  string: Type.VARCHAR,
  binary: Type.BLOB,
  variant: Type.BLOB,
  date: Type.DATE,
  time: Type.TIME,
  timestamp: Type.TIMESTAMP_TZ,
  timestamp_ntz: Type.TIMESTAMP,
  year_month_interval: Type.INTEGER,
  day_time_interval: Type.BIGINT,
  calendar_interval: Type.INTERVAL,
  array: Type.LIST,
  map: Type.MAP,
  struct: Type.STRUCT,
};

/** DuckDB has no struct without fields, so an empty one holds a single NULL. */
export function heldInnerTypes(type: DataType): readonly DataType[] {
  return type.kind === 'struct' && type.fields.length === 0 ? [VOID] : innerTypes(type);
}

export function logicalType(type: DataType): duckdb.LogicalType {
  switch (type.kind) {
    case 'decimal':
      return duckdb.create_decimal_type(type.precision, type.scale);
    case 'array':
      return duckdb.create_list_type(logicalType(type.element));
    case 'map':
      return duckdb.create_map_type(logicalType(type.key), logicalType(type.value));
    case 'struct': {
      const fields = heldInnerTypes(type);
      const names = fields.map((_, i) => fieldName(i).text);
      return duckdb.create_struct_type(fields.map(logicalType), names);
    }
    default:
      return duckdb.create_logical_type(TYPE_IDS[type.kind]);
  }
}

/** Memory of another type would be misread, so a result must have exactly the representations that its plan promises. */
export function checkResultTypes(result: duckdb.Result, types: readonly DataType[]): void {
  const count = duckdb.column_count(result);
  // What COPY reports of its files cannot be cast, and has unsigned counts that are far below 2 ** 63.
  if (duckdb.result_statement_type(result) === duckdb.StatementType.COPY && count === types.length) return;
  if (types.length > 0 && count !== types.length) throw new Error(`Expected ${types.length} columns, not ${count}.`);
  types.forEach((type, i) => {
    const hasParts = type.kind === 'decimal' || heldInnerTypes(type).length > 0;
    if (!hasParts && duckdb.column_type(result, i) === TYPE_IDS[type.kind]) return;
    const actual = duckdb.column_logical_type(result, i);
    if (!represents(actual, type))
      throw new Error(`Column ${i + 1} is ${typeName(type)}, but came as ${spell(actual)}.`);
  });
}

function represents(actual: duckdb.LogicalType, type: DataType): boolean {
  if (duckdb.get_type_id(actual) !== TYPE_IDS[type.kind]) return false;
  if (type.kind === 'decimal') {
    return duckdb.decimal_width(actual) === type.precision && duckdb.decimal_scale(actual) === type.scale;
  }
  const expected = heldInnerTypes(type);
  const inner = innerLogicalTypes(actual);
  return inner.length === expected.length && inner.every((each, i) => represents(each, expected[i] ?? VOID));
}

function innerLogicalTypes(type: duckdb.LogicalType): duckdb.LogicalType[] {
  const id = duckdb.get_type_id(type);
  if (id === Type.LIST) return [duckdb.list_type_child_type(type)];
  if (id === Type.MAP) return [duckdb.map_type_key_type(type), duckdb.map_type_value_type(type)];
  const length = id === Type.STRUCT ? duckdb.struct_type_child_count(type) : 0;
  return Array.from({ length }, (_, i) => duckdb.struct_type_child_type(type, i));
}

function spell(type: duckdb.LogicalType): string {
  const id = duckdb.get_type_id(type);
  const parts =
    id === Type.DECIMAL ? [duckdb.decimal_width(type), duckdb.decimal_scale(type)] : innerLogicalTypes(type).map(spell);
  return parts.length > 0 ? `${Type[id]}(${parts.join(', ')})` : Type[id];
}
