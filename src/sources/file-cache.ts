/** Remembers what was learnt from files for as long as they do not change. */
import type { SourceFile } from './source.js';

/** Differs whenever the file has been written to or replaced. */
export function fileVersion({ path, size, modified }: SourceFile): string {
  return `${size}:${modified}:${path}`;
}

/** Forgets the entry that was used longest ago. */
export class FileCache<T> {
  readonly #entries = new Map<string, T>();

  constructor(readonly capacity: number) {}

  get(key: string): T | undefined {
    const value = this.#entries.get(key);
    if (value !== undefined) this.set(key, value);
    return value;
  }

  set(key: string, value: T): void {
    this.#entries.delete(key);
    this.#entries.set(key, value);
    if (this.#entries.size > this.capacity) this.#entries.delete(this.#entries.keys().next().value ?? key);
  }
}
