/** Has statements that rewrite the same table take turns, where each is a transaction of its own. */
import type { Name } from '../../plan/unresolved/expression.js';
import type { Found, Table } from '../../session/catalog/index.js';
import type { CommandContext } from '../context.js';

/** It may renew the snapshot, so whatever was looked up before must be looked up again. Inside BEGIN it does nothing. */
export async function takeTurn(table: Table, context: CommandContext): Promise<void> {
  if (context.transaction.status !== 'I') return;
  await context.catalog.awaitTurn(table);
  await context.authorize();
}

/** The table as it is once the statement's turn has come. */
export async function tableToRewrite(name: Name, operation: string, context: CommandContext): Promise<Found<Table>> {
  await takeTurn((await context.catalog.names.requireTable(name, operation)).definition, context);
  return context.catalog.names.requireTable(name, operation);
}
