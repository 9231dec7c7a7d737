/** Calls to host functions and host tables, as SQL that carries what the engine must register for it. */
import { containsType, type DataType } from '../../types/data-type.js';
import { typeName } from '../../types/type-name.js';
import type { Value } from '../../types/value.js';
import type { HostFunction, HostTable } from '../host.js';
import { asType, engineType } from './representation.js';
import { fieldName, generatedName, integer, join, type Sql, sql, withTraits } from './sql.js';

let lastId = 0;

export function hostName({ id }: HostFunction): Sql {
  return generatedName('host_function_', id);
}

interface Signature {
  readonly parameters: readonly DataType[];
  readonly returns: DataType;
}

interface Behaviour<Args extends readonly Value[]> {
  readonly seesNulls?: boolean;
  readonly volatile?: boolean;
  readonly run: (...args: Args) => Value;
}

/**
 * Declares, at module level, a function with fixed types, and returns what writes a call to it. The engine never forgets
 * a function, so whatever varies by statement (a pattern, a zone, a schema) is passed as an argument.
 */
export function hostFunction<Args extends readonly Value[]>(
  spec: Signature & Behaviour<Args>,
): (...args: readonly Sql[]) => Sql {
  const { parameters, returns, seesNulls = false, volatile = false } = spec;
  const run = (args: readonly Value[]): Value => spec.run(...(args as Args));
  const host: HostFunction = { kind: 'function', id: ++lastId, parameters, returns, seesNulls, volatile, run };
  const traits = { volatile, requires: new Set([host]) };
  return (...args) => {
    const typed = parameters.map((type, i) => asType(args[i] ?? sql`NULL`, type));
    return withTraits(sql`${hostName(host)}(${join(typed)})`, traits);
  };
}

/** The same for a function whose types vary by call. It is registered once for each way that the engine holds them. */
export function genericHostFunction<Args extends readonly Value[]>(
  behaviour: Behaviour<Args>,
): (signature: Signature, ...args: readonly Sql[]) => Sql {
  const instances = new Map<string, (...args: readonly Sql[]) => Sql>();
  return (signature, ...args) => {
    const types = [signature.returns, ...signature.parameters];
    // The engine holds an empty struct as it does a struct of one integer, but their values differ.
    const key = types
      .map((type) => (containsType(type, isEmptyStruct) ? typeName(type) : engineType(type).text))
      .join();
    const instance = instances.get(key) ?? hostFunction({ ...signature, ...behaviour });
    instances.set(key, instance);
    return instance(...args);
  };
}

function isEmptyStruct(type: DataType): boolean {
  return type.kind === 'struct' && type.fields.length === 0;
}

export const HOST_TABLE: Sql = sql`host_table`;
export const IS_PLACEHOLDER: Sql = sql`is_placeholder`;

/** Something to put after FROM, whose columns are named as struct fields are: `fieldName(i)`. Its rows keep their order. */
export function hostTable(types: readonly DataType[], read: HostTable['read']): Sql {
  const host: HostTable = { kind: 'table', id: ++lastId, types, read };
  const columns = types.length > 0 ? join(types.map((_, i) => fieldName(i))) : sql`NULL`;
  const isRow = sql`CASE WHEN ${IS_PLACEHOLDER} THEN sleep_ms(1) IS NOT NULL ELSE TRUE END`;
  // The OFFSET keeps the query's own conditions from being pushed down to where they would see placeholders.
  const rows = sql`(SELECT ${columns} FROM ${HOST_TABLE}(${integer(host.id)}) WHERE ${isRow} OFFSET 0)`;
  return withTraits(rows, { requires: new Set([host]) });
}
