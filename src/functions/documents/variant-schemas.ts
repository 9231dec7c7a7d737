/** The type that describes the contents of one VARIANT, or of many. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { sql } from '../../engine/duckdb/sql.js';
import { widerNumber } from '../../sources/records/number-inference.js';
import { isDatetime } from '../../types/cast-rules.js';
import * as types from '../../types/data-type.js';
import type { DataType } from '../../types/data-type.js';
import { quoteIfNeeded, typeSql } from '../../types/type-name.js';
import { decodeVariant } from '../../types/variant/decode.js';
import type { Variant } from '../../types/variant/variant.js';
import { aggregate, scalar } from '../definition.js';
import { mergedStruct, sortedStruct } from './merged-types.js';

/** An object counts as a struct. */
function typeOf(variant: Variant): DataType {
  if (variant === null) return types.VOID;
  if (variant.kind === 'scalar') return variant.type;
  if (variant.kind === 'array') return types.arrayType(variant.items.map(typeOf).reduce(merged, types.VOID));
  return sortedStruct(Array.from(variant.members, ([key, item]) => [key, typeOf(item)]));
}

/** VARIANT where no other type holds both. */
function merged(a: DataType, b: DataType): DataType {
  if (a.kind === 'void' || b.kind === 'void') return a.kind === 'void' ? b : a;
  if (a.kind === 'array' && b.kind === 'array') return types.arrayType(merged(a.element, b.element));
  if (a.kind === 'struct' && b.kind === 'struct') return mergedStruct(a, b, merged);
  if (types.sameType(a, b)) return a;
  const either = (kind: DataType['kind']): boolean => a.kind === kind || b.kind === kind;
  if (isDatetime(a) && isDatetime(b)) return either('timestamp') ? types.TIMESTAMP : types.TIMESTAMP_NTZ;
  if (!types.isNumeric(a) || !types.isNumeric(b)) return types.VARIANT;
  if (either('float')) return either('bigint') ? types.FLOAT : types.DOUBLE;
  return widerNumber(a, b);
}

function schemaText(type: DataType): string {
  if (type.kind === 'array') return `ARRAY<${schemaText(type.element)}>`;
  if (type.kind !== 'struct') return typeSql(type);
  return `OBJECT<${type.fields.map((field) => `${quoteIfNeeded(field.name)}: ${schemaText(field.type)}`).join(', ')}>`;
}

const describe = hostFunction({
  parameters: [types.VARIANT],
  returns: types.STRING,
  run: (bytes: Uint8Array) => schemaText(typeOf(decodeVariant(bytes))),
});

const schemaOfVariant = scalar({
  name: 'schema_of_variant',
  usage: 'variant',
  summary: 'The type of what a VARIANT holds.',
  examples: [{ sql: `schema_of_variant(parse_json('{"rings":[3,4]}'))`, result: 'OBJECT<rings: ARRAY<BIGINT>>' }],
  parameters: [types.VARIANT],
  returns: types.STRING,
  lower: ([variant]) => describe(variant),
});

const typeAsJson = hostFunction({
  parameters: [types.VARIANT],
  returns: types.STRING,
  run: (bytes: Uint8Array) => JSON.stringify(typeOf(decodeVariant(bytes))),
});

const describeAll = hostFunction({
  parameters: [types.arrayType(types.STRING)],
  returns: types.STRING,
  run: (written: readonly string[]) =>
    schemaText(written.map((each) => JSON.parse(each) as DataType).reduce(merged, types.VOID)),
});

const schemaOfVariantAgg = aggregate({
  name: 'schema_of_variant_agg',
  usage: 'variant',
  summary: 'The one type that describes what all the VARIANT values of a group hold.',
  examples: [
    {
      sql: `SELECT schema_of_variant_agg(parse_json(x)) FROM VALUES ('{"age":90}'), ('{"age":"old","tall":true}') AS t(x)`,
      result: 'OBJECT<age: VARIANT, tall: BOOLEAN>',
    },
  ],
  parameters: [types.VARIANT],
  returns: types.STRING,
  nullable: false,
  lower: ([variant], call) => {
    const seen = call.aggregate(sql`list`, [typeAsJson(variant)], {
      distinct: true,
      filter: sql`${variant} IS NOT NULL`,
    });
    return describeAll(sql`coalesce(list_sort(${seen}), [])`);
  },
});

export const variantSchemas = [schemaOfVariant, schemaOfVariantAgg];
