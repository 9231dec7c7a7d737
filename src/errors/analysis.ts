/** Errors of resolving names and calls. */
import type { DataType } from '../types/data-type.js';
import { shownName, typeSql } from '../types/type-name.js';
import { entry, SqlError } from './sql-error.js';

type Name = readonly string[];

const didYouMean = (near: readonly string[]): string => (near.length > 0 ? ` Did you mean ${near.join(' or ')}?` : '');

const nameErrors = {
  unresolvedColumn: (name: Name, near: readonly string[], anyInScope: boolean): SqlError =>
    new SqlError(
      `UNRESOLVED_COLUMN.${anyInScope ? 'WITH' : 'WITHOUT'}_SUGGESTION`,
      '42703',
      `No column is named ${shownName(name)}.${didYouMean(near)}`,
    ),
  ambiguousReference: entry(
    'AMBIGUOUS_REFERENCE',
    '42702',
    (name: Name, candidates: readonly Name[]) =>
      `${shownName(name)} could be ${candidates.map(shownName).join(' or ')}.`,
  ),
  ambiguousLateralAlias: entry(
    'AMBIGUOUS_LATERAL_COLUMN_ALIAS',
    '42702',
    (name: string) => `More than one earlier item of the select list is named ${name}.`,
  ),
  columnOfOtherDataFrame: entry(
    'CANNOT_RESOLVE_DATAFRAME_COLUMN',
    '42703',
    (name: Name) => `The column ${shownName(name)} belongs to a DataFrame that is not part of this one.`,
  ),
  unresolvedField: entry(
    'FIELD_NOT_FOUND',
    '42703',
    (name: string, near: readonly string[]) => `The struct has no field named ${name}.${didYouMean(near)}`,
  ),
  ambiguousField: entry(
    'AMBIGUOUS_REFERENCE_TO_FIELDS',
    '42702',
    (name: string) => `The struct has several fields named ${name}.`,
  ),
  nothingToExtract: entry(
    'INVALID_EXTRACT_BASE_FIELD_TYPE',
    '42804',
    (base: string, type: DataType) => `${base} is ${typeSql(type)}; only a struct, array or map has parts.`,
  ),
  fieldNameNotText: entry(
    'INVALID_EXTRACT_FIELD_TYPE',
    '42804',
    () => 'A field of a struct is chosen by a string literal.',
  ),
  unresolvedRelation: entry(
    'TABLE_OR_VIEW_NOT_FOUND',
    '42P01',
    (name: Name, near: readonly string[]) => `No table or view is named ${shownName(name)}.${didYouMean(near)}`,
  ),
  unresolvedFunction: entry(
    'UNRESOLVED_ROUTINE',
    '42883',
    (name: Name, near: readonly string[]) => `No function is named ${shownName(name)}.${didYouMean(near)}`,
  ),
  unresolvedTableFunction: entry(
    'UNRESOLVABLE_TABLE_VALUED_FUNCTION',
    '42883',
    (name: Name) => `No table function is named ${shownName(name)}.`,
  ),
  functionLeftOut: entry(
    'UNSUPPORTED_FEATURE',
    '0A000',
    (name: string, reason: string) => `${name} is not supported: ${reason}`,
  ),
  unresolvedStar: entry(
    'CANNOT_RESOLVE_STAR_EXPAND',
    '42P01',
    (name: Name) => `No table or struct is named ${shownName(name)}.`,
  ),
  starOfNonStruct: entry(
    'INVALID_USAGE_OF_STAR_OR_REGEX',
    '42809',
    (name: Name, type: DataType) => `${shownName(name)} is ${typeSql(type)}; only a struct can be expanded with *.`,
  ),
  misplacedStar: entry(
    'INVALID_USAGE_OF_STAR_OR_REGEX',
    '42601',
    () => '* can only stand in a select list or among arguments.',
  ),
  qualifiedStarInCount: entry(
    'INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT',
    '42601',
    (name: Name) => `count(${shownName(name)}.*) is ambiguous. Write count(*), or list the columns.`,
  ),
  exceptOverlaps: entry('EXCEPT_OVERLAPPING_COLUMNS', '42702', () => 'The EXCEPT list names a column or field twice.'),
  parameterNotBound: entry(
    'UNBOUND_SQL_PARAMETER',
    '42P02',
    (key: number | string) => `No value was given for the parameter ${typeof key === 'number' ? '$' : ':'}${key}.`,
  ),
  viewOutOfDate: entry(
    'INCOMPATIBLE_VIEW_SCHEMA_CHANGE',
    '42703',
    (view: Name, column: string) =>
      `The query of the view ${shownName(view)} no longer has its column ${column}. Replace the view.`,
  ),
  viewColumnRetyped: entry(
    'CANNOT_UP_CAST_DATATYPE',
    '42804',
    (view: Name, column: string, now: DataType, was: DataType) =>
      `The column ${column} of the view ${shownName(view)} was ${typeSql(was)} and is now ${typeSql(now)}. Replace the view.`,
  ),
  expandedTooDeeply: entry(
    'VIEW_EXCEED_MAX_NESTED_DEPTH',
    '54001',
    (name: Name, limit: number) => `Views and functions are nested more than ${limit} deep at ${shownName(name)}.`,
  ),
};

