/** What a statement gave: writing it as the lines of a script, and comparing it with such lines. */
import { hasFixedOrder } from './script.js';
import { type Cell, quote, sameLine, showInvisible, showValue } from './values.js';

export interface Column {
  readonly name: string;
  readonly type: string;
}

export interface Failure {
  readonly kind: 'error';
  /** Empty where there is none: in PostgreSQL, and for a bare Java exception. */
  readonly condition: string;
  readonly sqlState: string;
  readonly message: string;
}

export interface Result {
  readonly kind: 'rows';
  /** None for a statement that has no result. */
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
}

export type Reply = Result | Failure;

function heading({ name, type }: Column): string {
  return `${/^\s|\s$|^$/.test(name) ? quote(name) : showInvisible(name)}: ${type}`;
}

/** Spark echoes a setting as a row, which is no part of what a script tests. */
function isAssignment(sql: string): boolean {
  return /^set\s+(time\s+zone\b|[^=]+=)/i.test(sql);
}

/** A lone row is written with a line for each column. Rows in no fixed order are sorted. */
export function showResult(sql: string, { columns, rows }: Result): string[] {
  if (columns.length === 0 || isAssignment(sql)) return [];
  const shown = rows.map((row) => columns.map(({ type }, i) => showValue(row[i] ?? null, type)));
  if (shown.length === 1) return columns.map((column, i) => `--= ${heading(column)} = ${shown[0]?.[i]}`);
  const lines = shown.map((cells) => `--> ${cells.join(' | ')}`);
  return [`--: ${columns.map(heading).join(' | ')}`, ...(hasFixedOrder(sql) ? lines : lines.sort())];
}

/** Stands for an error that Spark has no lasting name for. */
const ANY_ERROR = 'ERROR';

export function showReply(sql: string, reply: Reply): string[] {
  if (reply.kind === 'rows') return showResult(sql, reply);
  const [condition] = reply.condition.replace(/^(_LEGACY|INTERNAL_ERROR).*/, '').split('.');
  return [`--! ${condition || reply.sqlState || ANY_ERROR}`];
}

/** An expected error is a condition, with or without its sub-condition, or a SQLSTATE; then any words of its message. */
function isExpectedFailure(expected: readonly string[], { condition, sqlState, message }: Failure): boolean {
  const [, name, words = ''] = /^--! (\S+) ?(.*)$/.exec(expected.join('\n')) ?? [];
  const names = [condition, condition.split('.')[0], sqlState, ANY_ERROR];
  return name !== undefined && sqlState !== 'XX000' && names.includes(name) && message.includes(words);
}

function inComparedOrder(sql: string, lines: readonly string[]): readonly string[] {
  const [first = '', ...others] = lines;
  return first.startsWith('--:') && !hasFixedOrder(sql) ? [first, ...others.sort()] : lines;
}

/** The lines that differ, marked - and +; none where the reply is as expected. */
export function differences(
  sql: string,
  expected: readonly string[],
  reply: Reply,
  hide = (line: string): string => line,
): string[] {
  if (reply.kind === 'error' && isExpectedFailure(expected, reply)) return [];
  const wanted = inComparedOrder(sql, expected);
  const shown = reply.kind === 'rows' ? showResult(sql, reply) : [`--! ${reply.sqlState} ${reply.message}`];
  const actual = inComparedOrder(sql, shown.map(hide));
  const comparable = reply.kind === 'rows' && wanted.length === actual.length;
  if (!comparable) return [...wanted.map((line) => `- ${line}`), ...actual.map((line) => `+ ${line}`)];
  return wanted.flatMap((line, i) => (sameLine(line, actual[i] ?? '') ? [] : [`- ${line}`, `+ ${actual[i]}`]));
}
