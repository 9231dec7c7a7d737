/** Resolves UNPIVOT into a generator. */
import { errors, known } from '../../errors/index.js';
import { extend, filter } from '../../plan/typed/build.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import { columnsRead, reference } from '../../plan/typed/traversal.js';
import type { Unpivot } from '../../plan/unresolved/relation.js';
import { commonTypeWithoutStringPromotion } from '../../types/coercion.js';
import { INT, STRING } from '../../types/data-type.js';
import { castTo } from '../expressions/cast.js';
import { resolutionIn } from '../expressions/resolution.js';
import { type Context, type NamedValue, type Resolved, scopeOver, unqualified } from '../scope.js';
import { callGenerator, generate } from './generator.js';
import { resolveRelation } from './index.js';
import { resolveNamed } from './pivot.js';

interface ColumnSet {
  readonly alias?: string;
  readonly columns: readonly NamedValue[];
}

export function resolveUnpivot(node: Unpivot, context: Context): Resolved {
  const input = resolveRelation(node.input, context);
  const scope = scopeOver(input, context, 'this clause');
  const others = (used: readonly NamedValue[]): NamedValue[] => {
    const ids = columnsRead(used.map(({ value }) => value));
    return input.columns
      .filter(({ id }) => !ids.has(id))
      .map((column) => ({ name: column.name, value: reference(column) }));
  };
  const listed = node.keep?.map((column) => resolveNamed(column, scope));
  const sets: readonly ColumnSet[] =
    node.sets?.map((set) => ({ ...set, columns: set.columns.map((column) => resolveNamed(column, scope)) })) ??
    others(listed ?? []).map((column) => ({ columns: [column] }));
  const kept = (listed ?? others(sets.flatMap((set) => set.columns))).map(({ name, value }) => ({
    column: context.analysis.newColumn({ ...value, name }),
    value,
  }));

  const values = [literal(INT, sets.length), ...stackedValues(node, sets, context)];
  const generator = callGenerator('stack', values, [node.nameColumn, ...node.valueColumns], context);
  const plan = generate(extend(input.plan, kept), generator, context);
  const resolution = resolutionIn(context);
  const present = generator.generated.slice(1).map((column) => resolution.call('isnotnull', reference(column)));
  return {
    plan: node.includeNulls
      ? plan
      : filter(plan, present.length > 1 ? resolution.call('or', ...present) : known(present[0])),
    columns: [...kept.map(({ column }) => column), ...generator.generated].map(unqualified),
  };
}

/** For each set, its name and then its values, each in the type that its position has across the sets. */
function stackedValues(node: Unpivot, sets: readonly ColumnSet[], context: Context): Expression[] {
  if (sets.length === 0) throw errors.unpivotNothing();
  if (sets.some((set) => set.columns.length !== node.valueColumns.length))
    throw errors.unpivotSetSize(node.valueColumns.length);
  const types = node.valueColumns.map((_, i) => {
    const given = sets.map((set) => known(set.columns[i]).value.type);
    const type = commonTypeWithoutStringPromotion(given, context.names.settings);
    if (!type) throw errors.unpivotTypes(given);
    return type;
  });
  return sets.flatMap(({ alias, columns }) => [
    literal(STRING, alias ?? columns.map(({ name }) => name).join('_')),
    ...columns.map(({ value }, i) => castTo(value, known(types[i]), context)),
  ]);
}
