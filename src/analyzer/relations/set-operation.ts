/** Resolves UNION, INTERSECT and EXCEPT. */
import { isDeepStrictEqual } from 'node:util';
import { errors, known } from '../../errors/index.js';
import { extend } from '../../plan/typed/build.js';
import { literal } from '../../plan/typed/expression.js';
import type { Computed } from '../../plan/typed/plan.js';
import type { SetOperation } from '../../plan/unresolved/relation.js';
import { commonType } from '../../types/coercion.js';
import { type DataType, sameType, VOID, withoutBounds } from '../../types/data-type.js';
import { columnsNamed, matchColumn, repeatingAs } from '../names.js';
import { outputOf } from '../output.js';
import { type Context, type Resolved, unqualified } from '../scope.js';
import { checkComparable } from './distinct.js';
import { resolveRelation } from './index.js';

type Operation = Pick<SetOperation, 'operator' | 'all'>;

export function resolveSetOperation(node: SetOperation, context: Context): Resolved {
  const written = node.inputs.map((input) => resolveRelation(input, context));
  return combine(node, node.byName ? alignByName(written, node.byName.allowMissing, context) : written, context);
}

/** The types that the columns of two sides are both converted to. */
export function widenedTypes(
  operation: Operation,
  left: readonly DataType[],
  right: Resolved,
  context: Context,
): DataType[] {
  const operator = operation.operator.toUpperCase();
  if (left.length !== right.columns.length) throw errors.setColumnCount(operator, left.length, right.columns.length);
  return right.columns.map(({ type: other }, i) => {
    const own = known(left[i]);
    const type = commonType([own, other], context.names.settings);
    if (!type) throw errors.setColumnTypes(operator, i + 1, [own, other]);
    return withoutBounds(type);
  });
}

/**
 * Spark widens pair by pair from the left, so 1, 2.5 and 'x' give '1.0'. The sides so far become one input only when the
 * types change, which keeps a long chain flat.
 */
export function combine(operation: Operation, sides: readonly Resolved[], context: Context): Resolved {
  let run = [known(sides[0])];
  let types = known(sides[0]).columns.map(({ type }) => type);
  for (const side of sides.slice(1)) {
    const widened = widenedTypes(operation, types, side, context);
    const changes = widened.some((type, i) => types[i]?.kind !== 'void' && !sameType(type, known(types[i])));
    if (changes && run.length > 1) run = [combined(operation, run, types, context)];
    run.push(side);
    types = widened;
  }
  return combined(operation, run, types, context);
}

function combined(
  { operator, all }: Operation,
  sides: readonly Resolved[],
  types: readonly DataType[],
  context: Context,
): Resolved {
  const inputs = sides.map((side) => outputOf(side, context, types));
  const first = known(sides[0]).columns;
  const attributes = first.map(({ name }, i) => {
    const nullables = inputs.map((input) => known(input.columns[i]).nullable);
    const nullable =
      operator === 'union'
        ? nullables.includes(true)
        : operator === 'except'
          ? known(nullables[0])
          : !nullables.includes(false);
    const givers = (operator === 'union' ? sides : sides.slice(0, 1)).map((side) => known(side.columns[i]).type);
    return context.analysis.newColumn({ name, type: sharedChar(givers) ?? known(types[i]), nullable });
  });
  if (operator !== 'union' || !all) checkComparable(attributes);
  const columns = attributes.map((column, i) => ({
    ...column,
    qualifier: first[i]?.qualifier ?? [],
    tags: first[i]?.tags,
  }));
  return {
    plan: { kind: 'set-operation', operator, all, inputs, columns: attributes },
    columns: repeatingAs(first, columns),
  };
}

/** A column whose rows all come from CHAR columns of one length is still compared as a CHAR. */
function sharedChar([type, ...others]: readonly DataType[]): DataType | undefined {
  const isChar = type?.kind === 'string' && type.bound?.kind === 'char';
  return isChar && others.every((other) => isDeepStrictEqual(other, type)) ? type : undefined;
}

function alignByName(sides: readonly Resolved[], allowMissing: boolean, context: Context): Resolved[] {
  const { settings } = context.names;
  const every = sides.flatMap((side) => side.columns);
  const names = every
    .filter((column) => columnsNamed(column.name, every, settings)[0] === column)
    .map(({ name }) => name);
  return sides.map((side) => {
    const added: Computed[] = [];
    const columns = names.map((name) => {
      const match = matchColumn([name], side.columns, settings);
      if (match) return match.column;
      if (!allowMissing) throw errors.unionColumnMissing(name);
      const column = context.analysis.newColumn({ name, type: VOID, nullable: true });
      added.push({ column, value: literal(VOID, null) });
      return unqualified(column);
    });
    return { plan: extend(side.plan, added), columns };
  });
}
