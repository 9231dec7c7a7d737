/** A session's variables. As in Spark, they take no part in transactions. */
import { errors } from '../errors/index.js';
import { LIMITS } from '../limits.js';
import type { Expression, Name } from '../plan/unresolved/expression.js';
import type { TypedValue } from '../types/value.js';

export interface Variable extends TypedValue {
  /** In lower case. */
  readonly name: string;
  /** What `SET VAR name = DEFAULT` evaluates again. */
  readonly default: Expression;
}

/** The variable's own name, without the `system.session` that may stand before it. Undefined under another qualifier. */
export function variableName(name: Name): string | undefined {
  const parts = name.map((part) => part.toLowerCase());
  return ['', 'session', 'system.session'].includes(parts.slice(0, -1).join('.')) ? parts.at(-1) : undefined;
}

export class Variables {
  readonly #byName = new Map<string, Variable>();

  find(name: Name): Variable | undefined {
    const key = variableName(name);
    return key === undefined ? undefined : this.#byName.get(key);
  }

  /** All of them or, past the limit, none. */
  put(variables: readonly Variable[]): void {
    const added = variables.filter(({ name }) => !this.#byName.has(name)).length;
    if (this.#byName.size + added > LIMITS.variables) throw errors.limitExceeded('variables', LIMITS.variables);
    for (const variable of variables) this.#byName.set(variable.name, variable);
  }

  drop({ name }: Variable): void {
    this.#byName.delete(name);
  }

  clear(): void {
    this.#byName.clear();
  }
}
