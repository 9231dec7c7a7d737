/** Calls to host routines, as SQL that carries them to the statement that runs it. */
import { errors, known } from '../../errors/index.js';
import { BOOLEAN, DOUBLE, type DataType } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { valueAt } from '../batch-values.js';
import type { Batch } from '../batch.js';
import { type HostRoutine, type HostStatement, perStatement } from '../host.js';
import { asType, constant, engineType } from './representation.js';
import { bind, generatedName, integer, join, type Sql, sql, withTraits } from './sql.js';

type Signature = Pick<HostRoutine, 'parameters' | 'returns'>;

let lastId = 0;
const dispatcherIds = new Map<string, number>();

/** The engine never forgets a function, so all routines whose results it holds in one way share one. */
export function dispatcherName(returns: DataType): Sql {
  const key = engineType(returns).text;
  if (!dispatcherIds.has(key)) dispatcherIds.set(key, dispatcherIds.size);
  return generatedName('host_routine_', known(dispatcherIds.get(key)));
}

/** Gives what writes a call to the routine. The engine neither folds nor repeats such a call. */
export function hostRoutine(signature: Signature, run: HostRoutine['run']): (...args: readonly Sql[]) => Sql {
  const routine: HostRoutine = { kind: 'routine', id: ++lastId, ...signature, run };
  const traits = { volatile: true, requires: new Set([routine]) };
  return (...args) => {
    const typed = signature.parameters.map((type, i) => asType(known(args[i]), type));
    return withTraits(
      sql`${dispatcherName(signature.returns)}(${join([constant(DOUBLE, routine.id), ...typed])})`,
      traits,
    );
  };
}

/** The milliseconds of each sleep. They grow by a third, which bounds how late a result is seen, and last nine minutes in all. */
const SLEEPS = Array.from({ length: 42 }, (_, i) => Math.round((4 / 3) ** i));

interface Job {
  outcome?: { readonly values: readonly Value[] } | { readonly error: unknown };
}

function startJob(work: Promise<readonly Value[]>): Job {
  const job: Job = {};
  work.then(
    (values) => (job.outcome = { values }),
    (error: unknown) => (job.outcome = { error }),
  );
  return job;
}

function ticketIn({ vectors }: Batch): number {
  return valueAt(known(vectors[0]), DOUBLE, 0) as number;
}

/**
 * A call to a routine that works elsewhere, and leaves this thread free meanwhile.
 *
 * The engine's calls are synchronous, so the waiting is done in its SQL. One call starts the work, and gives the vector's
 * first row a ticket. That row sleeps until the ticket is ready, and a last call fetches the results of all the rows.
 */
export function awaitedRoutineCall(
  { parameters, returns }: Signature,
  run: (batch: Batch, statement: HostStatement) => Promise<readonly Value[]>,
  args: readonly Sql[],
): Sql {
  const jobsOf = perStatement(() => new Map<number, Job>());
  const start = hostRoutine({ parameters, returns: DOUBLE }, (batch, statement) => {
    const tickets = Array.from({ length: batch.rowCount }, () => 0);
    jobsOf(statement).set((tickets[0] = ++lastId), startJob(run(batch, statement)));
    return tickets;
  });
  const isReady = hostRoutine({ parameters: [DOUBLE, BOOLEAN], returns: BOOLEAN }, (batch, statement) => [
    known(jobsOf(statement).get(ticketIn(batch))).outcome !== undefined,
  ]);
  const fetch = hostRoutine({ parameters: [DOUBLE], returns }, (batch, statement) => {
    const { outcome } = known(jobsOf(statement).get(ticketIn(batch)));
    jobsOf(statement).delete(ticketIn(batch));
    if (!outcome) throw errors.functionNeverRan();
    if ('error' in outcome) throw outcome.error;
    return outcome.values;
  });
  const awaited = bind(start(...args), (ticket) => {
    const polls = SLEEPS.map(
      (time) => sql`WHEN ${isReady(ticket, sql`sleep_ms(${integer(time)}) IS NULL`)} THEN ${ticket}`,
    );
    return sql`CASE WHEN ${ticket} = 0 THEN 0 ${join(polls, sql` `)} ELSE ${ticket} END`;
  });
  return fetch(awaited);
}
