/** The short way for what drivers send by the thousand: an INSERT of one row of parameters and literals. It needs no analysis. */
import type { Transaction } from '../../../catalog/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { Insert } from '../../plan/unresolved/statement.js';
import type { Found, Table } from '../../session/catalog/index.js';
import { storedExpression } from '../../session/catalog/stored-text.js';
import { isRemoteFormat } from '../../sources/index.js';
import { VOID } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { CommandContext } from '../context.js';
import { insertTarget } from '../remote/target.js';
import { appendValues, wholeTable } from './append.js';
import { storedValue } from './assignment.js';
import { receivingColumns } from './insert-plan.js';

type Cell = Extract<Expression, { kind: 'literal' | 'parameter' }>;

const NULL: Cell = { kind: 'literal', type: VOID, value: null };

/** What a statement found when it last ran. */
interface Layout {
  readonly found: Found<Table>;
  /** Where each column of the table gets its value; undefined where the short way is closed. */
  readonly cells: readonly Cell[] | undefined;
  /** While these stay the same, nothing has happened since, and the name still means that table. */
  transaction?: Transaction;
  revision?: number;
  searchPath?: readonly string[];
}

const layouts = new WeakMap<Insert, Layout>();

/** Gives false, having changed nothing, where the statement or one of its values needs the general way. */
export async function insertPlainRow(statement: Insert, context: CommandContext): Promise<boolean> {
  const { query, overwrite, partition, byName, replaceWhere, options } = statement;
  const items = query.kind === 'values' && query.rows.length === 1 ? query.rows[0] : undefined;
  if (!items || overwrite || partition || byName || replaceWhere || options) return false;
  const { transaction } = context.catalog;
  const { searchPath } = context.settings;
  let layout = layouts.get(statement);
  if (
    layout?.transaction !== transaction ||
    layout.revision !== transaction.revision ||
    layout.searchPath !== searchPath
  ) {
    const found = await insertTarget(statement.table, context);
    layouts.set(statement, (layout = { found, cells: cellsOf(items, found.definition, statement.columns) }));
  }
  if (!layout.cells) return false;

  const settings = context.settings.query;
  const row: Value[] = [];
  for (const [i, cell] of layout.cells.entries()) {
    const given = cell.kind === 'literal' ? cell : context.environment.parameter(cell.key);
    const column = layout.found.definition.columns[i];
    const value = column && given?.value !== undefined ? storedValue(given, column.type, settings) : undefined;
    if (value === undefined) return false;
    row.push(value);
  }
  await appendValues(layout.found, [row], context);
  [layout.transaction, layout.revision, layout.searchPath] = [transaction, transaction.revision, searchPath];
  return true;
}

function cellsOf(items: readonly Expression[], table: Table, names: Insert['columns']): Cell[] | undefined {
  const receiving = receivingColumns(wholeTable(table, names));
  if (receiving.length !== items.length || isRemoteFormat(table.format)) return undefined;
  const cells = table.columns.map((column) => {
    const item = items[receiving.indexOf(column)];
    if (item && item.kind !== 'default') return item;
    return column.default ? storedExpression(column.default) : NULL;
  });
  return cells.every((cell) => cell.kind === 'literal' || cell.kind === 'parameter') ? cells : undefined;
}
