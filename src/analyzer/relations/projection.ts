/** Computes the items of a select list in as many steps as their aliases, generators and windows need. */
import { extend, filter } from '../../plan/typed/build.js';
import { ExpressionMap } from '../../plan/typed/equality.js';
import type { Attribute, Expression, WindowCall } from '../../plan/typed/expression.js';
import type { Computed, Plan } from '../../plan/typed/plan.js';
import { children, columnsRead, containsKind, mapChildren, reference } from '../../plan/typed/traversal.js';
import type { Context } from '../scope.js';
import { generate, type Generator } from './generator.js';

/** Moves the window functions of the values into nodes over the input, inner ones first. */
export function extractWindows(
  input: Plan,
  values: readonly Expression[],
  context: Context,
): { plan: Plan; values: readonly Expression[] } {
  if (!values.some((value) => containsKind(value, 'window'))) return { plan: input, values };
  const functions: Computed<WindowCall>[] = [];
  const columns = new ExpressionMap<Attribute>();
  const extract = (part: Expression): Expression => {
    if (part.kind !== 'window' || children(part).some((child) => containsKind(child, 'window')))
      return mapChildren(part, extract);
    const add = (): Attribute => {
      const column = context.analysis.newColumn({ ...part, name: part.label ?? part.call.name });
      functions.push({ column, value: part });
      return column;
    };
    return reference(columns.obtain(part, add));
  };
  const rewritten = values.map(extract);
  const plan: Plan = {
    kind: 'window',
    input,
    functions,
    columns: [...input.columns, ...functions.map(({ column }) => column)],
  };
  return extractWindows(plan, rewritten, context);
}

export class Projection {
  #plan: Plan;
  readonly #context: Context;
  /** What is not computed yet, by column id. */
  readonly #items: Map<number, Computed>;
  readonly #generators: Map<number, Generator>;

  constructor(input: Plan, items: readonly Computed[], generators: readonly Generator[], context: Context) {
    this.#plan = input;
    this.#context = context;
    this.#items = new Map(items.map((item) => [item.column.id, item]));
    this.#generators = new Map(generators.flatMap((each) => each.generated.map(({ id }) => [id, each])));
  }

  /** Keeps the rows for which the condition holds, having computed only what it reads. */
  filter(condition: Expression): void {
    const [ready = condition] = this.#prepare([condition]);
    this.#plan = filter(this.#plan, ready);
  }

  /** Runs the generators, in order, computes the items, and then applies QUALIFY. */
  finish(qualify: Expression | undefined): Plan {
    this.#compute([...this.#generators.keys()]);
    this.#compute([...this.#items.keys()]);
    if (qualify) this.filter(qualify);
    return this.#plan;
  }

  #prepare(values: readonly Expression[]): readonly Expression[] {
    this.#compute([...columnsRead(values).keys()]);
    const extracted = extractWindows(this.#plan, values, this.#context);
    this.#plan = extracted.plan;
    return extracted.values;
  }

  #compute(ids: readonly number[]): void {
    for (const id of ids) {
      const generator = this.#generators.get(id);
      if (!generator) continue;
      for (const column of generator.generated) this.#generators.delete(column.id);
      const args = this.#prepare(generator.args);
      this.#plan = generate(this.#plan, { ...generator, args }, this.#context);
    }
    const wanted = ids.flatMap((id) => this.#items.get(id) ?? []);
    if (wanted.length === 0) return;
    this.#compute([...columnsRead(wanted.map(({ value }) => value)).keys()]);
    const left = wanted.filter(({ column }) => this.#items.delete(column.id));
    const values = this.#prepare(left.map(({ value }) => value));
    this.#plan = extend(
      this.#plan,
      left.map(({ column, value }, i) => ({ column, value: values[i] ?? value })),
    );
  }
}
