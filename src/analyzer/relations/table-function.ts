/** Resolves a function in FROM. */
import { errors, known } from '../../errors/index.js';
import { postgresName } from '../../functions/postgres/meaning.js';
import { extend, ONE_ROW } from '../../plan/typed/build.js';
import { literal } from '../../plan/typed/expression.js';
import { reference } from '../../plan/typed/traversal.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { TableFunction } from '../../plan/unresolved/relation.js';
import { implicitCastType } from '../../types/coercion.js';
import { BIGINT, field } from '../../types/data-type.js';
import { builtInName, findBuiltIn } from '../expressions/call.js';
import { awaitsParameter, castTo, fold } from '../expressions/cast.js';
import { resolveExpression } from '../expressions/index.js';
import { resolutionIn } from '../expressions/resolution.js';
import { inlineTableFunction } from '../expressions/sql-function.js';
import { resolvedFrom } from '../output.js';
import { type Context, type Resolved, type Scope, scopeOver, unqualified } from '../scope.js';
import { callGenerator, generate, type Generator, resolveGenerator } from './generator.js';
import { selectFrom } from './select.js';

export function resolveTableFunction(node: TableFunction, context: Context): Resolved {
  const rows = rowsOf(node, scopeOver(resolvedFrom(ONE_ROW), context, 'this clause'));
  const [only, ...others] = rows.columns;
  return node.column !== undefined && only?.name === 'col' && others.length === 0
    ? { ...rows, columns: [{ ...only, name: node.column }] }
    : rows;
}

function rowsOf({ name, args, span, column, ordinality }: TableFunction, scope: Scope): Resolved {
  const { context } = scope;
  const call = { kind: 'call', name, args, span } as const;
  const record = findBuiltIn(name, context);
  if (record?.kind === 'generator') {
    const generator = resolveGenerator(call, record, [], scope);
    return ordinality ? numbered(generator, column, context) : resolvedFrom(generate(ONE_ROW, generator, context));
  }
  if (ordinality) throw errors.unsupported(`WITH ORDINALITY on ${name.join('.')}`);
  if (builtInName(name) === 'range') return resolveRange(args, scope);
  // PostgreSQL takes any function in FROM, as a table of one row.
  if (record && column !== undefined)
    return selectFrom(scope.input, { items: [{ kind: 'alias', value: call, names: [column] }] }, context);
  const definition = context.analysis.facts.function(name, context.names);
  if (!definition) throw record ? errors.notTableFunction(name) : errors.unresolvedTableFunction(name);
  if ('user' in definition) throw errors.notTableFunction(name);
  return inlineTableFunction(definition, args, scope);
}

/** Each of PostgreSQL's generators gives the elements of its one resolved argument. */
function numbered({ name, args, generated }: Generator, column: string | undefined, context: Context): Resolved {
  const own = generated[0]?.name === 'col' ? column : generated[0]?.name;
  if (!name.startsWith(postgresName('')) || own === undefined) throw errors.unsupported(`WITH ORDINALITY on ${name}`);
  const rows = generate(ONE_ROW, callGenerator('posexplode', args, ['position', own], context), context);
  const resolution = resolutionIn(context);
  const value = resolution.call('+', reference(known(rows.columns[0])), literal(BIGINT, 1n));
  const plan = extend(rows, [{ column: context.analysis.newColumn({ ...value, name: 'ordinality' }), value }]);
  return { plan, columns: plan.columns.slice(1).map(unqualified) };
}

/** The fourth argument is a number of partitions, which changes nothing here. */
function resolveRange(args: readonly Expression[], scope: Scope): Resolved {
  const { context } = scope;
  if (args.length < 1 || args.length > 4) throw errors.wrongArgumentCount('range', '1 to 4', args.length);
  const numbers = args.map((arg, i) => {
    if (arg.kind === 'named-argument') throw errors.namedArgumentsNotTaken('range');
    const value = resolveExpression(arg, scope);
    if (!implicitCastType(value.type, BIGINT, context.names.settings))
      throw errors.badRangeArgument(i + 1).at(arg.span);
    const folded = fold(castTo(value, BIGINT, context), context);
    if (awaitsParameter(folded)) return 1n;
    if (folded.kind !== 'literal') throw errors.rangeNotConstant(i + 1).at(arg.span);
    if (typeof folded.value !== 'bigint') throw errors.badRangeArgument(i + 1).at(arg.span);
    return folded.value;
  });
  const [start = 0n, end = 0n, step = 1n] = numbers.length === 1 ? [0n, ...numbers] : numbers;
  if (step === 0n) throw errors.rangeStepZero();
  return resolvedFrom({
    kind: 'range',
    start,
    end,
    step,
    columns: [context.analysis.newColumn(field('id', BIGINT, false))],
  });
}
