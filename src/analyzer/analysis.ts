/**
 * The state of one pass over a statement.
 *
 * The pass is synchronous. Tables and functions are fetched before it. What only the pass itself can discover, such as
 * the value of a constant argument, suspends it: the fact is fetched, and the pass starts again.
 */
import type { Notice } from '../errors/index.js';
import type { SessionFacts } from '../functions/definition.js';
import type { Attribute, Expression } from '../plan/typed/expression.js';
import type { Name } from '../plan/unresolved/expression.js';
import type { Read } from '../plan/unresolved/relation.js';
import type { DataType, Field } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type { Environment } from './environment.js';
import type { Facts } from './facts.js';

/** Something outside the statement that it uses. */
export type Dependency = {
  /** False where it is reached through a view or a SQL function. */
  readonly direct: boolean;
  /** Whether the session may use it only in that way. */
  readonly concealed?: boolean;
} & (
  | {
      readonly kind: 'table' | 'view' | 'function' | 'variable';
      readonly name: Name;
      readonly temporary: boolean;
      readonly oid?: number;
    }
  | { readonly kind: 'read'; readonly read: Read }
);

export class Analysis {
  readonly dependencies: Dependency[] = [];
  readonly notices: Notice[] = [];
  /** The type of each parameter that the statement uses; undefined until something tells it. */
  readonly parameterTypes = new Map<number | string, DataType | undefined>();
  /** Whether the plan depends on nothing but the text, the settings and the catalog. */
  cacheable = true;
  isAboutSession = false;
  #lastId = 0;
  #evaluations = 0;

  constructor(
    readonly environment: Environment,
    readonly facts: Facts,
    /** The types that an earlier pass inferred for parameters. */
    readonly inferred: ReadonlyMap<number | string, DataType>,
  ) {}

  get session(): SessionFacts {
    this.cacheable = false;
    return this.environment.session;
  }

  newId(): number {
    return ++this.#lastId;
  }

  newColumn({ name, type, nullable, comment }: Field): Attribute {
    const id = this.newId();
    return comment === undefined ? { id, name, type, nullable } : { id, name, type, nullable, comment };
  }

  /** Every pass asks for the same constants in the same order, so the count identifies one. */
  evaluate(expression: Expression): Value {
    return this.facts.require(`constant ${this.#evaluations++}`, () => this.environment.evaluate(expression));
  }
}
