/** What the arguments of `functions` mean. As in PySpark, a string names a column except where a function takes text. */
import type { Expression } from '../plan/unresolved/expression.js';
import { call, Column, columnOf, type Literal, named, operand } from './column.js';
import { isRecord } from './infer-type.js';
import { StructType } from './schema.js';

/**
 * A string names a column, or is text where Spark's own API takes text: a pattern, a separator, a format. A function is a
 * lambda, and an object is a map of options.
 */
export type Argument =
  | Column
  | Literal
  | StructType
  | ((first: Column, second: Column, third: Column) => Column | Literal)
  | Readonly<Record<string, string | number | boolean>>;

/** The functions that take text, by the position of the first argument that is text. All after it are too. */
const TEXT_FROM: Readonly<Record<number, string>> = {
  0: 'raise_error schema_of_csv schema_of_json schema_of_xml current_setting set_config',
  1: `array_append array_contains array_join array_position array_prepend array_remove assert_true date_format decode
      element_at encode from_csv from_json from_unixtime from_utc_timestamp from_xml get_json_object json_tuple listagg
      map_contains_key next_day regexp_extract regexp_replace session_window string_agg to_csv to_date to_json to_timestamp
      to_utc_timestamp to_xml translate trunc try_to_date try_variant_get unix_timestamp variant_delete variant_get window`,
  2: 'array_insert lag lead lpad rpad',
};

/** The functions that take text at just one position. */
const TEXT_AT: Readonly<Record<number, string>> = {
  0: 'concat_ws date_trunc format_string locate',
  1: 'instr split substring_index try_variant_array_append try_variant_insert try_variant_set variant_array_append variant_insert variant_set',
};

function positionsIn(table: Readonly<Record<number, string>>): ReadonlyMap<string, number> {
  return new Map(
    Object.entries(table).flatMap(([position, names]) => names.split(/\s+/).map((name) => [name, Number(position)])),
  );
}

const textFrom = positionsIn(TEXT_FROM);
const textAt = positionsIn(TEXT_AT);

/** @internal */
export function argumentsOf(name: string, args: readonly (Argument | undefined)[]): Expression[] {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  return given.map((arg, position) => {
    const isText = position >= (textFrom.get(name) ?? Infinity) || position === textAt.get(name);
    if (typeof arg === 'string' && !isText) return columnOf(arg).expression;
    if (typeof arg === 'function') return lambdaOf(arg);
    if (arg instanceof StructType) return operand(arg.toDDL());
    if (arg instanceof Column || !isRecord(arg)) return operand(arg);
    return call('map', ...Object.entries(arg).flat().map(String)).expression;
  });
}

let lastLambdaId = 0;

/** It has as many parameters as the function declares, under names that hide no column. */
function lambdaOf(body: (first: Column, second: Column, third: Column) => unknown): Expression {
  const id = ++lastLambdaId;
  const names = [`x_${id}`, `y_${id}`, `z_${id}`] as const;
  const result = body(named(names[0]), named(names[1]), named(names[2]));
  return { kind: 'lambda', parameters: names.slice(0, Math.max(body.length, 1)), body: operand(result) };
}
