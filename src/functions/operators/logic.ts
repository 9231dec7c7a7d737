/** Three-valued logic, and the tests for NULL and NaN. */
import { mayFail } from '../../engine/duckdb/raise.js';
import { join, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import { BOOLEAN, DOUBLE, FLOAT } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { type Example, type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { one, rest } from '../signature.js';

/** With ANSI on, text beside a BOOLEAN is read as one. */
function coerceConditions(operands: readonly Expression[], resolution: Resolution): Expression[] {
  const readsText = resolution.settings.ansi && operands.some(({ type }) => type.kind === 'boolean');
  return operands.map((operand) => {
    const { kind } = operand.type;
    if (kind === 'boolean' || kind === 'void' || (kind === 'string' && readsText))
      return resolution.cast(operand, BOOLEAN);
    const variant = operands.every(({ type }) => type.kind === kind) ? 'BINARY_OP_WRONG_TYPE' : 'BINARY_OP_DIFF_TYPES';
    throw errors.typeMismatch(
      variant,
      `${resolution.name.toUpperCase()} takes BOOLEAN values, not ${typeSql(operand.type)}.`,
    );
  });
}

/** Spark parses a chain into a balanced tree, which shows in its name. */
function chainLabel(labels: readonly string[], word: string): string {
  if (labels.length === 1) return known(labels[0]);
  const middle = Math.ceil(labels.length / 2);
  return `(${chainLabel(labels.slice(0, middle), word)} ${word} ${chainLabel(labels.slice(middle), word)})`;
}

/** The most characters of earlier operands that are repeated to guard a later one. */
const GUARD_BUDGET = 1000;

/**
 * Outside a filter DuckDB evaluates every operand for every row, so `n <> 0 AND total / n > 1` would fail. An operand that
 * may fail is skipped where those before it have decided. The chain stays flat, for DuckDB to find join keys in it.
 */
function skipDecided(operands: readonly Sql[], args: readonly Expression[], separator: Sql, decided: Sql): Sql[] {
  const earlier: Sql[] = [];
  let budget = GUARD_BUDGET;
  return operands.map((operand, i) => {
    // A subquery runs for every row, whatever stands around it.
    const needsGuard = earlier.length > 0 && args[i]?.kind !== 'subquery' && mayFail(operand);
    const guarded = needsGuard
      ? sql`CASE WHEN (${join(earlier, separator)}) IS NOT ${decided} THEN ${operand} END`
      : operand;
    budget -= operand.text.length;
    if (budget >= 0 && !operand.traits.volatile) earlier.push(operand);
    return guarded;
  });
}

function connective(name: string, separator: Sql, decided: Sql, summary: string, example: Example): ScalarFunction {
  return scalar({
    name,
    usage: 'condition, condition',
    summary,
    examples: [example],
    parameters: [rest('any', 2)],
    coerce: ([operands], resolution) => coerceConditions(operands, resolution),
    returns: BOOLEAN,
    conditional: true,
    commutative: true,
    chained: true,
    label: ([operands]) => chainLabel(operands, name.toUpperCase()),
    lower: ([operands], { settings, args }) =>
      sql`(${join(settings.ansi ? skipDecided(operands, args[0], separator, decided) : operands, separator)})`,
  });
}

const not = scalar({
  name: 'not',
  aliases: ['!'],
  usage: 'condition',
  summary: 'The opposite of a condition. The opposite of NULL is NULL.',
  examples: [{ sql: 'NOT (3 > 4)', result: 'true' }],
  parameters: [BOOLEAN],
  returns: BOOLEAN,
  label: ([condition]) => `(NOT ${condition})`,
  lower: ([condition]) => sql`(NOT ${condition})`,
});

const isNull = scalar({
  name: 'isnull',
  usage: 'value',
  summary: 'Whether a value is NULL.',
  examples: [{ sql: "isnull(int('x'))", result: 'true' }],
  parameters: ['any'],
  returns: BOOLEAN,
  nullable: false,
  label: ([value]) => `(${value} IS NULL)`,
  lower: ([value]) => sql`(${value} IS NULL)`,
});

const isNotNull = scalar({
  name: 'isnotnull',
  usage: 'value',
  summary: 'Whether a value is anything but NULL.',
  examples: [{ sql: "isnotnull('')", result: 'true' }],
  parameters: ['any'],
  returns: BOOLEAN,
  nullable: false,
  label: ([value]) => `(${value} IS NOT NULL)`,
  lower: ([value]) => sql`(${value} IS NOT NULL)`,
});

const isNan = scalar({
  name: 'isnan',
  usage: 'number',
  summary: 'Whether a number is NaN. NULL is not.',
  examples: [{ sql: 'isnan(sqrt(-4))', result: 'true' }],
  parameters: [one([DOUBLE, FLOAT])],
  returns: BOOLEAN,
  nullable: false,
  lower: ([value]) => sql`coalesce(isnan(${value}), FALSE)`,
});

export const logicOperators = [
  connective('and', sql` AND `, sql`FALSE`, 'Whether both conditions hold.', {
    sql: 'NULL AND false',
    result: 'false',
  }),
  connective('or', sql` OR `, sql`TRUE`, 'Whether either condition holds.', { sql: 'NULL OR true', result: 'true' }),
  not,
  isNull,
  isNotNull,
  isNan,
];
