/** Plans UPDATE, DELETE and MERGE as one query, which gives a row for each row that is to be changed, removed or added. */
import { type Analyzer, joined, type Resolved } from '../../analyzer/index.js';
import { errors, known } from '../../errors/index.js';
import { extend, filter, project } from '../../plan/typed/build.js';
import { type Expression, fieldAccess, literal, structOf } from '../../plan/typed/expression.js';
import type { Plan } from '../../plan/typed/plan.js';
import { reference } from '../../plan/typed/traversal.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { Assignment, Delete, Merge, MergeAction, MergeClause, Update } from '../../plan/unresolved/statement.js';
import type { Column, Table } from '../../session/catalog/index.js';
import { ROW_FILE, ROW_INDEX } from '../../sources/index.js';
import { BOOLEAN, type Field, field, INT, withoutBounds } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { findColumn, requireColumn } from '../tables/columns.js';
import { Assigner } from './assignment.js';
import { defaultOf } from './defaults.js';

export type RowChange = Update | Delete | Merge;

/** The plan's first columns. The file and position are NULL for a row that is added. Unless it only deletes, the new row follows. */
export const CHANGE_FIELDS: readonly Field[] = [
  { ...ROW_FILE, name: 'file', nullable: true },
  { ...ROW_INDEX, name: 'position', nullable: true },
  field('deleted', BOOLEAN),
];

/** An assignment, with the fields that are left to follow from where it is being applied. */
interface Pending {
  readonly path: Name;
  readonly assignment: Assignment;
}

export class ChangePlanner {
  private readonly assigner: Assigner;

  constructor(
    private readonly analyzer: Analyzer,
    settings: QuerySettings,
    private readonly table: Table,
    /** A scan of the table. */
    private readonly target: Resolved,
  ) {
    this.assigner = new Assigner(analyzer, settings, table.name);
  }

  plan(statement: RowChange): Plan {
    if (statement.kind === 'merge') return this.merge(statement);
    const { analyzer, target } = this;
    const other = statement.kind === 'update' ? statement.from : statement.using;
    const input = other ? joined('inner', target, analyzer.relation(other)) : target;
    const rows = statement.where ? filter(input.plan, analyzer.condition(statement.where, input)) : input.plan;
    const values = statement.kind === 'update' ? this.updated(statement.assignments, input, target) : [];
    const changes = this.output(rows, target, literal(BOOLEAN, statement.kind === 'delete'), values);
    // As in PostgreSQL, a row that joins several is changed once, by any of them.
    return other
      ? {
          kind: 'distinct',
          input: changes,
          columns: changes.columns,
          keys: changes.columns.slice(0, 2).map(reference),
          orderBy: [],
        }
      : changes;
  }

  private merge({ source: relation, on, clauses }: Merge): Plan {
    const { analyzer } = this;
    const present = analyzer.newColumn(field('present', BOOLEAN));
    const given = analyzer.relation(relation);
    const source = { ...given, plan: extend(given.plan, [{ column: present, value: literal(BOOLEAN, true) }]) };
    const has = (when: MergeClause['when']): boolean => clauses.some((clause) => clause.when === when);
    const type = has('not-matched')
      ? has('not-matched-by-source')
        ? 'full'
        : 'right'
      : has('not-matched-by-source')
        ? 'left'
        : 'inner';
    const both = joined(type, this.target, source, analyzer.condition(on, joined('inner', this.target, source)));

    const width = this.target.columns.length;
    const targetSide = { ...both, columns: both.columns.slice(0, width) };
    const sourceSide = { plan: both.plan, columns: both.columns.slice(width) };
    const [inTarget, inSource] = [hiddenColumn(both, ROW_INDEX), reference(present)];
    const sides = {
      matched: {
        scope: both,
        applies: analyzer.call('and', analyzer.call('isnotnull', inTarget), analyzer.call('isnotnull', inSource)),
      },
      'not-matched': { scope: sourceSide, applies: analyzer.call('isnull', inTarget) },
      'not-matched-by-source': { scope: targetSide, applies: analyzer.call('isnull', inSource) },
    };

    // The clause is chosen once for each row, and only its own expressions are evaluated for it.
    const choice = analyzer.newColumn(field('clause', INT));
    const choices = clauses.flatMap(({ when, condition }, i) => {
      const { scope, applies } = sides[when];
      return [
        condition ? analyzer.call('when', applies, analyzer.condition(condition, scope)) : applies,
        literal(INT, i),
      ];
    });
    const chosen = filter(
      extend(both.plan, [{ column: choice, value: analyzer.call('when', ...choices) }]),
      analyzer.call('isnotnull', reference(choice)),
    );
    const pick = (values: readonly (Expression | undefined)[]): Expression =>
      analyzer.call(
        'when',
        ...values.flatMap((value, i) => (value ? [analyzer.call('=', reference(choice), literal(INT, i)), value] : [])),
      );
    const rows = clauses.map(({ when, action }) => this.rowOf(action, sides[when].scope, targetSide, sourceSide));
    const values = rows.some(Boolean) ? this.table.columns.map((_, i) => pick(rows.map((row) => row?.[i]))) : [];
    return this.output(chosen, both, pick(rows.map((row) => literal(BOOLEAN, !row))), values);
  }

