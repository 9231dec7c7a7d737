/** Errors of reading SQL text. */
import { entry, SqlError } from './sql-error.js';

const SYNTAX_ERROR = '42601';

export const syntaxErrors = {
  /** `found` is absent at the end of the text. */
  syntax: entry('PARSE_SYNTAX_ERROR', SYNTAX_ERROR, (found: string | undefined, expected?: string) => {
    const place = found === undefined ? 'at the end of the input' : `at or near ${found}`;
    return `Syntax error ${place}${expected === undefined ? '' : `: expected ${expected}`}.`;
  }),
  /** `variant` is Spark's sub-condition, such as `EMPTY_IN_PREDICATE`. */
  invalidSyntax: (variant: string, reason: string): SqlError =>
    new SqlError(`INVALID_SQL_SYNTAX.${variant}`, SYNTAX_ERROR, reason),
  /** `variant` is Spark's sub-condition, such as `LATERAL_JOIN_USING`. */
  unsupportedSyntax: (variant: string, feature: string): SqlError =>
    new SqlError(`UNSUPPORTED_FEATURE.${variant}`, '0A000', `${feature} is not supported.`),
  emptyText: entry('PARSE_EMPTY_STATEMENT', SYNTAX_ERROR, () => 'The text is empty.'),
  unclosedQuote: entry('PARSE_SYNTAX_ERROR', SYNTAX_ERROR, (quote: string) => `The quote ${quote} is never closed.`),
  stringEndsTwice: entry(
    'PARSE_SYNTAX_ERROR',
    SYNTAX_ERROR,
    () =>
      "This string ends in one place if \\' is an escape, as in Spark SQL, and in another if it is not, as PostgreSQL's drivers assume. Write a quote as '', or send the value as a parameter.",
  ),
  unclosedComment: entry(
    'UNCLOSED_BRACKETED_COMMENT',
    SYNTAX_ERROR,
    () => 'The comment is never closed. Comments nest, so each /* needs a */ of its own.',
  ),
  nameNeedsQuotes: entry(
    'INVALID_IDENTIFIER',
    '42602',
    (name: string) => `The name ${name} must be written in backquotes: \`${name}\`.`,
  ),
  singleNameExpected: entry(
    'IDENTIFIER_TOO_MANY_NAME_PARTS',
    SYNTAX_ERROR,
    (name: string) => `The name ${name} has several parts, and only one can stand here.`,
  ),
  notConstantString: (variant: 'NULL' | 'WRONG_TYPE' | 'NOT_CONSTANT', what: string): SqlError =>
    new SqlError(`NOT_A_CONSTANT_STRING.${variant}`, SYNTAX_ERROR, `${what} must be a constant string, and not NULL.`),
  circularSubstitution: entry(
    'CIRCULAR_SUBSTITUTION',
    '42P19',
    (name: string) => `The value of \${${name}} refers to itself.`,
  ),
  mixedParameterMarkers: entry(
    'INVALID_QUERY_MIXED_QUERY_PARAMETERS',
    SYNTAX_ERROR,
    () => 'A statement must keep to one kind of parameter: $1, ? or :name.',
  ),
  trailingComma: entry(
    'TRAILING_COMMA_IN_SELECT',
    SYNTAX_ERROR,
    () => 'The select list ends with a comma. Remove the one before FROM.',
  ),
  bangForNot: entry('SYNTAX_DISCONTINUED.BANG_EQUALS_NOT', SYNTAX_ERROR, () => 'Write NOT here, in place of !.'),
  escapeNotOneCharacter: entry(
    'INVALID_ESC',
    '22025',
    (escape: string) => `ESCAPE takes one character, but got '${escape}'.`,
  ),
  numberLiteralOutOfRange: entry(
    'INVALID_NUMERIC_LITERAL_RANGE',
    '22003',
    (text: string, type: string) => `The number ${text} does not fit in ${type}.`,
  ),
  tooManyDecimalDigits: entry(
    'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
    '22003',
    (digits: number, most: number) => `A decimal has at most ${most} digits, and this one has ${digits}.`,
  ),
  scaleAbovePrecision: entry(
    'DECIMAL_SCALE_EXCEEDS_PRECISION',
    '22023',
    (precision: number, scale: number) => `A decimal of ${precision} digits cannot have ${scale} after the point.`,
  ),
  malformedBinaryLiteral: entry(
    'INVALID_TYPED_LITERAL',
    '22P03',
    (text: string) => `X'${text}' must hold only hexadecimal digits.`,
  ),
  unknownLiteralType: entry(
    'UNSUPPORTED_TYPED_LITERAL',
    SYNTAX_ERROR,
    (word: string) =>
      `${word} cannot stand before a string. The typed literals are DATE, TIME, TIMESTAMP, TIMESTAMP_LTZ, TIMESTAMP_NTZ, INTERVAL and X.`,
  ),
  unknownDataType: entry('UNSUPPORTED_DATATYPE', '42704', (name: string) => `There is no data type ${name}.`),
  typeNeedsLength: entry(
    'DATATYPE_MISSING_SIZE',
    SYNTAX_ERROR,
    (name: string) => `${name} needs a length, as in ${name}(20). STRING has none.`,
  ),
  incompleteType: (name: string, example: string): SqlError =>
    new SqlError(
      `INCOMPLETE_TYPE_DEFINITION.${name}`,
      SYNTAX_ERROR,
      `${name} needs its inner types, as in ${example}.`,
    ),
  repeatedClause: entry('DUPLICATE_CLAUSES', SYNTAX_ERROR, (clause: string) => `${clause} is given more than once.`),
  repeatedKey: entry('DUPLICATE_KEY', SYNTAX_ERROR, (key: string) => `The key ${key} is given more than once.`),
  repeatedCommonTable: entry('DUPLICATED_CTE_NAMES', '42712', (name: string) => `WITH defines ${name} more than once.`),
  conflictingClauses: entry(
    'INVALID_STATEMENT_OR_CLAUSE',
    SYNTAX_ERROR,
    (first: string, second: string) => `${first} cannot be used with ${second}.`,
  ),
  invalidClause: entry('INVALID_STATEMENT_OR_CLAUSE', SYNTAX_ERROR, (reason: string) => reason),
  sampleOutOfRange: entry(
    'INVALID_TABLESAMPLE_FRACTION',
    '2202H',
    () => 'A sample must be from 0 to 100 percent of the rows.',
  ),
  viewModesConflict: entry(
    'CREATE_VIEW_WITH_IF_NOT_EXISTS_AND_REPLACE',
    SYNTAX_ERROR,
    () => 'Give OR REPLACE or IF NOT EXISTS, not both.',
  ),
  clusteredAnd: (other: 'PARTITIONED_BY' | 'BUCKETING'): SqlError =>
    new SqlError(
      `SPECIFY_CLUSTER_BY_WITH_${other}_IS_NOT_ALLOWED`,
      SYNTAX_ERROR,
      'A table with CLUSTER BY cannot be partitioned or bucketed.',
    ),
  lateralJoinType: entry('INVALID_LATERAL_JOIN_TYPE', '42P10', (type: string) => `A ${type} join cannot be LATERAL.`),
  starInExtend: entry(
    'INVALID_USAGE_OF_STAR_OR_REGEX',
    SYNTAX_ERROR,
    () => '|> EXTEND keeps every column already, and takes no *.',
  ),
  joinKindsConflict: entry(
    'INCOMPATIBLE_JOIN_TYPES',
    SYNTAX_ERROR,
    (first: string, second: string) => `A join cannot be both ${first} and ${second}.`,
  ),
  notAllowedTogetherInFrom: (variant: string, first: string, second: string): SqlError =>
    new SqlError(
      `NOT_ALLOWED_IN_FROM.${variant}`,
      SYNTAX_ERROR,
      `Put ${first} in a subquery to use it with ${second}.`,
    ),
  severalClausesInPipe: entry(
    'MULTIPLE_QUERY_RESULT_CLAUSES_WITH_PIPE_OPERATORS',
    SYNTAX_ERROR,
    () => 'Each of ORDER BY and LIMIT needs a |> of its own.',
  ),
  malformedSet: entry(
    'INVALID_SET_SYNTAX',
    SYNTAX_ERROR,
    () => 'Write SET, SET name or SET name = value. A name with unusual characters goes in backquotes.',
  ),
  mergeClauseUnreachable: (variant: string): SqlError =>
    new SqlError(
      `NON_LAST_${variant}_CLAUSE_OMIT_CONDITION`,
      SYNTAX_ERROR,
      'Of the WHEN clauses of one kind, only the last may have no condition.',
    ),
  tableFunctionNeedsQuery: entry(
    'USER_DEFINED_FUNCTIONS.SQL_TABLE_UDF_BODY_MUST_BE_A_QUERY',
    '42P13',
    () => 'A function that RETURNS TABLE must RETURN a query.',
  ),
  mergeWithoutWhen: entry('MERGE_WITHOUT_WHEN', SYNTAX_ERROR, () => 'MERGE needs at least one WHEN clause.'),
};
