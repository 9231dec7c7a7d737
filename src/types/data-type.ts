/** Spark's data types as plain data, with their constructors and the questions asked of them. */

export type IntegralKind = 'tinyint' | 'smallint' | 'int' | 'bigint';
export type YearMonthUnit = 'year' | 'month';
export type DayTimeUnit = 'day' | 'hour' | 'minute' | 'second';

type PlainKind =
  | IntegralKind
  | 'void'
  | 'boolean'
  | 'float'
  | 'double'
  | 'binary'
  | 'date'
  | 'timestamp'
  | 'timestamp_ntz'
  | 'calendar_interval'
  | 'variant';

type PlainType = { [K in PlainKind]: { readonly kind: K } }[PlainKind];

/** CHAR and VARCHAR are strings with a bound. Only declared columns keep it; an expression over one is a plain string. */
export interface StringType {
  readonly kind: 'string';
  readonly bound?: { readonly kind: 'char' | 'varchar'; readonly length: number };
  /** Set on the PostgreSQL dialect's JSON, which is held as its text. Only the wire tells it from a string. */
  readonly json?: 'json' | 'jsonb';
}

export interface DecimalType {
  readonly kind: 'decimal';
  readonly precision: number;
  readonly scale: number;
  /** Set on the PostgreSQL dialect's `numeric` without a precision, which is written with no trailing zeros. */
  readonly unconstrained?: boolean;
}

export interface TimeType {
  readonly kind: 'time';
  readonly precision: number;
}

export interface YearMonthIntervalType {
  readonly kind: 'year_month_interval';
  readonly start: YearMonthUnit;
  readonly end: YearMonthUnit;
}

export interface DayTimeIntervalType {
  readonly kind: 'day_time_interval';
  readonly start: DayTimeUnit;
  readonly end: DayTimeUnit;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: DataType;
  readonly containsNull: boolean;
}

export interface MapType {
  readonly kind: 'map';
  readonly key: DataType;
  readonly value: DataType;
  readonly valueContainsNull: boolean;
}

export interface StructType {
  readonly kind: 'struct';
  readonly fields: readonly Field[];
}

/** A column of a table or result, or a field of a struct. */
export interface Field {
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
  readonly comment?: string;
}

export type DataType =
  | PlainType
  | StringType
  | DecimalType
  | TimeType
  | YearMonthIntervalType
  | DayTimeIntervalType
  | ArrayType
  | MapType
  | StructType;

export type TypeKind = DataType['kind'];

export const MAX_DECIMAL_PRECISION = 38;

export const VOID: DataType = { kind: 'void' };
export const BOOLEAN: DataType = { kind: 'boolean' };
export const TINYINT: DataType = { kind: 'tinyint' };
export const SMALLINT: DataType = { kind: 'smallint' };
export const INT: DataType = { kind: 'int' };
export const BIGINT: DataType = { kind: 'bigint' };
export const FLOAT: DataType = { kind: 'float' };
export const DOUBLE: DataType = { kind: 'double' };
export const STRING: StringType = { kind: 'string' };
export const BINARY: DataType = { kind: 'binary' };
export const DATE: DataType = { kind: 'date' };
export const TIME: TimeType = { kind: 'time', precision: 6 };
export const TIMESTAMP: DataType = { kind: 'timestamp' };
export const TIMESTAMP_NTZ: DataType = { kind: 'timestamp_ntz' };
export const YEAR_MONTH_INTERVAL: YearMonthIntervalType = { kind: 'year_month_interval', start: 'year', end: 'month' };
export const DAY_TIME_INTERVAL: DayTimeIntervalType = { kind: 'day_time_interval', start: 'day', end: 'second' };
export const CALENDAR_INTERVAL: DataType = { kind: 'calendar_interval' };
export const VARIANT: DataType = { kind: 'variant' };

export function decimalType(precision: number, scale: number): DecimalType {
  return { kind: 'decimal', precision, scale };
}

export function arrayType(element: DataType, containsNull = true): ArrayType {
  return { kind: 'array', element, containsNull };
}

export function mapType(key: DataType, value: DataType, valueContainsNull = true): MapType {
  return { kind: 'map', key, value, valueContainsNull };
}

export function structType(fields: readonly Field[]): StructType {
  return { kind: 'struct', fields };
}

export function field(name: string, type: DataType, nullable = true): Field {
  return { name, type, nullable };
}

export function isIntegral(type: DataType): type is Extract<DataType, { kind: IntegralKind }> {
  return type.kind === 'int' || type.kind === 'bigint' || type.kind === 'smallint' || type.kind === 'tinyint';
}

export function isFloating(type: DataType): type is Extract<DataType, { kind: 'float' | 'double' }> {
  return type.kind === 'double' || type.kind === 'float';
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === 'decimal';
}

export function isNested(type: DataType): type is ArrayType | MapType | StructType {
  return type.kind === 'array' || type.kind === 'map' || type.kind === 'struct';
}

/** The types directly inside a nested type. */
export function innerTypes(type: DataType): readonly DataType[] {
  if (type.kind === 'array') return [type.element];
  if (type.kind === 'map') return [type.key, type.value];
  return type.kind === 'struct' ? type.fields.map((each) => each.type) : [];
}

/** Whether the type, or a type at any depth inside it, passes the test. */
export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  return test(type) || innerTypes(type).some((inner) => containsType(inner, test));
}

/** Rebuilds a type from the inside out. */
export function transformType(type: DataType, change: (type: DataType) => DataType): DataType {
  const inside = (inner: DataType): DataType => transformType(inner, change);
  if (type.kind === 'array') return change({ ...type, element: inside(type.element) });
  if (type.kind === 'map') return change({ ...type, key: inside(type.key), value: inside(type.value) });
  if (type.kind === 'struct') return change(structType(type.fields.map((f) => ({ ...f, type: inside(f.type) }))));
  return change(type);
}

/** Turns CHAR and VARCHAR, at any depth, into plain strings. */
export function withoutBounds(type: DataType): DataType {
  if (!containsType(type, (inner) => inner.kind === 'string' && inner.bound !== undefined)) return type;
  return transformType(type, (inner) => (inner.kind === 'string' ? STRING : inner));
}

/** Whether values can be sorted, and so compared with `<`. */
export function isOrderable(type: DataType): boolean {
  return !containsType(type, ({ kind }) => kind === 'map' || kind === 'variant' || kind === 'calendar_interval');
}

/** Equality that ignores nullability, comments, string bounds and the case of field names. */
export function sameType(a: DataType, b: DataType): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case 'decimal':
      return b.kind === a.kind && a.precision === b.precision && a.scale === b.scale;
    case 'time':
      return b.kind === a.kind && a.precision === b.precision;
    case 'year_month_interval':
    case 'day_time_interval':
      return b.kind === a.kind && a.start === b.start && a.end === b.end;
    case 'array':
      return b.kind === a.kind && sameType(a.element, b.element);
    case 'map':
      return b.kind === a.kind && sameType(a.key, b.key) && sameType(a.value, b.value);
    case 'struct':
      return (
        b.kind === a.kind &&
        a.fields.length === b.fields.length &&
        a.fields.every(({ name, type }, i) => {
          const other = b.fields[i];
          return other?.name.toLowerCase() === name.toLowerCase() && sameType(type, other.type);
        })
      );
    default:
      return a.kind === b.kind;
  }
}