  private rowOf(action: MergeAction, scope: Resolved, target: Resolved, source: Resolved): Expression[] | undefined {
    if (action.kind === 'delete') return undefined;
    if (action.assignments)
      return this.updated(action.assignments, scope, action.kind === 'update' ? target : undefined);
    return this.table.columns.map((column) => {
      const value = this.analyzer.expression({ kind: 'column', name: [column.name] }, source);
      return this.assigner.assignByName(value, column);
    });
  }

  /** The whole row after the assignments. The other columns are as in `old` or, without it, get their defaults. */
  private updated(assignments: readonly Assignment[], scope: Resolved, old?: Resolved): Expression[] {
    const pending = assignments.map((assignment) => ({ assignment, path: this.unqualified(assignment.column) }));
    return this.table.columns.map((column, i) => {
      const before = (): Expression => (old ? reference(known(old.columns[i])) : defaultOf(this.analyzer, column));
      return this.assigned(column, before, within(pending, column), scope);
    });
  }

  private assigned(column: Column, before: () => Expression, pending: readonly Pending[], scope: Resolved): Expression {
    if (pending.length === 0) return before();
    const whole = pending.find(({ path }) => path.length === 0)?.assignment;
    if (whole && pending.length > 1) throw errors.assignmentRepeated(column.name).at(whole.span);
    if (whole?.value.kind === 'default') return defaultOf(this.analyzer, column);
    if (whole) return this.assigner.assign(this.analyzer.expression(whole.value, scope), column);

    const fields = column.type.kind === 'struct' ? column.type.fields : [];
    for (const { path, assignment } of pending) {
      if (!findColumn(fields, path[0] ?? ''))
        throw errors.tableFieldMissing(path[0] ?? '', column.name).at(assignment.span);
    }
    const items = fields.map((each, i) =>
      this.assigned(each, () => fieldAccess(before(), i), within(pending, each), scope),
    );
    return { ...structOf([], items), type: withoutBounds(column.type) };
  }

  /** Drops the table's name or alias from the front of a column's name. */
  private unqualified(name: Name): Name {
    const qualifier = (this.target.columns[0]?.qualifier ?? []).map((part) => ({ name: part }));
    for (let length = Math.min(qualifier.length, name.length - 1); length > 0; length--) {
      const isQualified = qualifier.slice(-length).every((part, i) => findColumn([part], name[i] ?? ''));
      if (isQualified && findColumn(this.table.columns, name[length] ?? '')) return name.slice(length);
    }
    requireColumn(this.table.columns, name[0] ?? '');
    return name;
  }

  private output(rows: Plan, target: Resolved, deleted: Expression, values: readonly Expression[]): Plan {
    const fields = [...CHANGE_FIELDS, ...this.table.columns];
    const items = [hiddenColumn(target, ROW_FILE), hiddenColumn(target, ROW_INDEX), deleted, ...values].map(
      (value, i) => {
        const { name, type } = known(fields[i]);
        return { value, column: this.analyzer.newColumn({ name, type, nullable: true }) };
      },
    );
    return project(rows, items);
  }
}

function within(pending: readonly Pending[], column: Column): Pending[] {
  return pending.flatMap(({ path: [first = '', ...path], assignment }) =>
    findColumn([column], first) ? [{ path, assignment }] : [],
  );
}

/** The target comes first in a join, so its hidden columns do too. */
function hiddenColumn({ hidden = [] }: Resolved, wanted: Field): Expression {
  return reference(known(hidden.find(({ name }) => name === wanted.name)));
}
