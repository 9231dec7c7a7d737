/** The casts that give something else in PostgreSQL than in Spark. */
import { isInterval } from '../datetime/arguments.js';
import { genericHostFunction } from '../../engine/duckdb/host-call.js';
import { asType } from '../../engine/duckdb/representation.js';
import { type Sql, text as quoted } from '../../engine/duckdb/sql.js';
import { known } from '../../errors/index.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import {
  containsType,
  type DataType,
  isFloating,
  isIntegral,
  sameType,
  STRING,
  type StringType,
  TIME,
  TIMESTAMP_NTZ,
  withoutBounds,
} from '../../types/data-type.js';
import { zoneOf } from '../../types/datetime/zone.js';
import { decimalFor } from '../../types/decimal.js';
import { fit } from '../../types/postgres/decoded.js';
import { readText } from '../../types/postgres/text-readers.js';
import { readNumeric } from '../../types/postgres/types.js';
import { valueText } from '../../types/postgres/value-text.js';
import { wireTypeOf } from '../../types/postgres/wire-types.js';
import type { Value } from '../../types/value.js';
import { type Resolution, scalar } from '../definition.js';
import { callPostgres, inSpark, int, named } from './meaning.js';

function readAs(written: string, type: DataType, zone: string): Value {
  const isEpoch = /^(date|timestamp)/.test(type.kind) && written.trim().toLowerCase() === 'epoch';
  return fit(readText(isEpoch ? '1970-01-01 00:00:00+00' : written, wireTypeOf(type), zoneOf(zone)), type);
}

/** Undefined where Spark's cast, with ANSI on, does the same. */
export function postgresCast(value: Expression, to: DataType, resolution: Resolution): Expression | undefined {
  const from = value.type;
  const spark = inSpark(resolution);
  if (from.kind === 'void') return undefined;
  if (to.kind === 'string') return toText(value, to, resolution);
  if (from.kind === 'string') return fromText(value, to, resolution);
  if (to.kind === 'decimal' && to.unconstrained && (isIntegral(from) || from.kind === 'decimal'))
    return spark.cast(value, from.kind === 'decimal' ? from : decimalFor(from));
  if (isIntegral(to) && isFloating(from)) return spark.cast(spark.call('rint', value), to);
  if (isIntegral(to) && from.kind === 'decimal' && from.scale > 0)
    return spark.cast(spark.call('round', value, int(0)), to);
  if (to.kind === 'calendar_interval' && isInterval(from))
    return from.kind === to.kind ? value : callPostgres(resolution, 'as interval', value);
  if (isInterval(to) && from.kind === 'calendar_interval')
    return fromText(callPostgres(resolution, 'output', value), to, resolution);
  if (to.kind === 'time' && from.kind.startsWith('timestamp'))
    return callPostgres(resolution, 'time of day', spark.cast(value, TIMESTAMP_NTZ));
  if (from.kind !== 'array' || to.kind !== 'array' || sameType(from, to) || from.element.kind === 'void')
    return undefined;
  const element = resolution.lambda([{ type: from.element, nullable: true }], (each) =>
    resolution.cast(each, to.element),
  );
  return spark.call('transform', value, element);
}

function toText(value: Expression, to: StringType, resolution: Resolution): Expression | undefined {
  const from = value.type;
  if (to.json) return callPostgres(resolution, 'as json', value, literal(to, null));
  const isJson = from.kind === 'variant' || containsType(from, ({ kind }) => kind === 'map');
  if (isJson) return inSpark(resolution).call('to_json', value);
  const differs =
    isFloating(from) ||
    isInterval(from) ||
    /^(timestamp|binary|array|struct)$/.test(from.kind) ||
    (from.kind === 'decimal' && from.unconstrained);
  return differs ? callPostgres(resolution, 'output', value) : undefined;
}

function fromText(value: Expression, to: DataType, resolution: Resolution): Expression | undefined {
  if (wireTypeOf(to).scalar === 'json') return undefined;
  if (value.kind !== 'literal' || typeof value.value !== 'string') {
    const differs = isInterval(to) || /^(binary|array|boolean)$/.test(to.kind);
    return differs ? callPostgres(resolution, 'input', value, literal(to, null)) : undefined;
  }
  const days = RELATIVE_DAYS.get(value.value.trim().toLowerCase());
  if (days !== undefined && /^(date|timestamp)/.test(to.kind)) {
    const spark = inSpark(resolution);
    return spark.cast(
      days === 'now' ? spark.call('now') : spark.call('date_add', spark.call('current_date'), int(days)),
      to,
    );
  }
  if (to.kind !== 'decimal' || !to.unconstrained)
    return literal(to, readAs(value.value, to, resolution.settings.timeZone));
  const number = readNumeric(value.value);
  return literal(number.type, number.value);
}

const RELATIVE_DAYS = new Map<string, number | 'now'>([
  ['now', 'now'],
  ['yesterday', -1],
  ['today', 0],
  ['tomorrow', 1],
]);

/** A cast that the user wrote also cuts text to its bound. */
export function boundedText(value: Expression, { bound }: StringType, resolution: Resolution): Expression {
  if (!bound) return value;
  const cut = inSpark(resolution).call('left', value, int(bound.length));
  return bound.kind === 'varchar' ? { ...cut, type: { kind: 'string', bound } } : cut;
}

/** The engine knows only how a value is held, so its type goes along as text. */
const typesByText = new Map<string, DataType>();

function typeArgument(type: DataType): Sql {
  return quoted(JSON.stringify(withoutBounds(type)));
}

function typeIn(argument: string): DataType {
  if (!typesByText.has(argument)) typesByText.set(argument, JSON.parse(argument) as DataType);
  return known(typesByText.get(argument));
}

const write = genericHostFunction<[Exclude<Value, null>, string, string]>({
  run: (value, type, zone) => valueText(value, typeIn(type), zoneOf(zone)),
});
const read = genericHostFunction<[string, string, string]>({
  run: (written, type, zone) => readAs(written, typeIn(type), zone),
});

export const castRecords = [
  scalar({
    ...named('output'),
    parameters: ['any'],
    returns: STRING,
    lower: ([value], { args: [{ type }], settings }) =>
      write(
        { parameters: [type, STRING, STRING], returns: STRING },
        value,
        typeArgument(type),
        quoted(settings.timeZone),
      ),
  }),
  scalar({
    ...named('input'),
    parameters: [STRING, 'any'],
    returns: ([, like]) => like.type,
    lower: ([value], { type, settings }) =>
      read(
        { parameters: [STRING, STRING, STRING], returns: type },
        value,
        typeArgument(type),
        quoted(settings.timeZone),
      ),
  }),
  scalar({
    ...named('time of day'),
    parameters: [TIMESTAMP_NTZ],
    returns: TIME,
    lower: ([value]) => asType(value, TIME),
  }),
];
