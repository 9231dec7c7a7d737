/** Errors in the shape of a query: its clauses, windows and relations. */
import type { DataType } from '../types/data-type.js';
import { typeSql } from '../types/type-name.js';
import { entry, SqlError } from './sql-error.js';

const types = (list: readonly DataType[]): string => [...new Set(list.map(typeSql))].join(' and ');

const placementErrors = {
  notAllowedInWhere: entry(
    'INVALID_WHERE_CONDITION',
    '42803',
    (what: string) => `WHERE cannot use the aggregate ${what}. Use HAVING.`,
  ),
  notAllowedIn: entry(
    'UNSUPPORTED_EXPR_FOR_OPERATOR',
    '42803',
    (what: string, clause: string) => `${what} is not allowed in ${clause}.`,
  ),
  windowNotAllowedIn: entry(
    'WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE',
    '42P20',
    (clause: string) => `A window function is not allowed in ${clause}. Compute it in a subquery.`,
  ),
  nestedAggregate: entry(
    'NESTED_AGGREGATE_FUNCTION',
    '42803',
    () => 'An aggregate cannot hold another. Compute the inner one in a subquery.',
  ),
  windowInAggregate: entry(
    'WINDOW_FUNCTION_INSIDE_AGGREGATE_FUNCTION',
    '42803',
    () => 'An aggregate cannot hold a window function.',
  ),
  randomInAggregate: entry(
    'AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION',
    '42803',
    (name: string) => `The arguments of ${name} must be deterministic. Compute them in a subquery.`,
  ),
  randomInJoin: entry(
    'INVALID_NON_DETERMINISTIC_EXPRESSIONS',
    '42P10',
    () => 'The condition of a join must be deterministic. Compute the value in a subquery, or filter with WHERE.',
  ),
  badAggregateFilter: entry(
    'INVALID_AGGREGATE_FILTER',
    '42803',
    (fault: string) => `The condition of FILTER ${fault}.`,
  ),
  aggregateInGroupBy: entry(
    'GROUP_BY_AGGREGATE',
    '42803',
    (what: string) => `GROUP BY cannot use the aggregate ${what}.`,
  ),
  aggregateAtGroupPosition: entry(
    'GROUP_BY_POS_AGGREGATE',
    '42803',
    (position: number) => `GROUP BY ${position} names an aggregate.`,
  ),
  groupPositionOutOfRange: entry(
    'GROUP_BY_POS_OUT_OF_RANGE',
    '42P10',
    (position: number, count: number) => `GROUP BY ${position} is outside the select list, which has ${count} item(s).`,
  ),
  orderPositionOutOfRange: entry(
    'ORDER_BY_POS_OUT_OF_RANGE',
    '42P10',
    (position: number, count: number) => `ORDER BY ${position} is outside the select list, which has ${count} item(s).`,
  ),
  starWithGroupPosition: entry(
    'STAR_GROUP_BY_POS',
    '42803',
    () => 'GROUP BY cannot use positions when the select list has a *.',
  ),
  groupByAllUnclear: entry(
    'UNRESOLVED_ALL_IN_GROUP_BY',
    '42803',
    () => 'GROUP BY ALL finds no item to group by. List the keys.',
  ),
  notGroupable: entry(
    'GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE',
    '42883',
    (what: string, type: DataType) => `${what} cannot be grouped by, as it is ${typeSql(type)}.`,
  ),
  notGrouped: (column: string, hasKeys: boolean): SqlError =>
    new SqlError(
      hasKeys ? 'MISSING_AGGREGATION' : 'MISSING_GROUP_BY',
      '42803',
      `${column} is neither in GROUP BY nor inside an aggregate. Add it to GROUP BY, or use any_value(${column}).`,
    ),
  groupingWithoutSets: entry(
    'UNSUPPORTED_GROUPING_EXPRESSION',
    '42803',
    () => 'grouping and grouping_id need ROLLUP, CUBE or GROUPING SETS.',
  ),
  groupingOfNonKey: entry(
    'GROUPING_COLUMN_MISMATCH',
    '42803',
    (what: string) => `${what} is not one of the GROUP BY keys.`,
  ),
  groupingIdOfOtherKeys: entry(
    'GROUPING_ID_COLUMN_MISMATCH',
    '42803',
    () => 'The arguments of grouping_id must be all the GROUP BY keys, in order, or none.',
  ),
  lateralAliasIn: entry(
    'UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS',
    '0A000',
    (name: string, place: string) => `The alias ${name} cannot be used in ${place}. Repeat its expression.`,
  ),
  misplacedGenerator: entry(
    'UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS',
    '42809',
    (name: string) => `${name} gives rows, so it must stand alone in a select list, a LATERAL VIEW or FROM.`,
  ),
  notGenerator: entry('UNSUPPORTED_GENERATOR.NOT_GENERATOR', '42809', (name: string) => `${name} does not give rows.`),
  generatorAliasCount: entry(
    'UDTF_ALIAS_NUMBER_MISMATCH',
    '42P10',
    (name: string, columns: number, aliases: number) => `${name} gives ${columns} column(s), but ${aliases} are named.`,
  ),
  severalAliases: entry('MULTI_ALIAS_WITHOUT_GENERATOR', '42601', () => 'Only a generator can be given several names.'),
  pipeAggregateMissing: entry(
    'PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION',
    '42803',
    (what: string) => `${what} has no aggregate. Move it to GROUP BY.`,
  ),
  pipeAggregateMisplaced: entry(
    'PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION',
    '42803',
    (what: string) => `${what} is an aggregate. Use |> AGGREGATE.`,
  ),
};

