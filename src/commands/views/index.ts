/** Views: stored, temporary and global. */
import { errors } from '../../errors/index.js';
import type { AlterView, DropView } from '../../plan/unresolved/statement.js';
import { type Found, shownName, type TemporaryView, type View } from '../../session/catalog/index.js';
import { type CommandContext, type Commands, done, type Outcome } from '../context.js';
import { withProperties } from '../tables/properties.js';
import { createView, createViewUsing, viewBody } from './create.js';

async function alteredView(
  { database, definition: view }: Found<View | TemporaryView>,
  action: Exclude<AlterView['action'], { kind: 'rename' }>,
  context: CommandContext,
): Promise<View | TemporaryView> {
  if (action.kind === 'set-query') {
    const body = await viewBody(action.query, undefined, { database, name: view.name }, context);
    context.runtime.tables.cache.uncache(view.id);
    return { ...view, ...body };
  }
  if (view.kind === 'temporary-view')
    throw errors.storedViewExpected(shownName([view.name]), 'This form of ALTER VIEW');
  if (action.kind !== 'set-schema-mode') return withProperties(view, action, 'TABLE');
  return { ...view, schemaMode: action.mode };
}

async function alterView({ name, action }: AlterView, context: CommandContext): Promise<Outcome> {
  const { names } = context.catalog;
  const { database, definition } = await names.requireRelation(name);
  if (definition.kind === 'table') throw errors.viewExpected(shownName(name), 'ALTER VIEW');
  if (action.kind === 'rename') await names.renameRelation({ database, definition }, action.to);
  else names.putRelation(database, await alteredView({ database, definition }, action, context));
  return done('ALTER VIEW');
}

async function dropView(statement: DropView, context: CommandContext): Promise<Outcome> {
  const { names } = context.catalog;
  const views = [];
  for (const name of statement.names) {
    const found = statement.ifExists ? await names.findRelation(name) : await names.requireRelation(name);
    if (found?.definition.kind === 'table') throw errors.dropViewOfTable(shownName(name));
    if (found) views.push(found);
  }
  await names.dropRelations(views, statement.cascade);
  return done('DROP VIEW');
}

export const viewCommands: Commands = {
  'create-view': { run: createView, writes: true },
  'create-view-using': { run: createViewUsing, writes: true },
  'alter-view': { run: alterView, writes: true },
  'drop-view': { run: dropView, writes: true },
};
