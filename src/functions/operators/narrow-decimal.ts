/**
 * Decimal arithmetic in 64 bits, for totals. Spark's type for `price * (1 - discount)` needs 128 bits, which DuckDB
 * computes many times more slowly, although the values nearly always fit in 64.
 */
import { asType } from '../../engine/duckdb/representation.js';
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import type { Call, Expression } from '../../plan/typed/expression.js';
import { type DecimalType, decimalType, isIntegral } from '../../types/data-type.js';
import { decimalFor, holdsDecimal, unboundedResult } from '../../types/decimal.js';
import type { AggregateLowering } from '../definition.js';
import { NARROW_DIGITS } from './decimal.js';
import { SYMBOLS } from './integer.js';

/** A row that overflows costs DuckDB an exception. At this scale, only values from a trillion up do. */
const HIGHEST_SCALE = 6;

type Lower = (expression: Expression) => Sql;

/** The same value in a type of at most 18 digits, as SQL that fails where it does not fit. */
function narrowForm(expression: Expression, lower: Lower): Sql | undefined {
  const { type } = expression;
  if (type.kind !== 'decimal' || type.scale > HIGHEST_SCALE) return undefined;
  if (expression.kind === 'call') return narrowArithmetic(expression, type, lower);
  if (expression.kind === 'column' || expression.kind === 'literal') {
    return type.precision <= NARROW_DIGITS ? lower(expression) : undefined;
  }
  if (expression.kind !== 'cast') return undefined;
  const { operand } = expression;
  const source = operand.kind === 'column' && isIntegral(operand.type) ? lower(operand) : narrowForm(operand, lower);
  const exact = holdsDecimal(type, decimalFor(operand.type));
  return source && exact ? asType(source, decimalType(NARROW_DIGITS, type.scale)) : undefined;
}

function narrowArithmetic({ name, args: [left, right] }: Call, type: DecimalType, lower: Lower): Sql | undefined {
  if ((name !== '+' && name !== '-' && name !== '*') || !left || !right) return undefined;
  const rounds = unboundedResult(name, decimalFor(left.type), decimalFor(right.type)).scale !== type.scale;
  const a = rounds ? undefined : narrowForm(left, lower);
  const b = a && narrowForm(right, lower);
  return a && b && sql`(${a} ${SYMBOLS[name]} ${b})`;
}

/**
 * DuckDB's `sum` of an aggregate's first argument, from two totals: the rows that fit in 64 bits, and the others.
 * Undefined where that is no gain, or would change the result.
 */
export function narrowSum(call: AggregateLowering): Sql | undefined {
  const [value] = call.args;
  if (value?.type.kind !== 'decimal' || value.type.precision <= NARROW_DIGITS) return undefined;
  const narrow =
    call.distinct || call.windowed || call.filtered ? undefined : narrowForm(value, (leaf) => call.apply(leaf));
  if (!narrow) return undefined;
  const most = call.aggregate(sql`sum`, [sql`TRY(${narrow})`]);
  const rest = call.aggregate(sql`sum`, [sql`CASE WHEN TRY(${narrow}) IS NULL THEN ${call.apply(value)} END`]);
  return sql`coalesce(${most} + ${rest}, ${most}, ${rest})`;
}
