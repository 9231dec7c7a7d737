/** The columns of any table or view, and the columns of the answers that describe them. */
import { type CatalogRelation, type Column, type Found, fullName } from '../../session/catalog/index.js';
import { type Field, field, STRING } from '../../types/data-type.js';
import type { CommandContext } from '../context.js';

/** As they are stored, so that a view whose query has broken can still be described. */
export async function columnsOf(
  { database, definition }: Found<CatalogRelation>,
  context: CommandContext,
): Promise<readonly Column[]> {
  const follows = definition.kind === 'view' && definition.schemaMode?.endsWith('evolution');
  if (definition.columns && !follows) return definition.columns;
  return (await context.analyze({ kind: 'table', name: fullName(database, definition.name) })).columns;
}

/** Strings that are never NULL. */
export function textColumns(...names: readonly string[]): Field[] {
  return names.map((name) => field(name, STRING, false));
}
