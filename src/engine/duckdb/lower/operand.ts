/** Prepares the input of one operator for the expressions that it evaluates. */
import type { Expression } from '../../../plan/typed/expression.js';
import { columnsRead } from '../../../plan/typed/traversal.js';
import { generatedName, type Sql, sql } from '../sql.js';
import { lowerExpression, type Surroundings } from './expression.js';
import { FENCE } from './growth.js';
import { beforeItems, columnName, type Select, withExtras } from './select.js';

let lastName = 0;

export function newName(): Sql {
  return generatedName('s', ++lastName);
}

const LAST_ROUND = Number.MAX_SAFE_INTEGER;

export class Operand {
  readonly around: Surroundings;
  readonly #input: Select;
  /** The columns to compute first. Those of one round may read the rounds before. */
  readonly #rounds = new Map<number, Sql[]>();
  /** The expressions whose outer columns must first become the input's own. */
  readonly #localized: Expression[] = [];

  constructor(input: Select, around: Surroundings) {
    this.#input = input;
    this.around = { ...around, stage: (value, round) => this.stage(value, round) };
  }

  lower(expression: Expression): Sql {
    const lowered = lowerExpression(expression, this.around);
    // DuckDB cannot see an enclosing query's columns from inside a lambda.
    if (lowered.traits.lambda || this.#rounds.size > 0) this.localize(expression);
    return lowered;
  }

  /** The value as a column of the input, computed there unless it is one already. */
  column(expression: Expression): Sql {
    const lowered = this.lower(expression);
    const isOwn =
      expression.kind === 'column' &&
      (!this.around.nested || this.#input.columns.some(({ id }) => id === expression.id));
    return isOwn ? lowered : this.stage(lowered);
  }

  localize(expression: Expression): void {
    if (this.around.nested) this.#localized.push(expression);
  }

  stage(value: Sql, round = LAST_ROUND): Sql {
    const name = newName();
    const columns = this.#rounds.get(round) ?? [];
    columns.push(sql`${value} AS ${name}`);
    this.#rounds.set(round, columns);
    return name;
  }

  /** Whether the prepared input has columns besides its own. */
  get hasStaged(): boolean {
    return this.#rounds.size > 0 || this.#localized.length > 0;
  }

  /** The input with all that was asked for, ready for WHERE or a select list. */
  prepared(): Select {
    const outer = columnsRead(this.#localized);
    for (const { id } of outer.size > 0 ? this.#input.columns : []) outer.delete(id);
    let select = withExtras(this.#input, [...outer.values()].map(columnName));
    for (const [round, columns] of [...this.#rounds].sort(([a], [b]) => a - b)) {
      select = withExtras(select, columns, round > 1 && round !== LAST_ROUND ? FENCE : undefined);
    }
    return beforeItems(select);
  }
}
