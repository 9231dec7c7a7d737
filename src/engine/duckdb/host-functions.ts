/** Registers host functions with DuckDB, and passes their arguments and results a vector at a time. */
import duckdb from '@duckdb/node-bindings';
import { known, SqlError } from '../../errors/index.js';
import type { Value } from '../../types/value.js';
import { valueReader } from '../batch-values.js';
import type { Batch } from '../batch.js';
import type { HostFunction } from '../host.js';
import { hostName } from './host-call.js';
import { logicalType } from './logical-type.js';
import { encodeError } from './raise.js';
import { readChunk } from './read-chunk.js';
import { writeVector } from './write-chunk.js';

/** From then on, every connection of the instance can call it. */
export function registerHostFunction(connection: duckdb.Connection, host: HostFunction): void {
  const definition = duckdb.create_scalar_function();
  duckdb.scalar_function_set_name(definition, hostName(host).text);
  for (const type of host.parameters) duckdb.scalar_function_add_parameter(definition, logicalType(type));
  duckdb.scalar_function_set_return_type(definition, logicalType(host.returns));
  // Without this, DuckDB's optimizer takes it that only a NULL argument gives NULL.
  duckdb.scalar_function_set_special_handling(definition);
  if (host.volatile) duckdb.scalar_function_set_volatile(definition);
  duckdb.scalar_function_set_function(definition, (info, input, output) => {
    try {
      writeVector(output, host.returns, apply(host, readChunk(input, host.parameters)));
    } catch (error) {
      duckdb.scalar_function_set_error(info, describeThrown(error));
    }
  });
  duckdb.register_scalar_function(connection, definition);
  duckdb.destroy_scalar_function_sync(definition);
}

function apply({ run, seesNulls }: HostFunction, { rowCount, types, vectors }: Batch): Value[] {
  const readers = types.map((type, i) => valueReader(known(vectors[i]), type));
  const results: Value[] = [];
  const args = readers.map((): Value => null);
  for (let row = 0; row < rowCount; row++) {
    let isSkipped = false;
    for (let i = 0; i < readers.length; i++) {
      const value = readers[i]?.(row) ?? null;
      args[i] = value;
      isSkipped ||= value === null && !seesNulls;
    }
    results.push(isSkipped ? null : run(args));
  }
  return results;
}

/** The text in which DuckDB carries an error of our code back to us. */
export function describeThrown(error: unknown): string {
  if (error instanceof SqlError) return encodeError(error);
  return `Host code failed: ${error instanceof Error ? error.stack : String(error)}`;
}
