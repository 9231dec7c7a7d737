/** The arithmetic operators, and their `try_` forms, which give NULL where ANSI mode fails. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType } from '../../engine/duckdb/representation.js';
import { bind, type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, type SqlError } from '../../errors/index.js';
import { type CastMode, type Expression, literalValue } from '../../plan/typed/expression.js';
import { isTemporal } from '../../types/cast-rules.js';
import { BIGINT, type DataType, DOUBLE, isIntegral, isNumeric } from '../../types/data-type.js';
import { decimalFor, type DecimalOperator, decimalResult } from '../../types/decimal.js';
import { isStrict, sessionMode } from '../casts/context.js';
import { wrapToIntegral } from '../casts/numbers.js';
import { expandTemporalArithmetic } from '../datetime/arithmetic.js';
import { type Example, type Lowering, type Resolution, scalar, type ScalarFunction } from '../definition.js';
import {
  type DecimalOperand,
  decimalRemainder,
  divideDecimals,
  divideDecimalsToWhole,
  lowerDecimal,
} from './decimal.js';
import { lowerInteger, lowerIntegerSign, type RingOperator, SYMBOLS } from './integer.js';
import {
  castBoth,
  decimalOperandType,
  infixLabel,
  isDecimalPair,
  operandMismatch,
  operandType,
  type Pair,
  readTextOperands,
} from './operands.js';

type Values = readonly [Sql, Sql];

/** What an operator does, whichever name and mode it is called under. */
interface Operation {
  /** The rule for the precision of a decimal result. */
  readonly rule: DecimalOperator;
  /** The operands' type, given what they have in common, if that is not a decimal; undefined refuses them. */
  readonly operands: (common: DataType) => DataType | undefined;
  readonly returns?: DataType;
  readonly lower: (values: Values, call: Lowering<Pair>, mode: CastMode) => Sql;
}

function decimalOperands([a, b]: Values, [left, right]: Pair): readonly [DecimalOperand, DecimalOperand] {
  return [
    { value: a, type: decimalFor(left.type) },
    { value: b, type: decimalFor(right.type) },
  ];
}

const anyNumber = (common: DataType): DataType => (common.kind === 'void' ? DOUBLE : common);

function ring(operator: RingOperator): Operation {
  return {
    rule: operator,
    operands: anyNumber,
    lower: ([a, b], { args, type }, mode) => {
      // Spark does not evaluate the right operand where the left is NULL, which shows when a cast of it would fail.
      const mayFail = args[1].kind === 'cast' && isStrict(args[1].mode) && args[1].operand.type.kind === 'string';
      const values = [a, mayFail && args[0].nullable ? sql`CASE WHEN ${a} IS NOT NULL THEN ${b} END` : b] as const;
      if (type.kind === 'decimal') return lowerDecimal(operator, ...decimalOperands(values, args), type, mode);
      if (isIntegral(type)) return lowerInteger(operator, values, args, type.kind, mode);
      return sql`(${values[0]} ${SYMBOLS[operator]} ${values[1]})`;
    },
  };
}

/** Gives `divide` a divisor that is NULL instead of zero, or fails where the mode says so and the dividend is not NULL. */
function byNonZero(failure: () => SqlError, divide: Operation['lower']): Operation['lower'] {
  return ([a, b], call, mode) => {
    const fixed = literalValue(call.args[1]);
    if (fixed !== undefined && fixed !== 0 && fixed !== 0n) return divide([a, b], call, mode);
    const fails = call.args[0].nullable ? sql`${b} = 0 AND ${a} IS NOT NULL` : sql`${b} = 0`;
    const otherwise = isStrict(mode) ? sql` WHEN ${fails} THEN ${raise(failure())}` : sql``;
    return bind(sql`CASE WHEN ${b} <> 0 THEN ${b}${otherwise} END`, (divisor) => divide([a, divisor], call, mode));
  };
}

