/** Does what a remote call asks of its session, and sends the answer. */
import type { Outcome } from '../../../src/commands/context.js';
import type { TableImport } from '../../../src/commands/import/index.js';
import type { Arguments } from '../../../src/dataframe/backend.js';
import type { Argument, Work } from '../../../src/dataframe/remote/protocol.js';
import { SessionBackend } from '../../../src/dataframe/session-backend.js';
import type { BatchStream } from '../../../src/engine/engine.js';
import { importUpload } from '../upload.js';
import type { Exchange } from './exchange.js';
import type { RemoteSession } from './sessions.js';

interface Answer {
  readonly value?: unknown;
  readonly batches?: BatchStream;
}

/** Rows are sent after the call's turn, so a client can run other statements while it reads them. */
export async function perform(
  work: Work,
  remote: RemoteSession,
  exchange: Exchange,
  signal: AbortSignal,
): Promise<void> {
  const backend = new SessionBackend(remote.session, signal);
  const onProgress: TableImport['onProgress'] = (step, share) => exchange.send({ kind: 'progress', step, share });
  const start = async (): Promise<Answer> =>
    work.kind === 'import'
      ? { value: await importUpload({ ...work.upload, onProgress }, exchange.file(signal), remote.session, signal) }
      : answerOf(work, backend);
  const { value, batches } = await remote.turns.take(() =>
    start().finally(() => exchange.send({ kind: 'state', state: backend.state })),
  );
  try {
    exchange.send({ kind: 'answer', value });
    if (batches) await sendRows(batches, exchange, signal);
  } finally {
    batches?.close();
  }
}

async function answerOf(work: Exclude<Work, { kind: 'import' }>, backend: SessionBackend): Promise<Answer> {
  switch (work.kind) {
    case 'parse': {
      const statement = await backend.parse(work.text, argumentsOf(work.args));
      return { value: statement.kind === 'query' ? statement.query : undefined };
    }
    case 'run':
      return answerOfOutcome(await backend.run(work.text, argumentsOf(work.args)));
    case 'execute':
      return answerOfOutcome(await backend.execute(work.statement));
    case 'attempt':
      return backend.attempt(work.statement).then(() => ({}));
    case 'pin':
      return { value: await backend.pinOwn(work.query) };
    case 'describe':
      return { value: await backend.describe(work.query) };
    case 'is-cached':
      return { value: await backend.isCached(work.table) };
    case 'save':
      return backend.save(work.save).then(() => ({}));
  }
}

function argumentsOf(args: readonly Argument[]): Arguments {
  return new Map(args.map(({ key, type, value }) => [key, { type, value }]));
}

function answerOfOutcome(outcome: Outcome): Answer {
  return outcome.kind === 'done'
    ? { value: outcome }
    : { value: { ...outcome, batches: undefined }, batches: outcome.batches };
}

async function sendRows(batches: BatchStream, exchange: Exchange, signal: AbortSignal): Promise<void> {
  const { encodeBatch } = await import('../../../src/dataframe/remote/arrow-batches.js');
  for (let batch = await batches.next(signal); batch; batch = await batches.next(signal)) {
    exchange.send({ kind: 'rows', arrow: encodeBatch(batch) });
    await exchange.drained(signal);
  }
}