const callErrors = {
  namedArgumentsNotTaken: entry(
    'NAMED_PARAMETERS_NOT_SUPPORTED',
    '42883',
    (name: string) => `${name} takes no named arguments.`,
  ),
  unknownArgumentName: entry(
    'UNRECOGNIZED_PARAMETER_NAME',
    '42883',
    (name: string, argument: string, near: readonly string[]) =>
      `${name} has no parameter ${argument}.${didYouMean(near)}`,
  ),
  argumentGivenTwice: entry(
    'DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT',
    '42601',
    (name: string, argument: string) => `The parameter ${argument} of ${name} is given twice.`,
  ),
  positionalAfterNamed: entry(
    'UNEXPECTED_POSITIONAL_ARGUMENT',
    '42601',
    (name: string) => `In the call to ${name}, an argument without a name follows one with a name.`,
  ),
  argumentMissing: entry(
    'REQUIRED_PARAMETER_NOT_FOUND',
    '42883',
    (name: string, argument: string) => `${name} needs a value for its parameter ${argument}.`,
  ),
  misplacedLambda: entry(
    'INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION',
    '42601',
    () => 'A lambda can only be given to a function that takes one.',
  ),
  lambdaArity: entry(
    'INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH',
    '42883',
    (name: string, expected: number, given: number) =>
      `The lambda of ${name} takes ${expected} parameter(s), not ${given}.`,
  ),
  lambdaNamesRepeat: entry(
    'INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES',
    '42701',
    () => 'Two parameters of a lambda have one name.',
  ),
  clauseNotTaken: entry(
    'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX',
    '42809',
    (name: string, clause: string) => `${name} cannot be used with ${clause}.`,
  ),
  withinGroupMissing: entry(
    'INVALID_WITHIN_GROUP_EXPRESSION.WITHIN_GROUP_MISSING',
    '42809',
    (name: string) => `${name} needs WITHIN GROUP (ORDER BY …).`,
  ),
  notScalarFunction: entry(
    'NOT_A_SCALAR_FUNCTION',
    '42809',
    (name: Name) => `${shownName(name)} gives a table; call it in FROM.`,
  ),
  notTableFunction: entry(
    'NOT_A_TABLE_FUNCTION',
    '42809',
    (name: Name) => `${shownName(name)} gives a value, not a table.`,
  ),
  functionColumnCount: entry(
    'USER_DEFINED_FUNCTIONS.RETURN_COLUMN_COUNT_MISMATCH',
    '42P13',
    (name: Name, declared: number, given: number) =>
      `${shownName(name)} declares ${declared} column(s), but its query has ${given}.`,
  ),
  misplacedDefault: entry(
    'DEFAULT_PLACEMENT_INVALID',
    '42601',
    () => 'DEFAULT can only stand alone, for a column that is written.',
  ),
};

export const analysisErrors = { ...nameErrors, ...callErrors };