/** The lowest integer over -1 overflows, and DuckDB fails on it even where only the remainder is wanted. */
function mayBeMinusOne(divisor: Expression): boolean {
  const fixed = literalValue(divisor);
  return isIntegral(divisor.type) && (fixed === undefined || fixed === -1 || fixed === -1n);
}

const division: Operation = {
  rule: '/',
  operands: () => DOUBLE,
  lower: byNonZero(errors.divisionByZero, (values, { args, type }, mode) =>
    type.kind === 'decimal'
      ? divideDecimals(...decimalOperands(values, args), type, mode)
      : sql`(${values[0]} / ${values[1]})`,
  ),
};

const wholeDivision: Operation = {
  rule: '/',
  operands: (common) => (isIntegral(common) || common.kind === 'void' ? BIGINT : undefined),
  returns: BIGINT,
  lower: byNonZero(errors.divisionByZero, ([a, b], { args }, mode) => {
    if (args[0].type.kind === 'decimal') return divideDecimalsToWhole(...decimalOperands([a, b], args), mode);
    if (isStrict(mode) || !mayBeMinusOne(args[1])) return sql`(${a} // ${b})`;
    const negated = lowerIntegerSign(a, 'bigint', mode, (value) => sql`(- ${value})`);
    return sql`CASE WHEN ${b} = -1 THEN ${negated} ELSE ${a} // ${b} END`;
  }),
};

function remainder(operator: '%' | 'pmod'): Operation {
  return {
    rule: '%',
    operands: anyNumber,
    lower: byNonZero(errors.remainderByZero, ([a, b], { args, type }, mode) => {
      const native = operator === '%' ? (x: Sql, y: Sql): Sql => sql`(${x} % ${y})` : positiveRemainder(args, type);
      if (type.kind === 'decimal') return decimalRemainder(operator, decimalOperands([a, b], args), type, mode, native);
      if (!mayBeMinusOne(args[1])) return native(a, b);
      return bind(asType(sql`CASE WHEN ${b} = -1 THEN 1 ELSE ${b} END`, type), (divisor) => native(a, divisor));
    }),
  };
}

/** Spark adds the divisor to a negative remainder and divides again. For INT and BIGINT that sum wraps round. */
function positiveRemainder(args: Pair, type: DataType): (a: Sql, b: Sql) => Sql {
  const again = (rest: Sql, b: Sql): Sql => {
    if (!isIntegral(type)) return sql`(${rest} + ${b}) % ${b}`;
    if (Number(literalValue(args[1]) ?? 0) > 0) return sql`${rest} + ${b}`;
    const sum = type.kind === 'bigint' ? sql`HUGEINT` : sql`BIGINT`;
    const wrapped = wrapToIntegral(sql`(CAST(${rest} AS ${sum}) + ${b})`, type.kind === 'bigint' ? 'bigint' : 'int');
    return asType(sql`${wrapped} % ${b}`, type);
  };
  return (a, b) => bind(sql`${a} % ${b}`, (rest) => sql`CASE WHEN ${rest} < 0 THEN ${again(rest, b)} ELSE ${rest} END`);
}

function coerceOperands(given: Pair, operation: Operation, resolution: Resolution, mode?: CastMode): Pair {
  const [left, right] = readTextOperands(given, resolution, mode);
  if (isDecimalPair([left, right])) {
    return [resolution.cast(left, decimalOperandType(left)), resolution.cast(right, decimalOperandType(right))];
  }
  const common = operandType([left, right], resolution.settings);
  const numeric = common && (isNumeric(common) || common.kind === 'void');
  const type = numeric && (common.kind === 'decimal' ? common : operation.operands(common));
  if (!type) throw operandMismatch([left, right], resolution);
  return castBoth([left, right], type, resolution);
}

