/** Resolves VALUES, and rows that are given as values. */
import { errors, known } from '../../errors/index.js';
import { isUntyped } from '../../functions/postgres/meaning.js';
import { ONE_ROW } from '../../plan/typed/build.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import type { LocalRows, Values } from '../../plan/unresolved/relation.js';
import { commonTypeWithoutStringPromotion } from '../../types/coercion.js';
import type { DataType } from '../../types/data-type.js';
import { castTo } from '../expressions/cast.js';
import { resolveExpression } from '../expressions/index.js';
import { resolvedFrom } from '../output.js';
import { type Context, type Resolved, scopeOver } from '../scope.js';

export function resolveValues(node: Values, context: Context): Resolved {
  const scope = scopeOver(resolvedFrom(ONE_ROW), context, 'VALUES');
  const first = node.rows[0] ?? [];
  const written = node.rows.map((row, i) => {
    if (row.length !== first.length) throw errors.valuesRowLength(i + 1, first.length, row.length).at(row[0]?.span);
    return row.map((value) => resolveExpression(value, scope));
  });
  const types = first.map((_, column) => {
    const given = typesOf(
      written.map((row) => known(row[column])),
      context,
    );
    const type = commonTypeWithoutStringPromotion(given, context.names.settings);
    if (!type) throw errors.valuesTypes(column + 1, given);
    return type;
  });
  const rows = written.map((row) => row.map((value, column) => castTo(value, known(types[column]), context)));
  const prefix = context.names.settings.dialect === 'spark' ? 'col' : 'column';
  const columns = types.map((type, i) => {
    const head = first[i];
    const name = head?.kind === 'alias' ? head.names.join('') : `${prefix}${i + 1}`;
    return context.analysis.newColumn({ name, type, nullable: rows.some((row) => row[i]?.nullable) });
  });
  return resolvedFrom({ kind: 'values', rows, columns });
}

/** In PostgreSQL a quoted literal takes the type of the other values. */
function typesOf(values: readonly Expression[], { names }: Context): DataType[] {
  const typed = names.settings.dialect === 'postgres' ? values.filter((value) => !isUntyped(value)) : values;
  return (typed.length > 0 ? typed : values).map(({ type }) => type);
}

export function resolveLocalRows({ fields, rows }: LocalRows, { analysis }: Context): Resolved {
  return resolvedFrom({
    kind: 'values',
    columns: fields.map((field) => analysis.newColumn(field)),
    rows: rows.map((row) => fields.map(({ type }, i) => literal(type, row[i] ?? null))),
  });
}
