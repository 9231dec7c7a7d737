/**
 * Dispatches calls to host routines. A call's first argument is the routine's id, which is looked up only among those of the
 * statement that is running on the calling connection. So a routine lasts as long as its plan, and no other plan reaches it.
 */
import duckdb from '@duckdb/node-bindings';
import { known } from '../../errors/index.js';
import { type DataType, DOUBLE } from '../../types/data-type.js';
import type { HostRoutine, HostStatement } from '../host.js';
import { describeThrown } from './host-functions.js';
import { logicalType } from './logical-type.js';
import { readChunk } from './read-chunk.js';
import { dispatcherName } from './routine-call.js';
import { writeVector } from './write-chunk.js';

export interface HostRoutineUser extends HostStatement {
  readonly routines: ReadonlyMap<number, HostRoutine>;
  /** Keeps a routine's error whole, as only its text can pass through DuckDB. */
  readonly fail: (error: unknown) => void;
}

interface Binding {
  readonly connectionId: number;
}

/** `userOf` gives the statement that is running on a connection. */
export function registerDispatcher(
  connection: duckdb.Connection,
  returns: DataType,
  userOf: (connectionId: number) => HostRoutineUser | undefined,
): void {
  const definition = duckdb.create_scalar_function();
  duckdb.scalar_function_set_name(definition, dispatcherName(returns).text);
  duckdb.scalar_function_set_varargs(definition, duckdb.create_logical_type(duckdb.Type.ANY));
  duckdb.scalar_function_set_return_type(definition, logicalType(returns));
  duckdb.scalar_function_set_special_handling(definition);
  duckdb.scalar_function_set_volatile(definition);
  duckdb.scalar_function_set_bind(definition, (info) => {
    const connectionId = duckdb.client_context_get_connection_id(duckdb.scalar_function_get_client_context(info));
    duckdb.scalar_function_set_bind_data(info, { connectionId } satisfies Binding);
  });
  duckdb.scalar_function_set_function(definition, (info, input, output) => {
    const user = userOf((duckdb.scalar_function_get_bind_data(info) as Binding).connectionId);
    try {
      dispatch(known(user, 'a running statement'), input, output);
    } catch (error) {
      user?.fail(error);
      duckdb.scalar_function_set_error(info, describeThrown(error));
    }
  });
  duckdb.register_scalar_function(connection, definition);
  duckdb.destroy_scalar_function_sync(definition);
}

function dispatch(user: HostRoutineUser, input: duckdb.DataChunk, output: duckdb.Vector): void {
  if (duckdb.data_chunk_get_size(input) === 0) return;
  user.finished.throwIfAborted();
  const idBytes = duckdb.vector_get_data(duckdb.data_chunk_get_vector(input, 0), Float64Array.BYTES_PER_ELEMENT);
  const [id = 0] = new Float64Array(idBytes.buffer);
  const { parameters, returns, run } = known(user.routines.get(id), 'a routine of this statement');
  const { rowCount, vectors } = readChunk(input, [DOUBLE, ...parameters]);
  const values = run({ rowCount, types: parameters, vectors: vectors.slice(1) }, user);
  if (values.length !== rowCount) throw new Error(`A routine gave ${values.length} values for ${rowCount} rows.`);
  writeVector(output, returns, values);
}
