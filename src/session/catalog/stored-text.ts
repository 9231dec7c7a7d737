/** Turns the stored text of views and SQL functions back into the trees that the analyzer expands. */
import type { StoredText } from '../../../catalog/index.js';
import type { NameScope, SqlFunctionDefinition, ViewDefinition } from '../../analyzer/environment.js';
import { parseExpression, parseFunctionBody, parseQuery } from '../../parser/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import type { Definer } from '../../rights/authority.js';
import {
  type Database,
  type Found,
  fullName,
  isStored,
  type SqlFunction,
  TEMPORARY_DATABASE,
  type TemporaryView,
  type View,
} from './definitions.js';

// A record keeps its identity for as long as it is unchanged, so each text is parsed once.
const queries = new WeakMap<StoredText, Relation>();
const expressions = new WeakMap<StoredText, Expression>();

function storedQuery(stored: StoredText): Relation {
  const query = queries.get(stored) ?? parseQuery(stored.text, stored.settings);
  queries.set(stored, query);
  return query;
}

export function storedExpression(stored: StoredText, parse = parseExpression): Expression {
  const expression = expressions.get(stored) ?? parse(stored.text, stored.settings);
  expressions.set(stored, expression);
  return expression;
}

/** What is the session's own runs with the session's rights. */
function definerOf(database: Database, { ownerId }: Definer): Definer | undefined {
  return database === TEMPORARY_DATABASE ? undefined : { ownerId };
}

export function viewDefinition(
  { database, definition: view }: Found<View | TemporaryView>,
  caller: NameScope,
): ViewDefinition {
  const named = { kind: 'view', name: fullName(database, view.name), temporary: !isStored(database) } as const;
  const definer = definerOf(database, view);
  if (view.kind === 'temporary-view') {
    // A view made with USING is its files, which Spark reads under the settings of the query.
    return {
      ...named,
      query: view.query,
      scope: { ...(view.query.kind === 'read' ? caller : view.scope), definer },
      columns: view.columns,
    };
  }
  const scope: NameScope = { searchPath: view.searchPath, temporary: false, settings: view.settings, definer };
  const schemaMode =
    view.schemaMode === 'binding' || view.schemaMode === 'type evolution' ? view.schemaMode : undefined;
  const columns = view.schemaMode === 'evolution' ? undefined : view.columns;
  return { ...named, oid: view.id, query: storedQuery(view), scope, columns, schemaMode };
}

export function functionDefinition({ database, definition }: Found<SqlFunction>): SqlFunctionDefinition {
  const { name, parameters, returns, searchPath, settings } = definition;
  const temporary = !isStored(database);
  return {
    name: fullName(database, name),
    temporary,
    parameters: parameters.map((each) => ({ ...each, default: each.default && storedExpression(each.default) })),
    body:
      returns.kind === 'scalar'
        ? { kind: 'scalar', value: storedExpression(definition, parseFunctionBody), returns: returns.type }
        : { kind: 'table', query: storedQuery(definition), returns: returns.columns },
    scope: { searchPath, temporary, settings, definer: definerOf(database, definition) },
  };
}
