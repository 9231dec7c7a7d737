/** The conversions that Spark makes without being asked, with ANSI off and on. Undefined means that there is none. */
import {
  canCast,
  castIsNullable,
  isAnsiInterval,
  isAtomic,
  isDatetime,
  isExactNumeric,
  isTimestamp,
  NUMERIC_PRECEDENCE,
} from './cast-rules.js';
import {
  arrayType,
  BIGINT,
  type DataType,
  DAY_TIME_INTERVAL,
  DOUBLE,
  type Field,
  INT,
  isFloating,
  isIntegral,
  isNested,
  isNumeric,
  mapType,
  sameType,
  STRING,
  structType,
  type StructType,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
  withoutBounds,
  YEAR_MONTH_INTERVAL,
} from './data-type.js';
import { decimalFor, DEFAULT_DECIMAL, holdsDecimal, widerDecimal } from './decimal.js';
import type { QuerySettings } from './query-settings.js';
import type { Accepted, TypeClass } from './type-class.js';

/** Finds the common type of two types that are not nested. */
type Rule = (a: DataType, b: DataType, settings: QuerySettings) => DataType | undefined;

/** The narrowest type that holds both, with no conversion to or from text and no widening of decimals. */
export function tightestCommonType(a: DataType, b: DataType, settings: QuerySettings): DataType | undefined {
  return unify(withoutBounds(a), withoutBounds(b), settings, tightest);
}

/** The type that the branches of a UNION or CASE, or the items of an array, are all converted to. */
export function commonType(types: readonly DataType[], settings: QuerySettings): DataType | undefined {
  // With ANSI off, text goes first, as it can take in types that have nothing in common with each other.
  const ordered = settings.ansi ? types : [...types.filter(holdsText), ...types.filter((type) => !holdsText(type))];
  return unifyAll(ordered, settings, (a, b) => wider(a, b, settings) ?? promoteString(a, b, settings));
}

export function commonTypeWithoutStringPromotion(
  types: readonly DataType[],
  settings: QuerySettings,
): DataType | undefined {
  return unifyAll(types, settings, wider);
}

function holdsText(type: DataType): boolean {
  return type.kind === 'array' ? holdsText(type.element) : type.kind === 'string';
}

function unifyAll(types: readonly DataType[], settings: QuerySettings, rule: Rule): DataType | undefined {
  let common: DataType | undefined = VOID;
  for (const type of types) common &&= unify(common, withoutBounds(type), settings, rule);
  return common;
}

function unify(a: DataType, b: DataType, settings: QuerySettings, rule: Rule): DataType | undefined {
  if (a === b || b.kind === 'void') return a;
  if (a.kind === 'void') return b;
  if (a.kind === 'array' && b.kind === 'array') {
    const element = unify(a.element, b.element, settings, rule);
    return element && arrayType(element, a.containsNull || b.containsNull || addsNulls(a.element, b.element, element));
  }
  if (a.kind === 'map' && b.kind === 'map') {
    const key = unify(a.key, b.key, settings, rule);
    const value = unify(a.value, b.value, settings, rule);
    if (!key || !value || addsNulls(a.key, b.key, key)) return undefined;
    return mapType(key, value, a.valueContainsNull || b.valueContainsNull || addsNulls(a.value, b.value, value));
  }
  if (a.kind === 'struct' && b.kind === 'struct') return unifyStructs(a, b, settings, rule);
  if (isNested(a) || isNested(b)) return undefined;
  return sameType(a, b) ? a : rule(a, b, settings);
}

function unifyStructs(a: StructType, b: StructType, settings: QuerySettings, rule: Rule): DataType | undefined {
  if (a.fields.length !== b.fields.length) return undefined;
  const spelling = (name: string): string => (settings.caseSensitive ? name : name.toLowerCase());
  const fields: Field[] = [];
  for (const [i, left] of a.fields.entries()) {
    const right = b.fields[i];
    if (!right || spelling(left.name) !== spelling(right.name)) return undefined;
    const type = unify(left.type, right.type, settings, rule);
    if (!type) return undefined;
    const nullable = left.nullable || right.nullable || addsNulls(left.type, right.type, type);
    fields.push({ name: left.name, type, nullable });
  }
  return structType(fields);
}

function addsNulls(a: DataType, b: DataType, common: DataType): boolean {
  return castIsNullable(a, common, 'legacy') || castIsNullable(b, common, 'legacy');
}

