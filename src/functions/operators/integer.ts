/** Arithmetic on integers. DuckDB fails on overflow, which is right only with ANSI on: otherwise Spark wraps round. */
import { asType } from '../../engine/duckdb/representation.js';
import { bind, integer, join, type Sql, sql } from '../../engine/duckdb/sql.js';
import type { CastMode, Expression } from '../../plan/typed/expression.js';
import { type IntegralKind, isIntegral } from '../../types/data-type.js';
import { magnitude } from '../../types/decimal.js';
import { integralRange } from '../../types/number-range.js';
import { isStrict } from '../casts/context.js';
import { castNumber, wrapToIntegral } from '../casts/numbers.js';
import type { Pair } from './operands.js';

export type RingOperator = '+' | '-' | '*';

export const SYMBOLS: Readonly<Record<RingOperator, Sql>> = { '+': sql`+`, '-': sql`-`, '*': sql`*` };

/** A bound on the size of an integer expression: a literal's own, or that of the narrowest type it came from. */
function largestMagnitude(value: Expression, kind: IntegralKind): bigint {
  const limit = -integralRange(kind).min;
  if (value.kind === 'literal') {
    return typeof value.value === 'number' || typeof value.value === 'bigint' ? magnitude(BigInt(value.value)) : 0n;
  }
  if (value.kind !== 'cast' || !isIntegral(value.operand.type)) return limit;
  const inner = largestMagnitude(value.operand, value.operand.type.kind);
  return inner < limit ? inner : limit;
}

/** Whether its SQL is short and cheap enough to repeat. */
function isSimple(value: Expression): boolean {
  if (value.kind === 'cast') return isIntegral(value.operand.type) && isSimple(value.operand);
  return value.kind === 'column' || value.kind === 'literal' || value.kind === 'variable';
}

export function lowerInteger(
  operator: RingOperator,
  [a, b]: readonly [Sql, Sql],
  args: Pair,
  kind: IntegralKind,
  mode: CastMode,
): Sql {
  const native = sql`(${a} ${SYMBOLS[operator]} ${b})`;
  const sizes = [largestMagnitude(args[0], kind), largestMagnitude(args[1], kind)] as const;
  const largest = operator === '*' ? sizes[0] * sizes[1] : sizes[0] + sizes[1];
  if (isStrict(mode) || largest <= integralRange(kind).max) return native;
  const wide = sql`(CAST(${a} AS ${kind === 'bigint' ? sql`HUGEINT` : sql`BIGINT`}) ${SYMBOLS[operator]} ${b})`;
  const exact = mode === 'legacy' ? wrapToIntegral(wide, kind) : nullOutside(wide, kind);
  const worthTesting = kind === 'bigint' || (kind === 'int' && args.some((value) => value.kind === 'literal'));
  if (!worthTesting || !args.every(isSimple)) return exact;
  // Wider arithmetic is slower, at 128 bits several times, so it is kept for the values that may need it.
  return sql`CASE WHEN ${cannotOverflow(operator, [a, b], sizes, kind)} THEN ${native} ELSE ${exact} END`;
}

function nullOutside(wide: Sql, kind: IntegralKind): Sql {
  const { min, max } = integralRange(kind);
  return bind(
    wide,
    (value) => sql`CASE WHEN ${value} BETWEEN ${integer(min)} AND ${integer(max)} THEN ${asType(value, { kind })} END`,
  );
}

/** Shares the range of the type between the operands, and tests those whose types do not keep them in their share. */
function cannotOverflow(
  operator: RingOperator,
  values: readonly [Sql, Sql],
  sizes: readonly [bigint, bigint],
  kind: IntegralKind,
): Sql {
  const { max } = integralRange(kind);
  const even = operator === '*' ? BigInt(Math.floor(Math.sqrt(Number(max)))) : max / 2n;
  const smaller = sizes[0] < sizes[1] ? 0 : 1;
  const first = sizes[smaller] < even ? sizes[smaller] : even;
  const second = operator === '*' ? max / first : max - first;
  const tests = values.flatMap((value, i) => {
    const share = i === smaller ? first : second;
    return (sizes[i] ?? max) <= share ? [] : [sql`${value} BETWEEN ${integer(-share)} AND ${integer(share)}`];
  });
  return join(tests, sql` AND `);
}

/** `-x` or `abs(x)`, as `apply` says. With ANSI off, both leave the lowest integer as it is. */
export function lowerIntegerSign(value: Sql, kind: IntegralKind, mode: CastMode, apply: (value: Sql) => Sql): Sql {
  if (isStrict(mode)) return apply(value);
  if (kind !== 'bigint') return castNumber(apply(sql`CAST(${value} AS BIGINT)`), { kind: 'bigint' }, { kind }, mode);
  return sql`CASE WHEN ${value} = ${integer(integralRange(kind).min)} THEN ${value} ELSE ${apply(value)} END`;
}