const windowErrors = {
  overMissing: entry('WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE', '42809', (name: string) => `${name} needs an OVER clause.`),
  notWindowFunction: entry(
    'UNSUPPORTED_EXPR_FOR_WINDOW',
    '42809',
    (name: string) => `${name} is neither an aggregate nor a window function.`,
  ),
  windowNotDefined: entry(
    'MISSING_WINDOW_SPECIFICATION',
    '42704',
    (name: string) => `No WINDOW clause defines ${name}.`,
  ),
  windowOrderMissing: entry(
    'WINDOW_FUNCTION_FRAME_NOT_ORDERED',
    '42P20',
    (name: string) => `The window of ${name} needs an ORDER BY.`,
  ),
  windowFrameNotTaken: entry(
    'WINDOW_FRAME_NOT_ALLOWED',
    '42P20',
    (name: string) => `The window of ${name} cannot have this frame.`,
  ),
  windowNotWhole: entry(
    'INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC',
    '42P20',
    (name: string) => `The window of ${name} can have neither an ORDER BY nor a frame.`,
  ),
  distinctOverWindow: entry(
    'DISTINCT_WINDOW_FUNCTION_UNSUPPORTED',
    '0A000',
    (name: string) => `${name}(DISTINCT …) cannot have an OVER clause.`,
  ),
};

