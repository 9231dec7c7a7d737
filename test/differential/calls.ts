/** Makes statements that call a function on edge values. Its examples supply the arguments that must make sense. */
import fc from 'fast-check';
import type { BuiltIn } from '../../src/functions/definition.js';
import type { Parameter } from '../../src/functions/signature.js';
import { ALL_TYPES, EDGE_VALUES, typesAccepted } from './edge-values.js';

const ROWS = 6;

/** These take a size or a count of digits, and Spark runs out of memory or time on a large one. */
const TAKES_A_SIZE =
  /^(repeat|space|[lr]pad|sequence|array_(repeat|insert)|format_number|b?round|ceil|floor|stack|range|histogram_numeric|.*approx.*)$/;

export interface Argument {
  readonly sql: string;
  /** Undefined where it is no constant, or of a type that has no edge values. */
  readonly type: string | undefined;
}

/** The arguments of the first call to the function in an example. */
export function argumentsIn(example: string, name: string): string[] {
  const tokens = example.match(/'(?:[^'\\]|\\.)*'|"[^"]*"|\w+\(?|[^]/g) ?? [];
  const start = tokens.findIndex((token) => token.toLowerCase() === `${name}(`);
  const args = [''];
  let depth = 0;
  for (const token of start < 0 ? [] : tokens.slice(start + 1)) {
    depth += Number(token.endsWith('(')) - Number(token === ')');
    if (depth < 0) break;
    args.push(...(token === ',' && depth === 0 ? [''] : [(args.pop() ?? '') + token]));
  }
  return args.map((arg) => arg.trim()).filter((arg) => arg !== '');
}

function valueOf(type: string, record: BuiltIn, also: readonly string[]): fc.Arbitrary<string> {
  const small = (value: string): boolean => !/\d{4}|\de\d|Inf/.test(value);
  const values = (EDGE_VALUES[type] ?? []).filter((value) => !TAKES_A_SIZE.test(record.name) || small(value));
  return fc.constantFrom(...values, ...also, 'NULL').map((value) => `CAST(${value} AS ${type})`);
}

/** An argument is a constant, or a column with a value for each row. */
function argument(record: BuiltIn, parameter: Parameter, model: Argument | undefined): fc.Arbitrary<string | string[]> {
  if (parameter.lambda) return fc.constant(model?.sql ?? 'NULL');
  const fitting = parameter.accepts === 'any' && model?.type ? [model.type] : typesAccepted(parameter.accepts);
  const types = fc.oneof(
    {
      weight: parameter.accepts === 'any' ? 2 : 6,
      arbitrary: fc.constantFrom(...(fitting.length > 0 ? fitting : ALL_TYPES)),
    },
    { weight: 1, arbitrary: fc.constantFrom(...ALL_TYPES) },
  );
  const values = (type: string): fc.Arbitrary<string> => valueOf(type, record, type === model?.type ? [model.sql] : []);
  const column = types.chain((type) => fc.array(values(type), { minLength: ROWS, maxLength: ROWS }));
  const isColumnName = /^[a-z_]\w*$/i.test(model?.sql ?? '') && !model?.type;
  return fc.oneof(
    { weight: parameter.constant === 'required' ? 0 : 5, arbitrary: column },
    { weight: 1, arbitrary: types.chain(values) },
    { weight: model && !isColumnName ? 2 : 0, arbitrary: fc.constant(model?.sql ?? '') },
  );
}

function argumentList(record: BuiltIn, models: readonly Argument[]): fc.Arbitrary<(string | string[])[]> {
  const { parameters } = record;
  const last = parameters.at(-1);
  const required = parameters.filter((each) => each.arity === 'one' && !each.default).length + (last?.atLeast ?? 0);
  const least = Math.max(required, 1);
  const most = last?.arity === 'rest' ? Math.max(least + 2, models.length) : parameters.length;
  const count = fc.oneof(fc.constant(Math.max(least, models.length)), fc.integer({ min: least, max: most }));
  return count.chain((length) =>
    fc.tuple(...Array.from({ length }, (_, i) => argument(record, parameters[i] ?? (last as Parameter), models[i]))),
  );
}

function statement(record: BuiltIn, args: readonly (string | string[])[]): string {
  const written = args.map((arg, i) => (typeof arg === 'string' ? arg : `c${i}`));
  const columns = args.flatMap((arg, i) => (typeof arg === 'string' ? [] : [{ name: `c${i}`, values: arg }]));
  const rows = Array.from(
    { length: ROWS },
    (_, row) => `(${[row, ...columns.map(({ values }) => values[row])].join(', ')})`,
  );
  const names = ['id', ...columns.map(({ name }) => name)].join(', ');
  const from = `FROM VALUES ${(columns.length > 0 ? rows : ['(0)']).join(', ')} AS t(${names})`;
  const call = `${/^\w+$/.test(record.name) ? record.name : `\`${record.name}\``}(${written.join(', ')})`;
  if (record.kind !== 'aggregate') return `SELECT ${names}, ${call} ${from}`;
  if (record.windowOnly) return `SELECT ${names}, ${call} OVER (ORDER BY id) ${from}`;
  return `SELECT ${call}${record.withinGroup === 'required' ? ' WITHIN GROUP (ORDER BY id)' : ''} ${from}`;
}

/** `models` has the arguments of each example. */
export function callsOf(
  record: BuiltIn,
  models: readonly (readonly Argument[])[],
  seed: number,
  count: number,
): string[] {
  const calls = fc.constantFrom(...(models.length > 0 ? models : [[]])).chain((model) => argumentList(record, model));
  const ownSeed = Array.from(record.name).reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) | 0, seed);
  return [
    ...new Set(
      fc.sample(calls, { seed: ownSeed, numRuns: count, unbiased: true }).map((args) => statement(record, args)),
    ),
  ];
}
