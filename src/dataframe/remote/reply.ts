/** Reads the server's response to one call. */
import type { IncomingMessage } from 'node:http';
import { untilAborted } from '../../engine/cancellation.js';
import { errors, type Notice } from '../../errors/index.js';
import type { SessionState } from '../session-backend.js';
import { errorOf, type Event, eventsIn } from './protocol.js';

export interface Listeners {
  readonly onNotice: (notice: Notice) => void;
  readonly onState: (state: SessionState) => void;
  readonly onProgress?: (step: 'Checking' | 'Writing', share?: number) => void;
}

type Content = Extract<Event, { kind: 'answer' | 'rows' }>;

export class Reply {
  readonly #events: AsyncGenerator<Event, undefined>;
  #closed = false;

  constructor(
    private readonly response: IncomingMessage,
    private readonly origin: string,
    private readonly listeners: Listeners,
  ) {
    this.#events = eventsIn(response);
  }

  /** The answer, then each batch of rows, then undefined. A response that is cut short is an error, never an end. */
  async next(signal?: AbortSignal): Promise<Content | undefined> {
    try {
      return await untilAborted(this.#nextContent(), signal);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  close(): void {
    this.#closed = true;
    this.response.destroy();
  }

  async #nextContent(): Promise<Content | undefined> {
    while (!this.#closed) {
      const event = (await this.#events.next().catch(() => undefined))?.value;
      if (!event) throw errors.serverLost(this.origin);
      if (event.kind === 'answer' || event.kind === 'rows') return event;
      if (event.kind === 'error') throw errorOf(event.error);
      if (event.kind === 'notice') this.listeners.onNotice(event.notice);
      if (event.kind === 'state') this.listeners.onState(event.state);
      if (event.kind === 'progress') this.listeners.onProgress?.(event.step, event.share);
      if (event.kind === 'end') this.close();
    }
    return undefined;
  }
}
