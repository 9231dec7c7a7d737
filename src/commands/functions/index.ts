/** Makes and drops functions, written in SQL or JavaScript. */
import { errors, type SqlError } from '../../errors/index.js';
import { findFunction } from '../../functions/registry.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { DropFunction, RefreshFunction } from '../../plan/unresolved/statement.js';
import { type Found, shownName, type SqlFunction } from '../../session/catalog/index.js';
import { type CommandContext, type Commands, done, type Outcome } from '../context.js';
import { placeOfDefinition } from '../views/definition-checks.js';
import { createFunction } from './create.js';

async function temporaryFunction(name: Name, context: CommandContext): Promise<Found<SqlFunction> | undefined> {
  const place = await placeOfDefinition(name, 'temporary', context);
  const definition = await context.catalog.names.functionAt(place);
  return definition && { database: place.database, definition };
}

async function nothingToDrop(name: Name, temporary: boolean, { catalog }: CommandContext): Promise<SqlError> {
  const shown = shownName(name);
  if (name.length === 1 && findFunction(shown.toLowerCase())) return errors.builtInFunctionDropped(shown);
  return !temporary && (await catalog.names.findFunction(name))
    ? errors.storedFunctionExpected(shown)
    : errors.functionMissing(shown);
}

/** Without TEMPORARY it drops a stored function, even where a temporary one hides that. */
async function dropFunction({ name, temporary, ifExists }: DropFunction, context: CommandContext): Promise<Outcome> {
  const { names } = context.catalog;
  const stored = { ...context.environment.scope, temporary: false };
  const found = await (temporary ? temporaryFunction(name, context) : names.findFunction(name, stored));
  if (found) names.dropFunction(found);
  else if (!ifExists) throw await nothingToDrop(name, temporary, context);
  return done('DROP FUNCTION');
}

/** A definition is never stale, so there is only its name to check. */
async function refreshFunction({ name }: RefreshFunction, { catalog }: CommandContext): Promise<Outcome> {
  if (!(await catalog.names.findFunction(name))) throw errors.unresolvedFunction(name, []);
  return done('REFRESH');
}

export const functionCommands: Commands = {
  'create-function': { run: createFunction, writes: true },
  'drop-function': { run: dropFunction, writes: true },
  'refresh-function': { run: refreshFunction },
};
