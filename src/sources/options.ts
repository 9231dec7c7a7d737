/** Reads the options of a source, whose names are matched without regard to case. */
import { errors } from '../errors/index.js';
import type { Options } from '../plan/unresolved/relation.js';

export interface OptionNames {
  /** Options that are honoured, or that only tune Spark's speed. */
  readonly accepted: readonly string[];
  /** Options of Spark's that are not implemented, each with the one value that is: its default, where it has one. */
  readonly refused: Readonly<Record<string, string | null>>;
}

export class OptionReader {
  readonly #values: ReadonlyMap<string, string>;

  constructor(options: Options) {
    this.#values = new Map(Object.entries(options).map(([name, value]) => [name.toLowerCase(), value]));
  }

  /** The value of the first of the names that is set. */
  text(...names: readonly string[]): string | undefined {
    return names.map((name) => this.#values.get(name.toLowerCase())).find((value) => value !== undefined);
  }

  flag(name: string, otherwise: boolean): boolean {
    return this.choice(name, ['true', 'false'], otherwise ? 'true' : 'false') === 'true';
  }

  choice<const T extends string>(name: string, choices: readonly T[], otherwise: T): T {
    const value = this.text(name);
    if (value === undefined) return otherwise;
    const chosen = choices.find((choice) => choice.toLowerCase() === value.toLowerCase());
    if (chosen === undefined) throw errors.invalidOption(name, value, `one of ${choices.join(', ')}`);
    return chosen;
  }

  number(name: string, otherwise: number): number {
    const value = this.text(name);
    if (value === undefined) return otherwise;
    if (!/^-?\d+(?:\.\d+)?$/.test(value)) throw errors.invalidOption(name, value, 'a number');
    return Number(value);
  }

  /** One character; an empty text or a NUL means none. */
  character(name: string, otherwise: string): string {
    const value = this.text(name) ?? otherwise;
    if (value.length > 1) throw errors.invalidOption(name, value, 'a single character');
    return value === '\0' ? '' : value;
  }
}

export function refuseUnimplemented(options: Options, { refused }: OptionNames, format: string): void {
  const reader = new OptionReader(options);
  for (const [name, implemented] of Object.entries(refused)) {
    const value = reader.text(name);
    if (value === undefined || value.toLowerCase() === implemented?.toLowerCase()) continue;
    throw errors.unsupported(`The ${format} option ${name}${implemented === null ? '' : ` = ${value}`}`);
  }
}
