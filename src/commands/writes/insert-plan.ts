/** Lines the columns of an INSERT's rows up with those of its table, and fills in the rest. */
import type { Analyzer, Resolved } from '../../analyzer/index.js';
import { errors, known } from '../../errors/index.js';
import { project } from '../../plan/typed/build.js';
import { type Expression, literal } from '../../plan/typed/expression.js';
import type { Plan } from '../../plan/typed/plan.js';
import { containsKind, reference } from '../../plan/typed/traversal.js';
import type * as Syntax from '../../plan/unresolved/expression.js';
import type { Relation, Values } from '../../plan/unresolved/relation.js';
import type { Column, Table } from '../../session/catalog/index.js';
import { commonTypeWithoutStringPromotion } from '../../types/coercion.js';
import { VOID, withoutBounds } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { checkDistinct, requireColumn } from '../tables/columns.js';
import type { GivenValues } from '../tables/partition-spec.js';
import { Assigner } from './assignment.js';
import { defaultOf } from './defaults.js';

export interface InsertTarget {
  readonly table: Table;
  /** The values that PARTITION fixes. */
  readonly fixed: GivenValues;
  /** The statement's list of columns. */
  readonly columns?: readonly string[];
  readonly byName?: boolean;
}

/** The columns that rows give values for, in order. */
export function receivingColumns({ table, fixed, columns: names }: InsertTarget): readonly Column[] {
  const firstPartition = table.columns.length - table.partitionCount;
  const open = table.columns.filter((_, i) => fixed[i - firstPartition] === undefined);
  if (!names) return open;
  checkDistinct(names);
  return names.map((name) => {
    const column = requireColumn(table.columns, name);
    if (!open.includes(column))
      throw errors.incompatibleData('EXTRA_COLUMNS', table.name, `PARTITION already gives ${name}`);
    return column;
  });
}

/** Each method gives a plan with exactly the table's columns. */
export class InsertPlanner {
  private readonly assigner: Assigner;
  private readonly receiving: readonly Column[];

  constructor(
    private readonly analyzer: Analyzer,
    private readonly settings: QuerySettings,
    private readonly target: InsertTarget,
  ) {
    this.assigner = new Assigner(analyzer, settings, target.table.name);
    this.receiving = receivingColumns(target);
  }

  fromQuery(query: Relation): Plan {
    if (query.kind === 'values' && !this.target.byName) return this.fromValues(query);
    if (query.kind !== 'select' || query.items.some(({ kind }) => kind === 'star'))
      return this.fromResolved(this.analyzer.relation(query));
    // DEFAULT stands for nothing until the columns are lined up, and a bare parameter takes its column's type.
    const items = query.items.map((item, i) =>
      item.kind === 'default' ? nothing(item) : this.typedParameter(item, i),
    );
    const isDefault = query.items.map(({ kind }) => kind === 'default');
    return this.fromResolved(this.analyzer.relation({ ...query, items }), isDefault);
  }

  fromResolved({ plan, columns }: Resolved, isDefault: readonly boolean[] = []): Plan {
    const { assigner, receiving, target } = this;
    const positions = target.byName ? assigner.matchNames(columns, receiving) : this.positions(columns.length);
    const given = receiving.map((column, i) => {
      const position = positions[i];
      if (position === undefined || isDefault[position]) return undefined;
      const value = reference(known(columns[position]));
      return target.byName ? assigner.assignByName(value, column) : assigner.assign(value, column);
    });
    const attributes = this.attributes();
    return project(
      plan,
      this.completeRow(given).map((value, i) => ({ column: known(attributes[i]), value })),
    );
  }

  private fromValues({ rows }: Values): Plan {
    const { analyzer, assigner, receiving } = this;
    const width = rows[0]?.length ?? 0;
    const written = rows.map((row, i) => {
      if (row.length !== width) throw errors.valuesRowLength(i + 1, width, row.length).at(row[0]?.span);
      return row.map((item) => (item.kind === 'default' ? undefined : analyzer.expression(item)));
    });
    const columns = this.positions(width).map((position, i) => {
      const cells = this.unified(
        written.map((row) => (position === undefined ? undefined : row[position])),
        i,
      );
      return cells.map((cell) => cell && assigner.assign(cell, known(receiving[i])));
    });
    const complete = rows.map((_, row) => this.completeRow(columns.map((cells) => cells[row])));
    return { kind: 'values', columns: this.attributes(), rows: complete };
  }

  /** Spark gives the cells of a column one type before it stores them; PostgreSQL stores each for itself. */
  private unified(cells: readonly (Expression | undefined)[], position: number): readonly (Expression | undefined)[] {
    if (cells.length === 1 || this.settings.dialect === 'postgres') return cells;
    const isTyped = (cell: Expression | undefined): cell is Expression =>
      cell !== undefined && !containsKind(cell, 'parameter');
    const types = cells.filter(isTyped).map(({ type }) => type);
    const common = types.length > 0 ? commonTypeWithoutStringPromotion(types, this.settings) : VOID;
    if (!common) throw errors.valuesTypes(position + 1, types);
    return cells.map((cell) => (isTyped(cell) ? this.analyzer.cast(cell, common) : cell));
  }

  /** For each receiving column, where its value is in a row. Only PostgreSQL lets a row stop short. */
  private positions(width: number): (number | undefined)[] {
    const { receiving, target, settings } = this;
    const mayStopShort = settings.dialect === 'postgres' && !target.columns;
    if (width > receiving.length || (width < receiving.length && !mayStopShort)) {
      throw errors.insertArityMismatch(
        target.table.name,
        receiving.map(({ name }) => name),
        width,
      );
    }
    return receiving.map((_, i) => (i < width ? i : undefined));
  }

  private typedParameter(item: Syntax.Expression, position: number): Syntax.Expression {
    const column = this.target.byName ? undefined : this.receiving[position];
    if (!column) return item;
    const isUntypedText =
      this.settings.dialect === 'postgres' && item.kind === 'literal' && item.type.kind === 'string';
    if (item.kind === 'parameter') this.assigner.assign(this.analyzer.expression(item), column);
    return isUntypedText ? { kind: 'cast', operand: item, type: withoutBounds(column.type), span: item.span } : item;
  }

  private completeRow(given: readonly (Expression | undefined)[]): Expression[] {
    const { table, fixed } = this.target;
    const firstPartition = table.columns.length - table.partitionCount;
    const isWhole = this.receiving.length === table.columns.length && !this.target.columns;
    return table.columns.map((column, i) => {
      const value = fixed[i - firstPartition];
      if (value !== undefined) return literal(withoutBounds(column.type), value);
      return given[isWhole ? i : this.receiving.indexOf(column)] ?? defaultOf(this.analyzer, column);
    });
  }

  private attributes(): Plan['columns'] {
    return this.target.table.columns.map(({ name, type }) => this.analyzer.newColumn({ name, type, nullable: true }));
  }
}

function nothing({ span }: Syntax.Expression): Syntax.Expression {
  return { kind: 'literal', type: VOID, value: null, span };
}
