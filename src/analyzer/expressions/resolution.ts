/** Applies a function's record to resolved arguments. */
import { errors, known } from '../../errors/index.js';
import type { AggregateResolution, BuiltIn, GeneratorFunction, Resolution } from '../../functions/definition.js';
import { findFunction } from '../../functions/registry.js';
import type { LambdaParameter } from '../../functions/signature.js';
import type { AggregateCall, Expression, LambdaVariable, SortKey } from '../../plan/typed/expression.js';
import { type Field, withoutBounds } from '../../types/data-type.js';
import type { Context } from '../scope.js';
import { convertArgument, withDefaults } from './arguments.js';
import { castTo, fold } from './cast.js';
import { labelOf } from './label.js';

/** What stands around the arguments of an aggregate. The aggregates that it is defined through get the same. */
export interface Modifiers {
  readonly distinct: boolean;
  readonly ignoreNulls: boolean | undefined;
  readonly orderBy: readonly SortKey[];
  readonly filter?: Expression;
  /** Puts the call over its window, or in the query that computes it. */
  readonly place: (call: AggregateCall) => Expression;
}

const UNMODIFIED: Modifiers = { distinct: false, ignoreNulls: undefined, orderBy: [], place: (call) => call };

export function resolutionIn(context: Context, name = '', modifiers = UNMODIFIED): AggregateResolution {
  const { analysis, names } = context;
  const variable = ({ type, nullable }: LambdaParameter): LambdaVariable => ({
    kind: 'variable',
    id: analysis.newId(),
    type,
    nullable,
  });
  return {
    name,
    settings: names.settings,
    distinct: modifiers.distinct,
    ignoreNulls: modifiers.ignoreNulls,
    orderBy: modifiers.orderBy,
    get session() {
      return analysis.session;
    },
    call(called, ...args) {
      const record = known(findFunction(called), `a function named ${called}`);
      if (record.kind === 'refused') throw errors.functionLeftOut(called, record.reason);
      return applyFunction(record, called, args, context, modifiers);
    },
    under: (changes): Resolution =>
      resolutionIn({ ...context, names: { ...names, settings: { ...names.settings, ...changes } } }, name, modifiers),
    cast: (value, type, mode) => castTo(value, type, context, mode),
    fold: (value) => fold(value, context),
    label: (value) => labelOf(value, context),
    lambda(declared, makeBody) {
      const parameters = declared.map(variable);
      const body = makeBody(...parameters);
      return { kind: 'lambda', parameters, body, type: body.type, nullable: body.nullable };
    },
    let(value, makeBody) {
      if (value.kind === 'literal' || value.kind === 'column' || value.kind === 'variable') return makeBody(value);
      const bound = { ...variable(value), label: labelOf(value, context) };
      const body = makeBody(bound);
      return { kind: 'let', variables: [bound], values: [value], body, type: body.type, nullable: body.nullable };
    },
  };
}

function convertAll(
  record: BuiltIn,
  given: readonly Expression[],
  context: Context,
  resolution: AggregateResolution,
): readonly Expression[] {
  const converted = given.map((value, i) => convertArgument(resolution.name, record, value, i, context));
  return record.coerce?.(converted, resolution) ?? converted;
}

export function applyFunction(
  record: BuiltIn,
  name: string,
  written: readonly Expression[],
  context: Context,
  modifiers = UNMODIFIED,
): Expression {
  if (record.kind === 'generator') throw errors.misplacedGenerator(name);
  if (record.aboutSession) context.analysis.isAboutSession = true;
  const resolution = resolutionIn(context, name, modifiers);
  const given = withDefaults(name, record, written);
  const args = convertAll(record, given, context, resolution);
  const value = build(record, args, resolution, modifiers);
  const labels = given.map((arg) => labelOf(arg, context));
  const distinct = record.kind === 'aggregate' && modifiers.distinct ? 'DISTINCT ' : '';
  const label = record.label?.(labels, resolution, args) ?? `${name}(${distinct}${labels.join(', ')})`;
  return { ...value, type: withoutBounds(value.type), label };
}

function build(
  record: Exclude<BuiltIn, GeneratorFunction>,
  args: readonly Expression[],
  resolution: AggregateResolution,
  { place, ...modifiers }: Modifiers,
): Expression {
  if (record.kind === 'derived') return record.expand(args, resolution);
  const expanded = record.expand?.(args, resolution);
  if (expanded) return expanded;
  const type = withoutBounds(typeof record.returns === 'function' ? record.returns(args, resolution) : record.returns);
  const stated = typeof record.nullable === 'function' ? record.nullable(args, resolution) : record.nullable;
  const call = {
    name: record.name,
    args,
    type,
    settings: resolution.settings,
    ...(record.user && { user: record.user }),
  };
  if (record.kind === 'aggregate') return place({ kind: 'aggregate', ...call, ...modifiers, nullable: stated ?? true });
  return { kind: 'call', ...call, nullable: stated ?? args.some((arg) => arg.nullable) };
}

export interface GeneratorCall {
  readonly record: GeneratorFunction;
  readonly args: readonly Expression[];
  readonly fields: readonly Field[];
}

export function applyGenerator(
  record: GeneratorFunction,
  name: string,
  written: readonly Expression[],
  context: Context,
): GeneratorCall {
  const resolution = resolutionIn(context, name);
  const args = convertAll(record, withDefaults(name, record, written), context, resolution);
  return { record, args, fields: record.columns(args, resolution) };
}
