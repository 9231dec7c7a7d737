/** Builds an aggregate node, and rewrites the expressions above it to read its columns. */
import { errors, known, type SqlError } from '../../errors/index.js';
import { findFunction } from '../../functions/registry.js';
import { extend } from '../../plan/typed/build.js';
import { ExpressionMap, sameExpression } from '../../plan/typed/equality.js';
import { type AggregateCall, type Attribute, type Expression, literal } from '../../plan/typed/expression.js';
import type { Computed, Plan } from '../../plan/typed/plan.js';
import { mapChildren, outerColumns, reference } from '../../plan/typed/traversal.js';
import { BIGINT, field, INT } from '../../types/data-type.js';
import { labelOf } from '../expressions/label.js';
import { resolutionIn } from '../expressions/resolution.js';
import type { Context, SelectState } from '../scope.js';
import type { Grouping } from './group-by.js';

/** Makes the error for a column that is neither a key nor inside an aggregate. */
export type Ungrouped = (name: string) => SqlError;

export class Aggregation {
  readonly keys: readonly Computed[];
  readonly #aggregates: Computed<AggregateCall>[] = [];
  readonly #columns = new ExpressionMap<Attribute>();
  readonly #inputs: ReadonlyMap<number, Attribute>;

  constructor(
    readonly input: Plan,
    readonly grouping: Grouping,
    readonly context: Context,
  ) {
    this.#inputs = new Map(input.columns.map((column) => [column.id, column]));
    this.keys = grouping.keys.map((value) => {
      // A key that is a column keeps its id, so that subqueries above can go on reading it.
      const own = value.kind === 'column' ? this.#inputs.get(value.id) : undefined;
      const column = own ?? context.analysis.newColumn({ ...value, name: labelOf(value, context) });
      return {
        value,
        column: this.#columns.obtain(value, () => (grouping.sets ? { ...column, nullable: true } : column)),
      };
    });
  }

  rewrite(
    expression: Expression,
    ungrouped: Ungrouped = (name) => errors.notGrouped(name, this.keys.length > 0),
  ): Expression {
    const visit = (part: Expression): Expression => {
      if (part.kind === 'aggregate') return reference(this.#columns.obtain(part, () => this.#add(part)));
      // Without grouping sets a constant key is never NULL, and a function may need to see that it is a literal.
      const key =
        part.kind === 'literal' && (part !== expression || !this.grouping.sets) ? undefined : this.#columns.get(part);
      if (key) return reference(key);
      const regrouped = this.#withLeadingKey(part);
      if (regrouped) return visit(regrouped);
      for (const read of part.kind === 'subquery' ? outerColumns(part.plan).values() : []) visit(read);
      const input = part.kind === 'column' ? this.#inputs.get(part.id) : undefined;
      if (input) throw ungrouped(input.name);
      let nullable = part.nullable;
      const rewritten = mapChildren(part, (child) => {
        const changed = visit(child);
        nullable ||= changed.nullable && !child.nullable;
        return changed;
      });
      return { ...rewritten, nullable };
    };
    return visit(expression);
  }

  /** A chain whose first operands make a key, with those as one operand. */
  #withLeadingKey(part: Expression): Expression | undefined {
    if (part.kind !== 'call' || part.args.length < 3) return undefined;
    const record = findFunction(part.name);
    if (record?.kind !== 'scalar' || !record.chained) return undefined;
    for (const { value } of this.keys) {
      if (value.kind !== 'call' || value.args.length < 2 || value.args.length >= part.args.length) continue;
      if (sameExpression({ ...part, args: part.args.slice(0, value.args.length) }, value))
        return { ...part, args: [value, ...part.args.slice(value.args.length)] };
    }
    return undefined;
  }

  #add(value: AggregateCall): Attribute {
    const column = this.context.analysis.newColumn({ ...value, name: value.label ?? value.name });
    this.#aggregates.push({ column, value });
    return column;
  }

  /** Call it last: it has the aggregates of all that was rewritten. */
  finish(state?: SelectState): Plan {
    const { input, keys, grouping, context } = this;
    const aggregates = [...this.#aggregates, ...(state?.hoisted ?? [])];
    const groupingSets = grouping.sets && {
      sets: grouping.sets,
      totalOfNothing: context.names.settings.dialect === 'postgres' || keys.length === 0,
      id: context.analysis.newColumn(field('grouping_id', BIGINT, false)),
    };
    const columns = [
      ...keys.map(({ column }) => column),
      ...(groupingSets ? [groupingSets.id] : []),
      ...aggregates.map(({ column }) => column),
    ];
    const calls = (state?.groupingCalls ?? []).map((call) => {
      if (!groupingSets) throw errors.groupingWithoutSets();
      return { column: call.column, value: this.#groupingValue(call, reference(groupingSets.id)) };
    });
    return extend({ kind: 'aggregate', input, keys, aggregates, groupingSets, columns }, calls);
  }

  #groupingValue({ column, keys: asked, whole }: SelectState['groupingCalls'][number], id: Expression): Expression {
    const { keys } = this.grouping;
    const positions = asked.map((key) => keys.findIndex((other) => sameExpression(key, other)));
    if (whole) {
      const matches = asked.length === keys.length && positions.every((position, i) => position === i);
      if (asked.length > 0 && !matches) throw errors.groupingIdOfOtherKeys();
      return id;
    }
    const position = known(positions[0]);
    if (position < 0) throw errors.groupingOfNonKey(labelOf(known(asked[0]), this.context));
    const resolution = resolutionIn(this.context);
    return resolution.cast(resolution.call('bit_get', id, literal(INT, keys.length - 1 - position)), column.type);
  }
}
