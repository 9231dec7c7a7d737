/** A file is skipped only where no row of it passes the filter. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Expression, literal } from '../../src/plan/typed/expression.js';
import { pruneSource } from '../../src/sources/prune.js';
import type { FileSource, SourceFile } from '../../src/sources/source.js';
import { BOOLEAN, type DataType, field, INT, STRING } from '../../src/types/data-type.js';
import { DEFAULT_QUERY_SETTINGS as settings } from '../../src/types/query-settings.js';

type Cell = number | null;
type Truth = boolean | null;

function call(name: string, ...args: Expression[]): Expression {
  return { kind: 'call', name, args, type: BOOLEAN, nullable: true, settings };
}

function column(id: number, type: DataType = INT): Expression {
  return { kind: 'column', id, type, nullable: true };
}

function survivors(filter: Expression, files: readonly SourceFile[], type: DataType = INT): number {
  const fields = [field('data', type), field('part', type)];
  const source: FileSource = {
    kind: 'files',
    format: 'parquet',
    options: {},
    fields,
    hidden: [],
    partitionCount: 1,
    files,
  };
  const columns = fields.map((each, id) => ({ ...each, id }));
  return (pruneSource({ kind: 'scan', name: 't', source, columns, filters: [filter], settings }) as FileSource).files
    .length;
}

function fileOf(values: readonly Cell[], part: Cell): SourceFile {
  const present = values.filter((value) => value !== null);
  const bounds = present.length > 0 ? { min: Math.min(...present), max: Math.max(...present) } : {};
  const statistics = [{ ...bounds, nullCount: values.length - present.length }];
  return { path: '/f', size: 1, partition: [part], rowCount: values.length, statistics };
}

const either = (truths: readonly Truth[]): Truth => truths.includes(true) || (truths.includes(null) ? null : false);
const negated = (truth: Truth): Truth => (truth === null ? null : !truth);
const COMPARISONS: Record<string, (a: number, b: number) => boolean> = {
  '=': (a, b) => a === b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

function evaluate(expression: Expression, row: readonly Cell[]): Cell | Truth {
  if (expression.kind === 'column') return row[expression.id] ?? null;
  if (expression.kind !== 'call') return expression.kind === 'literal' ? (expression.value as Cell) : null;
  const args = expression.args.map((arg) => evaluate(arg, row));
  const [a = null, ...rest] = args as Cell[];
  const compare = (name: string, b: Cell = null): Truth =>
    a === null || b === null ? null : (COMPARISONS[name]?.(a, b) ?? null);
  if (expression.name === 'or') return either(args as Truth[]);
  if (expression.name === 'and') return negated(either((args as Truth[]).map(negated)));
  if (expression.name === 'not') return negated(args[0] as Truth);
  if (expression.name.startsWith('is')) return (a === null) === (expression.name === 'isnull');
  if (expression.name === 'in') return either(rest.map((item) => compare('=', item)));
  if (expression.name === 'between') return negated(either([compare('<', rest[0]), compare('>', rest[1])]));
  return compare(expression.name, rest[0]);
}

const cell = fc.option(fc.nat(3));
const operand = fc.oneof(
  fc.nat(1).map((id) => column(id)),
  cell.map((value) => literal(INT, value)),
);
const called = (names: readonly string[], ...args: fc.Arbitrary<Expression>[]): fc.Arbitrary<Expression> =>
  fc.tuple(fc.constantFrom(...names), fc.tuple(...args)).map(([name, given]) => call(name, ...given));
const { condition } = fc.letrec<{ condition: Expression }>((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    called(Object.keys(COMPARISONS), operand, operand),
    called(['isnull', 'isnotnull'], operand),
    called(['in', 'between'], operand, operand, operand),
    called(['and', 'or'], tie('condition'), tie('condition')),
    called(['not'], tie('condition')),
  ),
}));

test('a file with a matching row stays, and a file of one row stays only if it matches', () => {
  const property = fc.property(
    condition,
    fc.array(cell, { minLength: 1, maxLength: 3 }),
    cell,
    (filter, values, part) => {
      const matches = values.some((value) => evaluate(filter, [value, part]) === true);
      if (matches || values.length === 1) expect(survivors(filter, [fileOf(values, part)])).toBe(Number(matches));
    },
  );
  fc.assert(property, { seed: 8, numRuns: 3000 });
});

test('bounds rule a file out, and a file with none stays', () => {
  const files = [fileOf([1, 5], 0), fileOf([6, 9], 0), { path: '/f', size: 1, partition: [0] }];
  expect(survivors(call('>', column(0), literal(INT, 5)), files)).toBe(2);
});

test('strings are ordered by their bytes', () => {
  const files = [{ path: '/f', size: 1, partition: ['😀'] }];
  expect(survivors(call('>', column(1, STRING), literal(STRING, '\uffff')), files, STRING)).toBe(1);
});
