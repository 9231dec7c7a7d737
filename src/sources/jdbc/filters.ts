/**
 * Writes a scan's filters in another database's SQL. The filters are applied here again, so what is written may keep too
 * many rows, but never too few: whatever the database might judge differently from Spark is left out.
 */
import { type Call, type Expression, literalValue } from '../../plan/typed/expression.js';
import { canUpCast, isExactNumeric } from '../../types/cast-rules.js';
import { BINARY, type DataType, sameType } from '../../types/data-type.js';
import { dayOf, daysFromCivil } from '../../types/datetime/calendar.js';
import type { Zone } from '../../types/datetime/zone.js';
import type { Value } from '../../types/value.js';
import type { Dialect, RemoteColumn } from './dialect.js';
import { literalFor } from './literals.js';

export interface FilterTarget {
  readonly dialect: Dialect;
  readonly zone: Zone;
  /** By id, the columns that are read as their own type. */
  readonly columns: ReadonlyMap<number, RemoteColumn>;
}

/** Each comparison, and what it becomes when its sides change places. */
const MIRRORED: Readonly<Record<string, string>> = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };
/** Both databases hold the dates between these, and none of them stands for infinity. */
const SAFE_DAYS = [daysFromCivil(1000, 1, 3), daysFromCivil(9999, 12, 29)] as const;

/** A WHERE clause, or nothing. */
export function whereClause(filters: readonly Expression[], target: FilterTarget): string {
  const conditions = filters.flatMap((filter) => condition(filter, true, target) ?? []);
  return conditions.length === 0 ? '' : `\nWHERE ${conditions.join(' AND ')}`;
}

/** SQL that holds for at least the rows in which the expression is `truth`. */
function condition(expression: Expression, truth: boolean, target: FilterTarget): string | undefined {
  if (expression.kind !== 'call') {
    const column = columnOf(expression, target);
    return column && `${truth ? '' : 'NOT '}${target.dialect.quote(column.name)}`;
  }
  const { name, args } = expression;
  if (name === 'not') return args[0] && condition(args[0], !truth, target);
  if (name === 'and' || name === 'or') {
    const parts = args.flatMap((arg) => condition(arg, truth, target) ?? []);
    if ((name === 'and') === truth) return parts.length > 0 ? `(${parts.join(' AND ')})` : undefined;
    return parts.length === args.length ? `(${parts.join(' OR ')})` : undefined;
  }
  const test = predicate(expression, truth, target);
  return test && (truth ? test : `NOT (${test})`);
}

/** Sees through a cast that keeps every number as it is. */
function columnOf(expression: Expression | undefined, target: FilterTarget): RemoteColumn | undefined {
  if (expression?.kind === 'cast') {
    const [from, to] = [expression.operand.type, expression.type];
    const keepsValues = isExactNumeric(from) && isExactNumeric(to) && canUpCast(from, to);
    return keepsValues ? columnOf(expression.operand, target) : undefined;
  }
  const column = expression?.kind === 'column' ? target.columns.get(expression.id) : undefined;
  return column?.comparable ? column : undefined;
}

function predicate(call: Call, truth: boolean, target: FilterTarget): string | undefined {
  const mirrored = call.args[0]?.kind === 'literal' ? MIRRORED[call.name] : undefined;
  const [name, [subject, ...others]] = mirrored ? [mirrored, call.args.toReversed()] : [call.name, call.args];
  const column = columnOf(subject, target);
  if (!column) return undefined;
  const { dialect, zone } = target;
  const quoted = dialect.quote(column.name);
  if (name === 'isnull' || name === 'isnotnull') return `${quoted} IS ${name === 'isnull' ? '' : 'NOT '}NULL`;
  const values = others.map(literalValue);
  if (column.type.kind === 'string') {
    return values.every((value) => typeof value === 'string')
      ? textPredicate(name, quoted, values, truth, dialect)
      : undefined;
  }
  const literals = others.flatMap(({ type }, i) => {
    const value = values[i];
    return value !== undefined && isSafe(value, type, column, zone)
      ? literalFor(value, type, column, dialect, zone)
      : [];
  });
  return literals.length === others.length ? comparison(name, quoted, literals) : undefined;
}

function isSafe(value: Value, type: DataType, column: RemoteColumn, zone: Zone): boolean {
  if (value === null) return false;
  if (isExactNumeric(type)) return isExactNumeric(column.type);
  if (!sameType(type, column.type)) return false;
  // Where clocks go back, the order of wall-clock times is not that of instants.
  if (type.kind === 'timestamp' && !column.zoned && zone.fixedOffset === undefined) return false;
  if (type.kind !== 'date' && !type.kind.startsWith('timestamp')) return true;
  const day = typeof value === 'bigint' ? dayOf(value) : Number(value);
  return day > SAFE_DAYS[0] && day < SAFE_DAYS[1];
}

function comparison(name: string, subject: string, literals: readonly string[]): string | undefined {
  const [first, second] = literals;
  if (first === undefined) return undefined;
  if (name === 'in') return `${subject} IN (${literals.join(', ')})`;
  if (name === 'between') return `${subject} BETWEEN ${first} AND ${second}`;
  return Object.hasOwn(MIRRORED, name) ? `${subject} ${name} ${first}` : undefined;
}

/** A collation may ignore case, accents and trailing spaces, so strings are compared as bytes. */
function textPredicate(
  name: string,
  quoted: string,
  texts: readonly string[],
  truth: boolean,
  dialect: Dialect,
): string | undefined {
  // Equal bytes are equal in any collation, and every character set has these. The plain form can use an index.
  if (truth && (name === '=' || name === 'in') && texts.every((text) => /^[ -~]+$/.test(text))) {
    return comparison(
      name,
      quoted,
      texts.map((text) => dialect.literal(text, { kind: 'string' })),
    );
  }
  const subject = dialect.utf8Bytes(quoted);
  const bytes = (text: string): string => dialect.literal(Buffer.from(text), BINARY);
  const [part = '', escape] = texts;
  const [, open, inner] = (name === 'like' && escape === '\\' && /^(%?)([^%_\\]+)%$/.exec(part)) || [];
  const sought = inner ?? (name === 'startswith' || name === 'contains' ? part : '');
  if (sought === '') return comparison(name, subject, texts.map(bytes));
  return `POSITION(${bytes(sought)} IN ${subject}) ${open || name === 'contains' ? '> 0' : '= 1'}`;
}
