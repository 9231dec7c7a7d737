/** The threads that run sandboxed functions. One that overruns, or whose statement ends under it, is ended from outside. */
import { Worker } from 'node:worker_threads';
import { rowsOf } from '../../engine/batch-values.js';
import type { Batch } from '../../engine/batch.js';
import { untilAborted } from '../../engine/cancellation.js';
import { errors, SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { workerFile } from '../../package-files.js';
import type { Row } from '../../types/value.js';
import type { Program, Reply, Request, Results } from './protocol.js';

const IDLE_MILLISECONDS = 30_000;
/** Enough that the interpreter meets its own limit on recursion first. */
const STACK_MEGABYTES = 32;

interface Job {
  readonly program: Program;
  readonly rows: readonly Row[];
  /** Stands for the statement, and aborts when that is over. */
  readonly statement: AbortSignal;
  readonly resolve: (results: Results) => void;
  readonly reject: (error: unknown) => void;
}

const threads = new Set<Thread>();
let waiting: Job[] = [];
const watched = new WeakSet<AbortSignal>();

class Thread {
  /** The statement whose functions it holds. Nothing of one statement is ever seen by another. */
  statement: AbortSignal | undefined;
  job: Job | undefined;
  readonly #worker = new Worker(workerFile('sandbox'), {
    env: {},
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  #timer: NodeJS.Timeout | undefined;

  constructor() {
    this.#worker.on('message', (reply: Reply) => this.#receive(reply));
    this.#worker.on('error', (error) => this.end(error));
    threads.add(this);
  }

  run(job: Job): void {
    if (this.statement && this.statement !== job.statement) this.reset();
    clearTimeout(this.#timer);
    this.statement = job.statement;
    this.job = job;
    this.#worker.ref();
    this.#send({ kind: 'run', program: job.program, rows: job.rows });
  }

  reset(): void {
    this.statement = undefined;
    this.#send({ kind: 'reset' });
  }

  /** Fails its job, if it has one. */
  end(reason?: unknown): void {
    clearTimeout(this.#timer);
    threads.delete(this);
    void this.#worker.terminate();
    this.job?.reject(reason);
    this.job = undefined;
    schedule();
  }

  #send(request: Request): void {
    this.#worker.postMessage(request);
  }

  #receive(reply: Reply): void {
    const { job } = this;
    if (!job) return;
    clearTimeout(this.#timer);
    if (reply.kind === 'started') {
      const limit = LIMITS.sandboxMilliseconds;
      this.#timer = setTimeout(() => this.end(errors.functionOutOfTime(job.program.name, limit)), limit);
      return;
    }
    if (reply.kind === 'results') job.resolve(reply);
    else job.reject(new SqlError(reply.condition, reply.sqlState, reply.reason));
    this.job = undefined;
    if (reply.kind === 'failure') this.reset();
    this.#worker.unref();
    this.#timer = setTimeout(() => this.end(), IDLE_MILLISECONDS).unref();
    schedule();
  }
}

/** One statement gets at most half of the threads, so that it cannot keep the others waiting. */
function threadFor({ statement }: Job): Thread | undefined {
  const all = [...threads];
  if (all.filter(({ job }) => job?.statement === statement).length >= LIMITS.sandboxThreads / 2) return undefined;
  const idle = all.filter(({ job }) => !job);
  const ready = idle.find((each) => each.statement === statement) ?? idle.find((each) => !each.statement);
  return ready ?? (threads.size < LIMITS.sandboxThreads ? new Thread() : idle[0]);
}

function schedule(): void {
  waiting = waiting.filter((job) => {
    const thread = threadFor(job);
    thread?.run(job);
    return !thread;
  });
}

function forget(statement: AbortSignal): void {
  for (const job of waiting) if (job.statement === statement) job.reject(statement.reason);
  waiting = waiting.filter((job) => job.statement !== statement);
  for (const thread of threads) {
    if (thread.statement !== statement) continue;
    if (thread.job) thread.end(statement.reason);
    else thread.reset();
  }
}

function submit(program: Program, rows: readonly Row[], statement: AbortSignal): Promise<Results> {
  return new Promise((resolve, reject) => {
    statement.throwIfAborted();
    if (!watched.has(statement)) statement.addEventListener('abort', () => forget(statement), { once: true });
    watched.add(statement);
    waiting.push({ program, rows, statement, resolve, reject });
    schedule();
  });
}

/** The signal must abort once the statement is over, which frees what its functions hold. */
export function runInSandbox(program: Program, batch: Batch, statement: AbortSignal): Promise<Results> {
  return submit(program, rowsOf(batch), statement);
}

/** Fails unless the program is valid JavaScript. */
export async function checkInSandbox(program: Program, signal: AbortSignal): Promise<void> {
  const checked = new AbortController();
  try {
    await untilAborted(submit(program, [], checked.signal), signal);
  } finally {
    checked.abort();
  }
}
