/** Resolves and checks an OVER clause. */
import { errors } from '../../errors/index.js';
import type { AggregateFunction } from '../../functions/definition.js';
import type { Expression, FrameBound, Literal, SortKey, WindowCall, WindowFrame } from '../../plan/typed/expression.js';
import type * as Syntax from '../../plan/unresolved/expression.js';
import { canCast } from '../../types/cast-rules.js';
import { CALENDAR_INTERVAL, type DataType, INT, isIntegral, isNumeric } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { sameName } from '../names.js';
import type { Context, Scope } from '../scope.js';
import { castTo, fold } from './cast.js';
import { located, resolveExpression, resolveSortKey } from './index.js';
import { labelOf, labelsOf, sortLabels } from './label.js';

export type Window = Pick<WindowCall, 'partitionBy' | 'orderBy' | 'frame'>;

export function resolveWindow(written: Syntax.WindowSpec, scope: Scope): Window {
  const spec = withBase(written, scope, []);
  const partitionBy = spec.partitionBy.map((key) => resolveExpression(key, scope));
  const orderBy = spec.orderBy.map((key) => resolveSortKey(key, scope));
  const { frame } = spec;
  return { partitionBy, orderBy, frame: frame && located(spec, () => resolveFrame(frame, orderBy, scope)) };
}

function withBase(spec: Syntax.WindowSpec, scope: Scope, seen: readonly string[]): Syntax.WindowSpec {
  const { base: name } = spec;
  if (name === undefined) return spec;
  const named = scope.select?.windows.find((window) => sameName(window.name, name, scope.context.names.settings));
  if (!named || seen.includes(named.name)) throw errors.windowNotDefined(name).at(spec.span);
  const base = withBase(named.spec, scope, [...seen, named.name]);
  return {
    span: spec.span,
    partitionBy: spec.partitionBy.length > 0 ? spec.partitionBy : base.partitionBy,
    orderBy: spec.orderBy.length > 0 ? spec.orderBy : base.orderBy,
    frame: spec.frame ?? base.frame,
  };
}

function resolveFrame(
  { unit, start, end }: Syntax.WindowFrame,
  orderBy: readonly SortKey[],
  scope: Scope,
): WindowFrame {
  const bound = (written: Syntax.FrameBound): FrameBound => {
    if (!('offset' in written)) return written;
    const given = resolveExpression(written.offset, scope);
    const isQuotedInterval =
      given.type.kind === 'string' &&
      scope.context.names.settings.dialect === 'postgres' &&
      !orderBy.some((key) => isNumeric(key.value.type));
    const value = isQuotedInterval ? castTo(given, CALENDAR_INTERVAL, scope.context) : given;
    const type = unit === 'rows' ? rowsOffsetType(value.type) : rangeOffsetType(value.type, orderBy);
    const offset = fold(castTo(value, type, scope.context), scope.context);
    if (offset.kind !== 'literal' || offset.value === null) {
      throw errors.typeMismatch(
        'SPECIFIED_WINDOW_FRAME_WITHOUT_FOLDABLE',
        'The offset of a frame must be a constant that is not NULL.',
      );
    }
    return directed(written.kind, offset);
  };
  const frame = { unit, start: bound(start), end: bound(end) };
  if (
    unit === 'range' &&
    orderBy.length === 0 &&
    (start.kind !== 'unbounded-preceding' || end.kind !== 'unbounded-following')
  ) {
    throw errors.typeMismatch('RANGE_FRAME_WITHOUT_ORDER', 'A RANGE frame needs an ORDER BY.');
  }
  if (
    start.kind === 'unbounded-following' ||
    end.kind === 'unbounded-preceding' ||
    position(frame.start) > position(frame.end)
  ) {
    throw errors.typeMismatch('SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON', 'The frame starts after it ends.');
  }
  return frame;
}

/** Spark reads `-1 FOLLOWING` as `1 PRECEDING`; the engine takes no negative offset. */
function directed(kind: 'preceding' | 'following', offset: Literal): FrameBound {
  const { value } = offset;
  if ((typeof value !== 'number' && typeof value !== 'bigint') || value >= 0) return { kind, offset };
  return {
    kind: kind === 'preceding' ? 'following' : 'preceding',
    offset: { ...offset, value: -value, label: undefined },
  };
}

