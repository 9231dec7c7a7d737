/** The table of statistics that `describe` and `summary` give. */
import { errors } from '../errors/index.js';
import type { Relation } from '../plan/unresolved/relation.js';
import { type Field, field, isNumeric, STRING } from '../types/data-type.js';
import { type Backend, fetchRows } from './backend.js';
import { call, type Column, named } from './column.js';
import { functions } from './functions.js';
import { pickFields, select } from './relations.js';

export const DESCRIBED = ['count', 'mean', 'stddev', 'min', 'max'];
export const SUMMARIZED = ['count', 'mean', 'stddev', 'min', '25%', '50%', '75%', 'max'];

/** A row for each statistic, and a STRING column for each of the named columns that is numeric or text. */
export async function summaryOf(
  input: Relation,
  statistics: readonly string[],
  columns: readonly string[],
  backend: Backend,
): Promise<Relation> {
  const fields = pickFields(await backend.describe(input), columns).filter(
    ({ type }) => isNumeric(type) || type.kind === 'string',
  );
  const aggregates = statistics.flatMap((name) => fields.map((each) => statistic(name, each).cast('string')));
  const [values = []] = fields.length > 0 ? (await fetchRows(backend, select(input, aggregates))).rows : [];
  return {
    kind: 'local',
    fields: ['summary', ...fields.map(({ name }) => name)].map((name) => field(name, STRING)),
    rows: statistics.map((name, i) => [name, ...values.slice(i * fields.length, (i + 1) * fields.length)]),
  };
}

function statistic(name: string, { name: columnName, type }: Field): Column {
  const column = named(columnName);
  const number = type.kind === 'string' ? column.try_cast('double') : column;
  const percent = name.endsWith('%') ? Number(name.slice(0, -1)) : NaN;
  if (percent >= 0 && percent <= 100) return call('approx_percentile', number, percent / 100);
  switch (name.toLowerCase()) {
    case 'count':
    case 'min':
    case 'max':
    case 'approx_count_distinct':
      return call(name, column);
    case 'count_distinct':
      return functions.count_distinct(column);
    case 'mean':
      return call('avg', number);
    case 'stddev':
      return call('stddev', number);
    default:
      throw errors.invalidCall(
        `${name} is no statistic. Give count, count_distinct, approx_count_distinct, mean, stddev, min, max or a percentage.`,
      );
  }
}
