/** The body of a result. It is sent as fast as the client reads, and one that fails can never look complete. */
import { once } from 'node:events';
import type { OutgoingHttpHeaders } from 'node:http';
import type { FastifyReply } from 'fastify';
import { errors } from '../../../src/errors/index.js';
import type { Chunk } from './encodings.js';

/** So much is held back before the status is sent, so that most failures can still have one of their own. */
const HELD_BYTES = 256 * 1024;

export class ResultBody {
  readonly #held: Uint8Array[] = [];
  #heldBytes = 0;
  #mediaType = '';

  constructor(private readonly reply: FastifyReply) {}

  get isStreaming(): boolean {
    return this.reply.raw.headersSent;
  }

  begin(mediaType: string, start: Chunk): void {
    this.#mediaType = mediaType;
    this.#hold(start);
  }

  async write(chunk: Chunk, signal: AbortSignal): Promise<void> {
    const { raw } = this.reply;
    if (this.isStreaming) raw.write(chunk);
    else if (this.#hold(chunk) > HELD_BYTES) this.#startStreaming();
    if (raw.writableNeedDrain) await once(raw, 'drain', { signal });
  }

  end(chunk: Chunk): void {
    if (this.isStreaming) return void this.reply.raw.end(chunk);
    this.#hold(chunk);
    this.reply.type(this.#mediaType).send(Buffer.concat(this.#held));
  }

  /** The last chunk of HTTP's framing is never sent, which every client reports as a failure. */
  breakOff(): void {
    this.reply.raw.destroy();
  }

  #hold(chunk: Chunk): number {
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    this.#held.push(bytes);
    return (this.#heldBytes += bytes.length);
  }

  #startStreaming(): void {
    const { reply } = this;
    if (reply.request.raw.httpVersion === '1.0') throw errors.streamNeedsChunks();
    const headers = { ...reply.getHeaders(), 'content-type': this.#mediaType } as OutgoingHttpHeaders;
    reply
      .hijack()
      .raw.writeHead(200, headers)
      .write(Buffer.concat(this.#held.splice(0)));
  }
}
