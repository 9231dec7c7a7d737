/** Which casts Spark allows in each mode, which lose nothing, and which may give NULL. */
import { errors } from '../errors/index.js';
import type { CastMode } from '../plan/typed/expression.js';
import { containsType, type DataType, isFloating, isIntegral, isNested, isNumeric, sameType } from './data-type.js';
import { decimalFor, holdsDecimal, wholeDigits } from './decimal.js';
import { typeSql } from './type-name.js';

/** The numeric types but DECIMAL, each of which widens to those after it. */
export const NUMERIC_PRECEDENCE: readonly DataType['kind'][] = [
  'tinyint',
  'smallint',
  'int',
  'bigint',
  'float',
  'double',
];

/** DATE and the two timestamps. */
export function isDatetime(type: DataType): boolean {
  return type.kind === 'date' || isTimestamp(type);
}

export function isTimestamp({ kind }: DataType): boolean {
  return kind === 'timestamp' || kind === 'timestamp_ntz';
}

export function isAnsiInterval({ kind }: DataType): boolean {
  return kind === 'year_month_interval' || kind === 'day_time_interval';
}

/** A date, time, timestamp or interval of any kind. */
export function isTemporal(type: DataType): boolean {
  return isDatetime(type) || isAnsiInterval(type) || type.kind === 'time' || type.kind === 'calendar_interval';
}

/** What Spark calls atomic: everything but NULL, calendar intervals and the nested types. */
export function isAtomic(type: DataType): boolean {
  return !isNested(type) && type.kind !== 'void' && type.kind !== 'calendar_interval';
}

export function isExactNumeric(type: DataType): boolean {
  return isIntegral(type) || type.kind === 'decimal';
}

/** A place inside a nested type, as it is in the source and in the target of a cast. */
interface Slot {
  readonly from: DataType;
  readonly to: DataType;
  readonly fromNullable: boolean;
  readonly toNullable: boolean;
}

/** Pairs the places of two nested types; undefined unless they have the same shape. */
function slots(from: DataType, to: DataType): readonly Slot[] | undefined {
  if (from.kind === 'array' && to.kind === 'array') {
    return [{ from: from.element, to: to.element, fromNullable: from.containsNull, toNullable: to.containsNull }];
  }
  if (from.kind === 'map' && to.kind === 'map') {
    return [
      { from: from.key, to: to.key, fromNullable: false, toNullable: false },
      { from: from.value, to: to.value, fromNullable: from.valueContainsNull, toNullable: to.valueContainsNull },
    ];
  }
  if (from.kind !== 'struct' || to.kind !== 'struct' || from.fields.length !== to.fields.length) return undefined;
  return from.fields.map((source, i) => {
    const target = to.fields[i] ?? source;
    return { from: source.type, to: target.type, fromNullable: source.nullable, toNullable: target.nullable };
  });
}

/** `store` is Spark's ANSI store assignment: what INSERT converts without being asked. */
export function canCast(from: DataType, to: DataType, mode: CastMode): boolean {
  if (from.kind === 'void') return true;
  const inner = slots(from, to);
  if (inner) return inner.every((slot) => canCastSlot(slot, mode));
  if (from.kind === to.kind) return !isNested(from);
  if (mode === 'store') return canStore(from, to);
  return canCastStrictly(from, to) || (mode === 'legacy' && canCastOnlyLoosely(from, to));
}

function canCastSlot({ from, to, fromNullable, toNullable }: Slot, mode: CastMode): boolean {
  const addsNulls = (mode === 'legacy' || mode === 'try') && mayBecomeNull(from, to);
  return canCast(from, to, mode === 'try' ? 'legacy' : mode) && (toNullable || !(fromNullable || addsNulls));
}

function canStore(from: DataType, to: DataType): boolean {
  if (to.kind === 'string') return isAtomic(from) || from.kind === 'calendar_interval';
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}

function canCastStrictly(from: DataType, to: DataType): boolean {
  if (to.kind === 'string') return true;
  if (from.kind === 'variant') return fitsVariant(to, true);
  if (to.kind === 'variant') return fitsVariant(from, false);
  if (from.kind === 'string') return !isNested(to) && to.kind !== 'void';
  if (isDatetime(from) && isDatetime(to)) return true;
  if ((from.kind === 'time' && isTimestamp(to)) || (isTimestamp(from) && to.kind === 'time')) return true;
  if (isNumeric(from)) {
    const counted = isAnsiInterval(to) && isExactNumeric(from);
    return counted || isNumeric(to) || to.kind === 'boolean' || to.kind === 'timestamp';
  }
  if (from.kind === 'boolean' || from.kind === 'timestamp') return isNumeric(to);
  return (isAnsiInterval(from) || from.kind === 'time') && isExactNumeric(to);
}

