/** Gives variables values, converted to their types. */
import { analyze } from '../../analyzer/index.js';
import { errors, known } from '../../errors/index.js';
import { project } from '../../plan/typed/build.js';
import type { CastMode } from '../../plan/typed/expression.js';
import type { Plan } from '../../plan/typed/plan.js';
import { reference } from '../../plan/typed/traversal.js';
import type { Expression, Name } from '../../plan/unresolved/expression.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import type { Variable } from '../../session/variables.js';
import { canCast } from '../../types/cast-rules.js';
import type { DataType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import type { Row } from '../../types/value.js';
import type { CommandContext } from '../context.js';

export function selectOf(items: readonly Expression[]): Relation {
  return { kind: 'select', input: { kind: 'one-row' }, items };
}

export function firstRepeated<T>(items: readonly T[]): T | undefined {
  const seen = new Set<T>();
  return items.find((item) => seen.size === seen.add(item).size);
}

export function requireVariables(names: readonly Name[], { session }: CommandContext): Variable[] {
  const variables = names.map((name) => {
    const variable = session.variables.find(name);
    if (!variable) throw errors.unresolvedVariable(name.join('.'));
    return variable;
  });
  const repeated = firstRepeated(variables);
  if (repeated) throw errors.variableAssignedTwice(repeated.name);
  return variables;
}

/** Converts by ANSI rules in either mode. A query with no rows makes them all NULL. `source` is the context that the query runs in. */
export async function assign(variables: readonly Variable[], query: Relation, source: CommandContext): Promise<void> {
  const row = await convertedRow(
    query,
    variables.map(({ type }) => type),
    'ansi',
    source,
  );
  source.session.variables.put(variables.map((variable, i) => ({ ...variable, value: row?.[i] ?? null })));
}

export async function convertedRow(
  query: Relation,
  types: readonly DataType[],
  mode: CastMode,
  context: CommandContext,
): Promise<Row | undefined> {
  const { result } = await analyze(
    context.environment,
    (analyzer): Plan => {
      const plan = analyzer.output(analyzer.relation(query));
      if (plan.columns.length !== types.length) throw errors.variableCountMismatch(types.length, plan.columns.length);
      const items = plan.columns.map((column, i) => {
        const type = known(types[i]);
        if (!canCast(column.type, type, mode)) {
          throw errors.typeMismatch(
            'CAST_WITHOUT_SUGGESTION',
            `A variable of type ${typeSql(type)} cannot take ${typeSql(column.type)}.`,
          );
        }
        return {
          column: analyzer.newColumn({ ...column, type }),
          value: analyzer.cast(reference(column), type, mode),
        };
      });
      return project({ kind: 'limit', input: plan, limit: 2n, columns: plan.columns }, items);
    },
    [query],
  );
  const [row, another] = await context.rows(result);
  if (another) throw errors.variableQueryGaveManyRows();
  return row;
}

/** Plans are plain data, so one walk over objects and arrays serves every kind of node. */
export function containsNode(data: unknown, test: (node: Expression) => boolean): boolean {
  if (typeof data !== 'object' || data === null) return false;
  return test(data as Expression) || Object.values(data).some((inner) => containsNode(inner, test));
}

export function holdsSubquery(expression: Expression): boolean {
  return containsNode(expression, ({ kind }) => kind === 'subquery' || kind === 'exists' || kind === 'in-subquery');
}
