/** The generators: functions that turn one row into several. */
import { asType, constant } from '../../engine/duckdb/representation.js';
import { join, type Sql, sql, structField, structOf } from '../../engine/duckdb/sql.js';
import { errors, known } from '../../errors/index.js';
import { type Expression, literalValue } from '../../plan/typed/expression.js';
import { type Field, field, INT, sameType, VOID } from '../../types/data-type.js';
import { typeSql } from '../../types/type-name.js';
import { type Example, generator, type GeneratorFunction } from '../definition.js';
import { one, rest } from '../signature.js';
import { elementOf, transformed, withinLength } from './lists.js';

function rowsOf(call: string, columns: string, result: string): Example {
  return { sql: `SELECT collect_list(struct(${columns})) FROM ${call}`, result };
}

/** The generator, and its twin that gives one row of NULLs for an empty or NULL input. */
function withOuter(record: GeneratorFunction, empty: string): GeneratorFunction[] {
  const name = `${record.name}_outer`;
  const summary = `Like ${record.name}, but gives one row of NULLs where that gives none.`;
  return [
    record,
    {
      ...record,
      name,
      outer: true,
      summary,
      examples: [{ sql: `SELECT count(*) FROM ${name}(${empty})`, result: '1' }],
    },
  ];
}

function explodedColumns(name: string, collection: Expression): Field[] {
  const { type } = collection;
  if (type.kind === 'array') return [field('col', type.element, type.containsNull)];
  if (type.kind === 'map') return [field('key', type.key, false), field('value', type.value, type.valueContainsNull)];
  throw errors.wrongArgumentType(name, 1, 'ARRAY or MAP', type);
}

const COLLECTION = one('any', { name: 'collection' });

const explode = generator({
  name: 'explode',
  usage: 'collection',
  summary: 'A row for each element of an array (col), or each entry of a map (key, value).',
  examples: [rowsOf("explode(map('n', 0, 'e', 90))", 'key, value', '[{n, 0}, {e, 90}]')],
  parameters: [COLLECTION],
  columns: ([collection], { name }) => explodedColumns(name, collection),
  lower: ([collection], { args }) => (args[0].type.kind === 'map' ? sql`map_entries(${collection})` : collection),
});

const posexplode = generator({
  name: 'posexplode',
  usage: 'collection',
  summary: 'Like explode, with the position from 0 (pos) as the first column.',
  examples: [rowsOf("posexplode(array('n', 'e'))", 'pos, col', '[{0, n}, {1, e}]')],
  parameters: [COLLECTION],
  columns: ([collection], { name }) => [field('pos', INT, false), ...explodedColumns(name, collection)],
  lower: ([collection], { args }) => {
    const isMap = args[0].type.kind === 'map';
    return transformed(isMap ? sql`map_entries(${collection})` : collection, (item, position) =>
      structOf([asType(sql`${position} - 1`, INT), ...(isMap ? [structField(item, 0), structField(item, 1)] : [item])]),
    );
  },
});

const inline = generator({
  name: 'inline',
  usage: 'structs',
  summary: 'A row for each struct of an array, with its fields as the columns.',
  examples: [rowsOf("inline(array(('n', 0), ('e', 90)))", 'col2', '[{0}, {90}]')],
  parameters: [one('any', { name: 'input' })],
  columns: ([structs], { name }) => {
    const { type, nullable } = elementOf(structs);
    if (type.kind !== 'struct') throw errors.wrongArgumentType(name, 1, 'an ARRAY of STRUCT', structs.type);
    return type.fields.map((each) => ({ ...each, nullable: each.nullable || nullable }));
  },
  lower: ([structs], { type }) =>
    type.kind === 'struct' && type.fields.length === 1 ? transformed(structs, (each) => structField(each, 0)) : structs,
});

function stackWidth(rows: Expression, values: readonly unknown[]): number {
  const count = literalValue(rows);
  if (rows.type.kind !== 'int') throw errors.wrongArgumentType('stack', 1, 'INT', rows.type);
  if (typeof count !== 'number' || count < 1)
    throw errors.typeMismatch('VALUE_OUT_OF_RANGE', 'stack needs at least one row.');
  return Math.ceil(values.length / count);
}

const stack = generator({
  name: 'stack',
  usage: 'rows, value, …',
  summary: 'Lays the values out in so many rows, left to right, in columns col0, col1 and so on.',
  examples: [rowsOf("stack(2, 'n', 0, 'e')", 'col0, col1', '[{n, 0}, {e, null}]')],
  parameters: [one('any', { constant: 'required' }), rest('any', 1)],
  coerce: ([rows, values], resolution) => {
    const width = stackWidth(rows, values);
    const types = values
      .slice(0, width)
      .map((_, column) => values.find(({ type }, i) => i % width === column && type.kind !== 'void')?.type ?? VOID);
    const converted = values.map((value, i) => {
      const type = known(types[i % width]);
      if (value.type.kind === 'void' || sameType(value.type, type)) return resolution.cast(value, type);
      throw errors.typeMismatch(
        'STACK_COLUMN_DIFF_TYPES',
        `Column ${i % width} of stack mixes ${typeSql(type)} and ${typeSql(value.type)}.`,
      );
    });
    return [rows, ...converted];
  },
  columns: ([rows, values]) => values.slice(0, stackWidth(rows, values)).map(({ type }, i) => field(`col${i}`, type)),
  lower: ([rows, values], { args }) => {
    const width = stackWidth(args[0], values);
    const row = (index: number): Sql => {
      const cells = args[1]
        .slice(0, width)
        .map(({ type }, column) => values[index * width + column] ?? constant(type, null));
      return width === 1 ? known(cells[0]) : structOf(cells);
    };
    const filled = Array.from({ length: Math.ceil(values.length / width) }, (_, index) => row(index));
    return withinLength('stack', rows, sql`list_resize([${join(filled)}], ${rows})`);
  },
});

export const generators = [
  ...withOuter(explode, 'array()'),
  ...withOuter(posexplode, 'array()'),
  ...withOuter(inline, 'filter(array((1, 2)), x -> false)'),
  stack,
];
