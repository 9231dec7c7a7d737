/** Reads a text, and decides who runs each statement in it. */
import { errors } from '../../../src/errors/index.js';
import type { ParsedStatement } from '../../../src/parser/index.js';
import type { Relation } from '../../../src/plan/unresolved/relation.js';
import { type CatalogQuery, findCatalogQueries } from '../../introspection/index.js';
import type { Connection } from '../connection.js';
import type { Run, Statement } from '../statement.js';
import { copyFromClient } from './copy/from-client.js';
import { copyToClient } from './copy/to-client.js';
import { closeCursor, declareCursor, fetchRows } from './cursors.js';
import { deallocate, discard, executePrepared, prepare } from './prepared.js';
import { sessionStatement } from './session-statement.js';

const runNothing: Run = () => Promise.resolve({ kind: 'empty' });
const EMPTY: Statement = {
  run: runNothing,
  prepare: (parameterOids) => Promise.resolve({ parameterOids, columns: undefined, bind: () => runNothing }),
};

/** There is at least one: a text with none is the empty statement. */
export async function readStatements(connection: Connection, text: string): Promise<readonly Statement[]> {
  const { session } = connection;
  const { queries = [], rest = text } = findCatalogQueries(text, session.settings.query.dialect) ?? {};
  const statements = await session.parse(rest);
  if (statements.length === 0) return [EMPTY];
  return statements.map((parsed) => {
    const query = queries.find(({ span }) => span.start >= parsed.span.start && span.start < parsed.span.end);
    return query ? routeToCatalog(connection, parsed, query) : route(connection, parsed);
  });
}

/** `parsed` has a stand-in where the query was. */
function routeToCatalog(connection: Connection, { statement }: ParsedStatement, query: CatalogQuery): Statement {
  const { text } = query;
  const inner = connection.introspection.statement(connection, query, statement.kind !== 'query');
  if (statement.kind === 'declare-cursor') return declareCursor(connection, { ...statement, text }, inner);
  if (statement.kind === 'prepare') return prepare(connection, { ...statement, text }, inner);
  if (statement.kind === 'copy-to') return copyToClient(connection, statement, inner);
  if (statement.kind === 'query') return inner;
  throw errors.unsupported('A query of the system catalog in this statement').at(query.span);
}

function route(connection: Connection, parsed: ParsedStatement): Statement {
  const { statement } = parsed;
  switch (statement.kind) {
    case 'declare-cursor':
      return declareCursor(connection, statement, queryIn(connection, parsed, statement.query));
    case 'fetch':
      return fetchRows(connection, statement);
    case 'close-cursor':
      return closeCursor(connection, statement);
    case 'prepare': {
      const { text, parameterCount } = statement;
      const inner = route(connection, { ...parsed, statement: statement.statement, text, parameterCount });
      return prepare(connection, statement, inner);
    }
    case 'execute':
      return executePrepared(
        connection,
        statement,
        queryIn(connection, parsed, { kind: 'values', rows: [statement.args] }),
      );
    case 'deallocate':
      return deallocate(connection, statement);
    case 'discard':
      return discard(connection, statement);
    case 'copy-from':
      return copyFromClient(connection, statement, parsed.text);
    case 'copy-to':
      return copyToClient(connection, statement, queryIn(connection, parsed, statement.query));
    default:
      return sessionStatement(connection, parsed);
  }
}

/** The query inside another statement, as a statement of its own. */
function queryIn(connection: Connection, parsed: ParsedStatement, query: Relation): Statement {
  return route(connection, { ...parsed, statement: { kind: 'query', query, span: parsed.span } });
}
