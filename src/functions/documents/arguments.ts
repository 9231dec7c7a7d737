/** The arguments that the functions on documents share: text, a schema and a map of options. */
import { errors, known, SqlError } from '../../errors/index.js';
import { parseTypeOrSchema } from '../../parser/index.js';
import { type Expression, literalValue } from '../../plan/typed/expression.js';
import { containsKind } from '../../plan/typed/traversal.js';
import type { Options } from '../../plan/unresolved/relation.js';
import { parseSparkType } from '../../sources/spark-schema.js';
import { type DataType, STRING, structType, transformType, withoutBounds } from '../../types/data-type.js';
import type { Resolution } from '../definition.js';
import { one, optional } from '../signature.js';

export const SCHEMA = one('any', { constant: 'preferred' });
export const OPTIONS = optional('any', { constant: 'preferred' });

/** Spark converts nothing but NULL for these functions. `position` counts from 1. */
export function exactly(type: DataType, value: Expression, position: number, resolution: Resolution): Expression {
  if (value.type.kind === type.kind || value.type.kind === 'void') return resolution.cast(value, type);
  throw errors.wrongArgumentType(resolution.name, position, type.kind.toUpperCase(), value.type);
}

/** For a function whose arguments are all text. */
export function allText(args: readonly Expression[], resolution: Resolution): Expression[] {
  return args.map((arg, i) => exactly(STRING, arg, i + 1, resolution));
}

/** The type that an argument spells, in SQL or in Spark's JSON, with every field nullable. */
export function schemaOf(schema: Expression, name: string): DataType {
  const written = literalValue(schema);
  if (typeof written !== 'string') throw errors.schemaNotText(name);
  const type = parseSparkType(written) ?? parseSchemaText(written);
  if (withoutBounds(type) !== type) throw errors.boundedStringInFunction();
  return transformType(type, (inner) =>
    inner.kind === 'struct' ? structType(inner.fields.map((field) => ({ ...field, nullable: true }))) : inner,
  );
}

/** A position in the schema's text would point at the wrong place in the statement. */
function parseSchemaText(written: string): DataType {
  try {
    return parseTypeOrSchema(written);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    // For a list of columns, Spark reports only that the text is not a type.
    if (error.condition === 'UNSUPPORTED_DATATYPE' && /^[^<]*\S\s+\w/.test(written))
      throw errors.badColumnList(error.reason);
    delete error.span;
    throw error;
  }
}

export function optionsOf(options: Expression | undefined, name: string): Options {
  // With a parameter that has no value yet, the statement is only being described.
  if (!options || containsKind(options, 'parameter')) return {};
  const { type } = options;
  if (type.kind !== 'map') throw errors.optionsNotMap(name);
  if (type.key.kind !== 'string' || type.value.kind !== 'string') throw errors.optionsNotText(name, type);
  const entries = literalValue(options) as readonly (readonly [string, string | null])[] | null | undefined;
  if (!entries) throw errors.optionsNotMap(name);
  return Object.fromEntries(entries.flatMap(([key, value]) => (value === null ? [] : [[key, value]])));
}

/** Spark names these calls after their first argument alone. */
export function firstLabel([first]: readonly (string | undefined)[], { name }: Resolution): string {
  return `${name}(${known(first)})`;
}
