/** Runs the statements of `-e`, a file or standard input as they arrive, up to the first that fails. */
import { untilAborted } from '../../src/engine/cancellation.js';
import { errors } from '../../src/errors/index.js';
import type { Runner } from './runner.js';
import { Splitter, type StatementText } from './splitter.js';

const INTERRUPTED = 130;

/** Gives the exit status. A second Ctrl-C finds no listener, and ends the process at once. */
export async function runScript(input: AsyncIterable<Uint8Array>, runner: Runner): Promise<number> {
  const interrupted = new AbortController();
  const interrupt = (): void => {
    interrupted.abort();
    runner.cancel();
  };
  process.once('SIGINT', interrupt);
  try {
    for await (const statement of statementsIn(wholeLines(input), runner, interrupted.signal)) {
      const succeeded = await runner.run(statement);
      if (interrupted.signal.aborted) return INTERRUPTED;
      if (!succeeded) return 1;
    }
    return 0;
  } catch (error) {
    if (interrupted.signal.aborted) return INTERRUPTED;
    throw error;
  } finally {
    process.off('SIGINT', interrupt);
  }
}

async function* statementsIn(
  input: AsyncIterator<string, undefined>,
  { connection }: Runner,
  signal: AbortSignal,
): AsyncGenerator<StatementText> {
  const splitter = new Splitter();
  const next = (): StatementText | undefined => splitter.next(connection.backend.state.dialect);
  for (;;) {
    const { value: lines } = await untilAborted(input.next(), signal);
    if (lines === undefined) break;
    splitter.push(lines);
    for (let statement = next(); statement; statement = next()) yield statement;
  }
  const last = splitter.rest();
  if (last) yield last;
}

/** Bytes that are not UTF-8 are an error, as they would otherwise be stored as other characters. */
async function* wholeLines(input: AsyncIterable<Uint8Array>): AsyncGenerator<string, undefined> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  const decode = (bytes?: Uint8Array): string => {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      throw errors.invalidUtf8();
    }
  };
  let unfinished = '';
  for await (const chunk of input) {
    const text = decode(chunk);
    const end = text.lastIndexOf('\n') + 1;
    if (end > 0) yield unfinished + text.slice(0, end);
    unfinished = end > 0 ? text.slice(end) : unfinished + text;
  }
  yield `${unfinished}${decode()}\n`;
}
