/** Lowers the operators that repeat or drop single rows: generators and samples. */
import { findFunction } from '../../../functions/registry.js';
import type { Generate, Sample } from '../../../plan/typed/plan.js';
import { BIGINT, DOUBLE, structType } from '../../../types/data-type.js';
import { poissonSteps } from '../../sampling.js';
import { constant } from '../representation.js';
import { bind, bindAll, integer, join, type Sql, sql, structField, withTraits } from '../sql.js';
import { loweringOf, type Surroundings } from './expression.js';
import { newName } from './operand.js';
import { operandOf } from './plan.js';
import { columnName, filtered, type Select, wrap } from './select.js';

export function lowerGenerate(
  { input, name, args, generated, outer, settings, columns }: Generate,
  around: Surroundings,
): Select {
  const record = findFunction(name);
  if (record?.kind !== 'generator') throw new Error(`${name} is not a generator.`);
  const operand = operandOf(input, around);
  const call = loweringOf(args, structType(generated), settings, operand.around);
  const rows = bindAll(
    args.map((arg) => operand.lower(arg)),
    (values) => record.lower(values, call),
  );
  for (const arg of args) operand.localize(arg);
  const list = outer ? bind(rows, (items) => sql`CASE WHEN len(${items}) > 0 THEN ${items} ELSE [NULL] END`) : rows;
  const row = newName();
  const passed = input.columns.map(columnName);
  const items = generated.map(
    (column, i) => sql`${generated.length === 1 ? row : structField(row, i)} AS ${columnName(column)}`,
  );
  return {
    ...wrap({ ...operand.prepared(), columns, items: [...passed, sql`unnest(${list}) AS ${row}`] }),
    items: [...passed, ...items],
  };
}

/** With a seed, a row's draw is a hash of its position: DuckDB's own seeded sampling repeats only on one thread. */
export function lowerSample(plan: Sample, around: Surroundings): Select {
  const { input, fraction, skipped = 0, seed, withReplacement, columns } = plan;
  const operand = operandOf(input, around);
  const draw = operand.stage(
    seed === undefined
      ? withTraits(sql`random()`, { volatile: true })
      : sql`(hash(xor(hash(row_number() OVER ()), hash(${constant(BIGINT, seed)}))) >> 11) / 9007199254740992::DOUBLE`,
  );
  const bounds = [sql`${draw} >= ${constant(DOUBLE, skipped)}`, sql`${draw} < ${constant(DOUBLE, fraction)}`];
  if (!withReplacement) return filtered(operand.prepared(), bounds);
  const copies = sql`unnest(range(${poisson(draw, fraction)})) AS ${newName()}`;
  return { ...wrap({ ...operand.prepared(), items: [...columns.map(columnName), copies] }), hasExtras: true };
}

/** Turns a uniform draw into a count with the given mean, by the steps of its distribution. */
function poisson(draw: Sql, mean: number): Sql {
  const steps = poissonSteps(mean).map(
    ({ count, chance }) => sql`WHEN ${draw} < ${constant(DOUBLE, chance)} THEN ${integer(count)}`,
  );
  return sql`CASE ${join(steps, sql` `)} ELSE ${integer(Math.ceil(mean))} END`;
}