function tightest(a: DataType, b: DataType, settings: QuerySettings): DataType | undefined {
  if (a.kind === 'decimal') return isIntegral(b) && holdsDecimal(a, decimalFor(b)) ? a : undefined;
  if (b.kind === 'decimal') return tightest(b, a, settings);
  if (isNumeric(a) && isNumeric(b)) {
    const higher = NUMERIC_PRECEDENCE.indexOf(a.kind) > NUMERIC_PRECEDENCE.indexOf(b.kind) ? a : b;
    return settings.ansi && higher.kind === 'float' ? DOUBLE : higher;
  }
  if (isDatetime(a) && isDatetime(b))
    return a.kind === 'timestamp' || b.kind === 'timestamp' ? TIMESTAMP : TIMESTAMP_NTZ;
  if (a.kind === 'time' && b.kind === 'time') return a.precision > b.precision ? a : b;
  if (a.kind === 'year_month_interval' && b.kind === a.kind) return YEAR_MONTH_INTERVAL;
  if (a.kind !== 'day_time_interval' || b.kind !== a.kind) return undefined;
  const units = ['day', 'hour', 'minute', 'second'];
  const start = units.indexOf(a.start) < units.indexOf(b.start) ? a.start : b.start;
  return { kind: a.kind, start, end: units.indexOf(a.end) > units.indexOf(b.end) ? a.end : b.end };
}

function wider(a: DataType, b: DataType, settings: QuerySettings): DataType | undefined {
  if (a.kind !== 'decimal' && b.kind !== 'decimal') return tightest(a, b, settings);
  if (isExactNumeric(a) && isExactNumeric(b)) return widerDecimal(decimalFor(a), decimalFor(b));
  return isFloating(a) || isFloating(b) ? DOUBLE : undefined;
}

/** With ANSI off the other side becomes text; with it on, the text becomes the other side's type. */
function promoteString(a: DataType, b: DataType, settings: QuerySettings): DataType | undefined {
  const other = a.kind === 'string' ? b : a;
  if ((a.kind !== 'string' && b.kind !== 'string') || !isAtomic(other)) return undefined;
  if (!settings.ansi) return other.kind === 'binary' || other.kind === 'boolean' ? undefined : STRING;
  if (isNumeric(other)) return isIntegral(other) ? BIGINT : DOUBLE;
  return isAnsiInterval(other) ? undefined : other;
}

interface Family {
  readonly has: (type: DataType) => boolean;
  /** What NULL, and whatever else may be converted, becomes. */
  readonly standard: DataType;
}

const ofKind = (standard: DataType): Family => ({ has: ({ kind }) => kind === standard.kind, standard });

const FAMILIES: Readonly<Record<TypeClass, Family>> = {
  any: { has: () => true, standard: VOID },
  numeric: { has: isNumeric, standard: DOUBLE },
  integral: { has: isIntegral, standard: INT },
  decimal: ofKind(DEFAULT_DECIMAL),
  'any-timestamp': { has: isTimestamp, standard: TIMESTAMP },
  time: ofKind(TIME),
  'ansi-interval': { has: isAnsiInterval, standard: DAY_TIME_INTERVAL },
  year_month_interval: ofKind(YEAR_MONTH_INTERVAL),
  day_time_interval: ofKind(DAY_TIME_INTERVAL),
  array: ofKind(arrayType(VOID)),
  map: ofKind(mapType(VOID, VOID)),
  struct: ofKind(structType([])),
};

/** The type that an argument of type `from` takes when it is passed to a parameter. */
export function implicitCastType(from: DataType, accepts: Accepted, settings: QuerySettings): DataType | undefined {
  const choices = typeof accepts === 'string' || 'kind' in accepts ? [accepts] : accepts;
  if (choices.some((choice) => (typeof choice === 'string' ? FAMILIES[choice].has(from) : sameType(from, choice)))) {
    return from;
  }
  for (const choice of choices) {
    const target =
      typeof choice === 'string' ? convertToFamily(from, choice, settings) : convert(from, choice, settings);
    if (target) return target;
  }
  return undefined;
}

function convertToFamily(from: DataType, family: TypeClass, settings: QuerySettings): DataType | undefined {
  const { standard } = FAMILIES[family];
  if (from.kind === 'void') return standard;
  if (family === 'decimal' && isNumeric(from)) return decimalFor(from);
  const converts = family === 'numeric' || family === 'decimal' || family === 'any-timestamp' || family === 'time';
  return converts ? convert(from, standard, settings) : undefined;
}

function convert(from: DataType, to: DataType, settings: QuerySettings): DataType | undefined {
  return isConvertible(from, to, settings) ? to : undefined;
}

function isConvertible(from: DataType, to: DataType, settings: QuerySettings): boolean {
  if (from.kind === 'void' || sameType(from, to)) return true;
  if (from.kind === 'array' && to.kind === 'array') return isConvertible(from.element, to.element, settings);
  if (from.kind === 'map' && to.kind === 'map') {
    return isConvertible(from.key, to.key, settings) && isConvertible(from.value, to.value, settings);
  }
  if (from.kind === 'time' && isTimestamp(to)) return true;
  if (isTimestamp(from) && to.kind === 'time') return settings.ansi;
  if (to.kind === 'variant') return false;
  if (settings.ansi) return from.kind === 'string' ? isAtomic(to) : canCast(from, to, 'store');
  if (from.kind === 'string') return isNumeric(to) || isDatetime(to) || to.kind === 'binary' || to.kind === 'time';
  return isAtomic(from) && canCast(from, to, 'store');
}
