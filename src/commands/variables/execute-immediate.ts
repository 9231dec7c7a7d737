/** EXECUTE IMMEDIATE: runs a statement whose text is a value. */
import { errors, known, SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { parseStatements } from '../../parser/index.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import type { ExecuteImmediate, Statement } from '../../plan/unresolved/statement.js';
import { typeSql } from '../../types/type-name.js';
import type { TypedValue } from '../../types/value.js';
import { type Command, type CommandContext, done } from '../context.js';
import { assign, holdsSubquery, requireVariables } from './assignment.js';

/** How many EXECUTE IMMEDIATEs each context is inside of. A variable can hold a statement that runs that variable. */
const depths = new WeakMap<CommandContext, number>();

export const executeImmediate: Command<ExecuteImmediate> = {
  describe: (statement, context) =>
    statement.into.length > 0
      ? {}
      : withInner(statement, context, async (inner, nested) => ({ columns: (await nested.describe(inner)).columns })),
  run: (statement, context) =>
    withInner(statement, context, async (inner, nested) => {
      if (statement.into.length === 0) return nested.run(inner);
      if (inner.kind !== 'query') throw errors.immediateIntoNeedsQuery();
      await assign(requireVariables(statement.into, context), inner.query, nested);
      return done('EXECUTE');
    }),
};

async function withInner<T>(
  { text, using }: ExecuteImmediate,
  context: CommandContext,
  work: (statement: Statement, nested: CommandContext) => Promise<T>,
): Promise<T> {
  if ([text, ...using].some(holdsSubquery)) throw errors.immediateArgumentHasSubquery();
  const depth = (depths.get(context) ?? 0) + 1;
  if (depth > LIMITS.expansionDepth) throw errors.limitExceeded('nested EXECUTE IMMEDIATE', LIMITS.expansionDepth);
  const { type, value } = await context.evaluate(text);
  if (type.kind !== 'string') throw errors.immediateTextNotString(typeSql(type));
  if (typeof value !== 'string') throw errors.immediateTextIsNull();
  const nested = context.withParameters(await argumentsOf(using, context));
  depths.set(nested, depth);
  try {
    const statements = parseStatements(value, context.settings.query);
    if (statements.length !== 1) throw errors.notOneStatement(statements.length);
    const { statement, parameterNames } = known(statements[0]);
    if (parameterNames.length > 0 && using.some((each) => nameOf(each) === undefined)) {
      throw errors.immediateArgumentsNeedNames();
    }
    return await work(await nested.complete(statement), nested);
  } catch (error) {
    // Its position is in the inner text, which the client has not sent.
    if (error instanceof SqlError) error.span = text.span;
    throw error;
  }
}

/** Each argument can be found by its position and, where it has one, by its name. */
async function argumentsOf(
  using: readonly Expression[],
  context: CommandContext,
): Promise<Map<number | string, TypedValue>> {
  const values = new Map<number | string, TypedValue>();
  for (const [i, argument] of using.entries()) {
    const name = nameOf(argument);
    if (argument.kind === 'alias' && name !== undefined && values.has(name))
      throw errors.immediateArgumentNamedTwice(name);
    const value = await context.evaluate(argument);
    values.set(i + 1, value);
    if (name !== undefined) values.set(name, value);
  }
  return values;
}

/** A variable lends its own name. */
function nameOf(argument: Expression): string | undefined {
  if (argument.kind === 'alias') return argument.names[0];
  return argument.kind === 'column' ? argument.name.at(-1) : undefined;
}
