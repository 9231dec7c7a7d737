/** The PostgreSQL dialect's parser: libpg-query's tree becomes the same unresolved plan that Spark SQL's does. */
import type { Node } from 'libpg-query';
import { errors, known, SqlError } from '../../errors/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import type { ParsedStatement } from '../options.js';
import { expression } from './expressions.js';
import { withoutTemporaryFunctions } from './functions.js';
import { withoutCatalogGrants } from './grants.js';
import { rawStatements } from './library.js';
import { query } from './queries.js';
import { asNode, Offsets, Reader } from './reader.js';
import { statement } from './statements.js';

export function parsePostgresStatements(text: string): ParsedStatement[] {
  const offsets = new Offsets(text);
  return rawStatements(withoutCatalogGrants(withoutTemporaryFunctions(text))).map((raw) => {
    const reader = new Reader(offsets, raw);
    const { span } = reader;
    try {
      const read = statement(raw.stmt, reader);
      return {
        statement: read,
        text: reader.textOf(span),
        span,
        parameterCount: reader.parameterCount,
        parameterNames: [],
      };
    } catch (error) {
      throw error instanceof SqlError ? error.at(span) : error;
    }
  });
}

function onlyStatement(text: string): [Node, Reader] {
  const [raw, ...others] = rawStatements(text);
  if (!raw?.stmt || others.length > 0) throw errors.postgresSyntax('one query was expected');
  return [raw.stmt, new Reader(new Offsets(text), raw)];
}

export function parsePostgresQuery(text: string): Relation {
  const [node, reader] = onlyStatement(text);
  if (!('SelectStmt' in node)) throw errors.postgresSyntax('a query was expected');
  return query(node.SelectStmt, reader);
}

/** Reads stored text, such as a column's default. */
export function parsePostgresExpression(text: string): Expression {
  const [node, reader] = onlyStatement(`SELECT ${text}`);
  return expression(known(asNode(asNode(node, 'SelectStmt')?.targetList?.[0], 'ResTarget')).val, reader);
}
