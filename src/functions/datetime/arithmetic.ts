/** Chooses what an arithmetic operator means when an operand is a date, time, timestamp or interval. */
import { errors, type SqlError } from '../../errors/index.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import { isAnsiInterval, isDatetime, isTemporal, isTimestamp } from '../../types/cast-rules.js';
import {
  BIGINT,
  CALENDAR_INTERVAL,
  type DataType,
  DATE,
  DAY_TIME_INTERVAL,
  DOUBLE,
  INT,
  isIntegral,
  isNumeric,
  STRING,
  TIMESTAMP,
} from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import type { Resolution } from '../definition.js';
import { isInterval } from './arguments.js';
import * as datetimes from './datetime-operations.js';
import * as intervals from './interval-operations.js';
import type { Operation } from './operation.js';

const TRY_FORMS: ReadonlyMap<string, string> = new Map([
  ['try_add', '+'],
  ['try_subtract', '-'],
  ['try_multiply', '*'],
  ['try_divide', '/'],
]);

/** One use of an operator. The result of a binary one carries the column name that Spark gives it. */
class Arithmetic {
  constructor(
    private readonly operator: string,
    private readonly resolution: Resolution,
    /** Whether an error becomes NULL. */
    private readonly quiet: boolean,
  ) {}

  binary(left: Expression, right: Expression): Expression {
    if (this.operator === '+') return this.#add(left, right);
    if (this.operator === '-') return this.#subtract(left, right);
    if (this.operator === 'div') return this.#quotient(left, right);
    if (this.operator === '*' && isInterval(right.type) && !isInterval(left.type)) return this.#scale(right, left);
    if ((this.operator === '*' || this.operator === '/') && isInterval(left.type)) return this.#scale(left, right);
    throw this.#mismatch(left, right);
  }

  unary(interval: Expression): Expression {
    if (this.operator === 'negative') return this.#negate(interval);
    if (this.operator === 'abs') return this.#apply(intervals.intervalWithSign, interval, literal(INT, 1));
    return this.resolution.call(intervals.intervalSign.name, interval);
  }

