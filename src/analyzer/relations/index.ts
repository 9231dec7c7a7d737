/** Resolves one relation, bottom up. */
import { ONE_ROW } from '../../plan/typed/build.js';
import type { Relation, Sample, Tagged } from '../../plan/unresolved/relation.js';
import { located } from '../expressions/index.js';
import { resolvedFrom } from '../output.js';
import { type Column, type Context, type Resolved } from '../scope.js';
import { resolveAliased } from './aliased.js';
import { resolveDropColumns, resolveRenameColumns, resolveSetColumns } from './columns.js';
import { resolveDeduplicate } from './distinct.js';
import { resolveFilter } from './filter.js';
import { resolveLateralView } from './generator.js';
import { resolveJoin } from './join.js';
import { resolveLimit } from './limit.js';
import { resolvePivot } from './pivot.js';
import { resolvePipeAggregate, resolveSelect } from './select.js';
import { resolveSetOperation } from './set-operation.js';
import { resolveDistribute, resolveSort } from './sort.js';
import { resolveTableFunction } from './table-function.js';
import { resolveRead, resolveTableName } from './table.js';
import { resolveUnpivot } from './unpivot.js';
import { resolveLocalRows, resolveValues } from './values.js';
import { resolveWith } from './with.js';

export function resolveRelation(node: Relation, context: Context): Resolved {
  return located(node, () => resolveNode(node, context));
}

function resolveNode(node: Relation, context: Context): Resolved {
  switch (node.kind) {
    case 'table':
      return resolveTableName(node, context);
    case 'read':
      return resolveRead(node, context);
    case 'local':
      return resolveLocalRows(node, context);
    case 'one-row':
      return resolvedFrom(ONE_ROW);
    case 'values':
      return resolveValues(node, context);
    case 'table-function':
      return resolveTableFunction(node, context);
    case 'aliased':
      return resolveAliased(node, context);
    case 'tagged':
      return resolveTagged(node, context);
    case 'join':
      return resolveJoin(node, context);
    case 'lateral-view':
      return resolveLateralView(node, context);
    case 'pivot':
      return resolvePivot(node, context);
    case 'unpivot':
      return resolveUnpivot(node, context);
    case 'sample':
      return resolveSample(node, context);
    case 'filter':
      return resolveFilter(node, context);
    case 'select':
      return resolveSelect(node, context);
    case 'pipe-aggregate':
      return resolvePipeAggregate(node, context);
    case 'set-columns':
      return resolveSetColumns(node, context);
    case 'drop-columns':
      return resolveDropColumns(node, context);
    case 'rename-columns':
      return resolveRenameColumns(node, context);
    case 'deduplicate':
      return resolveDeduplicate(node, context);
    case 'set-operation':
      return resolveSetOperation(node, context);
    case 'sort':
      return resolveSort(node, context);
    case 'distribute':
      return resolveDistribute(node, context);
    case 'limit':
      return resolveLimit(node, context);
    case 'with':
      return resolveWith(node, context, (inner) => resolveRelation(node.body, inner));
  }
}

function resolveSample(
  { input: from, fraction, skipped, seed, withReplacement = false }: Sample,
  context: Context,
): Resolved {
  const input = resolveRelation(from, context);
  return {
    ...input,
    plan: { kind: 'sample', input: input.plan, columns: input.plan.columns, fraction, skipped, seed, withReplacement },
  };
}

function resolveTagged({ input: from, tag }: Tagged, context: Context): Resolved {
  const input = resolveRelation(from, context);
  const tagged = (column: Column): Column => ({ ...column, tags: [...(column.tags ?? []), tag] });
  return { ...input, columns: input.columns.map(tagged), hidden: input.hidden?.map(tagged) };
}
