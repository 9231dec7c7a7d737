/** The cluster's last answer to each question, and how old it is. */
import { SqlError } from '../../errors/index.js';

export function isUnavailable(error: unknown): error is SqlError {
  return error instanceof SqlError && error.condition === 'SPARK_CLUSTER_UNAVAILABLE';
}

export class Remembered<Value> {
  /** It outlasts a later failure. */
  value: Value | undefined;
  /** Why the last question asked in the background had no answer. */
  failure: string | undefined;
  /** When the question was asked, as the answer may describe any moment since. */
  askedAt = -Infinity;

  get age(): number {
    return performance.now() - this.askedAt;
  }

  /** An answer that was overtaken by that of a later question is given, but not kept. */
  async learn(ask: () => Promise<Value>): Promise<Value> {
    const askedAt = performance.now();
    const value = await ask();
    if (askedAt >= this.askedAt) [this.value, this.failure, this.askedAt] = [value, undefined, askedAt];
    return value;
  }

  noteFailure(reason: string): void {
    [this.failure, this.askedAt] = [reason, performance.now()];
  }

  expire(): void {
    this.askedAt = -Infinity;
  }
}

/** Past its capacity it drops the answer that has gone unused for longest. */
export class Memory<Value> {
  readonly #answers = new Map<string, Remembered<Value>>();

  constructor(private readonly capacity: number) {}

  at(key: string): Remembered<Value> {
    const answer = this.#answers.get(key) ?? new Remembered<Value>();
    this.#answers.delete(key);
    this.#answers.set(key, answer);
    if (this.#answers.size > this.capacity) this.#answers.delete(this.#answers.keys().next().value ?? key);
    return answer;
  }
}
