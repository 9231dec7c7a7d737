/** The statements of all sessions: those that are running, the latest that have ended, and totals since start-up. */
import { LIMITS } from '../../limits.js';
import type { Session } from '../session.js';
import { QueryRecord } from './query-record.js';

const DURATION_BOUNDS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 300, Infinity];
/** How long after a look at the list the steps of small queries are measured too. */
const WATCH_MILLISECONDS = 60_000;

export class QueryHistory {
  readonly totals = { finished: 0, failed: 0, canceled: 0, rows: 0, seconds: 0 };
  /** How many statements ended within each time. */
  readonly durations = DURATION_BOUNDS.map((seconds) => ({ seconds, count: 0 }));
  readonly #running = new Set<QueryRecord>();
  /** A ring, in which each takes the place of the oldest. */
  readonly #ended: QueryRecord[] = [];
  #endedCount = 0;
  #lastId = 0;
  #watchedUntil = 0;

  get isWatched(): boolean {
    return this.#watchedUntil > 0 && performance.now() < this.#watchedUntil;
  }

  noteWatcher(): void {
    this.#watchedUntil = performance.now() + WATCH_MILLISECONDS;
  }

  get runningCount(): number {
    return this.#running.size;
  }

  begin(session: Session, text: string): QueryRecord {
    const record = new QueryRecord(++this.#lastId, session, text, this.#retire);
    this.#running.add(record);
    return record;
  }

  /** The running ones come first, and within each kind the newest. */
  list(): QueryRecord[] {
    return [...[...this.#running].reverse(), ...this.#ended.toSorted((a, b) => b.id - a.id)];
  }

  readonly #retire = (record: QueryRecord): void => {
    const seconds = record.milliseconds / 1000;
    this.#running.delete(record);
    this.#ended[this.#endedCount++ % LIMITS.keptQueries] = record;
    if (record.state !== 'running') this.totals[record.state]++;
    this.totals.rows += record.rows;
    this.totals.seconds += seconds;
    for (const duration of this.durations) if (seconds <= duration.seconds) duration.count++;
  };
}
