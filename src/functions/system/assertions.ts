/** Functions that make a query fail. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType } from '../../engine/duckdb/representation.js';
import { sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { literal } from '../../plan/typed/expression.js';
import { STRING, VOID } from '../../types/data-type.js';
import { derived, type FunctionRecord, scalar } from '../definition.js';
import { optional } from '../signature.js';

export const assertionFunctions: readonly FunctionRecord[] = [
  scalar({
    name: 'raise_error',
    usage: 'message',
    summary: 'Fails the statement with a message, if it is evaluated.',
    examples: [{ sql: "if(2 > 1, 'fine', raise_error('out of order'))", result: 'fine' }],
    parameters: [STRING],
    returns: VOID,
    nullable: true,
    label: ([message]) => `raise_error(USER_RAISED_EXCEPTION, map(errorMessage, ${message}))`,
    lower: ([message]) =>
      asType(
        raise((show) => errors.userRaised(show(sql`coalesce(${message}, 'null')`))),
        VOID,
      ),
  }),
  derived({
    name: 'assert_true',
    usage: 'condition[, message]',
    summary: 'Gives NULL where the condition is true, and otherwise fails the statement.',
    examples: [{ sql: "assert_true(3 < 4, 'out of order')", result: null }],
    parameters: ['any', optional(STRING)],
    // Spark puts its own message in the column's name.
    label: ([condition, message]) => `assert_true(${condition}, ${message ?? `'${condition}' is not true!`})`,
    expand([condition, message], resolution) {
      const reason = message ?? literal(STRING, `The assertion ${resolution.label(condition)} does not hold.`);
      return resolution.call('if', condition, literal(VOID, null), resolution.call('raise_error', reason));
    },
  }),
];
