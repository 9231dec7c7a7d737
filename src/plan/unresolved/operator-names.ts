/**
 * The functions that syntax stands for, and the arguments that a parser gives them. Each is an ordinary record in the
 * registry. A name with a space or a bracket cannot be called, and so is not listed to users.
 *
 * `NOT IN`, `NOT LIKE`, `NOT BETWEEN`, `!=`, `<>` and `IS DISTINCT FROM` are `not` around the plain form.
 * `x LIKE ANY (a, b)` is `like any`, and with NOT it is `not like any`; ILIKE lowers both sides first.
 */
export const OPERATOR_ARGUMENTS = {
  '+': 'left, right',
  '-': 'left, right',
  '*': 'left, right',
  '/': 'left, right',
  '%': 'left, right',
  div: 'left, right',
  negative: 'operand of a prefix minus',
  positive: 'operand of a prefix plus',
  '&': 'left, right',
  '|': 'left, right',
  '^': 'left, right',
  '~': 'operand',
  '<<': 'left, right',
  '>>': 'left, right',
  '>>>': 'left, right',
  '||': 'every operand of a chain of ||',
  '=': 'left, right',
  '<=>': 'left, right; also IS NOT DISTINCT FROM, and IS TRUE or IS FALSE against a literal',
  '<': 'left, right',
  '<=': 'left, right',
  '>': 'left, right',
  '>=': 'left, right',
  and: 'every operand of a chain',
  or: 'every operand of a chain',
  not: 'operand',
  isnull: 'operand; also IS UNKNOWN',
  isnotnull: 'operand',
  in: 'value, then the list',
  between: 'value, lower, upper',
  when: 'condition, result, …, optional else; CASE x WHEN y has x = y as its condition',
  like: 'text, pattern, optional escape',
  ilike: 'text, pattern, optional escape',
  rlike: 'text, pattern',
  'like any': 'text, then the patterns; SOME is ANY',
  'like all': 'text, then the patterns',
  'not like any': 'text, then the patterns',
  'not like all': 'text, then the patterns',
  extract: 'field name as a string literal, source',
  substring: 'text, FROM, optional FOR',
  locate: 'needle, haystack',
  overlay: 'text, PLACING, FROM, optional FOR',
  trim: 'optional characters, text: TRIM([BOTH] characters FROM text)',
  ltrim: 'optional characters, text: TRIM(LEADING …)',
  rtrim: 'optional characters, text: TRIM(TRAILING …)',
  timestampadd: 'unit as an upper-case string literal, amount, timestamp; also three-argument dateadd and date_add',
  timestampdiff: 'unit as an upper-case string literal, start, end; also three-argument datediff, date_diff, timediff',
  '[]': 'array or map, index; made by the analyzer from a subscript',
  'variant path': 'variant, JSON path as a string literal that starts with $: v:a.b[0]',
} as const;

export type OperatorName = keyof typeof OPERATOR_ARGUMENTS;
