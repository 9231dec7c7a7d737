/** What a data type, and a value of one, must be like in a plan from the network. */
import { type DataType, type Field, MAX_DECIMAL_PRECISION, type StringType } from '../../types/data-type.js';
import { MICROS_PER_DAY } from '../../types/datetime/calendar.js';
import { DAY_TIME_UNITS, YEAR_MONTH_UNITS } from '../../types/datetime/interval-format.js';
import { MAX_DAYS, MAX_TIMESTAMP, MIN_TIMESTAMP } from '../../types/datetime/shift.js';
import { fitsIntegral } from '../../types/number-range.js';
import type { CalendarInterval, TypedValue, Value } from '../../types/value.js';
import { flag, list, oneOf, optional, record, satisfying, type Shape, text, union, whole } from './shape.js';

const UNITS: readonly string[] = [...YEAR_MONTH_UNITS, ...DAY_TIME_UNITS];

export const dataType: Shape<DataType> = union<DataType>(
  () => ({
    void: {},
    boolean: {},
    tinyint: {},
    smallint: {},
    int: {},
    bigint: {},
    float: {},
    double: {},
    binary: {},
    date: {},
    timestamp: {},
    timestamp_ntz: {},
    calendar_interval: {},
    variant: {},
    string: {
      bound: optional(record<NonNullable<StringType['bound']>>({ kind: oneOf('char', 'varchar'), length: whole(0) })),
      json: optional(oneOf('json', 'jsonb')),
    },
    decimal: { precision: whole(1, MAX_DECIMAL_PRECISION), scale: whole(0), unconstrained: optional(flag) },
    time: { precision: whole(0, 6) },
    year_month_interval: { start: oneOf(...YEAR_MONTH_UNITS), end: oneOf(...YEAR_MONTH_UNITS) },
    day_time_interval: { start: oneOf(...DAY_TIME_UNITS), end: oneOf(...DAY_TIME_UNITS) },
    array: { element: dataType, containsNull: flag },
    map: { key: dataType, value: dataType, valueContainsNull: flag },
    struct: { fields },
  }),
  (type) => {
    if (type.kind === 'decimal' && type.scale > type.precision) return 'has a scale above its precision';
    return 'start' in type && UNITS.indexOf(type.start) > UNITS.indexOf(type.end) ? 'ends before it starts' : undefined;
  },
);

export const fields = list(record<Field>({ name: text, type: dataType, nullable: flag, comment: optional(text) }));

export const int64 = satisfying<bigint>('a 64-bit integer', isInt64);

/** A value means nothing without its type, so the node that has both checks it, with `valueProblem` or `isRowOf`. */
export const uncheckedValue: Shape<Value> = () => undefined;

export function valueProblem({ type, value }: TypedValue): string | undefined {
  return isValueOf(value, type, true) ? undefined : `has a value that is no ${type.kind}`;
}

export function isRowOf(row: unknown, columns: readonly Field[]): boolean {
  return (
    Array.isArray(row) &&
    row.length === columns.length &&
    columns.every(({ type, nullable }, i) => isValueOf(row[i], type, nullable))
  );
}

function isInt64(data: unknown): boolean {
  return typeof data === 'bigint' && fitsIntegral(data, 'bigint');
}

function isBetween(data: unknown, least: bigint, most: bigint): boolean {
  return typeof data === 'bigint' && data >= least && data <= most;
}

const int32 = whole(-(2 ** 31));
const calendarInterval = record<CalendarInterval>({ months: int32, days: int32, micros: int64 });

function isValueOf(data: unknown, type: DataType, nullable: boolean): boolean {
  if (data === null) return nullable;
  switch (type.kind) {
    // A variant is bytes that the engine trusts. A plan makes one with `parse_json`.
    case 'variant':
    case 'void':
      return false;
    case 'boolean':
    case 'string':
      return typeof data === type.kind;
    case 'tinyint':
    case 'smallint':
    case 'int':
      return Number.isInteger(data) && fitsIntegral(BigInt(data as number), type.kind);
    case 'bigint':
    case 'day_time_interval':
      return isInt64(data);
    case 'float':
      return typeof data === 'number' && Number.isFinite(data) === Number.isFinite(Math.fround(data));
    case 'double':
      return typeof data === 'number';
    case 'decimal':
      return isBetween(data, 1n - 10n ** BigInt(type.precision), 10n ** BigInt(type.precision) - 1n);
    case 'binary':
      return data instanceof Uint8Array;
    case 'date':
      return Number.isInteger(data) && Math.abs(data as number) <= MAX_DAYS;
    case 'time':
      return isBetween(data, 0n, MICROS_PER_DAY - 1n);
    case 'timestamp':
    case 'timestamp_ntz':
      return isBetween(data, MIN_TIMESTAMP, MAX_TIMESTAMP);
    case 'year_month_interval':
      return !int32(data);
    case 'calendar_interval':
      return !calendarInterval(data);
    case 'array':
      return Array.isArray(data) && data.every((item) => isValueOf(item, type.element, type.containsNull));
    case 'map': {
      const entry = [
        { name: 'key', type: type.key, nullable: false },
        { name: 'value', type: type.value, nullable: type.valueContainsNull },
      ];
      return Array.isArray(data) && data.every((pair) => isRowOf(pair, entry));
    }
    case 'struct':
      return isRowOf(data, type.fields);
  }
}
