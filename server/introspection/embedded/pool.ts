/** Hands catalog queries to embedded PostgreSQLs: none until one is needed, and a further one only while all others are slow. */
import { untilAborted } from '../../../src/engine/cancellation.js';
import { errors } from '../../../src/errors/index.js';
import type { Image } from './image.js';
import { Instance, type Job } from './instance.js';
import type { Response } from './protocol.js';

const MOST_INSTANCES = 3;
const IDLE_MILLISECONDS = 10 * 60_000;

interface Waiter {
  readonly signal: AbortSignal;
  start(instance: Instance): void;
  reject(reason: Error): void;
}

export class Pool {
  private readonly busy = new Set<Instance>();
  /** The one that was used last comes last, and is the next to be used, so that the others time out. */
  private idle: { readonly instance: Instance; readonly timer: NodeJS.Timeout }[] = [];
  private waiting: Waiter[] = [];
  private closed = false;

  constructor(
    private readonly image: Image,
    private readonly log: (message: string) => void,
  ) {}

  run(job: Job, signal: AbortSignal): Promise<Response[]> {
    const responses = new Promise<Response[]>((resolve, reject) => {
      const start = (instance: Instance): void =>
        void instance
          .run(job, signal)
          .finally(() => this.release(instance))
          .then(resolve, reject);
      this.waiting.push({ signal, start, reject });
      this.dispatch();
    });
    return untilAborted(responses, signal);
  }

  close(): void {
    this.closed = true;
    for (const instance of [...this.busy, ...this.idle.map((each) => each.instance)]) instance.stop();
    this.dispatch();
  }

  private dispatch(): void {
    if (this.closed) for (const waiter of this.waiting.splice(0)) waiter.reject(errors.shuttingDown());
    this.waiting = this.waiting.filter(({ signal }) => !signal.aborted);
    for (let instance; this.waiting.length > 0 && (instance = this.available());) {
      this.busy.add(instance);
      this.waiting.shift()?.start(instance);
    }
  }

  private available(): Instance | undefined {
    this.idle = this.idle.filter(({ instance }) => instance.alive);
    const rested = this.idle.pop();
    clearTimeout(rested?.timer);
    if (rested) return rested.instance;
    const mayGrow = this.busy.size < MOST_INSTANCES && [...this.busy].every(({ slow }) => slow);
    return mayGrow ? new Instance(this.image, this.log, () => this.dispatch()) : undefined;
  }

  private release(instance: Instance): void {
    this.busy.delete(instance);
    if (instance.alive)
      this.idle.push({ instance, timer: setTimeout(() => instance.stop(), IDLE_MILLISECONDS).unref() });
    this.dispatch();
  }
}
