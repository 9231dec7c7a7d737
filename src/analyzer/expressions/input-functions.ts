/** The functions whose value comes from the query around them rather than from their arguments. */
import { errors } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import { reference } from '../../plan/typed/traversal.js';
import type * as Syntax from '../../plan/unresolved/expression.js';
import { BIGINT, TINYINT } from '../../types/data-type.js';
import type { Scope } from '../scope.js';
import { extractField } from './extraction.js';
import { resolveExpression } from './index.js';
import { labelsOf } from './label.js';

const FILE_FIELDS = new Map([
  ['input_file_name', 'file_path'],
  ['input_file_block_start', 'file_block_start'],
  ['input_file_block_length', 'file_block_length'],
]);

/** Undefined leaves the call to its record, which says what it means where there is no such query. */
export function resolveInputFunction(node: Syntax.Call, name: string, scope: Scope): Expression | undefined {
  if (name === 'grouping' || name === 'grouping_id') return resolveGrouping(node, name, scope);
  if (name === 'struct')
    return resolveExpression({ kind: 'row', keyword: true, items: node.args, span: node.span }, scope);
  const window = scope.input.hidden?.find((column) => column.timeWindow && column.name === name);
  if (window) return { ...reference(window), label: name };
  const field = FILE_FIELDS.get(name);
  const files = scope.input.hidden?.filter((column) => column.name === '_metadata') ?? [];
  if (field === undefined || node.args.length > 0 || !files[0]) return undefined;
  if (files.length > 1) throw errors.unsupported(`${name} over more than one source`);
  return { ...extractField(reference(files[0]), field, scope.context), label: `${name}()` };
}

function resolveGrouping(node: Syntax.Call, name: string, scope: Scope): Expression | undefined {
  const { select, context, clause } = scope;
  if (!select || clause === 'GROUP BY' || scope.within === 'aggregate') return undefined;
  const whole = name === 'grouping_id';
  if (!whole && node.args.length !== 1) throw errors.wrongArgumentCount(name, '1', node.args.length);
  const inner = { ...scope, layers: scope.aggregateLayers ?? scope.layers };
  const keys = node.args.map((arg) => resolveExpression(arg, inner));
  const label = `${name}(${labelsOf(keys, context)})`;
  const column = context.analysis.newColumn({ name: label, type: whole ? BIGINT : TINYINT, nullable: false });
  select.groupingCalls.push({ column, keys, whole });
  return { ...reference(column), label };
}
