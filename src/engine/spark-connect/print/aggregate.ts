/** Prints an aggregate or a window function, with the clauses around it. */
import { errors } from '../../../errors/index.js';
import { findFunction } from '../../../functions/registry.js';
import type { AggregateCall, FrameBound, WindowCall } from '../../../plan/typed/expression.js';
import { join, NOTHING, spark, type SparkSql, word } from '../spark-sql.js';
import { constant } from './constants.js';
import { operandOf, pinned, printExpression, printSortKey } from './expression.js';
import { aggregateFormOf } from './forms/aggregates.js';
import type { AggregatePrinting } from './forms/form.js';
import type { Printing } from './printing.js';

export function printAggregate(call: AggregateCall, window: WindowCall | undefined, printing: Printing): SparkSql {
  if (call.user) throw errors.notOnCluster(`The JavaScript function ${call.user.name}`);
  const filter = call.filter ? spark` FILTER (WHERE ${printExpression(call.filter, printing)})` : NOTHING;
  const nulls =
    call.ignoreNulls === undefined ? NOTHING : spark` ${word(call.ignoreNulls ? 'IGNORE' : 'RESPECT')} NULLS`;
  const over = window ? spark` OVER (${printWindow(window, printing)})` : NOTHING;
  const sortKeys = call.orderBy.map((key) => printSortKey(key, printing));
  const aggregate: AggregatePrinting['aggregate'] = (
    name,
    args,
    { distinct = call.distinct, ordered = false } = {},
  ) => {
    const order = ordered && sortKeys.length > 0 ? spark` WITHIN GROUP (ORDER BY ${join(sortKeys)})` : NOTHING;
    return spark`${word(name)}(${distinct ? spark`DISTINCT ` : NOTHING}${join(args)})${order}${filter}${nulls}${over}`;
  };
  const values = call.args.map((arg) => operandOf(arg, printing).sql);
  const sortValues = call.orderBy.map(({ value }) => printExpression(value, printing));
  const printed = aggregateFormOf(call.name)(values, { ...call, printing, aggregate, sortValues });
  return pinned(printed, call.type);
}

function printWindow({ call, partitionBy, orderBy, frame }: WindowCall, printing: Printing): SparkSql {
  const record = findFunction(call.name);
  const windowOnly = record?.kind === 'aggregate' ? record.windowOnly : undefined;
  const clauses: SparkSql[] = [];
  if (partitionBy.length > 0)
    clauses.push(spark`PARTITION BY ${join(partitionBy.map((key) => printExpression(key, printing)))}`);
  if (orderBy.length > 0) clauses.push(spark`ORDER BY ${join(orderBy.map((key) => printSortKey(key, printing)))}`);
  // PostgreSQL ranks rows that are in no order, and Spark does not.
  else if (windowOnly || frame?.unit === 'range') clauses.push(spark`ORDER BY 0`);
  const shiftsInstants = frame?.unit === 'range' && orderBy[0]?.value.type.kind === 'timestamp';
  if (shiftsInstants && ('offset' in frame.start || 'offset' in frame.end))
    printing.needZone('A RANGE frame', call.settings);
  if (frame && windowOnly !== 'unframed')
    clauses.push(spark`${word(frame.unit)} BETWEEN ${printBound(frame.start)} AND ${printBound(frame.end)}`);
  return join(clauses, spark` `);
}

function printBound(bound: FrameBound): SparkSql {
  if ('offset' in bound) return spark`${constant(bound.offset.type, bound.offset.value)} ${word(bound.kind)}`;
  return join(bound.kind.split('-').map(word), spark` `);
}
