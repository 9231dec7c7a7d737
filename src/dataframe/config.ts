/** `SparkSession.conf`: the session's settings, as SET and RESET change them. */
import { fetchTable, type Turns } from './backend.js';

/** What Spark's `SET name` answers where there is no such setting. */
const UNDEFINED = '<undefined>';

export class RuntimeConfig {
  readonly #turns: Turns;

  /** @internal */
  constructor(turns: Turns) {
    this.#turns = turns;
  }

  set(name: string, value: string | number | boolean): Promise<void> {
    return this.#turns.take(async (backend) => {
      await fetchTable(backend, { kind: 'set', name, text: String(value), local: false });
    });
  }

  get(name: string): Promise<string | undefined>;
  get(name: string, otherwise: string): Promise<string>;
  get(name: string, otherwise?: string): Promise<string | undefined> {
    return this.#turns.take(async (backend) => {
      const { rows } = await fetchTable(backend, { kind: 'list-settings', name, verbose: false });
      const value = rows[0]?.[1] as string;
      return value === UNDEFINED ? otherwise : value;
    });
  }

  /** The settings that have been given a value. */
  getAll(): Promise<Record<string, string>> {
    return this.#turns.take(async (backend) => {
      const { rows } = await fetchTable(backend, { kind: 'list-settings', verbose: false });
      return Object.fromEntries(rows.map(([name, value]) => [name as string, value as string]));
    });
  }

  async unset(name: string): Promise<void> {
    await this.#turns.take((backend) => backend.execute({ kind: 'reset', name }));
  }
}
