/** One call's request and response, with back-pressure both ways. */
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Event, frameOf, MEDIA_TYPE } from '../../../src/dataframe/remote/protocol.js';
import { untilAborted } from '../../../src/engine/cancellation.js';
import { errors } from '../../../src/errors/index.js';
import { LIMITS } from '../../../src/limits.js';

const KEEP_ALIVE_MILLISECONDS = 60_000;

export class Exchange {
  readonly #closing = new AbortController();
  /** Aborts when the client has gone. */
  readonly closed = this.#closing.signal;
  readonly #chunks: AsyncIterator<Buffer, undefined>;
  #afterLine: Buffer = Buffer.alloc(0);

  constructor(
    request: IncomingMessage,
    private readonly response: ServerResponse,
  ) {
    this.#chunks = request[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
    request.socket.setKeepAlive(true, KEEP_ALIVE_MILLISECONDS);
    response.writeHead(200, { 'content-type': MEDIA_TYPE, 'cache-control': 'no-store' });
    response.on('close', () => this.#closing.abort(errors.connectionLost()));
    if (request.socket.destroyed) this.#closing.abort(errors.connectionLost());
  }

  async readLine(): Promise<string> {
    const parts: Buffer[] = [];
    let size = 0;
    for (let chunk = await this.#read(); chunk; chunk = await this.#read()) {
      const end = chunk.indexOf('\n');
      parts.push(end < 0 ? chunk : chunk.subarray(0, end));
      size += end < 0 ? chunk.length : end;
      if (size > LIMITS.messageBytes) throw errors.planTooLarge(LIMITS.messageBytes);
      if (end < 0) continue;
      this.#afterLine = chunk.subarray(end + 1);
      break;
    }
    return Buffer.concat(parts).toString();
  }

  /** What follows the line. */
  async *file(signal: AbortSignal): AsyncGenerator<Buffer> {
    for (let chunk: Buffer | undefined = this.#afterLine; chunk; chunk = await untilAborted(this.#read(), signal))
      yield chunk;
  }

  send(event: Event): void {
    if (!this.response.writableEnded) this.response.write(frameOf(event));
  }

  /** Waits while the client is behind. */
  async drained(signal: AbortSignal): Promise<void> {
    if (this.response.writableNeedDrain) await once(this.response, 'drain', { signal });
  }

  /** What the client is still sending is read first, as closing a socket with unread bytes can lose the last event. */
  end(last: Event): void {
    this.send(last);
    void this.#discardInput().finally(() => this.response.end());
  }

  async #discardInput(): Promise<void> {
    while (await this.#read().catch(() => undefined));
  }

  async #read(): Promise<Buffer | undefined> {
    try {
      return (await this.#chunks.next()).value;
    } catch {
      throw errors.connectionLost();
    }
  }
}
