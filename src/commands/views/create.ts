/** CREATE VIEW, over a query or over files. */
import type { CatalogObject } from '../../../catalog/index.js';
import type { AnalyzedQuery } from '../../analyzer/index.js';
import { errors } from '../../errors/index.js';
import type { Read, Relation } from '../../plan/unresolved/relation.js';
import type { CreateView, CreateViewUsing, Sourced } from '../../plan/unresolved/statement.js';
import {
  type CatalogRelation,
  isStored,
  type Place,
  type TemporaryView,
  type View,
} from '../../session/catalog/index.js';
import { type CommandContext, done, type Outcome } from '../context.js';
import {
  checkOutlives,
  namedDependencies,
  placeOfDefinition,
  reaches,
  repeatedName,
  shownPlace,
} from './definition-checks.js';
import { withPinnedNames } from './pinned-names.js';

const TAG = 'CREATE VIEW';

/** The parts of a view's record that follow from its query. */
type Body = Omit<View, keyof CatalogObject> | Omit<TemporaryView, keyof CatalogObject>;

function viewColumns(analyzed: AnalyzedQuery, named: CreateView['columns'], place: Place): View['columns'] {
  if (named && named.length !== analyzed.columns.length) {
    throw errors.viewColumnCount(shownPlace(place), named.length, analyzed.columns.length);
  }
  return analyzed.columns.map(({ name, type, nullable, comment }, index) => ({
    name: named?.[index]?.name ?? name,
    type,
    nullable,
    comment: named?.[index]?.comment ?? comment,
    queryName: name,
  }));
}

/** Analyzes and checks the query of the view that is to be at this place. */
export async function viewBody(
  query: Sourced<Relation>,
  named: CreateView['columns'],
  place: Place,
  context: CommandContext,
): Promise<Body> {
  const analyzed = await context.analyze(query.tree);
  checkOutlives(analyzed, place);
  if (reaches(analyzed, 'relation', place)) throw errors.recursiveView(shownPlace(place));
  const columns = viewColumns(analyzed, named, place);
  const repeated = repeatedName(columns, context);
  if (repeated !== undefined) throw errors.tableColumnRepeated(repeated);

  const direct = namedDependencies(analyzed).filter((dependency) => dependency.direct);
  const ids = direct.flatMap(({ kind, oid }) => (kind === 'function' || oid === undefined ? [] : [oid]));
  const shared = { text: query.text, columns, dependencies: [...new Set(ids)] };
  const { searchPath, settings } = context.environment.scope;
  if (isStored(place.database)) return { kind: 'view', ...shared, searchPath, settings };
  const temporary = direct.some((dependency) => dependency.temporary);
  const tree = temporary ? withPinnedNames(query.tree, analyzed) : query.tree;
  return { kind: 'temporary-view', ...shared, query: tree, scope: { searchPath, settings, temporary } };
}

/** A view that is replaced keeps its id, so that what depends on it still does. */
async function identityAt(
  place: Place,
  existing: CatalogRelation | undefined,
  context: CommandContext,
): Promise<CatalogObject> {
  if (!existing) return context.catalog.names.newObject(place);
  context.runtime.tables.cache.uncache(existing.id);
  const { id, owner, ownerId } = existing;
  return { id, name: place.name, owner, ownerId, createdAt: Date.now(), properties: {} };
}

function checkReplaceable(existing: CatalogRelation | undefined, mode: CreateView['mode'], place: Place): void {
  if (!existing) return;
  const name = shownPlace(place);
  if (mode === 'create')
    throw isStored(place.database) ? errors.relationExists(name) : errors.temporaryRelationExists(name);
  if (existing.kind === 'table') throw errors.viewExpected(name, 'CREATE OR REPLACE VIEW');
}

export async function createView(statement: CreateView, context: CommandContext): Promise<Outcome> {
  const { names } = context.catalog;
  const { mode, comment, properties, schemaMode } = statement;
  const place = await placeOfDefinition(statement.name, statement.lifetime, context);
  if (schemaMode === 'evolution' && statement.columns)
    throw errors.conflictingClauses('A list of columns', 'WITH SCHEMA EVOLUTION');
  const existing = await names.relationAt(place);
  if (existing && mode === 'if-not-exists') return done(TAG);
  checkReplaceable(existing, mode, place);
  const body = await viewBody(statement.query, statement.columns, place, context);
  const identity = { ...(await identityAt(place, existing, context)), comment, properties };
  names.putRelation(
    place.database,
    body.kind === 'view' ? { ...identity, ...body, schemaMode } : { ...identity, ...body },
  );
  return done(TAG);
}

/** The columns are found once, now. The files are listed each time that the view is read. */
export async function createViewUsing(statement: CreateViewUsing, context: CommandContext): Promise<Outcome> {
  const { names } = context.catalog;
  const { scope } = context.environment;
  const { format, options, schema } = statement;
  const place = await placeOfDefinition(statement.name, statement.lifetime, context);
  const existing = await names.relationAt(place);
  checkReplaceable(existing, statement.mode, place);
  const read: Read = { kind: 'read', format, paths: [], options, schema };
  const source = await context.environment.openSource(read, scope.settings);
  const query = source.kind === 'files' ? { ...read, schema: source.fields } : read;
  names.putRelation(place.database, {
    ...(await identityAt(place, existing, context)),
    kind: 'temporary-view',
    query,
    scope,
  });
  return done(TAG);
}
