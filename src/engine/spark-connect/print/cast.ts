/** Prints a cast, whose mode and zone need not be the session's. */
import { errors, known, type SqlError } from '../../../errors/index.js';
import type { Cast } from '../../../plan/typed/expression.js';
import { canUpCast } from '../../../types/cast-rules.js';
import * as types from '../../../types/data-type.js';
import type { DataType, StringType } from '../../../types/data-type.js';
import { call, identifier, integer, spark, type SparkSql } from '../spark-sql.js';
import { instantAt, wallClockAt } from './clocks.js';
import { asType, typeOf } from './constants.js';
import type { Printing } from './printing.js';

type Manner = Pick<Cast, 'mode' | 'settings'>;

/** The value may be used any number of times. */
export function printCast(value: SparkSql, from: DataType, to: DataType, manner: Manner, printing: Printing): SparkSql {
  const { mode, settings } = manner;
  const again = (inner: SparkSql, source: DataType, target: DataType): SparkSql =>
    printCast(inner, source, target, manner, printing);
  const checksLength = mode === 'store' && types.withoutBounds(to) !== to;
  if (checksLength && to.kind === 'string') return fitLength(again(value, from, types.STRING), to, printing);
  if (from.kind === 'void' || (types.sameType(from, to) && !checksLength)) return asType(value, to);
  const isByParts = types.isNested(from) && from.kind === to.kind;
  if (dependsOnZone(from, to) && !printing.isInZone(settings)) {
    if (from.kind === 'timestamp' && to.kind !== 'variant')
      return again(wallClockAt(value, settings, printing), types.TIMESTAMP_NTZ, to);
    if (from.kind === 'date' || from.kind === 'timestamp_ntz')
      return instantAt(asType(value, types.TIMESTAMP_NTZ), settings, printing);
  }
  if (dependsOnZone(from, to) && !isPortable(from, to)) printing.needZone('A cast', settings);
  if (cannotFail(from, to) && !checksLength) return asType(value, to);
  if (mode === 'try') return spark`TRY_CAST(${value} AS ${typeOf(to)})`;
  if (mode !== 'store' && !printing.mustGuard(mode === 'ansi')) return asType(value, to);
  if (isByParts) return asType(castParts(value, from, to, again, printing), to);
  const failure = printing.raise((shown) => faultOf(shown, from, to, mode), value);
  const given = from.kind === 'variant' ? spark`nullif(is_variant_null(${value}), TRUE)` : value;
  return printing.unlessNull(spark`TRY_CAST(${value} AS ${typeOf(to)})`, [given], failure);
}

function dependsOnZone(from: DataType, to: DataType): boolean {
  if (types.isNested(from) && from.kind === to.kind)
    return types.innerTypes(from).some((inner, i) => dependsOnZone(inner, known(types.innerTypes(to)[i])));
  if (types.sameType(from, to) || [from, to].some((type) => types.isNumeric(type) || type.kind === 'boolean'))
    return false;
  const holds = (type: DataType, kind: DataType['kind']): boolean =>
    types.containsType(type, (inner) => inner.kind === kind);
  return holds(from, 'timestamp') || holds(to, 'timestamp') || holds(from, 'variant');
}

function isPortable(from: DataType, to: DataType): boolean {
  return from.kind === 'timestamp' ? to.kind !== 'variant' : from.kind === 'date' || from.kind === 'timestamp_ntz';
}

/** Whether every mode gives the same. ANSI mode writes a small decimal, or an array's NULL, in another way. */
function cannotFail(from: DataType, to: DataType): boolean {
  if (to.kind === 'string')
    return from.kind !== 'variant' && !types.containsType(from, ({ kind }) => kind === 'decimal');
  if (types.isNested(from) && from.kind === to.kind)
    return types.innerTypes(from).every((inner, i) => cannotFail(inner, known(types.innerTypes(to)[i])));
  const isClock = ({ kind }: DataType): boolean => kind === 'date' || kind.startsWith('timestamp');
  if (isClock(from) && isClock(to)) return true;
  if (types.isNumeric(from) && types.isFloating(to)) return true;
  return (
    from.kind === 'void' ||
    types.sameType(from, to) ||
    (types.isNumeric(from) && types.isNumeric(to) && canUpCast(from, to))
  );
}

function faultOf(shown: string, from: DataType, to: DataType, mode: Cast['mode']): SqlError {
  if (from.kind === 'string' || from.kind === 'variant') return errors.invalidCastInput(shown, to);
  if (mode === 'store') return errors.storeOverflow(shown, to);
  return to.kind === 'decimal' ? errors.decimalOverflow(shown, to) : errors.castOverflow(shown, to);
}

function fitLength(value: SparkSql, to: StringType, printing: Printing): SparkSql {
  const { kind, length } = known(to.bound);
  const fitted = call(kind === 'char' ? 'rpad' : 'left', value, integer(length));
  const failure = printing.raise(() => errors.stringTooLong(to));
  return spark`CASE WHEN length(rtrim(${value})) > ${integer(length)} THEN ${failure} ELSE ${fitted} END`;
}

/** TRY_CAST would make NULL of a part that fails, which could not be told from one that was NULL. */
function castParts(
  value: SparkSql,
  from: DataType,
  to: DataType,
  cast: (value: SparkSql, from: DataType, to: DataType) => SparkSql,
  printing: Printing,
): SparkSql {
  const part = (inner: SparkSql, i: number): SparkSql =>
    cast(inner, known(types.innerTypes(from)[i]), known(types.innerTypes(to)[i]));
  const [key, item] = [printing.newName('key'), printing.newName('item')];
  if (from.kind === 'array') return spark`transform(${value}, ${item} -> ${part(item, 0)})`;
  if (from.kind === 'map') {
    const withValues = spark`transform_values(${value}, (${key}, ${item}) -> ${part(item, 1)})`;
    return spark`transform_keys(${withValues}, (${key}, ${item}) -> ${part(key, 0)})`;
  }
  const fields = types.innerTypes(from).map((_, i) => part(fieldOf(value, from, i), i));
  return spark`CASE WHEN ${value} IS NOT NULL THEN ${call('struct', ...fields)} END`;
}

/** Spark finds a field only by its name, so a struct in which that is not enough has its fields renamed first. */
export function fieldOf(struct: SparkSql, type: DataType, index: number): SparkSql {
  const fields = type.kind === 'struct' ? type.fields : [];
  const { name } = known(fields[index]);
  if (fields.filter((each) => each.name.toLowerCase() === name.toLowerCase()).length === 1)
    return spark`(${struct}).${identifier(name)}`;
  const numbered = types.structType(fields.map((each, i) => ({ ...each, name: `f${i}` })));
  return fieldOf(asType(struct, numbered), numbered, index);
}
