/** A DataFrame's rows in groups, waiting for the aggregates. */
import { errors, known } from '../errors/index.js';
import type { Expression } from '../plan/unresolved/expression.js';
import type { GroupingElement, Relation } from '../plan/unresolved/relation.js';
import { isNumeric } from '../types/data-type.js';
import { type Backend, fetchRows, once, readSetting } from './backend.js';
import { call, Column, columnOf, type ColumnOrLiteral, type ColumnOrName, literal, named, operand } from './column.js';
import type { DataFrame } from './dataframe.js';
import { limit, pickFields } from './relations.js';

/** Aggregates as columns, or as the name of a function for each column: `{ price: 'max' }`. */
export type Aggregates = readonly (Column | readonly Column[] | Readonly<Record<string, string>>)[];

interface Grouping {
  readonly kind: 'group' | 'rollup' | 'cube';
  readonly keys: readonly Column[];
  readonly pivot?: { readonly column: Column; readonly values?: readonly ColumnOrLiteral[] };
}

export class GroupedData {
  readonly #frame: DataFrame;
  readonly #grouping: Grouping;

  /** @internal */
  constructor(frame: DataFrame, grouping: Grouping) {
    this.#frame = frame;
    this.#grouping = grouping;
  }

  agg(...aggregates: Aggregates): DataFrame {
    const columns = aggregates.flat().flatMap((each) => {
      if (each instanceof Column) return [each];
      return Object.entries(each).map(([column, name]) =>
        call(name === 'mean' ? 'avg' : name, column === '*' ? 1 : columnOf(column)),
      );
    });
    if (columns.length === 0) throw errors.invalidCall('agg() needs at least one aggregate.');
    return this.#aggregate(() => columns);
  }

  count(): DataFrame {
    return this.agg(call('count', 1).alias('count'));
  }

  /** This and the next four take numeric columns, and without any take all of them. */
  sum(...columns: readonly string[]): DataFrame {
    return this.#overNumbers('sum', columns);
  }
  avg(...columns: readonly string[]): DataFrame {
    return this.#overNumbers('avg', columns);
  }
  mean(...columns: readonly string[]): DataFrame {
    return this.avg(...columns);
  }
  min(...columns: readonly string[]): DataFrame {
    return this.#overNumbers('min', columns);
  }
  max(...columns: readonly string[]): DataFrame {
    return this.#overNumbers('max', columns);
  }

  /** Makes a column of each value. Without values, the first action finds the column's own, and sorts them. */
  pivot(column: ColumnOrName, values?: readonly ColumnOrLiteral[]): GroupedData {
    if (this.#grouping.kind !== 'group' || this.#grouping.pivot)
      throw errors.invalidCall('pivot() must directly follow groupBy().');
    return new GroupedData(this.#frame, { ...this.#grouping, pivot: { column: columnOf(column), values } });
  }

  #overNumbers(name: string, columns: readonly string[]): DataFrame {
    return this.#aggregate(async (input, backend) => {
      const picked = pickFields(await backend.describe(input), columns);
      const other = picked.find(({ type }) => !isNumeric(type));
      if (other && columns.length > 0)
        throw errors.invalidCall(`${name}() takes numeric columns, and ${other.name} is not one. Use agg().`);
      return picked.filter(({ type }) => isNumeric(type)).map((field) => call(name, named(field.name)));
    });
  }

  #aggregate(
    aggregatesOf: (input: Relation, backend: Backend) => readonly Column[] | Promise<readonly Column[]>,
  ): DataFrame {
    const { kind, keys, pivot } = this.#grouping;
    const plan = async (backend: Backend): Promise<Relation> => {
      const input = await this.#frame.plan(backend);
      const aggregates = (await aggregatesOf(input, backend)).map((column) => column.expression);
      const keyItems = keys.map((key) => key.expression);
      if (pivot) {
        const values =
          pivot.values?.map((value) => literal(value).expression) ??
          (await distinctValues(input, pivot.column, backend));
        return { kind: 'pivot', input, aggregates, column: operand(pivot.column), values, groupBy: keyItems };
      }
      const elements: GroupingElement[] =
        kind === 'group'
          ? keys.map((key) => ({ kind: 'expression', value: operand(key) }))
          : [{ kind, sets: keys.map((key) => [operand(key)]) }];
      return {
        kind: 'select',
        input,
        items: [...keyItems, ...aggregates],
        groupBy: { elements: keys.length > 0 ? elements : [], literal: true },
      };
    };
    return this.#frame.sibling(pivot && !pivot.values ? once(plan) : plan);
  }
}

async function distinctValues(input: Relation, column: Column, backend: Backend): Promise<Expression[]> {
  const most = Number(await readSetting(backend, 'spark.sql.pivotMaxValues'));
  const distinct: Relation = { kind: 'select', input, items: [column.alias('value').expression], distinct: true };
  const keys = [{ value: operand(named('value')), descending: false, nullsFirst: true }];
  const { fields, rows } = await fetchRows(backend, limit({ kind: 'sort', input: distinct, keys }, most + 1));
  if (rows.length > most) throw errors.tooManyPivotValues(most);
  return rows.map(([value = null]) => ({ kind: 'literal', type: known(fields[0]).type, value }));
}
