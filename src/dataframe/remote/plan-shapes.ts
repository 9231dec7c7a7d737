/** What a query from the network must be like: a tree that a parser or the DataFrame API could have built. */
import type { Span } from '../../errors/index.js';
import type {
  Expression,
  FrameBound,
  IntervalLiteral,
  SortKey,
  WindowFrame,
  WindowSpec,
} from '../../plan/unresolved/expression.js';
import { OPERATOR_ARGUMENTS, type OperatorName } from '../../plan/unresolved/operator-names.js';
import type { CommonTable, GroupBy, GroupingElement, NamedWindow, Relation } from '../../plan/unresolved/relation.js';
import {
  absent,
  flag,
  type Kinds,
  list,
  oneOf,
  optional,
  record,
  satisfying,
  type Shape,
  text,
  textMap,
  union,
  whole,
} from './shape.js';
import { dataType, fields, int64, isRowOf, uncheckedValue, valueProblem } from './value-shapes.js';

/** Sampling with replacement is planned in steps, whose number grows with the fraction. */
const LARGEST_FRACTION = 1000;

export const name = list(text, 1);
export const parameterKey = satisfying<number | string>(
  'a name or a position',
  (data) => typeof data === 'string' || !whole(1)(data),
);
export const expression: Shape<Expression> = union(expressionKinds, expressionProblem);
export const relation: Shape<Relation> = union(relationKinds, relationProblem);

const span = optional(record<Span>({ start: whole(0), end: whole(0) }));
const texts = list(text);
const expressions = list(expression);
const someExpressions = list(expression, 1);
const maybe = { flag: optional(flag), text: optional(text), expression: optional(expression) };
const sortKey = record<SortKey>({ value: expression, descending: flag, nullsFirst: flag });

const unit = oneOf(
  'year',
  'month',
  'week',
  'day',
  'hour',
  'minute',
  'second',
  'millisecond',
  'microsecond',
  'nanosecond',
);
const intervalForm = union<IntervalLiteral['form']>(() => ({
  units: { parts: list(record({ amount: text, unit }), 1) },
  range: { text, negated: flag, from: unit, to: unit },
  text: { text },
}));

const frameBound = union<FrameBound>(() => ({
  'unbounded-preceding': {},
  'current-row': {},
  'unbounded-following': {},
  preceding: { offset: expression },
  following: { offset: expression },
}));

const windowSpec = record<WindowSpec>({
  span,
  base: maybe.text,
  partitionBy: expressions,
  orderBy: list(sortKey),
  frame: optional(record<WindowFrame>({ unit: oneOf('rows', 'range'), start: frameBound, end: frameBound })),
});

const groupingElement: Shape<GroupingElement> = union<GroupingElement>(() => ({
  expression: { value: expression },
  rollup: { sets: list(expressions) },
  cube: { sets: list(expressions) },
  sets: { elements: list(groupingElement, 1) },
  list: { values: expressions },
}));

function expressionKinds(): Kinds<Expression> {
  const isOperator = (data: unknown): boolean => typeof data === 'string' && Object.hasOwn(OPERATOR_ARGUMENTS, data);
  return {
    literal: { span, type: dataType, value: uncheckedValue, doubleQuoted: maybe.flag },
    'datetime-literal': { span, keyword: oneOf('date', 'time', 'timestamp', 'timestamp_ltz', 'timestamp_ntz'), text },
    'interval-literal': { span, form: intervalForm },
    parameter: { span, key: parameterKey },
    column: { span, name, tag: optional(whole(0)) },
    star: { span, target: texts, except: optional(list(name)), tag: optional(whole(0)) },
    field: { span, base: expression, name: text },
    subscript: { span, base: expression, index: expression },
    operator: { span, name: satisfying<OperatorName>('an operator', isOperator), args: someExpressions },
    call: {
      span,
      name,
      args: expressions,
      distinct: maybe.flag,
      filter: maybe.expression,
      nulls: optional(oneOf('ignore', 'respect')),
      withinGroup: optional(list(sortKey, 1)),
      over: optional(windowSpec),
      local: absent,
    },
    'named-argument': { span, name: text, value: expression },
    cast: { span, operand: expression, type: dataType, try: maybe.flag },
    row: { span, keyword: maybe.flag, items: expressions },
    lambda: { span, parameters: name, body: expression },
    alias: { span, value: expression, names: name },
    subquery: { span, query: relation },
    exists: { span, query: relation },
    'in-subquery': { span, values: someExpressions, query: relation },
    default: { span },
  };
}