const relationErrors = {
  conditionNotBoolean: (clause: string, type: DataType): SqlError =>
    new SqlError(
      clause === 'ON' ? 'JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE' : 'DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN',
      '42804',
      `The condition of ${clause} must be BOOLEAN, but it is ${typeSql(type)}.`,
    ),
  notSortable: entry(
    'DATATYPE_MISMATCH.INVALID_ORDERING_TYPE',
    '42883',
    (type: DataType) => `Values of ${typeSql(type)} have no order.`,
  ),
  notComparableInSet: entry(
    'UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE',
    '0A000',
    (column: string, type: DataType) => `Rows cannot be compared, as the column ${column} is ${typeSql(type)}.`,
  ),
  usingColumnMissing: entry(
    'UNRESOLVED_USING_COLUMN_FOR_JOIN',
    '42703',
    (name: string, side: string) => `The ${side} side of the join has no column named ${name}.`,
  ),
  columnAliasCount: entry(
    'ASSIGNMENT_ARITY_MISMATCH',
    '42P10',
    (columns: number, aliases: number) => `There are ${columns} column(s), but ${aliases} name(s) for them.`,
  ),
  tableFunctionAliasCount: entry(
    'NUM_TABLE_VALUE_ALIASES_MISMATCH',
    '42P10',
    (columns: number, aliases: number) => `The function gives ${columns} column(s), but ${aliases} are named.`,
  ),
  valuesRowLength: entry(
    'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH',
    '42601',
    (row: number, expected: number, given: number) =>
      `Row ${row} of VALUES has ${given} value(s) instead of ${expected}.`,
  ),
  valuesTypes: entry(
    'INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE',
    '42804',
    (column: number, list: readonly DataType[]) => `Column ${column} of VALUES mixes ${types(list)}.`,
  ),
  valuesNotConstant: entry(
    'INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE',
    '42803',
    (what: string) => `${what} cannot be evaluated in VALUES.`,
  ),
  setColumnCount: entry(
    'NUM_COLUMNS_MISMATCH',
    '42601',
    (operator: string, first: number, other: number) => `The sides of ${operator} have ${first} and ${other} columns.`,
  ),
  setColumnTypes: entry(
    'INCOMPATIBLE_COLUMN_TYPE',
    '42804',
    (operator: string, column: number, list: readonly DataType[]) =>
      `Column ${column} of ${operator} mixes ${types(list)}.`,
  ),
  unionColumnMissing: entry(
    'UNRESOLVED_COLUMN_AMONG_FIELD_NAMES',
    '42703',
    (name: string) => `Only one side of the union has a column named ${name}.`,
  ),
  badLimit: entry(
    'INVALID_LIMIT_LIKE_EXPRESSION',
    '2201W',
    (clause: string, fault: string) => `The count of ${clause} ${fault}.`,
  ),
  badRangeArgument: entry(
    'UNEXPECTED_INPUT_TYPE',
    '42804',
    (position: number) => `Argument ${position} of range must be a whole number that is not NULL.`,
  ),
  rangeNotConstant: entry(
    'NON_FOLDABLE_ARGUMENT',
    '42804',
    (position: number) => `Argument ${position} of range must be a constant.`,
  ),
  rangeStepZero: entry('FAILED_FUNCTION_CALL', '22023', () => 'The step of range cannot be 0.'),
  subqueryColumnCount: entry(
    'INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN',
    '42601',
    (count: number) => `A subquery that is used as a value must have one column, not ${count}.`,
  ),
  subqueryInLambda: entry(
    'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION',
    '0A000',
    () => 'A lambda cannot hold a subquery.',
  ),
  subqueryOverBothSides: entry(
    'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION',
    '0A000',
    () => 'A subquery in the condition of an outer join can read only one of its sides.',
  ),
  outerAggregateMisplaced: entry(
    'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE',
    '42803',
    (name: string) => `This ${name} reads only columns of the enclosing query, which cannot aggregate here.`,
  ),
  badRecursion: entry(
    'INVALID_RECURSIVE_CTE',
    '42P19',
    (name: string) => `${name} must be a UNION ALL whose first part does not read ${name}.`,
  ),
  badRecursiveReference: entry(
    'INVALID_RECURSIVE_REFERENCE',
    '42P19',
    (name: string, fault: string) => `${name} reads itself ${fault}.`,
  ),
  recursiveUnion: entry(
    'UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE',
    '42P19',
    (name: string) => `The recursive CTE ${name} needs UNION ALL.`,
  ),
  recursionTypes: entry(
    'CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE',
    '42804',
    (name: string, first: DataType, later: DataType) =>
      `A column of ${name} starts as ${typeSql(first)} and goes on as ${typeSql(later)}. Cast one of them.`,
  ),
  recursionTooDeep: entry(
    'RECURSION_LEVEL_LIMIT_EXCEEDED',
    '54001',
    (name: string, limit: number) =>
      `${name} did not end within ${limit} levels. Raise the limit with MAX RECURSION LEVEL.`,
  ),
  recursionTooLarge: entry(
    'RECURSION_ROW_LIMIT_EXCEEDED',
    '54000',
    (name: string, limit: number) => `${name} did not end within ${limit} rows. Raise spark.sql.cteRecursionRowLimit.`,
  ),
  pivotNeedsAggregate: entry(
    'AGGREGATE_EXPRESSION_REQUIRED_FOR_PIVOT',
    '42803',
    (what: string) => `${what} must be an aggregate in PIVOT.`,
  ),
  pivotValueNotConstant: entry(
    'NON_LITERAL_PIVOT_VALUES',
    '42804',
    (what: string) => `The PIVOT value ${what} is not a constant.`,
  ),
  pivotValueType: entry(
    'PIVOT_VALUE_DATA_TYPE_MISMATCH',
    '42804',
    (what: string, type: DataType) => `The PIVOT value ${what} cannot be read as ${typeSql(type)}.`,
  ),
  pivotColumnNotComparable: entry(
    'INCOMPARABLE_PIVOT_COLUMN',
    '42883',
    (type: DataType) => `PIVOT cannot compare values of ${typeSql(type)}.`,
  ),
  unpivotNothing: entry(
    'UNPIVOT_REQUIRES_VALUE_COLUMNS',
    '42601',
    () => 'UNPIVOT needs at least one column to unpivot.',
  ),
  unpivotSetSize: entry(
    'UNPIVOT_VALUE_SIZE_MISMATCH',
    '42601',
    (size: number) => `Each set of UNPIVOT must have ${size} column(s).`,
  ),
  unpivotTypes: entry(
    'UNPIVOT_VALUE_DATA_TYPE_MISMATCH',
    '42804',
    (list: readonly DataType[]) => `The columns of UNPIVOT mix ${types(list)}.`,
  ),
};

export const queryErrors = { ...placementErrors, ...windowErrors, ...relationErrors };
