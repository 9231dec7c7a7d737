/** Puts questions to the cluster a few at a time, apart from any statement, so that an answer outlasts whoever waited for it. */
import { SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { isUnavailable, type Remembered } from './memory.js';

export interface Question {
  /** Where `ask` leaves its answer. */
  readonly known: Remembered<unknown>;
  readonly ask: (signal: AbortSignal) => Promise<unknown>;
  /** Whether any failure of it means that the whole catalog is out of reach. */
  readonly isVital?: boolean;
}

interface Task extends Question {
  readonly done: Promise<void>;
  readonly finish: () => void;
}

export class Background {
  /** Why the catalog is out of reach. It lasts until the cluster next answers. */
  outage: { readonly reason: string; readonly at: number } | undefined;
  /** Since when there have been open questions, and since when none of them has been answered. */
  busySince: number | undefined;
  silentSince: number | undefined;
  readonly #tasks = new Map<Remembered<unknown>, Task>();
  readonly #urgent = new Set<Task>();
  readonly #ordinary = new Set<Task>();
  readonly #running = new Set<AbortController>();
  #closed = false;

  /** It never fails: the outcome is in `known` or in `outage`. For a while after an outage nothing is asked. */
  ask(question: Question, isUrgent: boolean): Promise<void> {
    const open = this.#tasks.get(question.known);
    if (open && isUrgent && this.#ordinary.delete(open)) this.#urgent.add(open);
    if (open) return open.done;
    const isResting = this.outage && performance.now() - this.outage.at < LIMITS.clusterRetryMilliseconds;
    if (isResting || this.#closed) return Promise.resolve();
    let finish = (): void => undefined;
    const task = { ...question, done: new Promise<void>((resolve) => (finish = resolve)), finish };
    this.#tasks.set(task.known, task);
    (isUrgent ? this.#urgent : this.#ordinary).add(task);
    this.busySince ??= this.silentSince = performance.now();
    this.#startNext();
    return task.done;
  }

  close(): void {
    this.#closed = true;
    this.#dropWaiting();
    for (const running of this.#running) running.abort();
  }

  #startNext(): void {
    const queue = this.#urgent.size > 0 ? this.#urgent : this.#ordinary;
    const [task] = queue;
    if (!task || this.#running.size >= LIMITS.clusterCatalogRequests) return;
    queue.delete(task);
    void this.#run(task);
  }

  async #run(task: Task): Promise<void> {
    const running = new AbortController();
    const timer = setTimeout(() => running.abort(), LIMITS.clusterRequestMilliseconds).unref();
    this.#running.add(running);
    try {
      await task.ask(running.signal);
      this.outage = undefined;
      this.silentSince = performance.now();
    } catch (error) {
      this.#noteFailure(task, error, running.signal.aborted);
    }
    clearTimeout(timer);
    this.#running.delete(running);
    this.#end(task);
    this.#startNext();
  }

  #noteFailure({ known, isVital }: Task, error: unknown, isLate: boolean): void {
    const stated = error instanceof SqlError ? error.message : 'Its answer could not be read.';
    const reason = isLate ? `No answer came in ${LIMITS.clusterRequestMilliseconds / 1000} seconds.` : stated;
    if (isVital || isUnavailable(error)) {
      this.outage = { reason, at: performance.now() };
      this.#dropWaiting();
    } else known.noteFailure(reason);
  }

  #dropWaiting(): void {
    for (const queue of [this.#urgent, this.#ordinary]) {
      for (const task of queue) this.#end(task);
      queue.clear();
    }
  }

  #end(task: Task): void {
    this.#tasks.delete(task.known);
    if (this.#tasks.size === 0) this.busySince = this.silentSince = undefined;
    task.finish();
  }
}
