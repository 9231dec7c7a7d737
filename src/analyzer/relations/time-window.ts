/** Resolves `window` and `session_window`, which give their SELECT one more column to group by. */
import { errors, known } from '../../errors/index.js';
import { extend, filter } from '../../plan/typed/build.js';
import { sameExpression } from '../../plan/typed/equality.js';
import { type Expression, literal, structOf, type WindowCall } from '../../plan/typed/expression.js';
import type { Plan } from '../../plan/typed/plan.js';
import type { Call } from '../../plan/unresolved/expression.js';
import type { Select } from '../../plan/unresolved/relation.js';
import { implicitCastType } from '../../types/coercion.js';
import { CALENDAR_INTERVAL, INT, TIMESTAMP } from '../../types/data-type.js';
import { builtInName } from '../expressions/call.js';
import { located, resolveExpression } from '../expressions/index.js';
import { resolutionIn } from '../expressions/resolution.js';
import { type Context, type Resolved, type Scope, scopeOver, unqualified } from '../scope.js';
import { callGenerator, generate } from './generator.js';
import { extractWindows } from './projection.js';

function isTimeWindow({ name }: Call): boolean {
  const own = builtInName(name);
  return own === 'window' || own === 'session_window';
}

function callsIn(data: unknown, found: Call[] = []): Call[] {
  if (typeof data !== 'object' || data === null || 'query' in data) return found;
  const node = data as Call;
  if (node.kind === 'call' && !node.local && isTimeWindow(node)) found.push(node);
  else for (const inner of Object.values(data)) callsIn(inner, found);
  return found;
}

/** The input with the window's column first among its hidden ones, where the calls and its name will find it. */
export function withTimeWindow(
  input: Resolved,
  { items, groupBy }: Pick<Select, 'items' | 'groupBy'>,
  context: Context,
): Resolved {
  const [call, ...others] = callsIn([groupBy, items]);
  if (!call) return input;
  const scope = scopeOver(input, context, 'this clause');
  const name = known(builtInName(call.name));
  const argumentsOf = (each: Call): Expression =>
    structOf(
      [],
      each.args.map((arg) => resolveExpression(arg, scope)),
    );
  const other = others.find(
    (each) => builtInName(each.name) !== name || !sameExpression(argumentsOf(each), argumentsOf(call)),
  );
  if (other) throw errors.unsupported('More than one time window in a SELECT').at(other.span);
  const plan = located(call, () => (name === 'window' ? sliding(call, scope) : sessions(call, groupBy, scope)));
  const column = { ...unqualified(known(plan.columns.at(-1))), name, timeWindow: true };
  return { ...input, plan, hidden: [column, ...(input.hidden ?? [])] };
}

function sliding({ args }: Call, scope: Scope): Plan {
  const { context, input } = scope;
  const windows = resolutionIn(context).call('time windows', ...args.map((arg) => resolveExpression(arg, scope)));
  return generate(input.plan, callGenerator('explode', [windows], [], context), context);
}

/** A row starts a session when it comes after the end of all earlier rows of its group. */
function sessions({ args }: Call, groupBy: Select['groupBy'], scope: Scope): Plan {
  const { context, input } = scope;
  const [time, gap] = args.map((arg) => resolveExpression(arg, scope));
  if (!time || !gap || args.length > 2) throw errors.wrongArgumentCount('session_window', '2', args.length);
  const resolution = resolutionIn(context);
  if (!implicitCastType(time.type, 'any-timestamp', context.names.settings))
    throw errors.wrongArgumentType('session_window', 1, 'TIMESTAMP', time.type);
  const start = time.type.kind === 'timestamp_ntz' ? time : resolution.cast(time, TIMESTAMP);
  const end = resolution.call('+', start, gap.type.kind === 'string' ? resolution.cast(gap, CALENDAR_INTERVAL) : gap);
  const keys = (groupBy?.elements ?? []).flatMap((element) => {
    if (element.kind !== 'expression') throw errors.unsupported('session_window with grouping sets');
    return callsIn(element).length > 0 ? [] : [resolveExpression(element.value, scope)];
  });
  const over = (
    name: string,
    value: Expression,
    window: Pick<WindowCall, 'partitionBy' | 'orderBy' | 'frame'>,
  ): Expression => {
    const call = resolution.call(name, value);
    if (call.kind !== 'aggregate') throw new Error(`${name} is not an aggregate.`);
    return { kind: 'window', call, ...window, type: call.type, nullable: true };
  };
  const inOrder = { partitionBy: keys, orderBy: [{ value: start, descending: false, nullsFirst: true }] };
  const frame = {
    unit: 'rows',
    start: { kind: 'unbounded-preceding' },
    end: { kind: 'preceding', offset: literal(INT, 1) },
  } as const;
  const continues = resolution.call('<=', start, over('max', end, { ...inOrder, frame }));
  const number = over('sum', resolution.call('if', continues, literal(INT, 0), literal(INT, 1)), inOrder);
  const session = { partitionBy: [...keys, number], orderBy: [] };
  const bounds = structOf(['start', 'end'], [over('min', start, session), over('max', end, session)]);
  const { plan, values } = extractWindows(filter(input.plan, resolution.call('>', end, start)), [bounds], context);
  return extend(plan, [
    { column: context.analysis.newColumn({ ...bounds, name: 'session_window' }), value: known(values[0]) },
  ]);
}
