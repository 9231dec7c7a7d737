/** One call of a user's function in one run of a statement: how its values are converted, and its faults reported. */
import { converter } from '../dataframe/to-javascript.js';
import { valueReader } from '../engine/batch-values.js';
import type { Vector } from '../engine/batch.js';
import type { HostStatement } from '../engine/host.js';
import { errors, known, type Notice } from '../errors/index.js';
import type { DataType } from '../types/data-type.js';
import type { Zone } from '../types/datetime/zone.js';
import { typeSql } from '../types/type-name.js';
import type { Value } from '../types/value.js';
import { resultConverter, shown } from './values.js';

export interface CallSite {
  readonly name: string;
  readonly parameters: readonly DataType[];
  readonly returns: DataType;
  readonly zone: Zone;
}

export function mismatchWarning({ name, returns }: Pick<CallSite, 'name' | 'returns'>, result: string): Notice {
  const message = `The function ${name} gave ${result}, which is no ${typeSql(returns)}. Such results are NULL.`;
  return { severity: 'WARNING', message };
}

export class Invocation {
  /** Warns of the first result that is of the wrong type. */
  readonly toValue: (result: unknown) => Value;
  readonly #converters: readonly ((value: Value) => unknown)[];

  constructor(
    readonly site: CallSite,
    statement: HostStatement,
  ) {
    let hasWarned = false;
    this.#converters = site.parameters.map((type) => converter(type, site.zone));
    this.toValue = resultConverter(site.returns, site.zone, (result) => {
      if (!hasWarned) statement.notify(mismatchWarning(site, shown(result)));
      hasWarned = true;
    });
  }

  /** Reads the arguments of a row, into an array that is filled again for the next. */
  argumentReader(vectors: readonly Vector[]): (row: number) => readonly unknown[] {
    const readers = this.site.parameters.map((type, i) => {
      const [read, convert] = [valueReader(known(vectors[i]), type), known(this.#converters[i])];
      return (row: number): unknown => convert(read(row));
    });
    const args = readers.map((): unknown => null);
    return (row) => {
      for (let i = 0; i < readers.length; i++) args[i] = readers[i]?.(row);
      return args;
    };
  }

  /** Runs the user's code. What it throws fails the statement, as the cause of our error. */
  attempt<T>(work: () => T): T {
    try {
      return work();
    } catch (cause) {
      throw Object.assign(errors.functionThrew(this.site.name, shown(cause)), { cause });
    }
  }
}
