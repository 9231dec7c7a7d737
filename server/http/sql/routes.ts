/** POST /sql runs statements and streams the last one's result. POST /plan explains one. */
import type { FastifyInstance, FastifyReply } from 'fastify';
import type { Outcome } from '../../../src/commands/context.js';
import type { BatchStream } from '../../../src/engine/engine.js';
import { errors, known, SqlError } from '../../../src/errors/index.js';
import { zoneOf } from '../../../src/types/datetime/zone.js';
import { type PlanNode, QUERY_HEADER, type ResultEnd, type ResultRequest, type SqlRequest } from '../api.js';
import type { RemoteSessions } from '../dataframe/sessions.js';
import * as schemas from '../schemas.js';
import { described, flag, gives, integer, objectOf, oneOf, text } from '../schemas.js';
import { type Call, inSession } from '../session-routes.js';
import { planSummary } from '../summaries.js';
import { ARROW_STREAM, type Chunk, type Encoding, encodingOf } from './encodings.js';
import { ResultBody } from './result-body.js';
import { execute, readStatements } from './statements.js';

interface PlanRequest extends SqlRequest {
  readonly analyze?: boolean;
}

const content = {
  'application/json': { schema: schemas.result },
  'text/csv': { schema: text },
  [ARROW_STREAM]: { schema: { ...text, format: 'binary' } },
};
const SQL = {
  summary: "Runs statements in one transaction, and gives the last one's result",
  headers: schemas.sessionHeaders,
  body: objectOf(
    { sql: text },
    {
      ...schemas.sqlOptions,
      format: oneOf('json', 'json-text', 'csv', 'spreadsheet', 'arrow'),
      limit: { ...integer, minimum: 1, description: 'The most rows to send' },
    },
  ),
  response: gives({ content }, 'The result. A failure after its start breaks the connection'),
};
const PLAN = {
  summary: 'Gives the plan of a query as a tree',
  headers: schemas.sessionHeaders,
  body: objectOf({ sql: text }, { ...schemas.sqlOptions, analyze: described(flag, 'Runs the query, to measure it') }),
  response: gives(schemas.plan, 'The root of the plan'),
};

export function addSqlRoutes(app: FastifyInstance, sessions: RemoteSessions): void {
  app.post<{ Body: ResultRequest }>('/sql', { schema: SQL }, async (request, reply) => {
    const body = new ResultBody(reply);
    try {
      // The end is sent after the commit, so that no client sees a success that is then undone.
      body.end(await inSession(sessions, request, reply, (call) => run(call, request.body, reply, body)));
    } catch (error) {
      if (!body.isStreaming) throw error;
      sessions.runtime.toSqlError(error);
      body.breakOff();
    }
    return reply;
  });
  app.post<{ Body: PlanRequest }>('/plan', { schema: PLAN }, (request, reply) =>
    inSession(sessions, request, reply, (call) => explain(call, request.body)),
  );
}

/** Sends all of the result but its end, which it gives. */
async function run(call: Call, request: ResultRequest, reply: FastifyReply, body: ResultBody): Promise<Chunk> {
  const { session, signal, notices } = call;
  const statements = await readStatements(session, request);
  const last = known(statements.at(-1));
  for (const earlier of statements.slice(0, -1))
    await discard(await execute(call, earlier, request.parameters), signal);
  const outcome = await execute(call, last, request.parameters);
  const { columns = [], batches } = outcome.kind === 'rows' ? outcome : {};
  try {
    const encoding = await encodingOf(request.format, columns, zoneOf(session.settings.query.timeZone));
    reply.header(QUERY_HEADER, session.lastQuery?.id);
    body.begin(encoding.mediaType, encoding.start);
    const written = { rowCount: (outcome.kind === 'done' && outcome.count) || 0, truncated: false };
    const counts = batches ? await sendRows(batches, request.limit ?? Infinity, encoding, body, signal) : written;
    return encoding.end({ command: outcome.tag, ...counts, span: last.span, notices });
  } finally {
    batches?.close();
  }
}

async function sendRows(
  batches: BatchStream,
  limit: number,
  encoding: Encoding,
  body: ResultBody,
  signal: AbortSignal,
): Promise<Pick<ResultEnd, 'rowCount' | 'truncated'>> {
  let rowCount = 0;
  for (let batch = await batches.next(signal); batch; batch = await batches.next(signal)) {
    const taken = Math.min(batch.rowCount, limit - rowCount);
    if (taken > 0) await body.write(encoding.rows({ ...batch, rowCount: taken }), signal);
    rowCount += taken;
    if (taken < batch.rowCount) return { rowCount, truncated: true };
  }
  return { rowCount, truncated: false };
}

/** The rows are still computed, as one of them may fail. */
async function discard(outcome: Outcome, signal: AbortSignal): Promise<void> {
  if (outcome.kind === 'rows') while (await outcome.batches.next(signal));
}

async function explain(call: Call, request: PlanRequest): Promise<PlanNode> {
  const prefix = request.analyze ? 'EXPLAIN ANALYZE ' : 'EXPLAIN ';
  try {
    const statements = await readStatements(call.session, { ...request, sql: prefix + request.sql });
    if (statements.length > 1) throw errors.invalidRequest('A plan is of one statement.');
    await discard(await execute(call, known(statements[0]), request.parameters), call.signal);
  } catch (error) {
    if (error instanceof SqlError && error.span) {
      const shift = (offset: number): number => Math.max(offset - prefix.length, 0);
      error.span = { start: shift(error.span.start), end: shift(error.span.end) };
    }
    throw error;
  }
  const operators = call.session.lastQuery?.operators;
  if (!operators) throw errors.unsupported('The plan of a statement that holds no query');
  return planSummary(operators);
}
