/** PostgreSQL's statements on schemas, views and indexes, and those that drop, rename or comment on any object. */
import type {
  CommentStmt,
  CreateSchemaStmt,
  DropStmt,
  IndexStmt,
  ObjectType,
  RenameStmt,
  VacuumStmt,
  ViewStmt,
} from 'libpg-query';
import { errors, known, type SqlError } from '../../errors/index.js';
import type { CommentOn, Statement } from '../../plan/unresolved/statement.js';
import { query } from './queries.js';
import { asNode, itemsOf, nodesAs, type Reader, refuse, relationName, wordsOf } from './reader.js';

function unsupportedOn(verb: string, type: ObjectType | undefined): SqlError {
  return errors.unsupported(`${verb} ${known(type).slice('OBJECT_'.length).replaceAll('_', ' ')}`);
}

export function createSchema(node: CreateSchemaStmt): Statement {
  refuse({ 'CREATE SCHEMA with AUTHORIZATION': node.authrole, 'CREATE SCHEMA with objects': node.schemaElts });
  return {
    kind: 'create-database',
    name: [known(node.schemaname)],
    ifNotExists: node.if_not_exists === true,
    properties: {},
  };
}

export function createView(node: ViewStmt, reader: Reader): Statement {
  const isRecursive = reader.tokens.slice(0, 5).some(({ word }) => word === 'recursive');
  refuse({
    'WITH CHECK OPTION': node.withCheckOption !== 'NO_CHECK_OPTION',
    'WITH (options) on a view': node.options,
    'CREATE RECURSIVE VIEW': isRecursive,
  });
  return {
    kind: 'create-view',
    name: relationName(node.view),
    lifetime: node.view?.relpersistence === 't' ? 'temporary' : 'stored',
    mode: node.replace ? 'or-replace' : 'create',
    columns: node.aliases && wordsOf(node.aliases).map((name) => ({ name })),
    properties: {},
    query: { tree: query(asNode(node.query, 'SelectStmt'), reader), text: reader.textAfter('as') },
  };
}

export function createIndex({ unique }: IndexStmt, reader: Reader): Statement[] {
  reader.notices.push(
    `No index is built: scans skip files by their statistics.${unique ? ' UNIQUE is not enforced.' : ''}`,
  );
  return [];
}

export function drop(
  { objects = [], removeType: type, behavior, missing_ok: ifExists = false }: DropStmt,
  reader: Reader,
): Statement[] {
  const cascade = behavior === 'DROP_CASCADE';
  const names = (): string[][] => objects.map((object) => wordsOf(itemsOf(object)));
  if (type === 'OBJECT_TABLE') return [{ kind: 'drop-table', names: names(), ifExists, cascade }];
  if (type === 'OBJECT_VIEW') return [{ kind: 'drop-view', names: names(), ifExists, cascade }];
  if (type === 'OBJECT_SCHEMA') return names().map((name) => ({ kind: 'drop-database', name, ifExists, cascade }));
  if (type !== 'OBJECT_INDEX' && !(type === 'OBJECT_MATVIEW' && ifExists)) throw unsupportedOn('DROP', type);
  reader.notices.push('There is no such object to drop.');
  return [];
}

/** ALTER TABLE renames a view too. */
export function rename({ renameType: type, relation, subname, newname, missing_ok: ifExists }: RenameStmt): Statement {
  const to = known(newname);
  if (type === 'OBJECT_COLUMN') {
    return {
      kind: 'alter-table',
      name: relationName(relation),
      ifExists,
      action: { kind: 'rename-column', column: [known(subname)], to },
    };
  }
  if (type !== 'OBJECT_TABLE' && type !== 'OBJECT_VIEW') throw unsupportedOn('Renaming a', type);
  const name = relationName(relation);
  return { kind: 'alter-table', name, ifExists, action: { kind: 'rename', to: [...name.slice(0, -1), to] } };
}

const COMMENTED: Partial<Record<ObjectType, CommentOn['target']>> = {
  OBJECT_SCHEMA: 'database',
  OBJECT_TABLE: 'table',
  OBJECT_VIEW: 'view',
  OBJECT_COLUMN: 'column',
};

export function commentOn({ objtype, object, comment }: CommentStmt): Statement {
  const target = objtype && COMMENTED[objtype];
  if (!target) throw unsupportedOn('COMMENT ON', objtype);
  return { kind: 'comment-on', target, name: wordsOf(itemsOf(object)), comment: comment ?? null };
}

/** VACUUM merges a table's small files. */
export function vacuum({ rels, is_vacuumcmd: isVacuum }: VacuumStmt): Statement[] {
  const names = nodesAs(rels, 'VacuumRelation').map(({ relation }) => relationName(relation));
  if (names.length === 0) return [{ kind: 'analyze-tables', noScan: false }];
  return names.map((name) =>
    isVacuum ? { kind: 'optimize', table: name } : { kind: 'analyze-table', name, noScan: false },
  );
}
