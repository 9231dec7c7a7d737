/** Resolves WITH, recursive too. */
import { errors, known } from '../../errors/index.js';
import type { CommonTable as TypedTable, Plan, RecursionLimits } from '../../plan/typed/plan.js';
import { inputs, nodesOf, subqueriesOf } from '../../plan/typed/traversal.js';
import type { CommonTable, Relation, SetOperation, With } from '../../plan/unresolved/relation.js';
import { sameType } from '../../types/data-type.js';
import { located } from '../expressions/index.js';
import { outputOf } from '../output.js';
import { asNullable, type Column, type CommonTableEntry, type Context, type Resolved } from '../scope.js';
import { resolveRelation } from './index.js';
import { combine, widenedTypes } from './set-operation.js';

const DEFAULT_LIMITS: RecursionLimits = { levels: 100, rows: 1_000_000 };

interface Definition {
  readonly table: TypedTable;
  readonly fields: readonly Column[];
}

function seeing(entry: CommonTableEntry, context: Context): Context {
  return { ...context, commonTables: { entry, next: context.commonTables } };
}

export function resolveWith(
  node: Pick<With, 'recursive' | 'tables'>,
  outside: Context,
  resolveBody: (context: Context) => Resolved,
): Resolved {
  let context = outside;
  const tables = node.tables.map((written) => {
    const { table, fields } = located(written, () => (node.recursive ? defineRecursive : define)(written, context));
    context = seeing({ id: table.id, name: table.name, open: () => fields }, context);
    return table;
  });
  const body = resolveBody(context);
  return tables.length === 0
    ? body
    : { ...body, plan: { kind: 'with', tables, input: body.plan, columns: body.plan.columns } };
}

function fieldsOf({ columns: names }: CommonTable, { columns }: Resolved): Column[] {
  if (names && names.length !== columns.length) throw errors.columnAliasCount(columns.length, names.length);
  return columns.map((column, i) => ({ ...column, name: names?.[i] ?? column.name }));
}

function plain(written: CommonTable, id: number, query: Resolved, context: Context): Definition {
  return { table: { id, name: written.name, plan: outputOf(query, context) }, fields: fieldsOf(written, query) };
}

function define(written: CommonTable, context: Context): Definition {
  return plain(written, context.analysis.newId(), resolveRelation(written.query, context), context);
}

/** A table under WITH RECURSIVE, which need not read itself. */
function defineRecursive(written: CommonTable, outside: Context): Definition {
  const { name } = written;
  const id = outside.analysis.newId();
  const refuse = (): never => {
    throw errors.badRecursion(name);
  };
  const early = seeing({ id, name, open: refuse }, outside);
  const { query, inner } = unionIn(written.query);
  if (!query) return plain(written, id, resolveRelation(written.query, early), outside);

  // The tables of a WITH around the union are defined anew for each part, as only the last may read the table itself.
  const part = (relations: readonly Relation[], context: Context): Resolved => {
    const body: Relation = relations.length === 1 ? known(relations[0]) : { ...query, inputs: relations };
    return resolveRelation(inner ? { ...inner, body } : body, context);
  };
  const anchor = part(query.inputs.slice(0, -1), early);
  const fields = fieldsOf(written, anchor).map(asNullable);
  const step = part(query.inputs.slice(-1), seeing({ id, name, open: () => fields }, outside));
  if (!reads(step.plan, id)) return plain(written, id, combine(query, [anchor, step], outside), outside);

  if (!query.all && outside.names.settings.dialect === 'spark') throw errors.recursiveUnion(name);
  checkRecursion(step.plan, id, name);
  const types = fields.map(({ type }) => type);
  widenedTypes(query, types, step, outside).forEach((type, i) => {
    if (!sameType(type, known(types[i]))) throw errors.recursionTypes(name, known(types[i]), type);
  });
  const recursion = { step: outputOf(step, outside, types), all: query.all, limits: limitsOf(written, outside) };
  return { table: { id, name, plan: outputOf(anchor, outside), recursion }, fields };
}

/** PostgreSQL has no limits. In Spark, -1 lifts one. */
function limitsOf({ maxRecursion }: CommonTable, { names: { settings } }: Context): RecursionLimits | undefined {
  if (settings.dialect !== 'spark') return undefined;
  const levels = maxRecursion ?? Number(settings.conf['spark.sql.cteRecursionLevelLimit'] ?? DEFAULT_LIMITS.levels);
  return { levels, rows: Number(settings.conf['spark.sql.cteRecursionRowLimit'] ?? DEFAULT_LIMITS.rows) };
}

function unionIn(relation: Relation): { query?: SetOperation; inner?: With } {
  if (relation.kind === 'set-operation' && relation.operator === 'union') return { query: relation };
  const query = relation.kind === 'with' ? unionIn(relation.body) : undefined;
  return relation.kind === 'with' && !query?.inner ? { query: query?.query, inner: relation } : {};
}

function reads(plan: Plan, id: number): boolean {
  return nodesOf(plan).some((node) => node.kind === 'cte' && node.id === id);
}

/** Each round may only add to the rows of the one before, which rules out whatever turns a missing row into a result. */
function checkRecursion(plan: Plan, id: number, name: string): void {
  const forbidden = (side: Plan | undefined, place: string): void => {
    if (side && reads(side, id)) throw errors.badRecursiveReference(name, place);
  };
  for (const subquery of subqueriesOf(plan)) forbidden(subquery, 'in a subquery');
  if (plan.kind === 'aggregate') forbidden(plan.input, 'under an aggregate');
  if (plan.kind === 'join' && plan.type !== 'inner') {
    if (plan.type !== 'right') forbidden(plan.right, 'on the optional side of a join');
    if (plan.type === 'right' || plan.type === 'full') forbidden(plan.left, 'on the optional side of a join');
  }
  for (const inner of inputs(plan)) checkRecursion(inner, id, name);
}