/** NaN, which compares with nothing, where the place is not a number. */
function position(bound: FrameBound): number {
  if (!('offset' in bound)) return NaN;
  const { value } = bound.offset;
  return (
    (typeof value === 'number' || typeof value === 'bigint' ? Number(value) : NaN) *
    (bound.kind === 'preceding' ? -1 : 1)
  );
}

function rowsOffsetType(type: DataType): DataType {
  if (isIntegral(type) || type.kind === 'void') return INT;
  throw errors.typeMismatch(
    'SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE',
    `The offset of a ROWS frame must be INT, not ${typeSql(type)}.`,
  );
}

function rangeOffsetType(offset: DataType, orderBy: readonly SortKey[]): DataType {
  const key = orderBy[0]?.value.type;
  if (!key) throw errors.typeMismatch('RANGE_FRAME_WITHOUT_ORDER', 'A RANGE frame needs an ORDER BY.');
  if (orderBy.length > 1)
    throw errors.typeMismatch('RANGE_FRAME_MULTI_ORDER', 'A RANGE frame with an offset needs a single sort key.');
  const isInterval = offset.kind.endsWith('interval');
  if (isNumeric(key) && !isInterval && canCast(offset, key, 'legacy')) return key;
  if (key.kind === 'date' && isIntegral(offset)) return INT;
  const hasClock = offset.kind === 'day_time_interval' && offset.end !== 'day';
  if (
    isInterval &&
    !(key.kind === 'date' && hasClock) &&
    (key.kind === 'date' || key.kind.startsWith('timestamp') || key.kind === offset.kind)
  )
    return offset;
  throw errors.typeMismatch(
    'RANGE_FRAME_INVALID_TYPE',
    `A RANGE over ${typeSql(key)} cannot have an offset of ${typeSql(offset)}.`,
  );
}

export function checkWindow(
  { orderBy, frame }: Window,
  name: string,
  record: AggregateFunction,
  distinct: boolean,
): void {
  if (record.windowOnly && orderBy.length === 0) throw errors.windowOrderMissing(name);
  const running = frame?.start.kind === 'unbounded-preceding' && frame.end.kind === 'current-row';
  if (record.windowOnly === 'unframed' && frame && (record.frameLabel || !running))
    throw errors.windowFrameNotTaken(name);
  if (distinct) throw errors.distinctOverWindow(name);
  const whole = frame
    ? frame.start.kind === 'unbounded-preceding' && frame.end.kind === 'unbounded-following'
    : orderBy.length === 0;
  if (record.wholeWindowOnly && !whole) throw errors.windowNotWhole(name);
}

/** Spark's column names spell out the frame, even where it is the default. */
export function windowLabel(window: Window, record: AggregateFunction, value: Expression, context: Context): string {
  const { partitionBy, orderBy } = window;
  return [
    ...(partitionBy.length > 0 ? [`PARTITION BY ${labelsOf(partitionBy, context)}`] : []),
    ...(orderBy.length > 0 ? [`ORDER BY ${sortLabels(orderBy, context)}`] : []),
    (value.kind === 'window' ? record.frameLabel?.(value.call.args) : undefined) ?? frameLabel(window, record, context),
  ].join(' ');
}

function frameLabel({ frame, orderBy }: Window, record: AggregateFunction, context: Context): string {
  if (!frame && orderBy.length === 0) return 'ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING';
  if (!frame)
    return `${record.windowOnly === 'unframed' ? 'ROWS' : 'RANGE'} BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW`;
  const bound = (each: FrameBound): string =>
    'offset' in each
      ? `${labelOf(each.offset, context)} ${each.kind.toUpperCase()}`
      : each.kind.replace('-', ' ').toUpperCase();
  return `${frame.unit.toUpperCase()} BETWEEN ${bound(frame.start)} AND ${bound(frame.end)}`;
}