/** The casts that exist only with ANSI off. */
function canCastOnlyLoosely(from: DataType, to: DataType): boolean {
  if (from.kind === 'date') return to.kind === 'boolean' || isNumeric(to);
  if (from.kind === 'timestamp') return to.kind === 'boolean';
  return (from.kind === 'boolean' && to.kind === 'timestamp') || (isIntegral(from) && to.kind === 'binary');
}

function fitsVariant(type: DataType, allowsObjects: boolean): boolean {
  return !containsType(type, (inner) => {
    if (inner.kind === 'map') return !allowsObjects || inner.key.kind !== 'string';
    if (inner.kind === 'struct') return !allowsObjects;
    return inner.kind === 'void' || (isTemporal(inner) && !isDatetime(inner));
  });
}

/** Throws unless `canCast`. */
export function checkCast(from: DataType, to: DataType, mode: CastMode): void {
  if (canCast(from, to, mode)) return;
  const refusal = `${typeSql(from)} cannot be cast to ${typeSql(to)}`;
  const converter = mode === 'legacy' ? undefined : converterFor(from, to);
  if (converter) throw errors.typeMismatch('CAST_WITH_FUNC_SUGGESTION', `${refusal}. Use ${converter} instead.`);
  if (mode === 'ansi' && canCast(from, to, 'legacy')) {
    throw errors.typeMismatch('CAST_WITH_CONF_SUGGESTION', `${refusal} while spark.sql.ansi.enabled is true.`);
  }
  throw errors.typeMismatch('CAST_WITHOUT_SUGGESTION', `${refusal}.`);
}

function converterFor(from: DataType, to: DataType): string | undefined {
  if (isNumeric(from) && to.kind === 'date') return 'date_from_unix_date';
  return from.kind === 'date' && isNumeric(to) ? 'unix_date' : undefined;
}

/** Whether the cast is one that Spark holds to be safe: it never fails and never truncates. */
export function canUpCast(from: DataType, to: DataType): boolean {
  if (from.kind === 'void') return true;
  const inner = slots(from, to);
  if (inner) return inner.every((slot) => canUpCast(slot.from, slot.to) && (slot.toNullable || !slot.fromNullable));
  if (sameType(from, to)) return true;
  if (to.kind === 'string') return !isNested(from);
  if (to.kind === 'decimal') return isExactNumeric(from) && holdsDecimal(to, decimalFor(from));
  if (from.kind === 'decimal') return isIntegral(to) && from.scale === 0 && from.precision < decimalFor(to).precision;
  if (isNumeric(from) && isNumeric(to))
    return NUMERIC_PRECEDENCE.indexOf(from.kind) < NUMERIC_PRECEDENCE.indexOf(to.kind);
  if (isDatetime(from) && isDatetime(to)) return to.kind !== 'date';
  if (isAnsiInterval(from)) return from.kind === to.kind;
  return (from.kind === 'timestamp' && to.kind === 'bigint') || (from.kind === 'bigint' && to.kind === 'timestamp');
}

/** Whether Spark marks the cast as nullable when its operand is not. */
export function castIsNullable(from: DataType, to: DataType, mode: CastMode): boolean {
  if (mode !== 'try') return mayBecomeNull(from, to);
  return !(from.kind === 'string' && to.kind === 'binary') && !canUpCast(from, to);
}

function mayBecomeNull(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || sameType(from, to)) return false;
  if (from.kind === 'variant') return true;
  if (to.kind === 'string') return false;
  if (from.kind === 'string') return to.kind !== 'binary';
  if (to.kind === 'date') return from.kind !== 'timestamp';
  if (from.kind === 'date') return to.kind !== 'timestamp';
  if (to.kind === 'timestamp') return isFloating(from);
  if (to.kind === 'decimal') {
    if (!isExactNumeric(from) && from.kind !== 'boolean') return true;
    const source = decimalFor(from);
    return !holdsDecimal(to, source) && wholeDigits(to) <= wholeDigits(source);
  }
  if (!isIntegral(to)) return false;
  if (from.kind === 'time') return to.kind === 'tinyint' || to.kind === 'smallint';
  return isFloating(from) || from.kind === 'decimal' || (from.kind === 'timestamp' && to.kind !== 'bigint');
}
