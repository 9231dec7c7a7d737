/** Resolves generators, such as `explode`, and LATERAL VIEW. */
import { errors } from '../../errors/index.js';
import type { GeneratorFunction } from '../../functions/definition.js';
import { findFunction } from '../../functions/registry.js';
import type { Attribute, Expression } from '../../plan/typed/expression.js';
import type { Plan } from '../../plan/typed/plan.js';
import type * as Syntax from '../../plan/unresolved/expression.js';
import type { LateralView } from '../../plan/unresolved/relation.js';
import { resolveArguments } from '../expressions/arguments.js';
import { builtInName, findBuiltIn, refuseAggregateClauses } from '../expressions/call.js';
import { located, resolveExpression } from '../expressions/index.js';
import { labelOf } from '../expressions/label.js';
import { applyGenerator, type GeneratorCall } from '../expressions/resolution.js';
import { type Context, type Resolved, type Scope, scopeOver } from '../scope.js';
import { resolveRelation } from './index.js';

export interface Generator {
  readonly name: string;
  readonly args: readonly Expression[];
  readonly generated: readonly Attribute[];
  readonly outer: boolean;
}

/** The generator that a select item or a LATERAL VIEW calls, if it calls one. */
export function generatorOf(
  node: Syntax.Expression,
  context: Context,
): { call: Syntax.Call; record: GeneratorFunction } | undefined {
  const record = node.kind === 'call' && !node.local ? located(node, () => findBuiltIn(node.name, context)) : undefined;
  return node.kind === 'call' && record?.kind === 'generator' && !record.tableOnly ? { call: node, record } : undefined;
}

export function resolveGenerator(
  node: Syntax.Call,
  record: GeneratorFunction,
  names: readonly string[],
  scope: Scope,
  outer = false,
): Generator {
  return located(node, () => {
    const name = builtInName(node.name) ?? record.name;
    refuseAggregateClauses(node, name);
    const call = applyGenerator(record, name, resolveArguments(name, record, node.args, scope), scope.context);
    return generatorFrom(call, names, scope.context, outer);
  });
}

function generatorFrom(
  { record, args, fields }: GeneratorCall,
  names: readonly string[],
  context: Context,
  keepEmpty = false,
): Generator {
  if (names.length > 0 && names.length !== fields.length)
    throw errors.generatorAliasCount(record.name, fields.length, names.length);
  const outer = keepEmpty || record.outer === true;
  const generated = fields.map((field, i) =>
    context.analysis.newColumn({ name: names[i] ?? field.name, type: field.type, nullable: field.nullable || outer }),
  );
  return { name: record.name, args, generated, outer };
}

export function generate(input: Plan, generator: Generator, { names }: Context): Plan {
  return {
    kind: 'generate',
    input,
    ...generator,
    settings: names.settings,
    columns: [...input.columns, ...generator.generated],
  };
}

export function resolveLateralView(node: LateralView, context: Context): Resolved {
  const input = resolveRelation(node.input, context);
  const scope = scopeOver(input, context, 'this clause');
  const found = generatorOf(node.generator, context);
  if (!found)
    throw errors.notGenerator(labelOf(resolveExpression(node.generator, scope), context)).at(node.generator.span);
  const generator = resolveGenerator(found.call, found.record, node.columns, scope, node.outer);
  const qualifier = node.name === undefined ? [] : [node.name];
  const columns = [...input.columns, ...generator.generated.map((column) => ({ ...column, qualifier }))];
  return { plan: generate(input.plan, generator, context), columns, hidden: input.hidden };
}

/** A call that the analyzer makes itself. */
export function callGenerator(
  name: string,
  args: readonly Expression[],
  names: readonly string[],
  context: Context,
): Generator {
  const record = findFunction(name);
  if (record?.kind !== 'generator') throw new Error(`${name} is not a generator.`);
  return generatorFrom(applyGenerator(record, name, args, context), names, context);
}
