/** Prints a typed plan as Spark SQL, with generated names only, and finds the settings to run it under. */
import { isDeepStrictEqual } from 'node:util';
import { errors } from '../../../errors/index.js';
import { LIMITS } from '../../../limits.js';
import type { Plan } from '../../../plan/typed/plan.js';
import type { QuerySettings } from '../../../types/query-settings.js';
import type { Relation } from '../protocol/messages.js';
import type { SparkSql } from '../spark-sql.js';
import { asType } from './constants.js';
import { columnName } from './expression.js';
import { printNode, printQuery } from './plan.js';
import { Printing } from './printing.js';
import { beforeItems, render } from './select.js';

export interface Printed {
  readonly relation: Relation;
  readonly settings: QuerySettings;
  /** Gives the error of ours that one of Spark's stands for, or else that one. */
  readonly explain: (error: unknown) => unknown;
}

/** Makes the outermost select list from the plan's columns, each of exactly its type. */
export type Finish = (values: readonly SparkSql[], printing: Printing) => readonly SparkSql[];

/** Every scan is of files or of the cluster's catalog. `settings` are the statement's own. */
export function printPlan(plan: Plan, settings: QuerySettings, finish: Finish): Printed {
  const print = (assumed: QuerySettings): readonly [Printing, SparkSql] => {
    const printing = new Printing(assumed, printQuery);
    const values = plan.columns.map((column) => asType(columnName(column), column.type));
    return [printing, render({ ...beforeItems(printNode(plan, printing)), items: finish(values, printing) })];
  };
  const first = print(settings);
  const { wanted } = first[0];
  const [printing, { text }] = isDeepStrictEqual(wanted, settings) ? first : print(wanted);
  if (text.length > LIMITS.engineSqlLength)
    throw errors.limitExceeded('the size of a compiled statement', LIMITS.engineSqlLength);
  const [root, { references }] = [{ sql: { text } }, printing];
  const relation = references.length > 0 ? { withRelations: { root, references } } : root;
  return { relation, settings: wanted, explain: (error) => printing.explain(error) };
}