function resultType([left, right]: Pair, { rule, returns }: Operation, { settings }: Resolution): DataType {
  if (returns || left.type.kind !== 'decimal') return returns ?? left.type;
  const allowLoss = settings.conf['spark.sql.decimalOperations.allowPrecisionLoss'] !== 'false';
  return decimalResult(rule, left.type, decimalFor(right.type), allowLoss);
}

function arithmetic(name: string, operation: Operation, summary: string, ...examples: Example[]): ScalarFunction {
  const tries = name.startsWith('try_');
  const isForDatetime = (args: Pair): boolean => operation.rule !== '%' && args.some(({ type }) => isTemporal(type));
  return scalar({
    name,
    usage: 'left, right',
    summary,
    examples,
    parameters: ['any', 'any'],
    coerce: (args, resolution) =>
      isForDatetime(args) ? args : coerceOperands(args, operation, resolution, tries ? 'try' : undefined),
    expand: (args, resolution) => (isForDatetime(args) ? expandTemporalArithmetic(name, args, resolution) : undefined),
    returns: (args, resolution) => resultType(args, operation, resolution),
    nullable: (args, { settings }) => {
      const divides = operation.rule === '/' || operation.rule === '%';
      return (
        tries || divides || args.some(({ type, nullable }) => nullable || (type.kind === 'decimal' && !settings.ansi))
      );
    },
    commutative: name === '+' || name === '*',
    label: (labels, resolution, args) => {
      const temporal = isForDatetime(args) ? expandTemporalArithmetic(name, args, resolution)?.label : undefined;
      return temporal ?? (/^\W|^div$/.test(name) ? infixLabel(name)(labels) : `${name}(${labels.join(', ')})`);
    },
    lower: (values, call) => operation.lower(values, call, tries ? 'try' : sessionMode(call.settings)),
  });
}

export const arithmeticOperators = [
  arithmetic('+', ring('+'), 'Adds two numbers, or an interval to a date, time or interval.', {
    sql: '40 + 2.5',
    result: '42.5',
  }),
  arithmetic('-', ring('-'), 'Subtracts numbers, dates, times or intervals.', { sql: '7 - 10', result: '-3' }),
  arithmetic('*', ring('*'), 'Multiplies two numbers, or an interval by a number.', {
    sql: '1.5 * 0.25',
    result: '0.375',
  }),
  arithmetic('/', division, 'Divides. The result is a DECIMAL where an operand is one, and otherwise a DOUBLE.', {
    sql: '7 / 2',
    result: '3.5',
  }),
  arithmetic('div', wholeDivision, 'Divides and drops the fraction, giving a BIGINT.', {
    sql: '-7 div 2',
    result: '-3',
  }),
  arithmetic('%', remainder('%'), 'The remainder of a division, with the sign of the dividend.', {
    sql: '-7 % 4',
    result: '-3',
  }),
  arithmetic('mod', remainder('%'), 'The remainder of a division, with the sign of the dividend.', {
    sql: 'mod(7.5, 2)',
    result: '1.5',
  }),
  arithmetic('pmod', remainder('pmod'), 'The remainder of a division; never negative for a positive divisor.', {
    sql: 'pmod(-7, 4)',
    result: '1',
  }),
  arithmetic('try_add', ring('+'), 'Adds, giving NULL on overflow.', { sql: 'try_add(100Y, 100Y)', result: null }),
  arithmetic('try_subtract', ring('-'), 'Subtracts, giving NULL on overflow.', {
    sql: 'try_subtract(-100Y, 100Y)',
    result: null,
  }),
  arithmetic('try_multiply', ring('*'), 'Multiplies, giving NULL on overflow.', {
    sql: 'try_multiply(65536, 65536)',
    result: null,
  }),
  arithmetic('try_divide', division, 'Divides, giving NULL for a zero divisor or on overflow.', {
    sql: 'try_divide(9, 0)',
    result: null,
  }),
  arithmetic('try_mod', remainder('%'), 'The remainder of a division, or NULL for a zero divisor.', {
    sql: 'try_mod(9, 0)',
    result: null,
  }),
];
