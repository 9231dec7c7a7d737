/** The analyzer: turns an unresolved plan into a typed one, in one bottom-up pass. */
import type { Resolution } from '../functions/definition.js';
import { ONE_ROW } from '../plan/typed/build.js';
import type { Attribute, Expression } from '../plan/typed/expression.js';
import type { Plan, ResultColumn } from '../plan/typed/plan.js';
import { reference } from '../plan/typed/traversal.js';
import type * as Syntax from '../plan/unresolved/expression.js';
import type { Relation, With } from '../plan/unresolved/relation.js';
import type { TableSource } from '../sources/source.js';
import { type DataType, type Field, STRING } from '../types/data-type.js';
import { Analysis, type Dependency } from './analysis.js';
import type { Environment, NameScope, SqlFunctionDefinition } from './environment.js';
import { asCondition } from './expressions/cast.js';
import { located, resolveExpression } from './expressions/index.js';
import { resolutionIn } from './expressions/resolution.js';
import { Facts, Suspension } from './facts.js';
import { outputOf, resolvedFrom } from './output.js';
import { resolveRelation } from './relations/index.js';
import { scanOf } from './relations/table.js';
import { resolveWith } from './relations/with.js';
import { type Context, type Resolved, scopeOver } from './scope.js';

export type { Dependency } from './analysis.js';
export { joined } from './relations/join.js';
export type { Column, Resolved } from './scope.js';

/** The steps of analysis, for a command that builds a plan of its own. It has all that a function's record has, too. */
export interface Analyzer extends Pick<Resolution, 'call' | 'cast' | 'fold' | 'label' | 'let' | 'lambda'> {
  relation(node: Relation): Resolved;
  /** A scan of a source that the command has opened itself. */
  scan(source: TableSource, qualifier: Syntax.Name): Resolved;
  /** Resolves against the input's columns, or against none. Aggregates and window functions are refused. */
  expression(node: Syntax.Expression, input?: Resolved): Expression;
  condition(node: Syntax.Expression, input: Resolved): Expression;
  /** A plan with exactly the visible columns, in order. */
  output(input: Resolved): Plan;
  newColumn(field: Field): Attribute;
  /** Builds a plan that can read the common tables. */
  with(node: Pick<With, 'recursive' | 'tables'>, body: (inner: Analyzer) => Plan): Plan;
  /** The analyzer for text that was stored with settings of its own. */
  under(names: NameScope): Analyzer;
  /** The analyzer for the body of a SQL function, where its parameters can be named. */
  insideFunction(name: string, parameters: SqlFunctionDefinition['parameters']): Analyzer;
}

export interface Findings {
  /** The type of each parameter that is used: as declared, or else as its use suggests, or else STRING. */
  readonly parameterTypes: ReadonlyMap<number | string, DataType>;
  readonly dependencies: readonly Dependency[];
  /** Whether the plan depends on nothing but the text, the parameters, the settings, the catalog and the sources opened. */
  readonly cacheable: boolean;
  /** Whether it calls a function such as `current_user`, which asks about the server or the session. */
  readonly isAboutSession: boolean;
}

export interface AnalyzedQuery extends Findings {
  readonly plan: Plan;
  /** The plan's columns, under the names that the user sees. */
  readonly columns: readonly ResultColumn[];
}

export async function analyzeQuery(query: Relation, environment: Environment): Promise<AnalyzedQuery> {
  const work = (analyzer: Analyzer): Pick<AnalyzedQuery, 'plan' | 'columns'> => {
    const resolved = analyzer.relation(query);
    const columns = resolved.columns.map(({ name, type, nullable, comment, origin }) => ({
      name,
      type,
      nullable,
      comment,
      origin,
    }));
    return { plan: analyzer.output(resolved), columns };
  };
  const { result, ...findings } = await analyze(environment, work, [query]);
  return { ...result, ...findings };
}

/**
 * Runs `work`, which must be synchronous, free of side effects and let exceptions through: it is started again whenever the
 * pass has had to wait. Naming its trees in `ahead` saves those restarts.
 */
export async function analyze<T>(
  environment: Environment,
  work: (analyzer: Analyzer) => T,
  ahead: readonly (Relation | Syntax.Expression)[] = [],
): Promise<Findings & { readonly result: T }> {
  const facts = new Facts(environment);
  for (const tree of ahead) await facts.prefetch(tree, environment.scope);
  let inferred = new Map<number | string, DataType>();
  for (;;) {
    const analysis = new Analysis(environment, facts, inferred);
    try {
      const result = work(analyzerIn({ analysis, names: environment.scope, depth: 0 }));
      const parameterTypes = new Map([...analysis.parameterTypes].map(([key, type]) => [key, type ?? STRING]));
      const isSettled = (key: number | string): boolean =>
        inferred.has(key) || environment.parameter(key)?.type !== undefined;
      if ([...parameterTypes.keys()].every(isSettled)) {
        for (const notice of analysis.notices) environment.notify(notice);
        const { dependencies, cacheable, isAboutSession } = analysis;
        return { result, parameterTypes, dependencies, cacheable, isAboutSession };
      }
      inferred = parameterTypes;
    } catch (error) {
      if (!(error instanceof Suspension)) throw error;
      await error.fetched;
    }
  }
}

function analyzerIn(context: Context): Analyzer {
  const resolution = resolutionIn(context);
  return {
    call: (name, ...args) => resolution.call(name, ...args),
    cast: (value, type, mode) => resolution.cast(value, type, mode),
    fold: (value) => resolution.fold(value),
    label: (value) => resolution.label(value),
    let: (value, body) => resolution.let(value, body),
    lambda: (parameters, body) => resolution.lambda(parameters, body),
    relation: (node) => resolveRelation(node, context),
    scan: (source, qualifier) => scanOf(source, qualifier, context),
    expression: (node, input = resolvedFrom(ONE_ROW)) =>
      resolveExpression(node, scopeOver(input, context, 'this clause')),
    condition(node, input) {
      const scope = scopeOver(input, context, 'WHERE');
      return located(node, () => asCondition(resolveExpression(node, scope), scope));
    },
    output: (input) => outputOf(input, context),
    newColumn: (field) => context.analysis.newColumn(field),
    with: (node, body) => resolveWith(node, context, (inner) => resolvedFrom(body(analyzerIn(inner)))).plan,
    under: (names) => analyzerIn({ ...context, names }),
    insideFunction(name, parameters) {
      const args = parameters.map((parameter) => {
        const column = context.analysis.newColumn({ ...parameter, nullable: true });
        return { name: parameter.name, value: { ...reference(column), label: parameter.name } };
      });
      return analyzerIn({ ...context, routine: { name, args } });
    },
  };
}
