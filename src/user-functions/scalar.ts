/** Lowers a call to a user's scalar function. */
import type { Batch } from '../engine/batch.js';
import { awaitedRoutineCall, hostRoutine } from '../engine/duckdb/routine-call.js';
import type { Sql } from '../engine/duckdb/sql.js';
import { perStatement } from '../engine/host.js';
import { known } from '../errors/index.js';
import type { Call } from '../plan/typed/expression.js';
import type { SandboxedCode, UserFunction } from '../plan/user-function.js';
import { zoneOf } from '../types/datetime/zone.js';
import type { Value } from '../types/value.js';
import { type CallSite, Invocation, mismatchWarning } from './invocation.js';
import { runInSandbox } from './sandbox/pool.js';
import { programOf } from './sandbox/protocol.js';
import type * as Vectorized from './vectorized.js';

let vectorized: typeof Vectorized | undefined;

/** Must have finished before a vectorized function runs. The Arrow library is loaded only for those who use it. */
export async function loadVectorizedCalls(): Promise<void> {
  vectorized ??= await import('./vectorized.js');
}

export function callSiteOf({ name }: UserFunction, call: Pick<Call, 'args' | 'type' | 'settings'>): CallSite {
  const parameters = call.args.map(({ type }) => type);
  return { name, parameters, returns: call.type, zone: zoneOf(call.settings.timeZone) };
}

export function lowerUserCall(
  user: UserFunction,
  call: Pick<Call, 'args' | 'type' | 'settings'>,
  args: readonly Sql[],
): Sql {
  const { code } = user;
  const site = callSiteOf(user, call);
  if (code.kind === 'aggregate') throw new Error(`${user.name} is not a scalar function.`);
  if (code.kind === 'sandboxed') return lowerSandboxed({ ...user, code }, site, call.settings.timeZone, args);
  const invocationOf = perStatement((statement) => new Invocation(site, statement));
  const apply = code.kind === 'scalar' ? applyByRow : known(vectorized).applyToVectors;
  return hostRoutine(site, (batch, statement) => apply(code.evaluate, batch, invocationOf(statement)))(...args);
}

function applyByRow(evaluate: (...args: unknown[]) => unknown, batch: Batch, invocation: Invocation): Value[] {
  const argumentsAt = invocation.argumentReader(batch.vectors);
  const { toValue } = invocation;
  return invocation.attempt(() => {
    const values: Value[] = [];
    for (let row = 0; row < batch.rowCount; row++) values.push(toValue(evaluate(...argumentsAt(row))));
    return values;
  });
}

function lowerSandboxed(
  user: UserFunction<SandboxedCode>,
  site: CallSite,
  timeZone: string,
  args: readonly Sql[],
): Sql {
  const program = programOf(user, timeZone);
  const stateOf = perStatement(() => ({ hasWarned: false }));
  return awaitedRoutineCall(
    site,
    async (batch, statement) => {
      const { values, mismatch } = await runInSandbox(program, batch, statement.finished);
      const state = stateOf(statement);
      if (mismatch !== undefined && !state.hasWarned) statement.notify(mismatchWarning(site, mismatch));
      state.hasWarned ||= mismatch !== undefined;
      return values;
    },
    args,
  );
}
