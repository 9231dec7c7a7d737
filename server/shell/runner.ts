/** Runs one statement at a time, and prints its rows to standard output no faster than they are read. */
import { once } from 'node:events';
import { fstatSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { Outcome } from '../../src/commands/context.js';
import { rowBlocks } from '../../src/engine/batch-stream.js';
import { errors, SqlError } from '../../src/errors/index.js';
import { counted } from '../../src/sources/lines/malformed.js';
import type { Row } from '../../src/types/value.js';
import { ProgressLine } from '../cli/progress-line.js';
import { Activity } from '../pgwire/activity.js';
import type { Connection } from './connection.js';
import { errorText } from './error-text.js';
import { type FormatName, FORMATS } from './formats.js';
import type { StatementText } from './splitter.js';

export class Runner {
  readonly #outputLost = new AbortController();
  readonly #activity = new Activity(this.#outputLost.signal);
  #progress: ProgressLine | undefined;

  /** With `reports`, standard error is told how each statement ended and how long it took. */
  constructor(
    readonly connection: Connection,
    private readonly format: FormatName,
    private readonly reports: boolean,
  ) {
    process.stdout.on('error', (error: NodeJS.ErrnoException) =>
      this.#outputLost.abort(errors.outputFailed(error.code ?? error.message)),
    );
  }

  get isBusy(): boolean {
    return this.#activity.busy;
  }

  cancel(): void {
    this.#activity.stop(errors.canceledByUser());
  }

  /** Prints any error, and gives whether the statement succeeded. */
  async run(statement: StatementText): Promise<boolean> {
    const startedAt = performance.now();
    this.#progress = process.stderr.isTTY ? new ProgressLine() : undefined;
    this.#progress?.show('Running', undefined);
    try {
      const summary = await this.#activity
        .perform(statement.text, this.connection.timeout(), async (signal) =>
          this.#print(await this.connection.run(statement.text, signal), signal),
        )
        .finally(() => this.#progress?.end());
      if (this.reports) console.error(`${summary} (${((performance.now() - startedAt) / 1000).toFixed(3)} s)`);
      return true;
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      // A reader that has had enough, as `head` has, is nothing to tell of.
      if (error.message !== errors.outputFailed('EPIPE').message) console.error(errorText(error, statement));
      return false;
    } finally {
      this.#activity.endExchange();
    }
  }

  async #print(outcome: Outcome, signal: AbortSignal): Promise<string> {
    if (outcome.kind === 'done')
      return outcome.count === undefined ? outcome.tag : `${counted(outcome.count, 'row')} affected`;
    const { stdout } = process;
    const progress = this.#progress;
    let count = 0;
    async function* counting(blocks: AsyncIterable<Row[]>): AsyncGenerator<Row[]> {
      for await (const block of blocks) {
        progress?.show(counted((count += block.length), 'row'), undefined);
        yield block;
      }
    }
    const style = { zone: this.connection.backend.zone, toTerminal: stdout.isTTY };
    for await (const text of FORMATS[this.format](
      outcome.columns,
      counting(rowBlocks(outcome.batches, signal)),
      style,
    )) {
      // A pager at the end of a pipe draws on the same terminal, and so does a result that goes straight to it.
      if (!fstatSync(stdout.fd).isFile()) progress?.end();
      stdout.write(text);
      // Writing to a terminal or a file never waits, and Ctrl-C must still be heard.
      await (stdout.writableNeedDrain ? once(stdout, 'drain', { signal }).catch(() => undefined) : setImmediate());
      signal.throwIfAborted();
    }
    return counted(count, 'row');
  }
}
