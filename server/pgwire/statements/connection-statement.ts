/** What the statements that act on the connection, and not on its session, have in common. */
import type { ColumnDescription } from '../codec/backend.js';
import type { Connection } from '../connection.js';
import type { Result, Run, Statement } from '../statement.js';

/** It has no use for parameters, and is refused in a failed transaction. `columns` is asked each time, as they may change. */
export function connectionStatement(
  { session }: Connection,
  run: (signal: AbortSignal) => Result | Promise<Result>,
  columns?: () => readonly ColumnDescription[] | undefined,
): Statement {
  const checked: Run = async (signal) => {
    session.transaction.requireUsable();
    return run(signal);
  };
  return {
    run: checked,
    async prepare(parameterOids) {
      session.transaction.requireUsable();
      return {
        parameterOids,
        get columns() {
          return columns?.();
        },
        bind: () => checked,
      };
    },
  };
}
