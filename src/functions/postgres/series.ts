/** PostgreSQL's functions that give rows. */
import { raise } from '../../engine/duckdb/raise.js';
import { asType } from '../../engine/duckdb/representation.js';
import { type Sql, sql } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import { arrayType, CALENDAR_INTERVAL, field, isIntegral, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.js';
import { elementOf, transformed, unified, withinLength } from '../collections/lists.js';
import { instantAt, microsOf, namedZone, sessionZone, wallClockAt, type ZoneSql } from '../datetime/wall-clock.js';
import { generator, type GeneratorFunction, type Resolution, scalar } from '../definition.js';
import { optional, rest } from '../signature.js';
import { adopted, callPostgres, int, named, noSuchOperation } from './meaning.js';

/** A row for each element of the array that `array` makes of the arguments. */
export function rowsOf(
  names: readonly [string, ...string[]],
  array: (args: readonly Expression[], resolution: Resolution) => Expression,
  column?: string,
): GeneratorFunction {
  return generator({
    ...named(...names),
    parameters: [rest('any', 1)],
    coerce: ([args], resolution) => {
      const values = array(args, resolution);
      if (values.type.kind !== 'array') throw noSuchOperation(args, resolution);
      return [values];
    },
    columns: ([[values]]) => [field(column ?? 'col', elementOf(values).type)],
    lower: ([[values]]) => known(values),
  });
}

const zeroStep = errors.invalidArgumentValue.bind(undefined, 'STEP', 'The step of generate_series cannot be zero.');

const series = scalar({
  ...named('series'),
  parameters: ['any', 'any', optional('any')],
  coerce: ([start, stop, step], resolution) => {
    const bounds = adopted([start, stop], resolution);
    if (bounds.every(({ type }) => isIntegral(type)))
      return unified(adopted([...bounds, step ?? int(1)], resolution), resolution);
    if (!step || !bounds.every(({ type }) => /^(date|timestamp|string|void)/.test(type.kind)))
      throw noSuchOperation(bounds, resolution);
    const kinds = bounds.map(({ type }) => type.kind);
    const type = kinds.includes('timestamp_ntz') && !kinds.includes('timestamp') ? TIMESTAMP_NTZ : TIMESTAMP;
    return [...bounds.map((bound) => resolution.cast(bound, type)), resolution.cast(step, CALENDAR_INTERVAL)];
  },
  returns: (args, resolution) => {
    if (!isIntegral(args[0].type) && !args[0].type.kind.startsWith('timestamp'))
      throw noSuchOperation([args[0], args[1]], resolution);
    return arrayType(args[0].type, false);
  },
  lower: ([start, stop, step = sql`1`], { args: [{ type: element }], type, settings }) => {
    const checked = (distance: Sql, stride: Sql, values: Sql): Sql =>
      sql`CASE WHEN ${stride} = 0 THEN ${raise(zeroStep())} ELSE ${withinLength('generate_series', sql`(${distance}) // ${stride}`, values)} END`;
    if (isIntegral(element))
      return checked(
        sql`${stop}::HUGEINT - ${start}`,
        step,
        asType(sql`generate_series(${start}::BIGINT, ${stop}::BIGINT, ${step}::BIGINT)`, type),
      );
    // Days and months are counted on the session's clocks, and hours as time that passes.
    const stepping = (zone: ZoneSql): Sql => {
      const local = (value: Sql): Sql => (element.kind === 'timestamp' ? wallClockAt(value, zone) : value);
      const clocks = sql`generate_series(${local(start)}, ${local(stop)}, ${step})`;
      return element.kind === 'timestamp' ? transformed(clocks, (clock) => instantAt(clock, zone)) : clocks;
    };
    const isTimeOnly = sql`year(${step}) = 0 AND month(${step}) = 0 AND day(${step}) = 0`;
    const values = sql`CASE WHEN ${isTimeOnly} THEN ${stepping(namedZone('UTC'))} ELSE ${stepping(sessionZone(settings))} END`;
    return checked(sql`${microsOf(stop)} - ${microsOf(start)}`, microsOf(step), values);
  },
});

export const seriesMeanings = [
  series,
  rowsOf(['generate_series'], (args, resolution) => callPostgres(resolution, 'series', ...args)),
  rowsOf(['unnest'], ([values, ...others]) => {
    if (others.length > 0) throw errors.unsupported('unnest of several arrays');
    return known(values);
  }),
  rowsOf(['regexp_split_to_table'], (args, resolution) => callPostgres(resolution, 'regexp_split_to_array', ...args)),
  rowsOf(['string_to_table'], (args, resolution) => callPostgres(resolution, 'string_to_array', ...args)),
];