function expressionProblem(node: Expression): string | undefined {
  return node.kind === 'literal' ? valueProblem(node) : undefined;
}

function relationKinds(): Kinds<Relation> {
  const step = { span, input: relation };
  const groupBy = record<GroupBy>({
    elements: list(groupingElement),
    declared: optional(expressions),
    literal: maybe.flag,
  });
  const commonTable = record<CommonTable>({
    span,
    name: text,
    columns: optional(texts),
    query: relation,
    maxRecursion: optional(satisfying<number>('a count', (data) => Number.isInteger(data) && Number(data) >= 0)),
  });
  return {
    table: { span, name, options: optional(textMap) },
    read: { span, format: text, paths: texts, options: textMap, schema: optional(fields) },
    local: { span, fields, rows: list(list(uncheckedValue)) },
    'one-row': { span },
    values: { span, rows: list(someExpressions, 1) },
    'table-function': { span, column: maybe.text, ordinality: maybe.flag, name, args: expressions },
    aliased: { ...step, name: maybe.text, columns: optional(texts) },
    tagged: { ...step, tag: whole(0) },
    join: {
      span,
      type: oneOf('inner', 'cross', 'left', 'right', 'full', 'semi', 'anti'),
      left: relation,
      right: relation,
      lateral: maybe.flag,
      on: maybe.expression,
      using: optional(texts),
      natural: maybe.flag,
    },
    'lateral-view': { ...step, generator: expression, outer: flag, name: maybe.text, columns: texts },
    pivot: {
      ...step,
      aggregates: someExpressions,
      column: expression,
      values: expressions,
      groupBy: optional(expressions),
    },
    unpivot: {
      ...step,
      keep: optional(expressions),
      sets: optional(
        list(
          record<{ columns: readonly Expression[]; alias?: string }>({ columns: someExpressions, alias: maybe.text }),
        ),
      ),
      nameColumn: text,
      valueColumns: name,
      includeNulls: flag,
    },
    sample: {
      ...step,
      fraction: satisfying<number>(
        `from 0 to ${LARGEST_FRACTION}`,
        (data) => typeof data === 'number' && data >= 0 && data <= LARGEST_FRACTION,
      ),
      skipped: optional(
        satisfying<number>('from 0 to 1', (data) => typeof data === 'number' && data >= 0 && data <= 1),
      ),
      seed: optional(int64),
      withReplacement: maybe.flag,
    },
    filter: { ...step, condition: expression },
    select: {
      ...step,
      items: expressions,
      distinct: maybe.flag,
      groupBy: optional(groupBy),
      having: maybe.expression,
      qualify: maybe.expression,
      windows: optional(list(record<NamedWindow>({ name: text, spec: windowSpec }))),
      pipe: optional(oneOf('select', 'extend')),
    },
    'pipe-aggregate': { ...step, aggregates: expressions, groupBy: expressions },
    'set-columns': { ...step, assignments: list(record({ name: text, value: expression })), mustExist: flag },
    'drop-columns': { ...step, columns: expressions, mustExist: flag },
    'rename-columns': { ...step, renames: list(record({ from: text, to: text })) },
    deduplicate: { ...step, keys: optional(expressions) },
    'set-operation': {
      span,
      operator: oneOf('union', 'intersect', 'except'),
      all: flag,
      inputs: list(relation, 2),
      byName: optional(record({ allowMissing: flag })),
    },
    sort: { ...step, keys: list(sortKey) },
    distribute: { ...step, keys: expressions },
    limit: { ...step, limit: maybe.expression, offset: maybe.expression },
    with: { span, recursive: flag, tables: list(commonTable, 1), body: relation },
  };
}

function relationProblem(node: Relation): string | undefined {
  if (node.kind !== 'local') return undefined;
  const unfit = node.rows.findIndex((row) => !isRowOf(row, node.fields));
  return unfit < 0 ? undefined : `has a row, number ${unfit + 1}, that does not fit its fields`;
}
