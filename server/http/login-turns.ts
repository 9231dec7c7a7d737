/** Slows the guessing of passwords: attempts from one address at one name take turns, and a failure holds up the next. */
import { LIMITS } from '../../src/limits.js';

const FIRST_DELAY_MILLISECONDS = 250;
const LONGEST_DELAY_MILLISECONDS = 4000;
const MEMORY_MILLISECONDS = 60_000;

interface Line {
  last: Promise<unknown>;
  waiting: number;
  failures: number;
  forgetting?: NodeJS.Timeout;
}

export class LoginTurns {
  readonly #lines = new Map<string, Line>();

  /** `check` gives whether the password is right. It is not called for an attempt that finds the line full. */
  async attempt(key: string, check: () => Promise<boolean>): Promise<'accepted' | 'refused' | 'crowded'> {
    const line = this.#lines.get(key) ?? { last: Promise.resolve(), waiting: 0, failures: 0 };
    if (line.failures > 0 && line.waiting >= LIMITS.waitingLogins) return 'crowded';
    this.#lines.set(key, line);
    clearTimeout(line.forgetting);
    line.waiting++;
    const turn = line.last.then(() => takeTurn(line, check));
    line.last = turn.catch(() => undefined);
    try {
      return (await turn) ? 'accepted' : 'refused';
    } finally {
      if (--line.waiting === 0)
        line.forgetting = setTimeout(() => this.#lines.delete(key), MEMORY_MILLISECONDS).unref();
    }
  }
}

async function takeTurn(line: Line, check: () => Promise<boolean>): Promise<boolean> {
  if (await check()) {
    line.failures = 0;
    return true;
  }
  const delay = Math.min(FIRST_DELAY_MILLISECONDS * 2 ** line.failures++, LONGEST_DELAY_MILLISECONDS);
  await new Promise((resolve) => setTimeout(resolve, delay).unref());
  return false;
}
