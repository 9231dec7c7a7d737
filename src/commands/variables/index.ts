/** DECLARE, SET VAR and DROP of session variables. */
import { errors, known } from '../../errors/index.js';
import { sessionMode } from '../../functions/casts/context.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import type { DeclareVariable, SetVariable } from '../../plan/unresolved/statement.js';
import { type Variable, variableName } from '../../session/variables.js';
import { VOID, withoutBounds } from '../../types/data-type.js';
import { type CommandContext, type Commands, done, type Outcome } from '../context.js';
import {
  assign,
  containsNode,
  convertedRow,
  firstRepeated,
  holdsSubquery,
  requireVariables,
  selectOf,
} from './assignment.js';
import { executeImmediate } from './execute-immediate.js';

export const variableCommands: Commands = {
  'declare-variable': { run: declare },
  'set-variable': { run: setVariables },
  'drop-variable': {
    run({ name, ifExists }, { session }) {
      const variable = session.variables.find(name);
      if (variable) session.variables.drop(variable);
      else if (!ifExists) throw errors.variableNotFound(name.join('.'));
      return done('DROP VARIABLE');
    },
  },
  'execute-immediate': executeImmediate,
};

async function declare(statement: DeclareVariable, context: CommandContext): Promise<Outcome> {
  const { variables } = context.session;
  const names = statement.names.map((name) => {
    const own = variableName(name);
    if (own === undefined) throw errors.unresolvedVariable(name.join('.'));
    return own;
  });
  const repeated = firstRepeated(names);
  if (repeated !== undefined) throw errors.variableDeclaredTwice(repeated);
  const taken = statement.replace ? undefined : names.find((name) => variables.find([name]));
  if (taken !== undefined) throw errors.variableExists(taken);

  const initial = statement.default ?? { kind: 'literal', type: VOID, value: null };
  if (holdsSubquery(initial)) throw errors.variableDefaultHasSubquery(names.join(', ')).at(initial.span);
  const query = selectOf([initial]);
  const type = withoutBounds(statement.type ?? known((await context.analyze(query)).columns[0]).type);
  const row = await convertedRow(query, [type], sessionMode(context.settings.query), context);
  variables.put(names.map((name) => ({ name, type, value: row?.[0] ?? null, default: initial })));
  return done('DECLARE VARIABLE');
}

async function setVariables({ names, source }: SetVariable, context: CommandContext): Promise<Outcome> {
  const variables = requireVariables(names, context);
  const query = source.kind === 'values' ? selectOf(source.values) : source.query;
  await assign(variables, await withDefaults(query, variables, context), context);
  return done('SET');
}

/** Puts each variable's default where the query's outermost list of values says DEFAULT. */
async function withDefaults(
  query: Relation,
  variables: readonly Variable[],
  context: CommandContext,
): Promise<Relation> {
  const fill = (items: readonly Expression[]): Expression[] =>
    items.map((item, i) => {
      if (isDefault(item)) return variables[i]?.default ?? item;
      if (!holdsSubquery(item) && containsNode(item, isDefault)) throw errors.defaultInsideExpression().at(item.span);
      return item;
    });
  switch (query.kind) {
    case 'values':
      return { ...query, rows: query.rows.map(fill) };
    case 'select': {
      const hasColumn = containsNode(query.items, isDefault) && (await hasDefaultColumn(query.input, context));
      return hasColumn ? query : { ...query, items: fill(query.items) };
    }
    case 'limit':
    case 'sort':
    case 'aliased':
      return { ...query, input: await withDefaults(query.input, variables, context) };
    case 'with':
      return { ...query, body: await withDefaults(query.body, variables, context) };
    default:
      return query;
  }
}

function isDefault(item: Expression): boolean {
  return item.kind === 'default' || (item.kind === 'column' && item.name.join('.').toLowerCase() === 'default');
}

/** A real column of that name wins over the keyword. */
function hasDefaultColumn(input: Relation, context: CommandContext): Promise<boolean> {
  return context.analyze(input).then(
    ({ columns }) => columns.some(({ name }) => name.toLowerCase() === 'default'),
    () => false,
  );
}