  #add(left: Expression, right: Expression): Expression {
    const swap = this.#rank(right.type) < this.#rank(left.type);
    const [base, amount] = swap ? [right, left] : [left, right];
    if (isInterval(base.type)) return this.#combineIntervals(left, right);
    if (amount.type.kind === 'void') return this.#shift(base, this.#cast(amount, DAY_TIME_INTERVAL));
    return this.#shift(base, amount);
  }

  /** In a sum, the operand of the lower rank is the one that is moved. */
  #rank(type: DataType): number {
    if (isInterval(type)) return 2;
    if (type.kind === 'void') return 3;
    return isTemporal(type) ? 0 : 1;
  }

  #subtract(left: Expression, right: Expression): Expression {
    const [from, to] = [left.type, right.type];
    if (isInterval(from) || (from.kind === 'void' && isInterval(to))) return this.#combineIntervals(left, right);
    if (isInterval(to)) return this.#shift(left, right);
    const readsText = this.resolution.settings.ansi || to.kind === 'date';
    const adopts = ({ kind }: DataType): boolean => kind === 'void' || (kind === 'string' && readsText);
    const [end, start] = [adopts(from) ? this.#cast(left, to) : left, adopts(to) ? this.#cast(right, from) : right];
    if (end.type.kind === 'time' && start.type.kind === 'time') {
      return this.#named(this.#apply(datetimes.timeMinusTime, end, start), left, right, false);
    }
    if (!isDatetime(end.type) || !isDatetime(start.type)) return this.#shift(left, right);
    const types = [end.type, start.type];
    const common = types.find(({ kind }) => kind === 'timestamp_ntz') ?? types.find(isTimestamp) ?? DATE;
    const difference = common === DATE ? datetimes.dateMinusDate : datetimes.timestampMinusTimestamp;
    return this.#named(this.#apply(difference, this.#cast(end, common), this.#cast(start, common)), left, right, true);
  }

  #shift(base: Expression, amount: Expression): Expression {
    const { kind } = amount.type;
    if (base.type.kind === 'date' && !isInterval(amount.type)) return this.#shiftByDays(base, amount);
    const shift = isInterval(amount.type) ? this.#shiftFor(base.type, amount.type) : undefined;
    if (!shift) throw this.#mismatch(base, amount);
    const signed = this.operator === '-' ? this.#negate(amount) : amount;
    if (shift === datetimes.datePlusDayInterval) {
      const days = `extractansiintervaldays(${this.resolution.label(amount)})`;
      const label = `date_add(${this.resolution.label(base)}, ${this.operator === '-' ? `(- ${days})` : days})`;
      return { ...this.#apply(shift, base, signed), label };
    }
    const needsTimestamp = base.type.kind === 'string' || (base.type.kind === 'date' && kind === 'day_time_interval');
    const moved = this.#apply(shift, needsTimestamp ? this.#cast(base, TIMESTAMP) : base, signed);
    return this.#named(base.type.kind === 'string' ? this.#cast(moved, STRING) : moved, base, amount, false);
  }

  #shiftFor(base: DataType, interval: DataType): Operation | undefined {
    const isDate = base.kind === 'date';
    if (interval.kind === 'year_month_interval') {
      return isDate ? datetimes.datePlusMonths : isTimestamp(base) ? datetimes.timestampPlusMonths : undefined;
    }
    if (base.kind === 'time') return interval.kind === 'day_time_interval' ? datetimes.timePlusDayTime : undefined;
    if (!isDatetime(base) && base.kind !== 'string') return undefined;
    if (interval.kind !== 'day_time_interval')
      return isDate ? datetimes.datePlusCalendar : datetimes.timestampPlusCalendar;
    return isDate && interval.end === 'day' ? datetimes.datePlusDayInterval : datetimes.timestampPlusDayTime;
  }

  #shiftByDays(date: Expression, days: Expression): Expression {
    const name = this.operator === '+' ? 'date_add' : 'date_sub';
    if (!isIntegral(days.type) || days.type.kind === 'bigint')
      throw errors.wrongArgumentType(name, 2, 'INT', days.type);
    const shifted = this.#apply(this.operator === '+' ? datetimes.datePlusDays : datetimes.dateMinusDays, date, days);
    return { ...shifted, label: `${name}(${this.resolution.label(date)}, ${this.resolution.label(days)})` };
  }

  #combineIntervals(left: Expression, right: Expression): Expression {
    const [first, second] = this.#sameKind(left, right);
    const isCalendar = first.type.kind === 'calendar_interval';
    const plus = isCalendar ? intervals.calendarPlus : intervals.intervalPlus;
    const minus = isCalendar ? intervals.calendarMinus : intervals.intervalMinus;
    return this.#named(this.#apply(this.operator === '+' ? plus : minus, first, second), left, right, true);
  }

  #quotient(left: Expression, right: Expression): Expression {
    const [dividend, divisor] = this.#sameKind(left, right);
    if (!isAnsiInterval(dividend.type)) throw this.#mismatch(left, right);
    return this.#named(this.#apply(intervals.intervalQuotient, dividend, divisor), left, right, true);
  }

  #sameKind(left: Expression, right: Expression): readonly [Expression, Expression] {
    if (left.type.kind === 'void') return [this.#cast(left, right.type), right];
    if (right.type.kind === 'void') return [left, this.#cast(right, left.type)];
    if (left.type.kind !== right.type.kind) throw this.#mismatch(left, right);
    return [left, right];
  }

  #scale(interval: Expression, number: Expression): Expression {
    const { type } = number;
    if (!isNumeric(type) && type.kind !== 'string' && type.kind !== 'void') {
      throw errors.wrongArgumentType(this.operator, 2, 'a number', type);
    }
    const multiplies = this.operator === '*';
    if (interval.type.kind === 'calendar_interval') {
      const scale = multiplies ? intervals.calendarTimes : intervals.calendarDividedBy;
      const labels = [interval, number].map((operand) => this.resolution.label(operand)).join(', ');
      const label = `${multiplies ? 'multiply' : 'divide'}_interval(${labels})`;
      return { ...this.#apply(scale, interval, this.#cast(number, DOUBLE)), label };
    }
    const factor = type.kind === 'decimal' ? number : this.#cast(number, isIntegral(type) ? BIGINT : DOUBLE);
    const scaled = this.#apply(multiplies ? intervals.intervalTimes : intervals.intervalDividedBy, interval, factor);
    return this.#named(scaled, interval, number, true);
  }

  #negate(interval: Expression): Expression {
    if (isAnsiInterval(interval.type)) return this.#apply(intervals.intervalWithSign, interval, literal(INT, -1));
    return this.#apply(
      intervals.calendarMinus,
      literal(CALENDAR_INTERVAL, { months: 0, days: 0, micros: 0n }),
      interval,
    );
  }

  #apply(operation: Operation, left: Expression, right: Expression): Expression {
    return operation.resolve(left, right, this.resolution, this.quiet);
  }

  #cast(value: Expression, type: DataType): Expression {
    return this.resolution.cast(value, type, this.quiet ? 'try' : undefined);
  }

  #named(result: Expression, left: Expression, right: Expression, brackets: boolean): Expression {
    const label = `${this.resolution.label(left)} ${this.operator} ${this.resolution.label(right)}`;
    return { ...result, label: brackets ? `(${label})` : label };
  }

  #mismatch({ type: left }: Expression, { type: right }: Expression): SqlError {
    const variant = left.kind === right.kind ? 'BINARY_OP_WRONG_TYPE' : 'BINARY_OP_DIFF_TYPES';
    return errors.typeMismatch(
      variant,
      `The operator ${this.operator} does not take ${typeSql(left)} and ${typeSql(right)}.`,
    );
  }
}

/**
 * `operator` is `+ - * / div`, `try_add` and its like, or `negative`, `abs` or `sign` of an interval. Gives undefined where no
 * operand is temporal, and throws where the operator has no meaning for them.
 */
export function expandTemporalArithmetic(
  operator: string,
  args: readonly Expression[],
  resolution: Resolution,
): Expression | undefined {
  const [left, right] = args;
  if (!left || !args.some(({ type }) => isTemporal(type))) return undefined;
  const plain = TRY_FORMS.get(operator);
  const arithmetic = new Arithmetic(plain ?? operator, resolution, plain !== undefined);
  const result = right ? arithmetic.binary(left, right) : arithmetic.unary(left);
  return plain ? { ...result, label: `${operator}(${args.map((arg) => resolution.label(arg)).join(', ')})` } : result;
}
