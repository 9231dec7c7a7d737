/** Decides from partition values and statistics that a file, or a part of one, has no row that a scan's filters keep. */
import type { Expression } from '../plan/typed/expression.js';
import type { Scan } from '../plan/typed/plan.js';
import { type DataType, isIntegral, sameType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type { ColumnStatistics, SourceFile, TableSource } from './source.js';

/** What is known of some rows. */
export interface RowFacts {
  readonly rowCount: number | undefined;
  column(id: number): ColumnStatistics | undefined;
}

/** Whether a condition may be true, and may be false, for some row. Where it is NULL for all, it is neither. */
type Chances = readonly [mayHold: boolean, mayFail: boolean];

const UNKNOWN: Chances = [true, true];
const ALWAYS_NULL: Chances = [false, false];

interface Range {
  readonly min: Value | undefined;
  readonly max: Value | undefined;
  readonly mayBeNull: boolean;
  readonly mayHaveValue: boolean;
}

const ANYTHING: Range = { min: undefined, max: undefined, mayBeNull: true, mayHaveValue: true };

/** The position in the source's fields of each of the scan's columns, by id. Hidden columns have none. */
export function fieldPositions({ source, columns }: Scan): Map<number, number> {
  const byName = new Map(source.fields.map(({ name }, i) => [name, i]));
  return new Map(columns.flatMap(({ id, name }) => (byName.has(name) ? [[id, byName.get(name) ?? 0] as const] : [])));
}

/** The scan's source without the files that its filters rule out. */
export function pruneSource(scan: Scan): TableSource {
  const { source, filters } = scan;
  if (source.kind !== 'files' || filters.length === 0) return source;
  const positions = fieldPositions(scan);
  const dataCount = source.fields.length - source.partitionCount;
  const factsOf = (file: SourceFile): RowFacts => {
    const rowCount = file.rowCount;
    const column = (id: number): ColumnStatistics | undefined => {
      const position = positions.get(id);
      if (position === undefined) return undefined;
      if (position < dataCount) return file.statistics?.[position];
      const value = file.partition[position - dataCount] ?? null;
      return value === null ? { nullCount: Infinity } : { min: value, max: value, nullCount: 0 };
    };
    return { rowCount, column };
  };
  return { ...source, files: source.files.filter((file) => mayMatch(filters, factsOf(file))) };
}

export function mayMatch(filters: readonly Expression[], facts: RowFacts): boolean {
  return filters.every((filter) => chances(filter, facts)[0]);
}

function chances(condition: Expression, facts: RowFacts): Chances {
  if (condition.kind !== 'call') return compared('=', rangeOf(condition, facts), exactly(true));
  const { name, args } = condition;
  if (name === 'and') return all(args.map((arg) => chances(arg, facts)));
  if (name === 'or') return any(args.map((arg) => chances(arg, facts)));
  if (name === 'not') return not(all(args.map((arg) => chances(arg, facts))));
  const [subject] = args;
  if (!subject || !args.every(({ type }) => comparable(type, subject.type))) return UNKNOWN;
  const [left = ANYTHING, ...others] = args.map((arg) => rangeOf(arg, facts));
  const [right = ANYTHING, upper = ANYTHING] = others;
  if (name === 'isnull') return [left.mayBeNull, left.mayHaveValue];
  if (name === 'isnotnull') return [left.mayHaveValue, left.mayBeNull];
  if (name === 'in') return any(others.map((item) => compared('=', left, item)));
  if (name === 'between') return all([compared('>=', left, right), compared('<=', left, upper)]);
  return ['=', '<', '<=', '>', '>='].includes(name) ? compared(name, left, right) : UNKNOWN;
}

/** Whether the values of two types are held on the same scale. */
function comparable(a: DataType, b: DataType): boolean {
  if (a.kind === 'decimal' && b.kind === 'decimal') return a.scale === b.scale;
  return sameType(a, b) || (isIntegral(a) && isIntegral(b));
}

function not([mayHold, mayFail]: Chances): Chances {
  return [mayFail, mayHold];
}

function all(parts: readonly Chances[]): Chances {
  return [parts.every(([mayHold]) => mayHold), parts.some(([, mayFail]) => mayFail)];
}

function any(parts: readonly Chances[]): Chances {
  return not(all(parts.map(not)));
}

function exactly(value: Value): Range {
  return { min: value, max: value, mayBeNull: value === null, mayHaveValue: value !== null };
}

function rangeOf(expression: Expression, facts: RowFacts): Range {
  if (expression.kind === 'literal') return exactly(expression.value);
  if (expression.kind === 'cast') {
    const from = expression.operand.type;
    const keepsValues = isIntegral(from) && (expression.type.kind === 'bigint' || isWiderInt(from, expression.type));
    return keepsValues ? rangeOf(expression.operand, facts) : ANYTHING;
  }
  const statistics = expression.kind === 'column' ? facts.column(expression.id) : undefined;
  if (!statistics) return ANYTHING;
  const { min, max, nullCount } = statistics;
  return { min, max, mayBeNull: nullCount !== 0, mayHaveValue: (nullCount ?? 0) < (facts.rowCount ?? Infinity) };
}

function isWiderInt(from: DataType, to: DataType): boolean {
  return to.kind === 'int' && from.kind !== 'bigint';
}

function compared(operator: string, left: Range, right: Range): Chances {
  if (!left.mayHaveValue || !right.mayHaveValue) return ALWAYS_NULL;
  // Each test is false for an unknown order, which is NaN.
  const [lowest, highest] = [order(left.min, right.max), order(left.max, right.min)];
  if (operator === '=') return [!(lowest > 0 || highest < 0), !(lowest === 0 && highest === 0)];
  if (operator === '<') return [!(lowest >= 0), !(highest < 0)];
  if (operator === '<=') return [!(lowest > 0), !(highest <= 0)];
  return not(compared(operator === '>' ? '<=' : '<', left, right));
}

/** Negative, zero or positive; NaN where the order is not known. Strings compare by their UTF-8 bytes, as in Spark. */
export function order(a: Value | undefined, b: Value | undefined): number {
  if (typeof a === 'string' && typeof b === 'string') return Buffer.compare(Buffer.from(a), Buffer.from(b));
  if (typeof a === 'boolean' && typeof b === 'boolean') return Number(a) - Number(b);
  if ((typeof a !== 'number' && typeof a !== 'bigint') || (typeof b !== 'number' && typeof b !== 'bigint')) return NaN;
  return a < b ? -1 : a > b ? 1 : a <= b ? 0 : NaN;
}
