/** Removes the columns that nothing reads. */
import { known } from '../errors/index.js';
import { passed, project } from '../plan/typed/build.js';
import { type Attribute, literal } from '../plan/typed/expression.js';
import type { CommonTable, Plan, With } from '../plan/typed/plan.js';
import { columnsRead, expressionsOf, mapInputs, outerColumns } from '../plan/typed/traversal.js';
import { mapSubqueries } from './subqueries.js';

type Needed = ReadonlySet<number>;

const idsOf = (columns: readonly Attribute[]): Set<number> => new Set(columns.map(({ id }) => id));

export function pruneColumns(plan: Plan): Plan {
  return new Pruning().exactly(plan, plan.columns);
}

class Pruning {
  /** For each common table, the positions of the columns that some reader needs. */
  readonly #readFromCommonTables = new Map<number, Set<number>>();

  /** A plan with just these of its columns, in this order. */
  exactly(plan: Plan, columns: readonly Attribute[]): Plan {
    const pruned = this.#prune(plan, idsOf(columns));
    const isExact =
      pruned.columns.length === columns.length && columns.every(({ id }, i) => pruned.columns[i]?.id === id);
    return isExact ? pruned : project(pruned, columns.map(passed));
  }

  /** A plan with at least the needed columns. */
  #prune(original: Plan, needed: Needed): Plan {
    if (original.kind === 'with') return this.#with(original, needed);
    const plan = mapSubqueries(trimmed(original, needed), ({ plan: inner, mode }) =>
      this.exactly(inner, mode === 'exists' ? [] : inner.columns),
    );
    const read = new Set(columnsRead(expressionsOf(plan)).keys());
    const both = (): Set<number> => new Set([...needed, ...read]);
    switch (plan.kind) {
      case 'scan':
      case 'values':
      case 'range':
        return plan;
      case 'cte':
        plan.columns.forEach(({ id }, i) => needed.has(id) && this.#positionsRead(plan.id).add(i));
        return plan;
      case 'project':
      case 'aggregate':
        return { ...plan, input: this.#prune(plan.input, read) };
      case 'set-operation': {
        const kept = idsOf(plan.columns);
        const own = (input: Plan): Attribute[] =>
          input.columns.filter((_, i) => kept.has(known(original.columns[i]).id));
        return mapInputs(plan, (input) => this.exactly(input, own(input)));
      }
      case 'join': {
        const right = this.#prune(plan.right, both());
        const left = this.#prune(plan.left, new Set([...both(), ...outerColumns(right).keys()]));
        const present = idsOf([...left.columns, ...right.columns]);
        return { ...plan, left, right, columns: plan.columns.filter(({ id }) => present.has(id)) };
      }
      default: {
        const input =
          plan.kind === 'distinct' && !plan.keys
            ? this.exactly(plan.input, plan.input.columns)
            : this.#prune(plan.input, both());
        const added =
          plan.kind === 'window'
            ? plan.functions.map(({ column }) => column)
            : plan.kind === 'generate'
              ? plan.generated
              : [];
        return plan.kind === 'window' && added.length === 0
          ? input
          : { ...plan, input, columns: [...input.columns, ...added] };
      }
    }
  }

  #positionsRead(id: number): Set<number> {
    const positions = this.#readFromCommonTables.get(id) ?? new Set();
    this.#readFromCommonTables.set(id, positions);
    return positions;
  }

  /** A table's readers come after it, so the tables are done last to first. A column that none reads becomes NULL. */
  #with(plan: With, needed: Needed): Plan {
    const input = this.#prune(plan.input, needed);
    const tables = plan.tables.toReversed().map((table): CommonTable => {
      const { plan: own, recursion } = table;
      if (recursion) {
        return {
          ...table,
          plan: this.exactly(own, own.columns),
          recursion: { ...recursion, step: this.exactly(recursion.step, recursion.step.columns) },
        };
      }
      const positions = this.#positionsRead(table.id);
      const items = own.columns.map((column, i) =>
        positions.has(i) ? passed(column) : { column, value: literal(column.type, null) },
      );
      return {
        ...table,
        plan: this.exactly(
          project(own, items),
          items.map(({ column }) => column),
        ),
      };
    });
    return { ...plan, tables: tables.reverse(), input, columns: input.columns };
  }
}

/** One node without the columns that it makes itself and that are not needed. */
function trimmed(plan: Plan, needed: Needed): Plan {
  const keeps = plan.columns.map(({ id }) => needed.has(id));
  const kept = <T>(list: readonly T[]): T[] => list.filter((_, i) => keeps[i]);
  if (!keeps.includes(false)) return plan;
  switch (plan.kind) {
    case 'scan':
      return { ...plan, columns: kept(plan.columns) };
    case 'values':
      return { ...plan, columns: kept(plan.columns), rows: plan.rows.map(kept) };
    case 'project':
      return { ...plan, columns: kept(plan.columns), values: kept(plan.values) };
    case 'set-operation':
      return plan.operator === 'union' && plan.all ? { ...plan, columns: kept(plan.columns) } : plan;
    case 'window':
      return { ...plan, functions: plan.functions.filter(({ column }) => needed.has(column.id)) };
    case 'aggregate': {
      const aggregates = plan.aggregates.filter(({ column }) => needed.has(column.id));
      const keys = plan.columns.slice(0, plan.columns.length - plan.aggregates.length);
      return { ...plan, aggregates, columns: [...keys, ...aggregates.map(({ column }) => column)] };
    }
    default:
      return plan;
  }
}
